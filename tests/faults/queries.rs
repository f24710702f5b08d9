//! Injects faults during each query of each engine.

use std::mem::MaybeUninit;
use std::ptr::null_mut;

use palintree::internals::c::*;
use palintree::internals::{Method, Tuning, tuned};
use palintree::{Engine, Family, Options, Tree};
use test_support::cases::runs_in_runs;
use test_support::engines::NO_SHORTCUTS;
use test_support::families::every_shape;
use test_support::random::Random;

use crate::Columns;
use crate::jobs::{self, BATCHED_QUERIES, COUNT_QUERIES, DigestQuery, PATH_QUERIES, QUERIES};
use crate::rig::{Fault, REFUSE_AND_CANCEL, Rig};

fn rig_with(settings: impl FnOnce(Options<'static, 'static>) -> Options<'static, 'static>) -> Rig {
    let rig = Rig::new();
    unsafe { (*rig.options).adjust(settings) };
    rig
}

/// Runs [`Rig::fail_at_each_point`] on each job, with refused allocations and then with cancellations. Frees the tree.
fn inject_faults(rig: &Rig, tree: *mut palintree_tree, jobs: &[DigestQuery]) {
    for (number, job) in jobs.iter().enumerate() {
        let points = REFUSE_AND_CANCEL.map(|fault| rig.fail_at_each_point(fault, || job(rig, tree)));
        println!("job {number}: {points:?} allocations and cancellation points");
        assert!(points[0] > 0 && points[1] > 1);
    }
    unsafe { palintree_tree_free(tree) };
}

fn inject_faults_into_default_engine(rig: &Rig, tree: *mut palintree_tree) {
    inject_faults(rig, tree, &[&QUERIES[..], &[jobs::count_paths]].concat());
}

#[test]
fn the_default_engine_on_each_family() {
    for (family, edges) in [(Family::Comb, 800), (Family::Path, 1500), (Family::Random, 1500)] {
        let rig = Rig::new();
        inject_faults_into_default_engine(&rig, Columns::of(family, edges).tree(&rig));
    }
}

#[test]
fn series_with_each_sumset_method() {
    for (method, edges) in
        [(Method::Pairs, 300), (Method::Bitset, 300), (Method::Ntt, 60), (Method::Fft, 20), (Method::Sparse, 40)]
    {
        let tuning =
            Tuning { path_pass: false, sweep_steps: 0, walked_prefixes: 0, sumset: Some(method), ..Tuning::DEFAULT };
        let rig = rig_with(|options| tuned(options, tuning));
        inject_faults_into_default_engine(&rig, Columns::of(Family::Comb, edges).tree(&rig));
        assert_eq!(rig.reached_fft(), method == Method::Fft);
    }
}

#[test]
fn listing_paths() {
    for (family, edges) in [(Family::Comb, 120), (Family::Path, 60), (Family::Random, 200)] {
        // By default a sweep of a small tree gets an extra budget. It would then finish, and the code for cuts would
        // not run.
        let rig = rig_with(|options| tuned(options, Tuning { small_tree_steps: 0, ..Tuning::DEFAULT }));
        inject_faults(&rig, Columns::of(family, edges).tree(&rig), &[&PATH_QUERIES[..], &COUNT_QUERIES].concat());
    }
}

/// These trees reach the code for large alphabets: the hash tables for nodes with many children, the removal of leaves
/// with a unique letter, and the code for maximal paths that classifies nodes by the letters of their edges (sections 4
/// and 9 of `docs/design.md`).
#[test]
fn many_letters() {
    for name in ["fans", "hubs", "paired-hubs", "brushes"] {
        let edges = every_shape().find(|shape| shape.name == name).unwrap().edges(400);
        let rig = rig_with(|options| tuned(options, Tuning { sweep_steps: 1, ..Tuning::DEFAULT }));
        inject_faults(&rig, Columns::from_edges(edges).tree(&rig), &[QUERIES[0], jobs::count_maximal_paths]);
    }
}

/// In this tree some words lie in two bundles, so the store grows while the bundles are processed. `min_length` leaves
/// some inner palindromes out of the list, so the sort has to use its radix sort. Section 7 of `docs/design.md`
/// explains both cases.
#[test]
fn bundles_of_runs_in_runs() {
    let edges = runs_in_runs(&mut Random::new(3), 250, false).edges;
    let columns = Columns::from_edges(edges.iter().copied());
    let careless = tuned(Options::new(), Tuning { stores_around_cores: false, ..NO_SHORTCUTS });
    let tree = Tree::from_edges(edges).unwrap();
    assert_ne!(tree.with(&careless).count_distinct(), tree.count_distinct());
    let rig = rig_with(|options| tuned(options, NO_SHORTCUTS).min_length(20));
    inject_faults(&rig, columns.tree(&rig), &QUERIES[..4]);
    inject_faults(&rig, columns.tree(&rig), &[jobs::collect_and_sort]);
}

#[test]
fn counts_with_each_sumset_method() {
    let columns = Columns::from_edges(runs_in_runs(&mut Random::new(3), 120, false).edges);
    for method in [Method::Pairs, Method::Bitset, Method::Ntt, Method::Sparse] {
        let rig = rig_with(|options| tuned(options, Tuning { sumset: Some(method), ..NO_SHORTCUTS }));
        inject_faults(&rig, columns.tree(&rig), &COUNT_QUERIES);
    }
}

#[test]
fn batches() {
    let rig = Rig::new();
    inject_faults(&rig, Columns::of(Family::Comb, 120).tree(&rig), &BATCHED_QUERIES);
}

#[test]
fn the_papers_engine() {
    let rig = rig_with(|options| options.engine(Engine::Paper));
    inject_faults(&rig, Columns::of(Family::Comb, 40).tree(&rig), &QUERIES);
}

#[test]
fn downward_paths() {
    let rig = rig_with(|options| options.downward(true));
    inject_faults_into_default_engine(&rig, Columns::of(Family::Random, 3000).tree(&rig));
}

#[test]
fn letters_on_nodes_and_a_filter() {
    let rig = rig_with(|options| options.max_length(9));
    let Columns { from, to, letters } = Columns::of(Family::Comb, 300);
    unsafe {
        let builder = rig.value(|out| palintree_builder_new(rig.memory, out, None));
        rig.call(|| palintree_builder_add_node(builder.as_mut(), 0, None, None));
        rig.call(|| palintree_builder_add_nodes(builder.as_mut(), letters.as_ptr(), letters.len(), None));
        rig.call(|| palintree_builder_add_links(builder.as_mut(), from.as_ptr(), to.as_ptr(), to.len(), None));
        inject_faults_into_default_engine(&rig, rig.value(|out| palintree_builder_build(builder, None, out, None)));
        palintree_builder_free(builder);
    }
}

#[test]
fn sorting_thousands_of_one_length() {
    let mut star = Columns::of(Family::Star, 6000);
    star.letters = (0..6000).map(|edge| edge * 7919 % 3000).collect();
    let rig = Rig::new();
    inject_faults(&rig, star.tree(&rig), &[jobs::collect_and_sort]);
}

#[test]
fn the_path_index() {
    let rig = Rig::new();
    inject_faults(&rig, Columns::of(Family::Comb, 2000).tree(&rig), &[jobs::index]);
}

/// A `palintree_set` of more than 2^20 palindromes is stored in several chunks. The sets of the other tests here fit in
/// one chunk.
#[test]
fn the_large_blocks_of_a_large_set() {
    let rig = Rig::new();
    let tree = Columns::of(Family::Comb, 42_000).tree(&rig);
    let collect = || unsafe {
        let set = rig.value(|out| palintree_collect(tree, rig.options(), out, None));
        let size = palintree_set_size(set.as_ref());
        palintree_set_free(set);
        assert!(size > 1 << 20);
        size as u64
    };
    assert!(rig.fail_at_each_point(Fault::Refuse(8 << 20), collect) > 0);
    unsafe { palintree_tree_free(tree) };
}

/// Whichever allocation exceeds the limit, the status must be `PALINTREE_MEMORY_LIMIT`, not `PALINTREE_OUT_OF_MEMORY`.
#[test]
fn every_limit_below_the_peak() {
    for engine in [Engine::Auto, Engine::Paper] {
        let rig = rig_with(|options| options.engine(engine));
        rig.call(|| unsafe { palintree_options_set_progress(rig.options.as_mut(), None, null_mut(), None) });
        let tree = Columns::of(Family::Random, 60).tree(&rig);
        let count_within = |limit| unsafe {
            let (mut memory, mut count) = (MaybeUninit::uninit(), MaybeUninit::uninit());
            assert_eq!(palintree_memory_new(None, limit, Some(&mut memory), None), PALINTREE_OK);
            let memory = memory.assume_init();
            rig.call(|| palintree_options_set_memory(rig.options.as_mut(), memory, None));
            let status = palintree_count(tree.as_ref(), rig.options(), Some(&mut count), None);
            let (in_use, peak) = (palintree_memory_in_use(memory.as_ref()), palintree_memory_peak(memory.as_ref()));
            assert!(in_use == 0 && peak <= limit);
            palintree_memory_free(memory);
            (status, peak)
        };
        let peak = count_within(usize::MAX).1;
        assert_eq!(count_within(peak), (PALINTREE_OK, peak));
        for limit in (0..peak).rev().step_by(peak / 200) {
            assert_eq!(count_within(limit).0, PALINTREE_MEMORY_LIMIT, "{limit} of {peak}");
        }
        unsafe { palintree_tree_free(tree) };
    }
}
