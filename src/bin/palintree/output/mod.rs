//! Standard output: palindromes, counts and pictures.

mod counts;
mod dot;
mod excerpt;
mod line;
mod listing;
mod style;
mod writer;

pub use counts::{print_by_length, print_total};
pub use dot::draw;
pub use line::{InRecord, InTree};
pub use listing::{Columns, Listing};
pub use style::Style;
pub use writer::Writer;
