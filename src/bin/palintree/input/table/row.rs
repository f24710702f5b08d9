//! One row of a table, such as an edge list in a CSV file, split into fields.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::delimiter::Delimiter;
use palintree::program_support::{Buffer, Heap};

/// One field of a row, and how it was written.
#[derive(Clone, Copy)]
pub(super) enum Field<'t> {
    /// A field without quotes.
    Bare(&'t str),
    /// The text between a field's quotes.
    Quoted(&'t str),
    /// A Python tuple or list, such as `(0, 1)`. The Python library NetworkX writes a node name of this kind without
    /// quotes, even if the name contains the table's delimiter.
    Bracketed(&'t str),
    /// A quoted field that contained doubled quotes. The two numbers are the start and the end of its text in
    /// `TableRow::unescaped`, where each `""` has been replaced by one quote.
    Unescaped(usize, usize),
    /// A Python dictionary in the third field, which is how NetworkX writes the attributes of an edge. The field runs
    /// from the opening brace to the end of the line.
    Attributes(&'t str),
}

/// The fields of one row. Empty fields at the end of the row are left out.
pub struct TableRow<'t, 'm> {
    pub line: u32,
    /// The text of the whole row, as it is written in the file.
    pub raw_text: &'t str,
    /// Whether some field starts with a quote but does not end with a closing quote. Such a field is read up to the
    /// next delimiter, with its quotes as ordinary characters. An opening quote that is directly followed by a space or
    /// by the end of its field does not set this flag.
    pub has_stray_quote: bool,
    /// Whether the row ends in a lone quote, as in `1 2 "`, and the quote that would close it is a lone quote in the
    /// same column of a later line. The row's quote is then read as a field of one character, although the two could
    /// have been meant to enclose a field of several lines.
    pub has_lone_quote: bool,
    /// Whether `#` starts a comment in this table.
    pub(super) has_comments: bool,
    pub(super) fields: Buffer<'m, Field<'t>>,
    pub(super) unescaped: Buffer<'m, u8>,
}

impl<'t, 'm> TableRow<'t, 'm> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            line: 0,
            raw_text: "",
            has_stray_quote: false,
            has_lone_quote: false,
            has_comments: true,
            fields: Buffer::new(heap),
            unescaped: Buffer::new(heap),
        }
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// The text of a field. It is empty for an index past the end of the row.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        match self.fields.get(index) {
            Some(Field::Bare(text) | Field::Quoted(text) | Field::Bracketed(text) | Field::Attributes(text)) => text,
            Some(&Field::Unescaped(start, end)) => str::from_utf8(&self.unescaped[start..end]).unwrap_or_default(),
            None => "",
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn bare_fields(&self) -> impl Iterator<Item = &'t str> {
        self.fields.iter().filter_map(|field| if let Field::Bare(text) = *field { Some(text) } else { None })
    }

    /// Whether the field at `index` is a Python dictionary. The field may be quoted, because a CSV writer quotes a
    /// dictionary that contains a comma.
    pub fn has_attributes(&self, index: usize) -> bool {
        let text = self.get(index);
        matches!(self.fields.get(index), Some(Field::Attributes(_))) || (text.contains("': ") && is_dictionary(text))
    }

    /// Whether a comment starts at the field at `index`.
    pub fn starts_comment(&self, index: usize) -> bool {
        self.has_comments && matches!(self.fields.get(index), Some(Field::Bare(text)) if text.starts_with('#'))
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        matches!(self.fields.get(index), Some(Field::Quoted(_) | Field::Unescaped(..)))
    }

    /// Whether the table is split at spaces and tabs, the row has two fields, and its text has two spaces or tabs side
    /// by side. A row that was written with three fields looks like that when its middle field is empty.
    pub fn has_gap_for_a_middle_field(&self, delimiter: Delimiter) -> bool {
        let has_gap = || self.raw_text.as_bytes().windows(2).any(|pair| pair.iter().all(|byte| b" \t".contains(byte)));
        delimiter == Delimiter::BLANK && self.len() == 2 && has_gap()
    }

    pub fn check_quotes(&self) -> Result {
        if self.has_stray_quote {
            let problem = "has a field that starts with a quote but has no closing quote at its end";
            let advice = "inside a quoted field, write each `\"` as `\"\"`";
            return Err(Failure::at(self.line, format_args!("{} {problem}; {advice}", quoted(self.raw_text))));
        }
        Ok(())
    }

    /// Adds a field from the text between its quotes, in which `""` stands for one quote.
    pub(super) fn push_quoted(&mut self, inside: &'t str) -> Result {
        if !inside.contains('"') {
            return Ok(self.fields.push(Field::Quoted(inside))?);
        }
        let start = self.unescaped.len();
        for piece in inside.split_inclusive("\"\"") {
            self.unescaped.extend_from_slice(piece.strip_suffix('"').unwrap_or(piece).as_bytes())?;
        }
        Ok(self.fields.push(Field::Unescaped(start, self.unescaped.len()))?)
    }
}

pub(super) fn is_dictionary(text: &str) -> bool {
    text == "{}" || ((text.starts_with("{'") || text.starts_with("{\"")) && text.ends_with('}'))
}
