//! The paper's Lemma 4.9: builds all the D-trees of a tree, which the paper calls its family of D-trees. A D-tree is
//! two tries with a common root, called its left and right side.
//!
//! Each centroid cut gives the tries of two halves, and they make two D-trees: one for each choice of the left side.
//! The D-trees are made one cut at a time. Only the [`Dictionary`], which gives equal words equal codes, is kept from
//! one cut to the next.

use super::d_tree::{DTree, Sides};
use crate::decompose::{Piece, Pieces, Trie, TrieId};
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
    let (mut pieces, mut trie, mut sides) =
        (Pieces::new(heap, tree), Trie::new(heap, tree.alphabet.len()), Sides::new(heap));
    while let Some(piece) = pieces.top() {
        let edges = piece.edges();
        let roots = if edges > 1 {
            let roots = pieces.cut(&mut trie, tracker)?;
            pieces.separate(tracker)?;
            roots
        } else {
            let roots = lone_edge(piece, &mut trie, tracker)?;
            pieces.discard(tracker)?;
            roots
        };
        sides.load(&trie, roots, &mut dictionary, tracker)?;
        for d_tree in sides.d_trees(tree, &trie) {
            visit(&d_tree, tracker)?;
        }
        tracker.advance(edges as usize)?;
    }
    Ok(())
}

/// A piece of one edge cannot be cut, so it becomes a D-tree with that edge on one side and nothing on the other.
fn lone_edge(piece: Piece<'_>, trie: &mut Trie<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<[TrieId; 2]> {
    trie.reset(3)?;
    let roots = [trie.add_root(piece.position(0))?, trie.add_root(piece.position(0))?];
    let leaf = trie.add(piece.nodes[1].symbol, piece.position(1), 1, 1)?;
    trie.link(roots[0], leaf, tracker)?;
    Ok(roots)
}
