//! Tables of two nodes and a letter, as people save them.
//!
//! `delimiter` finds what splits the rows, `rows` splits them, and `header` finds where the data starts
//! and which columns matter.

mod attributes;
mod columns;
mod delimiter;
mod header;
mod rows;

pub use columns::{Column, Schema, marks_root};
pub use delimiter::Delimiter;
pub(super) use delimiter::choose_delimiter;
pub use rows::{Row, Rows};

use self::header::Layout;
use super::Reading;
use super::draft::Draft;
use super::text::{BLANKS, Cursor, Line};
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::memory::Buffer;

pub struct Table<'r, 'm> {
    pub rows: Rows<'r>,
    reading: Reading<'r, 'm>,
    schema: Schema,
    layout: Layout<'r>,
    row: Row<'r, 'm>,
    /// The letter, when it comes out of a dictionary of attributes.
    attribute: Buffer<'m, u8>,
    /// The name of that attribute, once it is known.
    key: Option<Buffer<'m, u8>>,
    comments: Buffer<'m, Line<'r>>,
    has_repeated_header: bool,
}

impl<'r, 'm> Table<'r, 'm> {
    pub(super) fn open(reading: Reading<'r, 'm>, schema: Schema) -> Result<Self> {
        let mut cursor = Cursor::new(reading.text);
        let delimiter = match delimiter::take_declared(&mut cursor) {
            Some(declared) => reading.settings.delimiter.unwrap_or(declared),
            None => choose_delimiter(reading, cursor, 3)?,
        };
        let mut rows = Rows { cursor, delimiter };
        let layout = header::take(reading, schema, &mut rows)?;
        let (row, attribute, comments) = (Row::new(reading.heap), Buffer::new(reading.heap), Buffer::new(reading.heap));
        let mut key = None;
        if let Some(name) = layout.key {
            key.insert(Buffer::new(reading.heap)).extend_from_slice(name.as_bytes())?;
        }
        Ok(Self { rows, reading, schema, layout, row, attribute, key, comments, has_repeated_header: false })
    }

    /// Whether a row of just three fields is the two nodes and the letter, in that order.
    pub fn is_plain(&self) -> bool {
        self.layout.columns == [0, 1, 2]
    }

    /// The two nodes and the letter of the next row, and its line. Only a parent can be empty.
    pub fn next_record(&mut self) -> Result<Option<([&str; 3], u32)>> {
        if !self.next_row()? {
            return Ok(None);
        }
        let (row, [first, second, third]) = (&self.row, self.layout.columns);
        row.check_quotes()?;
        if self.schema == Schema::Parents && self.is_plain() && row.has_gap_for_a_middle_field(self.rows.delimiter) {
            return Ok(Some(([row.get(0), "", row.get(1)], row.line)));
        }
        self.check_width()?;
        let mut letter = row.get(third);
        if row.has_attributes(third) {
            letter = attributes::letter(letter, &mut self.key, row.line, &mut self.attribute)?;
        }
        let record = [row.get(first), row.get(second), letter];
        let is_missing = |&index: &usize| record[index].is_empty() && (self.schema, index) != (Schema::Parents, 1);
        if let Some(index) = (0..3).find(is_missing) {
            let role = self.schema.roles()[index];
            return Err(short_row(row, self.schema, self.rows.delimiter, &format!("`{role}`")));
        }
        if self.layout.header.is_none() && !self.reading.settings.no_header && self.schema.is_header(record) {
            let problem = "looks like a header, but is below data; remove it, or read it as data with --no-header";
            return Err(Failure::at(row.line, format_args!("{} {problem}", quoted(row.source))));
        }
        Ok(Some((record, row.line)))
    }

    fn next_row(&mut self) -> Result<bool> {
        loop {
            self.reading.pace(self.rows.cursor.line, self.rows.cursor.offset);
            if !self.rows.next_noting(&mut self.row, |comment| Ok(self.comments.push(comment)?))? {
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
            return Err(short_row(row, self.schema, self.rows.delimiter, "field for one of the columns"));
        }
        Ok(())
    }

    /// A name may start with `#`, and then its row is lost unless it is quoted. So this mentions comments
    /// that have the shape of a row and name a node of the tree.
    pub(super) fn warn_of_comments(&mut self, draft: &Draft<'_>) -> Result {
        let [first, second, third] = self.layout.columns;
        let mut suspects = Buffer::new(self.reading.heap);
        for (index, comment) in self.comments.iter().enumerate() {
            let cursor = Cursor::new(comment.text.trim_start_matches(BLANKS));
            Rows { cursor, ..self.rows }.split(&mut self.row)?;
            if !self.row.get(third).is_empty() && self.layout.width.is_none_or(|width| self.row.len() <= width) {
                let nodes = [first, second].map(|column| draft.legend.names.find(self.row.get(column)));
                nodes.into_iter().flatten().try_for_each(|node| suspects.push((node, index)))?;
            }
        }
        if suspects.is_empty() {
            return Ok(());
        }
        suspects.sort_unstable();
        let naming =
            |node: u32| suspects.get(suspects.partition_point(|&(other, _)| other < node)).filter(|s| s.0 == node);
        let nodes = draft.edges.iter().flat_map(|edge| [edge.from, edge.to]).chain(0..draft.node_letters.len() as u32);
        if let Some(index) = nodes.filter_map(naming).map(|&(_, index)| index).min() {
            let (line, text) = (self.comments[index].number, quoted(self.comments[index].text));
            let advice = "reads as an edge to a known node; to keep such a row, quote its first field";
            self.reading.status.note(format_args!("skipped line {line} as a comment, but {text} {advice}"));
        }
        Ok(())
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
