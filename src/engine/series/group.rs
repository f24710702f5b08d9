//! Groups, which describe many palindromic paths at once (`docs/design.md`, section 6).
//!
//! Terms such as *member*, *group*, *spine* and *offset* are defined in `docs/glossary.md`.

use core::ops::RangeInclusive;

use crate::decompose::TrieId;
use crate::engine::Lengths;
use crate::tree::Symbol;

/// A member of a group. Its `node` is a trie node, except in the search for maximal paths (`goal/maximal`), where
/// `node` can be a class of tree nodes.
#[derive(Clone, Copy)]
pub(super) struct Member<N = TrieId> {
    pub node: N,
    /// A distance along the spine, in whole periods. It runs to the spine node where the member's arm begins, which is
    /// the member itself if the arm is empty. For a far member it starts at the centroid, and for a near member at the
    /// end of the series' shortest prefix.
    pub offset: u32,
}

/// Two sets of trie nodes, such that any near member and any far member are the two ends of a palindrome.
pub(super) struct Group<'g, N = TrieId> {
    /// The members of each side are in ascending order of offset, and neither side is empty.
    pub near: &'g [Member<N>],
    pub far: &'g [Member<N>],
    /// The length, in edges, of the palindrome between a near and a far member that both have the offset 0, whether or
    /// not the group has such members.
    pub edges: u32,
    pub period: u32,
    /// The number of edges between each member and the spine.
    pub arm: u32,
}

/// How a group was made: directly from a spine, or by extending the arm of another group by one symbol.
#[derive(Clone, Copy)]
pub(super) enum Origin<Data> {
    /// The group's members are spine nodes that all have the same phase.
    Spine,
    /// The group's members are reached from the members of a parent group along edges with `symbol`. `parent` is the
    /// value that the goal of the search keeps for the parent group, and `has_all_members` says whether every member of
    /// the parent group has such an edge.
    Split { parent: Data, symbol: Symbol, has_all_members: bool },
}

impl<N> Group<'_, N> {
    #[inline]
    pub fn edges_between(&self, near: Member<N>, far: Member<N>) -> u32 {
        self.edges + self.period * (near.offset + far.offset)
    }

    /// The length, in edges, of the core between a near and a far member that both have the offset 0.
    #[inline]
    pub fn core_edges(&self) -> u32 {
        self.edges - 2 * self.arm
    }

    /// The number of whole periods in the core between a near and a far member whose offsets add up to `sum`.
    #[inline]
    pub fn periods(&self, sum: u32) -> u32 {
        self.core_edges() / self.period + sum
    }

    /// The range in which the sum of a near and a far offset must lie for the palindrome to have a length from
    /// `lengths.min` to `lengths.max`. `lengths.parities` is ignored. The result is `None` if even the sum 0 gives too
    /// long a palindrome.
    pub fn sums_within(&self, lengths: Lengths) -> Option<RangeInclusive<u32>> {
        let most = lengths.max.checked_sub(self.edges)? / self.period;
        Some(lengths.min.saturating_sub(self.edges).div_ceil(self.period)..=most)
    }

    #[inline]
    pub fn greatest_sum(&self) -> u32 {
        self.near[self.near.len() - 1].offset + self.far[self.far.len() - 1].offset
    }
}
