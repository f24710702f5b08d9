//! Takes the place of `huge_pages.rs` on the systems that it does not support. There the command-line program simply
//! uses Rust's global allocator.

pub use allocator_api2::alloc::Global as HugePages;
