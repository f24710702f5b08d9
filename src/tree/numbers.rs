//! The types that number the nodes and the letters of a tree inside the crate.

use crate::number::{Number, number};

number! {
    /// A node, identified by its place in preorder.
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
    /// A dense number for the letter that an edge reads as in one direction.
    pub(crate) struct Symbol
}

impl Symbol {
    /// A sentinel, used as the edge above a root and as the letter before a word. It equals no real symbol and no
    /// mirror of one.
    pub const BOUNDARY: Self = Self(u32::MAX);
}
