//! Tiles. A bitset of sums is made and read in blocks of 1,024 bits, called tiles, because a block of that size stays
//! in vector registers while shifted copies of a set are ORed into it.

pub(super) const TILE_WORDS: usize = 16;
pub(super) const TILE_BYTES: usize = 8 * TILE_WORDS;
pub(super) const TILE_BITS: usize = 8 * TILE_BYTES;

pub(crate) type Tile = [u64; TILE_WORDS];

/// A view of one set, for filling one tile of the result. For any shift of the set's bitset, the view gives the bits
/// that land in that tile.
#[derive(Clone, Copy)]
pub(super) struct TileView<'w> {
    /// Eight copies of the set as a bitset, shifted by 0 to 7 bits. Each copy is `copy_bytes` long, including a tile of
    /// zeros at each end.
    pub copies: &'w [u8],
    pub copy_bytes: usize,
    /// The index in `copies` of the byte at which the tile starts if the set is not shifted.
    pub start: usize,
}

impl<'w> TileView<'w> {
    /// Shifts the set up by `member` bits, and returns the part that falls in the tile. The range of the shifted set
    /// must overlap the tile.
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

/// Shifts the set up by each of `members` in turn, and returns the union of the parts that fall in the tile.
#[inline(always)]
pub(super) fn portable_union(view: TileView<'_>, members: &[u32]) -> Tile {
    let mut union = [0; TILE_WORDS];
    for &member in members {
        union.iter_mut().zip(view.words(member)).for_each(|(union, word)| *union |= word);
    }
    union
}
