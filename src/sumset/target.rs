//! The inputs of a sumset, and the set that receives its sums. The sumset of two sets of numbers, its *operands*, is
//! the set of all `x + y` with `x` from one operand and `y` from the other.
//!
//! The terms *sumset* and *tile* are defined in `docs/glossary.md`.

use super::set::Set;
use super::sums::{Bounds, Sums};
use super::tile::{TILE_WORDS, Tile};

/// The indices of two members, one from each [`Operand`], whose values add up to a given sum. The two indices may be in
/// either order, because the caller gives the two operands ranges of indices that do not overlap.
pub(crate) type Addends = [u32; 2];

/// One of the two sets that are added to make a sumset. Its members are in ascending order. The first member has the
/// index `first_index`, the next has `first_index + 1`, and so on. [`Addends`] hold these indices.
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

    /// The members that lie within `bounds`.
    pub(super) fn within(self, bounds: Bounds) -> Self {
        let end = self.members.partition_point(|&member| member <= bounds.most);
        self.part(self.members[..end].partition_point(|&member| member < bounds.least)..end)
    }

    /// The least and the greatest member. The set must not be empty.
    pub(super) fn bounds(self) -> Bounds {
        Bounds { least: self.members[0], most: self.members[self.members.len() - 1] }
    }

    /// The least and the greatest sum of a member of `self` and a member of `other`. Neither set may be empty.
    pub(super) fn bounds_of_sums(self, other: Self) -> Bounds {
        let (one, other) = (self.bounds(), other.bounds());
        Bounds { least: one.least + other.least, most: one.most + other.most }
    }

    pub(super) fn pairs_with(self, other: Self) -> u64 {
        self.members.len() as u64 * other.members.len() as u64
    }

    /// The same members as a [`Set`], which is the input type of the methods that compute a sumset by convolution.
    /// `self` must not be empty.
    pub(super) fn set(self) -> Set<'o> {
        let Bounds { least, most } = self.bounds();
        Set { members: self.members, lowest: least, span: (most - least) as usize }
    }
}

/// The set `sums`, which collects the union of several sumsets that are computed one after another. The other two
/// fields say which numbers can be ignored while those sumsets are computed.
pub(crate) struct Target<'t, 'm> {
    pub sums: &'t mut Sums<'m>,
    /// If present, a set that is known in advance to contain every number within `wanted` that the sumsets can add to
    /// `sums`. Numbers outside this set need not be sought.
    pub within: Option<&'t Sums<'m>>,
    /// Sums outside these bounds may be left out of `sums`.
    pub wanted: Bounds,
}

impl Target<'_, '_> {
    /// Returns false only if a sumset whose sums lie within `span` would add no new sum within `self.wanted` to
    /// `self.sums`. `pairs` is the product of the sizes of that sumset's two operands.
    ///
    /// The check reads the tiles (blocks of 1,024 bits of the bitset `self.sums`) that cover the wanted part of `span`.
    /// The check is skipped, and the answer is true, if reading them would take longer than computing the sum of every
    /// pair of members. It is also skipped if there are more than about 32·√pairs tiles. The operands together have at
    /// least 2·√pairs members, so the check's time is at most proportional to their number of members.
    #[inline]
    pub fn may_gain(&self, span: Bounds, pairs: u64) -> bool {
        let bounds = span.shared_with(self.wanted);
        let tiles = bounds.tiles().len() as u64;
        let worth_a_look = tiles * TILE_WORDS as u64 <= pairs && (tiles * tiles) >> 10 <= pairs;
        !bounds.is_empty() && (!worth_a_look || bounds.tiles().any(|index| !is_blank(&self.missing(index, bounds))))
    }

    /// The numbers within `bounds`, in tile number `index`, that are not yet in `self.sums`. If `self.within` is
    /// present, only the numbers in that set are included.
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
