//! Everything that goes to standard output: palindromes, counts and pictures.
//!
//! [`Writer`] buffers and escapes text. [`Printer`] lays out results, with a file for each kind of result.

mod counts;
mod dot;
mod excerpt;
mod occurrence;
mod palindromes;
mod printer;
mod writer;

pub use dot::draw;
pub use occurrence::{RecordOccurrence, TreeOccurrence};
pub use printer::{Layout, Printer, Style, bed_name_warning};
pub use writer::Writer;
