//! Python writes `NaN` and `Infinity`, which JSON lacks, as for a weight that pandas found missing.

use std::io::{self, BufRead, Read};

/// Each word, and what the parser gets instead. No name or letter may be a number so large.
const WORDS: [(&[u8], &[u8]); 2] = [(b"NaN", b"null"), (b"Infinity", b"1e300")];

#[derive(Clone, Copy)]
enum State {
    Outside,
    InString,
    AfterBackslash,
}

/// Replaces those words where they stand outside strings.
pub struct Standardised<R> {
    reader: R,
    state: State,
    /// The rest of a replacement.
    pending: &'static [u8],
}

impl<R: BufRead> Standardised<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, state: State::Outside, pending: &[] }
    }

    #[inline]
    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.reader.fill_buf()?.first().copied();
        self.reader.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    /// Passes the word whose first byte has been read. Any other word becomes something that the parser refuses.
    #[cold]
    fn replacement(&mut self, first: u8) -> io::Result<&'static [u8]> {
        let (word, replacement) = WORDS[usize::from(first != WORDS[0].0[0])];
        for &expected in &word[1..] {
            if self.next_byte()? != Some(expected) {
                return Ok(b"?");
            }
        }
        Ok(replacement)
    }
}

impl<R: BufRead> Read for Standardised<R> {
    /// One byte at a time, which is all that the parser asks for.
    #[inline]
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        if !self.pending.is_empty() || room.is_empty() {
            return self.pending.read(room);
        }
        let Some(byte) = self.next_byte()? else { return Ok(0) };
        self.state = match (self.state, byte) {
            (State::Outside, b'N' | b'I') => {
                self.pending = self.replacement(byte)?;
                return self.pending.read(room);
            }
            (State::Outside, b'"') | (State::AfterBackslash, _) => State::InString,
            (State::InString, b'"') => State::Outside,
            (State::InString, b'\\') => State::AfterBackslash,
            (state, _) => state,
        };
        room[0] = byte;
        Ok(1)
    }
}
