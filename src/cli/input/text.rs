//! Lines, whichever way they end: LF, CR LF or CR.

use memchr::{memchr_iter, memchr2};

/// Padding. A byte-order mark is among it because joining files leaves one at the start of a line.
pub const BLANKS: [char; 3] = [' ', '\t', '\u{feff}'];

/// A place in the text. As an iterator it gives each line from there on.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub text: &'t str,
    pub offset: usize,
    pub line: u32,
}

#[derive(Clone, Copy)]
pub struct Line<'t> {
    /// From 1.
    pub number: u32,
    /// Where it starts in the whole text.
    pub offset: usize,
    /// Without its line end.
    pub text: &'t str,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    #[inline]
    pub fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    /// Steps over the line end that it stands at, unless that is the end of the text.
    #[inline]
    pub fn pass_line_end(&mut self) {
        self.offset += match self.rest() {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        self.line += 1;
    }

    /// Steps over any line ends that it stands at, at the pace of a byte search.
    pub fn pass_empty_lines(&mut self) {
        let rest = self.rest();
        let length = rest.iter().position(|byte| !matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        self.offset += length;
        self.line += line_at(rest, length) - 1;
    }
}

impl<'t> Iterator for Cursor<'t> {
    type Item = Line<'t>;

    #[inline]
    fn next(&mut self) -> Option<Line<'t>> {
        let (rest, offset) = (self.rest(), self.offset);
        if rest.is_empty() {
            return None;
        }
        self.offset += memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line = Line { number: self.line, offset, text: &self.text[offset..self.offset] };
        self.pass_line_end();
        Some(line)
    }
}

impl Line<'_> {
    /// Whether it has only padding and separators, as a spreadsheet saves an empty row.
    pub fn is_empty_row(&self) -> bool {
        self.text.chars().all(|character| matches!(character, ',' | ';') || BLANKS.contains(&character))
    }

    pub fn is_comment(&self) -> bool {
        self.text.trim_start_matches(BLANKS).starts_with('#')
    }
}

/// The number of the line that holds `offset`.
pub fn line_at(bytes: &[u8], offset: usize) -> u32 {
    let before = &bytes[..offset];
    let lone_returns = memchr_iter(b'\r', before).filter(|&at| bytes.get(at + 1) != Some(&b'\n')).count();
    (memchr_iter(b'\n', before).count() + lone_returns + 1) as u32
}

pub fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.as_str().is_empty())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
