//! Tiles, which are blocks of 1,024 bits of a bitset.
//!
//! The sumset of two sets A and B holds every sum of a member of A and a member of B. To compute it as a bitset, the
//! bitset of A is shifted up by b bits for each member b of B, and the shifted copies are ORed together. This is done
//! one tile of the sumset at a time, because a tile is small enough to stay in vector registers.
//!
//! The terms *tile* and *sumset* are defined in `docs/glossary.md`.

pub(super) const TILE_WORDS: usize = 16;
pub(super) const TILE_BYTES: usize = 8 * TILE_WORDS;
pub(super) const TILE_BITS: usize = 8 * TILE_BYTES;

pub(crate) type Tile = [u64; TILE_WORDS];

/// A view of the set A, for filling one tile of the sumset. For a given shift of A's bitset, the view gives the bits
/// that land in that tile.
#[derive(Clone, Copy)]
pub(super) struct TileView<'w> {
    /// Eight copies of A's bitset, one after another. Copy `i` is shifted up by `i` bits. A shift by any number of bits
    /// is then just a choice of a copy and a byte offset. Each copy is `copy_bytes` long, including a tile of zeros at
    /// each end.
    pub copies: &'w [u8],
    pub copy_bytes: usize,
    /// The index in `copies` of the byte at which the tile starts if A is not shifted.
    pub start: usize,
}

impl<'w> TileView<'w> {
    /// Shifts A up by `member` bits, where `member` is a member of B, and returns the part that falls in the tile.
    /// After the shift, the range from A's smallest to its largest member must overlap the tile, because a copy has
    /// only one tile of zeros at each end.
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

/// Shifts A up by each of `members` in turn, and returns the union of the parts that fall in the tile. This version
/// needs no particular vector instructions.
#[inline(always)]
pub(super) fn portable_union(view: TileView<'_>, members: &[u32]) -> Tile {
    let mut union = [0; TILE_WORDS];
    for &member in members {
        union.iter_mut().zip(view.words(member)).for_each(|(union, word)| *union |= word);
    }
    union
}
