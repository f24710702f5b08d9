//! Adds two sets in which nearly all members are a multiple of one step apart, such as multiples of 4 with a few odd
//! numbers among them.
//!
//! A single exception leaves the sets without a common step (`common_step.rs`). Their sums also have so many gaps that
//! shifted bitsets never finish early. So the exceptions are set aside and added pair by pair, and the other members
//! are divided by their step. This method gives no addends.

use super::few_sums::{FewSums, cost_without_transform};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::sumset::common_step::greatest_common_divisor;
use crate::sumset::dense::Dense;
use crate::sumset::target::{Operand, Target};
use crate::sumset::{cost, pairs};

/// The step is guessed from this many consecutive members of each set.
const SAMPLE_LENGTH: usize = 8;

/// Samples are taken at this many places, in case a sample contains an exception.
const SAMPLE_COUNT: usize = 3;

/// Working memory for the two sets, each split into the members that keep the step and the exceptions.
pub(super) struct UsualStep<'m> {
    regular: [Buffer<'m, u32>; 2],
    exceptions: [Buffer<'m, u32>; 2],
}

impl<'m> UsualStep<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { regular: [(); 2].map(|()| Buffer::new(heap)), exceptions: [(); 2].map(|()| Buffer::new(heap)) }
    }

    /// Adds the sums to `target` and returns true, if the sets have such a step and few enough exceptions to save time.
    /// Otherwise it adds nothing. The target's tiles must be in use already.
    #[inline]
    pub fn try_add(
        &mut self,
        operands: [Operand<'_>; 2],
        few_sums: &mut FewSums<'_>,
        dense: &mut Dense<'_>,
        target: &mut Target<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let usual_cost = cost_without_transform(operands);
        if usual_cost < cost::QUICKEST_SPARSE {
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
        let usual_cost = usual_cost.min(dense.transform.cost(operands[0].set(), operands[1].set()));
        if 2 * pair_count * cost::PAIR > usual_cost
            || !few_sums.try_common_step(regular, dense, target, &mut [], tracker)?
        {
            return Ok(false);
        }
        by_pairs.into_iter().try_for_each(|sets| pairs::add(sets, target.sums, &mut [], tracker))?;
        Ok(true)
    }
}

/// A step above 1, and for each of the two sets the remainder that most of its members seem to have by that step.
struct StepGuess {
    step: u32,
    remainders: [u32; 2],
}

/// Takes the common step of a few samples, and returns the largest. A wrong guess costs time but changes no sum.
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
