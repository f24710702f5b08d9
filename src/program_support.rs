//! The library's internal items that the `palintree` command line needs. They are mainly containers whose allocations
//! count against a memory limit.
//!
//! Unlike the public API, anything here may change in any release.

pub use crate::error::Halt;
pub use crate::memory::{Buffer, Heap, HugePages, Map, prefetch};
