//! What the `palintree` program needs beyond the public API: containers that count against a memory limit.
//!
//! Unlike the public API, anything here may change in any release.

pub use crate::error::Halt;
pub use crate::memory::{Buffer, Heap, HugePages, Map, prefetch};
