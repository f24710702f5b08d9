//! One row of a table, split into fields.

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
    /// A Python tuple or list, such as `(0, 1)`. NetworkX writes such a node without quotes, though it may contain the
    /// delimiter.
    Bracketed(&'t str),
    /// A quoted field that contained doubled quotes. Its text is this range of `TableRow::unescaped`.
    Unescaped(usize, usize),
    /// A Python dictionary, from its brace to the end of the line.
    Attributes(&'t str),
}

/// The fields of one row, without any empty ones at its end.
pub struct TableRow<'t, 'm> {
    pub line: u32,
    /// The text of the whole row, as it is written in the file.
    pub raw_text: &'t str,
    /// Whether some field starts with a quote but does not end with a closing quote. That field was split as if it had
    /// no quotes.
    pub has_stray_quote: bool,
    /// Whether the row ends in a lone quote, as in `1 2 "`, that was read as a field of one character. That quote could
    /// instead have been meant to open a quoted field that continues on the next line.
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

    /// Whether a field is a Python dictionary. It may be quoted, because a CSV writer quotes one that contains a comma.
    pub fn has_attributes(&self, index: usize) -> bool {
        let text = self.get(index);
        matches!(self.fields.get(index), Some(Field::Attributes(_))) || (text.contains("': ") && is_dictionary(text))
    }

    /// Whether a comment starts at this field.
    pub fn starts_comment(&self, index: usize) -> bool {
        self.has_comments && matches!(self.fields.get(index), Some(Field::Bare(text)) if text.starts_with('#'))
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        matches!(self.fields.get(index), Some(Field::Quoted(_) | Field::Unescaped(..)))
    }

    /// Whether the row is two fields with at least two spaces or tabs between them, in a table that is split at spaces
    /// and tabs. A row of three fields looks like that when its middle field is empty.
    pub fn has_gap_for_a_middle_field(&self, delimiter: Delimiter) -> bool {
        let has_gap = || self.raw_text.as_bytes().windows(2).any(|pair| pair.iter().all(|byte| b" \t".contains(byte)));
        delimiter == Delimiter::BLANK && self.len() == 2 && has_gap()
    }

    pub fn check_quotes(&self) -> Result {
        if self.has_stray_quote {
            let problem = "has a quote that is not closed at the end of its field; double a quote inside quotes";
            return Err(Failure::at(self.line, format_args!("{} {problem}", quoted(self.raw_text))));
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
