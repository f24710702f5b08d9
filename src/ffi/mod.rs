//! The C interface. The doc comments of its public items become `include/palintree.h`.
//!
//! Every export trusts one contract, which the header states: a pointer is NULL or valid for its
//! use. An `Option` of a reference takes such a pointer as it is. Arrays, and handles that a call
//! keeps or frees, arrive as raw pointers.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

// In the order of the header.
mod status;

mod about;

mod memory;

mod options;

mod builder;

mod strings;

mod keys;

mod tree;

mod palindrome;

mod batch;

mod query;

mod set;

mod positions;

mod index;

mod records;

mod record_paths;

#[cfg(all(feature = "freestanding", not(feature = "std"), not(test)))]
mod freestanding;
mod guard;
mod handle;
mod hooks;
mod owners;
mod pointers;
mod stop;

/// The exports by their Rust paths, for tests.
#[cfg(feature = "internals")]
pub mod exports {
    pub use super::{
        about::*, batch::*, builder::*, hooks::*, index::*, keys::*, memory::*, options::*, palindrome::*,
        positions::*, query::*, record_paths::*, records::*, set::*, status::*, strings::*, tree::*,
    };
}
