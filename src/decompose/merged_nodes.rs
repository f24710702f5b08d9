//! The tree nodes that each trie node stands for, when they are wanted one by one.
//!
//! They are linked in a ring, because two merged_nodes become one in a single step.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Position;

pub(crate) struct MergedNodes<'m> {
    /// By position. While it is empty, nothing is kept.
    next: Buffer<'m, Position>,
}

impl<'m> MergedNodes<'m> {
    pub(super) fn new(heap: Heap<'m>) -> Self {
        Self { next: Buffer::new(heap) }
    }

    pub fn keep(&mut self, node_count: usize, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.next.refill_cancellable(node_count, Position::default(), tracker)
    }

    /// Puts `node` in a ring by itself.
    #[inline(always)]
    pub fn start(&mut self, node: Position) {
        if let Some(next) = self.next.get_mut(node.index()) {
            *next = node;
        }
    }

    /// Joins the merged_nodes of two nodes, which must be different merged_nodes.
    #[inline(always)]
    pub(super) fn join(&mut self, one: Position, other: Position) {
        if !self.next.is_empty() {
            self.next.swap(one.index(), other.index());
        }
    }

    /// The first `count` nodes of the ring from `first` on.
    pub fn walk(&self, first: Position, count: u32) -> impl Iterator<Item = Position> {
        core::iter::successors(Some(first), |&node| Some(self.next[node])).take(count as usize)
    }
}
