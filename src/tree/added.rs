//! Reading a builder's edges back, for the command line, which draws a trie and leaves some of its edges out.

use super::builder::TreeBuilder;

impl TreeBuilder<'_> {
    /// The two nodes and the letter of each edge, in the order in which they were added.
    #[doc(hidden)]
    pub fn added_edges(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        self.edges.iter().map(|edge| (edge.from, edge.to, edge.letter))
    }
}
