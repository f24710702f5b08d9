//! A filter that the input passes through on its way to the JSON parser.
//!
//! The filter replaces `NaN` and `Infinity` by valid JSON. These two words are not JSON, but Python's `json` module
//! writes them, for example for an edge whose weight is missing. The filter also limits how deeply arrays and objects
//! nest, because the parser stores a byte for each bracket that has not been closed yet, even inside a value that it
//! skips, and `--memory-limit` does not count those bytes.

use std::io::{self, BufRead, Read};

use crate::failure::Failure;

/// The limit on nested arrays and objects.
const MAX_DEPTH: u32 = 100_000;

/// The two non-standard literals, each with the JSON that replaces it. `ScalarText`, which reads node names and
/// letters, refuses 1e300, because different integers of that size can be parsed as the same float. So `Infinity` is an
/// error as a name or a letter, but is harmless in an attribute that palintree ignores.
const LITERALS: [(&[u8], &[u8]); 2] = [(b"NaN", b"null"), (b"Infinity", b"1e300")];

/// Whether the next byte is inside a JSON string.
#[derive(Clone, Copy)]
enum StringState {
    Outside,
    InString,
    AfterBackslash,
}

/// A reader that replaces `NaN` and `Infinity` outside strings by valid JSON, and passes all other bytes on.
pub struct JsonFilter<R> {
    reader: R,
    state: StringState,
    /// How many arrays and objects are open.
    depth: u32,
    /// While a literal is being replaced, the bytes of its replacement that the parser has not read yet.
    pending: &'static [u8],
}

impl<R: BufRead> JsonFilter<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, state: StringState::Outside, depth: 0, pending: &[] }
    }

    #[inline]
    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.reader.fill_buf()?.first().copied();
        self.reader.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    /// Consumes the rest of the literal that starts with `first`, and returns its replacement. A misspelt literal is
    /// replaced by `?`, so that the parser reports an error.
    #[cold]
    fn replacement(&mut self, first: u8) -> io::Result<&'static [u8]> {
        let (word, replacement) = LITERALS[usize::from(first != LITERALS[0].0[0])];
        for &expected in &word[1..] {
            if self.next_byte()? != Some(expected) {
                return Ok(b"?");
            }
        }
        Ok(replacement)
    }
}

impl<R: BufRead> Read for JsonFilter<R> {
    /// Reads one byte at a time, because serde_json never asks for more.
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.pending.is_empty() || buffer.is_empty() {
            return self.pending.read(buffer);
        }
        let Some(byte) = self.next_byte()? else { return Ok(0) };
        match (self.state, byte) {
            (StringState::Outside, b'[' | b'{') if self.depth == MAX_DEPTH => {
                let problem = format_args!("the JSON is past the limit of {MAX_DEPTH} nested arrays and objects");
                return Err(Failure::new(problem).into());
            }
            (StringState::Outside, b'[' | b'{') => self.depth += 1,
            (StringState::Outside, b']' | b'}') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.state = match (self.state, byte) {
            (StringState::Outside, b'N' | b'I') => {
                self.pending = self.replacement(byte)?;
                return self.pending.read(buffer);
            }
            (StringState::Outside, b'"') | (StringState::AfterBackslash, _) => StringState::InString,
            (StringState::InString, b'"') => StringState::Outside,
            (StringState::InString, b'\\') => StringState::AfterBackslash,
            (state, _) => state,
        };
        buffer[0] = byte;
        Ok(1)
    }
}
