//! Finds, in constant time, the ancestor that lies a given number of edges above a node of a rooted forest. The method
//! is the ladder algorithm of Bender and Farach-Colton. This is the operation `up` in Lemma 4.4 of the paper that the
//! README cites.
//!
//! The forest is divided into disjoint downward paths, in which each node is followed by the child whose subtree goes
//! deepest. The path that contains a node is the node's *own path*. A *ladder* is an array that holds such a path,
//! extended upwards by as many nodes as the path has, or to the root if the root is nearer. To go up d edges, a query
//! first uses a table to jump up 2^k edges, where 2^k is the greatest power of two that is at most d. The node where
//! the jump lands has a descendant 2^k edges below it. Its own path is therefore at least 2^k edges long. Fewer than
//! 2^k edges remain to be climbed, so the wanted ancestor is in the ladder of that path.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::tree::Symbol;

/// A node of the forest, with its place in the ladders.
#[derive(Clone, Copy)]
struct LadderNode {
    parent: u32,
    symbol: Symbol,
    depth: u32,
    /// The deepest leaf in the node's subtree. The node's own path ends at this leaf.
    deepest_leaf: u32,
    /// An index into `ladders`. A node can be in several ladders, and this is where it stands in the ladder of its own
    /// path.
    rung: u32,
}

/// Finds ancestors in a forest whose nodes are numbered from 0, with each parent before its children.
pub(crate) struct Ancestry<'m> {
    nodes: Buffer<'m, LadderNode>,
    height: u32,
    /// A table, stored row after row, with a column for each node. Row k has the ancestor 2^k edges above the node, or
    /// the node's root if the node's depth is less than 2^k.
    jumps: Buffer<'m, u32>,
    /// All the ladders one after another, each from its leaf upwards.
    ladders: Buffer<'m, u32>,
}

impl<'m> Ancestry<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { nodes: Buffer::new(heap), height: 0, jumps: Buffer::new(heap), ladders: Buffer::new(heap) }
    }

    /// Indexes a new forest in place of the previous one. `edges` gives, for each node in order of number, its parent
    /// and the symbol of the edge from the parent down to the node. A root is given as its own parent.
    pub fn load(
        &mut self,
        edges: impl Iterator<Item = (u32, Symbol)>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.nodes.clear();
        self.nodes.reserve_exact(edges.size_hint().0)?;
        self.height = 0;
        for (node, (parent, symbol)) in (0..).zip(edges) {
            tracker.tick(1)?;
            debug_assert!(parent <= node, "parents come first");
            let depth = if parent == node { 0 } else { self.depth(parent) + 1 };
            self.height = self.height.max(depth);
            self.nodes.push(LadderNode { parent, symbol, depth, deepest_leaf: node, rung: 0 })?;
        }
        self.build_jumps(tracker)?;
        self.build_ladders(tracker)
    }

    fn build_jumps(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.jumps.clear();
        self.jumps.reserve_exact(self.nodes.len().saturating_mul(self.levels() as usize))?;
        for level in 0..self.levels() {
            for node in 0..self.len() {
                tracker.tick(1)?;
                let above = match level.checked_sub(1) {
                    Some(half) => self.jump(self.jump(node, half), half),
                    None => self.parent(node),
                };
                self.jumps.push(above)?;
            }
        }
        Ok(())
    }

    fn build_ladders(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        for node in (0..self.nodes.len()).rev() {
            tracker.tick(1)?;
            let LadderNode { parent, deepest_leaf, .. } = self.nodes[node];
            if self.depth(deepest_leaf) > self.depth(self.nodes[parent as usize].deepest_leaf) {
                self.nodes[parent as usize].deepest_leaf = deepest_leaf;
            }
        }
        self.ladders.clear();
        for top in 0..self.nodes.len() {
            tracker.tick(1)?;
            let LadderNode { parent, depth, deepest_leaf, .. } = self.nodes[top];
            if depth > 0 && self.nodes[parent as usize].deepest_leaf == deepest_leaf {
                continue;
            }
            let path_nodes = self.depth(deepest_leaf) - depth + 1;
            let mut node = deepest_leaf;
            for step in 0..path_nodes + path_nodes.min(depth) {
                tracker.tick(1)?;
                if step < path_nodes {
                    self.nodes[node as usize].rung = self.ladders.len() as u32;
                }
                self.ladders.push(node)?;
                node = self.parent(node);
            }
        }
        Ok(())
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    /// The number of rows in the table of jumps: one for each power of two up to the height of the forest.
    pub fn levels(&self) -> u32 {
        u32::BITS - self.height.leading_zeros()
    }

    #[inline]
    pub fn parent(&self, node: u32) -> u32 {
        self.nodes[node as usize].parent
    }

    /// The symbol of the edge from the parent down to `node`. The value for a root has no meaning.
    #[inline]
    pub fn symbol(&self, node: u32) -> Symbol {
        self.nodes[node as usize].symbol
    }

    #[inline]
    pub fn depth(&self, node: u32) -> u32 {
        self.nodes[node as usize].depth
    }

    /// The ancestor 2^`level` edges above `node`.
    #[inline]
    pub fn jump(&self, node: u32, level: u32) -> u32 {
        self.jumps[level as usize * self.nodes.len() + node as usize]
    }

    /// The ancestor `steps` edges above `node`, whose depth must be at least `steps`.
    #[inline]
    pub fn up(&self, node: u32, steps: u32) -> u32 {
        debug_assert!(steps <= self.depth(node));
        let Some(level) = steps.checked_ilog2() else { return node };
        let rung = self.nodes[self.jump(node, level) as usize].rung;
        self.ladders[(rung + (steps - (1 << level))) as usize]
    }

    #[inline]
    pub fn ancestor_at_depth(&self, node: u32, depth: u32) -> u32 {
        self.up(node, self.depth(node) - depth)
    }
}
