//! The record that the tree keeps for each node.

use super::numbers::Symbol;

/// One node of a tree, in an array that is in preorder.
#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    /// The number of nodes in its subtree, itself included.
    pub size: u32,
    /// The number of edges between it and its root.
    pub depth: u32,
    /// The symbol of the edge from its parent, read from the parent to this node. A root has [`Symbol::BOUNDARY`].
    pub symbol: Symbol,
    /// In a `Tree`, this is the caller's number for the node. In a `Piece` whose nodes have been copied out of the
    /// tree, this is the node's position in the tree.
    pub name: u32,
}
