//! The sumset methods, and the choice among them, on sets of several sizes and ranges.

use std::cell::LazyCell;

use criterion::{Criterion, SamplingMode};
use palintree::internals::{Method, sumset};

use test_support::random::Random;

const METHODS: [(&str, Option<Method>); 6] = [
    ("chosen", None),
    ("pairs", Some(Method::Pairs)),
    ("bitset", Some(Method::Bitset)),
    ("portable-bitset", Some(Method::PortableBitset)),
    ("fft", Some(Method::Fft)),
    ("ntt", Some(Method::Ntt)),
];

/// Members in each set, the range that they lie in, and a number that divides them all. With gaps
/// among the sums, bitsets cannot stop early.
const CASES: [(usize, usize, usize); 5] =
    [(30, 1_000, 1), (100, 100_000, 1), (1_000, 100_000, 1), (10_000, 100_000, 1), (10_000, 100_000, 2)];

pub fn all(criterion: &mut Criterion) {
    for (members, range, step) in CASES {
        let mut random = Random::new(1);
        let [left, right] = [(); 2].map(|()| random_set(members, range, step, &mut random));
        let expected = LazyCell::new(|| by_definition(&left, &right, range));
        let mut group = criterion.benchmark_group(format!("sumset/{members}-of-{range}-by-{step}"));
        group.sampling_mode(SamplingMode::Flat);
        for (name, method) in METHODS {
            let run = || sumset(&left, &right, method, false).expect("memory suffices");
            group.bench_function(name, |bencher| {
                assert!(run().iter().map(|(sum, _)| sum).eq(expected.iter()), "{name} gives other sums");
                bencher.iter(run);
            });
        }
        group.finish();
    }
}

fn random_set(members: usize, range: usize, step: usize, random: &mut Random) -> Vec<u32> {
    let mut set: Vec<u32> = (0..range as u32).step_by(step).collect();
    random.shuffle(&mut set);
    set.truncate(members);
    set.sort_unstable();
    set
}

fn by_definition(left: &[u32], right: &[u32], range: usize) -> Vec<u32> {
    let mut is_sum = vec![false; 2 * range];
    for one in left {
        right.iter().for_each(|other| is_sum[(one + other) as usize] = true);
    }
    (0..2 * range as u32).filter(|&sum| is_sum[sum as usize]).collect()
}
