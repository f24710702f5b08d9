//! Tests on trees in which one word lies in several bundles, or both in a bundle and in the store. Such a word must be
//! reported only once. The last tests check that the memory stays linear in the size of the tree.

use std::ops::ControlFlow;

use palintree::internals::{Method, Tuning};
use palintree::{Engine, Family, Memory, Options, Palindrome, Tree};
use test_support::cases::runs_in_runs;
use test_support::check::{Filter, check};
use test_support::engines::{NO_SHORTCUTS, engines, with_sumset, with_tuning};
use test_support::families::HOSTILE_SHAPES;
use test_support::random::Random;
use test_support::reference::Case;

/// Runs `test` on `count` trees from `runs_in_runs`, whose periodic paths have a period that itself contains a shorter
/// periodic part. Every second tree has mirrored letters.
fn for_random_trees(seed: u64, count: usize, most_edges: usize, mut test: impl FnMut(&mut Random, Case)) {
    let random = &mut Random::new(seed);
    for index in 0..count {
        let edges = most_edges / 2 + random.below(most_edges / 2);
        let case = runs_in_runs(random, edges, index % 2 == 1);
        test(random, case);
    }
}

fn sorted_words(tree: &Tree<'_>, options: Options<'_, '_>) -> Vec<Vec<u32>> {
    let mut set = tree.with(&options).collect().unwrap();
    set.sort().unwrap();
    set.iter().map(|found| found.letters().collect()).collect()
}

#[test]
fn runs_in_runs_agree_with_brute_force() {
    for_random_trees(1, 120, 260, |random, case| check(&case.scrambled(random, false), &engines(), Filter::NONE));
}

#[test]
fn runs_in_runs_under_filters_and_with_letters_on_nodes() {
    for_random_trees(2, 120, 260, |random, case| {
        let case = if case.mirror.is_empty() && random.one_in(2) { case.with_letters_on_nodes(1) } else { case };
        check(&case, &engines()[..3], Filter::random(random, 120));
    });
}

#[test]
fn runs_in_runs_with_each_sumset_method_forced() {
    let setups = [Method::Pairs, Method::Bitset, Method::Ntt, Method::Sparse].map(with_sumset);
    for_random_trees(5, 24, 200, |random, case| {
        let case = if case.mirror.is_empty() && random.one_in(2) { case.with_letters_on_nodes(1) } else { case };
        let filter = if random.one_in(2) { Filter::NONE } else { Filter::random(random, 100) };
        check(&case, &setups, filter);
    });
}

#[test]
fn larger_runs_in_runs_agree_with_the_papers_engine() {
    for_random_trees(3, 10, 1600, |random, case| {
        let tree = case.scrambled(random, false).build();
        let expected = sorted_words(&tree, Options::new().engine(Engine::Paper));
        for setup in &engines()[..3] {
            assert!(sorted_words(&tree, setup.options) == expected, "{}", setup.name);
        }
    });
}

#[test]
fn the_hostile_shapes_agree_with_the_papers_engine() {
    for shape in HOSTILE_SHAPES {
        let tree = Tree::from_edges(shape.edges(1500)).unwrap();
        let expected = sorted_words(&tree, Options::new().engine(Engine::Paper));
        assert!(sorted_words(&tree, Options::new()) == expected, "{}", shape.name);
    }
}

/// Shows that the trees of `runs_in_runs_agree_with_brute_force`, with and without mirrored letters, do contain words
/// that lie in two bundles. It turns off the rule that counts such words once, and expects wrong counts.
#[test]
fn without_storing_around_cores_words_are_counted_twice() {
    let careless = with_tuning("careless", Tuning { stores_around_cores: false, ..NO_SHORTCUTS }).options;
    let mut miscounted = [0; 2];
    for_random_trees(1, 120, 260, |random, case| {
        let (mirrored, tree) = (!case.mirror.is_empty(), case.scrambled(random, false).build());
        miscounted[usize::from(mirrored)] +=
            usize::from(tree.with(&careless).count_distinct() != tree.count_distinct());
    });
    assert!(miscounted.iter().all(|&trees| trees >= 3), "{miscounted:?}");
}

/// Which sumset method is chosen depends on the processor, so the results must not depend on the method.
#[test]
fn every_sumset_method_gives_the_same_order_and_witnesses() {
    for_random_trees(4, 6, 3000, |random, case| {
        let tree = case.scrambled(random, false).build();
        let listed = |options| {
            let set = tree.with(&options).collect().unwrap();
            set.iter().map(|found| (found.start(), found.end())).collect::<Vec<_>>()
        };
        let expected = listed(with_tuning("chosen", NO_SHORTCUTS).options);
        for method in [Method::Pairs, Method::Bitset, Method::PortableBitset, Method::Ntt, Method::Sparse] {
            assert!(listed(with_sumset(method).options) == expected, "{method:?}");
        }
    });
}

#[test]
fn counting_streaming_and_the_few_longest_fit_in_linear_memory() {
    let tree = Tree::from_edges(Family::Comb.edges(100_000, 0).unwrap()).unwrap();
    let memory = Memory::new().limited_to(160 * tree.edge_count());
    let options = Options::new().memory(&memory);
    let (query, mut streamed) = (tree.with(&options), 0);
    let visit = |_: Palindrome<'_>| {
        streamed += 1;
        ControlFlow::Continue(())
    };
    query.for_each_palindrome(visit).unwrap();
    assert!(streamed > 40 * tree.edge_count() as u64);
    assert_eq!(query.count_distinct(), Ok(streamed));
    let by_length = query.count_by_length().unwrap();
    assert_eq!(by_length.total(), streamed);

    let least = by_length.iter().next_back().unwrap().0 - 50;
    let mut set = tree.with(&options.min_length(least)).collect().unwrap();
    set.sort().unwrap();
    assert!(set.count_by_length().unwrap().iter().eq(by_length.iter().filter(|&(length, _)| length >= least)));
}

/// The tree is a comb: a path with a few long side paths, its teeth. If only its steps were limited, a sweep would
/// store twenty palindromes for each node of this tree. The limit on stored palindromes must stop the sweep sooner.
#[test]
fn a_sweep_does_not_fill_the_store() {
    let mut case = Case::default();
    let spine = case.grow(0, [0; 1700]);
    // The teeth stand at the marks of the Golomb ruler of Erdős and Turán, so no two pairs of teeth are equally far
    // apart.
    for tooth in 0..29 {
        case.grow(spine[58 * tooth + tooth * tooth % 29], (0..3000).map(|edge| 1 + edge % 3));
    }
    let tree = case.build();
    let memory = Memory::new().limited_to(200 * tree.edge_count());
    assert!(tree.with(&Options::new().memory(&memory)).count_distinct().unwrap() > 29 * 28 / 2 * 3000);
}

/// The tree is the comb of `a_sweep_does_not_fill_the_store`. The few long words that pass the filters contain millions
/// of shorter palindromes, which sorting must not collect. If the teeth repeat one letter, the words have long common
/// prefixes. If the teeth cycle through three letters, many words differ early.
#[test]
fn a_few_long_words_are_sorted_in_linear_memory() {
    for letters in [1, 3] {
        let mut case = Case::default();
        let spine = case.grow(0, [0; 1700]);
        for tooth in 0..29 {
            case.grow(spine[58 * tooth + tooth * tooth % 29], (0..3000).map(|edge| 1 + edge % letters));
        }
        let tree = case.build();
        let memory = Memory::new().limited_to(250 * tree.edge_count());
        let words = sorted_words(&tree, Options::new().memory(&memory).min_length(5800).max_length(5803));
        assert!(words.len() > 800 && words.is_sorted_by(|one, next| (one.len(), one) < (next.len(), next)));
    }
}
