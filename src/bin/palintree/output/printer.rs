//! [`Layout`], which says how results are printed, and [`Printer`], which prints them and remembers the column widths
//! from one line to the next.

use super::writer::Writer;
use crate::escape::quoted;

/// The overall form of the output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Columns separated by tabs, for programs.
    Tabs,
    /// Padded columns under a heading, for a terminal.
    Aligned,
    /// A JSON object on each line.
    Json,
    /// BED, the format that `bedtools` and genome browsers read. It is available only for input that consists of
    /// sequences, such as FASTA records.
    Bed,
}

/// The style of the output, and which columns are printed for each palindrome.
#[derive(Clone, Copy)]
pub struct Layout {
    pub style: Style,
    pub has_words: bool,
    /// Whether the `end` column says where the palindrome's first half ends. Otherwise it says where the whole
    /// palindrome ends.
    pub ends_at_half: bool,
    /// Whether `--triples` was given. The column titles and JSON keys `start` and `end` then become `u` and `v`.
    pub is_triple: bool,
    /// Whether a palindrome's JSON object has the key `"record"`, which names the record or the test case that contains
    /// the palindrome.
    pub names_records: bool,
}

impl Layout {
    /// A layout in this style with the default columns: the length, the start, the end and the word.
    pub const fn new(style: Style) -> Self {
        Self { style, has_words: true, ends_at_half: false, is_triple: false, names_records: false }
    }
}

/// Prints results in a layout. One printer serves all the records of a file, so that aligned output has only one line
/// of column titles.
pub struct Printer<'o, 's> {
    pub layout: Layout,
    pub out: &'o mut Writer<'s>,
    pub(super) widths: ColumnWidths,
    pub(super) has_printed_heading: bool,
}

/// How many cells of the terminal each aligned column takes.
#[derive(Clone, Copy)]
pub(super) struct ColumnWidths {
    pub length: usize,
    pub start: usize,
    pub end: usize,
}

impl<'o, 's> Printer<'o, 's> {
    pub fn new(layout: Layout, out: &'o mut Writer<'s>) -> Self {
        let widths = ColumnWidths { length: "length".len(), start: "start".len(), end: "end".len() };
        Self { layout, out, widths, has_printed_heading: false }
    }
}

pub(super) fn decimal_width(number: u64) -> usize {
    number.checked_ilog10().unwrap_or(0) as usize + 1
}

/// Returns a note for the user if the record name `name` would cause trouble in BED output: either `bedtools` would
/// skip the record's lines, or the printed name would differ from the name in the input.
pub fn bed_name_warning(name: &str) -> Option<String> {
    // For each of these prefixes, at least one command of bedtools 2.30 skips a line with that prefix as a heading.
    const HEADING_PREFIXES: [&str; 6] = ["#", "!", ">", "track", "browser", "visibility"];
    let starts_with = |prefix: &&str| name.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    let problem = if HEADING_PREFIXES.iter().any(starts_with) || name.eq_ignore_ascii_case("chrom") {
        "bedtools skips a line that starts with this name, mistaking the line for a heading"
    } else if name.chars().any(|character| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}')) {
        "its control characters are printed as escapes, so bedtools will not find the record"
    } else {
        return None;
    };
    Some(format!("rename the record {}: {problem}", quoted(name)))
}
