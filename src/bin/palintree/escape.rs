//! Backslash escapes, which keep the user's text from being taken for a separator, a terminal command or markup.

use std::fmt::{self, Display, Write};

/// The kind of output that a text is printed in. Each kind needs different characters to be escaped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escaping {
    /// A column of output.
    Column,
    /// One letter of a word that is printed with spaces between its letters, as `red blue red` is. A letter may be any
    /// text, such as `dark red`. A space within a letter is escaped so that it is not taken for the space between two
    /// letters.
    SpacedLetter,
    /// A record's name in BED output. Tools such as `bedtools` look that name up in the FASTA file, so the name must be
    /// printed unchanged where possible. For that reason a backslash in the name is not escaped.
    BedName,
    /// The inside of a JSON string.
    Json,
}

/// Displays a text with backslash escapes.
pub struct Escaped<'t>(pub &'t str, pub Escaping);

impl Escaping {
    /// Whether `byte` is an ASCII character that needs no escape. Any non-ASCII byte gives false, although [`Escaped`]
    /// prints most non-ASCII characters unchanged.
    #[inline]
    pub fn keeps(self, byte: u8) -> bool {
        match byte {
            b' ' => self != Self::SpacedLetter,
            b'"' => self != Self::Json,
            b'\\' => self == Self::BedName,
            _ => byte.is_ascii_graphic(),
        }
    }
}

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(text, escaping) = *self;
        text.chars().try_for_each(|character| match character {
            '\t' => out.write_str("\\t"),
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\\' | ' ' | '"' if !escaping.keeps(character as u8) => write!(out, "\\{character}"),
            _ if character.is_control() && escaping != Escaping::Json => write!(out, "\\x{:02x}", character as u32),
            _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') => {
                write!(out, "\\u{:04x}", character as u32)
            }
            _ => out.write_char(character),
        })
    }
}

/// Decodes the backslash escapes that [`Escaped`] and Python's `repr` write. Yields each character of the result, and
/// whether it came from an escape. A backslash that starts no escape stands for itself.
pub fn unescape(text: &str) -> impl Iterator<Item = (char, bool)> {
    let mut rest = text.chars();
    std::iter::from_fn(move || {
        let character = rest.next()?;
        if character == '\\'
            && let Some((meaning, length)) = escape_at(rest.as_str())
        {
            rest = rest.as_str()[length..].chars();
            return Some((meaning, true));
        }
        Some((character, false))
    })
}

/// Reads an escape from the start of `text`, which is what follows a backslash. Returns the character that the escape
/// stands for, and the escape's length in bytes without the backslash.
fn escape_at(text: &str) -> Option<(char, usize)> {
    let digits = match text.chars().next()? {
        't' => return Some(('\t', 1)),
        'n' => return Some(('\n', 1)),
        'r' => return Some(('\r', 1)),
        itself @ ('\\' | ' ' | '"' | '\'') => return Some((itself, 1)),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return None,
    };
    let code = text.get(1..=digits)?.chars().try_fold(0, |code, digit| Some(code << 4 | digit.to_digit(16)?))?;
    Some((char::from_u32(code)?, digits + 1))
}

/// Shortens a text to its first 60 characters and escapes it, for use in a message or as a label in a drawing.
pub fn abridged(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", Escaped(&text[..cut], Escaping::Column)),
        None => Escaped(text, Escaping::Column).to_string(),
    }
}

/// Escapes and shortens a text as [`abridged`] does, and puts it between backquotes, for a message.
pub fn quoted(text: &str) -> String {
    format!("`{}`", abridged(text))
}
