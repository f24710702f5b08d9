//! [`Layout`], which says how results are printed, and [`Printer`], which keeps the column widths from line to line.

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
    /// The format of `bedtools` and genome browsers. It needs records.
    Bed,
}

/// The style of the output, and which columns are printed for each palindrome.
#[derive(Clone, Copy)]
pub struct Layout {
    pub style: Style,
    pub has_words: bool,
    /// Whether the end column gives the end of the first half, and not of the whole palindrome.
    pub ends_at_half: bool,
    /// Whether the heading and the JSON keys call the two ends `u` and `v`, for `--triples`, and not `start` and `end`.
    pub is_triple: bool,
    /// Whether a JSON object about a palindrome says which record it is in.
    pub names_records: bool,
}

impl Layout {
    /// The columns that are printed unless a flag says otherwise.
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

/// Returns a note for the user if `bedtools` would skip or fail to look up a BED line with this record name.
pub fn bed_name_warning(name: &str) -> Option<String> {
    // These are the signs by which one or another command of bedtools 2.30 recognises a heading.
    const HEADING_PREFIXES: [&str; 6] = ["#", "!", ">", "track", "browser", "visibility"];
    let starts_with = |prefix: &&str| name.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    let problem = if HEADING_PREFIXES.iter().any(starts_with) || name.eq_ignore_ascii_case("chrom") {
        "bedtools takes a line that starts with this name for a heading, and skips it"
    } else if name.chars().any(|character| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}')) {
        "its control characters are printed as escapes, so bedtools will not find it"
    } else {
        return None;
    };
    Some(format!("rename the record {}: {problem}", quoted(name)))
}
