//! The palindromes of groups, without an id for each (`docs/design.md`, section 7).
//!
//! Such a palindrome is a periodic **core** with an **arm** at each end. Those whose cores are prefixes of
//! one another and whose arms are equal form a **bundle**, in which a palindrome is just the number of
//! whole periods in its core. While the tree is cut, each group is filed in the `catalogue`, which writes
//! it to the `log`. Afterwards `unite` makes each bundle's set of numbers, leaves out what is stored
//! (`overlap`), and has the rest announced (`report`).

mod bytes;
mod catalogue;
mod inners;
mod log;
mod overlap;
mod report;
mod shelves;
mod unite;

pub(super) use catalogue::{Catalogue, Filed, LEAST_PERIODS};
pub(super) use log::Side;
pub(super) use unite::unite;
