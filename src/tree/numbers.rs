//! The types that number the nodes and the symbols of a tree inside the crate.

use crate::number::{Number, number};

number! {
    /// A node, identified by its place in preorder.
    pub(crate) struct Position
}

impl Position {
    /// The node that comes `steps` places later in preorder.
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
    /// What an edge reads as in one direction: a letter, or a pair of letters if the letters are on the nodes. The
    /// symbols of a tree are numbered from 0 without gaps.
    pub(crate) struct Symbol
}

impl Symbol {
    /// A sentinel, used as the symbol of a root, which has no parent edge, and as the symbol before the start of a
    /// word. It equals no real symbol and no mirror of one.
    pub const BOUNDARY: Self = Self(u32::MAX);
}
