//! Compares every query of every engine with brute force, on all small trees and on larger random trees with fixed
//! seeds.

use palintree::internals::Method;

use test_support::cases::{bushy_tree, every_tree, periodic_tree};
use test_support::check::{Filter, check};
use test_support::engines::{engines, with_sumset};
use test_support::random::Random;
use test_support::reference::Case;

fn check_every_tree(most_edges: usize, letters: u32, mirror: &[(u32, u32)]) -> usize {
    let engines = engines();
    let cases = (0..=most_edges).flat_map(|edges| every_tree(edges, letters));
    cases.map(|case| check(&Case { mirror: mirror.to_vec(), ..case }, &engines, Filter::NONE)).count()
}

#[test]
fn every_tree_of_two_letters() {
    // There are Catalan(n) · 2^n ordered trees with n edges and two letters. This is their sum for n from 0 to 7.
    assert_eq!(check_every_tree(7, 2, &[]), 64_979);
}

#[test]
fn every_tree_with_a_mirror() {
    assert_eq!(check_every_tree(6, 2, &[(0, 1)]), 10_067);
    assert_eq!(check_every_tree(5, 3, &[(0, 1)]), 11_497);
}

#[test]
fn every_tree_with_letters_on_nodes() {
    let engines = engines();
    for case in (0..=5).flat_map(|edges| every_tree(edges, 2)) {
        let case = case.with_letters_on_nodes(0);
        check(&case, &engines, Filter::NONE);
        check(&case, &engines[..1], Filter { downward: true, ..Filter::NONE });
    }
}

/// Runs `test` on `count` random trees. In every second tree, two letters mirror each other.
fn for_random_trees(seed: u64, count: usize, most_edges: usize, mut test: impl FnMut(&mut Random, Case)) {
    let random = &mut Random::new(seed);
    for index in 0..count {
        let (edges, mirrored) = (4 + random.below(most_edges), index % 2 == 1);
        let case =
            if random.one_in(6) { bushy_tree(random, edges, mirrored) } else { periodic_tree(random, edges, mirrored) };
        test(random, case);
    }
}

#[test]
fn periodic_trees() {
    for_random_trees(1, 1000, 120, |random, case| check(&case.scrambled(random, false), &engines(), Filter::NONE));
}

#[test]
fn larger_periodic_trees() {
    for_random_trees(2, 30, 600, |random, case| check(&case.scrambled(random, false), &engines(), Filter::NONE));
}

#[test]
fn filters() {
    for_random_trees(3, 1000, 100, |random, case| {
        let filter = Filter::random(random, case.edges.len() / 2);
        check(&case.scrambled(random, false), &engines(), filter);
    });
}

#[test]
fn forests() {
    for_random_trees(4, 200, 100, |random, case| {
        let mut case = case.scrambled(random, false);
        case.edges.retain(|_| !random.one_in(15));
        check(&case, &engines(), Filter::NONE);
    });
}

#[test]
fn paths_given_in_order() {
    for_random_trees(9, 200, 100, |random, case| {
        let edges = case.edges.iter().zip(5..).map(|(edge, from)| (from, from + 1, edge.2));
        let case = Case { edges: edges.filter(|_| !random.one_in(10)).collect(), ..case };
        check(&case, &engines(), Filter { downward: random.one_in(2), ..Filter::NONE });
    });
}

#[test]
fn letters_on_nodes() {
    for_random_trees(5, 400, 80, |random, case| {
        let mut case = Case { mirror: vec![], ..case }.with_letters_on_nodes(random.below(2) as u32);
        case.edges.retain(|_| !random.one_in(40));
        let filter = if random.one_in(2) { Filter::NONE } else { Filter::random(random, 30) };
        check(&case, &engines(), filter);
    });
}

#[test]
fn downward_paths() {
    for_random_trees(6, 800, 100, |random, case| {
        let mut case = if random.one_in(2) { case.with_letters_on_nodes(0) } else { case.scrambled(random, true) };
        case.edges.retain(|_| !random.one_in(40));
        let filter = if random.one_in(2) { Filter::NONE } else { Filter::random(random, 30) };
        check(&case, &engines()[..1], Filter { downward: true, ..filter });
    });
}

#[test]
fn sumsets_by_pairs_and_bitsets() {
    let setups = [Method::Pairs, Method::Bitset, Method::PortableBitset].map(with_sumset);
    for_random_trees(7, 300, 150, |random, case| check(&case.scrambled(random, false), &setups, Filter::NONE));
}

#[test]
fn sumsets_by_transforms() {
    let setups = [Method::Fft, Method::Ntt, Method::Sparse].map(with_sumset);
    for_random_trees(8, 30, 50, |random, case| check(&case.scrambled(random, false), &setups, Filter::NONE));
}
