//! Everything that goes to standard output: palindromes, stems, counts, and drawings of trees in Graphviz's DOT
//! language.
//!
//! [`Writer`] buffers and escapes text. [`Printer`] lays out results, and has one source file of methods for each kind
//! of result.

mod counts;
mod dot;
mod excerpt;
mod occurrence;
mod palindromes;
mod printer;
mod stems;
mod writer;

pub use dot::draw;
pub use occurrence::{RecordOccurrence, TreeOccurrence, TreeTriple};
pub use printer::{Layout, Printer, Style, bed_name_warning};
pub use writer::Writer;
