//! Groups, which describe many palindromic paths at once (`docs/design.md`, section 6).

use core::ops::RangeInclusive;

use crate::decompose::TrieId;
use crate::engine::Lengths;
use crate::tree::Symbol;

/// A member of a group. Its `node` is a trie node, except in the search for maximal paths (`goal/maximal`), where
/// `node` can be a class of tree nodes.
#[derive(Clone, Copy)]
pub(super) struct Member<N = TrieId> {
    pub node: N,
    /// The number of whole periods along the spine, from the first spine node on this member's side to the member
    /// itself, or to the spine node where the member's arm begins.
    pub offset: u32,
}

/// Two sets of trie nodes, such that any near member and any far member are the two ends of a palindrome.
pub(super) struct Group<'g, N = TrieId> {
    /// The members of each side are in ascending order of offset, and neither side is empty.
    pub near: &'g [Member<N>],
    pub far: &'g [Member<N>],
    /// The length of the palindrome between two members of offset 0, whether or not the group has such members.
    pub edges: u32,
    pub period: u32,
    /// The number of edges between each member and the spine.
    pub arm: u32,
}

/// Where a group came from.
#[derive(Clone, Copy)]
pub(super) enum Origin<Data> {
    /// The group's members are the spine nodes that have one phase.
    Spine,
    /// The group's members are reached from the members of a parent group along edges with `symbol`. `parent` is the
    /// goal's data for the parent group, and `has_all_members` says whether every member of the parent group has such
    /// an edge.
    Split { parent: Data, symbol: Symbol, has_all_members: bool },
}

impl<N> Group<'_, N> {
    #[inline]
    pub fn edges_between(&self, near: Member<N>, far: Member<N>) -> u32 {
        self.edges + self.period * (near.offset + far.offset)
    }

    /// The length of the core between two members whose offsets add up to 0.
    #[inline]
    pub fn core_edges(&self) -> u32 {
        self.edges - 2 * self.arm
    }

    /// The number of whole periods in the core between two members whose offsets add up to `sum`.
    #[inline]
    pub fn periods(&self, sum: u32) -> u32 {
        self.core_edges() / self.period + sum
    }

    /// The range of sums of a near and a far offset whose palindromes have a length from `lengths.min` to
    /// `lengths.max`. Parity is not considered.
    pub fn sums_within(&self, lengths: Lengths) -> Option<RangeInclusive<u32>> {
        let most = lengths.max.checked_sub(self.edges)? / self.period;
        Some(lengths.min.saturating_sub(self.edges).div_ceil(self.period)..=most)
    }

    #[inline]
    pub fn greatest_sum(&self) -> u32 {
        self.near[self.near.len() - 1].offset + self.far[self.far.len() - 1].offset
    }
}
