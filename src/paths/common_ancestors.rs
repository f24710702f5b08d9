//! Finds the lowest common ancestor of two nodes in constant time. It uses a *sparse table*, which holds, for every
//! range of 2^k consecutive positions, the least position of a parent of a node in that range. The depths of the two
//! nodes and of that ancestor give the distance between the nodes, which is the operation `dist` in Lemma 4.4 of the
//! paper that the README cites.
//!
//! For two nodes at the positions u < v, take the range of positions from u + 1 to v, both included. Every node in that
//! range is below the two nodes' lowest common ancestor, and at least one is its child. In preorder a node comes before
//! all the nodes below it. So of the parents of all the nodes in the range, that ancestor is the one with the least
//! position.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Position, Tree};

/// A table that finds the lowest common ancestor of two positions.
pub(super) struct CommonAncestors<'m> {
    /// Item i of row k is the least position among the parents of the nodes at the positions `i..i + 2^k`.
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

    /// The position of the lowest common ancestor of the nodes at two positions. The two nodes must be in the same tree
    /// of the forest.
    pub fn lowest(&self, one: u32, other: u32) -> u32 {
        let Some(level) = one.abs_diff(other).checked_ilog2() else { return one };
        let row = &self.least_parents[level as usize * self.row_len..];
        let (first, end) = (one.min(other) as usize + 1, one.max(other) as usize + 1);
        row[first].min(row[end - (1 << level)])
    }
}
