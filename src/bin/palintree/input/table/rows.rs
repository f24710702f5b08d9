//! Splitting text into rows and fields, for any delimiter. As in CSV, a field may be enclosed in double quotes, and
//! `""` inside them stands for one quote.

use memchr::{memchr, memchr2};

use super::row::{Field, TableRow, is_dictionary};
use crate::failure::Result;
use crate::input::delimiter::Delimiter;
use crate::input::text::{BLANKS, CommentSyntax, TextCursor, TextLine, closing_bracket, line_at};

/// Reads one row after another from `cursor`, which is a text with a current offset. A copy of the splitter can read
/// ahead without moving the original.
#[derive(Clone, Copy)]
pub struct RowSplitter<'t> {
    pub cursor: TextCursor<'t>,
    pub delimiter: Delimiter,
    pub comments: CommentSyntax,
}

impl<'t> RowSplitter<'t> {
    /// Reads the next row that is neither empty nor a comment. Returns whether there was one.
    pub fn next_data(&mut self, row: &mut TableRow<'t, '_>) -> Result<bool> {
        self.next_data_with_comments(row, |_| Ok(()))
    }

    /// Like `next_data`, but also calls `on_comment` for each comment line that it skips.
    #[inline]
    pub fn next_data_with_comments(
        &mut self,
        row: &mut TableRow<'t, '_>,
        mut on_comment: impl FnMut(TextLine<'t>) -> Result,
    ) -> Result<bool> {
        while let Some(&first_byte) = self.cursor.rest().first() {
            if matches!(first_byte, b'\n' | b'\r') {
                self.cursor.skip_empty_lines();
                continue;
            }
            // When tabs are the delimiter, a leading tab is not padding but ends an empty field, so a `#` after that
            // tab is usually data. `is_indented_comment` finds the exceptions.
            if self
                .comments
                .starts_comment(self.cursor.text[self.cursor.offset..].trim_start_matches(|c| self.is_padding(c)))
                || (self.delimiter == Delimiter::TAB && self.is_indented_comment())
            {
                self.cursor.next().map_or(Ok(()), &mut on_comment)?;
                continue;
            }
            self.split(row)?;
            let is_empty = || TextLine { number: 0, offset: 0, text: row.raw_text }.is_empty_row();
            if row.len() >= 3 || (row.len() > 0 && !is_empty()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the line at the cursor is a comment that is indented with tabs. A line that has another tab after the
    /// `#`, with more text after that tab, could be a row of fields, and is not taken for a comment.
    fn is_indented_comment(&self) -> bool {
        let mut cursor = self.cursor;
        cursor.rest().starts_with(b"\t")
            && cursor.next().is_some_and(|line| {
                self.comments.is_comment_line(line.text) && !line.text.trim_matches(BLANKS).contains('\t')
            })
    }

    /// Reads the next row, even if it is empty or a comment, and puts its fields in `row`. Empty fields at the end of
    /// the row are dropped.
    pub fn split(&mut self, row: &mut TableRow<'t, '_>) -> Result {
        let start = self.cursor.offset;
        (row.line, row.has_stray_quote, row.has_comments) =
            (self.cursor.line, false, self.comments != CommentSyntax::None);
        row.has_lone_quote = false;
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
        row.raw_text = self.cursor.text[start..self.cursor.offset].trim_matches(BLANKS);
        self.cursor.skip_line_end();
        Ok(())
    }

    /// Whether `character` is padding around a field, as opposed to a delimiter or content.
    #[inline]
    fn is_padding(&self, character: char) -> bool {
        BLANKS.contains(&character) && (character != '\t' || self.delimiter != Delimiter::TAB)
    }

    #[inline]
    fn skip_padding(&mut self) {
        if self.cursor.rest().first().is_some_and(u8::is_ascii_graphic) {
            return;
        }
        let rest = self.cursor.text[self.cursor.offset..].trim_start_matches(|character| self.is_padding(character));
        self.cursor.offset = self.cursor.text.len() - rest.len();
    }

    #[inline]
    fn ends_field(&self, byte: u8) -> bool {
        matches!(byte, b'\n' | b'\r') || self.delimiter.matches(byte)
    }

    /// Adds the field at the cursor to `row`, and leaves the cursor at the next delimiter or line end.
    #[inline]
    fn read_field(&mut self, row: &mut TableRow<'t, '_>) -> Result {
        let rest = &self.cursor.text[self.cursor.offset..];
        if rest.starts_with('"') {
            if let Some(inside) = self.read_quoted(rest, row)? {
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
        } else if let Some(tuple) = self.tuple_at(rest).filter(|_| row.len() < 3) {
            self.cursor.offset += tuple.len();
            return Ok(row.fields.push(Field::Bracketed(tuple))?);
        }
        let length = rest.bytes().position(|byte| self.ends_field(byte)).unwrap_or(rest.len());
        self.cursor.offset += length;
        let text = rest[..length].trim_end_matches([' ', '\t']);
        // Web pages and spreadsheets pad fields with no-break spaces, so those are trimmed. But a field that consists
        // only of no-break spaces is not trimmed, because a no-break space can be a letter of the tree.
        let unpadded = text.trim_matches(['\u{a0}', ' ']);
        Ok(row.fields.push(Field::Bare(if unpadded.is_empty() { text } else { unpadded }))?)
    }

    /// The Python tuple or list at the start of `rest`, such as `(0, 1)`, if it contains a comma and makes up a whole
    /// field. The Python library NetworkX allows a tuple as a node, and writes it without quotes.
    #[inline]
    fn tuple_at(&self, rest: &'t str) -> Option<&'t str> {
        /// The maximum number of bytes in a tuple. Without a limit, many unclosed brackets would take quadratic time.
        const MAX_TUPLE_BYTES: usize = 1024;
        let is_item = |first: char| first.is_alphanumeric() || "'\"-([".contains(first);
        if !rest.strip_prefix(['(', '[']).is_some_and(|inside| inside.starts_with(is_item)) {
            return None;
        }
        let window = (0..=rest.len().min(MAX_TUPLE_BYTES)).rev().find_map(|end| rest.get(..end))?;
        let (tuple, after) = rest.split_at(closing_bracket(window)? + 1);
        let is_whole = after.bytes().next().is_none_or(|byte| self.ends_field(byte));
        (is_whole && tuple.contains(',') && !tuple.contains(['\n', '\r', '\t'])).then_some(tuple)
    }

    /// If `rest` starts with a well-formed quoted field, moves past it and returns the text between its quotes.
    fn read_quoted(&mut self, rest: &'t str, row: &mut TableRow<'t, '_>) -> Result<Option<&'t str>> {
        let Some(close) = closing_quote(rest.as_bytes()) else { return Ok(None) };
        let inside = &rest[1..close];
        let mut after = *self;
        after.cursor.offset += close + 1;
        if self.delimiter != Delimiter::BLANK {
            after.skip_padding();
        }
        if after.cursor.rest().first().is_some_and(|&byte| !self.ends_field(byte)) {
            return Ok(None);
        }
        if memchr2(b'\n', b'\r', inside.as_bytes()).is_some() {
            if matches!(after.cursor.rest(), [] | [b'\n' | b'\r' | b' ' | b'\t', ..])
                && self.are_lone_quotes(&rest[..=close], row)?
            {
                row.has_lone_quote = true;
                return Ok(None);
            }
            after.cursor.line += line_at(inside.as_bytes(), inside.len()) - 1;
        }
        *self = after;
        Ok(Some(inside))
    }

    /// Whether `field`, which looks like one quoted field that spans lines, really starts and ends with two separate
    /// fields that are each the letter `"`. The line `1 2 "` followed by the line `2 3 "` is an example. The test is
    /// that the opening and the closing quote are each the whole last field of a line, and that those two lines have
    /// the same number of fields, at least two. `row` has the fields before the opening quote.
    #[cold]
    fn are_lone_quotes(&self, field: &'t str, row: &TableRow<'t, '_>) -> Result<bool> {
        if row.len() == 0 || !field[1..].trim_start_matches(' ').starts_with(['\n', '\r']) {
            return Ok(false);
        }
        let last_line = field.rsplit(['\n', '\r']).next().unwrap_or_default();
        let mut last_row = TableRow::new(row.fields.heap());
        Self { cursor: TextCursor::new(last_line), ..*self }.split(&mut last_row)?;
        Ok(last_row.len() == row.len() + 1 && last_row.get(row.len()) == "\"")
    }
}

/// The offset of the quote that closes the quoted field at the start of `bytes`. A doubled quote does not close the
/// field.
fn closing_quote(bytes: &[u8]) -> Option<usize> {
    let mut close = 1 + memchr(b'"', &bytes[1..])?;
    while bytes.get(close + 1) == Some(&b'"') {
        close += 2 + memchr(b'"', &bytes[close + 2..])?;
    }
    Some(close)
}
