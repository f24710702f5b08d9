//! One cut of a piece: choosing where it falls, and building the tries of its two halves.
//!
//! The terms *piece* and *cut* are defined in `docs/glossary.md`.

use core::ops::Range;

use super::piece::Piece;
use super::trie::{TrieId, Tries};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::{Alphabet, Position, Symbol};

/// The number of nodes that are added to a trie between two reports to the progress tracker.
const NODES_PER_TICK: usize = 1024;

/// The most recent cut of a piece, and the working arrays for making a cut. A tree node is given here by its index in
/// `Piece::nodes`, which is in preorder.
pub(crate) struct Cut<'m> {
    pub(super) centroid: usize,
    /// The nodes from the root of the piece down to the centroid, both included.
    pub(super) ancestors: Buffer<'m, u32>,
    /// The nodes of the first half of the piece, apart from the centroid. They are the subtrees of some consecutive
    /// children of the centroid. All the other nodes, with the centroid, are the second half.
    pub(super) first_half: Range<usize>,
    /// For each node in `ancestors`, the node of the second half's trie that it has been merged into.
    upward: Buffer<'m, TrieId>,
    /// For each depth below the root of the piece, the trie node of the tree node that `insert` visited last at that
    /// depth. Nodes are visited in preorder, so when a node of depth d is visited, item d - 1 is the trie node of its
    /// parent.
    at_depth: Buffer<'m, TrieId>,
}

impl<'m> Cut<'m> {
    pub(super) fn new(heap: Heap<'m>) -> Self {
        let (ancestors, upward, at_depth) = (Buffer::new(heap), Buffer::new(heap), Buffer::new(heap));
        Self { centroid: 0, ancestors, first_half: 0..0, upward, at_depth }
    }

    /// Finds the centroid, and chooses as `first_half` the subtrees of some consecutive children of the centroid, which
    /// together have about half of the piece's edges.
    pub(super) fn choose(&mut self, piece: Piece<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (nodes, edges) = (piece.nodes, piece.edges() as usize);
        // The nodes whose subtrees hold more than half of the piece's nodes form a path down from the root. The last
        // node of that path is the centroid.
        let (half, mut count) = (nodes.len() / 2, 0);
        self.ancestors.clear();
        for batch in tracker.batches(0..nodes.len() - half) {
            let batch = batch?;
            self.ancestors.pad_to(count + batch.len(), 0)?;
            let ancestors = &mut *self.ancestors;
            for (node, index) in nodes[batch.clone()].iter().zip(batch.start as u32..) {
                ancestors[count] = index;
                count += usize::from(node.size as usize > half);
            }
        }
        self.ancestors.truncate(count);
        self.centroid = self.ancestors[count - 1] as usize;
        let first = self.centroid + 1;
        let mut last = first..first;
        while 2 * (last.end - first) < edges {
            tracker.tick(1)?;
            last = last.end..last.end + nodes[last.end].size as usize;
        }
        // The loop added up the sizes of the subtrees of the centroid's children, and `last` is the subtree that
        // brought the total to at least half of the edges. The first half could be the subtrees up to and including
        // `last`, or only the subtrees before `last`. These choices differ only by `last`, so if both give very uneven
        // halves, then `last` must be large. The third choice is therefore `last` by itself.
        let choices = [first..last.end, first..last.start, last];
        self.first_half =
            choices.into_iter().min_by_key(|first_half| edges.abs_diff(2 * first_half.len())).unwrap_or(0..0);
        Ok(())
    }

    /// Fills `tries` with the tries of both halves, each rooted at the centroid, and returns the two roots.
    pub(super) fn build_tries(
        &mut self,
        piece: Piece<'_>,
        alphabet: &Alphabet<'_>,
        tries: &mut Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<[TrieId; 2]> {
        let nodes = piece.nodes;
        tries.reset(nodes.len() + 1)?;
        let centroid = piece.position(self.centroid);
        let roots = [tries.add_root(centroid)?, tries.add_root(centroid)?];
        let centroid_depth = self.ancestors.len() - 1;
        // `at_depth` and `upward` are padded with an arbitrary trie node, because each item is overwritten before it is
        // read.
        self.at_depth.pad_to_cancellable(nodes.len(), roots[0], tracker)?;
        self.at_depth[centroid_depth] = roots[0];
        self.insert(piece, self.first_half.clone(), tries, tracker)?;

        self.upward.pad_to_cancellable(centroid_depth + 1, roots[1], tracker)?;
        let mut reached = roots[1];
        self.upward[centroid_depth] = reached;
        for (depth, pair) in self.ancestors.windows(2).enumerate().rev() {
            tracker.tick(1)?;
            let below = nodes[pair[1] as usize];
            let subtree_weight = nodes.len() as u32 - below.size;
            reached = descend(
                tries,
                reached,
                alphabet.mirror(below.symbol),
                piece.position(pair[0] as usize),
                subtree_weight,
                tracker,
            )?;
            self.upward[depth] = reached;
        }
        self.insert(piece, 0..self.first_half.start, tries, tracker)?;
        self.insert(piece, self.first_half.end..nodes.len(), tries, tracker)?;
        Ok(roots)
    }

    /// Frees every array. Only `centroid` and `first_half` stay valid.
    pub(super) fn free_arrays(&mut self) {
        *self = Self { centroid: self.centroid, first_half: self.first_half.clone(), ..Self::new(self.upward.heap()) };
    }

    /// Adds to `tries` the piece's nodes in `range`, other than those in `ancestors`, which have been added already.
    /// Each node is merged into a child of the trie node of its parent.
    fn insert(
        &mut self,
        piece: Piece<'_>,
        range: Range<usize>,
        tries: &mut Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let (top, at_depth) = (piece.nodes[0].depth, &mut *self.at_depth);
        for start in range.clone().step_by(NODES_PER_TICK) {
            let batch = start..range.end.min(start + NODES_PER_TICK);
            tracker.tick(batch.len())?;
            for (node, index) in piece.nodes[batch.clone()].iter().zip(batch) {
                let depth = (node.depth - top) as usize;
                at_depth[depth] = if self.centroid.wrapping_sub(index) < node.size as usize {
                    self.upward[depth]
                } else {
                    descend(tries, at_depth[depth - 1], node.symbol, piece.position(index), node.size, tracker)?
                };
            }
        }
        Ok(())
    }
}

/// Merges the tree node at `position` into the child of `parent` whose edge has `symbol`, and returns that child. The
/// child is made if it does not exist. `subtree_weight` is the size of the tree node's subtree when the piece is rooted
/// at the centroid.
#[inline(always)]
fn descend(
    tries: &mut Tries<'_>,
    parent: TrieId,
    symbol: Symbol,
    position: Position,
    subtree_weight: u32,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<TrieId> {
    tries.merged_nodes.start(position);
    let Some(child) = tries.child(parent, symbol) else {
        let child = tries.add(symbol, position, 1, subtree_weight)?;
        return tries.link(parent, child, tracker).map(|()| child);
    };
    tries.merged_nodes.join(tries[child].position, position);
    let node = &mut tries[child];
    node.weight += 1;
    node.subtree_weight += subtree_weight;
    Ok(child)
}
