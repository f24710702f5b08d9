//! Helpers for the unit tests of the algorithms that compute sumsets. One makes random sets as input. The other
//! computes the expected sumset of two sets, by adding each number of one set to each number of the other.

use std::vec;
use std::vec::Vec;

/// Returns a sorted set that contains `lowest`, `lowest + span`, and up to `members` pseudo-random numbers between
/// those two. The same arguments give the same set.
pub(super) fn random_set(lowest: u32, span: u32, members: u32) -> Vec<u32> {
    let mut state = u64::from(lowest) << 32 | u64::from(span);
    let mut set = vec![lowest, lowest + span];
    set.extend((0..members).map(|_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        lowest + (state >> 32) as u32 % (span + 1)
    }));
    set.sort_unstable();
    set.dedup();
    set
}

/// Returns the sumset of two sorted, non-empty sets as a bitset. Bit `i` stands for the sum `one[0] + other[0] + i`.
pub(super) fn by_pairs(one: &[u32], other: &[u32]) -> Vec<u64> {
    let sum = |x: &u32, y: &u32| (x - one[0] + (y - other[0])) as usize;
    let mut bits = vec![0; sum(one.last().unwrap(), other.last().unwrap()) / 64 + 1];
    for x in one {
        for y in other {
            bits[sum(x, y) / 64] |= 1 << (sum(x, y) % 64);
        }
    }
    bits
}
