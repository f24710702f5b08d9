//! Lists the nodes along unbranched paths while a tree is being built, without waiting for a cache miss at every step.
//! A path is unbranched if each of its nodes has exactly two neighbours.
//!
//! If the caller has numbered the nodes in random order, every step along such a path misses the cache, and each step
//! has to wait for the result of the step before. To avoid the waiting, the paths are divided into segments at
//! checkpoints, which are the nodes whose index is a multiple of 256. The segments are first traced, that is, followed
//! and recorded. Sixteen segments are traced at a time, each by its own *lane*. The lanes take steps in turn, on one
//! thread, so that their cache misses overlap. The nodes of a whole path can then be listed by copying one recorded
//! segment after another.

use core::num::NonZeroU32;

use crate::error::HaltResult;
use crate::memory::{Buffer, Map, prefetch};
use crate::progress::ProgressTracker;

/// The number of segments that are traced at the same time.
const LANES: usize = 16;
const CHECKPOINT_SPACING: u32 = 256;

/// An edge with a direction of travel. Its ends are indices of nodes.
#[derive(Clone, Copy)]
pub(super) struct DirectedEdge {
    pub from: u32,
    pub to: u32,
}

/// The part of an unbranched path from one checkpoint to the next, or to the end of the path.
#[derive(Clone, Copy)]
struct Segment {
    /// The index in `traced` of the first node after the checkpoint.
    first: usize,
    /// The number of nodes in the segment. The checkpoint where the segment starts is not counted.
    steps: usize,
    /// The edge that leads on from the last node of the segment.
    exit: DirectedEdge,
}

/// The unbranched paths in what is left of a tree, together with their traced segments. The module `peeling` removes
/// the leaves of the tree one by one, and nodes that it has already removed do not count as neighbours.
pub(super) struct UnbranchedPaths<'m> {
    /// For each node on an unbranched path, the XOR of the indices of its two neighbours, so that knowing one neighbour
    /// gives the other. The XOR is 0 only if both neighbours are the same node, which happens when an edge was given
    /// twice. The item is then `None`, as it is for a node that is not on an unbranched path.
    neighbours: Buffer<'m, Option<NonZeroU32>>,
    /// The nodes of all segments. The lanes write in turn, so consecutive nodes of one segment lie `LANES` items apart.
    traced: Buffer<'m, u32>,
    segments: Buffer<'m, Segment>,
    /// Maps an edge that leaves a checkpoint to the index in `segments` of the segment that begins with that edge.
    segment_from: Map<'m>,
}

impl<'m> UnbranchedPaths<'m> {
    pub fn new(neighbours: Buffer<'m, Option<NonZeroU32>>) -> Self {
        let heap = neighbours.heap();
        Self { neighbours, traced: Buffer::new(heap), segments: Buffer::new(heap), segment_from: Map::new(heap) }
    }

    fn is_checkpoint(node: u32) -> bool {
        node.is_multiple_of(CHECKPOINT_SPACING)
    }

    /// Whether a segment can start at `node`.
    #[inline]
    pub fn can_start_at(&self, node: u32) -> bool {
        Self::is_checkpoint(node) && self.neighbours[node as usize].is_some()
    }

    /// Records the segments that begin with the edges in `starts`. It stops as soon as a lane needs a new segment and
    /// `starts` is used up. The segments that the other lanes have not finished by then are not recorded, and
    /// [`follow`](Self::follow) walks those segments step by step.
    pub fn trace(&mut self, starts: &[DirectedEdge], tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let mut starts = starts.iter().copied();
        let mut lanes = [None; LANES];
        loop {
            tracker.tick(4 * LANES)?;
            for lane in &mut lanes {
                let (start, mut segment) = match lane.take() {
                    Some(unfinished) => unfinished,
                    None => {
                        let Some(start) = starts.next() else { return Ok(()) };
                        (start, Segment { first: self.traced.len(), steps: 0, exit: start })
                    }
                };
                let next = self.edge_after(segment.exit);
                if let Some(exit) = next {
                    (segment.exit, segment.steps) = (exit, segment.steps + 1);
                }
                prefetch(&self.neighbours, segment.exit.to);
                self.traced.push(segment.exit.from)?;
                if next.is_some_and(|edge| !Self::is_checkpoint(edge.from)) {
                    *lane = Some((start, segment));
                } else if segment.steps > 0 {
                    self.segment_from.get_or_insert((start.from, start.to), self.segments.len() as u32)?;
                    self.segments.push(segment)?;
                }
            }
        }
    }

    /// Writes `edge.from` to `order`, and after it the nodes of the unbranched path that `edge` leads into. Returns the
    /// number of nodes written, and the node just past the end of the path, which is not written.
    pub fn follow(
        &self,
        mut edge: DirectedEdge,
        order: &mut [u32],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<(usize, u32)> {
        order[0] = edge.from;
        let mut count = 1;
        loop {
            let recorded = Self::is_checkpoint(edge.from).then(|| self.segment_from.get((edge.from, edge.to)));
            if let Some(segment) = recorded.flatten() {
                let Segment { first, steps, exit } = self.segments[segment as usize];
                let traced = self.traced[first..].iter().step_by(LANES);
                order[count..count + steps].iter_mut().zip(traced).for_each(|(place, &node)| *place = node);
                (edge, count) = (exit, count + steps);
                tracker.tick(steps)?;
                continue;
            }
            let Some(next) = self.edge_after(edge) else { return Ok((count, edge.to)) };
            order[count] = next.from;
            (edge, count) = (next, count + 1);
            tracker.tick(8)?;
        }
    }

    /// The edge that continues `edge`, if `edge` leads to a node with two neighbours.
    #[inline]
    fn edge_after(&self, edge: DirectedEdge) -> Option<DirectedEdge> {
        self.neighbours[edge.to as usize].map(|both| DirectedEdge { from: edge.to, to: both.get() ^ edge.from })
    }
}
