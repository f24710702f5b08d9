//! Tests how many steps it takes to list triples. `test_support::check` compares the triples themselves with brute
//! force.

use std::ops::ControlFlow;

use palintree::internals::{Method, Tuning, tuned};
use palintree::{Family, Options, Query, Tree};
use test_support::reference::Case;
use test_support::steps::count_steps;

fn steps(tree: &Tree<'_>, sumset: Option<Method>, question: fn(&Query<'_, '_>)) -> u64 {
    count_steps(tree, tuned(Options::new(), Tuning { sumset, ..Tuning::DEFAULT }), 1 << 14, question).0
}

fn count(query: &Query<'_, '_>) {
    query.count_distinct().unwrap();
}

fn list_triples(query: &Query<'_, '_>) {
    query.for_each_triple(|_| ControlFlow::Continue(())).unwrap();
}

fn list_words(query: &Query<'_, '_>) {
    query.for_each_palindrome(|_| ControlFlow::Continue(())).unwrap();
}

/// A tree of `Family::Ruler` with n edges has about n^1.5 palindromes. Listing their triples may take only a constant
/// number of steps for each palindrome more than counting them takes, whatever the size of the tree.
#[test]
fn each_triple_adds_constant_work_to_counting() {
    for edges in [4_000, 32_000, 256_000] {
        let tree = Tree::from_edges(Family::Ruler.edges(edges, 0).unwrap()).unwrap();
        let palindromes = tree.count_distinct().unwrap();
        let extra = steps(&tree, None, list_triples) - steps(&tree, None, count);
        assert!((palindromes..3 * palindromes).contains(&extra), "{extra} steps for {palindromes} palindromes");
    }
}

/// A path of one letter has a leg, which is one edge of another letter, at every even distance from its start and at
/// one odd distance. So each odd distance occurs between at most two pairs of legs. A Fourier transform shows that
/// those distances occur, but finding their pairs of legs (the addends) takes a further search. A list of witnesses
/// needs that search, and triples must not run it.
#[test]
fn triples_need_no_addends() {
    let mut case = Case::default();
    let run = case.grow(0, vec![0; 100_000]);
    run.iter().step_by(2).chain([&run[25_001]]).for_each(|&node| drop(case.grow(node, [1])));
    let tree = case.build();
    let [counting, triples, words] =
        [count, list_triples, list_words].map(|ask| steps(&tree, Some(Method::Transform), ask));
    assert!(triples - counting < 3 * tree.count_distinct().unwrap(), "{counting} and {triples} steps");
    assert!(words - counting > 10 * (triples - counting), "{counting}, {triples} and {words} steps");
}

#[test]
fn a_visitor_can_stop_at_any_triple() {
    let tree = Tree::from_edges(Family::Comb.edges(300, 0).unwrap()).unwrap();
    for wanted in (1..=tree.count_distinct().unwrap()).step_by(7) {
        let mut seen = 0;
        let visit = |_| {
            seen += 1;
            if seen == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        tree.for_each_triple(visit).unwrap();
        assert_eq!(seen, wanted);
    }
}
