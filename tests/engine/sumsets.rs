//! Each sumset method against all pairs, across the edges of words, tiles and blocks.

use palintree::internals::{Method, sumset};

use test_support::random::Random;

const METHODS: [Option<Method>; 5] =
    [None, Some(Method::Pairs), Some(Method::Bitset), Some(Method::PortableBitset), Some(Method::Fft)];

fn check(left: &[u32], right: &[u32]) {
    let mut expected: Vec<u32> = left.iter().flat_map(|x| right.iter().map(move |y| x + y)).collect();
    expected.sort_unstable();
    expected.dedup();
    for method in METHODS {
        for witnesses in [false, true] {
            let sums = sumset(left, right, method, witnesses).unwrap();
            assert!(sums.iter().map(|sum| sum.0).eq(expected.iter().copied()), "{method:?} of {left:?} and {right:?}");
            let is_real =
                |&(sum, x): &(u32, u32)| left.binary_search(&x).is_ok() && right.binary_search(&(sum - x)).is_ok();
            assert!(!witnesses || sums.iter().all(is_real), "witnesses by {method:?} of {left:?} and {right:?}");
        }
    }
}

#[test]
fn random_sets() {
    let random = &mut Random::new(1);
    let mut set = || {
        let (span, lowest) = (random.pick(&[1, 9, 65, 1025, 3000, 4097, 8193, 30_000]), random.below(5000));
        let mut members: Vec<u32> =
            (0..random.pick(&[0, 1, 2, 10, 300])).map(|_| (lowest + random.below(span)) as u32).collect();
        members.sort_unstable();
        members.dedup();
        members
    };
    for _ in 0..150 {
        check(&set(), &set());
    }
}

/// Bare metal marks the pairs that other targets sort.
#[test]
fn sorted_and_marked_pairs_both_keep_the_least_witness() {
    for stride in [1, 10_000] {
        let set: Vec<u32> = (0..8).map(|index| index * stride).collect();
        let sums = sumset(&set, &set, Some(Method::Pairs), true).unwrap();
        assert!(sums.iter().all(|&(sum, left)| left == sum.saturating_sub(7 * stride)), "{sums:?}");
    }
}

#[test]
fn spans_that_end_at_a_boundary() {
    for boundary in [8, 64, 1024, 4096, 8192] {
        for span in boundary - 1..=boundary + 1 {
            check(&[0, span], &[3]);
            check(&[0, 1, span], &[0, 7, span]);
        }
    }
}

#[test]
fn large_sets_whose_tiles_never_fill() {
    // No odd number is a sum, so the bitsets run out of budget and the FFT takes over.
    let evens: Vec<u32> = (0..600_000).map(|index| 2 * index).collect();
    let sums = sumset(&evens, &evens, None, true).unwrap();
    assert!(sums.iter().map(|sum| sum.0).eq((0..2 * evens.len() as u32 - 1).map(|index| 2 * index)));
    assert!(sums.iter().all(|&(sum, x)| x % 2 == 0 && x <= sum && x.max(sum - x) < 1_200_000));
}
