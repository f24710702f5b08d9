//! Sumsets of sets with too many pairs: shifts while they make headway, and then a transform.
//!
//! A transform tells which numbers are sums, but not of what. Shifts that stop once those are all covered
//! mostly find the addends at once. Where they do not, one set is halved, and a further transform tells which
//! half to search for each sum. For sets of m members in a range of r, that takes O(r √(m log r)) in all.

use super::bitset::{self, Missing, Shifts, Sifted};
use super::sums::Bounds;
use super::target::{Addends, Operand, Target};
use super::tile::{TILE_BITS, Tile};
use super::transform::Transform;
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Dense sets mostly fill their tiles long before the estimate says, so shifts get this part of a transform's time.
const TRIAL_SHARE: u64 = 4;

/// Halving takes one transform, and may well lead to more.
const TRANSFORMS_TO_HALVE: u64 = 3;

#[derive(Clone, Copy)]
pub(super) enum Plan {
    Shifts,
    /// Shifts first, and the transform if they are too slow.
    Trial,
    Transform,
}

pub(super) struct Dense<'m> {
    shifts: Shifts<'m>,
    pub transform: Transform<'m>,
    /// A stack of sets of numbers to look for, each with a tile for every one in `tiles`.
    missing: Buffer<'m, Tile>,
    tiles: core::ops::Range<usize>,
    /// The result of the latest transform.
    convolved: Buffer<'m, u64>,
}

impl<'m> Dense<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        let (shifts, transform) = (Shifts::new(heap, vectors), Transform::new(heap, vectors));
        Self { shifts, transform, missing: Buffer::new(heap), tiles: 0..0, convolved: Buffer::new(heap) }
    }

    /// Adds the sums within `bounds`, whose tiles must be in use.
    pub fn add(
        &mut self,
        (operands @ [listed, other], bounds): ([Operand<'_>; 2], Bounds),
        plan: Plan,
        (target, addends): (&mut Target<'_, '_>, &mut [Addends]),
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.tiles = bounds.tiles();
        self.missing.clear();
        self.missing.extend(bounds.tiles().map(|index| target.missing(index, bounds)))?;
        self.shifts.load(other, !addends.is_empty(), tracker)?;
        let sums = &mut *target.sums.tiles;
        let budget = match plan {
            Plan::Shifts => Some(u64::MAX),
            Plan::Trial => Some(self.transform.cost(listed.set(), other.set()) / TRIAL_SHARE),
            Plan::Transform => None,
        };
        if let Some(budget) = budget
            && self.sift(listed, (sums, addends), budget, tracker)? == Sifted::Wholly
        {
            return Ok(());
        }
        self.keep_sums(operands, tracker)?;
        if !addends.is_empty() {
            return self.find_addends(operands, (sums, addends), tracker);
        }
        let found = self.missing.as_flattened();
        sums[self.tiles.clone()].as_flattened_mut().iter_mut().zip(found).for_each(|(sum, found)| *sum |= found);
        Ok(())
    }

    /// Every number in the top missing set is a sum. The recursion is O(log m) deep.
    fn find_addends(
        &mut self,
        [listed, other]: [Operand<'_>; 2],
        (sums, addends): (&mut [Tile], &mut [Addends]),
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (count, patience) = (listed.members.len(), self.transform.cost(listed.set(), other.set()));
        let halving_may_pay = count > 1 && bitset::cost(listed, other) > 2 * TRANSFORMS_TO_HALVE * patience;
        let budget = if halving_may_pay { TRANSFORMS_TO_HALVE * patience } else { u64::MAX };
        if self.sift(listed, (sums, addends), budget, tracker)? == Sifted::Wholly {
            return Ok(());
        }
        // The lower half goes first, so that each sum gets the same addends as shifts alone would give it.
        let (lower, upper) = (listed.part(0..count / 2), listed.part(count / 2..count));
        let (top, len) = (self.missing.len() - self.tiles.len(), self.missing.len());
        self.missing.extend_from_within(top..len)?;
        self.keep_sums([lower, other], tracker)?;
        let (for_upper, for_lower) = self.missing[top..].split_at_mut(len - top);
        for_upper.as_flattened_mut().iter_mut().zip(for_lower.as_flattened()).for_each(|(one, other)| *one &= !other);
        self.find_addends([lower, other], (sums, addends), tracker)?;
        self.missing.truncate(len);
        self.find_addends([upper, other], (sums, addends), tracker)
    }

    /// Sifts the top missing set.
    fn sift(
        &mut self,
        listed: Operand<'_>,
        results: (&mut [Tile], &mut [Addends]),
        budget: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Sifted> {
        let top = self.missing.len() - self.tiles.len();
        let missing = Missing { first_tile: self.tiles.start, tiles: &mut self.missing[top..] };
        self.shifts.sift(listed, missing, results, budget, tracker)
    }

    /// Takes out of the top missing set every number that is no sum of `operands`.
    fn keep_sums(&mut self, operands: [Operand<'_>; 2], tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let [one, other] = operands.map(Operand::set);
        self.convolved.refill((one.span + other.span) / 64 + 1, 0)?;
        self.transform.convolve(one, other, &mut self.convolved, tracker)?;
        // The transform counts from the least sum, and tiles count from 0.
        let start = (self.tiles.start * TILE_BITS) as i64 - i64::from(one.lowest + other.lowest);
        let (first_word, shift) = (start.div_euclid(64), start.rem_euclid(64) as u32);
        let word_at = |index: i64| usize::try_from(index).ok().and_then(|index| self.convolved.get(index).copied());
        let top = self.missing.len() - self.tiles.len();
        for (missing, index) in self.missing[top..].as_flattened_mut().iter_mut().zip(first_word..) {
            let [low, high] = [index, index + 1].map(|index| word_at(index).unwrap_or(0));
            *missing &= low >> shift | high.unbounded_shl(64 - shift);
        }
        Ok(())
    }
}
