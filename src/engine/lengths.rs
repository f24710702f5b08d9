//! The limits that a query puts on the lengths of its palindromes: a minimum, a maximum, and even or odd lengths only.

use crate::tree::MAX_EDGES;

/// A filter on lengths. A length passes if it is between `min` and `max`, inclusive, and has an allowed parity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub min: u32,
    pub max: u32,
    /// Item 0 says whether even lengths pass, and item 1 whether odd lengths pass.
    pub parities: [bool; 2],
}

impl Lengths {
    /// The filter that passes only the length 0. Counted in edges, that is the length of a path of a single node.
    pub const NO_EDGES: Self = Self { min: 0, max: 0, parities: [true; 2] };

    /// Whether `length` passes.
    #[inline]
    pub fn admit(&self, length: u32) -> bool {
        self.min <= length && length <= self.max && self.parities[length as usize % 2]
    }

    /// Whether the filter passes every length that a path of at least one edge can have.
    pub fn admit_all(&self) -> bool {
        self.min <= 1 && self.max >= MAX_EDGES && self.parities == [true; 2]
    }

    /// The greatest of `length`, `length - 2`, `length - 4`, … that passes the filter. These are the lengths to which a
    /// palindrome of `length` letters can be trimmed by removing equally many letters from both ends.
    #[inline]
    pub fn trim(&self, length: u32) -> Option<u32> {
        let excess = length.saturating_sub(self.max);
        length.checked_sub(excess + excess % 2).filter(|&trimmed| self.admit(trimmed))
    }

    /// The greatest length that passes and is at most `length`.
    pub fn greatest_within(&self, length: u32) -> Option<u32> {
        self.trim(length).max(self.trim(length.saturating_sub(1)))
    }

    /// Converts a filter on the number of nodes of a path into a filter on its number of edges, which is one less. This
    /// is for trees with letters on nodes, where a palindrome's length counts nodes but the search counts edges. The
    /// result rejects paths of 0 edges, because a palindrome that is a single node is found by the code in `src/query`,
    /// and not by the search algorithms in `src/engine`.
    pub fn between_nodes(&self) -> Self {
        let [even, odd] = self.parities;
        Self { min: self.min.max(2) - 1, max: self.max.saturating_sub(1), parities: [odd, even] }
    }
}
