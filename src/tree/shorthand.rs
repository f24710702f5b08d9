//! Constructors that make a tree in one call, without a builder.

use core::str::FromStr;

use super::Tree;
use super::builder::TreeBuilder;
use crate::error::Error;

impl Tree<'static> {
    /// Makes a tree from edges of the form `(from, to, letter)`. The edges may come in any order.
    ///
    /// To give letters a mirror, to put letters on nodes, or to use your own allocator, use a [`TreeBuilder`].
    pub fn from_edges<L: Into<u32>>(edges: impl IntoIterator<Item = (u32, u32, L)>) -> Result<Self, Error> {
        let mut builder = TreeBuilder::new();
        for (from, to, letter) in edges {
            builder.add_edge(from, to, letter)?;
        }
        builder.build()
    }

    /// Makes a tree that is a single path and spells `letters`. The letter at index `i` is on the edge from node `i` to
    /// node `i + 1`.
    pub fn from_path<L: Into<u32>>(letters: impl IntoIterator<Item = L>) -> Result<Self, Error> {
        let mut builder = TreeBuilder::new();
        builder.add_path(letters)?;
        builder.build()
    }
}

/// Makes a tree that is a single path and spells the characters of a text, as [`Tree::from_path`] does.
///
/// ```
/// let tree: palintree::Tree = "abba".parse()?;
/// assert_eq!(tree.count_distinct()?, 4);
/// # Ok::<(), palintree::Error>(())
/// ```
impl FromStr for Tree<'_> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Tree::from_path(text.chars())
    }
}
