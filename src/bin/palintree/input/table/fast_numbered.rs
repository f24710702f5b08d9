//! A fast parser (the "fast path") for the usual rows of a large edge list: two node numbers and a letter, with exactly
//! one delimiter character between neighbouring fields. The letter is either one ASCII character or a short
//! alphanumeric label such as `red`. The fast path accepts only rows that the general `TableReader` would read in the
//! same way, and leaves all other rows to `TableReader`.

use std::ops::Range;

use crate::failure::Result;
use crate::input::delimiter::Delimiter;
use crate::input::edge::InputEdge;
use crate::input::text::TextCursor;
use crate::input::tree::InputTreeBuilder;

/// Rows are parsed from a window of this many bytes. It is longer than any row that the fast path accepts, so that one
/// bounds check covers a whole row.
const WINDOW: usize = 32;
/// The maximum number of characters in a letter on the fast path.
const MAX_LETTER_BYTES: usize = 10;
/// How many rows have their node names or letters looked up together in a hash table, so that the processor can wait
/// for several cache misses at once.
pub(super) const BATCH: usize = 32;
/// How many lines this parser and the one in `fast_named.rs` read between two updates of the progress bar.
pub(super) const PROGRESS_INTERVAL: u32 = 1 << 14;

/// Parses rows such as `12 345 x`.
pub struct NumberedRowParser {
    delimiter: u8,
    /// For each byte, the number of the letter that the byte stands for. It is 0 if a row with that byte as its letter
    /// must be left to `TableReader`.
    letters: [u8; 256],
    /// A row in which either node's number is at least this value is left to `TableReader`.
    node_limit: u32,
}

/// A row that [`NumberedRowParser`] has parsed.
struct NumberedRow {
    from: u32,
    to: u32,
    letter: LetterField,
    /// The number of bytes in the row, including its line end.
    length: usize,
}

/// The letter of a [`NumberedRow`].
enum LetterField {
    Character(u8),
    /// A letter of several characters, as a range of bytes within the row.
    Word(Range<usize>),
}

/// A queue of multi-character letters, such as `red`, that are waiting to be replaced by numbers from the table of
/// letters. Until a letter has been looked up there, its edge holds 0 in place of the number.
struct PendingLetters<'t> {
    texts: [&'t str; BATCH],
    /// For each of `texts`, the index in `builder.edges` of the edge that has this letter.
    edges: [usize; BATCH],
    count: usize,
}

impl<'t> PendingLetters<'t> {
    /// Queues the letter of the edge that the caller is about to push onto `builder.edges`.
    #[inline]
    fn add(&mut self, text: &'t str, builder: &mut InputTreeBuilder<'_>) -> Result {
        if self.count == BATCH {
            self.resolve(builder)?;
        }
        (self.texts[self.count], self.edges[self.count]) = (text, builder.edges.len());
        self.count += 1;
        Ok(())
    }

    /// Looks up the number of each queued letter, and stores it in that letter's edge.
    fn resolve(&mut self, builder: &mut InputTreeBuilder<'_>) -> Result {
        let (count, mut letters) = (std::mem::take(&mut self.count), [0; BATCH]);
        builder.source_map.letters.of_ascii_texts(&self.texts[..count], &mut letters)?;
        self.edges[..count].iter().zip(letters).for_each(|(&edge, letter)| builder.edges[edge].letter = letter);
        Ok(())
    }
}

impl NumberedRowParser {
    pub fn new(delimiter: Delimiter, node_limit: u32, builder: &InputTreeBuilder<'_>) -> Self {
        Self { delimiter: delimiter.byte(), letters: letters_between(delimiter, builder), node_limit }
    }

    /// Adds the edges of the rows at `cursor`. It stops at the first row that the fast path does not accept, and also
    /// every `PROGRESS_INTERVAL` lines, so that the caller can update the progress bar.
    #[inline]
    pub fn read(&self, cursor: &mut TextCursor<'_>, builder: &mut InputTreeBuilder<'_>) -> Result {
        let (mut rest, first) = (cursor.rest(), builder.edges.len());
        let mut pending = PendingLetters { texts: [""; BATCH], edges: [0; BATCH], count: 0 };
        for _ in 0..cursor.line.wrapping_neg() % PROGRESS_INTERVAL {
            let Some(NumberedRow { from, to, letter, length }) =
                rest.first_chunk().and_then(|window| self.parse_row(window))
            else {
                break;
            };
            let letter = match letter {
                LetterField::Character(letter) => letter.into(),
                // Leave the row to `TableReader`, whose caller reports the error: under `--dna` or `--pairs` a letter
                // must be a single character.
                LetterField::Word(_) if builder.source_map.letters.is_dna() => break,
                LetterField::Word(range) => {
                    let start = cursor.text.len() - rest.len();
                    pending.add(&cursor.text[start + range.start..start + range.end], builder)?;
                    0
                }
            };
            builder.edges.push(InputEdge { from, to, letter })?;
            rest = &rest[length..];
        }
        if builder.edges.len() > first {
            pending.resolve(builder)?;
            builder.source_map.lines.record(first, cursor.line)?;
            cursor.line += (builder.edges.len() - first) as u32;
            cursor.offset = cursor.text.len() - rest.len();
        }
        builder.after_adding_edges()
    }

    /// Parses the row at the start of `window`, or returns `None` if the fast path does not accept it.
    #[inline(always)]
    fn parse_row(&self, window: &[u8; WINDOW]) -> Option<NumberedRow> {
        let (from, second) = self.node(window, 0)?;
        let (to, third) = self.node(window, second)?;
        let length_if_over = |at: usize| match (window[at], window[at + 1]) {
            (b'\n', _) => Some(at + 1),
            (b'\r', b'\n') => Some(at + 2),
            _ => None,
        };
        if let Some(length) = length_if_over(third + 1) {
            let letter = self.letters[usize::from(window[third])];
            return (letter != 0).then_some(NumberedRow { from, to, letter: LetterField::Character(letter), length });
        }
        let characters =
            window[third..][..MAX_LETTER_BYTES].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let length = length_if_over(third + characters).filter(|_| characters > 1)?;
        Some(NumberedRow { from, to, letter: LetterField::Word(third..third + characters), length })
    }

    /// Parses the node number at `start`. Returns the number, and the index in `window` at which the next field starts.
    #[inline(always)]
    fn node(&self, window: &[u8; WINDOW], start: usize) -> Option<(u32, usize)> {
        let (name, digits) = leading_number(u64::from_le_bytes(*window[start..].first_chunk()?))?;
        let is_canonical = window[start] != b'0' || digits == 1;
        let is_plain = is_canonical && window[start + digits] == self.delimiter && name < self.node_limit;
        is_plain.then_some((name, start + digits + 1))
    }
}

/// Returns a table that is indexed by byte, and gives the number of the letter in a field that consists of that byte
/// alone. The entry is 0 for a byte that neither this parser nor the one in `fast_named.rs` accepts as a letter, such
/// as a quote or the delimiter.
pub(super) fn letters_between(delimiter: Delimiter, builder: &InputTreeBuilder<'_>) -> [u8; 256] {
    let mut letters = builder.source_map.letters.by_byte();
    letters[usize::from(b'"')] = 0;
    letters[usize::from(delimiter.byte())] = 0;
    letters
}

/// Parses the decimal digits at the start of eight bytes of text, whose first byte is the lowest byte of `bytes`.
/// Returns their value and the number of digits, or `None` if the text does not start with a digit. The function does
/// not branch on the number of digits, because if the rows are in random order, short and long numbers are mixed, and
/// the processor could not predict that branch.
#[inline(always)]
fn leading_number(bytes: u64) -> Option<(u32, usize)> {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let values = bytes ^ (EACH * u64::from(b'0'));
    // In `values`, each digit has become a byte from 0 to 9. Set the top bit of each non-digit: a byte above 9 either
    // has that bit already, or gains it when 0x76 is added. A carry can corrupt only bytes after the first non-digit,
    // which are not used.
    let others = (values | values.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
    let digits = others.trailing_zeros() / 8;
    // Combine the digits into numbers of two digits, then of four, and then of eight.
    let ones = values.checked_shl(64 - 8 * digits)?;
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, digits as usize))
}
