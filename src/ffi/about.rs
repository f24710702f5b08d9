//! The C functions that give the library's version and the message for each status code.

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

/// The version of the library that is running, as major × 1,000,000 + minor × 1,000 + patch. The C header's
/// `PALINTREE_VERSION_NUMBER` gives the header's version in the same form.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_version() -> u32 {
    guard_value(0, || VERSION)
}

/// Describes any status code in English, in a static string that you must not free. For more detail about a call that
/// failed, read the message in the `palintree_error` that the call filled in.
#[unsafe(no_mangle)]
pub extern "C" fn palintree_status_message(status: palintree_status) -> *const c_char {
    guard_value(c"", || describe(status)).as_ptr()
}
