//! Builds all the D-trees of a tree, as in Lemma 4.9 of the paper that the README cites. A D-tree consists of two tries
//! with a common root, and the tries are called its left and right side. The paper calls the set of all these D-trees a
//! family, which is unrelated to the glossary's families of cores.
//!
//! Each cut gives two tries, one for each half of the piece. They make two D-trees, because either trie can be the left
//! side. The D-trees are made one cut at a time. Only the [`Dictionary`], which numbers words so that equal words get
//! the same number, is kept from one cut to the next.

use super::d_tree::{DTree, Sides};
use crate::decompose::{Piece, Pieces, TrieId, Tries};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::paths::Dictionary;
use crate::progress::ProgressTracker;
use crate::tree::Tree;

/// An estimate of the units of progress that [`for_each_d_tree`] reports for a tree of `edges` edges.
pub(super) fn planned_work(edges: u64) -> u64 {
    edges * u64::from(edges.max(1).ilog2() + 2)
}

pub(super) fn for_each_d_tree(
    tree: &Tree<'_>,
    heap: Heap<'_>,
    mut dictionary: Dictionary<'_, '_>,
    tracker: &mut ProgressTracker<'_>,
    visit: &mut dyn FnMut(&DTree<'_>, &mut ProgressTracker<'_>) -> HaltResult,
) -> HaltResult {
    let (mut pieces, mut tries, mut sides) =
        (Pieces::new(heap, tree), Tries::new(heap, tree.alphabet.len()), Sides::new(heap));
    while let Some(piece) = pieces.top() {
        let edges = piece.edges();
        let roots = if edges > 1 {
            let roots = pieces.cut(&mut tries, tracker)?;
            pieces.separate(tracker)?;
            roots
        } else {
            let roots = lone_edge(piece, &mut tries, tracker)?;
            pieces.discard(tracker)?;
            roots
        };
        sides.load(&tries, roots, &mut dictionary, tracker)?;
        for d_tree in sides.d_trees(tree, &tries) {
            visit(&d_tree, tracker)?;
        }
        tracker.advance(edges as usize)?;
    }
    Ok(())
}

/// A piece of one edge cannot be cut, so this makes its two tries directly: one holds the edge, and the other is only a
/// root. Returns their roots.
fn lone_edge(piece: Piece<'_>, tries: &mut Tries<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<[TrieId; 2]> {
    tries.reset(3)?;
    let roots = [tries.add_root(piece.position(0))?, tries.add_root(piece.position(0))?];
    let leaf = tries.add(piece.nodes[1].symbol, piece.position(1), 1, 1)?;
    tries.link(roots[0], leaf, tracker)?;
    Ok(roots)
}
