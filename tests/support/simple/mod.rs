//! The two simple methods that the default engine is measured against. They do not support a mirror.

mod expand;
mod graph;
mod leaves;
mod trie;

pub use expand::expand;
pub use graph::Graph;
pub use leaves::leaves;

/// The number of distinct palindromes that a method found, and the greatest length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    pub distinct: u64,
    pub longest: u64,
    /// The number of palindromic paths, if the method learns it.
    pub paths: Option<u64>,
}
