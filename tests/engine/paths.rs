//! Tests of listing paths. The large trees have far more palindromic paths than the query returns, so their tests would
//! be very slow if the search took a step for every path. `test_support::check` compares the paths themselves with
//! brute force.

use std::ops::ControlFlow;

use palintree::{Engine, Error, Family, Options, Palindrome, Tree};

#[test]
fn a_star_has_no_long_paths() {
    let tree = Tree::from_edges((1..=300_000).map(|leaf| (0, leaf, 'a'))).unwrap();
    assert!(tree.with(&Options::new().min_length(3)).collect_paths().unwrap().is_empty());
}

#[test]
fn only_the_prefixes_and_suffixes_of_a_run_are_maximal() {
    const EDGES: usize = 300_000;
    let tree = Tree::from_path(std::iter::repeat_n('a', EDGES)).unwrap();
    for downward in [false, true] {
        let options = Options::new().downward(downward);
        assert_eq!(tree.with(&options).count_maximal_paths(), Ok(2 * EDGES as u64 - 1));
        assert_eq!(tree.with(&options.max_length(2)).collect_paths().map(|set| set.len()), Ok(2 * EDGES - 1));
    }
}

#[test]
fn the_few_longest_paths_of_a_comb() {
    let tree = Tree::from_edges(Family::Comb.edges(100_000, 0).unwrap()).unwrap();
    let options = Options::new().min_length(tree.longest().unwrap().unwrap().len() - 20);
    let query = tree.with(&options);
    assert_eq!(query.collect_paths().map(|set| set.len() as u64), query.count_paths());
}

#[test]
fn a_visitor_can_stop_at_any_path() {
    let tree = Tree::from_edges(Family::Comb.edges(40, 0).unwrap()).unwrap();
    let options = Options::new();
    let query = tree.with(&options);
    let ends = |found: Palindrome<'_>| (found.start(), found.end());
    for (maximal, set) in [(false, query.collect_paths().unwrap()), (true, query.collect_maximal_paths().unwrap())] {
        for wanted in 1..=set.len() {
            let mut seen = vec![];
            let visit = |found| {
                seen.push(ends(found));
                if seen.len() == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            if maximal { query.for_each_maximal_path(visit) } else { query.for_each_path(visit) }.unwrap();
            assert!(set.iter().map(ends).take(wanted).eq(seen));
        }
    }
}

#[test]
fn a_sorted_set_of_paths_still_finds_its_words() {
    let tree = Tree::from_path("abaxyzzy".chars()).unwrap();
    let mut set = tree.with(&Options::new()).collect_maximal_paths().unwrap();
    set.sort().unwrap();
    for (word, is_maximal) in [("aba", true), ("yzzy", true), ("x", true), ("zz", false), ("b", false)] {
        assert_eq!(set.contains(word.as_bytes()), is_maximal, "{word}");
    }
}

#[test]
fn the_papers_engine_refuses_to_list_paths() {
    let tree = Tree::from_path("aa".chars()).unwrap();
    assert!(matches!(tree.with(&Options::new().engine(Engine::Paper)).collect_paths(), Err(Error::Invalid(_))));
}
