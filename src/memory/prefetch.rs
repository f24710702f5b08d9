//! A cache prefetch hint.

/// Starts loading `items[index]` into the cache, on processors that have such a hint. Any index is allowed.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: u32) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: the build has SSE, and a prefetch neither faults nor changes anything, at any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index as usize).cast()) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse")))]
    let _ = (items, index);
}
