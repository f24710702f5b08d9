//! The data that a tree keeps for each node.

use super::numbers::Symbol;

/// One node of a tree. A tree stores its nodes in an array, in preorder.
#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    /// The number of nodes in its subtree, itself included.
    pub size: u32,
    /// The number of edges between this node and the root of its tree.
    pub depth: u32,
    /// The symbol of the edge from its parent, read from the parent to this node. A root has no such edge, and holds
    /// the placeholder [`Symbol::BOUNDARY`].
    pub symbol: Symbol,
    /// In a `Tree`, this is the caller's number for the node. A search may copy a connected part of the tree (a
    /// `Piece`) into an array of its own. In such a copy, this is the node's index in the array of the `Tree`.
    pub name: u32,
}
