//! Computes the sumset of two sets of numbers, which is the set of all x + y with x from one set and y from the other,
//! and gives the sums through an iterator. Tests use this module, and so does `src/engine/paper`, which implements the
//! algorithms of the paper that the README cites.

use super::choice::{Method, SumsetFinder};
use super::sums::{Bounds, Sums};
use super::target::{Operand, Target};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

/// Computes sumsets one after another, and reuses its buffers from one to the next.
pub(crate) struct SumsetLister<'m> {
    sumset: SumsetFinder<'m>,
    sums: Sums<'m>,
}

impl<'m> SumsetLister<'m> {
    pub fn new(heap: Heap<'m>, forced: Option<Method>, with_addends: bool) -> Self {
        Self { sumset: SumsetFinder::new(heap, forced, with_addends), sums: Sums::new(heap) }
    }

    /// Gives the sums of a number in `left` and a number in `right`, without repeating any sum. If `new` was called
    /// with `with_addends`, each sum comes with indices `[i, j]` such that it equals `left[i] + right[j]`.
    pub fn of<'s>(
        &'s mut self,
        left: &[u32],
        right: &[u32],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<impl Iterator<Item = (u32, Option<[usize; 2]>)> + use<'s, 'm>> {
        self.sums.clear(tracker)?;
        let (operands, first_right) = ([Operand::new(left, 0), Operand::new(right, left.len())], left.len());
        self.sumset.add(
            operands,
            &mut Target { sums: &mut self.sums, within: None, wanted: Bounds::EVERY_NUMBER },
            tracker,
        )?;
        let addends = self.sumset.addends();
        Ok(self.sums.iter().map(move |sum| {
            let indices = |&[one, other]: &[u32; 2]| [one.min(other) as usize, one.max(other) as usize - first_right];
            (sum, addends.get(sum as usize).map(indices))
        }))
    }
}
