//! The D-tree of the paper that the README cites, with the operations of that paper's Lemmas 4.4 and 4.5. A D-tree is
//! two tries with a common root, which are called its left side and its right side.
//!
//! The *word* of a node is the sequence of symbols from the root down to that node. So the path from `u` on the left to
//! `v` on the right spells the word of `u` backwards and mirrored, and then the word of `v`.

use core::ops::Range;

use crate::decompose::{TrieId, Tries};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map};
use crate::number::Number;
use crate::paths::{Ancestry, Codes, Dictionary, Label};
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Position, Symbol, Tree};

/// A node of [`Sides`].
#[derive(Clone, Copy)]
struct SideNode {
    trie_id: TrieId,
    parent: u32,
}

/// The two tries of one cut, held as one forest, with look-up tables for finding ancestors and comparing words quickly.
/// The nodes get new numbers from 0: first the nodes of the first trie in breadth-first order, and then those of the
/// second.
pub(super) struct Sides<'m> {
    origins: Buffer<'m, SideNode>,
    /// The new number of each node, indexed by its [`TrieId`].
    nodes: Buffer<'m, u32>,
    second_root: u32,
    ancestry: Ancestry<'m>,
    codes: Codes<'m>,
    /// Maps a root and a word to the node that the word leads to from that root.
    by_word: Map<'m, (u32, Label)>,
}

impl<'m> Sides<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            origins: Buffer::new(heap),
            nodes: Buffer::new(heap),
            second_root: 0,
            ancestry: Ancestry::new(heap),
            codes: Codes::new(heap),
            by_word: Map::new(heap),
        }
    }

    pub fn load(
        &mut self,
        tries: &Tries<'_>,
        roots: [TrieId; 2],
        dictionary: &mut Dictionary<'_, '_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.origins.clear();
        self.number(tries, roots[0], tracker)?;
        self.second_root = self.origins.len() as u32;
        self.number(tries, roots[1], tracker)?;
        self.ancestry.load(self.origins.iter().map(|node| (node.parent, tries[node.trie_id].symbol)), tracker)?;
        self.codes.load(&self.ancestry, dictionary, tracker)?;
        self.by_word.clear();
        for node in 0..self.ancestry.len() {
            tracker.tick(8)?;
            let root = if node < self.second_root { 0 } else { self.second_root };
            self.by_word
                .insert_new((root, self.codes.down_to(&self.ancestry, node, self.ancestry.depth(node))), node)?;
        }
        Ok(())
    }

    fn number(&mut self, tries: &Tries<'_>, root: TrieId, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let mut node = self.origins.len() as u32;
        self.origins.push(SideNode { trie_id: root, parent: node })?;
        while let Some(&SideNode { trie_id: origin, .. }) = self.origins.get(node as usize) {
            tracker.tick(2)?;
            self.nodes.pad_to_cancellable(origin.index() + 1, 0, tracker)?;
            self.nodes[origin] = node;
            for (child, _) in tries.children(origin) {
                tracker.tick(1)?;
                self.origins.push(SideNode { trie_id: child, parent: node })?;
            }
            node += 1;
        }
        Ok(())
    }

    /// The two D-trees of the cut, one for each choice of the left side. `tries` must be the value that was passed to
    /// `load`.
    pub fn d_trees<'a>(&'a self, tree: &'a Tree<'a>, tries: &'a Tries<'a>) -> [DTree<'a>; 2] {
        let (first, second) = (0..self.second_root, self.second_root..self.ancestry.len());
        [(first.clone(), second.clone()), (second, first)].map(|(left, right)| DTree {
            tree,
            tries,
            sides: self,
            left,
            right,
        })
    }
}

/// The two tries of a cut, with one chosen as the left side. The word of a node is read from the root of its side down
/// to the node.
pub(super) struct DTree<'a> {
    tree: &'a Tree<'a>,
    tries: &'a Tries<'a>,
    sides: &'a Sides<'a>,
    left: Range<u32>,
    right: Range<u32>,
}

impl DTree<'_> {
    /// The nodes of the left side, starting with its root.
    pub fn left(&self) -> Range<u32> {
        self.left.clone()
    }

    /// The nodes of the right side, starting with its root.
    pub fn right(&self) -> Range<u32> {
        self.right.clone()
    }

    pub fn ancestry(&self) -> &Ancestry<'_> {
        &self.sides.ancestry
    }

    /// The number of nodes, which the paper calls n. The two roots count as one node.
    pub fn size(&self) -> u32 {
        self.ancestry().len() - 1
    }

    /// The paper's threshold α = 2√n for a D-tree of n nodes. A periodic path through the root counts as a spine only
    /// if it reaches this depth on both sides. The square root is rounded up, because the paper's lemmas need α to be
    /// even and α² to be at least 4n.
    pub fn alpha(&self) -> u32 {
        2 * ((self.size() - 1).isqrt() + 1)
    }

    #[inline]
    pub fn depth(&self, node: u32) -> u32 {
        self.ancestry().depth(node)
    }

    #[inline]
    pub fn up(&self, node: u32, steps: u32) -> u32 {
        self.ancestry().up(node, steps)
    }

    pub fn child(&self, node: u32, symbol: Symbol) -> Option<u32> {
        self.tries.child(self.origin(node), symbol).map(|child| self.sides.nodes[child])
    }

    pub fn mirror(&self, symbol: Symbol) -> Symbol {
        self.tree.alphabet.mirror(symbol)
    }

    /// The [`Label`], or constant-size identifier, of the word made of the last `length` symbols of the word of `node`.
    #[inline]
    pub fn label(&self, node: u32, length: u32) -> Label {
        self.sides.codes.down_to(self.ancestry(), node, length)
    }

    /// Whether the word of `node` ends in a palindrome of `length` symbols.
    #[inline]
    pub fn is_palindrome(&self, node: u32, length: u32) -> bool {
        self.label(node, length) == self.sides.codes.up_from(self.ancestry(), node, length)
    }

    /// Returns the node of the right side whose whole word equals the last `length` symbols of the word of `node`, or
    /// `None` if there is no such node. The paper calls this operation `exists`.
    #[inline]
    pub fn find_on_right(&self, node: u32, length: u32) -> Option<u32> {
        self.sides.by_word.get((self.right.start, self.label(node, length)))
    }

    /// The position of one of the tree nodes that were merged into the trie node `node`. The two sides come from
    /// different halves of the cut, so the path in the tree between the positions of a left node and a right node
    /// passes through the centroid. It therefore spells the same word as the path between those nodes in the D-tree.
    #[inline]
    pub fn position(&self, node: u32) -> Position {
        self.tries[self.origin(node)].position
    }

    /// A path in the input tree that spells the same word as the first `edges` edges on the way from `node` up to the
    /// root. The end of that path cannot be taken from the `position` of an ancestor of `node`: the ancestor can stand
    /// for several merged tree nodes, and its position may be in another branch of the input tree.
    pub fn path_up(&self, node: u32, edges: u32) -> Occurrence {
        let whole =
            Occurrence { edges: self.depth(node), start: self.position(node), end: self.position(self.left.start) };
        Occurrence { edges, end: self.tree.node_along(whole, edges), ..whole }
    }

    #[inline]
    fn origin(&self, node: u32) -> TrieId {
        self.sides.origins[node as usize].trie_id
    }
}
