//! A view of one piece of a tree.

use crate::number::Number;
use crate::tree::{Node, Position};

/// A connected part of a tree. Its nodes are in preorder, and keep the depths that they have in the whole tree.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'p> {
    pub nodes: &'p [Node],
    /// The input may be a forest, and each of its trees is a *component*. If the piece is a whole component, `nodes` is
    /// a slice of `Tree::nodes`, and this field is the position of the component's root. Otherwise this field is
    /// `None`, and `nodes` is a copy in which each node's `name` is its position: its index in `Tree::nodes`.
    pub(super) in_place_at: Option<Position>,
}

impl Piece<'_> {
    #[inline]
    pub fn edges(&self) -> u32 {
        self.nodes.len() as u32 - 1
    }

    /// Whether the piece is a whole component of the forest, rather than a copy of part of one.
    pub fn is_whole_component(&self) -> bool {
        self.in_place_at.is_some()
    }

    /// The position in the tree of `nodes[index]`.
    #[inline]
    pub fn position(&self, index: usize) -> Position {
        match self.in_place_at {
            Some(root) => root.after(index as u32),
            None => Position::new(self.nodes[index].name as usize),
        }
    }

    /// The greatest distance from the root of the piece to any of its nodes.
    pub fn height(&self) -> u32 {
        self.nodes.iter().fold(0, |deepest, node| node.depth.max(deepest)) - self.nodes[0].depth
    }

    /// If the piece is a path of at least one edge, returns the number of nodes in the subtree of the root's first
    /// child. Otherwise returns `None`. The root need not be an end of the path: if it is not, it has two children.
    pub fn first_branch_of_path(&self) -> Option<usize> {
        let (first, last) = (self.nodes.get(1)?.size as usize, self.nodes.len() - 1);
        let depth = |index: usize| (self.nodes[index].depth - self.nodes[0].depth) as usize;
        (depth(first) == first && (first == last || depth(last) == last - first)).then_some(first)
    }
}
