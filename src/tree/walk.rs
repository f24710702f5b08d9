//! Moving along the paths of a tree, by position. Both ends of a path must be in one component.

use super::{Position, Symbol, Tree};
use crate::number::Number;

/// A path: its length in edges and the positions of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Occurrence {
    pub edges: u32,
    pub start: Position,
    pub end: Position,
}

/// Gives an occurrence of a palindrome, given its length. It may take O(log n) time, so it is called only at need.
pub(crate) trait Locate: FnOnce(u32) -> Occurrence {}

impl<F: FnOnce(u32) -> Occurrence> Locate for F {}

/// Children to try one by one before climbing to the right one from below.
const CHILDREN_TO_TRY: usize = 8;

impl Tree<'_> {
    #[inline]
    pub(crate) fn depth(&self, node: Position) -> u32 {
        self.nodes[node].depth
    }

    /// A root is its own parent.
    #[inline]
    pub(crate) fn parent(&self, node: Position) -> Position {
        self.ancestors[node].parent
    }

    /// Whether `node` is `ancestor` or lies below it.
    #[inline]
    pub(crate) fn covers(&self, ancestor: Position, node: Position) -> bool {
        node.raw().wrapping_sub(ancestor.raw()) < self.nodes[ancestor].size
    }

    #[inline]
    pub(crate) fn children(&self, node: Position) -> impl Iterator<Item = Position> {
        let (mut next, end) = (node.after(1), node.after(self.nodes[node].size));
        core::iter::from_fn(move || {
            let child = Some(next).filter(|&child| child < end)?;
            next = child.after(self.nodes[child].size);
            Some(child)
        })
    }

    /// The lowest of `node` and its ancestors that is `high_enough`, as all above it must be. O(log n).
    #[inline]
    fn climb(&self, mut node: Position, high_enough: impl Fn(Position) -> bool) -> Position {
        while !high_enough(node) {
            let above = self.ancestors[node];
            node = if high_enough(above.jump) { above.parent } else { above.jump };
        }
        node
    }

    pub(crate) fn ancestor_at_depth(&self, node: Position, depth: u32) -> Position {
        debug_assert!(depth <= self.depth(node));
        self.climb(node, |above| self.depth(above) <= depth)
    }

    /// The node `steps` edges from the start of `path`, which must be that long. O(log n).
    pub(crate) fn node_along(&self, path: Occurrence, steps: u32) -> Position {
        let (start_depth, end_depth) = (self.depth(path.start), self.depth(path.end));
        debug_assert!(steps <= path.edges && start_depth.abs_diff(end_depth) <= path.edges);
        debug_assert!((path.edges ^ start_depth ^ end_depth) & 1 == 0, "the path has that length");
        // The length and the two depths fix where the path turns.
        let rise = (path.edges + start_depth - end_depth) / 2;
        if steps <= rise {
            self.ancestor_at_depth(path.start, start_depth - steps)
        } else {
            self.ancestor_at_depth(path.end, end_depth - (path.edges - steps))
        }
    }

    /// The middle `edges` edges of `path`, whose length must be no less and of the same parity.
    pub(crate) fn middle(&self, path: Occurrence, edges: u32) -> Occurrence {
        debug_assert!((path.edges - edges).is_multiple_of(2));
        let trim = (path.edges - edges) / 2;
        Occurrence { edges, start: self.node_along(path, trim), end: self.node_along(path, path.edges - trim) }
    }

    /// The neighbour of `node` on the way to `goal`, another node, and the symbol read going there.
    #[inline]
    pub(crate) fn step_towards(&self, node: Position, goal: Position) -> (Position, Symbol) {
        debug_assert!(node != goal);
        if !self.covers(node, goal) {
            debug_assert!(self.depth(node) > 0, "both lie in one component");
            return (self.parent(node), self.alphabet.mirror(self.nodes[node].symbol));
        }
        let child = self
            .children(node)
            .take(CHILDREN_TO_TRY)
            .find(|&child| self.covers(child, goal))
            .unwrap_or_else(|| self.ancestor_at_depth(goal, self.depth(node) + 1));
        (child, self.nodes[child].symbol)
    }
}
