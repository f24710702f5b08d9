//! Reading tables in which each row has two nodes and a letter: edge lists (`u v letter`) and parent tables
//! (`node parent letter`). The tables may come from spreadsheets or scripts, or be typed by hand.
//!
//! The submodule `sniff` finds the delimiter, `rows` splits the text into fields, and `header` finds where the data
//! starts and which columns to read. `fast_numbered` and `fast_named` are faster parsers for the commonest rows of an
//! edge list: the first for nodes that are written as numbers, and the second for nodes with other names.

mod columns;
mod comments;
mod dictionary;
mod fast_named;
mod fast_numbered;
mod first_rows;
mod header;
mod row;
mod rows;
mod shifted_columns;
mod sniff;

pub use columns::{Schema, marks_root, rank_as_letter};
pub use fast_named::NamedRowParser;
pub use fast_numbered::NumberedRowParser;
pub use row::TableRow;
pub use rows::RowSplitter;
pub use sniff::choose_delimiter;

use self::comments::CommentedRows;
use self::header::TableLayout;
use super::context::LoadedText;
use super::delimiter::Delimiter;
use super::source_map::SourceMap;
use super::text::TextCursor;
use super::tree::InputTreeBuilder;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use palintree::program_support::Buffer;

/// The three values of a data row, in the order of the table's [`Schema`]: `u v letter` or `node parent letter`. No
/// value is empty, except that in a parent table a root may have an empty parent.
pub struct RowValues<'v> {
    pub values: [&'v str; 3],
    pub line: u32,
}

/// Reads the data rows of an edge list or a parent table, one after another.
pub struct TableReader<'r, 'm> {
    pub rows: RowSplitter<'r>,
    loaded: LoadedText<'r, 'm>,
    layout: TableLayout<'r>,
    row: TableRow<'r, 'm>,
    /// The current row's letter, if it was taken from a Python dictionary of attributes in the row, such as
    /// `{'label': 'a'}`.
    attribute: Buffer<'m, u8>,
    /// The key under which such dictionaries hold the letter. It is `None` until `--columns` or a row's dictionary has
    /// determined the key.
    key: Option<Buffer<'m, u8>>,
    comments: CommentedRows<'r, 'm>,
    has_repeated_header: bool,
    has_noted_lone_quote: bool,
}

impl<'r, 'm> TableReader<'r, 'm> {
    /// Finds the delimiter and the header, and returns a reader that is positioned at the first data row.
    pub fn open(loaded: LoadedText<'r, 'm>) -> Result<Self> {
        let mut cursor = TextCursor::new(loaded.text);
        let delimiter = match sniff::read_declared(&mut cursor) {
            Some(declared) => loaded.settings.delimiter.unwrap_or(declared),
            None => choose_delimiter(loaded, cursor, 3)?,
        };
        let mut rows = RowSplitter { cursor, delimiter, comments: loaded.comments };
        let layout = header::read_layout(loaded, &mut rows)?;
        let (row, attribute) = (TableRow::new(loaded.heap()), Buffer::new(loaded.heap()));
        let comments = CommentedRows::new(loaded, rows, layout.columns, layout.width);
        let mut key = None;
        if let Some(name) = layout.key {
            key.insert(Buffer::new(loaded.heap())).extend_from_slice(name.as_bytes())?;
        }
        Ok(Self {
            rows,
            loaded,
            layout,
            row,
            attribute,
            key,
            comments,
            has_repeated_header: false,
            has_noted_lone_quote: false,
        })
    }

    pub fn schema(&self) -> Schema {
        self.layout.schema
    }

    /// Returns true if two things hold: later copies of the header row must be skipped, and the header ends in a
    /// one-character field. [`NamedRowParser`] would take that field for a letter and read a copy of the header as an
    /// edge, so that parser must not be used.
    pub fn may_repeat_short_header(&self) -> bool {
        let is_short = |header: &str| header.bytes().nth_back(1).is_some_and(|byte| self.rows.delimiter.matches(byte));
        self.layout.may_repeat && self.layout.header.is_some_and(is_short)
    }

    /// Returns true if two things hold: later copies of the header row must be skipped, and the header starts with a
    /// digit. [`NumberedRowParser`] could read a copy of such a header as an edge, so that parser must not be used.
    pub fn may_repeat_numbered_header(&self) -> bool {
        let is_numbered = |header: &str| header.starts_with(|first: char| first.is_ascii_digit());
        self.layout.may_repeat && self.layout.header.is_some_and(is_numbered)
    }

    /// Whether the two nodes and the letter are the first three fields of each row, in the order of the [`Schema`].
    pub fn is_plain(&self) -> bool {
        self.layout.columns == [0, 1, 2]
    }

    /// Reads the next data row. A line that starts with `#` may be a comment or a row, and only a comparison with the
    /// other rows can tell which. So such a line, if it is a row, is returned after all the other rows.
    pub fn next_values(&mut self, source_map: &SourceMap<'_>) -> Result<Option<RowValues<'_>>> {
        if !self.next_row()? && !self.comments.next_data(&mut self.row, source_map)? {
            return Ok(None);
        }
        let (row, [first, second, third]) = (&self.row, self.layout.columns);
        row.check_quotes()?;
        if row.has_lone_quote && !std::mem::replace(&mut self.has_noted_lone_quote, true) {
            let reading = "as a field of its own, and not as the start of a quoted field that spans lines";
            self.loaded.status.note(format_args!("the `\"` at the end of line {} was read {reading}", row.line));
        }
        if self.layout.schema == Schema::Parents
            && self.is_plain()
            && row.has_gap_for_a_middle_field(self.rows.delimiter)
        {
            return Ok(Some(RowValues { values: [row.get(0), "", row.get(1)], line: row.line }));
        }
        self.check_width()?;
        let mut letter = row.get(third);
        if row.has_attributes(third) {
            letter = dictionary::letter(letter, &mut self.key, row.line, &mut self.attribute)?;
        }
        let values = [row.get(first), row.get(second), letter];
        let is_missing =
            |&index: &usize| values[index].is_empty() && (self.layout.schema, index) != (Schema::Parents, 1);
        if let Some(index) = (0..3).find(is_missing) {
            let role = self.layout.schema.roles()[index];
            return Err(short_row(row, self.layout.schema, self.rows.delimiter, &format!("`{role}`")));
        }
        if self.layout.header.is_none() && !self.loaded.settings.no_header && self.layout.schema.is_header(values) {
            let problem = "looks like a header, but is below data; remove it, or read it as data with --no-header";
            return Err(Failure::at(row.line, format_args!("{} {problem}", quoted(row.raw_text))));
        }
        Ok(Some(RowValues { values, line: row.line }))
    }

    fn next_row(&mut self) -> Result<bool> {
        loop {
            self.loaded.report_progress(self.rows.cursor.line, self.rows.cursor.offset);
            if !self.rows.next_data_with_comments(&mut self.row, |comment| self.comments.consider(comment))? {
                return Ok(false);
            }
            // A table made by concatenating files has a copy of the header from each file. The copies are skipped only
            // if the header has well-known column names, such as `source target label`, or the names given in
            // `--columns`. Any other header, such as `a b c` under `--header`, may have the same text as a real row.
            if !self.layout.may_repeat || self.layout.header != Some(self.row.raw_text) {
                return Ok(true);
            }
            if !std::mem::replace(&mut self.has_repeated_header, true) {
                let line = self.row.line;
                self.loaded.status.note(format_args!("skipped repeats of the header; the first is on line {line}"));
            }
        }
    }

    fn check_width(&self) -> Result {
        let (row, Some(width)) = (&self.row, self.layout.width) else { return Ok(()) };
        if row.len() > width && !row.starts_comment(width) {
            let (count, text, delimiter) = (row.len(), quoted(row.raw_text), self.rows.delimiter);
            let advice = "put quotes around a field that contains the delimiter, \
                          or describe the file with --columns, --delimiter, --header or --format";
            let problem =
                format_args!("{text} has {count} fields instead of {width} when split at {delimiter}; {advice}");
            return Err(Failure::at(row.line, problem));
        }
        // When runs of spaces and tabs are the delimiter, an empty field leaves no trace, and the later fields move one
        // column to the left. So a row with fewer fields than the header could be misread. It is refused here unless
        // only the first three columns are used, in which case the missing fields are assumed to be the last ones.
        let could_slide = self.rows.delimiter == Delimiter::BLANK && self.layout.columns.iter().any(|&at| at > 2);
        if row.len() < width && could_slide {
            return Err(short_row(row, self.layout.schema, self.rows.delimiter, "field for one of the columns"));
        }
        Ok(())
    }

    /// Examines the lines that were skipped as comments but could be rows. It fails if such a line is as likely to be a
    /// row as a comment, and otherwise may print a note. Call this after the last row is read.
    pub fn check_comments(&mut self, builder: &InputTreeBuilder<'_>) -> Result {
        self.comments.check(builder)
    }
}

/// The error for a row that lacks a field. `missing` names the field.
fn short_row(row: &TableRow<'_, '_>, schema: Schema, delimiter: Delimiter, missing: &str) -> Failure {
    let (text, shape) = (quoted(row.raw_text), schema.roles().join(" "));
    let too_short = format!("is too short for `{shape}` when split at {delimiter}");
    let problem = match row.len() {
        2 if schema == Schema::Parents => format!("{too_short}; if the node is a root, write `-` as its parent"),
        0..3 if row.line == 1 || row.len() == 1 => {
            format!("{too_short}; describe the file with --format, --delimiter or --header")
        }
        0..3 => too_short,
        _ => format!("has no {missing}"),
    };
    Failure::at(row.line, format_args!("{text} {problem}"))
}
