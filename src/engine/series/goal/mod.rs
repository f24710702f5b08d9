//! What a search is for. The search finds the same things for every goal, and each keeps what it needs.

mod cores;
mod distinct;
mod hooks;
mod longest;
mod path_count;

pub(super) use distinct::Distinct;
pub(super) use hooks::{End, Goal, Wider};
pub(super) use longest::Longest;
pub(super) use path_count::PathCount;
