//! Removes the *unique leaves* of a piece. A leaf is unique if no other edge of the piece has the symbol of the leaf's
//! edge, or the mirror of that symbol.
//!
//! In a palindrome, every edge but the middle one has a partner with the same symbol or its mirror. The edge of a
//! unique leaf has no partner, so it can only be the middle edge. But the edge of a leaf is always at the end of its
//! path. So a palindromic path that contains the edge of a unique leaf has no other edge. With a large alphabet, a few
//! cuts make the pieces so small that most leaves are unique, and removing those leaves makes all the later cuts
//! cheaper.
//!
//! The terms *piece* and *cut* are defined in `docs/glossary.md`.

use super::piece::Piece;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Alphabet, Node, Position, Symbol};

/// Removing leaves is worth a pass over the piece if more than 1 / `SHARE_DIVISOR` of the edges lead to unique leaves.
const SHARE_DIVISOR: usize = 8;

/// Finds and removes the unique leaves of one piece after another.
pub(super) struct UniqueLeaves<'a, 'm> {
    alphabet: &'a Alphabet<'a>,
    /// How often each symbol occurs in the piece that `are_many_in` counted last. A symbol and its mirror share one
    /// item, whose index is the lower of their two numbers. The item equals the field `once` if exactly one edge of the
    /// piece has either symbol, `once + 1` if several edges do, and less than `once` if none does.
    seen: Buffer<'m, u32>,
    /// The value in `seen` that means one occurrence. It grows by 2 for each piece, so that `seen` never has to be
    /// cleared.
    once: u32,
    /// [`remove`](Self::remove) visits children before their parent. Item d is the total size, after removals, of the
    /// visited subtrees at depth d whose parent is still to be visited. The root of the piece has depth 0.
    kept_sizes: Buffer<'m, u32>,
}

impl<'a, 'm> UniqueLeaves<'a, 'm> {
    pub fn new(heap: Heap<'m>, alphabet: &'a Alphabet<'a>) -> Self {
        Self { alphabet, seen: Buffer::new(heap), once: 0, kept_sizes: Buffer::new(heap) }
    }

    /// Counts how often each symbol occurs in `piece`, and returns whether the piece has so many unique leaves that
    /// removing them is worth the time.
    pub fn are_many_in(&mut self, piece: Piece<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<bool> {
        if piece.edges() as usize / (SHARE_DIVISOR / 2) > self.alphabet.len() {
            return Ok(false);
        }
        self.seen.pad_to_cancellable(self.alphabet.len(), 0, tracker)?;
        self.once += 2;
        for batch in tracker.batches(1..piece.nodes.len()) {
            for node in &piece.nodes[batch?] {
                let index = self.seen_index(node);
                self.seen[index] = self.once + u32::from(self.seen[index] >= self.once);
            }
        }
        let mut leaves = 0;
        for batch in tracker.batches(1..piece.nodes.len()) {
            leaves += piece.nodes[batch?].iter().filter(|node| (node.size == 1) & self.is_unique(node)).count();
        }
        Ok(leaves > piece.edges() as usize / SHARE_DIVISOR)
    }

    /// Removes the unique leaves from `nodes`, which is a copy of the piece that was last passed to
    /// [`are_many_in`](Self::are_many_in). A node that becomes a unique leaf when its children are removed is removed
    /// too. `removed` is called with the position of each removed node and the symbol on the edge above that node. The
    /// remaining nodes move to the end of `nodes`, and this returns the index where they start.
    pub fn remove(
        &mut self,
        nodes: &mut [Node],
        removed: &mut dyn FnMut(Position, Symbol, &mut ProgressTracker<'_>) -> HaltResult,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        let (top, mut start) = (nodes[0].depth, nodes.len());
        for index in (0..nodes.len()).rev() {
            tracker.tick(4)?;
            let node = nodes[index];
            let depth = (node.depth - top) as usize;
            if self.kept_sizes.len() < depth + 2 {
                self.kept_sizes.pad_to_cancellable(depth + 2, 0, tracker)?;
            }
            let size = 1 + core::mem::take(&mut self.kept_sizes[depth + 1]);
            if size == 1 && index > 0 && self.is_unique(&node) {
                removed(Position::new(node.name as usize), node.symbol, tracker)?;
            } else {
                self.kept_sizes[depth] += size;
                start -= 1;
                nodes[start] = Node { size, ..node };
            }
        }
        self.kept_sizes[0] = 0;
        Ok(start)
    }

    #[inline]
    fn seen_index(&self, node: &Node) -> Symbol {
        node.symbol.min(self.alphabet.mirror(node.symbol))
    }

    #[inline]
    fn is_unique(&self, node: &Node) -> bool {
        self.seen[self.seen_index(node)] == self.once
    }
}
