//! Computes the sumset of two sets of numbers, which is the set of all x + y with x from one set and y from the other,
//! by ORing shifted copies of a bitset.
//!
//! One set, the `shifted` one, is held as a bitset. For each number x in the other set, the `iterated` one, that bitset
//! is shifted up by x bits and ORed into the result. This step is called a *shift*. The result is made one tile of
//! 1,024 bits at a time, so that the tile stays in registers. The caller passes a bitset of the *sought* numbers, which
//! are the possible sums that the caller does not already know to be sums. Once all the sought numbers in a tile have
//! been found, the remaining shifts for that tile are skipped.
//!
//! The terms *tile*, *addends* and *sumset* are defined in `docs/glossary.md`.

use super::cost;
use super::sums::Bounds;
use super::target::{Addends, Operand, is_blank};
use super::tile::{TILE_BITS, TILE_BYTES, TILE_WORDS, Tile, TileView};
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The shifts for a tile are made in batches, and after each batch the search checks whether the tile is finished. The
/// first batch is small, because with dense sets a few shifts often find every sought number. Each later batch has
/// twice as many shifts as the one before, up to `LARGEST_BATCH`.
const FIRST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 128;

/// The estimated time to compute the sumset by this method, in tenths of a nanosecond. The estimate assumes that no
/// tile is finished early.
pub(super) fn cost(iterated: Operand<'_>, shifted: Operand<'_>) -> u64 {
    let span = shifted.set().span;
    let shifts = iterated.members.len() as u64 * (span / TILE_BITS + 2) as u64;
    shifts * cost::TILE_SHIFT + (span / 64 + 2 * TILE_WORDS) as u64 * cost::COPIED_WORD
}

/// Eight copies of one set, shifted by 0 to 7 bits, so that the set shifted by any number of bits can be read from one
/// of the copies, starting at a byte boundary.
pub(super) struct ShiftedCopies<'m> {
    vectors: Vectors,
    /// The eight copies, one after another. Each takes `copy_bytes` bytes, of which the first and the last `TILE_BYTES`
    /// are padding with zeros.
    bytes: Buffer<'m, u8>,
    copy_bytes: usize,
    /// The least and the greatest member.
    bounds: Bounds,
    /// The number that is represented by the first bit of the unshifted copy, after its padding. It is a multiple of 8
    /// so that every tile of the result lines up with a byte boundary of the copies.
    origin: u32,
    /// The caller may ask for the *addends* of each sum, which are two members that add up to it. [`Addends`] identify
    /// members by index, and `indices[member - origin]` then holds the index of `member`.
    indices: Buffer<'m, u32>,
}

/// Where a search puts the sums that it finds.
pub(super) struct SumsAndAddends<'r> {
    /// A bitset in which bit i is set if i has been found to be a sum.
    pub sums: &'r mut [Tile],
    /// The addends of each sum, indexed by the sum. The slice is empty if addends are not wanted.
    pub addends: &'r mut [Addends],
}

/// A bitset of the numbers that are still sought. Its first bit stands for the number `first_tile * TILE_BITS`.
pub(super) struct SoughtTiles<'t> {
    pub first_tile: usize,
    pub tiles: &'t mut [Tile],
}

/// How [`ShiftedCopies::search`] ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SearchOutcome {
    /// Every tile was searched, so the numbers that are still sought are not sums.
    Finished,
    OutOfBudget,
}

impl<'m> ShiftedCopies<'m> {
    pub fn new(heap: Heap<'m>, vectors: Vectors) -> Self {
        let (bytes, indices) = (Buffer::new(heap), Buffer::new(heap));
        Self { vectors, bytes, copy_bytes: 0, bounds: Bounds { least: 0, most: 0 }, origin: 0, indices }
    }

    pub fn load(&mut self, set: Operand<'_>, with_indices: bool, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.bounds = set.bounds();
        self.origin = self.bounds.least / 8 * 8;
        let span = (self.bounds.most - self.origin) as usize;
        self.copy_bytes = 8 * (span / 64 + 2) + 2 * TILE_BYTES;
        self.bytes.refill_cancellable(8 * self.copy_bytes, 0, tracker)?;
        self.indices.pad_to_cancellable(if with_indices { span + 1 } else { 0 }, 0, tracker)?;
        let (plain, copies) = self.bytes.split_at_mut(self.copy_bytes);
        for (&member, index) in set.members.iter().zip(set.first_index..) {
            let offset = (member - self.origin) as usize;
            plain[TILE_BYTES + offset / 8] |= 1 << (offset % 8);
            if with_indices {
                self.indices[offset] = index;
            }
        }
        let words = plain.as_chunks::<8>().0;
        for (copy, shift) in copies.chunks_exact_mut(self.copy_bytes).zip(1..) {
            tracker.tick(words.len() / 4)?;
            for (target, pair) in copy.as_chunks_mut::<8>().0[1..].iter_mut().zip(words.windows(2)) {
                let [low, high] = [pair[0], pair[1]].map(u64::from_le_bytes);
                *target = (high << shift | low >> (64 - shift)).to_le_bytes();
            }
        }
        Ok(())
    }

    /// Finds each sought number that equals x + y, with x in `iterated` and y in the set that was given to `load`. It
    /// clears the bit of that number in `sought`, and sets it in `sums`. If several pairs make a sum, its addends are
    /// the pair with the least member of `iterated`. After each tile, the search gives up if the estimated time of all
    /// its shifts so far exceeds `budget`, which is in tenths of a nanosecond.
    pub fn search(
        &self,
        iterated: Operand<'_>,
        sought: SoughtTiles<'_>,
        SumsAndAddends { sums, addends }: &mut SumsAndAddends<'_>,
        mut budget: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<SearchOutcome> {
        for (sought, index) in sought.tiles.iter_mut().zip(sought.first_tile..) {
            tracker.tick(2)?;
            let (first, last) = ((index * TILE_BITS) as u32, ((index + 1) * TILE_BITS - 1) as u32);
            let Some(most) = last.checked_sub(self.bounds.least).filter(|_| !is_blank(sought)) else { continue };
            let reaching = iterated.within(Bounds { least: first.saturating_sub(self.bounds.most), most });
            let before = *sought;
            let shifts = self.search_tile(reaching, first, sought, addends);
            for ((sum, before), sought) in sums[index].iter_mut().zip(before).zip(*sought) {
                *sum |= before & !sought;
            }
            tracker.tick(shifts)?;
            let Some(left) = budget.checked_sub(shifts as u64 * cost::TILE_SHIFT) else {
                return Ok(SearchOutcome::OutOfBudget);
            };
            budget = left;
        }
        Ok(SearchOutcome::Finished)
    }

    /// `sought` is a tile whose first bit stands for the number `first`. Clears the bits of those numbers in the tile
    /// that are sums, and returns the number of shifts made. `reaching` holds the iterated members that can make a sum
    /// in this tile.
    #[inline]
    fn search_tile(&self, reaching: Operand<'_>, first: u32, sought: &mut Tile, addends: &mut [Addends]) -> usize {
        let start = TILE_BYTES + first as usize / 8 - self.origin as usize / 8;
        let view = TileView { copies: &self.bytes, copy_bytes: self.copy_bytes, start };
        let (mut done, mut batch_size) = (0, FIRST_BATCH);
        while done < reaching.members.len() {
            let batch = reaching.part(done..reaching.members.len().min(done + batch_size));
            let seen = self.vectors.union(view, batch.members);
            if !addends.is_empty() && sought.iter().zip(seen).fold(0, |any, (one, other)| any | one & other) != 0 {
                self.note_addends(batch, view, first, *sought, addends);
            }
            sought.iter_mut().zip(seen).for_each(|(sought, seen)| *sought &= !seen);
            done += batch.members.len();
            if is_blank(sought) {
                break;
            }
            batch_size = LARGEST_BATCH.min(2 * batch_size);
        }
        done
    }

    /// Repeats the shifts of `batch` one at a time, to record which member first makes each sought sum.
    #[inline(never)]
    fn note_addends(
        &self,
        batch: Operand<'_>,
        view: TileView<'_>,
        first: u32,
        mut sought: Tile,
        addends: &mut [Addends],
    ) {
        for (&member, index) in batch.members.iter().zip(batch.first_index..) {
            // A single shift usually finds new sums in only a few of the tile's 64-bit words. The mask `gaining` has a
            // bit set for each of those words. Looping over those bits is several times quicker than testing each word
            // with an `if`.
            let (mut found, mut gaining) = ([0; TILE_WORDS], 0);
            for (place, word) in view.words(member).enumerate() {
                found[place] = sought[place] & word;
                sought[place] &= !word;
                gaining |= u64::from(found[place] != 0) << place;
            }
            while gaining != 0 {
                let place = gaining.trailing_zeros() as usize % TILE_WORDS;
                let sum = first + 64 * place as u32 + found[place].trailing_zeros();
                addends[sum as usize] = [index, self.indices[(sum - member - self.origin) as usize]];
                found[place] &= found[place] - 1;
                gaining ^= u64::from(found[place] == 0) << place;
            }
        }
    }
}
