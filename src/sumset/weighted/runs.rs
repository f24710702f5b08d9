//! Computes the weighted sumset of two sets of numbers, called near and far, in which each member has a weight. A
//! weighted sumset gives each sum a *total*: for each pair of a near and a far member with that sum, it multiplies the
//! two weights, and it adds up those products. A pair is left out if its near member is less than its far member (the
//! parent module says why). A *run* is a range of consecutive numbers that are all members of one set and have equal
//! weights. The method in this file is fast if one of the two sets has few runs.
//!
//! Pairing a run with one member of the other set adds the same amount to the totals of a whole range of sums. So the
//! method records only two changes: plus that amount at the start of the range, and minus that amount just after its
//! end. When all changes are recorded, one pass adds up the changes in ascending order of sum, and the running result
//! is the total of each sum.

use super::Totals;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::sumset::cost;
use crate::sumset::set::WeightedSet;

/// The members from `first` to `last`, both included, which all have the same weight.
#[derive(Clone, Copy)]
struct Run {
    first: u32,
    last: u32,
    weight: u32,
}

/// Working memory for the method of runs.
pub(super) struct Runs<'m> {
    /// The runs of the near set and of the far set.
    runs: [Buffer<'m, Run>; 2],
    /// Item i is the total of the sum `least_sum + i` minus the total of the sum `least_sum + i - 1`, modulo 2^64.
    /// `least_sum` is the sum of the smallest members of the two sets.
    changes: Buffer<'m, u64>,
}

impl<'m> Runs<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { runs: [Buffer::new(heap), Buffer::new(heap)], changes: Buffer::new(heap) }
    }

    /// For each `s` in `near` and `t` in `far` with `s >= t`, adds the product of their weights to the total of `s + t`
    /// in `totals`. Then returns true. If the estimated time, in tenths of a nanosecond, exceeds `budget`, adds nothing
    /// and returns false. Neither set may be empty.
    pub fn try_add(
        &mut self,
        [near, far]: [WeightedSet<'_>; 2],
        budget: u64,
        totals: &mut Totals<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let least_sum = near.members[0] + far.members[0];
        let greatest_sum = near.members[near.members.len() - 1] + far.members[far.members.len() - 1];
        let sum_count = (greatest_sum - least_sum) as usize + 1;
        let Some(budget) = budget.checked_sub(sum_count as u64 * cost::PAIR) else { return Ok(false) };
        for (set, runs) in [near, far].into_iter().zip(&mut self.runs) {
            find_runs(set, runs, tracker)?;
        }
        let [near_runs, far_runs] = &self.runs;
        let ranges_by_near_runs = near_runs.len() as u64 * far.members.len() as u64;
        let ranges_by_far_runs = far_runs.len() as u64 * near.members.len() as u64;
        if ranges_by_near_runs.min(ranges_by_far_runs) * 2 * cost::PAIR > budget {
            return Ok(false);
        }

        self.changes.refill_cancellable(sum_count + 1, 0, tracker)?;
        let mut add_range = |member: u32, weight: u32, run: Run| {
            if run.first <= run.last {
                let amount = u64::from(weight) * u64::from(run.weight);
                let [start, end] = [run.first, run.last + 1].map(|partner| (member + partner - least_sum) as usize);
                self.changes[start] = self.changes[start].wrapping_add(amount);
                self.changes[end] = self.changes[end].wrapping_sub(amount);
            }
        };
        if ranges_by_near_runs <= ranges_by_far_runs {
            for (member, weight) in far.iter() {
                tracker.tick(near_runs.len())?;
                near_runs
                    .iter()
                    .for_each(|&run| add_range(member, weight, Run { first: run.first.max(member), ..run }));
            }
        } else {
            for (member, weight) in near.iter() {
                tracker.tick(far_runs.len())?;
                far_runs.iter().for_each(|&run| add_range(member, weight, Run { last: run.last.min(member), ..run }));
            }
        }
        let mut total = 0u64;
        for batch in tracker.batches(0..sum_count) {
            for index in batch? {
                total = total.wrapping_add(self.changes[index]);
                totals.add(least_sum + index as u32, total);
            }
        }
        Ok(true)
    }
}

fn find_runs(set: WeightedSet<'_>, runs: &mut Buffer<'_, Run>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
    runs.clear();
    for (member, weight) in set.iter() {
        tracker.tick(1)?;
        match runs.last_mut() {
            Some(run) if run.last + 1 == member && run.weight == weight => run.last = member,
            _ => runs.push(Run { first: member, last: member, weight })?,
        }
    }
    Ok(())
}
