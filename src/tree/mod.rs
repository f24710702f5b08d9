//! The tree: how it is built, checked and stored.
//!
//! The nodes lie in one array in preorder, so a subtree is a range of that array. Inside the crate, a node is known by
//! its **position** in the array and the label of an edge by its **symbol**. The symbols are numbered from 0 without
//! gaps. Positions and symbols are turned back into the caller's node numbers and letters when results are reported.

mod alphabet;
mod ancestors;
mod builder;
mod families;
mod faults;
mod input;
mod layout;
mod node;
mod numbering;
mod numbers;
mod shorthand;
mod walk;
mod words;

use core::fmt;

pub(crate) use alphabet::Alphabet;
use ancestors::Ancestors;
pub use builder::TreeBuilder;
pub use families::Family;
pub(crate) use node::Node;
pub(crate) use numbers::{Position, Symbol};
pub(crate) use walk::{Locate, Occurrence, PathCursor};

use crate::error::Error;
use crate::memory::{Buffer, Heap};
use crate::number::Number;

/// Every node number must be less than this. The numbers need not be consecutive, and the memory that a tree takes does
/// not depend on how large they are.
pub const MAX_NODES: u32 = 1 << 31;

/// The maximum number of edges in a tree.
pub const MAX_EDGES: u32 = 1_000_000_000;

/// An immutable tree or forest with a `u32` letter on each edge, or on each node.
///
/// It is `Send + Sync`: many threads can query one tree. `'m` is the lifetime of the [`Memory`](crate::Memory) that the
/// tree allocates from, and is `'static` if the tree uses the global allocator.
pub struct Tree<'m> {
    pub(crate) nodes: Buffer<'m, Node>,
    ancestors: Ancestors<'m>,
    pub(crate) alphabet: Alphabet<'m>,
    /// The letter on each node, indexed by position. It is empty when the letters are on the edges.
    pub(crate) node_letters: Buffer<'m, u32>,
    edge_count: u32,
    /// Each edge that the caller adds makes its `from` a parent of its `to`. If that gives some node two parents, or
    /// makes two nodes each other's parent, the tree is not rooted, and this field holds the error that any query with
    /// `Options::downward` returns. If the field is `None`, the roots in `nodes` are the nodes to which the caller gave
    /// no parent.
    pub(crate) not_rooted: Option<Error>,
}

impl<'m> Tree<'m> {
    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.edge_count as usize
    }

    /// The number of nodes. A node exists only if it carries a letter or is an end of an edge, so gaps in the node
    /// numbers add nothing to this count.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of connected components: 1 for a single tree, and more for a forest.
    pub fn component_count(&self) -> usize {
        self.node_count() - self.edge_count()
    }

    pub(crate) fn heap(&self) -> Heap<'m> {
        self.nodes.heap()
    }

    /// Whether the tree is so small that the time to set up a query matters more than the memory that the query uses.
    pub(crate) fn is_small(&self) -> bool {
        self.edge_count <= 256
    }

    pub(crate) fn has_node_letters(&self) -> bool {
        !self.node_letters.is_empty()
    }

    /// The position of the root of each connected component.
    pub(crate) fn roots(&self) -> impl Iterator<Item = Position> {
        let after = |root: &Position| Some(root.after(self.nodes.get(root.index())?.size));
        core::iter::successors(Some(Position::new(0)), after).take(self.component_count())
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Tree")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count)
            .finish_non_exhaustive()
    }
}
