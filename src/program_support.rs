//! What the `palintree` program needs beyond the public API: containers that count against a memory limit.
//!
//! Nothing here is covered by the promise of compatibility.

pub use crate::error::Halt;
pub use crate::memory::{Buffer, Heap, HugePages, Map, prefetch};
