//! The implementations of [`Goal`]. The default algorithm runs the same search for each kind of query about a tree, and
//! gives the palindromes that it finds to a goal. Each kind of query, such as a count or a search for the longest
//! palindrome, has its own goal, which keeps only what that query needs (`docs/design.md`, section 9).

mod cores;
mod distinct;
mod hooks;
mod longest;
mod maximal;
mod path_count;
mod path_list;
mod suffix_counts;
mod word_counts;

pub(super) use distinct::Distinct;
pub(super) use hooks::{AfterSweep, EndNodes, Extension, FoundSpine, Goal};
pub(super) use longest::Longest;
pub(super) use maximal::{Maximal, PathReceiver};
pub(super) use path_count::PathCount;
pub(super) use path_list::PathList;
pub(super) use word_counts::WordCounts;
