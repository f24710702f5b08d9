//! Checks that the default engine's queries poll the progress hook. Each query runs to its end on shapes of tree that
//! make it work hard.

use std::ops::ControlFlow::Continue;

use palintree::{Error, Options, Query, Tree};
use test_support::families::every_shape;

use super::{EDGES, MOST_BYTES, most_between_polls};

/// Between two polls, a search may write `MOST_BYTES`, plus this many bytes for each letter of the alphabet. A
/// search fills a few tables that have a slot for each symbol, and does not poll while it fills them.
const BYTES_PER_LETTER: usize = 16;

fn check(shapes: &[&str], question: fn(Query<'_, '_>) -> Result<(), Error>) {
    check_with(Options::new(), shapes, question);
}

fn check_with(options: Options<'static, 'static>, shapes: &[&str], question: fn(Query<'_, '_>) -> Result<(), Error>) {
    for &name in shapes {
        let edges = every_shape().find(|shape| shape.name == name).unwrap().edges(EDGES as usize);
        let letters = edges.iter().map(|edge| edge.2 as usize).max().unwrap();
        let tree = Tree::from_edges(edges).unwrap();
        let most =
            most_between_polls(usize::MAX, |memory, hook| question(tree.with(&options.memory(memory).progress(hook))));
        assert!(most < MOST_BYTES + BYTES_PER_LETTER * letters, "{name}: {most} bytes");
    }
}

#[test]
fn sweeps_and_eertree_passes_poll() {
    check(&["random-2", "star", "path-fibonacci", "hubs"], |query| query.count_distinct().map(drop));
    check_with(Options::new().downward(true), &["comb"], |query| query.count_distinct().map(drop));
}

#[test]
fn cuts_and_bundles_poll() {
    check(&["comb", "gappy-legs", "runs-in-runs", "brushes", "fans"], |query| query.count_distinct().map(drop));
    check(&["tufts"], |query| query.count_by_length().map(drop));
    check(&["periodic-legs"], |query| query.longest().map(drop));
}

#[test]
fn bundles_poll_while_they_find_witnesses() {
    check(&["rare-sums"], |query| query.for_each_palindrome(|_| Continue(())));
    check(&["caterpillar"], |query| query.collect().map(drop));
    check(&["gappy-teeth"], |query| query.for_each_triple(|_| Continue(())));
}

#[test]
fn counts_of_paths_poll() {
    check(&["caterpillar"], |query| query.count_paths().map(drop));
    check(&["gappy-legs"], |query| query.for_each_with_count(|_, _| Continue(())));
    check(&["path-fibonacci"], |query| query.collect_with_counts().map(drop));
    check(&["caterpillar"], |query| query.count_paths_by_length().map(drop));
}

#[test]
fn lists_of_paths_poll() {
    check(&["deep-2"], |query| query.collect_paths().map(drop));
    check(&["comb"], |query| query.collect_maximal_paths().map(drop));
    check(&["paired-hubs"], |query| query.count_maximal_paths().map(drop));
}
