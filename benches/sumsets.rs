//! Times each sumset method on sets of several sizes and ranges. The entry "chosen" lets the library pick the method.

use std::cell::LazyCell;

use criterion::{Criterion, SamplingMode};
use palintree::internals::{Method, sumset};

use test_support::random::Random;

const METHODS: [(&str, Option<Method>); 7] = [
    ("chosen", None),
    ("pairs", Some(Method::Pairs)),
    ("bitset", Some(Method::Bitset)),
    ("portable-bitset", Some(Method::PortableBitset)),
    ("fft", Some(Method::Fft)),
    ("ntt", Some(Method::Ntt)),
    ("sparse", Some(Method::Sparse)),
];

/// How the members of both sets are chosen.
#[derive(Clone, Copy)]
enum Shape {
    /// Random multiples of `step` below `range`. A step above 1 leaves gaps among the sums.
    Random { members: usize, range: usize, step: usize },
    /// `side` rows of `side` equally spaced members, spread over `range`. Each row continues the previous row, shifted
    /// by 1. So the sets have few distinct sums, although the gaps between members have no common divisor.
    Grid { side: usize, range: usize },
}

const SHAPES: [Shape; 8] = [
    Shape::Random { members: 30, range: 1_000, step: 1 },
    Shape::Random { members: 100, range: 100_000, step: 1 },
    Shape::Random { members: 1_000, range: 100_000, step: 1 },
    Shape::Random { members: 10_000, range: 100_000, step: 1 },
    Shape::Random { members: 10_000, range: 100_000, step: 2 },
    Shape::Grid { side: 50, range: 10_000_000 },
    Shape::Grid { side: 100, range: 10_000_000 },
    Shape::Grid { side: 200, range: 100_000_000 },
];

pub fn all(criterion: &mut Criterion) {
    // `cargo test` runs each benchmark once without optimisation, and the grids would take minutes there.
    for shape in SHAPES.into_iter().filter(|shape| !cfg!(debug_assertions) || matches!(shape, Shape::Random { .. })) {
        let mut random = Random::new(1);
        let [left, right] = [(); 2].map(|()| shape.make(&mut random));
        let expected = LazyCell::new(|| by_definition(&left, &right));
        let mut group = criterion.benchmark_group(format!("sumset/{}", shape.name()));
        group.sampling_mode(SamplingMode::Flat);
        // Bitsets and the FFT would take minutes on the long ranges of the grids.
        let is_slow_on_grids = |method| matches!(method, Some(Method::Bitset | Method::PortableBitset | Method::Fft));
        let is_grid = matches!(shape, Shape::Grid { .. });
        for (name, method) in METHODS.into_iter().filter(|&(_, method)| !is_grid || !is_slow_on_grids(method)) {
            let run = || sumset(&left, &right, method, false).expect("memory suffices");
            group.bench_function(name, |bencher| {
                assert!(run().iter().map(|(sum, _)| sum).eq(expected.iter()), "{name} gives other sums");
                bencher.iter(run);
            });
        }
        group.finish();
    }
}

impl Shape {
    fn name(self) -> String {
        match self {
            Self::Random { members, range, step } => format!("{members}-of-{range}-by-{step}"),
            Self::Grid { side, range } => format!("grid-{}-of-{range}", side * side),
        }
    }

    fn make(self, random: &mut Random) -> Vec<u32> {
        match self {
            Self::Random { members, range, step } => {
                let mut set: Vec<u32> = (0..range as u32).step_by(step).collect();
                random.shuffle(&mut set);
                set.truncate(members);
                set.sort_unstable();
                set
            }
            Self::Grid { side, range } => {
                let step = range / side / side;
                (0..side * side).map(|index| (index * step + index / side) as u32).collect()
            }
        }
    }
}

fn by_definition(left: &[u32], right: &[u32]) -> Vec<u32> {
    let mut is_sum = vec![false; (left[left.len() - 1] + right[right.len() - 1]) as usize + 1];
    for one in left {
        right.iter().for_each(|other| is_sum[(one + other) as usize] = true);
    }
    (0..is_sum.len() as u32).filter(|&sum| is_sum[sum as usize]).collect()
}
