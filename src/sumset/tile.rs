//! Tiles. A bitset of sums is made and read in blocks of 1,024 bits, called tiles, because a block of that size stays
//! in vector registers while shifted copies of a set are ORed into it.

pub(super) const TILE_WORDS: usize = 16;
pub(super) const TILE_BYTES: usize = 8 * TILE_WORDS;
pub(super) const TILE_BITS: usize = 8 * TILE_BYTES;

pub(crate) type Tile = [u64; TILE_WORDS];

/// The shifted copies of a set, with the place in them that corresponds to one tile of the result.
#[derive(Clone, Copy)]
pub(super) struct TileView<'w> {
    /// Eight bitsets of `copy_bytes` each, shifted by 0 to 7 bits, with a tile of zeros before and after each.
    pub copies: &'w [u8],
    pub copy_bytes: usize,
    /// The byte of the first copy at which the tile starts, for a shift of 0.
    pub start: usize,
}

impl<'w> TileView<'w> {
    /// The tile's part of the set shifted by `member`. The shifted set must overlap the tile.
    #[inline(always)]
    pub fn bytes(self, member: u32) -> &'w [u8] {
        let offset = member as usize;
        &self.copies[offset % 8 * self.copy_bytes + self.start - offset / 8..][..TILE_BYTES]
    }

    /// The same bits as [`bytes`](Self::bytes) gives, in 64-bit words.
    #[inline(always)]
    pub fn words(self, member: u32) -> impl Iterator<Item = u64> {
        self.bytes(member).as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes))
    }
}

/// The tile's part of the union of the set shifted by each of `members`.
#[inline(always)]
pub(super) fn portable_union(view: TileView<'_>, members: &[u32]) -> Tile {
    let mut union = [0; TILE_WORDS];
    for &member in members {
        union.iter_mut().zip(view.words(member)).for_each(|(union, word)| *union |= word);
    }
    union
}
