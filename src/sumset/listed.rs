//! One sumset by itself, as a list.

use super::choice::{Method, Sumset};
use super::sums::{Bounds, Sums, ones};
use super::target::{Operand, Target};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;

const EVERY_SUM: Bounds = Bounds { least: 0, most: u32::MAX };

pub(crate) struct ListedSumset<'m> {
    sumset: Sumset<'m>,
    sums: Sums<'m>,
}

impl<'m> ListedSumset<'m> {
    pub fn new(heap: Heap<'m>, forced: Option<Method>, with_addends: bool) -> Self {
        Self { sumset: Sumset::new(heap, forced, with_addends), sums: Sums::new(heap) }
    }

    /// Each sum once. If addends were asked for, with its index in `left` and its index in `right`.
    pub fn of<'s>(
        &'s mut self,
        left: &[u32],
        right: &[u32],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<impl Iterator<Item = (u32, Option<[usize; 2]>)> + use<'s, 'm>> {
        self.sums.clear(tracker)?;
        let (operands, first_right) = ([Operand::new(left, 0), Operand::new(right, left.len())], left.len());
        self.sumset.add(operands, &mut Target { sums: &mut self.sums, within: None, wanted: EVERY_SUM }, tracker)?;
        let words =
            self.sums.tiles_within(EVERY_SUM, u64::MAX).flat_map(|(first, tile)| (first..).step_by(64).zip(tile));
        let sums = words.flat_map(|(first, word)| ones(word).map(move |bit| first + bit));
        let addends = self.sumset.addends();
        Ok(sums.map(move |sum| {
            let indices = |&[one, other]: &[u32; 2]| [one.min(other) as usize, one.max(other) as usize - first_right];
            (sum, addends.get(sum as usize).map(indices))
        }))
    }
}
