//! Each sumset method against all pairs, across the edges of words, tiles and blocks.

use palintree::internals::{Method, sumset};

use test_support::random::Random;

const METHODS: [Option<Method>; 6] = [
    None,
    Some(Method::Pairs),
    Some(Method::Bitset),
    Some(Method::PortableBitset),
    Some(Method::Fft),
    Some(Method::Ntt),
];

fn check(left: &[u32], right: &[u32]) {
    let mut expected: Vec<u32> = left.iter().flat_map(|x| right.iter().map(move |y| x + y)).collect();
    expected.sort_unstable();
    expected.dedup();
    let by_pairs = sumset(left, right, Some(Method::Pairs), true).unwrap();
    for method in METHODS {
        for witnesses in [false, true] {
            let sums = sumset(left, right, method, witnesses).unwrap();
            assert!(sums.iter().map(|sum| sum.0).eq(expected.iter().copied()), "{method:?} of {left:?} and {right:?}");
            let is_real =
                |&(sum, x): &(u32, u32)| left.binary_search(&x).is_ok() && right.binary_search(&(sum - x)).is_ok();
            assert!(!witnesses || sums.iter().all(is_real), "witnesses by {method:?} of {left:?} and {right:?}");
            // The method depends on the processor, and results must not.
            assert!(!witnesses || sums == by_pairs, "other witnesses by {method:?} of {left:?} and {right:?}");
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

#[test]
fn spans_that_end_at_a_boundary() {
    for boundary in [8, 64, 1024, 4096, 8192] {
        for span in boundary - 1..=boundary + 1 {
            check(&[0, span], &[3]);
            check(&[0, 1, span], &[0, 5, span]);
        }
    }
}

#[test]
fn large_sets_whose_tiles_never_fill() {
    // No odd number is a sum, so the bitsets run out of budget and a transform takes over.
    let evens: Vec<u32> = (0..600_000).map(|index| 2 * index).collect();
    let sums = sumset(&evens, &evens, None, true).unwrap();
    assert!(sums.iter().map(|sum| sum.0).eq((0..2 * evens.len() as u32 - 1).map(|index| 2 * index)));
    assert!(sums.iter().all(|&(sum, x)| x % 2 == 0 && x <= sum && x.max(sum - x) < 1_200_000));
}

/// Only the last member makes the odd sums, so shifts alone would pass all the others in every tile.
#[test]
fn rare_addends_are_found_by_halving() {
    let evens: Vec<u32> = (0..600_000).map(|index| 2 * index).collect();
    let listed: Vec<u32> = (0..300_000).map(|index| 4 * index).chain([1_199_997]).collect();
    let sums = sumset(&listed, &evens, None, true).unwrap();
    let expected = (0..2_399_996).filter(|&sum| sum % 2 == 0 || sum >= 1_199_997);
    let least_addend =
        |sum: u32| if sum % 2 == 1 { 1_199_997 } else { sum.saturating_sub(1_199_998).next_multiple_of(4) };
    assert!(sums.into_iter().eq(expected.map(|sum| (sum, least_addend(sum)))));
}
