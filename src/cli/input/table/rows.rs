//! Splitting text into rows and fields, with CSV quoting whatever the delimiter.

use memchr::{memchr, memchr2};

use super::Delimiter;
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::cli::input::text::{BLANKS, Cursor, Line, line_at};
use crate::memory::{Buffer, Heap};

#[derive(Clone, Copy)]
enum Field<'t> {
    Bare(&'t str),
    Quoted(&'t str),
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
    fields: Buffer<'m, Field<'t>>,
    unescaped: Buffer<'m, u8>,
}

impl<'t, 'm> Row<'t, 'm> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { line: 0, source: "", has_stray_quote: false, fields: Buffer::new(heap), unescaped: Buffer::new(heap) }
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Empty past the end of the row.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        match self.fields.get(index) {
            Some(Field::Bare(text) | Field::Quoted(text) | Field::Attributes(text)) => text,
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
        matches!(self.fields.get(index), Some(Field::Bare(text)) if text.starts_with('#'))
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

    fn push_quoted(&mut self, inside: &'t str) -> Result {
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

#[derive(Clone, Copy)]
pub struct Rows<'t> {
    pub cursor: Cursor<'t>,
    pub delimiter: Delimiter,
}

impl<'t> Rows<'t> {
    /// Reads the next row that is neither empty nor a comment. Returns whether there was one.
    pub fn next_data(&mut self, row: &mut Row<'t, '_>) -> Result<bool> {
        self.next_noting(row, |_| Ok(()))
    }

    /// Like `next_data`, and gives `on_comment` each comment that it passes.
    #[inline]
    pub fn next_noting(
        &mut self,
        row: &mut Row<'t, '_>,
        mut on_comment: impl FnMut(Line<'t>) -> Result,
    ) -> Result<bool> {
        while let Some(&opening) = self.cursor.rest().first() {
            if matches!(opening, b'\n' | b'\r') {
                self.cursor.pass_empty_lines();
                continue;
            }
            // A tab that is the delimiter ends an empty field, so a `#` after it does not start the line.
            if self.cursor.text[self.cursor.offset..].trim_start_matches(|c| self.pads(c)).starts_with('#')
                || (self.delimiter == Delimiter::TAB && self.is_indented_comment())
            {
                self.cursor.next().map_or(Ok(()), &mut on_comment)?;
                continue;
            }
            self.split(row)?;
            let is_empty = || Line { number: 0, offset: 0, text: row.source }.is_empty_row();
            if row.len() >= 3 || (row.len() > 0 && !is_empty()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_indented_comment(&self) -> bool {
        let mut cursor = self.cursor;
        cursor.rest().starts_with(b"\t")
            && cursor.next().is_some_and(|line| line.is_comment() && !line.text.trim_matches(BLANKS).contains('\t'))
    }

    /// Reads one row, whatever it is.
    pub fn split(&mut self, row: &mut Row<'t, '_>) -> Result {
        let start = self.cursor.offset;
        (row.line, row.has_stray_quote) = (self.cursor.line, false);
        row.fields.clear();
        row.unescaped.clear();
        let mut kept = 0;
        loop {
            self.skip_padding();
            self.read_field(row)?;
            if !row.get(row.len() - 1).is_empty() {
                kept = row.len();
            }
            match self.cursor.rest().first() {
                None | Some(b'\n' | b'\r') => break,
                Some(_) => self.cursor.offset += 1,
            }
        }
        row.fields.truncate(kept);
        row.source = self.cursor.text[start..self.cursor.offset].trim_matches(BLANKS);
        self.cursor.pass_line_end();
        Ok(())
    }

    #[inline]
    fn pads(&self, character: char) -> bool {
        BLANKS.contains(&character) && (character != '\t' || self.delimiter != Delimiter::TAB)
    }

    #[inline]
    fn skip_padding(&mut self) {
        if self.cursor.rest().first().is_some_and(u8::is_ascii_graphic) {
            return;
        }
        let rest = self.cursor.text[self.cursor.offset..].trim_start_matches(|character| self.pads(character));
        self.cursor.offset = self.cursor.text.len() - rest.len();
    }

    #[inline]
    fn ends_field(&self, byte: u8) -> bool {
        matches!(byte, b'\n' | b'\r') || self.delimiter.matches(byte)
    }

    /// Stops at a delimiter or at the end of the row.
    #[inline]
    fn read_field(&mut self, row: &mut Row<'t, '_>) -> Result {
        let rest = &self.cursor.text[self.cursor.offset..];
        if rest.starts_with('"') {
            if let Some(inside) = self.take_quoted(rest) {
                return row.push_quoted(inside);
            }
            row.has_stray_quote |= rest.as_bytes().get(1).is_some_and(|&next| next != b' ' && !self.ends_field(next));
        } else if rest.starts_with('{') && row.len() == 2 {
            let length = memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
            let text = rest[..length].trim_end_matches([' ', '\t', self.delimiter.byte().into()]);
            if is_dictionary(text) {
                self.cursor.offset += length;
                return Ok(row.fields.push(Field::Attributes(text))?);
            }
        }
        let length = rest.bytes().position(|byte| self.ends_field(byte)).unwrap_or(rest.len());
        self.cursor.offset += length;
        let text = rest[..length].trim_end_matches([' ', '\t']);
        // Web pages and spreadsheets pad with no-break spaces, but one on its own is a letter.
        let unpadded = text.trim_matches(['\u{a0}', ' ']);
        Ok(row.fields.push(Field::Bare(if unpadded.is_empty() { text } else { unpadded }))?)
    }

    /// Passes the quoted field that `rest` opens with and returns its inside, if it is well formed.
    fn take_quoted(&mut self, rest: &'t str) -> Option<&'t str> {
        let bytes = rest.as_bytes();
        let mut close = 1 + memchr(b'"', &bytes[1..])?;
        while bytes.get(close + 1) == Some(&b'"') {
            close += 2 + memchr(b'"', &bytes[close + 2..])?;
        }
        let inside = &rest[1..close];
        // Two rows that each end in the letter `"` would otherwise be read as one.
        if inside.trim_start_matches(' ').starts_with(['\n', '\r']) && inside.bytes().any(|b| self.delimiter.matches(b))
        {
            return None;
        }
        let mut after = *self;
        after.cursor.offset += close + 1;
        if self.delimiter != Delimiter::BLANK {
            after.skip_padding();
        }
        if after.cursor.rest().first().is_some_and(|&byte| !self.ends_field(byte)) {
            return None;
        }
        if memchr2(b'\n', b'\r', inside.as_bytes()).is_some() {
            after.cursor.line += line_at(inside.as_bytes(), inside.len()) - 1;
        }
        *self = after;
        Some(inside)
    }
}

fn is_dictionary(text: &str) -> bool {
    text == "{}" || ((text.starts_with("{'") || text.starts_with("{\"")) && text.ends_with('}'))
}
