//! Sumsets by shifted bitsets.
//!
//! The result is made a tile at a time. A tile stays in registers while the shifted copies pass over
//! it, and it is finished as soon as none of its bits is missing.

use super::cost;
use super::sums::Bounds;
use super::target::{Addends, Operand, is_blank};
use super::tile::{TILE_BITS, TILE_BYTES, TILE_WORDS, Tile, Window};
use super::vectors::Vectors;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Shifts between two looks at whether the tile is finished: few at first, as dense sets finish early.
const FIRST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 128;

/// The estimated time if no tile finishes early.
pub(super) fn cost(listed: Operand<'_>, shifted: Operand<'_>) -> u64 {
    let span = shifted.set().span;
    let shifts = listed.members.len() as u64 * (span / TILE_BITS + 2) as u64;
    shifts * cost::TILE_SHIFT + (span / 64 + 2 * TILE_WORDS) as u64 * cost::COPIED_WORD
}

/// Eight copies of one set, shifted by 0 to 7 bits, so that any shift is a load at some byte.
pub(super) struct Shifts<'m> {
    vectors: Vectors,
    /// Each copy has a tile of zeros before and after it.
    bytes: Buffer<'m, u8>,
    copy_bytes: usize,
    /// The least and the greatest member.
    bounds: Bounds,
    /// The number that the first bit stands for: a multiple of 8, so that tiles start at whole bytes.
    origin: u32,
    /// When addends are wanted, the index of each member, by its distance from `origin`.
    indices: Buffer<'m, u32>,
}

/// Consecutive tiles of the numbers that are still looked for.
pub(super) struct Missing<'t> {
    pub first_tile: usize,
    pub tiles: &'t mut [Tile],
}

/// How far [`Shifts::sift`] came.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sifted {
    /// What is still missing is no sum.
    Wholly,
    /// The budget ran out.
    Partly,
}

impl<'m> Shifts<'m> {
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

    /// Moves from `missing` to `sums` each number that is a member of `listed` plus one of the loaded set.
    /// Unless `addends` is empty, it gets the pair with the least such member of `listed`.
    pub fn sift(
        &self,
        listed: Operand<'_>,
        missing: Missing<'_>,
        (sums, addends): (&mut [Tile], &mut [Addends]),
        mut budget: u64,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Sifted> {
        for (missing, index) in missing.tiles.iter_mut().zip(missing.first_tile..) {
            tracker.tick(2)?;
            let (first, last) = ((index * TILE_BITS) as u32, ((index + 1) * TILE_BITS - 1) as u32);
            let Some(most) = last.checked_sub(self.bounds.least).filter(|_| !is_blank(missing)) else { continue };
            let reaching = listed.within(Bounds { least: first.saturating_sub(self.bounds.most), most });
            let before = *missing;
            let shifts = self.sift_tile(reaching, first, missing, addends);
            for ((sum, before), missing) in sums[index].iter_mut().zip(before).zip(*missing) {
                *sum |= before & !missing;
            }
            tracker.tick(shifts)?;
            let Some(left) = budget.checked_sub(shifts as u64 * cost::TILE_SHIFT) else { return Ok(Sifted::Partly) };
            budget = left;
        }
        Ok(Sifted::Wholly)
    }

    /// Returns the number of shifts made. The tile starts at the number `first`.
    #[inline]
    fn sift_tile(&self, reaching: Operand<'_>, first: u32, missing: &mut Tile, addends: &mut [Addends]) -> usize {
        let start = TILE_BYTES + first as usize / 8 - self.origin as usize / 8;
        let window = Window { copies: &self.bytes, copy_bytes: self.copy_bytes, start, lowest: 0 };
        let (mut done, mut batch_size) = (0, FIRST_BATCH);
        while done < reaching.members.len() {
            let batch = reaching.part(done..reaching.members.len().min(done + batch_size));
            let seen = self.vectors.union(window, batch.members);
            if !addends.is_empty() && missing.iter().zip(seen).fold(0, |any, (one, other)| any | one & other) != 0 {
                self.note_addends(batch, window, (first, *missing), addends);
            }
            missing.iter_mut().zip(seen).for_each(|(missing, seen)| *missing &= !seen);
            done += batch.members.len();
            if is_blank(missing) {
                break;
            }
            batch_size = LARGEST_BATCH.min(2 * batch_size);
        }
        done
    }

    #[inline(never)]
    fn note_addends(
        &self,
        batch: Operand<'_>,
        window: Window<'_>,
        (first, mut missing): (u32, Tile),
        addends: &mut [Addends],
    ) {
        for (&member, index) in batch.members.iter().zip(batch.first_index..) {
            // Most words gain nothing. Finding the others without a branch for each is several times quicker.
            let (mut found, mut gaining) = ([0; TILE_WORDS], 0);
            for (place, word) in window.words(member).enumerate() {
                found[place] = missing[place] & word;
                missing[place] &= !word;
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
