//! The two ends of a sumset: what goes in, and where the sums go.

use super::set::Set;
use super::sums::{Bounds, Sums};
use super::tile::{TILE_WORDS, Tile};

/// The indices of two members that add up to a sum, in either order.
pub(crate) type Addends = [u32; 2];

/// An ascending set whose members have consecutive indices, by which [`Addends`] name them.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'o> {
    pub(super) members: &'o [u32],
    pub(super) first_index: u32,
}

impl<'o> Operand<'o> {
    pub fn new(members: &'o [u32], first_index: usize) -> Self {
        debug_assert!(members.is_sorted_by(|one, next| one < next));
        Self { members, first_index: first_index as u32 }
    }

    pub(super) fn part(self, range: core::ops::Range<usize>) -> Self {
        Self { first_index: self.first_index + range.start as u32, members: &self.members[range] }
    }

    /// Those of its members that lie within `bounds`.
    pub(super) fn within(self, bounds: Bounds) -> Self {
        let end = self.members.partition_point(|&member| member <= bounds.most);
        self.part(self.members[..end].partition_point(|&member| member < bounds.least)..end)
    }

    /// It must not be empty.
    pub(super) fn bounds(self) -> Bounds {
        Bounds { least: self.members[0], most: self.members[self.members.len() - 1] }
    }

    /// It must not be empty.
    pub(super) fn set(self) -> Set<'o> {
        let Bounds { least, most } = self.bounds();
        Set { members: self.members, lowest: least, span: (most - least) as usize }
    }
}

/// A union of sumsets in the making.
pub(crate) struct Target<'t, 'm> {
    pub sums: &'t mut Sums<'m>,
    /// If given, it has every wanted sum that can come.
    pub within: Option<&'t Sums<'m>>,
    /// Sums outside these may be left out.
    pub wanted: Bounds,
}

impl Target<'_, '_> {
    /// False only if a sumset within `span` would add nothing. It spends less than adding `pairs` would.
    #[inline]
    pub fn may_gain(&self, span: Bounds, pairs: u64) -> bool {
        let bounds = span.shared_with(self.wanted);
        let worth_a_look = (bounds.tiles().len() * TILE_WORDS) as u64 <= pairs;
        !bounds.is_empty() && (!worth_a_look || bounds.tiles().any(|index| !is_blank(&self.missing(index, bounds))))
    }

    /// The numbers within `bounds`, in tile number `index`, that could be sums and are not yet.
    #[inline]
    pub(super) fn missing(&self, index: usize, bounds: Bounds) -> Tile {
        let mut missing = self.within.map_or([u64::MAX; TILE_WORDS], |within| *within.tile(index));
        missing.iter_mut().zip(self.sums.tile(index)).for_each(|(missing, known)| *missing &= !known);
        bounds.trim(index, &mut missing);
        missing
    }
}

#[inline]
pub(super) fn is_blank(tile: &Tile) -> bool {
    tile.iter().fold(0, |any, word| any | word) == 0
}
