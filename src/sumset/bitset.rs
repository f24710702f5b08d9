//! Sumsets by shifted bitsets.
//!
//! The result is made a tile at a time. A tile stays in registers while the shifted copies pass over
//! it, and it is finished as soon as none of its bits is missing.

use super::cost;
use super::set::Set;
use super::tile::{TILE_BITS, TILE_BYTES, TILE_WORDS, Tile, Window};
use super::vectors::Vectors;
use crate::error::Work;
use crate::memory::{Buffer, Heap};
use crate::progress::Pacer;

/// Shifts between two looks at whether the tile is finished.
const BATCH: usize = 32;

/// Whole tiles for the bits `0..=span`.
pub(super) fn words_for(span: usize) -> usize {
    (span / TILE_BITS + 1) * TILE_WORDS
}

/// Sets the bits `0..=span`.
pub(super) fn fill_through(bits: &mut [u64], span: usize) {
    bits[..span / 64].fill(u64::MAX);
    bits[span / 64] = u64::MAX >> (63 - span % 64);
}

/// The estimated time if no tile finishes early.
pub(super) fn cost(listed: Set<'_>, shifted: Set<'_>) -> u64 {
    let shifts = listed.members.len() as u64 * (shifted.span / TILE_BITS + 2) as u64;
    shifts * cost::TILE_SHIFT + (shifted.span / 64 + 2 * TILE_WORDS) as u64 * cost::COPIED_WORD
}

/// Eight copies of one set, shifted by 0 to 7 bits, so that any shift is a load at some byte.
pub(super) struct Shifts<'m> {
    /// Each copy has a tile of zeros before and after it.
    bytes: Buffer<'m, u8>,
    copy_bytes: usize,
    span: usize,
}

/// The work for one tile.
struct TileJob<'j> {
    window: Window<'j>,
    /// The members whose shifts reach this tile.
    members: &'j [u32],
    /// From the tile's first bit on. Empty if none are wanted.
    witnesses: &'j mut [u32],
}

impl<'m> Shifts<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { bytes: Buffer::new(heap), copy_bytes: 0, span: 0 }
    }

    pub fn load(&mut self, set: Set<'_>) -> Work {
        self.span = set.span;
        self.copy_bytes = 8 * (set.span / 64 + 2) + 2 * TILE_BYTES;
        self.bytes.refill(8 * self.copy_bytes, 0)?;
        let (plain, copies) = self.bytes.split_at_mut(self.copy_bytes);
        set.offsets().for_each(|offset| plain[TILE_BYTES + offset / 8] |= 1 << (offset % 8));
        let words = plain.as_chunks::<8>().0;
        for (copy, shift) in copies.chunks_exact_mut(self.copy_bytes).zip(1..) {
            for (target, pair) in copy.as_chunks_mut::<8>().0[1..].iter_mut().zip(words.windows(2)) {
                let [low, high] = [pair[0], pair[1]].map(u64::from_le_bytes);
                *target = (high << shift | low >> (64 - shift)).to_le_bytes();
            }
        }
        Ok(())
    }

    /// Clears each of `bits` that is not a sum of `listed` and the loaded set. Gives up, and returns
    /// false, once it has cost more than `budget`.
    pub fn sift(
        &self,
        listed: Set<'_>,
        bits: &mut [u64],
        witnesses: &mut [u32],
        vectors: Vectors,
        mut budget: u64,
        pacer: &mut Pacer<'_>,
    ) -> Work<bool> {
        let below =
            |bound: usize| listed.members.partition_point(|&member| ((member - listed.lowest) as usize) < bound);
        for (index, tile) in bits.as_chunks_mut::<TILE_WORDS>().0.iter_mut().enumerate() {
            let first_bit = index * TILE_BITS;
            let members = &listed.members[below(first_bit.saturating_sub(self.span))..below(first_bit + TILE_BITS)];
            let witnesses = witnesses.get_mut(first_bit..).unwrap_or_default();
            let (copies, copy_bytes, lowest) = (&*self.bytes, self.copy_bytes, listed.lowest);
            let window = Window { copies, copy_bytes, start: TILE_BYTES + first_bit / 8, lowest };
            let job = TileJob { window, members, witnesses };
            let shifts = job.sift(tile, vectors);
            pacer.tick(shifts + TILE_WORDS)?;
            let Some(left) = budget.checked_sub(shifts as u64 * cost::TILE_SHIFT) else { return Ok(false) };
            budget = left;
        }
        Ok(true)
    }
}

impl TileJob<'_> {
    /// Returns the number of shifts made.
    fn sift(self, tile: &mut Tile, vectors: Vectors) -> usize {
        let mut missing = *tile;
        let mut shifts = 0;
        for batch in self.members.chunks(BATCH) {
            let seen = vectors.union(self.window, batch);
            let (mut any_found, mut any_missing) = (0, 0);
            for (missing, seen) in missing.iter().zip(seen) {
                any_found |= missing & seen;
                any_missing |= missing & !seen;
            }
            if any_found != 0 {
                if !self.witnesses.is_empty() {
                    note_witnesses(self.witnesses, batch, self.window, missing);
                }
                missing.iter_mut().zip(seen).for_each(|(missing, seen)| *missing &= !seen);
            }
            shifts += batch.len();
            if any_missing == 0 {
                break;
            }
        }
        tile.iter_mut().zip(missing).for_each(|(word, missing)| *word &= !missing);
        shifts
    }
}

#[inline(never)]
fn note_witnesses(witnesses: &mut [u32], batch: &[u32], window: Window<'_>, mut missing: Tile) {
    for &member in batch {
        for (index, (missing, word)) in missing.iter_mut().zip(window.words(member)).enumerate() {
            let mut found = *missing & word;
            *missing ^= found;
            while found != 0 {
                witnesses[64 * index + found.trailing_zeros() as usize] = member;
                found &= found - 1;
            }
        }
    }
}
