//! Speeds up the computation of a sumset by scaling down its two input sets. Take the gaps between neighbouring members
//! within each set. The *common step* is the greatest common divisor of all those gaps, from both sets.
//!
//! The gap between any two sums in the sumset is also a multiple of the common step. So before the sumset is computed,
//! each set can be shifted to start at 0, and each member then divided by the step. The range of the sums shrinks by
//! the same factor. For example, {1, 11, 31} and {5, 25} have the step 10, and become {0, 1, 3} and {0, 2}.

use super::cost;
use super::set::Set;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The sets are divided only if the estimated time for dividing them is at most 1 / `TIME_SHARE` of the estimated time
/// for computing the sumset of the undivided sets.
const TIME_SHARE: u64 = 4;

/// Working memory for two sets that have been divided by their common step.
pub(super) struct DividedSets<'m> {
    /// For each member of each set, its distance from the lowest member of that set, divided by `step`.
    pub members: [Buffer<'m, u32>; 2],
    step: u32,
    lowest_sum: u32,
}

impl<'m> DividedSets<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { members: [Buffer::new(heap), Buffer::new(heap)], step: 1, lowest_sum: 0 }
    }

    /// If the sets have a common step above 1 and are worth dividing, puts the divided sets in `members` and returns
    /// true. Otherwise returns false. `undivided_cost` is the estimated time for computing the sumset of the undivided
    /// sets. If that time is short, the sets are not worth dividing.
    pub fn divide(
        &mut self,
        sets: [Set<'_>; 2],
        undivided_cost: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let member_count = (sets[0].members.len() + sets[1].members.len()) as u64;
        if undivided_cost < cost::QUICKEST_TRANSFORM.max(TIME_SHARE * member_count * cost::DIVIDED_MEMBER) {
            return Ok(false);
        }
        let mut step = 0;
        for neighbours in sets.iter().flat_map(|set| set.members.windows(2)) {
            tracker.tick(1)?;
            step = greatest_common_divisor(neighbours[1] - neighbours[0], step);
            if step == 1 {
                return Ok(false);
            }
        }
        debug_assert!(step > 1, "two sets of one member each are never worth dividing");
        for (set, divided) in sets.iter().zip(&mut self.members) {
            divided.clear();
            for batch in tracker.batches(0..set.members.len()) {
                divided.extend(set.members[batch?].iter().map(|member| (member - set.lowest) / step))?;
            }
        }
        (self.step, self.lowest_sum) = (step, sets[0].lowest + sets[1].lowest);
        Ok(true)
    }

    /// Converts a number in the sumset of the divided sets to the matching number in the sumset of the original sets.
    pub fn original_sum(&self, divided_sum: u32) -> u32 {
        self.lowest_sum + self.step * divided_sum
    }
}

pub(super) fn greatest_common_divisor(mut one: u32, mut other: u32) -> u32 {
    while other != 0 {
        (one, other) = (other, one % other);
    }
    one
}
