//! A shortcut for lines of two names and an ASCII letter, with one delimiter between them. Like `plain`, it
//! takes only lines that the general reader would read the same way.

use super::plain::{BATCH, letters_between};
use crate::failure::Result;
use crate::input::delimiter::Delimiter;
use crate::input::draft::Draft;
use crate::input::edge::InputEdge;
use crate::input::text::Cursor;

/// Lines whose names are looked up together, so that their cache misses overlap.
const GROUP: usize = 32;

pub struct NamedLines {
    delimiter: u8,
    letters: [u8; 256],
    is_in_name: [bool; 256],
}

impl NamedLines {
    pub fn new(delimiter: Delimiter, draft: &Draft<'_>) -> Self {
        // 0xC2 starts a no-break space and 0xEF a byte-order mark, which may be padding.
        let is_in_name =
            std::array::from_fn(|byte| byte >= 0x20 && !matches!(byte, 0xC2 | 0xEF) && !delimiter.matches(byte as u8));
        Self { delimiter: delimiter.byte(), letters: letters_between(delimiter, draft), is_in_name }
    }

    /// Adds edges until it meets another kind of line, or a line whose number is a multiple of the batch.
    pub fn read(&self, cursor: &mut Cursor<'_>, draft: &mut Draft<'_>) -> Result {
        let (mut names, mut nodes, mut letters) = ([""; 2 * GROUP], [0; 2 * GROUP], [0; GROUP]);
        loop {
            let (wanted, mut count) = (GROUP.min((cursor.line.wrapping_neg() % BATCH) as usize), 0);
            while count < wanted
                && let Some((ends, letter, length)) = self.line(&cursor.text[cursor.offset..])
            {
                ([names[2 * count], names[2 * count + 1]], letters[count]) = (ends, letter);
                cursor.offset += length;
                count += 1;
            }
            draft.source_map.names.nodes(&names[..2 * count], &mut nodes)?;
            for (&[from, to], &letter) in nodes.as_chunks().0.iter().zip(&letters[..count]) {
                draft.add_row(InputEdge { from, to, letter: letter.into() }, cursor.line)?;
                cursor.line += 1;
            }
            if count < GROUP {
                return Ok(());
            }
        }
    }

    /// The names and the letter of the line that `text` starts with, and its length.
    #[inline]
    fn line<'t>(&self, text: &'t str) -> Option<([&'t str; 2], u8, usize)> {
        let (from, rest) = self.name(text)?;
        let (to, rest) = self.name(rest)?;
        let (&[letter, b'\n', ..] | &[letter, b'\r', b'\n', ..]) = rest.as_bytes() else { return None };
        let length = text.len() - rest.len() + if rest.as_bytes()[1] == b'\n' { 2 } else { 3 };
        let letter = self.letters[usize::from(letter)];
        (letter != 0).then_some(([from, to], letter, length))
    }

    /// The name that `text` starts with, and what follows its delimiter.
    #[inline]
    fn name<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let bytes = text.as_bytes();
        let length = bytes.iter().position(|&byte| !self.is_in_name[usize::from(byte)])?;
        let is_special = matches!(bytes[..length], [] | [b' ' | b'"' | b'#' | b'%' | b'(' | b'[', ..] | [.., b' ']);
        (bytes[length] == self.delimiter && !is_special).then(|| (&text[..length], &text[length + 1..]))
    }
}
