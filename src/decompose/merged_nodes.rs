//! Records which tree nodes have been merged into each trie node. This information is kept only for queries that need
//! the individual tree nodes, such as a query that lists all palindromic paths.
//!
//! The tree nodes that were merged into one trie node are linked in a circular list, because two circular lists can be
//! joined in constant time.

use core::cell::Cell;

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Position;

/// A tree node's entry in its circular list.
#[derive(Clone, Copy)]
pub(crate) struct ListEntry {
    pub next: Position,
    /// The number of tree nodes that this entry counts for. It is 1 unless [`MergedNodes::fold_next_into`] has added
    /// the weights of other entries to it.
    pub weight: u32,
}

/// Circular lists of tree nodes. A node is in at most one list at a time.
pub(crate) struct MergedNodes<'m> {
    /// The entry of each tree node, indexed by position. The buffer stays empty until [`keep`](Self::keep) is called,
    /// so a query that does not need the lists pays nothing for them.
    entries: Buffer<'m, Cell<ListEntry>>,
}

impl<'m> MergedNodes<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { entries: Buffer::new(heap) }
    }

    /// Allocates the lists for a tree of `node_count` nodes, with each node in a list by itself. Until this is called,
    /// `start` and `join` do nothing.
    pub fn keep(&mut self, node_count: usize, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.entries.reserve_exact(node_count)?;
        let alone = |node| Cell::new(ListEntry { next: Position::new(node), weight: 1 });
        tracker.batches(0..node_count).try_for_each(|batch| self.entries.extend(batch?.map(alone)))
    }

    /// Puts `node` in a list by itself, without unlinking it from any list that it was in.
    #[inline(always)]
    pub fn start(&mut self, node: Position) {
        if let Some(entry) = self.entries.get(node.index()) {
            entry.set(ListEntry { next: node, weight: 1 });
        }
    }

    /// Joins the lists of two nodes, which must be in different lists.
    #[inline(always)]
    pub fn join(&mut self, one: Position, other: Position) {
        if !self.entries.is_empty() {
            let after_one = self.entry(one).next;
            self.entries[one].get_mut().next = core::mem::replace(&mut self.entries[other].get_mut().next, after_one);
        }
    }

    #[inline]
    pub fn entry(&self, node: Position) -> ListEntry {
        self.entries[node].get()
    }

    /// Removes from a list the node that follows `previous`, and adds the removed node's weight to the weight of
    /// `kept`. `kept` must be another node of the same list, and from then on it also stands for the removed node.
    ///
    /// This takes `&self`, because the goal that finds maximal paths calls it in the middle of a search, when the lists
    /// are available only through a shared reference.
    #[inline]
    pub fn fold_next_into(&self, previous: Position, kept: Position) {
        let folded = self.entry(self.entry(previous).next);
        self.entries[previous].update(|entry| ListEntry { next: folded.next, ..entry });
        self.entries[kept].update(|entry| ListEntry { weight: entry.weight + folded.weight, ..entry });
    }

    /// The first `count` nodes of a list, starting at `first`.
    pub fn walk(&self, first: Position, count: u32) -> impl Iterator<Item = Position> {
        core::iter::successors(Some(first), |&node| Some(self.entry(node).next)).take(count as usize)
    }
}
