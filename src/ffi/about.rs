//! The library's version, and the text of each status.

use core::ffi::c_char;

use super::guard::guard_value;
use super::status::{describe, palintree_status};

const fn parse_decimal(digits: &str) -> u32 {
    match u32::from_str_radix(digits, 10) {
        Ok(number) => number,
        Err(_) => panic!("Cargo gives the parts of a version in decimal"),
    }
}

const VERSION: u32 = parse_decimal(env!("CARGO_PKG_VERSION_MAJOR")) * 1_000_000
    + parse_decimal(env!("CARGO_PKG_VERSION_MINOR")) * 1000
    + parse_decimal(env!("CARGO_PKG_VERSION_PATCH"));

/// The `PALINTREE_VERSION_NUMBER` of the library that is running.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_version() -> u32 {
    guard_value(0, || VERSION)
}

/// Describes any status in English, in a static string that you do not free. The message of a `palintree_error` has
/// more detail.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_status_message(status: palintree_status) -> *const c_char {
    guard_value(c"", || describe(status)).as_ptr()
}
