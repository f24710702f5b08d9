//! The C interface. The doc comments of its public items become `include/palintree.h`.
//!
//! Every exported function relies on one rule, which the header states: a pointer from the caller is either NULL or
//! valid for what the function does with it. Most parameters are therefore an `Option` of a reference, which is passed
//! like a C pointer, with `None` as NULL. Raw pointers are used for arrays, and for any object, such as a tree, that
//! the function frees or that must stay alive after the call.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

// The header declares the items of these modules in this order. The blank lines keep rustfmt from sorting them.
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

mod paths;

mod counts;

mod triples;

mod index;

mod records;

mod record_paths;

mod stems;

mod allocator;
#[cfg(all(feature = "freestanding", not(feature = "std"), not(test)))]
mod freestanding;
mod guard;
mod handle;
mod pointers;
mod reference_count;
mod stop;

/// Lets tests written in Rust call the C functions.
#[cfg(feature = "internals")]
pub mod exports {
    pub use super::{
        about::*, allocator::*, batch::*, builder::*, counts::*, index::*, keys::*, memory::*, options::*,
        palindrome::*, paths::*, query::*, record_paths::*, records::*, set::*, status::*, stems::*, strings::*,
        tree::*, triples::*,
    };
}
