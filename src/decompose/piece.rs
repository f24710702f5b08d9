//! A piece: a connected part of a tree.

use crate::number::Number;
use crate::tree::{Node, Position};

/// Its nodes are in preorder. Depths are those in the whole tree.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'p> {
    pub nodes: &'p [Node],
    /// For a whole component, which is read in place, the position of its root.
    pub(super) in_place_at: Option<Position>,
}

impl Piece<'_> {
    #[inline]
    pub fn edges(&self) -> u32 {
        self.nodes.len() as u32 - 1
    }

    /// Where its node number `index` lies in the tree.
    #[inline]
    pub fn position(&self, index: usize) -> Position {
        match self.in_place_at {
            Some(root) => root.after(index as u32),
            None => Position::new(self.nodes[index].name as usize),
        }
    }

    /// The greatest distance from its root.
    pub fn height(&self) -> u32 {
        self.nodes.iter().fold(0, |deepest, node| node.depth.max(deepest)) - self.nodes[0].depth
    }

    /// If it is a path, how many nodes hang in its first arm from the root. The rest form a second arm.
    pub fn first_arm_of_path(&self) -> Option<usize> {
        let (first, last) = (self.nodes.get(1)?.size as usize, self.nodes.len() - 1);
        let height = |index: usize| (self.nodes[index].depth - self.nodes[0].depth) as usize;
        (height(first) == first && (first == last || height(last) == last - first)).then_some(first)
    }
}
