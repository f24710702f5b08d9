//! Tests the two transforms that compute the sumset of two sets of numbers by convolution: the FFT and the
//! number-theoretic transform (NTT). The expected sumset comes from adding each number of one set to each number of the
//! other. The NTT is tested with each set of vector instructions that the processor supports.

use core::cell::Cell;
use core::ops::ControlFlow;
use std::vec;
use std::vec::Vec;

use super::*;
use crate::error::Halt;
use crate::memory::Memory;
use crate::sumset::modular::residues::MAX_LEVELS;
use crate::sumset::samples::{by_pairs, random_set};

fn forced(heap: Heap<'_>, method: Convolution, vectors: Vectors) -> Transform<'_> {
    Transform { forced: Some(method), ..Transform::new(heap, vectors) }
}

fn sums(
    transform: &mut Transform<'_>,
    one: &[u32],
    other: &[u32],
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Vec<u64>> {
    let (one, other) = (Set::new(one).unwrap(), Set::new(other).unwrap());
    let mut bits = vec![0; (one.span + other.span) / 64 + 1];
    transform.convolve(one, other, &mut bits, tracker).map(|()| bits)
}

fn check(transform: &mut Transform<'_>, one: &[u32], other: &[u32]) {
    let found = sums(transform, one, other, &mut ProgressTracker::new(None)).unwrap();
    assert!(found == by_pairs(one, other), "{:?} to {:?}, {:?} to {:?}", one[0], one.last(), other[0], other.last());
}

#[test]
fn every_method_agrees_with_pairs_around_each_length() {
    let exact = Vectors::available().map(|vectors| (Convolution::Ntt, vectors));
    for (method, vectors) in exact.chain([(Convolution::Fft, Vectors::PORTABLE)]) {
        let mut transform = forced(Heap::default(), method, vectors);
        for points in (1..=15).map(|levels| 1 << levels) {
            for span in [points - 1, points, points + points / 3] {
                for narrow in [0, span / 20, span / 2] {
                    let members = 2 * u32::isqrt(span);
                    check(&mut transform, &random_set(7, narrow, members), &random_set(90, span - narrow, members));
                }
            }
        }
    }
}

#[test]
fn full_sets_have_every_sum_and_no_other() {
    let evens: Vec<u32> = (0..2048).map(|index| 2 * index).collect();
    let all: Vec<u32> = (0..1024).collect();
    for vectors in Vectors::available() {
        let mut transform = forced(Heap::default(), Convolution::Ntt, vectors);
        check(&mut transform, &evens, &evens);
        check(&mut transform, &all, &all);
    }
}

#[test]
fn ranges_beyond_the_longest_transform_are_cut_into_blocks() {
    let mut transform = forced(Heap::default(), Convolution::Ntt, Vectors::widest());
    transform.ntt.max_levels = 8;
    for (narrow, wide) in [(127, 129), (128, 128), (191, 3000), (192, 3000), (2500, 2500)] {
        for members in [3, 60, 1000] {
            check(&mut transform, &random_set(1, narrow, members), &random_set(1 << 31, wide, members));
        }
    }
}

#[test]
fn a_transform_that_was_stopped_can_be_used_again() {
    let (one, other) = (random_set(0, 30_000, 300), random_set(5, 30_000, 300));
    for method in [Convolution::Fft, Convolution::Ntt] {
        let mut transform = forced(Heap::default(), method, Vectors::widest());
        for stop in 1..6 {
            let polls = Cell::new(0);
            let hook = |_| match polls.replace(polls.get() + 1) == stop {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            assert_eq!(
                sums(&mut transform, &one, &other, &mut ProgressTracker::new(Some(&hook))),
                Err(Halt::Cancelled)
            );
            check(&mut transform, &one, &other);
        }
        let memory = Memory::new().limited_to(10_000);
        let mut starved = forced(Heap::from(&memory), method, Vectors::widest());
        assert_eq!(sums(&mut starved, &one, &other, &mut ProgressTracker::new(None)), Err(Halt::MemoryLimit));
    }
}

#[test]
#[ignore = "takes 400 MB and some seconds"]
fn the_longest_transform_agrees_with_pairs() {
    let half = 1 << (MAX_LEVELS - 1);
    let mut transform = forced(Heap::default(), Convolution::Ntt, Vectors::widest());
    check(&mut transform, &random_set(3, half - 1, 6000), &random_set(11, half, 6000));
    assert_eq!(transform.ntt.points(), 1 << MAX_LEVELS);
}
