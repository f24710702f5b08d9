//! Searches strings that come one at a time, as the records of a genome do, without building a tree.
//!
//! There are three searches. Manacher's algorithm finds the maximal palindrome centred on each letter of a string and
//! on each gap between two letters. The eertree, whose code is in `src/engine`, finds the distinct palindromes. The
//! module `stems` finds inverted repeats, which may have a spacer and mismatches. `docs/strings.md` explains the
//! methods and gives their costs.

mod alphabet;
mod by_start;
mod manacher;
mod occurrences;
mod path_cursor;
mod paths;
mod prefilter;
mod queue;
mod ranking;
mod recent;
mod records;
mod short_lengths;
mod stems;
mod suffix_cache;
mod text;
mod word_tree;
mod words;

pub use alphabet::Pairing;
pub use records::Records;
pub use stems::{Stem, StemOptions, StemSearch, StemSearchBuilder};
#[cfg(feature = "internals")]
pub use stems::{StemMethod, StemTuning};
pub use words::RecordWord;

#[cfg(doctest)]
#[doc = include_str!("../../docs/strings.md")]
struct Manual;
