//! The two kinds of number by which the crate knows a tree.

use crate::number::{Number, number};

number! {
    /// A node, by its place in preorder.
    pub(crate) struct Position
}

impl Position {
    /// The node `steps` places further on.
    #[inline]
    pub fn after(self, steps: u32) -> Self {
        Self(self.0 + steps)
    }

    /// The first `count` positions.
    pub fn below(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }
}

number! {
    /// What an edge reads as in one direction.
    pub(crate) struct Symbol
}

impl Symbol {
    /// What stands above a root and before a word. No edge reads as it, and it is the mirror of nothing.
    pub const BOUNDARY: Self = Self(u32::MAX);
}
