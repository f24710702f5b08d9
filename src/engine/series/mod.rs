//! The default engine. `docs/design.md` builds it up one idea at a time, and has the words used here.
//!
//! Each piece of the tree is searched whole if that is cheap: a path in `one_pass` of an eertree,
//! anything else by a `sweep` under a budget. A piece that runs over is cut in two. The palindromes
//! `crossing` the cut come from walks in `lock_step` and from the groups that `split` off the `spine` of
//! each long series. What becomes of a palindrome is up to the `goal`. `search` puts it all together.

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
