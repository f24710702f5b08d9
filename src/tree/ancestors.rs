//! Finds the parent of a node, and its ancestor at any given depth, by decomposing the tree into heavy paths.
//!
//! A child is heavy if its subtree has at least half of the nodes of its parent's subtree, so a node has at most one
//! heavy child. A heavy path starts at a node that is not a heavy child, and follows heavy children down. The nodes of
//! each heavy path are stored side by side, so an ancestor on the same heavy path is found by indexing. If a child is
//! not heavy, its parent's subtree is more than twice as large as its own. So in a tree of n nodes, a climb to the root
//! moves to another heavy path at most log₂ n times.

use core::hint::select_unpredictable;

use super::node::Node;
use super::numbers::Position;
use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::number::Number;
use crate::progress::ProgressTracker;

/// The parent and the heavy path of one node.
#[derive(Clone, Copy)]
struct Link {
    /// A root is its own parent.
    parent: Position,
    /// The index in `heavy_paths` of the top of this node's heavy path.
    path_start: u32,
}

/// The index that finds a node's parent in one step, and any other ancestor in one step for each heavy path between the
/// node and that ancestor.
pub(super) struct Ancestors<'m> {
    /// Indexed by position.
    links: Buffer<'m, Link>,
    /// The nodes of all heavy paths, one path after another. Each path is listed from its highest node down.
    heavy_paths: Buffer<'m, Position>,
}

/// Those ancestors of a node that lie on one and the same heavy path.
#[derive(Clone, Copy, Default)]
pub(super) struct AncestorRun<'t> {
    top_depth: u32,
    /// The ancestors, from `top_depth` downwards.
    nodes: &'t [Position],
}

impl AncestorRun<'_> {
    /// The ancestor at `depth`, if it lies on this heavy path.
    #[inline]
    pub fn at_depth(&self, depth: u32) -> Option<Position> {
        self.nodes.get(depth.wrapping_sub(self.top_depth) as usize).copied()
    }
}

impl<'m> Ancestors<'m> {
    /// Builds the index, and sets the depths in `nodes`. On entry, the `depth` field of each node must hold the
    /// position of the node's parent. On return, the field holds the node's depth.
    pub fn new(nodes: &mut Buffer<'m, Node>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let heap = nodes.heap();
        let nodes = &mut **nodes;
        let is_heavy = |nodes: &[Node], node: usize, parent: usize| {
            (node != parent) & (nodes[node].size >= nodes[parent].size.div_ceil(2))
        };
        // The first loop below uses each node's `path_start` to count the nodes from that node to the bottom of its
        // heavy path. The second loop replaces the count with the index in `heavy_paths`.
        let unlinked = Link { parent: Position::default(), path_start: 1 };
        let mut links = Buffer::filled_cancellable(heap, nodes.len(), unlinked, tracker)?;
        for node in (0..nodes.len()).rev() {
            tracker.tick(1)?;
            let parent = nodes[node].depth as usize;
            debug_assert!((parent..parent + nodes[parent].size as usize).contains(&node), "a subtree is a range");
            // A processor cannot predict which nodes are heavy, so both loops choose between the cases without a
            // branch.
            links[parent].path_start += select_unpredictable(is_heavy(nodes, node, parent), links[node].path_start, 0);
        }
        let mut heavy_paths = Buffer::filled_cancellable(heap, nodes.len(), Position::default(), tracker)?;
        let mut next_start = 0;
        for node in 0..nodes.len() {
            tracker.tick(1)?;
            let parent = nodes[node].depth as usize;
            let depth = if node == parent { 0 } else { nodes[parent].depth + 1 };
            nodes[node].depth = depth;
            let continues_path = is_heavy(nodes, node, parent);
            let path_start = select_unpredictable(continues_path, links[parent].path_start, next_start);
            let top = select_unpredictable(continues_path, heavy_paths[path_start as usize], Position::new(node));
            next_start += select_unpredictable(continues_path, 0, links[node].path_start);
            heavy_paths[(path_start + depth - nodes[top].depth) as usize] = Position::new(node);
            links[node] = Link { parent: Position::new(parent), path_start };
        }
        debug_assert_eq!(next_start as usize, nodes.len(), "every node is on one heavy path");
        Ok(Self { links, heavy_paths })
    }

    /// A root is its own parent.
    #[inline]
    pub fn parent(&self, node: Position) -> Position {
        self.links[node].parent
    }

    /// Finds the ancestor of `node` at `depth`, and returns all the ancestors of `node` that lie on that ancestor's
    /// heavy path. A node counts as its own ancestor.
    #[inline]
    pub fn run_at_depth(&self, nodes: &[Node], mut node: Position, depth: u32) -> AncestorRun<'_> {
        debug_assert!(depth <= nodes[node].depth);
        let mut bottom_depth = nodes[node].depth;
        loop {
            let path = &self.heavy_paths[self.links[node].path_start as usize..];
            let top_depth = nodes[path[0]].depth;
            if top_depth <= depth {
                return AncestorRun { top_depth, nodes: &path[..=(bottom_depth - top_depth) as usize] };
            }
            (node, bottom_depth) = (self.parent(path[0]), top_depth - 1);
        }
    }
}
