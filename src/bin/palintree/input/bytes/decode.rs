//! Converting bytes in memory to valid UTF-8 in Unicode normal form C.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::failure::{Failure, Result};
use crate::input::text::line_at;
use crate::status::Status;
use palintree::program_support::Buffer;

/// The limit on consecutive combining marks. It is needed because the crate `unicode_normalization` copies consecutive
/// marks into a buffer of its own, which `--memory-limit` cannot count.
const MAX_MARKS_IN_A_ROW: usize = 10_000;
/// The Greek question mark and the Greek varia, which normal form C turns into `;` and `` ` ``. The normalised
/// characters could be mistaken for delimiters, so in a table, such as a CSV file, the two Greek characters are
/// normalised only after the rows are split into fields.
pub const LIKE_DELIMITERS: [char; 2] = ['\u{37e}', '\u{1fef}'];
/// The advice in messages about a wrong or guessed encoding.
pub const NAME_ENCODING: &str = "name the encoding with --encoding";

/// What is known so far about the encoding of a text. A text may be decoded in several parts, and once the encoding has
/// been guessed from one part, all later parts must be in that encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextEncoding {
    /// The encoding was not named, and the text has been ASCII so far.
    Unknown,
    /// A byte-order mark, `--encoding` or an XML declaration names UTF-8, or the module `transcode` has converted the
    /// text to UTF-8.
    Utf8,
    /// The encoding was not named. The text has had non-ASCII bytes, and all of them have been valid UTF-8 so far.
    GuessedUtf8,
    /// The text is not UTF-8, and looks like Windows-1252.
    GuessedWestern,
}

impl TextEncoding {
    /// Converts `bytes` to valid UTF-8, or fails. `first_line` is the number of the input line on which `bytes` start,
    /// for use in messages.
    pub fn make_utf8(&mut self, bytes: &mut Buffer<'_, u8>, first_line: u64, status: &Status) -> Result {
        if bytes.is_ascii() {
            return Ok(());
        }
        let valid = Encoding::utf8_valid_up_to(bytes);
        let line = || first_line + u64::from(line_at(bytes, valid)) - 1;
        match *self {
            Self::Unknown if valid == bytes.len() => *self = Self::GuessedUtf8,
            Self::Utf8 | Self::GuessedUtf8 if valid == bytes.len() => {}
            Self::Utf8 => return Err(malformed(line(), UTF_8)),
            Self::Unknown | Self::GuessedWestern if could_be_western(bytes) => {
                if std::mem::replace(self, Self::GuessedWestern) == Self::Unknown {
                    let guess = "so the input was read as windows-1252";
                    status
                        .note(format_args!("line {} is not UTF-8, {guess}; if that is wrong, {NAME_ENCODING}", line()));
                }
                let mut text = Buffer::with_capacity(bytes.heap(), bytes.len())?;
                for chunk in bytes.chunks(1 << 14) {
                    text.extend_from_slice(WINDOWS_1252.decode_without_bom_handling(chunk).0.as_bytes())?;
                }
                *bytes = text;
            }
            _ => {
                let advice = format_args!("{NAME_ENCODING}, such as windows-1252, windows-1251, gbk or shift_jis");
                return Err(Failure::at(line(), format_args!("the text is not UTF-8; {advice}")));
            }
        }
        Ok(())
    }
}

/// Whether `bytes` are plausible as Windows-1252. They are implausible in any of three cases: if they include one of
/// the five bytes that Windows-1252 leaves undefined, if some run of consecutive non-ASCII bytes has five or more
/// different byte values (as in Cyrillic or Chinese text), or if some non-ASCII bytes form a valid UTF-8 character (as
/// in a damaged UTF-8 file).
fn could_be_western(bytes: &[u8]) -> bool {
    let is_western = |run: &[u8]| {
        let different = run.iter().fold(0_u128, |seen, byte| seen | 1 << (byte & 0x7F)).count_ones();
        different < 5 && !run.iter().any(|byte| matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D))
    };
    bytes.split(u8::is_ascii).all(is_western) && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
}

/// Converts valid UTF-8 to normal form C, leaving the characters in `spared` as they are. `first_line` is the number of
/// the input line on which `bytes` start, for use in messages.
pub fn normalise(bytes: &mut Buffer<'_, u8>, first_line: u64, spared: &[char]) -> Result {
    if bytes.is_ascii() {
        return Ok(());
    }
    let text = str::from_utf8(bytes).map_err(Failure::new)?;
    if is_nfc_quick(text.chars()) == IsNormalized::Yes {
        return Ok(());
    }
    check_marks(text, first_line)?;
    let mut normal = Buffer::with_capacity(bytes.heap(), text.len())?;
    for piece in text.split_inclusive(spared) {
        let body = piece.strip_suffix(spared).unwrap_or(piece);
        body.nfc().chain(piece[body.len()..].chars()).try_for_each(|character| normal.push_char(character))?;
    }
    *bytes = normal;
    Ok(())
}

/// Refuses a text with too many combining marks in a row. Call this before normalising the text.
pub fn check_marks(text: &str, first_line: u64) -> Result {
    if text.is_ascii() {
        return Ok(());
    }
    let mut marks = 0;
    for (offset, character) in text.char_indices() {
        marks = if !character.is_ascii() && is_combining_mark(character) { marks + 1 } else { 0 };
        if marks > MAX_MARKS_IN_A_ROW {
            let problem = format_args!("past the limit of {MAX_MARKS_IN_A_ROW} combining marks in a row");
            return Err(Failure::at(first_line + u64::from(line_at(text.as_bytes(), offset)) - 1, problem));
        }
    }
    Ok(())
}

pub fn malformed(line: u64, encoding: &'static Encoding) -> Failure {
    Failure::at(line, format_args!("the text is not valid {}; {NAME_ENCODING}", encoding.name()))
}
