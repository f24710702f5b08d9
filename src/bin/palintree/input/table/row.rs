//! The fields of a row.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::delimiter::Delimiter;
use palintree::program_support::{Buffer, Heap};

#[derive(Clone, Copy)]
pub(super) enum Field<'t> {
    Bare(&'t str),
    Quoted(&'t str),
    /// A tuple, as in `(0, 1)`, which NetworkX writes without quotes.
    Bracketed(&'t str),
    /// It held doubled quotes, so its text is this range of the row's own buffer.
    Unescaped(usize, usize),
    /// A Python dictionary, from its brace to the end of the line.
    Attributes(&'t str),
}

/// The fields of one row, without any empty ones at its end.
pub struct Row<'t, 'm> {
    pub line: u32,
    /// As it stands in the file.
    pub source: &'t str,
    /// Whether a quote is not closed at the end of a field. That field was then split as if bare.
    pub has_stray_quote: bool,
    pub(super) has_comments: bool,
    pub(super) fields: Buffer<'m, Field<'t>>,
    pub(super) unescaped: Buffer<'m, u8>,
}

impl<'t, 'm> Row<'t, 'm> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            line: 0,
            source: "",
            has_stray_quote: false,
            has_comments: true,
            fields: Buffer::new(heap),
            unescaped: Buffer::new(heap),
        }
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Empty past the end of the row.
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

    /// A CSV writer quotes a dictionary that has a comma, so quotes do not rule one out.
    pub fn has_attributes(&self, index: usize) -> bool {
        let text = self.get(index);
        matches!(self.fields.get(index), Some(Field::Attributes(_))) || (text.contains("': ") && is_dictionary(text))
    }

    pub fn opens_comment(&self, index: usize) -> bool {
        self.has_comments && matches!(self.fields.get(index), Some(Field::Bare(text)) if text.starts_with('#'))
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        matches!(self.fields.get(index), Some(Field::Quoted(_) | Field::Unescaped(..)))
    }

    /// Whether it is two fields with two blanks between them, as when an empty field is joined by blanks.
    pub fn has_gap_for_a_middle_field(&self, delimiter: Delimiter) -> bool {
        let has_gap = || self.source.as_bytes().windows(2).any(|pair| pair.iter().all(|byte| b" \t".contains(byte)));
        delimiter == Delimiter::BLANK && self.len() == 2 && has_gap()
    }

    pub fn check_quotes(&self) -> Result {
        if self.has_stray_quote {
            let problem = "has a quote that is not closed at the end of its field; double a quote inside quotes";
            return Err(Failure::at(self.line, format_args!("{} {problem}", quoted(self.source))));
        }
        Ok(())
    }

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
