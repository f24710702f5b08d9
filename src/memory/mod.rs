//! Fallible containers on the caller's allocator, and the byte budget that they count against.

#![allow(unsafe_code)]

#[cfg(feature = "ffi")]
mod arena;
mod budget;
mod buffer;
mod chunks;
mod hasher;
#[cfg(feature = "cli")]
mod huge_pages;
mod map;
mod paced;
mod prefetch;
mod sort;
mod system;

#[cfg(feature = "ffi")]
pub(crate) use arena::Arena;
pub(crate) use budget::Heap;
pub use budget::Memory;
pub(crate) use buffer::Buffer;
pub(crate) use chunks::Chunks;
#[cfg(feature = "cli")]
pub(crate) use huge_pages::HugePages;
pub(crate) use map::Map;
pub(crate) use prefetch::prefetch;
pub(crate) use sort::sort_paced;
