//! A second Rust library to link beside palintree. It has its own copy of `std`, with the allocator and the unwinder.

/// Returns 1 after catching a panic.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_catches_a_panic() -> i32 {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(1))).is_err().into()
}
