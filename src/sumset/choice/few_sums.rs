//! Tries two methods that suit a sumset with few distinct sums. The sumset of two sets of numbers holds the sum of
//! every pair that takes one member from each set. "Few" means far fewer than there are pairs, and also far fewer than
//! there are numbers between the least and the greatest sum.
//!
//! One method divides the sets by their *common step*, which is the greatest common divisor of all the gaps between
//! neighbouring members, taken over both sets (`common_step.rs`). The other is the sparse convolution (`sparse.rs`),
//! whose time depends on the number of sums.
//!
//! The terms *tile* and *sumset* are defined in `docs/glossary.md`.

use super::Method;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::sumset::common_step::DividedSets;
use crate::sumset::dense::Dense;
use crate::sumset::sparse::{Sparse, SparseOperand};
use crate::sumset::sums::{Bounds, Sums};
use crate::sumset::target::{Addends, Operand, Target};
use crate::sumset::transform::Ntt;
use crate::sumset::vectors::Vectors;
use crate::sumset::{bitset, cost};

/// Working memory for the sparse convolution and for dividing by the common step.
pub(super) struct FewSums<'m> {
    sparse: Sparse<'m>,
    divided: DividedSets<'m>,
    divided_sums: Sums<'m>,
    divided_addends: Buffer<'m, Addends>,
}

/// The estimated time to find the sumset by computing the sum of every pair, or by ORing shifted copies of a bitset
/// (`bitset.rs`), whichever is quicker. The estimate ignores the methods that use a transform.
pub(super) fn cost_without_transform([iterated, shifted]: [Operand<'_>; 2]) -> u64 {
    (iterated.pairs_with(shifted) * cost::PAIR).min(bitset::cost(iterated, shifted))
}

impl<'m> FewSums<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        Self {
            sparse: Sparse::new(heap, vectors),
            divided: DividedSets::new(heap),
            divided_sums: Sums::new(heap),
            divided_addends: Buffer::new(heap),
        }
    }

    /// Adds the sums to `sums` and returns true, if the sparse convolution turns out to be the quickest method.
    ///
    /// `sums` is a bitset that is divided into tiles (blocks of 1,024 bits), and its tiles are later read in the order
    /// in which they were first marked as in use. The sparse convolution marks only the tiles that hold a sum, whereas
    /// the other methods usually mark every tile from the least sum to the greatest. So the choice of method can change
    /// the order of the results, and that order must not depend on the processor. The choice is made by a budget: the
    /// sparse convolution gives up if it would exceed the estimated time of the other methods. That estimate must
    /// therefore be the same on every processor.
    #[inline]
    pub fn try_sparse(
        &mut self,
        operands: [Operand<'_>; 2],
        forced: Option<Method>,
        sums: &mut Sums<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let budget = match forced {
            None if cost_without_transform(operands) < cost::QUICKEST_SPARSE => return Ok(false),
            None => self.cost_of_other_methods(operands, tracker)?,
            Some(Method::Sparse) => u64::MAX,
            Some(_) => return Ok(false),
        };
        let operands = operands.map(|operand| SparseOperand { set: operand.set(), weights: None });
        let Some(found) = self.sparse.convolve(operands, budget, tracker)? else { return Ok(false) };
        for (sum, _) in found {
            tracker.tick(1)?;
            sums.insert(sum)?;
        }
        Ok(true)
    }

    fn cost_of_other_methods(
        &mut self,
        operands: [Operand<'_>; 2],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u64> {
        let least_cost =
            |sets: [Operand<'_>; 2]| cost_without_transform(sets).min(Ntt::nominal_cost(sets[0].set(), sets[1].set()));
        let undivided_cost = least_cost(operands);
        if !self.divided.divide(operands.map(Operand::set), undivided_cost, tracker)? {
            return Ok(undivided_cost);
        }
        let tiles = operands[0].bounds_of_sums(operands[1]).tiles().len() as u64;
        let divided_cost = least_cost(self.divided.members.each_ref().map(|members| Operand::new(members, 0)));
        Ok(undivided_cost.min(divided_cost + tiles * cost::USED_TILE))
    }

    /// Adds the sums to `target` and returns true, if the sets have a common step and dividing by it saves time. The
    /// tiles of `target.sums` that the sums fall in must be marked as in use already. The addends of each new sum are
    /// written to `addends[sum]`, unless `addends` is empty.
    #[inline]
    pub fn try_common_step(
        &mut self,
        operands: [Operand<'_>; 2],
        dense: &mut Dense<'_>,
        target: &mut Target<'_, '_>,
        addends: &mut [Addends],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<bool> {
        let undivided_cost = cost_without_transform(operands);
        if !self.divided.divide(operands.map(Operand::set), undivided_cost, tracker)? {
            return Ok(false);
        }
        let divided = [0, 1].map(|side| Operand::new(&self.divided.members[side], operands[side].first_index as usize));
        let span = divided[0].bounds_of_sums(divided[1]);
        // Each sum of the divided sets must later be converted to a sum of the original sets and inserted into
        // `target`, which takes about twice as long as computing and recording the sum of one pair.
        let moving_cost = u64::from(span.most) * 2 * cost::PAIR;
        let Some(method) = dense.method_quicker_than_pairs(divided).filter(|_| moving_cost < undivided_cost) else {
            return Ok(false);
        };

        let sums = &mut self.divided_sums;
        sums.clear(tracker)?;
        sums.make_room(span.most, tracker)?;
        span.tiles().try_for_each(|index| sums.use_tile(index))?;
        let addend_count = if addends.is_empty() { 0 } else { span.most as usize + 1 };
        self.divided_addends.pad_to_cancellable(addend_count, [0; 2], tracker)?;
        let mut divided_target = Target { sums, within: None, wanted: Bounds::EVERY_NUMBER };
        dense.add(divided, method, &mut divided_target, &mut self.divided_addends, tracker)?;

        for divided_sum in self.divided_sums.iter() {
            tracker.tick(1)?;
            let sum = self.divided.original_sum(divided_sum);
            if !addends.is_empty() && !target.sums.contains(sum) {
                addends[sum as usize] = self.divided_addends[divided_sum as usize];
            }
            target.sums.insert(sum)?;
        }
        Ok(true)
    }
}
