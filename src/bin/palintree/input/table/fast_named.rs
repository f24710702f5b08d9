//! A fast parser for one common kind of row in an edge list: two node names and a one-character ASCII letter, with
//! exactly one delimiter character between neighbouring fields. The parser accepts only rows that the general
//! `TableReader` would read in the same way, and leaves all other rows to `TableReader`.

use super::fast_numbered::{BATCH, PROGRESS_INTERVAL, letters_between};
use crate::failure::Result;
use crate::input::delimiter::Delimiter;
use crate::input::edge::InputEdge;
use crate::input::text::TextCursor;
use crate::input::tree::InputTreeBuilder;

/// Parses rows such as `alice bob x`.
pub struct NamedRowParser {
    delimiter: u8,
    /// For each byte, the number by which the library knows the letter that the byte spells. The entry is 0 if a row
    /// with that byte as its letter must be left to `TableReader`.
    letters: [u8; 256],
    /// For each byte, whether this parser accepts the byte in a node name.
    is_in_name: [bool; 256],
}

/// A row that [`NamedRowParser`] has parsed.
struct NamedRow<'t> {
    from: &'t str,
    to: &'t str,
    letter: u8,
    /// The number of bytes in the row, including its line end.
    length: usize,
}

impl NamedRowParser {
    pub fn new(delimiter: Delimiter, builder: &InputTreeBuilder<'_>) -> Self {
        // `TableReader` may trim a no-break space or a byte-order mark from a name. In UTF-8, their first bytes are
        // 0xC2 and 0xEF. So a name with either byte is left to `TableReader`.
        let is_in_name =
            std::array::from_fn(|byte| byte >= 0x20 && !matches!(byte, 0xC2 | 0xEF) && !delimiter.matches(byte as u8));
        Self { delimiter: delimiter.byte(), letters: letters_between(delimiter, builder), is_in_name }
    }

    /// Reads rows from `cursor` onwards, and adds their edges to `builder`. It returns at the first row that this
    /// parser does not accept, and also every `PROGRESS_INTERVAL` lines, so that the caller can update the progress
    /// bar.
    pub fn read(&self, cursor: &mut TextCursor<'_>, builder: &mut InputTreeBuilder<'_>) -> Result {
        let (mut names, mut nodes, mut letters) = ([""; 2 * BATCH], [0; 2 * BATCH], [0; BATCH]);
        loop {
            let (wanted, mut count) = (BATCH.min((cursor.line.wrapping_neg() % PROGRESS_INTERVAL) as usize), 0);
            while count < wanted
                && let Some(row) = self.parse_row(&cursor.text[cursor.offset..])
            {
                let NamedRow { from, to, letter, length } = row;
                (names[2 * count], names[2 * count + 1], letters[count]) = (from, to, letter);
                cursor.offset += length;
                count += 1;
            }
            builder.source_map.names.nodes(&names[..2 * count], &mut nodes)?;
            for (&[from, to], &letter) in nodes.as_chunks().0.iter().zip(&letters[..count]) {
                builder.add_listed_edge(InputEdge { from, to, letter: letter.into() }, cursor.line)?;
                cursor.line += 1;
            }
            if count < BATCH {
                return Ok(());
            }
        }
    }

    /// Parses the row at the start of `text`, or returns `None` if this parser does not accept the row.
    #[inline]
    fn parse_row<'t>(&self, text: &'t str) -> Option<NamedRow<'t>> {
        let (from, rest) = self.name(text)?;
        let (to, rest) = self.name(rest)?;
        let (&[letter, b'\n', ..] | &[letter, b'\r', b'\n', ..]) = rest.as_bytes() else { return None };
        let length = text.len() - rest.len() + if rest.as_bytes()[1] == b'\n' { 2 } else { 3 };
        let letter = self.letters[usize::from(letter)];
        (letter != 0).then_some(NamedRow { from, to, letter, length })
    }

    /// Splits `text` into the name at its start and the text after the delimiter that ends the name. Returns `None` if
    /// `TableReader` might read the name differently, for example because it starts with a quote.
    #[inline]
    fn name<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let bytes = text.as_bytes();
        let length = bytes.iter().position(|&byte| !self.is_in_name[usize::from(byte)])?;
        let is_special = matches!(bytes[..length], [] | [b' ' | b'"' | b'#' | b'%' | b'(' | b'[', ..] | [.., b' ']);
        (bytes[length] == self.delimiter && !is_special).then(|| (&text[..length], &text[length + 1..]))
    }
}
