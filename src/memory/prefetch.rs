//! Asks the processor to load data into its cache before the data is needed.

/// Starts loading `items[index]` into the cache on x86-64, and does nothing on other processors. `index` may be out of
/// bounds.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: u32) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: the `cfg` above ensures that the target has SSE, which this instruction needs. A prefetch never
        // faults or changes memory, even if the address is invalid.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index as usize).cast()) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse")))]
    let _ = (items, index);
}
