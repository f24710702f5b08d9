//! Methods that move along the paths of a tree. They identify a node by its position, which is its index in preorder. A
//! `Tree` may be a forest, and both ends of a path must be in the same tree of that forest.

use super::ancestors::AncestorRun;
use super::{Position, Symbol, Tree};
use crate::number::Number;

/// A path: its length in edges and the positions of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Occurrence {
    pub edges: u32,
    pub start: Position,
    pub end: Position,
}

/// A callback that finds where a reported palindrome occurs. It belongs to one particular palindrome, takes that
/// palindrome's length in edges, and returns a path that spells the palindrome. A call may take O(log n) time in a tree
/// of n nodes, so the callback is called only when the path is needed.
pub(crate) trait Locate: FnOnce(u32) -> Occurrence {}

impl<F: FnOnce(u32) -> Occurrence> Locate for F {}

/// `step_towards` looks for the child whose subtree holds a target node. It tests this many children one by one. If
/// none of them holds the target, it finds the right child by climbing from the target.
const CHILDREN_TO_TRY: usize = 8;

/// Finds the nodes along one path by their distance from its start.
///
/// The module `ancestors` divides the tree into downward chains of nodes, called heavy paths, and stores the nodes of
/// each chain side by side in an array. A `PathCursor` remembers the heavy path of the node that it returned last. If
/// the next node that is asked for lies on the same heavy path, it is found in constant time. In a tree of n nodes, any
/// path meets O(log n) heavy paths, and finding each of them takes O(log n) time. So k look-ups in ascending or
/// descending order of distance take O(k + log² n) time in all.
pub(crate) struct PathCursor<'t> {
    tree: &'t Tree<'t>,
    path: Occurrence,
    /// The number of edges that the path climbs before it turns downwards.
    rise: u32,
    /// The depth of the highest node of the path.
    turn_depth: u32,
    /// The parts of heavy paths that the cursor remembers. The first consists of ancestors of `path.start`, and serves
    /// look-ups where `path` climbs. The second consists of ancestors of `path.end`, and serves look-ups where `path`
    /// descends.
    runs: [AncestorRun<'t>; 2],
}

impl PathCursor<'_> {
    /// The node `steps` edges from the start of the path. `steps` must not exceed the length of the path.
    #[inline]
    pub fn node_at(&mut self, steps: u32) -> Position {
        debug_assert!(steps <= self.path.edges);
        let depth = self.turn_depth + steps.abs_diff(self.rise);
        let (side, below) = if steps <= self.rise { (0, self.path.start) } else { (1, self.path.end) };
        loop {
            match self.runs[side].at_depth(depth) {
                Some(node) => return node,
                None => self.runs[side] = self.tree.ancestors.run_at_depth(&self.tree.nodes, below, depth),
            }
        }
    }
}

impl Tree<'_> {
    #[inline]
    pub(crate) fn depth(&self, node: Position) -> u32 {
        self.nodes[node].depth
    }

    /// A root is its own parent.
    #[inline]
    pub(crate) fn parent(&self, node: Position) -> Position {
        self.ancestors.parent(node)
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

    /// A cursor that finds the nodes of `path` by their distance from its start.
    #[inline]
    pub(crate) fn cursor_on(&self, path: Occurrence) -> PathCursor<'_> {
        let (start_depth, end_depth) = (self.depth(path.start), self.depth(path.end));
        debug_assert!(start_depth.abs_diff(end_depth) <= path.edges);
        debug_assert!((path.edges ^ start_depth ^ end_depth) & 1 == 0, "the path has that length");
        // The path climbs `rise` edges and then descends the rest, so end_depth = start_depth - rise + (edges - rise).
        let rise = (path.edges + start_depth - end_depth) / 2;
        PathCursor { tree: self, path, rise, turn_depth: start_depth - rise, runs: Default::default() }
    }

    /// The node `steps` edges from the start of `path`. `steps` must not exceed the length of the path. This takes
    /// O(log n) time.
    #[inline]
    pub(crate) fn node_along(&self, path: Occurrence, steps: u32) -> Position {
        self.cursor_on(path).node_at(steps)
    }

    /// The path of `edges` edges that remains when equally many edges are removed from both ends of `path`. So
    /// `path.edges - edges` must be even and not negative.
    pub(crate) fn middle(&self, path: Occurrence, edges: u32) -> Occurrence {
        debug_assert!((path.edges - edges).is_multiple_of(2));
        let trim = (path.edges - edges) / 2;
        Occurrence { edges, start: self.node_along(path, trim), end: self.node_along(path, path.edges - trim) }
    }

    /// The neighbour of `node` on the way to `target`, and the symbol that is read from `node` to that neighbour.
    /// `target` must differ from `node`.
    #[inline]
    pub(crate) fn step_towards(&self, node: Position, target: Position) -> (Position, Symbol) {
        debug_assert!(node != target);
        if !self.covers(node, target) {
            debug_assert!(self.depth(node) > 0, "both lie in one component");
            return (self.parent(node), self.alphabet.mirror(self.nodes[node].symbol));
        }
        let child = self
            .children(node)
            .take(CHILDREN_TO_TRY)
            .find(|&child| self.covers(child, target))
            .unwrap_or_else(|| self.child_above(node, target));
        (child, self.nodes[child].symbol)
    }

    /// The child of `node` whose subtree holds `target`, found by climbing from `target`.
    fn child_above(&self, node: Position, target: Position) -> Position {
        self.node_along(Occurrence { edges: self.depth(target) - self.depth(node), start: node, end: target }, 1)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::Family;

    #[test]
    fn a_cursor_finds_the_nodes_that_following_parents_finds() {
        for family in [Family::Comb, Family::Path, Family::Star, Family::Random, Family::Ruler] {
            let tree = Tree::from_edges(family.edges(90, 1).unwrap()).unwrap();
            let nodes = Position::below(tree.node_count());
            for (start, end) in nodes.clone().flat_map(|start| nodes.clone().map(move |end| (start, end))) {
                let upwards = |node| core::iter::successors(Some(node), |&node| Some(tree.parent(node)));
                let mut expected: Vec<_> = upwards(end).take_while(|&node| !tree.covers(node, start)).collect();
                expected.push(expected.last().map_or(end, |&highest| tree.parent(highest)));
                let rising: Vec<_> = upwards(start).take_while(|&node| !tree.covers(node, end)).collect();
                expected.extend(rising.into_iter().rev());
                expected.reverse();
                let edges = expected.len() as u32 - 1;
                let mut cursor = tree.cursor_on(Occurrence { edges, start, end });
                for steps in (0..=edges).chain((0..=edges).rev().step_by(3)) {
                    assert_eq!(cursor.node_at(steps), expected[steps as usize], "{family:?}");
                }
            }
        }
    }
}
