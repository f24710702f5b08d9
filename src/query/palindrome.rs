//! One palindrome, as a path in its tree.

use core::fmt;

use crate::number::Number;
use crate::tree::{Occurrence, Position, Symbol, Tree};

/// A palindrome, with one place where it occurs. Nothing here allocates.
#[derive(Clone, Copy)]
pub struct Palindrome<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) path: Occurrence,
}

impl<'t> Palindrome<'t> {
    /// The number of letters: at least 1.
    #[expect(clippy::len_without_is_empty, reason = "the empty palindrome is never reported")]
    #[inline]
    pub fn len(&self) -> usize {
        self.path.edges as usize + usize::from(self.tree.has_node_letters())
    }

    /// The node where this occurrence starts. On a downward path, the ancestor.
    #[inline]
    pub fn start(&self) -> u32 {
        self.name(self.path.start)
    }

    /// The node where this occurrence ends.
    #[inline]
    pub fn end(&self) -> u32 {
        self.name(self.path.end)
    }

    /// The node where its first ⌈len/2⌉ letters end, in O(log n) time.
    ///
    /// `(len, start, half_end)` is the triple by which the paper reports a palindrome.
    pub fn half_end(&self) -> u32 {
        let steps = self.len().div_ceil(2) - usize::from(self.tree.has_node_letters());
        self.name(self.tree.node_along(self.path, steps as u32))
    }

    /// Its word, from the start to the end.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = u32> + use<'t> {
        let (tree, end) = (self.tree, self.path.end);
        let mut at = self.path.start;
        (0..self.len()).map(move |_| {
            let on_node = tree.node_letters.get(at.index()).copied();
            let mut symbol = Symbol::BOUNDARY;
            if at != end {
                (at, symbol) = tree.step_towards(at, end);
            }
            on_node.unwrap_or_else(|| tree.alphabet.letter(symbol))
        })
    }

    /// The nodes of this occurrence, from the start to the end.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = u32> + use<'t> {
        let this = *self;
        let mut at = self.path.start;
        (0..self.path.edges + 1).map(move |index| {
            if index > 0 {
                at = this.tree.step_towards(at, this.path.end).0;
            }
            this.name(at)
        })
    }

    #[inline]
    fn name(&self, position: Position) -> u32 {
        self.tree.nodes[position].name
    }
}

impl fmt::Debug for Palindrome<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Palindrome")
            .field("len", &self.len())
            .field("start", &self.start())
            .field("end", &self.end())
            .finish()
    }
}
