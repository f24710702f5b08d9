//! The edges, letters and settings that the caller has put in a tree builder. The code that builds the tree borrows
//! them in order to check the edges and arrange the nodes in preorder.

use super::alphabet::Mirror;
use crate::error::{EdgeFault, Error};
use crate::memory::Heap;

/// An edge as the caller gave it.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    /// When the letters are on the nodes, this field is unused and is 0.
    pub letter: u32,
}

impl Edge {
    pub fn error(self, index: usize, fault: EdgeFault) -> Error {
        Error::BadEdge { fault, edge: index, from: self.from, to: self.to }
    }
}

/// Everything that a tree is built from. The builder has already refused any edge that joins a node to itself. It has
/// not yet checked for cycles, or for two edges that join the same two nodes.
pub(super) struct Input<'b, 'm> {
    pub edges: &'b [Edge],
    /// The letter on each node, indexed by the caller's number for the node. The slice is empty when the letters are on
    /// the edges.
    pub node_letters: &'b [u32],
    pub mirror: &'b Mirror<'m>,
    pub merge_repeats: bool,
    pub heap: Heap<'m>,
}
