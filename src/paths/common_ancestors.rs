//! Lowest common ancestors in constant time, by a sparse table over the preorder. The operation `dist` of the paper's
//! Lemma 4.4 needs them.
//!
//! Take the positions after one node, up to and including a later node. The shallowest nodes in that range are children
//! of the two nodes' lowest common ancestor. So of the parents of all the nodes in the range, that ancestor is the one
//! with the least position.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Position, Tree};

/// A table that finds the lowest common ancestor of two positions.
pub(super) struct CommonAncestors<'m> {
    /// Item i of row k is the least position of a parent of the 2^k nodes from position i on.
    least_parents: Buffer<'m, u32>,
    row_len: usize,
}

impl<'m> CommonAncestors<'m> {
    pub fn new(tree: &Tree<'_>, heap: Heap<'m>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let row_len = tree.node_count();
        let mut largest = 1;
        for root in tree.roots() {
            tracker.tick(1)?;
            largest = largest.max(tree.nodes[root].size);
        }
        let rows = largest.ilog2() as usize + 1;
        let mut least_parents = Buffer::with_capacity(heap, row_len.saturating_mul(rows))?;
        for batch in tracker.batches(0..row_len) {
            least_parents.extend(batch?.map(|node| tree.parent(Position::new(node)).raw()))?;
        }
        for row in 0..rows - 1 {
            for first in 0..row_len {
                tracker.tick(1)?;
                let second = (first + (1 << row)).min(row_len - 1);
                let halves = &least_parents[row * row_len..];
                least_parents.push(halves[first].min(halves[second]))?;
            }
        }
        Ok(Self { least_parents, row_len })
    }

    /// Both positions must be in one tree of the forest.
    pub fn lowest(&self, one: u32, other: u32) -> u32 {
        let Some(level) = one.abs_diff(other).checked_ilog2() else { return one };
        let row = &self.least_parents[level as usize * self.row_len..];
        let (first, end) = (one.min(other) as usize + 1, one.max(other) as usize + 1);
        row[first].min(row[end - (1 << level)])
    }
}
