//! The public interface for searching a tree. A `Query` hands the search to an engine. It also converts the lengths
//! that the caller asks for (a minimum, a maximum and a parity) from numbers of letters to numbers of edges. The two
//! numbers differ when the letters are on the nodes, because a path of k edges then has k + 1 letters. The engines see
//! only edges, so with letters on nodes the query itself adds the one-letter palindromes, whose paths have no edge.

mod counts;
mod options;
mod order;
mod palindrome;
mod paths;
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
