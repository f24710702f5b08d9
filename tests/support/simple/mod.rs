//! The two simple methods that the default engine is measured against. They know no mirror.

mod expand;
mod graph;
mod leaves;
mod trie;

pub use expand::expand;
pub use graph::Graph;
pub use leaves::leaves;

/// What a method found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    pub distinct: u64,
    pub longest: u64,
    /// The number of palindromic paths, if the method learns it.
    pub paths: Option<u64>,
}
