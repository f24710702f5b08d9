//! The default engine. `docs/design.md` explains it one idea at a time, and `docs/glossary.md` defines the words used
//! here.
//!
//! The names in backticks below are submodules. `search` has the main loop over the pieces of the tree. A piece that is
//! a path is searched in one pass with an eertree (`one_pass`). Any other piece is searched by a `sweep`. If the sweep
//! uses up its budget of steps, the piece is cut in two instead. `crossing` finds the palindromes that cross the cut.
//! By default, a series is *short* if it has at most three palindromic prefixes, and *long* otherwise. From each prefix
//! of a short series, `crossing` makes a walk down the two tries of the cut (`lock_step`). For each long series it
//! follows the `spine` and divides the nodes on and below the spine into groups (`split`). Every palindrome is passed
//! to a `goal`, which keeps what the query needs.

mod context;
mod crossing;
mod goal;
mod group;
mod lock_step;
mod one_pass;
mod reader;
mod search;
mod spine;
mod split;
mod sweep;
mod tuning;

pub(crate) use search::Search;
pub use tuning::Tuning;
