//! Checks that a list of edges forms a forest, and reports the first edge that is at fault. It also finds the edges
//! that are listed more than once.

use super::input::{Edge, Input};
use super::numbering::Numbering;
use crate::error::{EdgeFault, Error};
use crate::memory::{Buffer, Heap, Map};
use crate::progress::ProgressTracker;

/// Fails at the first edge that has a node numbered `limit` or more.
pub(super) fn check_range(edges: &[Edge], limit: u32, tracker: &mut ProgressTracker<'_>) -> Result<(), Error> {
    for (index, edge) in edges.iter().enumerate() {
        tracker.tick(1)?;
        if edge.from.max(edge.to) >= limit {
            return Err(edge.error(index, EdgeFault::NodeOutOfRange { limit }));
        }
    }
    Ok(())
}

/// The edges that join the same two nodes as an earlier edge. They are left out of the tree.
pub(super) struct Repeats<'m> {
    by_edge: Buffer<'m, bool>,
    /// The index in the input of the first repeated edge that has `from` and `to` swapped, compared with the edge that
    /// it repeats. In a search of downward paths, an edge's `from` is the parent of its `to`. Such a pair of edges
    /// would make each end the parent of the other, so the tree cannot count as rooted.
    pub first_reversed: Option<usize>,
}

impl<'m> Repeats<'m> {
    pub fn none(heap: Heap<'m>) -> Self {
        Self { by_edge: Buffer::new(heap), first_reversed: None }
    }

    /// Whether this value came from [`find_repeats`] rather than from [`none`](Self::none).
    pub fn is_searched(&self) -> bool {
        !self.by_edge.is_empty()
    }

    #[inline]
    pub fn includes(&self, edge: usize) -> bool {
        self.by_edge.get(edge) == Some(&true)
    }
}

/// Finds the repeated edges, by adding the edges one by one to a union-find structure. The function fails at the first
/// edge that closes a cycle or is a forbidden repeat. A repeat is allowed only if `input.merge_repeats` is set and,
/// when the letters are on the edges, the repeat has the same letter as the first copy. If the repeat has `from` and
/// `to` swapped, the mirror of its letter is compared instead.
pub(super) fn find_repeats<'m>(
    input: &Input<'_, 'm>,
    numbering: &Numbering<'_>,
    tracker: &mut ProgressTracker<'_>,
) -> Result<Repeats<'m>, Error> {
    let heap = input.heap;
    let mut repeats = Repeats::none(heap);
    repeats.by_edge.reserve_exact(input.edges.len())?;
    let mut leaders = Buffer::with_capacity(heap, numbering.len)?;
    for batch in tracker.batches(0..numbering.len) {
        leaders.extend(batch?.map(|index| index as u32))?;
    }
    let mut first_between = Map::new(heap);
    for (index, edge) in input.edges.iter().enumerate() {
        tracker.tick(16)?;
        let (from, to) = numbering.ends(index, edge);
        let first = first_between.get_or_insert((from.min(to), from.max(to)), index as u32)? as usize;
        repeats.by_edge.push(first != index)?;
        if first == index {
            let (one, other) = (leader(&mut leaders, from), leader(&mut leaders, to));
            if one == other {
                return Err(edge.error(index, EdgeFault::Cycle));
            }
            leaders[one.max(other) as usize] = one.min(other);
            continue;
        }
        let earlier = input.edges[first];
        let reversed = earlier.from != edge.from;
        let reading = if reversed { input.mirror.of(edge.letter) } else { edge.letter };
        let agrees = reading == earlier.letter || !input.node_letters.is_empty();
        if !(agrees && input.merge_repeats) {
            return Err(edge.error(index, EdgeFault::Repeated { first }));
        }
        if reversed {
            repeats.first_reversed.get_or_insert(index);
        }
    }
    Ok(repeats)
}

/// The node that represents the set of `node` in the union-find structure. Each node visited on the way is linked to
/// its grandparent (path halving), which keeps the amortised time at O(log n).
fn leader(leaders: &mut [u32], mut node: u32) -> u32 {
    while leaders[node as usize] != node {
        let above = leaders[leaders[node as usize] as usize];
        leaders[node as usize] = above;
        node = above;
    }
    node
}
