//! Tables of two nodes and a letter, as people save them.
//!
//! `sniff` finds what splits the rows, `rows` splits them, and `header` finds where the data starts and which
//! columns matter. `plain` and `named` are shortcuts for the commonest lines.

mod attributes;
mod columns;
mod comments;
mod header;
mod named;
mod oddities;
mod plain;
mod row;
mod rows;
mod shape;
mod sniff;

pub use columns::{Schema, marks_root, rank_as_letter};
pub use named::NamedLines;
pub use plain::PlainLines;
pub use row::Row;
pub use rows::Rows;
pub use sniff::choose_delimiter;

use self::comments::Suspects;
use self::header::Layout;
use super::delimiter::Delimiter;
use super::draft::Draft;
use super::reading::Reading;
use super::source_map::SourceMap;
use super::text::Cursor;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use palintree::program_support::Buffer;

pub struct Table<'r, 'm> {
    pub rows: Rows<'r>,
    reading: Reading<'r, 'm>,
    layout: Layout<'r>,
    row: Row<'r, 'm>,
    /// The letter, when it comes out of a dictionary of attributes.
    attribute: Buffer<'m, u8>,
    /// The name of that attribute, once it is known.
    key: Option<Buffer<'m, u8>>,
    comments: Suspects<'r, 'm>,
    has_repeated_header: bool,
}

impl<'r, 'm> Table<'r, 'm> {
    pub fn open(reading: Reading<'r, 'm>) -> Result<Self> {
        let mut cursor = Cursor::new(reading.text);
        let delimiter = match sniff::take_declared(&mut cursor) {
            Some(declared) => reading.settings.delimiter.unwrap_or(declared),
            None => choose_delimiter(reading, cursor, 3)?,
        };
        let mut rows = Rows { cursor, delimiter, comments: reading.comments };
        let layout = header::take(reading, &mut rows)?;
        let (row, attribute) = (Row::new(reading.heap()), Buffer::new(reading.heap()));
        let comments = Suspects::new(reading, rows, layout.columns, layout.width);
        let mut key = None;
        if let Some(name) = layout.key {
            key.insert(Buffer::new(reading.heap())).extend_from_slice(name.as_bytes())?;
        }
        Ok(Self { rows, reading, layout, row, attribute, key, comments, has_repeated_header: false })
    }

    pub fn schema(&self) -> Schema {
        self.layout.schema
    }

    /// Whether a repeat of the header could pass for a row with a letter of one character.
    pub fn may_repeat_short_header(&self) -> bool {
        let is_short = |header: &str| header.bytes().nth_back(1).is_some_and(|byte| self.rows.delimiter.matches(byte));
        self.layout.may_repeat && self.layout.header.is_some_and(is_short)
    }

    /// Whether a repeat of the header could pass for a row with numbered nodes.
    pub fn may_repeat_numbered_header(&self) -> bool {
        let is_numbered = |header: &str| header.starts_with(|first: char| first.is_ascii_digit());
        self.layout.may_repeat && self.layout.header.is_some_and(is_numbered)
    }

    /// Whether a row of just three fields is the two nodes and the letter, in that order.
    pub fn is_plain(&self) -> bool {
        self.layout.columns == [0, 1, 2]
    }

    /// The two nodes and the letter of the next row, and its line. Only a parent can be empty.
    pub fn next_record(&mut self, source_map: &SourceMap<'_>) -> Result<Option<([&str; 3], u32)>> {
        if !self.next_row()? && !self.comments.next_data(&mut self.row, source_map)? {
            return Ok(None);
        }
        let (row, [first, second, third]) = (&self.row, self.layout.columns);
        row.check_quotes()?;
        if self.layout.schema == Schema::Parents
            && self.is_plain()
            && row.has_gap_for_a_middle_field(self.rows.delimiter)
        {
            return Ok(Some(([row.get(0), "", row.get(1)], row.line)));
        }
        self.check_width()?;
        let mut letter = row.get(third);
        if row.has_attributes(third) {
            letter = attributes::letter(letter, &mut self.key, row.line, &mut self.attribute)?;
        }
        let record = [row.get(first), row.get(second), letter];
        let is_missing =
            |&index: &usize| record[index].is_empty() && (self.layout.schema, index) != (Schema::Parents, 1);
        if let Some(index) = (0..3).find(is_missing) {
            let role = self.layout.schema.roles()[index];
            return Err(short_row(row, self.layout.schema, self.rows.delimiter, &format!("`{role}`")));
        }
        if self.layout.header.is_none() && !self.reading.settings.no_header && self.layout.schema.is_header(record) {
            let problem = "looks like a header, but is below data; remove it, or read it as data with --no-header";
            return Err(Failure::at(row.line, format_args!("{} {problem}", quoted(row.source))));
        }
        Ok(Some((record, row.line)))
    }

    fn next_row(&mut self) -> Result<bool> {
        loop {
            self.reading.pace(self.rows.cursor.line, self.rows.cursor.offset);
            if !self.rows.next_noting(&mut self.row, |comment| self.comments.consider(comment))? {
                return Ok(false);
            }
            // Joining files repeats their header. One that --header forced on us may be like any row.
            if !self.layout.may_repeat || self.layout.header != Some(self.row.source) {
                return Ok(true);
            }
            if !std::mem::replace(&mut self.has_repeated_header, true) {
                self.reading
                    .status
                    .note(format_args!("skipped repeats of the header, first on line {}", self.row.line));
            }
        }
    }

    fn check_width(&self) -> Result {
        let (row, Some(width)) = (&self.row, self.layout.width) else { return Ok(()) };
        if row.len() > width && !row.opens_comment(width) {
            let (count, text, delimiter) = (row.len(), quoted(row.source), self.rows.delimiter);
            let advice = "quote a field that holds one, or use --columns, --delimiter, --header or --format";
            let problem = format_args!("{text} has {count} fields split by {delimiter}, not {width}; {advice}");
            return Err(Failure::at(row.line, problem));
        }
        // Between blanks a missing field leaves no trace, and the later ones slide into its place.
        let could_slide = self.rows.delimiter == Delimiter::BLANK && self.layout.columns.iter().any(|&at| at > 2);
        if row.len() < width && could_slide {
            return Err(short_row(row, self.layout.schema, self.rows.delimiter, "field for one of the columns"));
        }
        Ok(())
    }

    /// Once every record is read, makes sure that no row was lost as a comment in silence.
    pub fn check_comments(&mut self, draft: &Draft<'_>) -> Result {
        self.comments.check(draft)
    }
}

fn short_row(row: &Row<'_, '_>, schema: Schema, delimiter: Delimiter, missing: &str) -> Failure {
    let (text, shape) = (quoted(row.source), schema.roles().join(" "));
    let too_short = format!("is too short for `{shape}` split by {delimiter}");
    let problem = match row.len() {
        2 if schema == Schema::Parents => format!("{too_short}; a root's parent is `-`"),
        0..3 if row.line == 1 || row.len() == 1 => {
            format!("{too_short}; --format, --delimiter and --header describe other layouts")
        }
        0..3 => too_short,
        _ => format!("has no {missing}"),
    };
    Failure::at(row.line, format_args!("{text} {problem}"))
}
