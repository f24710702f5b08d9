//! Splits a text into lines that end in LF, CR LF or CR. This module also has small functions that examine a text.

use std::borrow::Cow;

use memchr::{memchr_iter, memchr2};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// The characters that are ignored around a field or a line. The byte-order mark is among them because concatenating
/// files that begin with a byte-order mark leaves such marks at the starts of lines. The documentation of this code
/// calls these three characters *blanks*.
pub const BLANKS: [char; 3] = [' ', '\t', '\u{feff}'];
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Which characters start a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CommentSyntax {
    None,
    Hash,
    HashAndPercent,
}

impl CommentSyntax {
    /// Whether `line` starts with a comment, after any leading blanks.
    pub fn is_comment_line(self, line: &str) -> bool {
        self.starts_comment(line.trim_start_matches(BLANKS))
    }

    /// Whether a comment starts with the very first character of `text`.
    #[inline]
    pub fn starts_comment(self, text: &str) -> bool {
        match text.as_bytes().first() {
            Some(b'#') => self != Self::None,
            Some(b'%') => self == Self::HashAndPercent,
            _ => false,
        }
    }
}

/// A position in a text, with its line number. As an iterator it yields the lines from that position on.
#[derive(Clone, Copy)]
pub struct TextCursor<'t> {
    pub text: &'t str,
    pub offset: usize,
    pub line: u32,
}

/// One line of a text.
#[derive(Clone, Copy)]
pub struct TextLine<'t> {
    /// The line number, counted from 1.
    pub number: u32,
    /// Where the line starts in the whole text.
    pub offset: usize,
    /// The line without its line end.
    pub text: &'t str,
}

impl<'t> TextCursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    #[inline]
    pub fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    /// Moves past the line end at the cursor. The cursor must be at a line end or at the end of the text.
    #[inline]
    pub fn skip_line_end(&mut self) {
        self.offset += match self.rest() {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        self.line += 1;
    }

    /// Moves past all the line ends at the cursor. This is much quicker than iterating over the empty lines.
    pub fn skip_empty_lines(&mut self) {
        let rest = self.rest();
        let length = rest.iter().position(|byte| !matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        self.offset += length;
        self.line += line_at(rest, length) - 1;
    }
}

impl<'t> Iterator for TextCursor<'t> {
    type Item = TextLine<'t>;

    #[inline]
    fn next(&mut self) -> Option<TextLine<'t>> {
        let (rest, offset) = (self.rest(), self.offset);
        if rest.is_empty() {
            return None;
        }
        self.offset += memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line = TextLine { number: self.line, offset, text: &self.text[offset..self.offset] };
        self.skip_line_end();
        Some(line)
    }
}

impl TextLine<'_> {
    /// Whether the line has only blanks, commas and semicolons, which is how a spreadsheet saves an empty row.
    pub fn is_empty_row(&self) -> bool {
        self.text.chars().all(|character| matches!(character, ',' | ';') || BLANKS.contains(&character))
    }
}

/// The number, counted from 1, of the line that holds the byte at `offset`.
pub fn line_at(bytes: &[u8], offset: usize) -> u32 {
    let before = &bytes[..offset];
    let lone_returns = memchr_iter(b'\r', before).filter(|&at| bytes.get(at + 1) != Some(&b'\n')).count();
    (memchr_iter(b'\n', before).count() + lone_returns + 1) as u32
}

/// The only character of `text`, or `None` if `text` is empty or has several characters.
pub fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.as_str().is_empty())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is a decimal number such as `7`, `-1` or `2.5`.
pub fn is_number(text: &str) -> bool {
    text.strip_prefix(['-', '+']).unwrap_or(text).splitn(2, '.').all(is_digits)
}

/// Converts `text` to Unicode normal form C, in which, for example, `e` followed by a combining acute accent becomes
/// `é`.
#[inline]
pub fn to_nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes { text.into() } else { text.nfc().collect() }
}

/// The offset of the bracket that closes the opening bracket at the start of `text`. Brackets inside a string in single
/// or double quotes are ignored. The kinds of bracket are not told apart, so `]` can close `(`. Returns `None` if
/// `text` does not start with `(`, `[` or `{`, or if that bracket is never closed.
pub fn closing_bracket(text: &str) -> Option<usize> {
    if !text.starts_with(['(', '[', '{']) {
        return None;
    }
    let (mut depth, mut quote) = (0_usize, None);
    text.bytes().position(|byte| {
        match (quote, byte) {
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, _) => {}
        }
        depth == 0
    })
}

/// Counts the lines of a text that is read a chunk at a time. A CR LF that is split between two chunks counts once.
#[derive(Clone, Copy)]
pub struct LineCounter {
    line: u64,
    is_after_return: bool,
}

impl LineCounter {
    pub fn new() -> Self {
        Self { line: 1, is_after_return: false }
    }

    pub fn line(self) -> u64 {
        self.line
    }

    #[inline]
    pub fn advance(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.line += u64::from(byte == b'\r' || (byte == b'\n' && !self.is_after_return));
            self.is_after_return = byte == b'\r';
        }
    }
}
