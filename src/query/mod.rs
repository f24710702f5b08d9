//! The public queries. A query chooses the engine, and converts the length filters from numbers of letters to numbers
//! of edges. The two differ when the letters are on the nodes, because a path of k edges then has k + 1 letters. The
//! engines see only edges, so with letters on nodes the query also adds the palindromes that are a single node.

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
mod triples;
mod word_counts;

pub use counts::LengthCounts;
pub use options::{Engine, Options, Parity};
pub use palindrome::Palindrome;
pub use question::Query;
pub use set::PalindromeSet;
pub use set_iter::{LengthCountsIter, SetIter};
pub use triples::Triple;
