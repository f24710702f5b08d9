//! Finds each palindrome of the groups once, without storing it (`docs/design.md`, section 7).
//!
//! Such a palindrome is a periodic **core** with an **arm** at each end. The palindromes whose cores are prefixes of
//! one another and whose arms are equal form a **bundle**. Within a bundle, the number of whole periods in the core
//! identifies the palindrome, so a bundle is a set of numbers.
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
pub(super) use forest::{BundleForest, CoreFamily, LEAST_PERIODS, LoggedGroup};
pub(super) use log::{GroupSide, GroupSides};
pub(super) use report::Reporter;
pub(super) use unite::{UniteSettings, unite};
