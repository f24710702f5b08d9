//! What a builder has gathered, as the steps that check it and lay it out see it.

use super::alphabet::Mirror;
use crate::error::{EdgeFault, Error};
use crate::memory::Heap;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    /// 0 when the letters are on the nodes.
    pub letter: u32,
}

impl Edge {
    pub fn error(self, index: usize, fault: EdgeFault) -> Error {
        Error::BadEdge { fault, edge: index, from: self.from, to: self.to }
    }
}

/// No edge is a loop, but together they need not be a forest.
pub(super) struct Input<'b, 'm> {
    pub edges: &'b [Edge],
    /// By the caller's number. Empty when the letters are on the edges.
    pub node_letters: &'b [u32],
    pub mirror: &'b Mirror<'m>,
    pub merge_repeats: bool,
    pub heap: Heap<'m>,
}
