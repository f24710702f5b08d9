//! The allocator of the command-line program. It takes memory from Rust's global allocator. On Linux for x86-64 and
//! AArch64, it also asks the kernel to back each block of 2 MiB or more with huge pages.
//!
//! Building a tree makes random accesses to arrays of many megabytes. With 4 KiB pages, most of the time of those
//! accesses goes to page faults and address translation. Huge pages are requested with `madvise`. The kernel keeps that
//! request for the block's addresses after the block is freed. In a program that links the library, the request would
//! thus affect the program's own later allocations. So only the command line chooses this allocator, and the library
//! never uses it by default.

use core::alloc::Layout;
use core::ptr::NonNull;

use allocator_api2::alloc::{AllocError, Allocator, Global};

/// The global allocator, which also asks Linux for huge pages for each large block.
pub struct HugePages;

// SAFETY: every call goes to `Global` unchanged. The call of `madvise` changes no byte of a block and leaves the block
// valid.
unsafe impl Allocator for HugePages {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        Global.allocate(layout).inspect(advise_huge_pages)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the block came from `Global`, whose method has the same requirements as this one.
        unsafe { Global.deallocate(block, layout) }
    }

    unsafe fn grow(&self, block: NonNull<u8>, old: Layout, new: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the block came from `Global`, whose method has the same requirements as this one.
        unsafe { Global.grow(block, old, new) }.inspect(advise_huge_pages)
    }
}

#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
fn advise_huge_pages(block: &NonNull<[u8]>) {
    use core::ffi::{c_int, c_void};
    unsafe extern "C" {
        fn madvise(start: *mut c_void, length: usize, advice: c_int) -> c_int;
    }
    const MADV_HUGEPAGE: c_int = 14;
    const PAGE: usize = 4096;
    const HUGE_PAGE: usize = 2 << 20;

    if block.len() >= HUGE_PAGE {
        let start = block.as_ptr().cast::<u8>();
        let slack = start.addr() % PAGE;
        // SAFETY: these pages hold the block, so they are mapped, and this advice changes no byte. The result is
        // ignored, because after a failure the block simply keeps ordinary pages.
        unsafe { madvise(start.wrapping_sub(slack).cast(), block.len() + slack, MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))))]
fn advise_huge_pages(_: &NonNull<[u8]>) {}
