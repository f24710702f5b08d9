//! Tries. A trie is a copy of some of the branches that leave one tree node. In the copy, the children of a node are
//! merged if their edges have the same symbol.
//!
//! The terms *weight* and *cut* are defined in `docs/glossary.md`.

use core::ops::{Index, IndexMut};

use super::merged_nodes::MergedNodes;
use crate::error::HaltResult;
use crate::memory::{Buffer, ChildMap, Heap, prefetch};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::tree::{Position, Symbol};

/// A node with more children than this has them entered in the map `by_symbol` as well as in its linked list of
/// children. For a node with at most this many children, [`TrieNode::signature`] avoids most searches of the list, and
/// the remaining searches cost less than filling the map.
const LONGEST_SEARCHED_LIST: u32 = 16;

number! {
    /// The index of a node in [`Tries`].
    pub(crate) optional struct TrieId
}

/// A node of a trie. It stands for all the tree nodes whose paths from the trie's root spell the same word as the path
/// to this node.
#[derive(Clone, Copy)]
pub(crate) struct TrieNode {
    /// The symbol on the edge from this node's parent, read away from the root.
    pub symbol: Symbol,
    first_child: Option<TrieId>,
    next_sibling: Option<TrieId>,
    /// The number of this node's children.
    pub degree: u32,
    /// Bit `symbol % 32` is set for the symbol of each child. If the bit for a symbol is clear, no child has that
    /// symbol, so most searches for a missing child need not read the list of children.
    signature: u32,
    /// The position of one of the tree nodes that this node stands for.
    pub position: Position,
    /// The number of tree nodes that this node stands for. The weight is 0 for the roots of a cut's two tries (see
    /// [`Tries::add_root`]), and for a trie node that has been merged into another.
    pub weight: u32,
    /// In the tries of a cut, this is the total weight of the node and its descendants. In the tries of a sweep, this
    /// field only decides which sibling comes first in a list of children, and it is not updated when nodes merge.
    pub subtree_weight: u32,
}

impl TrieNode {
    /// This node must have been merged into another node, the *target*. Returns the target if the target was a leaf
    /// just before the merge, and `None` otherwise. The answer is kept in `first_child`, which a merged node no longer
    /// needs.
    #[inline]
    pub fn leaf_merged_into(&self) -> Option<TrieId> {
        debug_assert_eq!(self.weight, 0);
        self.first_child
    }

    /// A quick test of whether some child of this node has the same symbol as some child of `other`. The answer false
    /// is certain, but the answer true may be wrong.
    #[inline]
    pub fn may_share_symbol(&self, other: &Self) -> bool {
        self.signature & other.signature != 0
    }
}

/// The storage for any number of tries.
pub(crate) struct Tries<'m> {
    nodes: Buffer<'m, TrieNode>,
    /// Maps `(parent, symbol)` to the child, for the parents with more than `LONGEST_SEARCHED_LIST` children.
    by_symbol: ChildMap<'m>,
    /// The work list of [`merge`](Self::merge). In each pair, the second node has still to be merged into the first.
    to_merge: Buffer<'m, (TrieId, TrieId)>,
    pub merged_nodes: MergedNodes<'m>,
}

impl<'m> Tries<'m> {
    /// Makes empty storage for tries whose symbols are below `symbols`.
    pub fn new(heap: Heap<'m>, symbols: usize) -> Self {
        Self {
            nodes: Buffer::new(heap),
            by_symbol: ChildMap::new(heap, symbols, 64),
            to_merge: Buffer::new(heap),
            merged_nodes: MergedNodes::new(heap),
        }
    }

    /// Removes every node, and makes room for `nodes` new ones.
    pub fn reset(&mut self, nodes: usize) -> HaltResult {
        self.nodes.clear();
        self.by_symbol.clear();
        self.nodes.reserve_exact(nodes)
    }

    /// Removes every node, and frees the memory that they took.
    pub fn free_nodes(&mut self) {
        self.nodes = Buffer::new(self.nodes.heap());
        self.by_symbol.clear();
    }

    /// Starts to load `node` into the cache.
    #[inline(always)]
    pub fn prefetch(&self, node: TrieId) {
        prefetch(&self.nodes, node.raw());
    }

    /// Adds the root of the trie for one half of a cut. The root's position is the centroid, but its weight is 0.
    /// The weights of a cut are used to count the paths that have an edge in each half, and no such path ends at the
    /// centroid.
    pub fn add_root(&mut self, centroid: Position) -> HaltResult<TrieId> {
        self.add(Symbol::BOUNDARY, centroid, 0, 0)
    }

    /// Adds a node with no parent and no children.
    #[inline]
    pub fn add(&mut self, symbol: Symbol, position: Position, weight: u32, subtree_weight: u32) -> HaltResult<TrieId> {
        let (first_child, next_sibling) = (None, None);
        self.nodes.push(TrieNode {
            symbol,
            first_child,
            next_sibling,
            degree: 0,
            signature: 0,
            position,
            weight,
            subtree_weight,
        })?;
        Ok(TrieId::new(self.nodes.len() - 1))
    }

    /// The child of `parent` whose edge has `symbol`. On a target with no operating system this is not inlined, because
    /// code size matters more there than speed.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn child(&self, parent: TrieId, symbol: Symbol) -> Option<TrieId> {
        let node = &self[parent];
        if node.signature & signature_of(symbol) == 0 {
            return None;
        }
        if node.degree > LONGEST_SEARCHED_LIST {
            return self.by_symbol.get(parent.raw(), symbol.raw()).map(|child| TrieId::new(child as usize));
        }
        self.children(parent).find(|&(_, child)| child.symbol == symbol).map(|(index, _)| index)
    }

    #[inline(always)]
    pub fn children(&self, parent: TrieId) -> impl Iterator<Item = (TrieId, &TrieNode)> {
        let mut next = self[parent].first_child;
        core::iter::from_fn(move || {
            let (id, child) = next.map(|id| (id, &self[id]))?;
            next = child.next_sibling;
            Some((id, child))
        })
    }

    /// Makes `child` a child of `parent`, which must not yet have a child with the same symbol. The child with the
    /// greatest `subtree_weight` is kept first in the list, because a spine nearly always continues into that child.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn link(&mut self, parent: TrieId, child: TrieId, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let TrieNode { symbol, subtree_weight, .. } = self[child];
        let node = &mut self[parent];
        node.degree += 1;
        node.signature |= signature_of(symbol);
        let (degree, first) = (node.degree, node.first_child);
        self[child].next_sibling = match first {
            Some(heavier) if self[heavier].subtree_weight > subtree_weight => self[heavier].next_sibling.replace(child),
            Some(_) | None => self[parent].first_child.replace(child),
        };
        if degree > LONGEST_SEARCHED_LIST { self.map_children(parent, child, tracker) } else { Ok(()) }
    }

    /// Enters the children of `parent` in `by_symbol`: all of them if their number has just exceeded
    /// [`LONGEST_SEARCHED_LIST`], and otherwise only `newest`.
    #[inline(never)]
    fn map_children(&mut self, parent: TrieId, newest: TrieId, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let TrieNode { degree, first_child, .. } = self[parent];
        let (first, unmapped) =
            if degree == LONGEST_SEARCHED_LIST + 1 { (first_child, degree) } else { (Some(newest), 1) };
        for child in core::iter::successors(first, |&child| self.nodes[child].next_sibling).take(unmapped as usize) {
            let vacancy = self.by_symbol.reserve_cancellable(parent.raw(), tracker)?;
            self.by_symbol.insert(vacancy, self.nodes[child].symbol.raw(), child.raw());
        }
        Ok(())
    }

    /// Merges `source` and its descendants into `target` and its descendants. Returns the amount of work done, as the
    /// number of descendants of `source` that were merged or moved to a new parent.
    #[inline]
    pub fn merge(
        &mut self,
        mut target: TrieId,
        mut source: TrieId,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<usize> {
        self.to_merge.clear();
        let mut steps = 0;
        loop {
            self[target].weight += core::mem::take(&mut self[source].weight);
            self.merged_nodes.join(self.nodes[target].position, self.nodes[source].position);
            let leaf_merged_into = (self[target].degree == 0).then_some(target);
            let mut next = core::mem::replace(&mut self[source].first_child, leaf_merged_into);
            while let Some(child) = next {
                let TrieNode { symbol, next_sibling, .. } = self[child];
                match self.child(target, symbol) {
                    Some(twin) => self.to_merge.push((twin, child))?,
                    None => self.link(target, child, tracker)?,
                }
                next = next_sibling;
                steps += 1;
                tracker.tick(1)?;
            }
            let Some(next) = self.to_merge.pop() else { return Ok(steps) };
            (target, source) = next;
        }
    }
}

#[inline]
fn signature_of(symbol: Symbol) -> u32 {
    1 << (symbol.raw() % 32)
}

impl Index<TrieId> for Tries<'_> {
    type Output = TrieNode;

    #[inline]
    fn index(&self, node: TrieId) -> &TrieNode {
        &self.nodes[node]
    }
}

impl IndexMut<TrieId> for Tries<'_> {
    #[inline]
    fn index_mut(&mut self, node: TrieId) -> &mut TrieNode {
        &mut self.nodes[node]
    }
}
