//! A shortcut for building a tree whose edges form separate paths, listed one path after another. A FASTA file gives
//! such edges, with a path for each record. The nodes then appear in preorder already, and need no rearranging.

use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::progress::ProgressTracker;
use crate::tree::alphabet::Interner;
use crate::tree::ancestors::Ancestors;
use crate::tree::input::{Edge, Input};
use crate::tree::{Node, Symbol, Tree};

/// Returns the number of separate paths if the shortcut applies, and otherwise `None`. It applies if the letters are on
/// the edges, every edge leads from some node k to node k + 1, and the edges come in strictly ascending order of k.
pub(super) fn count(input: &Input<'_, '_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<usize>> {
    let (true, Some(first)) = (input.node_letters.is_empty(), input.edges.first()) else { return Ok(None) };
    let (mut paths, mut reached) = (1, first.from);
    for batch in tracker.batches(0..input.edges.len()) {
        for edge in &input.edges[batch?] {
            if edge.to != edge.from + 1 || edge.from < reached {
                return Ok(None);
            }
            paths += usize::from(edge.from > reached);
            reached = edge.to;
        }
    }
    Ok(Some(paths))
}

/// The number of edges in the first path. Within the first path, the edge at index i starts at node
/// `edges[0].from + i`. Every edge after the first path starts at a higher node than that formula gives, so the end of
/// the path can be found by doubling an index and then bisecting.
fn first_path_len(edges: &[Edge]) -> usize {
    let is_in_path = |index: usize| edges.get(index).is_some_and(|edge| (edge.from - edges[0].from) as usize == index);
    let mut last = 0;
    let mut stride = 1;
    while is_in_path(stride) {
        (last, stride) = (stride, 2 * stride);
    }
    while stride > 1 {
        stride /= 2;
        last += if is_in_path(last + stride) { stride } else { 0 };
    }
    last + 1
}

/// Makes the tree for an input that the shortcut applies to. `paths` is the number that [`count`] returned.
pub(super) fn lay_out<'m>(
    input: &Input<'_, 'm>,
    paths: usize,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Tree<'m>> {
    let &Input { edges, heap, .. } = input;
    let mut nodes = Buffer::with_capacity(heap, edges.len() + paths)?;
    let mut interner = Interner::new(heap, input.mirror, edges.len());
    let mut rest = edges;
    while !rest.is_empty() {
        let path;
        (path, rest) = rest.split_at(first_path_len(rest));
        // The `depth` field holds the position of the node's parent until `Ancestors::new` replaces that position with
        // the node's depth. A root counts as its own parent.
        let (root, size) = (nodes.len() as u32, path.len() as u32 + 1);
        nodes.push(Node { size, depth: root, symbol: Symbol::BOUNDARY, name: path[0].from })?;
        for (edge, before) in path.iter().zip(0..) {
            tracker.advance(1)?;
            let symbol = interner.edge_letter(edge.letter, tracker)?;
            nodes.push(Node { size: size - 1 - before, depth: root + before, symbol, name: edge.to })?;
        }
    }
    debug_assert_eq!(nodes.len(), edges.len() + paths);
    let ancestors = Ancestors::new(&mut nodes, tracker)?;
    let (alphabet, node_letters, edge_count) = (interner.alphabet, Buffer::new(heap), edges.len() as u32);
    Ok(Tree { nodes, ancestors, alphabet, node_letters, edge_count, not_rooted: None })
}
