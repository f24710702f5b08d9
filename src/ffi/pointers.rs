//! Turns C's pointers into references and slices, after checking what can be checked: that a pointer is not NULL, and
//! that an array is aligned and fits in the address space.

use core::mem::MaybeUninit;
use core::slice;

use super::status::{CallError, CallResult, PALINTREE_ARRAY_TOO_SMALL};

/// Refuses NULL. `name` goes into the error message, so it must be the name that the C header gives the parameter.
pub(super) fn required<T>(pointer: Option<T>, name: &'static str) -> CallResult<T> {
    pointer.ok_or(CallError::Null(name))
}

pub(super) fn write_if_wanted<T>(output: Option<&mut MaybeUninit<T>>, value: T) {
    if let Some(output) = output {
        output.write(value);
    }
}

/// Checks that `start` is aligned, and that an array of `len` items that begins at `start` would fit in the address
/// space.
pub(super) fn check_array<T>(start: *const T, len: usize) -> CallResult {
    if !start.is_aligned() {
        return Err(CallError::invalid("an array is not aligned for its type"));
    }
    if len > isize::MAX as usize / size_of::<T>() || start.addr().checked_add(len * size_of::<T>()).is_none() {
        return Err(CallError::invalid("an array's length exceeds the address space"));
    }
    Ok(())
}

/// Makes a slice of an array that C passes in to be read.
///
/// # Safety
/// If `start` is aligned and not NULL, and `len` passes [`check_array`], then `start` must point to `len` items that do
/// not change during `'a`.
pub(super) unsafe fn input<'a, T>(start: *const T, len: usize, name: &'static str) -> CallResult<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    required((!start.is_null()).then_some(()), name)?;
    check_array(start, len)?;
    // SAFETY: the pointer is aligned and not NULL, and the caller promises that the array is valid.
    Ok(unsafe { slice::from_raw_parts(start, len) })
}

/// Makes a slice of an array that C passes in to be filled.
///
/// # Safety
/// If `start` is aligned and not NULL, and `len` passes [`check_array`], then `start` must have room for `len` items
/// that nothing else uses during `'a`.
pub(super) unsafe fn output<'a, T>(
    start: *mut T,
    len: usize,
    name: &'static str,
) -> CallResult<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    required((!start.is_null()).then_some(()), name)?;
    check_array(start, len)?;
    // SAFETY: the pointer is aligned and not NULL, and the caller promises that the array is valid.
    Ok(unsafe { slice::from_raw_parts_mut(start.cast(), len) })
}

/// Like [`output`], but NULL stands for an array that is not wanted, and gives an empty slice.
///
/// # Safety
/// As for [`output`].
pub(super) unsafe fn optional_output<'a, T>(start: *mut T, len: usize) -> CallResult<&'a mut [MaybeUninit<T>]> {
    // SAFETY: this function has the same requirements as `output`.
    unsafe { output(start, if start.is_null() { 0 } else { len }, "") }
}

pub(super) fn check_room<T>(array: &[T], needed: u64) -> CallResult {
    if (array.len() as u64) < needed { Err(CallError::Status(PALINTREE_ARRAY_TOO_SMALL)) } else { Ok(()) }
}

/// Writes `items` to `array` from index 0, and stops early if the array is full.
pub(super) fn fill<T>(array: &mut [MaybeUninit<T>], items: impl IntoIterator<Item = T>) {
    for (place, item) in array.iter_mut().zip(items) {
        place.write(item);
    }
}
