//! The goals. Every question about a tree runs the same search, which gives the palindromes that it finds to a
//! [`Goal`]. Each question has its own goal, which keeps only what that question needs (`docs/design.md`, section 9).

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
