//! Deterministic tries: subtrees in which siblings with equal symbols have been merged.

use core::ops::{Index, IndexMut};

use super::merged_nodes::MergedNodes;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::tree::{Position, Symbol};

/// A node with more children than this has them in the map as well as in its list. Up to here,
/// the signature spares most searches of the list, and they cost less than filling the map would.
const LONGEST_SEARCHED_LIST: u32 = 32;

number! {
    /// A node of a trie.
    pub(crate) optional struct TrieId
}

#[derive(Clone, Copy)]
pub(crate) struct TrieNode {
    /// The edge from its parent, read away from the root.
    pub symbol: Symbol,
    first_child: Option<TrieId>,
    next_sibling: Option<TrieId>,
    pub degree: u32,
    /// Bit `symbol % 32` for each child, so that most failed searches touch no child.
    signature: u32,
    /// The position of one tree node that it stands for.
    pub position: Position,
    /// How many tree nodes it stands for. 0 at the root of a half, and once merged into another.
    pub weight: u32,
    /// In the trie of a half, how many tree nodes it and its descendants stand for. In a sweep, merging
    /// leaves it as it was, since there it only orders siblings.
    pub subtree_weight: u32,
}

impl TrieNode {
    /// For a node that has been merged into a leaf, that leaf. A merged node has no children, and keeps it there.
    #[inline]
    pub fn heir(&self) -> Option<TrieId> {
        debug_assert_eq!(self.weight, 0);
        self.first_child
    }

    /// False only if no symbol leads on from both.
    #[inline]
    pub fn may_share_symbol(&self, other: &Self) -> bool {
        self.signature & other.signature != 0
    }
}

/// An arena for any number of tries.
pub(crate) struct Trie<'m> {
    nodes: Buffer<'m, TrieNode>,
    by_symbol: Map<'m>,
    to_merge: Buffer<'m, (TrieId, TrieId)>,
    pub merged_nodes: MergedNodes<'m>,
}

impl<'m> Trie<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            nodes: Buffer::new(heap),
            by_symbol: Map::new(heap),
            to_merge: Buffer::new(heap),
            merged_nodes: MergedNodes::new(heap),
        }
    }

    /// Empties the arena and makes room for `nodes`.
    pub fn reset(&mut self, nodes: usize) -> HaltResult {
        self.nodes.clear();
        self.by_symbol.clear();
        self.nodes.reserve_exact(nodes)
    }

    /// Adds the root of a half, which stands for the centroid but does not count it.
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

    #[inline(always)]
    pub fn child(&self, parent: TrieId, symbol: Symbol) -> Option<TrieId> {
        let node = &self[parent];
        if node.signature & signature_of(symbol) == 0 {
            return None;
        }
        if node.degree > LONGEST_SEARCHED_LIST {
            return self.child_by_map(parent, symbol);
        }
        self.children(parent).find(|&(_, child)| child.symbol == symbol).map(|(index, _)| index)
    }

    #[inline(never)]
    fn child_by_map(&self, parent: TrieId, symbol: Symbol) -> Option<TrieId> {
        self.by_symbol.get((parent.raw(), symbol.raw())).map(|child| TrieId::new(child as usize))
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

    /// Hangs `child` from `parent`, which has none with that symbol. It goes first unless the first
    /// child has more subtree_weight, so that following a spine seldom has to look further.
    #[inline(always)]
    pub fn link(&mut self, parent: TrieId, child: TrieId) -> HaltResult {
        let TrieNode { symbol, subtree_weight, .. } = self[child];
        let node = &mut self[parent];
        node.degree += 1;
        node.signature |= signature_of(symbol);
        let (degree, first) = (node.degree, node.first_child);
        self[child].next_sibling = match first {
            Some(heavier) if self[heavier].subtree_weight > subtree_weight => self[heavier].next_sibling.replace(child),
            Some(_) | None => self[parent].first_child.replace(child),
        };
        if degree > LONGEST_SEARCHED_LIST { self.map_children(parent, child) } else { Ok(()) }
    }

    #[inline(never)]
    fn map_children(&mut self, parent: TrieId, newest: TrieId) -> HaltResult {
        let TrieNode { degree, first_child, .. } = self[parent];
        let (first, unmapped) =
            if degree == LONGEST_SEARCHED_LIST + 1 { (first_child, degree) } else { (Some(newest), 1) };
        for child in core::iter::successors(first, |&child| self.nodes[child].next_sibling).take(unmapped as usize) {
            self.by_symbol.insert_new((parent.raw(), self.nodes[child].symbol.raw()), child.raw())?;
        }
        Ok(())
    }

    /// Dissolves the trie below `source` into that below `target`. Returns the steps taken.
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
            let heir = (self[target].degree == 0).then_some(target);
            let mut next = core::mem::replace(&mut self[source].first_child, heir);
            while let Some(child) = next {
                let TrieNode { symbol, next_sibling, .. } = self[child];
                match self.child(target, symbol) {
                    Some(twin) => self.to_merge.push((twin, child))?,
                    None => self.link(target, child)?,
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

impl Index<TrieId> for Trie<'_> {
    type Output = TrieNode;

    #[inline]
    fn index(&self, node: TrieId) -> &TrieNode {
        &self.nodes[node]
    }
}

impl IndexMut<TrieId> for Trie<'_> {
    #[inline]
    fn index_mut(&mut self, node: TrieId) -> &mut TrieNode {
        &mut self.nodes[node]
    }
}
