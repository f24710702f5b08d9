//! Two simple methods of finding the palindromes of a tree, against which the default engine is measured.
//!
//! [`expand()`] grows each palindromic path from its centre, and [`leaves()`] runs an eertree from each leaf. Neither
//! supports a mirror.

mod expand;
mod graph;
mod leaves;
mod trie;

pub use expand::expand;
pub use graph::Graph;
pub use leaves::leaves;

/// The number of distinct palindromes that a method found, and the length of the longest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    pub distinct: u64,
    pub longest: u64,
    /// The number of palindromic paths, which only `expand` counts.
    pub paths: Option<u64>,
}
