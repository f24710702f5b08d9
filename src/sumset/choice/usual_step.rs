//! Computes the sumset of two sets that have a *usual step*: a number above 1 such that, within each set, nearly all
//! members leave the same remainder when divided by it. The members that leave another remainder are the *exceptions*.
//! For example, sets of multiples of 4 with a few odd numbers among them have the usual step 4.
//!
//! Two other methods do badly on such sets. The method in `common_step.rs` narrows the range of each set by dividing
//! its members by the step, but a single exception prevents that. The method in `bitset.rs`, which ORs shifted copies
//! of a bitset, can stop early if every number in a range turns out to be a sum, but here many numbers are not sums. So
//! this module computes the sums that involve an exception one pair of members at a time, and uses `common_step.rs` for
//! the sets without their exceptions. The result does not say which two members make each sum.

use super::few_sums::{FewSums, cost_without_transform};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::sumset::common_step::greatest_common_divisor;
use crate::sumset::dense::Dense;
use crate::sumset::target::{Operand, Target};
use crate::sumset::{cost, pairs};

/// The step is guessed from *samples*. A sample is this many consecutive members of one set.
const SAMPLE_LENGTH: usize = 8;

/// Samples are taken at this many places in each set, in case a sample contains an exception.
const SAMPLE_COUNT: usize = 3;

/// Working memory for the two sets, each split into its exceptions and its other members, which are called regular.
pub(super) struct UsualStep<'m> {
    regular: [Buffer<'m, u32>; 2],
    exceptions: [Buffer<'m, u32>; 2],
}

impl<'m> UsualStep<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { regular: [(); 2].map(|()| Buffer::new(heap)), exceptions: [(); 2].map(|()| Buffer::new(heap)) }
    }

    /// Records the sums in `target` and returns true, if the sets have a usual step and so few exceptions that this
    /// method saves time. Otherwise records nothing and returns false. The caller must already have called `use_tile`
    /// on `target.sums` for every tile from the least sum to the greatest.
    #[inline]
    pub fn try_add(
        &mut self,
        operands: [Operand<'_>; 2],
        few_sums: &mut FewSums<'_>,
        dense: &mut Dense<'_>,
        target: &mut Target<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let cost_to_beat = cost_without_transform(operands);
        if cost_to_beat < cost::QUICKEST_SPARSE {
            return Ok(false);
        }
        let Some(guess) = guess_step(operands) else { return Ok(false) };
        for (side, operand) in operands.iter().enumerate() {
            self.regular[side].clear();
            self.exceptions[side].clear();
            for &member in operand.members {
                tracker.tick(1)?;
                let is_regular = member % guess.step == guess.remainders[side];
                (if is_regular { &mut self.regular[side] } else { &mut self.exceptions[side] }).push(member)?;
            }
        }
        let [regular, exceptions] =
            [&self.regular, &self.exceptions].map(|sets| sets.each_ref().map(|members| Operand::new(members, 0)));
        let by_pairs = [[exceptions[0], operands[1]], [exceptions[1], regular[0]]];
        let pair_count: u64 = by_pairs.iter().map(|[one, other]| one.pairs_with(*other)).sum();
        let cost_to_beat = cost_to_beat.min(dense.transform.cost(operands[0].set(), operands[1].set()));
        if 2 * pair_count * cost::PAIR > cost_to_beat
            || !few_sums.try_common_step(regular, dense, target, &mut [], tracker)?
        {
            return Ok(false);
        }
        by_pairs.into_iter().try_for_each(|sets| pairs::add(sets, target.sums, &mut [], tracker))?;
        Ok(true)
    }
}

/// A step above 1, and for each of the two sets the remainder that most of its members seem to leave when divided by
/// that step.
struct StepGuess {
    step: u32,
    remainders: [u32; 2],
}

/// At each of `SAMPLE_COUNT` places, takes a sample from each set, and computes the greatest common divisor of the gaps
/// between neighbouring members in those two samples. The guessed step is the largest of these divisors, if it is above
/// 1. A wrong guess costs time but changes no sum.
fn guess_step(operands: [Operand<'_>; 2]) -> Option<StepGuess> {
    let guess_at = |place: usize| {
        let [one, other] = operands.map(|Operand { members, .. }| {
            members[members.len() / (SAMPLE_COUNT + 1) * place..].first_chunk::<SAMPLE_LENGTH>()
        });
        let samples = [one?, other?];
        let gaps = samples.iter().flat_map(|sample| sample.windows(2)).map(|pair| pair[1] - pair[0]);
        let step = gaps.fold(0, greatest_common_divisor);
        (step > 1).then(|| StepGuess { step, remainders: samples.map(|sample| sample[0] % step) })
    };
    (1..=SAMPLE_COUNT).filter_map(guess_at).max_by_key(|guess| guess.step)
}
