//! The public queries. They choose the engine, apply the filters, and add what the engines cannot
//! see: palindromes that are one node's letter.

mod counts;
mod options;
mod order;
mod palindrome;
mod positions;
mod question;
mod set;
mod set_iter;
mod shorthand;
mod steps;

pub use counts::LengthCounts;
pub use options::{Engine, Options, Parity};
pub use palindrome::Palindrome;
pub use question::Query;
pub use set::PalindromeSet;
pub use set_iter::{LengthCountsIter, SetIter};
