//! Tests the counts of the paths that spell each word, on trees that are too large for brute force.
//! `test_support::check` compares the counts of small trees with brute force.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use palintree::internals::Method;
use palintree::{Engine, Error, Family, Memory, Options, Palindrome, Tree};
use test_support::engines::with_sumset;
use test_support::families::every_shape;
use test_support::random::Random;
use test_support::reference::Case;

/// The tree is a path of edges `a`, and each node of the path has some legs: edges `b` that lead to leaves. The word
/// `b a…a b` with k letters `a` then occurs once for each pair of legs that are k edges apart. Two nodes have so many
/// legs that some counts exceed 2^32, and so also exceed the modulus of the number-theoretic transform.
#[test]
fn counts_above_32_bits_are_exact_by_every_method() {
    let random = &mut Random::new(1);
    let mut legs: Vec<u64> = (0..300).map(|_| random.below(4) as u64).collect();
    (legs[20], legs[270]) = (100_000, 70_000);
    let mut case = Case::default();
    for (node, &count) in case.grow(0, vec![0; legs.len() - 1]).into_iter().zip(&legs) {
        (0..count).for_each(|_| drop(case.grow(node, [1])));
    }
    let pairs_apart = |apart: usize| match apart {
        0 => legs.iter().map(|count| count * count.saturating_sub(1) / 2).sum::<u64>(),
        _ => legs.iter().zip(&legs[apart..]).map(|(one, other)| one * other).sum(),
    };
    let expected: BTreeMap<_, _> =
        (0..legs.len()).map(|apart| (apart + 2, pairs_apart(apart))).filter(|&(_, paths)| paths > 0).collect();
    assert!(expected[&2] > 1 << 32 && expected[&252] > 1 << 32);

    let tree = case.build();
    let forced = [Method::Pairs, Method::Bitset, Method::Ntt, Method::Sparse].map(|method| with_sumset(method).options);
    for options in forced.into_iter().chain([Options::new()]) {
        let mut counted = BTreeMap::new();
        let visit = |found: Palindrome<'_>, paths| {
            if found.len() > 1 && found.letters().next() == Some(1) {
                assert_eq!(counted.insert(found.len(), paths), None);
            }
            ControlFlow::Continue(())
        };
        tree.with(&options).for_each_with_count(visit).unwrap();
        assert_eq!(counted, expected);
    }
}

#[test]
fn the_counts_of_every_shape_add_up_to_its_paths() {
    for shape in every_shape() {
        let tree = Tree::from_edges(shape.edges(20_000)).unwrap();
        let (mut words, mut by_length) = (0, BTreeMap::new());
        let visit = |found: Palindrome<'_>, paths| {
            words += 1;
            *by_length.entry(found.len()).or_insert(0) += paths;
            ControlFlow::Continue(())
        };
        tree.for_each_with_count(visit).unwrap();
        assert_eq!(tree.count_distinct(), Ok(words), "{}", shape.name);
        assert_eq!(tree.count_paths(), Ok(by_length.values().sum()), "{}", shape.name);
        assert!(tree.count_paths_by_length().unwrap().iter().eq(by_length), "{}", shape.name);
    }
}

#[test]
fn streaming_the_counts_fits_in_linear_memory() {
    let tree = Tree::from_edges(Family::Comb.edges(100_000, 0).unwrap()).unwrap();
    let memory = Memory::new().limited_to(250 * tree.edge_count());
    let mut total = 0;
    let visit = |_: Palindrome<'_>, paths| {
        total += paths;
        ControlFlow::Continue(())
    };
    tree.with(&Options::new().memory(&memory)).for_each_with_count(visit).unwrap();
    assert_eq!(tree.count_paths(), Ok(total));
}

#[test]
fn a_visitor_can_stop_at_any_word() {
    let tree = Tree::from_edges(Family::Comb.edges(60, 0).unwrap()).unwrap();
    let options = with_sumset(Method::Pairs).options;
    for wanted in 1..=tree.count_distinct().unwrap() {
        let mut seen = 0;
        let visit = |_: Palindrome<'_>, _| {
            seen += 1;
            if seen == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        tree.with(&options).for_each_with_count(visit).unwrap();
        assert_eq!(seen, wanted);
    }
}

#[test]
fn only_a_set_collected_with_counts_has_them() {
    let tree: Tree<'_> = "aa".parse().unwrap();
    let counted = tree.collect_with_counts().unwrap();
    assert_eq!([0, 1, 2].map(|index| counted.path_count(index)), [Some(2), Some(1), None]);
    assert_eq!(tree.collect().unwrap().path_count(0), None);
}

#[test]
fn the_papers_engine_refuses_to_count_paths() {
    let (tree, options) = ("aa".parse::<Tree<'_>>().unwrap(), Options::new().engine(Engine::Paper));
    let query = tree.with(&options);
    assert!(matches!(query.collect_with_counts(), Err(Error::Invalid(_))));
    assert!(matches!(query.count_paths_by_length(), Err(Error::Invalid(_))));
    assert!(matches!(query.for_each_with_count(|_, _| ControlFlow::Continue(())), Err(Error::Invalid(_))));
}
