//! Reports each distinct palindrome of the logged groups exactly once, although several groups may have it. Most of
//! these palindromes are never put in the store (`docs/design.md`, section 7).
//!
//! A palindrome of a group is a periodic **core** with an **arm** at each end. Palindromes form a **bundle** if their
//! arms are equal and their cores differ only by whole periods. For example, `baaaab` and `baaaaab` are in one bundle,
//! with the arm `b`. Within a bundle, a palindrome is identified by the number of whole periods in its core. This
//! module calls that the *number* of the palindrome, and calls the numbers of all the bundle's palindromes the bundle's
//! *set*.
//!
//! | File | Job |
//! |---|---|
//! | `forest`, `log`, `varint` | While the tree is being cut, record each group under its bundle |
//! | `by_bundle`, `unite` | Afterwards, compute each bundle's set from its groups |
//! | `overlap` | Separate the words of a set that are also in the store |
//! | `words`, `report`, `entries` | Turn the numbers of a set into results |
//! | `counting` | If the query asks for it, count the paths that spell each word |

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
