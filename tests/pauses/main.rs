//! Checks that no part of a long call runs for long without polling (calling) the progress hook.
//!
//! Measuring the time would be unreliable, so the work between two polls is measured by the bytes that are written. The
//! trees are so large that an array with an item for each node exceeds the limit, `MOST_BYTES`, so a pass that writes a
//! whole array without polling fails the test.

#![cfg(feature = "std")]
#![allow(unsafe_code, reason = "the tests implement an allocator")]

mod default_engine;
mod watch;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use palintree::internals::POLL_INTERVAL;
use palintree::{Engine, Error, Family, Memory, Options, Progress, TreeBuilder};
use watch::WatchedAllocator;

const EDGES: u32 = 200_000;
const MOST_BYTES: usize = 500_000;

/// The paper's engine is slow, so it is cancelled after this many polls. Nothing is missed, because its later cuts run
/// the same code as its first cuts, on smaller pieces.
const MOST_POLLS: usize = 6000;

type Hook<'h> = &'h (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// The most bytes that `job` writes between two polls. The job is cancelled after `most_polls` polls.
fn most_between_polls(most_polls: usize, job: impl FnOnce(&Memory<'_>, Hook<'_>) -> Result<(), Error>) -> usize {
    POLL_INTERVAL.set(4096);
    let (watch, most, polls) = (WatchedAllocator::default(), AtomicUsize::new(0), AtomicUsize::new(0));
    let hook = |_| {
        most.fetch_max(watch.written(), Relaxed);
        if polls.fetch_add(1, Relaxed) < most_polls { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    assert!(matches!(job(&Memory::with_allocator(&watch), &hook), Ok(()) | Err(Error::Cancelled)));
    assert!(polls.into_inner() > 0);
    most.into_inner()
}

fn edges(family: Family, count: u32) -> impl Iterator<Item = (u32, u32, u32)> {
    family.edges(count as usize, 1).unwrap().map(|(from, to, letter)| (from, to, letter.into()))
}

fn check_build(name: &str, add: impl Fn(&mut TreeBuilder<'_>) -> Result<(), Error>) {
    let watch = WatchedAllocator::default();
    let memory = Memory::with_allocator(&watch);
    let mut builder = TreeBuilder::new_in(&memory);
    add(&mut builder).unwrap();
    watch.written();
    POLL_INTERVAL.set(4096);
    let hook = |_| {
        let written = watch.written();
        assert!(written < MOST_BYTES, "{name}: {written} bytes");
        ControlFlow::Continue(())
    };
    let _tree = builder.build_with_progress(&hook).unwrap();
    assert!(watch.written() < MOST_BYTES, "{name}: after the last poll");
}

#[test]
fn building_polls() {
    let scatter = |node: u32| node.wrapping_mul(0x9e37_79b9) % (1 << 31);
    for family in [Family::Path, Family::Star, Family::Random] {
        let edges = || edges(family, EDGES);
        check_build("plain", |builder| edges().try_for_each(|(from, to, letter)| builder.add_edge(from, to, letter)));
        check_build("reversed", |builder| {
            edges().try_for_each(|(from, to, _)| builder.add_edge(to, from, EDGES - from))
        });
        check_build("scattered", |builder| {
            edges().try_for_each(|(from, to, _)| builder.add_edge(scatter(from), scatter(to), scatter(to)))
        });
    }
    check_build("repeats and letters on nodes", |builder| {
        builder.set_merge_repeats(true);
        (0..=EDGES).try_for_each(|node| builder.add_node(node % 5).map(drop))?;
        edges(Family::Random, EDGES).chain([(0, 1, 0)]).try_for_each(|(from, to, _)| builder.add_link(from, to))
    });
}

#[test]
fn the_path_index_polls() {
    let tree = palintree::Tree::from_edges(edges(Family::Random, EDGES)).unwrap();
    let most = most_between_polls(MOST_POLLS, |memory, hook| {
        tree.with(&Options::new().memory(memory).progress(hook)).path_index().map(drop)
    });
    assert!(most < MOST_BYTES, "{most} bytes");
}

#[test]
fn the_engine_of_the_paper_polls() {
    // The legs are paths that hang from node 0. Two legs have 2,000 edges of one letter, so that the search meets
    // spines. Every other leg is one edge with a letter of its own, so that the tries cannot merge those legs.
    let legs =
        |count: u32| (0..count).map(|leg| (if leg < 4000 && leg != 2000 { leg } else { 0 }, leg + 1, leg.max(3999)));
    for (edges, is_count) in [(EDGES, false), (EDGES / 8, true)] {
        let tree = palintree::Tree::from_edges(legs(edges)).unwrap();
        let most = most_between_polls(MOST_POLLS, |memory, hook| {
            let query = tree.with(&Options::new().engine(Engine::Paper).memory(memory).progress(hook));
            if is_count { query.count_distinct().map(drop) } else { query.longest().map(drop) }
        });
        assert!(most < MOST_BYTES, "{edges} edges: {most} bytes");
    }
}

/// `add_path` has no progress hook, so all that it writes is measured at the first poll of the build.
#[test]
fn a_pass_without_a_poll_would_be_seen() {
    let most = most_between_polls(MOST_POLLS, |memory, hook| {
        let mut builder = TreeBuilder::new_in(memory);
        builder.add_path((0..EDGES).map(|letter| letter % 2))?;
        builder.build_with_progress(hook).map(drop)
    });
    assert!(most > 4 * MOST_BYTES);
}
