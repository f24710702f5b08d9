//! Sumsets of sets that have too many pairs to add one by one: by shifted bitsets, by a transform, or by both. A
//! "transform" is a convolution of the two sets by an FFT or a number-theoretic transform (see `transform/mod.rs`).
//! "Shifts" are the method of `bitset.rs`, which ORs a bitset of the `shifted` set into the result once for each member
//! of the `iterated` set.
//!
//! A transform tells which numbers are sums, but not which members make them. To find those addends, shifts run until
//! they have reached every sum that the transform found, which usually takes few shifts. If that takes too long, the
//! iterated set is halved, and another transform tells which half to search for each sum. For sets of m members in a
//! range of r, finding all addends in this way takes O(r √(m log r)) time.

use super::bitset::{self, SearchOutcome, ShiftedCopies, SoughtTiles, SumsAndAddends};
use super::cost;
use super::target::{Addends, Operand, Target};
use super::tile::{TILE_BITS, Tile};
use super::transform::Transform;
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// On dense sets, shifts usually find every sought number in far less than their estimated time. So before a transform
/// is used, shifts are tried for 1 / `TRIAL_SHARE` of the transform's estimated time.
const TRIAL_SHARE: u64 = 4;

/// The estimated time of halving the iterated set, as a multiple of the time of one transform. Halving takes one
/// transform, and the halves often have to be halved again.
const TRANSFORMS_TO_HALVE: u64 = 3;

/// The ways in which [`Dense`] can work.
#[derive(Clone, Copy)]
pub(super) enum DenseMethod {
    Shifts,
    /// Shifts for a limited time, and then the transform if they have not finished.
    ShiftsThenTransform,
    Transform,
}

/// Working memory for shifts and transforms.
pub(super) struct Dense<'m> {
    shifts: ShiftedCopies<'m>,
    pub transform: Transform<'m>,
    /// A stack of bitsets of the numbers that are still sought. Each bitset covers the tiles (blocks of 1,024 numbers)
    /// whose indices are in `tiles`.
    sought: Buffer<'m, Tile>,
    tiles: core::ops::Range<usize>,
    /// The sums that the latest transform found, as a bitset.
    convolved: Buffer<'m, u64>,
}

impl<'m> Dense<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        let (shifts, transform) = (ShiftedCopies::new(heap, vectors), Transform::new(heap, vectors));
        Self { shifts, transform, sought: Buffer::new(heap), tiles: 0..0, convolved: Buffer::new(heap) }
    }

    /// The method with the least estimated time, or `None` if adding every pair is quicker still.
    pub fn method_quicker_than_pairs(&self, [iterated, shifted]: [Operand<'_>; 2]) -> Option<DenseMethod> {
        let (by_pairs, by_shifts) = (iterated.pairs_with(shifted) * cost::PAIR, bitset::cost(iterated, shifted));
        let by_transform = match by_pairs.min(by_shifts) {
            0..cost::QUICKEST_TRANSFORM => u64::MAX,
            _ => self.transform.cost(iterated.set(), shifted.set()),
        };
        if by_pairs <= by_shifts.min(by_transform) {
            None
        } else if by_shifts <= by_transform {
            Some(DenseMethod::Shifts)
        } else {
            Some(DenseMethod::ShiftsThenTransform)
        }
    }

    /// Adds the sums that `target` wants. Their tiles must be marked as in use already. The addends of each new sum are
    /// written to `addends[sum]`, unless `addends` is empty.
    pub fn add(
        &mut self,
        operands @ [iterated, shifted]: [Operand<'_>; 2],
        method: DenseMethod,
        target: &mut Target<'_, '_>,
        addends: &mut [Addends],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let bounds = iterated.bounds_of_sums(shifted).shared_with(target.wanted);
        self.tiles = bounds.tiles();
        self.sought.clear();
        self.sought.extend(bounds.tiles().map(|index| target.missing(index, bounds)))?;
        self.shifts.load(shifted, !addends.is_empty(), tracker)?;
        let results = &mut SumsAndAddends { sums: &mut target.sums.tiles, addends };
        let budget = match method {
            DenseMethod::Shifts => Some(u64::MAX),
            DenseMethod::ShiftsThenTransform => Some(self.transform.cost(iterated.set(), shifted.set()) / TRIAL_SHARE),
            DenseMethod::Transform => None,
        };
        if let Some(budget) = budget
            && self.search_by_shifts(iterated, results, budget, tracker)? == SearchOutcome::Finished
        {
            return Ok(());
        }
        self.keep_only_sums(operands, tracker)?;
        if !results.addends.is_empty() {
            return self.find_addends(operands, results, tracker);
        }
        let sums = results.sums[self.tiles.clone()].as_flattened_mut();
        sums.iter_mut().zip(self.sought.as_flattened()).for_each(|(sum, found)| *sum |= found);
        Ok(())
    }

    /// Finds the addends of every number in the top bitset of `sought`, all of which must be sums. The recursion is
    /// O(log m) deep if `iterated` has m members.
    fn find_addends(
        &mut self,
        [iterated, shifted]: [Operand<'_>; 2],
        results: &mut SumsAndAddends<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let count = iterated.members.len();
        let halving_cost = TRANSFORMS_TO_HALVE * self.transform.cost(iterated.set(), shifted.set());
        let halving_may_pay = count > 1 && bitset::cost(iterated, shifted) > 2 * halving_cost;
        let budget = if halving_may_pay { halving_cost } else { u64::MAX };
        if self.search_by_shifts(iterated, results, budget, tracker)? == SearchOutcome::Finished {
            return Ok(());
        }
        // The lower half goes first, so that each sum gets the same addends as shifts alone would give it.
        let (lower, upper) = (iterated.part(0..count / 2), iterated.part(count / 2..count));
        let (top, len) = (self.sought.len() - self.tiles.len(), self.sought.len());
        self.sought.extend_from_within(top..len)?;
        self.keep_only_sums([lower, shifted], tracker)?;
        let (for_upper, for_lower) = self.sought[top..].split_at_mut(len - top);
        for_upper.as_flattened_mut().iter_mut().zip(for_lower.as_flattened()).for_each(|(one, other)| *one &= !other);
        self.find_addends([lower, shifted], results, tracker)?;
        self.sought.truncate(len);
        self.find_addends([upper, shifted], results, tracker)
    }

    /// Looks for the numbers in the top bitset of `sought`.
    fn search_by_shifts(
        &mut self,
        iterated: Operand<'_>,
        results: &mut SumsAndAddends<'_>,
        budget: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<SearchOutcome> {
        let top = self.sought.len() - self.tiles.len();
        let sought = SoughtTiles { first_tile: self.tiles.start, tiles: &mut self.sought[top..] };
        self.shifts.search(iterated, sought, results, budget, tracker)
    }

    /// Uses a transform to remove, from the top bitset of `sought`, every number that is not a sum of `operands`.
    fn keep_only_sums(&mut self, operands: [Operand<'_>; 2], tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let [one, other] = operands.map(Operand::set);
        self.convolved.refill((one.span + other.span) / 64 + 1, 0)?;
        self.transform.convolve(one, other, &mut self.convolved, tracker)?;
        // Bit 0 of `convolved` stands for the least sum, whereas bit 0 of tile 0 stands for the number 0.
        let start = (self.tiles.start * TILE_BITS) as i64 - i64::from(one.lowest + other.lowest);
        let (first_word, shift) = (start.div_euclid(64), start.rem_euclid(64) as u32);
        let word_at = |index: i64| usize::try_from(index).ok().and_then(|index| self.convolved.get(index).copied());
        let top = self.sought.len() - self.tiles.len();
        for (sought, index) in self.sought[top..].as_flattened_mut().iter_mut().zip(first_word..) {
            let [low, high] = [index, index + 1].map(|index| word_at(index).unwrap_or(0));
            *sought &= low >> shift | high.unbounded_shl(64 - shift);
        }
        Ok(())
    }
}
