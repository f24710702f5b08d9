//! What a search is for. One search serves every goal, and each keeps what it needs of what that finds.

mod cores;
mod distinct;
mod hooks;
mod longest;
mod path_count;
mod path_list;

pub(super) use distinct::Distinct;
pub(super) use hooks::{AfterSweep, EndNodes, Extension, FoundSpine, Goal};
pub(super) use longest::Longest;
pub(super) use path_count::PathCount;
pub(super) use path_list::PathList;
