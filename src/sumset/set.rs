//! Sorted sets of numbers, with and without weights, as inputs for computing a sumset.
//!
//! A sumset is the set of all sums `x + y`, where `x` is in one set and `y` is in another. Several methods compute it
//! as a convolution: they write each set as an array that is nonzero at the index of each member, and convolve the two
//! arrays. The result is nonzero exactly at the sums. Those methods take their inputs as the types of this file.

/// A set that is not empty, in ascending order.
#[derive(Clone, Copy)]
pub(super) struct Set<'s> {
    pub members: &'s [u32],
    pub lowest: u32,
    /// The highest member minus the lowest.
    pub span: usize,
}

impl<'s> Set<'s> {
    #[cfg(not(target_os = "none"))]
    pub fn new(members: &'s [u32]) -> Option<Self> {
        let lowest = *members.first()?;
        Some(Self { members, lowest, span: (members.last()? - lowest) as usize })
    }

    /// Yields each member minus the lowest member.
    pub fn distances_from_lowest(self) -> impl Iterator<Item = usize> {
        self.members.iter().map(move |&member| (member - self.lowest) as usize)
    }

    #[cfg(not(target_os = "none"))]
    pub fn pairs_with(self, other: Self) -> u64 {
        self.members.len() as u64 * other.members.len() as u64
    }
}

/// A set in ascending order, with a positive weight for each member.
///
/// Each member is a number, such as an offset along a spine, that stands for one or more nodes of the input tree. The
/// member's weight is the number of those nodes. No node of the input tree is counted twice in a set, so the weights
/// add up to at most [`MAX_EDGES`](crate::MAX_EDGES) + 1.
#[derive(Clone, Copy)]
pub(crate) struct WeightedSet<'s> {
    pub(super) members: &'s [u32],
    pub(super) weights: &'s [u32],
}

impl<'s> WeightedSet<'s> {
    pub fn new(members: &'s [u32], weights: &'s [u32]) -> Self {
        debug_assert!(members.is_sorted_by(|one, next| one < next) && members.len() == weights.len());
        debug_assert!(!weights.contains(&0));
        Self { members, weights }
    }
}

#[cfg(not(target_os = "none"))]
impl<'s> WeightedSet<'s> {
    pub(super) fn part(self, range: core::ops::Range<usize>) -> Self {
        Self { members: &self.members[range.clone()], weights: &self.weights[range] }
    }

    /// The members below `limit`, and the remaining members.
    pub(super) fn split_below(self, limit: u32) -> (Self, Self) {
        let below = self.members.partition_point(|&member| member < limit);
        (self.part(0..below), self.part(below..self.members.len()))
    }

    /// The members whose values lie from `least` to `most`, both included.
    pub(super) fn within(self, least: u32, most: u32) -> Self {
        self.part(0..self.members.partition_point(|&member| member <= most)).split_below(least).1
    }

    /// Each member with its weight.
    pub(super) fn iter(self) -> impl Iterator<Item = (u32, u32)> {
        self.members.iter().copied().zip(self.weights.iter().copied())
    }
}
