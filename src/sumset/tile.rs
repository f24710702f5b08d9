//! A tile: as many bits of a sumset as stay in registers while shifted copies of a set pass over them.

pub(super) const TILE_WORDS: usize = 16;
pub(super) const TILE_BYTES: usize = 8 * TILE_WORDS;
pub(super) const TILE_BITS: usize = 8 * TILE_BYTES;

pub(crate) type Tile = [u64; TILE_WORDS];

/// The shifted copies of a set as one tile sees them.
#[derive(Clone, Copy)]
pub(super) struct Window<'w> {
    /// Eight bitsets of `copy_bytes` each, shifted by 0 to 7 bits, with a tile of zeros before and after each.
    pub copies: &'w [u8],
    pub copy_bytes: usize,
    /// Where the tile lies in the first copy.
    pub start: usize,
    /// The member that shifts by nothing.
    pub lowest: u32,
}

impl<'w> Window<'w> {
    /// The sums that `member` gives in this tile, which it must reach.
    #[inline(always)]
    pub fn bytes(self, member: u32) -> &'w [u8] {
        let offset = (member - self.lowest) as usize;
        &self.copies[offset % 8 * self.copy_bytes + self.start - offset / 8..][..TILE_BYTES]
    }

    /// The same as words.
    #[inline(always)]
    pub fn words(self, member: u32) -> impl Iterator<Item = u64> {
        self.bytes(member).as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes))
    }
}

/// The OR of what `members` shift into the window.
#[inline(always)]
pub(super) fn portable_union(window: Window<'_>, members: &[u32]) -> Tile {
    let mut union = [0; TILE_WORDS];
    for &member in members {
        union.iter_mut().zip(window.words(member)).for_each(|(union, word)| *union |= word);
    }
    union
}
