//! Random sets for the unit tests of the sumset methods, and the expected sumsets, which come from adding every pair.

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

/// The sumset as a bitset, where bit 0 stands for the least sum.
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
