//! A shortcut for the lines that large edge lists are made of: two numbers and a letter of a few ASCII
//! characters, with one delimiter between them. It takes only lines that the general reader would read the same way.

use std::ops::Range;

use crate::failure::Result;
use crate::input::delimiter::Delimiter;
use crate::input::draft::Draft;
use crate::input::edge::InputEdge;
use crate::input::text::Cursor;

/// More than the longest plain line, so that one bounds check serves for a whole line.
const WINDOW: usize = 32;
/// The most characters in the letter of a plain line.
const LONGEST_LETTER: usize = 10;
/// Lines between two chances to move the progress bar.
pub(super) const BATCH: u32 = 1 << 14;

pub struct PlainLines {
    delimiter: u8,
    letters: [u8; 256],
    /// Only lower numbers are allowed.
    above_names: u32,
}

enum Letter {
    Character(u8),
    /// Where it lies in its line.
    Word(Range<usize>),
}

impl PlainLines {
    pub fn new(delimiter: Delimiter, above_names: u32, draft: &Draft<'_>) -> Self {
        Self { delimiter: delimiter.byte(), letters: letters_between(delimiter, draft), above_names }
    }

    /// Adds edges until it meets another kind of line, or a line whose number is a multiple of the batch.
    #[inline]
    pub fn read(&self, cursor: &mut Cursor<'_>, draft: &mut Draft<'_>) -> Result {
        let (mut rest, first) = (cursor.rest(), draft.edges.len());
        for line in (cursor.line..).take((cursor.line.wrapping_neg() % BATCH) as usize) {
            let Some(([from, to], letter, length)) = rest.first_chunk().and_then(|window| self.line(window)) else {
                break;
            };
            let letter = match letter {
                Letter::Character(letter) => letter.into(),
                Letter::Word(place) => {
                    let start = cursor.text.len() - rest.len();
                    draft.source_map.letters.of_text(&cursor.text[start + place.start..start + place.end], line)?
                }
            };
            draft.edges.push(InputEdge { from, to, letter })?;
            rest = &rest[length..];
        }
        if draft.edges.len() > first {
            draft.source_map.mark(first, cursor.line)?;
            cursor.line += (draft.edges.len() - first) as u32;
            cursor.offset = cursor.text.len() - rest.len();
        }
        Ok(())
    }

    /// The nodes and the letter, and the length of the line.
    #[inline(always)]
    fn line(&self, window: &[u8; WINDOW]) -> Option<([u32; 2], Letter, usize)> {
        let (from, second) = self.node(window, 0)?;
        let (to, third) = self.node(window, second)?;
        let length_if_over = |at: usize| match (window[at], window[at + 1]) {
            (b'\n', _) => Some(at + 1),
            (b'\r', b'\n') => Some(at + 2),
            _ => None,
        };
        if let Some(length) = length_if_over(third + 1) {
            let letter = self.letters[usize::from(window[third])];
            return (letter != 0).then_some(([from, to], Letter::Character(letter), length));
        }
        let characters =
            window[third..][..LONGEST_LETTER].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let length = length_if_over(third + characters).filter(|_| characters > 1)?;
        Some(([from, to], Letter::Word(third..third + characters), length))
    }

    /// The node named at `start`, and where the next field starts.
    #[inline(always)]
    fn node(&self, window: &[u8; WINDOW], start: usize) -> Option<(u32, usize)> {
        let (name, digits) = leading_number(u64::from_le_bytes(*window[start..].first_chunk()?))?;
        let is_canonical = window[start] != b'0' || digits == 1;
        let is_plain = is_canonical && window[start + digits] == self.delimiter && name < self.above_names;
        is_plain.then_some((name, start + digits + 1))
    }
}

/// The letter for each byte that is a whole field by itself, else 0.
pub(super) fn letters_between(delimiter: Delimiter, draft: &Draft<'_>) -> [u8; 256] {
    let mut letters = draft.source_map.letters.by_byte();
    letters[usize::from(b'"')] = 0;
    letters[usize::from(delimiter.byte())] = 0;
    letters
}

/// The number that eight bytes open with, and how many of them it takes. It does not branch on that
/// count, which no processor can predict in a shuffled file.
#[inline(always)]
fn leading_number(bytes: u64) -> Option<(u32, usize)> {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let values = bytes ^ (EACH * u64::from(b'0'));
    // A value above 9 has or gains its top bit. A carry spoils only bytes after the first such value.
    let others = (values | values.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
    let digits = others.trailing_zeros() / 8;
    // Digits join into pairs, pairs into fours, and fours into the whole.
    let ones = values.checked_shl(64 - 8 * digits)?;
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, digits as usize))
}
