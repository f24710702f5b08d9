//! Times the default engine, the paper's engine and the two methods of `test_support::simple` on each shape of tree.
//! Each time covers all the work from a list of edges to the answer, including building the tree.

use std::cell::LazyCell;

use criterion::{Criterion, SamplingMode, Throughput};
use palintree::internals::{Tuning, tuned};
use palintree::{Engine, Options, Tree};

use test_support::families::{Edge, Shape, every_shape};
use test_support::simple::{expand, leaves};

/// A named function that returns the number of distinct palindromes, or the length of the longest palindrome.
type TimedMethod = (&'static str, fn(&[Edge]) -> u64);

const DEFAULT: TimedMethod = ("default", |edges| count(edges, Options::new()));
const PAPER: TimedMethod = ("paper", |edges| count(edges, Options::new().engine(Engine::Paper)));
const EXPAND: TimedMethod = ("expand", |edges| expand(edges).distinct);
const LEAVES: TimedMethod = ("leaves", |edges| leaves(edges).distinct);
const DEFAULT_LONGEST: TimedMethod = ("default", |edges| longest(edges, Options::new()));
const PAPER_LONGEST: TimedMethod = ("paper", |edges| longest(edges, Options::new().engine(Engine::Paper)));
const EXPAND_LONGEST: TimedMethod = ("expand", |edges| expand(edges).longest);
/// The default engine without sweeps and without its shortcut for paths. It checks the answers on trees that are too
/// hard for the simple methods.
const BY_CUTS: TimedMethod = ("cuts alone", |edges| {
    count(
        edges,
        tuned(Options::new(), Tuning { path_pass: false, sweep_steps: 0, walked_prefixes: 1, ..Tuning::DEFAULT }),
    )
});

/// A number of edges at which every method finishes every shape in a fraction of a second.
const SMALL: usize = 2_000;
const LARGE: usize = 100_000;

pub fn all(criterion: &mut Criterion) {
    for shape in every_shape() {
        compare(criterion, "count", shape, SMALL, &[DEFAULT, PAPER, EXPAND, LEAVES], EXPAND);
        compare(criterion, "longest", shape, SMALL, &[DEFAULT_LONGEST, PAPER_LONGEST], EXPAND_LONGEST);
        match rival(shape) {
            Some(rival) => compare(criterion, "count", shape, LARGE, &[DEFAULT, rival], rival),
            None => compare(criterion, "count", shape, LARGE, &[DEFAULT], BY_CUTS),
        }
    }
}

/// The simple method that is quick enough for a large tree of this shape, if there is one.
fn rival(shape: Shape) -> Option<TimedMethod> {
    match shape.name {
        "random-26" | "random-4" | "random-2" | "deep-2" | "binary" | "fibonacci-legs" => Some(EXPAND),
        "path-random" | "path-fibonacci" | "path-thue-morse" => Some(LEAVES),
        _ => None,
    }
}

/// Times `methods`, which must all give the answer of `judge`.
fn compare(
    criterion: &mut Criterion,
    question: &str,
    shape: Shape,
    size: usize,
    methods: &[TimedMethod],
    judge: TimedMethod,
) {
    // The tree and its answer are made lazily, so that a benchmark costs nothing if the command line does not select
    // it.
    let edges = LazyCell::new(|| shape.edges(size));
    let expected = LazyCell::new(|| judge.1(&edges));
    let mut group = criterion.benchmark_group(format!("{question}/{}/{size}", shape.name));
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(size as u64));
    for &(name, method) in methods {
        group.bench_function(name, |bencher| {
            let expected = *expected;
            bencher.iter(|| assert_eq!(method(&edges), expected, "{name} and {} disagree", judge.0));
        });
    }
    group.finish();
}

fn build(edges: &[Edge]) -> Tree<'static> {
    Tree::from_edges(edges.iter().copied()).expect("every shape is a tree")
}

fn count(edges: &[Edge], options: Options<'_, '_>) -> u64 {
    build(edges).with(&options).count_distinct().expect("memory suffices")
}

fn longest(edges: &[Edge], options: Options<'_, '_>) -> u64 {
    let tree = build(edges);
    let found = tree.with(&options).longest().expect("memory suffices");
    found.map_or(0, |found| found.len() as u64)
}
