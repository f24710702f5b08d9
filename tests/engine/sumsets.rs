//! Compares each sumset method with simply adding all pairs. The ranges of the sets cross the boundaries of 64-bit
//! words, of the 1,024-bit tiles of a bitset, and of the blocks of the FFT.

use palintree::internals::{Method, sumset, weighted_sumset};

use test_support::random::Random;

const METHODS: [Option<Method>; 7] = [
    None,
    Some(Method::Pairs),
    Some(Method::Bitset),
    Some(Method::PortableBitset),
    Some(Method::Fft),
    Some(Method::Ntt),
    Some(Method::Sparse),
];

fn check(left: &[u32], right: &[u32]) {
    let mut expected: Vec<u32> = left.iter().flat_map(|x| right.iter().map(move |y| x + y)).collect();
    expected.sort_unstable();
    expected.dedup();
    let by_pairs = sumset(left, right, Some(Method::Pairs), true).unwrap();
    for method in METHODS {
        for addends in [false, true] {
            let sums = sumset(left, right, method, addends).unwrap();
            assert!(sums.iter().map(|sum| sum.0).eq(expected.iter().copied()), "{method:?} of {left:?} and {right:?}");
            let is_real =
                |&(sum, x): &(u32, u32)| left.binary_search(&x).is_ok() && right.binary_search(&(sum - x)).is_ok();
            assert!(!addends || sums.iter().all(is_real), "addends by {method:?} of {left:?} and {right:?}");
            // Which method is chosen depends on the processor, so every method must give the same addends.
            assert!(!addends || sums == by_pairs, "other addends by {method:?} of {left:?} and {right:?}");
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
    // The distances between members have no common divisor, and no sum equals 3 modulo 4. So no tile of the result ever
    // has all its bits set, and the method of shifted bitsets cannot finish early. That method exceeds its budget, and
    // a convolution by a Fourier transform takes over.
    let set: Vec<u32> = (0..1_200_000).filter(|number| number % 4 < 2).collect();
    let sums = sumset(&set, &set, None, true).unwrap();
    assert!(sums.iter().map(|sum| sum.0).eq((0..2 * 1_199_997 + 1).filter(|sum| sum % 4 < 3)));
    assert!(sums.iter().all(|&(sum, x)| [x, sum - x].iter().all(|addend| addend % 4 < 2 && *addend < 1_200_000)));
}

/// Every odd sum needs the last member of `smaller`. Shifted bitsets alone would therefore try all the earlier members
/// in every tile before they found the addends of those sums. The search avoids that by splitting `smaller` into halves
/// (see `src/sumset/dense.rs`).
#[test]
fn rare_addends_are_found_by_halving() {
    let evens: Vec<u32> = (0..600_000).map(|index| 2 * index).collect();
    let smaller: Vec<u32> = (0..300_000).map(|index| 4 * index).chain([1_199_997]).collect();
    let sums = sumset(&smaller, &evens, None, true).unwrap();
    let expected = (0..2_399_996).filter(|&sum| sum % 2 == 0 || sum >= 1_199_997);
    let least_addend =
        |sum: u32| if sum % 2 == 1 { 1_199_997 } else { sum.saturating_sub(1_199_998).next_multiple_of(4) };
    assert!(sums.into_iter().eq(expected.map(|sum| (sum, least_addend(sum)))));
}

/// The numbers `lowest + i·steps[0] + j·steps[1]` for `i` and `j` below `side`, of which about one in five is left out.
fn grid(lowest: u32, steps: [u32; 2], side: u32, random: &mut Random) -> Vec<u32> {
    let all = (0..side * side).map(|index| lowest + index % side * steps[0] + index / side * steps[1]);
    let mut members: Vec<u32> = all.filter(|_| random.below(5) > 0).collect();
    members.sort_unstable();
    members.dedup();
    members
}

#[test]
fn sets_with_many_pairs_and_few_sums() {
    let random = &mut Random::new(2);
    // In the first three cases, the two steps have a common divisor. In the other cases the steps are coprime, but the
    // sets still have few sums.
    for steps in [[2, 60], [7, 7 * 50], [64, 64 * 19], [31, 1_009], [127, 128], [256, 8_193]] {
        check(&grid(5, steps, 17, random), &grid(1_000, steps, 19, random));
    }
}

/// These sets are large enough for the sparse convolution to be chosen without being forced.
#[test]
fn a_large_sparse_sumset_has_every_sum_and_no_other() {
    let full_grid = |side: u32| -> Vec<u32> {
        (0..side).flat_map(|row| (0..side).map(move |column| row * 700_001 + column * 1_999)).collect()
    };
    let sums = sumset(&full_grid(150), &full_grid(150), None, false).unwrap();
    assert!(sums.iter().map(|sum| sum.0).eq(full_grid(299)));
}

/// Compares each method of `weighted_sumset` with a loop over all pairs. Each set is given as `[members, weights]`.
fn check_weighted(sets: [[&[u32]; 2]; 2]) {
    let [near, far] = sets.map(|[members, weights]| members.iter().zip(weights));
    let greatest: u32 = sets.iter().filter_map(|[members, _]| members.last()).sum();
    for wanted in [0..=greatest, greatest / 3..=greatest / 2, greatest / 2..=greatest / 2] {
        let mut expected = vec![0; *wanted.end() as usize + 1];
        for (x, &x_weight) in near.clone() {
            for (y, &y_weight) in far.clone().filter(|&(y, _)| x >= y && wanted.contains(&(x + y))) {
                expected[(x + y) as usize] += u64::from(x_weight) * u64::from(y_weight);
            }
        }
        for method in [None, Some(Method::Pairs), Some(Method::Bitset), Some(Method::Ntt), Some(Method::Sparse)] {
            let totals = weighted_sumset(sets, wanted.clone(), method).unwrap();
            assert!(totals == expected, "{method:?} within {wanted:?} of {sets:?}");
        }
    }
}

#[test]
fn weighted_sets_agree_with_all_pairs() {
    let random = &mut Random::new(3);
    for _ in 0..60 {
        let steps = random.pick(&[[1, 9], [1, 30], [6, 120], [31, 257]]);
        let sets = [(); 2].map(|()| {
            let members = grid(random.below(300) as u32, steps, random.pick(&[0, 1, 2, 5, 14]), random);
            // With the largest choice, the weights add up to nearly 10^9, the maximum size of a tree.
            let heaviest = random.pick(&[1, 50, 1_000_000_000 / members.len().max(1)]);
            let weights: Vec<u32> =
                members.iter().map(|_| (heaviest - random.below(heaviest.min(40))) as u32).collect();
            [members, weights]
        });
        check_weighted(sets.each_ref().map(|[members, weights]| [&members[..], &weights[..]]));
    }
}

#[test]
fn totals_far_above_the_prime_of_the_transform_are_exact() {
    let (members, weights): (Vec<u32>, Vec<u32>) = (0..1000).map(|member| (member, 1_000_000)).unzip();
    let totals = weighted_sumset([[&members, &weights]; 2], 0..=1998, Some(Method::Ntt)).unwrap();
    let ordered_pairs = |sum: u64| (1000 - sum.abs_diff(999)).div_ceil(2);
    assert!(totals.into_iter().eq((0..1999).map(|sum| ordered_pairs(sum) * 1_000_000_000_000)));
}

#[test]
fn sets_with_a_common_step_except_for_a_few_members() {
    let random = &mut Random::new(4);
    for (step, exceptions) in [(4, [1, 0]), (4, [0, 9]), (6, [5, 5]), (50, [20, 3]), (3, [900, 900])] {
        let [left, right] = [0, 1].map(|side| {
            let mut members: Vec<u32> = (0..1200).map(|_| (side + step * random.below(60_000 / step)) as u32).collect();
            members.extend((0..exceptions[side]).map(|_| random.below(60_000) as u32));
            members.sort_unstable();
            members.dedup();
            members
        });
        let by_pairs = sumset(&left, &right, Some(Method::Pairs), false).unwrap();
        assert!(sumset(&left, &right, None, false).unwrap() == by_pairs, "{step}, {exceptions:?}");
    }
}
