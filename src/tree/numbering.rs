//! Turns the caller's node numbers, which may have gaps of any size, into array indices.

use super::input::{Edge, Input};
use crate::error::HaltResult;
use crate::memory::{Buffer, Map};
use crate::progress::ProgressTracker;

/// A mapping from the caller's node numbers to indices. With letters on edges, some indices may belong to no node, but
/// the number of indices is at most about three times the number of edges. With letters on nodes, the caller's numbers
/// have no gaps, so each node's index is its number.
pub(super) struct Numbering<'m> {
    /// The number of indices.
    pub len: usize,
    /// The caller's numbers *lie close together* if the highest minus the lowest is at most about three times the
    /// number of edges. A node's index is then its number minus `lowest`. Otherwise the numbers *lie far apart*, and
    /// `lowest` is 0.
    lowest: u32,
    /// When the numbers lie far apart, this holds the caller's number for each index. Otherwise it is empty.
    names: Buffer<'m, u32>,
    /// When the numbers lie far apart, this holds a copy of the edges in which each node number is replaced by its
    /// index. Otherwise it is empty.
    renumbered: Buffer<'m, Edge>,
}

impl<'m> Numbering<'m> {
    pub fn new(input: &Input<'_, 'm>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let &Input { edges, heap, .. } = input;
        let len = input.node_letters.len();
        let mut numbering = Self { len, lowest: 0, names: Buffer::new(heap), renumbered: Buffer::new(heap) };
        if len > 0 || edges.is_empty() {
            return Ok(numbering);
        }
        let (mut lowest, mut highest) = (edges[0].from, edges[0].from);
        for batch in tracker.batches(0..edges.len()) {
            for edge in &edges[batch?] {
                (lowest, highest) = (lowest.min(edge.from.min(edge.to)), highest.max(edge.from.max(edge.to)));
            }
        }
        if ((highest - lowest) / 3) as usize <= edges.len() {
            return Ok(Self { len: (highest - lowest) as usize + 1, lowest, ..numbering });
        }
        let mut indices = Map::new(heap);
        indices.reserve(edges.len() + 1)?;
        numbering.renumbered.reserve_exact(edges.len())?;
        for edge in edges {
            tracker.tick(8)?;
            let mut ends = [edge.from, edge.to];
            for end in &mut ends {
                let index = indices.get_or_insert((*end, 0), numbering.names.len() as u32)?;
                if index as usize == numbering.names.len() {
                    numbering.names.push(*end)?;
                }
                *end = index;
            }
            numbering.renumbered.push(Edge { from: ends[0], to: ends[1], ..*edge })?;
        }
        Ok(Self { len: numbering.names.len(), ..numbering })
    }

    /// The indices of the nodes `edge.from` and `edge.to`. `index` is the place of `edge` in the input's list of edges.
    #[inline]
    pub fn ends(&self, index: usize, edge: &Edge) -> (u32, u32) {
        let edge = self.renumbered.get(index).unwrap_or(edge);
        (edge.from - self.lowest, edge.to - self.lowest)
    }

    /// The caller's number for the node with this index.
    #[inline]
    pub fn name(&self, index: u32) -> u32 {
        self.names.get(index as usize).copied().unwrap_or(index + self.lowest)
    }
}
