//! The panic handler and the global allocator of the C library when it is built without `std`, for bare metal or
//! WebAssembly.

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_char;
use core::panic::PanicInfo;

// The program that links the library defines this function. The function's declaration in the C header is not generated
// from this code, but is copied from `cbindgen.toml`.
#[cfg_attr(target_arch = "wasm32", link(wasm_import_module = "env"))]
unsafe extern "C" {
    fn palintree_panic_hook(file: *const c_char, file_length: usize, line: u32);
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    // Release builds for bare metal do not read the panic's file and line. The linker then drops all panic locations
    // and messages, which saves kilobytes of flash.
    let place = info.location().filter(|_| cfg!(any(debug_assertions, target_arch = "wasm32")));
    let (file, line) = place.map_or(("", 0), |place| (place.file(), place.line()));
    // SAFETY: the C header asks the program to define this function, and the pointer and the length come from one
    // `str`.
    unsafe { palintree_panic_hook(file.as_ptr().cast(), file.len(), line) };
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(not(target_arch = "wasm32"))]
    loop {
        core::hint::spin_loop();
    }
}

/// The allocator that is used when the C caller passes no `palintree_memory`, the object through which a caller
/// supplies its own memory.
struct DefaultAllocator;

#[global_allocator]
static DEFAULT_ALLOCATOR: DefaultAllocator = DefaultAllocator;

/// On bare metal there is no heap, so every request fails and the caller must supply a `palintree_memory`.
// SAFETY: `GlobalAlloc` allows any allocation to fail.
#[cfg(not(target_arch = "wasm32"))]
unsafe impl GlobalAlloc for DefaultAllocator {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

/// In WebAssembly, blocks of memory come from an `Arena`, an allocator that divides up the regions of memory that it is
/// given. The arena starts empty. When the arena cannot satisfy a request, the WebAssembly memory is grown and the new
/// pages are added to the arena.
#[cfg(target_arch = "wasm32")]
mod growing {
    use core::ptr::{self, NonNull};

    use allocator_api2::alloc::{AllocError, Allocator};

    use super::{DefaultAllocator, GlobalAlloc, Layout};
    use crate::memory::Arena;

    const PAGE: usize = 1 << 16;

    static ARENA: Arena = Arena::empty();

    /// Runs `request`, which allocates from the arena. If `request` fails, grows the WebAssembly memory by `size`
    /// bytes, rounded up to whole pages, and runs `request` once more.
    fn growing_if_needed(size: usize, request: impl Fn() -> Result<NonNull<[u8]>, AllocError>) -> *mut u8 {
        let block = request().or_else(|_| {
            let pages = size.div_ceil(PAGE);
            if pages > isize::MAX as usize / PAGE {
                return Err(AllocError);
            }
            let first = core::arch::wasm32::memory_grow::<0>(pages);
            // `memory_grow` returns the index of the first new page, or `usize::MAX` if it fails. This test rejects a
            // failure, and also pages that reach the end of the address space, because their end address would
            // overflow.
            if first >= usize::MAX / PAGE + 1 - pages {
                return Err(AllocError);
            }
            // SAFETY: these pages are new, so nothing else uses them, and they never go away.
            ARENA.add(unsafe {
                core::slice::from_raw_parts_mut(ptr::with_exposed_provenance_mut(first * PAGE), pages * PAGE)
            });
            request()
        });
        block.map_or(ptr::null_mut(), |block| block.as_ptr().cast())
    }

    // SAFETY: every call goes to the arena, whose `Allocator` trait makes the same promises as `GlobalAlloc`.
    unsafe impl GlobalAlloc for DefaultAllocator {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            growing_if_needed(layout.size(), || ARENA.allocate(layout))
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            // SAFETY: the caller got `block` from `alloc` above with this layout, so `block` is the arena's and is not
            // null.
            unsafe { ARENA.deallocate(NonNull::new_unchecked(block), layout) }
        }
    }
}
