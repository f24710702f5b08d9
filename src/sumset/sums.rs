//! A set of numbers that holds one sumset, or the union of several. It is a bitset with one bit for each possible sum,
//! divided into tiles of 1,024 bits. Clearing and reading the set take time only for the tiles that are *in use*, which
//! are those that `use_tile` has marked since the set was last cleared. No other tile has a bit set.

use super::tile::{TILE_BITS, TILE_WORDS, Tile};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// The numbers from `least` to `most`, both included.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub least: u32,
    pub most: u32,
}

impl Bounds {
    pub(super) const EVERY_NUMBER: Self = Self { least: 0, most: u32::MAX };

    pub fn is_empty(self) -> bool {
        self.least > self.most
    }

    pub(super) fn shared_with(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.min(other.most) }
    }

    /// The indices of the tiles that hold the numbers within these bounds.
    pub(super) fn tiles(self) -> core::ops::Range<usize> {
        self.least as usize / TILE_BITS..self.most as usize / TILE_BITS + 1
    }

    /// Clears the bits of `tile` that stand for numbers outside these bounds. `index` is the tile's index in its
    /// bitset.
    #[inline]
    pub(super) fn trim(self, index: usize, tile: &mut Tile) {
        let (least, end) = (self.least as usize, (self.most as usize).saturating_add(1));
        if least <= index * TILE_BITS && (index + 1) * TILE_BITS <= end {
            return;
        }
        for (word, first) in tile.iter_mut().zip((index * TILE_BITS..).step_by(64)) {
            let from = |bound: usize| u64::MAX.unbounded_shl(bound.saturating_sub(first).min(64) as u32);
            *word &= from(least) & !from(end);
        }
    }
}

/// The indices of the set bits of `word`, in ascending order.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(place)
    })
}

/// A bitset that remembers which of its tiles are in use.
pub(crate) struct Sums<'m> {
    /// A tile that is not listed in `used` is all zeros.
    pub(super) tiles: Buffer<'m, Tile>,
    is_used: Buffer<'m, bool>,
    /// The indices of the tiles in use, in the order of their first use. `iter` and `tiles_within` read the tiles in
    /// this order, so they need not give the sums in ascending order.
    used: Buffer<'m, u32>,
}

impl<'m> Sums<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { tiles: Buffer::new(heap), is_used: Buffer::new(heap), used: Buffer::new(heap) }
    }

    pub fn clear(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        while let Some(index) = self.used.pop() {
            (self.tiles[index as usize], self.is_used[index as usize]) = (Tile::default(), false);
            tracker.tick(2)?;
        }
        Ok(())
    }

    pub(super) fn make_room(&mut self, greatest: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let tiles = greatest as usize / TILE_BITS + 1;
        if tiles > self.is_used.len() {
            self.tiles.pad_to_cancellable(tiles, Tile::default(), tracker)?;
            self.is_used.pad_to(tiles, false)?;
        }
        Ok(())
    }

    /// Marks a tile as in use. This must be called before any bit of the tile is set.
    #[inline]
    pub(super) fn use_tile(&mut self, index: usize) -> HaltResult {
        if !self.is_used[index] {
            self.used.push(index as u32)?;
            self.is_used[index] = true;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn tile(&self, index: usize) -> &Tile {
        self.tiles.get(index).unwrap_or(&[0; TILE_WORDS])
    }

    #[inline]
    pub fn contains(&self, sum: u32) -> bool {
        self.tiles.as_flattened().get(sum as usize / 64).is_some_and(|word| word >> (sum % 64) & 1 == 1)
    }

    /// Adds a sum to the set. `make_room` must have been called with this sum or a greater number.
    #[cfg(not(target_os = "none"))]
    #[inline]
    pub(super) fn insert(&mut self, sum: u32) -> HaltResult {
        self.use_tile(sum as usize / TILE_BITS)?;
        self.restore(sum);
        Ok(())
    }

    #[inline]
    pub fn remove(&mut self, sum: u32) {
        self.tiles.as_flattened_mut()[sum as usize / 64] &= !(1 << (sum % 64));
    }

    /// Puts back a sum that `remove` took out. `remove` leaves the sum's tile marked as in use, so the tile need not be
    /// marked again.
    #[inline]
    pub fn restore(&mut self, sum: u32) {
        debug_assert!(self.is_used[sum as usize / TILE_BITS]);
        self.tiles.as_flattened_mut()[sum as usize / 64] |= 1 << (sum % 64);
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = u32> {
        let tiles = self.tiles_within(Bounds::EVERY_NUMBER, u64::MAX);
        let words = tiles.flat_map(|(first, tile)| (first..).step_by(64).zip(tile));
        words.flat_map(|(first, word)| ones(word).map(move |bit| first + bit))
    }

    /// Gives a copy of each tile in use, with the number that its first bit stands for. The copy keeps only the sums
    /// within `bounds`, and each `u64` of it is ANDed with `mask`, which can select the even or the odd sums.
    #[inline]
    pub fn tiles_within(&self, bounds: Bounds, mask: u64) -> impl Iterator<Item = (u32, Tile)> {
        self.used.iter().map(move |&index| {
            let mut tile = self.tiles[index as usize];
            tile.iter_mut().for_each(|word| *word &= mask);
            bounds.trim(index as usize, &mut tile);
            (index * TILE_BITS as u32, tile)
        })
    }
}
