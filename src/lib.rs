//! Finds the palindromes in a labelled tree: the words that read the same from both ends of a path.
//!
//! ```
//! use core::ops::ControlFlow;
//! use palintree::{Options, Parity, Tree};
//!
//! let tree = Tree::from_edges([(0, 1, 'a'), (1, 2, 'c'), (1, 3, 'a')])?;
//! assert_eq!(tree.count_distinct()?, 3);
//! tree.for_each_palindrome(|found| {
//!     println!("{} letters from {} to {}", found.len(), found.start(), found.end());
//!     ControlFlow::Continue(())
//! })?;
//!
//! let odd = Options::new().parity(Parity::Odd);
//! assert_eq!(tree.with(&odd).count_distinct()?, 2);
//! # Ok::<(), palintree::Error>(())
//! ```
//!
//! Make a [`Tree`] in one call, as above, or edge by edge with a [`TreeBuilder`]. The tree's methods, such as
//! [`Tree::count_distinct`], search with the default options. For other options, pass [`Options`] to [`Tree::with`] and
//! call the methods of the resulting [`Query`]. To choose the allocator or to limit the bytes allocated, supply a
//! [`Memory`] when you build a tree or make a query.
//!
//! Answers are exact and the same on every run. No call panics or aborts: running out of memory is
//! an [`Error`]. With `default-features = false` the crate is `no_std`.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod decompose;
mod engine;
mod error;
#[cfg(feature = "ffi")]
mod ffi;
mod memory;
mod number;
mod paths;
mod progress;
mod query;
mod strings;
mod sumset;
mod tree;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod program_support;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// The crate that defines the `Allocator` trait. You can give [`Memory`] an allocator that implements this trait.
/// `Memory` implements the trait too.
pub use allocator_api2;
pub use error::{EdgeFault, Error};
pub use memory::Memory;
pub use paths::PathIndex;
pub use progress::Progress;
pub use query::{
    Engine, LengthCounts, LengthCountsIter, Options, Palindrome, PalindromeSet, Parity, Query, SetIter, Triple,
};
pub use strings::{Pairing, RecordWord, Records, Stem, StemOptions, StemSearch, StemSearchBuilder};
pub use tree::{Family, MAX_EDGES, MAX_NODES, Tree, TreeBuilder};
