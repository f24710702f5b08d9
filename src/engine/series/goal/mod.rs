//! The goals. The same search runs for every question, and a goal keeps what its question needs of the palindromes
//! found.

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
