//! Reports the palindromes of the *groups* that the search has found. A group stands for many palindromes that have a
//! periodic middle and are found together at one cut of the tree. The search records each group in a log. Several
//! groups may contain the same palindrome, so this module combines the logged groups and reports each distinct
//! palindrome once. Most of these palindromes are never put in the store, the map that gives palindromes their ids
//! (`docs/design.md`, section 7).
//!
//! A palindrome of a group is a periodic **core** with an **arm** at each end. Palindromes form a **bundle** if they
//! have the same arm, and their cores differ only in how many times they repeat the same block of letters. For example,
//! `baaaab` and `baaaaab` are in one bundle, with the arm `b` and the cores `aaaa` and `aaaaa`. Within a bundle, a
//! palindrome is identified by the number of whole periods (copies of that block) in its core. This module calls that
//! the *number* of the palindrome, and calls the numbers of all the bundle's palindromes the bundle's *set*.
//!
//! | File | Job |
//! |---|---|
//! | `forest`, `log`, `varint` | While the tree is being cut, record each group under its bundle |
//! | `by_bundle`, `unite` | After the last cut, compute each bundle's set from its groups |
//! | `overlap` | Find a bundle's palindromes that are also in the store, so that they are not reported twice |
//! | `words`, `report`, `entries` | Turn the numbers in a bundle's set into an answer, such as a count or a list |
//! | `counting` | If the query asks for it, count the paths that spell each palindrome |
//!
//! Terms such as *bundle*, *group*, *core* and *cut* are defined in `docs/glossary.md`.

mod by_bundle;
mod counting;
mod entries;
mod forest;
mod log;
mod overlap;
mod report;
mod unite;
mod varint;
mod words;

pub(super) use counting::CountedSearch;
pub(super) use forest::{BundleForest, CoreFamily, LoggedGroup, MIN_PERIODS};
pub(super) use log::{GroupSide, GroupSides};
pub(super) use report::Reporter;
pub(super) use unite::{UniteSettings, unite};
