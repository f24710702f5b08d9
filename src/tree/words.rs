//! `TreeBuilder::add_word` builds a prefix tree (trie) of the words that it is given. The look-up structure in this
//! file finds the edges that a new word shares with earlier words.
//!
//! The edges that one word adds form a single downward path, called a *branch*, and are stored one after another. Every
//! edge of a branch except the first is therefore stored right after the edge that leads to its upper node. So only the
//! first edge needs an entry in the hash map `WordIndex::branch_starts`.

use core::num::NonZeroU32;

use super::input::Edge;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map};

/// An edge of the trie: its letter and the node that it leads to.
#[derive(Clone, Copy)]
struct TrieEdge {
    letter: u32,
    /// This is never 0, because node 0 is the root.
    child: NonZeroU32,
}

/// An edge of `WordIndex::last_path`.
#[derive(Clone, Copy)]
struct PathEdge {
    edge: TrieEdge,
    /// The index of this edge in `WordIndex::edges`.
    index: u32,
}

/// Finds the child of a trie node, given the letter on the edge to that child.
pub(super) struct WordIndex<'m> {
    /// The edges of all branches, one branch after another, with a `None` after each branch. That makes at most two
    /// items for each edge, and a tree has at most 10^9 edges, so an index into this buffer fits in 32 bits.
    edges: Buffer<'m, Option<TrieEdge>>,
    /// Maps `(node, letter)` to the index in `edges` of the first edge of the branch that leaves `node` with `letter`.
    branch_starts: Map<'m>,
    /// The path that was last followed from the root. It saves look-ups when the words are added in sorted order,
    /// because the next word then usually shares most of this path.
    last_path: Buffer<'m, PathEdge>,
}

impl<'m> WordIndex<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { edges: Buffer::new(heap), branch_starts: Map::new(heap), last_path: Buffer::new(heap) }
    }

    /// Takes one step down the trie along `letter`, which is the letter at index `depth` of a word. The preceding calls
    /// must have been for the word's earlier letters, in order. Returns the node that `letter` leads to, if the trie
    /// has such a node.
    #[inline]
    pub fn follow(&mut self, depth: usize, letter: u32) -> HaltResult<Option<u32>> {
        debug_assert!(depth <= self.last_path.len());
        if let Some(PathEdge { edge, .. }) = self.last_path.get(depth).filter(|known| known.edge.letter == letter) {
            return Ok(Some(edge.child.get()));
        }
        let index = match self.last_path[..depth].last() {
            None => self.branch_starts.get((0, letter)),
            Some(&PathEdge { index: above, .. })
                if self.edges[above as usize + 1].is_some_and(|next| next.letter == letter) =>
            {
                Some(above + 1)
            }
            Some(PathEdge { edge: above, .. }) => self.branch_starts.get((above.child.get(), letter)),
        };
        let Some((edge, index)) = index.and_then(|index| Some((self.edges[index as usize]?, index))) else {
            return Ok(None);
        };
        self.last_path.truncate(depth);
        self.last_path.push(PathEdge { edge, index })?;
        Ok(Some(edge.child.get()))
    }

    /// Records the new edges of a word. If this fails, `self` is unchanged.
    pub fn add_branch(&mut self, edges: &[Edge]) -> HaltResult {
        let Some(first) = edges.first() else { return Ok(()) };
        debug_assert!(edges.iter().all(|edge| edge.to > 0) && edges.windows(2).all(|pair| pair[0].to == pair[1].from));
        self.edges.reserve(edges.len() + 1)?;
        self.branch_starts.insert_new((first.from, first.letter), self.edges.len() as u32)?;
        let trie_edge = |edge: &Edge| Some(TrieEdge { letter: edge.letter, child: NonZeroU32::new(edge.to)? });
        self.edges.extend(edges.iter().map(trie_edge))?;
        self.edges.push(None)
    }
}
