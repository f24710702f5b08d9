//! Making a text, or a piece of one, valid UTF-8 in normal form C.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::failure::{Failure, Result};
use crate::input::text::line_at;
use crate::status::Status;
use palintree::program_support::Buffer;

/// The normaliser holds a run of combining marks in memory of its own, outside the limit.
const MOST_MARKS_IN_A_ROW: usize = 10_000;
/// These become `;` and `` ` `` in normal form, so in a table they wait until its rows are split.
pub const LIKE_DELIMITERS: [char; 2] = ['\u{37e}', '\u{1fef}'];

/// What is known of the bytes above ASCII. All the pieces of a text must agree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decoding {
    Unknown,
    /// A mark or a flag says so, or the text has been transcoded.
    Utf8,
    GuessedUtf8,
    GuessedWestern,
}

impl Decoding {
    /// Makes `bytes`, which start on `first_line`, valid UTF-8.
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
                    let guess = "so read the input as windows-1252; --encoding names another";
                    status.note(format_args!("line {} is not UTF-8, {guess}", line()));
                }
                let mut text = Buffer::with_capacity(bytes.heap(), bytes.len())?;
                for chunk in bytes.chunks(1 << 14) {
                    text.extend_from_slice(WINDOWS_1252.decode_without_bom_handling(chunk).0.as_bytes())?;
                }
                *bytes = text;
            }
            _ => {
                let advice = "name it with --encoding, such as windows-1252, windows-1251, gbk or shift_jis";
                return Err(Failure::at(line(), format_args!("not UTF-8, and the encoding is unclear; {advice}")));
            }
        }
        Ok(())
    }
}

/// Windows-1252 leaves five bytes undefined, seldom has many different accented letters in a row, as
/// other scripts do, and seldom forms a character of UTF-8, as a damaged UTF-8 file does.
fn could_be_western(bytes: &[u8]) -> bool {
    let is_western = |run: &[u8]| {
        let different = run.iter().fold(0_u128, |seen, byte| seen | 1 << (byte & 0x7F)).count_ones();
        different < 5 && !run.iter().any(|byte| matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D))
    };
    bytes.split(u8::is_ascii).all(is_western) && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
}

/// Puts valid UTF-8 that starts on `first_line` in normal form C, but for the characters in `spared`.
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

fn check_marks(text: &str, first_line: u64) -> Result {
    let mut marks = 0;
    for (offset, character) in text.char_indices() {
        marks = if !character.is_ascii() && is_combining_mark(character) { marks + 1 } else { 0 };
        if marks > MOST_MARKS_IN_A_ROW {
            let problem = format_args!("past the limit of {MOST_MARKS_IN_A_ROW} combining marks in a row");
            return Err(Failure::at(first_line + u64::from(line_at(text.as_bytes(), offset)) - 1, problem));
        }
    }
    Ok(())
}

pub fn malformed(line: u64, encoding: &'static Encoding) -> Failure {
    Failure::at(line, format_args!("not valid {}; --encoding names another encoding", encoding.name()))
}
