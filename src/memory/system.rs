//! The default source of memory: the global allocator, as it is.
//!
//! Blocks go back to the host's heap, so the library gives the kernel no advice about their pages.

pub(super) use allocator_api2::alloc::Global as System;
