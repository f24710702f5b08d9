//! Tests on trees that are too large for brute force. The expected answers follow from the shapes of the trees.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use palintree::{Error, Family, Memory, Options, Palindrome, Progress, Tree, TreeBuilder};

use test_support::engines::{NO_SHORTCUTS, with_tuning};
use test_support::random::Random;
use test_support::reference::Case;

#[test]
fn a_million_edges_in_a_row_on_a_small_stack() {
    const EDGES: u64 = 1_000_000;
    let run = || {
        let tree = Tree::from_path(std::iter::repeat_n('a', EDGES as usize)).unwrap();
        for options in [Options::new(), Options::new().downward(true), with_tuning("cuts", NO_SHORTCUTS).options] {
            let query = tree.with(&options);
            assert_eq!(query.count_distinct(), Ok(EDGES));
            assert_eq!(query.count_paths(), Ok(EDGES * (EDGES + 1) / 2));
            assert_eq!(query.longest().unwrap().map(|found| found.letters().count() as u64), Some(EDGES));
        }
        let mut set = tree.collect().unwrap();
        set.sort().unwrap();
        assert!(set.iter().map(|found| found.len() as u64).eq(1..=EDGES));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap();
}

/// The builder has separate code for long unbranched paths with shuffled node numbers, which small trees never reach.
#[test]
fn long_unbranched_paths_in_any_order() {
    let random = &mut Random::new(1);
    for round in 0..24 {
        let mut case = Case::default();
        for _ in 0..1 + round % 4 {
            let start = random.below(case.edges.len() + 1) as u32;
            case.grow(start, (0..20_000).map(|_| random.below(2) as u32));
        }
        for _ in 0..random.pick(&[0, 9000]) {
            case.grow(random.below(case.edges.len()) as u32, [0]);
        }
        let summary = |tree: Tree<'_>| (tree.count_by_length().unwrap().iter().collect::<Vec<_>>(), tree.count_paths());
        let scrambled = case.clone().scrambled(random, round % 3 == 0);
        assert_eq!(summary(scrambled.build()), summary(case.build()));

        let (first, later) = (scrambled.edges[0].0, scrambled.edges[1].1);
        let with_cycle = Tree::from_edges(scrambled.edges.iter().copied().chain([(first, later, 0)]));
        assert!(matches!(with_cycle, Err(Error::BadEdge { edge, .. }) if edge == case.edges.len()));
    }
}

/// Each letter of a Fibonacci word ends a new palindrome. So each of these paths gives the eertree so many states that
/// the search empties the eertree before the next path.
#[test]
fn paths_with_more_palindromes_than_the_eertree_keeps() {
    let (mut word, mut before) = (vec![0u32, 1], 1);
    while word.len() < 70_000 {
        let length = word.len();
        word.extend_from_within(..std::mem::replace(&mut before, length));
    }
    let mut builder = TreeBuilder::new();
    for shift in [0, 2, 0] {
        builder.add_path(word.iter().map(|letter| letter + shift)).unwrap();
    }
    let (forest, one) = (builder.build().unwrap(), Tree::from_path(word.iter().copied()).unwrap());
    assert_eq!(forest.count_distinct(), Ok(2 * word.len() as u64));
    assert_eq!(forest.count_paths(), Ok(3 * one.count_paths().unwrap()));
    let in_one = one.count_paths_by_length().unwrap();
    assert!(
        forest.count_paths_by_length().unwrap().iter().eq(in_one.iter().map(|(length, paths)| (length, 3 * paths)))
    );
}

#[test]
fn one_long_walk_polls_the_progress_hook() {
    let mut case = Case::default();
    for branch in [1..200_000, 1..200_000, 0..1] {
        case.grow(0, branch);
    }
    let (since_poll, mut longest_gap) = (AtomicU32::new(0), 0);
    let hook = |_| {
        since_poll.store(0, Relaxed);
        ControlFlow::Continue(())
    };
    let visit = |_: Palindrome<'_>| {
        longest_gap = longest_gap.max(since_poll.fetch_add(1, Relaxed));
        ControlFlow::Continue(())
    };
    case.build().with(&Options::new().progress(&hook)).for_each_palindrome(visit).unwrap();
    assert!((1..50_000).contains(&longest_gap), "{longest_gap} palindromes between two polls");
}

/// An eertree that follows suffix links one by one takes 10^10 steps on this tree, because it passes every suffix of
/// the long path for each leaf.
#[test]
fn a_long_run_that_ends_in_many_letters() {
    let mut case = Case::default();
    let end = case.grow(0, [0; 100_000])[100_000];
    (1..=100_000).for_each(|letter| drop(case.grow(end, [letter])));
    let tree = case.build();
    for downward in [false, true] {
        assert_eq!(tree.with(&Options::new().downward(downward)).count_distinct(), Ok(200_000));
    }
}

#[test]
fn longest_and_find_length_take_linear_memory_on_the_comb() {
    let tree = Tree::from_edges(Family::Comb.edges(200_000, 0).unwrap()).unwrap();
    let memory = Memory::new().limited_to(200 * tree.edge_count());
    let options = Options::new().memory(&memory);
    let query = tree.with(&options);
    let longest = query.longest().unwrap().unwrap().len();
    assert!(query.find_length(longest - 2).unwrap().is_some() && query.find_length(longest + 2).unwrap().is_none());
    assert_eq!(tree.count_by_length().unwrap().iter().next_back().map(|(length, _)| length), Some(longest));
    assert_eq!(query.collect().err(), Some(Error::MemoryLimit));
}

#[test]
fn progress_rises_towards_its_total() {
    for family in [Family::Comb, Family::Path, Family::Random] {
        let tree = Tree::from_edges(family.edges(100_000, 0).unwrap()).unwrap();
        let fractions = Mutex::new(vec![]);
        let hook = |progress: Progress| {
            fractions.lock().unwrap().push(progress.done() as f64 / progress.total() as f64);
            ControlFlow::Continue(())
        };
        tree.with(&Options::new().progress(&hook)).count_distinct().unwrap();
        let fractions = fractions.into_inner().unwrap();
        assert!(
            fractions.is_sorted() && (0.5..=1.0).contains(&fractions[fractions.len() - 1]),
            "{family:?}: {fractions:?}"
        );
    }
}
