//! What the `palintree` program needs beyond the public API: containers that count against a memory limit.
//!
//! Nothing here is covered by the promise of compatibility.

pub use crate::error::Halt;
pub use crate::memory::{Buffer, Heap, HugePages, Map, prefetch};

/// Whether `options` choose an engine other than the default one.
pub fn has_other_engine(options: &crate::Options<'_, '_>) -> bool {
    options.alternative.is_some()
}

/// The least length that `options` admit.
pub fn min_length(options: &crate::Options<'_, '_>) -> usize {
    options.lengths.min as usize
}
