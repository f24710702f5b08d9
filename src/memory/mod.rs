//! Containers that take their memory from the caller's allocator, and return an error if an allocation fails. This
//! module also defines the memory limit that their allocations count against.

#![allow(unsafe_code)]
#![allow(missing_docs, reason = "the containers are public only for the program, and their methods are those of `Vec`")]

#[cfg(feature = "ffi")]
mod arena;
mod budget;
mod buffer;
mod cancellable;
#[cfg_attr(target_os = "none", path = "plain_child_map.rs")]
mod child_map;
mod chunks;
mod hasher;
#[cfg(any(feature = "cli", feature = "internals"))]
#[cfg_attr(
    not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))),
    path = "no_huge_pages.rs"
)]
mod huge_pages;
mod map;
mod prefetch;
mod sort;

#[cfg(feature = "ffi")]
pub(crate) use arena::Arena;
pub use budget::Heap;
pub use budget::Memory;
pub use buffer::Buffer;
pub(crate) use child_map::ChildMap;
pub(crate) use chunks::Chunks;
#[cfg(feature = "ffi")]
pub(crate) use hasher::Seed;
#[cfg(any(feature = "cli", feature = "internals"))]
pub use huge_pages::HugePages;
pub use map::Map;
pub use prefetch::prefetch;
pub(crate) use sort::sort_cancellable;
