//! A group: two sets of trie nodes, such that any near one and any far one are the ends of a palindrome.

use core::ops::RangeInclusive;

use crate::decompose::TrieId;
use crate::engine::Lengths;
use crate::tree::Symbol;

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub node: TrieId,
    /// How many whole periods along the spine it lies or branches off.
    pub offset: u32,
}

pub(super) struct Group<'g> {
    /// Both by ascending offset, and neither empty.
    pub near: &'g [Member],
    pub far: &'g [Member],
    /// The length of the palindrome between two members of offset 0, whether or not there are such.
    pub edges: u32,
    pub period: u32,
    /// How many edges its members lie off the spine.
    pub arm: u32,
}

/// Where a group came from.
#[derive(Clone, Copy)]
pub(super) enum Origin<Data> {
    /// It is one phase of the spine itself.
    Spine,
    /// Its members are the children by `symbol` of the members of `parent`. If it `has_all_members`, they all had one.
    Split { parent: Data, symbol: Symbol, has_all_members: bool },
}

impl Group<'_> {
    #[inline]
    pub fn edges_between(&self, near: Member, far: Member) -> u32 {
        self.edges + self.period * (near.offset + far.offset)
    }

    /// The length of the core for sum 0.
    #[inline]
    pub fn core_edges(&self) -> u32 {
        self.edges - 2 * self.arm
    }

    /// The whole periods in the core for `sum`.
    #[inline]
    pub fn periods(&self, sum: u32) -> u32 {
        self.core_edges() / self.period + sum
    }

    /// The sums that are neither too short nor too long, whatever their parity.
    pub fn sums_within(&self, lengths: Lengths) -> Option<RangeInclusive<u32>> {
        let most = lengths.max.checked_sub(self.edges)? / self.period;
        Some(lengths.min.saturating_sub(self.edges).div_ceil(self.period)..=most)
    }

    #[inline]
    pub fn greatest_sum(&self) -> u32 {
        self.near[self.near.len() - 1].offset + self.far[self.far.len() - 1].offset
    }
}
