//! Computes the sumset of two sets when adding up every pair of their members would take too long. It uses shifts, a
//! transform, or both. A "transform" is a convolution of the two sets by an FFT or a number-theoretic transform (see
//! `transform/mod.rs`). "Shifts" are the method of `bitset.rs`, in which one set, called `shifted`, is held as a
//! bitset. For each member of the other set, called `iterated`, that bitset is shifted by the member and ORed into the
//! result.
//!
//! A transform tells which numbers are sums, but not which two members add up to each sum. A shift does tell that, so
//! to find those addends, shifts run until they have produced every sum that the transform found. Usually a few shifts
//! are enough. If they take too long, the iterated set is split into a lower and an upper half. Another transform tells
//! which sums have an addend in the lower half, and the other sums must have one in the upper half. For sets of m
//! members that lie in a range of r consecutive numbers, finding the addends of all sums in this way takes O(r √(m log
//! r)) time.
//!
//! The terms *addends* and *tile* are defined in `docs/glossary.md`.

use super::bitset::{self, SearchOutcome, ShiftedCopies, SoughtTiles, SumsAndAddends};
use super::cost;
use super::target::{Addends, Operand, Target};
use super::tile::{TILE_BITS, Tile};
use super::transform::Transform;
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Shifts stop as soon as they have produced every number that is sought. On dense sets they usually stop long before
/// the time that `bitset::cost` estimates, which assumes that they never stop early. So before a transform is used,
/// shifts are tried for 1 / `TRIAL_SHARE` of the transform's estimated time.
const TRIAL_SHARE: u64 = 4;

/// The estimated time of finding addends by halving the iterated set, as a multiple of the time of one transform. One
/// halving takes one transform, but the halves often have to be halved again.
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
    /// A stack of bitsets of the numbers that are still *sought*: those that may be sums and are not in the result yet.
    /// The top bitset is the last in the buffer, and `find_addends` pushes one when it halves the iterated set. Each
    /// bitset covers the tiles (blocks of 1,024 numbers) whose indices are in `tiles`.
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

    /// Inserts into `target.sums` the sums of `operands` that lie within `target.wanted`. The tiles of `target.sums`
    /// that will hold those sums must already be marked as in use (see `sums.rs`). The addends of each new sum are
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

    /// Finds the addends of every number in the top bitset of `sought`, all of which must be sums of `iterated` and
    /// `shifted`. The recursion is O(log m) deep if `iterated` has m members.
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
        // Of the pairs that make a sum, shifts choose the one with the least iterated member. The lower half goes first
        // so that halving chooses the same pair.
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

    /// Uses shifts to find which numbers of the top bitset of `sought` are sums, and writes those sums to `results`. It
    /// gives up once the estimated time of its shifts exceeds `budget`, which is in tenths of a nanosecond.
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
        // Bit 0 of `convolved` stands for the least sum, whereas bit 0 of the top bitset of `sought` stands for the
        // first number of the tile `self.tiles.start`. `start` is the index of the bit of `convolved` that would stand
        // for that first number, and may be negative.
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
