//! The character that separates the fields of a table.

use std::fmt;

/// The ASCII character between two fields. The value `BLANK`, which is stored as a space, means that fields are
/// separated by one or more blanks, each of which may be a space or a tab.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Delimiter(u8);

impl Delimiter {
    pub(super) const BLANK: Self = Self(b' ');
    pub(super) const TAB: Self = Self(b'\t');
    pub(super) const COMMA: Self = Self(b',');
    pub(super) const SEMICOLON: Self = Self(b';');
    pub(super) const PIPE: Self = Self(b'|');

    /// Parses the value of `--delimiter`.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        match text.as_bytes() {
            b"space" | b" " => Ok(Self::BLANK),
            b"tab" | b"\t" | b"\\t" => Ok(Self::TAB),
            b"comma" => Ok(Self(b',')),
            b"semicolon" => Ok(Self(b';')),
            &[mark] if mark.is_ascii_punctuation() && !matches!(mark, b'"' | b'#') => Ok(Self(mark)),
            _ => Err("expected space, tab, comma, semicolon, or one ASCII punctuation mark other than \" and #"),
        }
    }

    pub(super) fn byte(self) -> u8 {
        self.0
    }

    #[inline]
    pub(super) fn matches(self, byte: u8) -> bool {
        byte == self.0 || (self == Self::BLANK && byte == b'\t')
    }
}

impl fmt::Display for Delimiter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            b' ' => out.write_str("spaces"),
            b'\t' => out.write_str("tabs"),
            b',' => out.write_str("commas"),
            b';' => out.write_str("semicolons"),
            mark => write!(out, "`{}`", char::from(mark)),
        }
    }
}
