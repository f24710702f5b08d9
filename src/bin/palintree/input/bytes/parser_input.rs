//! The stream that the XML and JSON parsers read from.
//!
//! The stream counts lines, because the parsers do not report the line of each *item* (a tag, a text or a value). The
//! stream also limits the size of an item, because the parsers copy each item into buffers of their own, which
//! `--memory-limit` does not count.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use super::stream::ByteStream;
use crate::failure::{Failure, Result};
use crate::input::limits::MAX_ITEM_BYTES;
use crate::input::text::LineCounter;
use palintree::program_support::{Buffer, Heap};

/// `ParserInput` reserves memory under `--memory-limit` for the parser's copy of an item only if the item has more than
/// this many bytes. Smaller copies go uncounted, like the program's small buffers of fixed size.
const SMALL_ITEM: usize = 1 << 16;

/// How far the parser has read. [`ParserInput`] updates this position, and the GraphML or JSON reader, which calls the
/// parser, looks at the position between items.
pub struct ParserPosition {
    lines: Cell<LineCounter>,
    /// The number of bytes that the parser has read, and not skipped, since the current item started.
    item_length: Cell<usize>,
    is_skipping: Cell<bool>,
}

impl ParserPosition {
    pub fn new() -> Self {
        Self { lines: Cell::new(LineCounter::new()), item_length: Cell::new(0), is_skipping: Cell::new(false) }
    }

    pub fn line(&self) -> u32 {
        // XML and JSON files are at most `Limits::bytes` long, which is below 2^32, so the line number fits in a `u32`.
        self.lines.get().line() as u32
    }

    /// Starts a new item. Call this when the parser no longer holds anything that it has read.
    pub fn start_item(&self) {
        self.item_length.set(0);
    }

    /// Fails if the current item is longer than `MAX_ITEM_BYTES`. [`ParserInput`] checks this before it hands out more
    /// bytes.
    pub fn check_length(&self) -> Result {
        if self.item_length.get() > MAX_ITEM_BYTES {
            return Err(Failure::at(self.line(), "a tag, a text or a value is past the limit of 64 MiB"));
        }
        Ok(())
    }

    /// Runs `skip`, a function during which the parser must discard all that it reads. Those bytes do not count as part
    /// of the item.
    pub fn skipping<T>(&self, skip: impl FnOnce() -> T) -> T {
        self.is_skipping.set(true);
        let outcome = skip();
        self.is_skipping.set(false);
        outcome
    }

    #[inline]
    fn advance(&self, bytes: &[u8]) {
        let mut lines = self.lines.get();
        lines.advance(bytes);
        self.lines.set(lines);
        if !self.is_skipping.get() {
            self.item_length.set(self.item_length.get() + bytes.len());
        }
    }
}

/// Wraps a stream for a parser, and keeps a [`ParserPosition`] up to date.
pub struct ParserInput<'a, 's, 'm> {
    stream: &'a mut ByteStream<'s>,
    parser_position: &'a ParserPosition,
    /// A buffer that is reserved but never written. `--memory-limit` cannot count the parser's copy of an item, but it
    /// does count this buffer. So the buffer is grown to the largest size that the copy may have reached.
    reservation: Buffer<'m, u8>,
}

impl<'a, 's, 'm> ParserInput<'a, 's, 'm> {
    pub fn new(stream: &'a mut ByteStream<'s>, parser_position: &'a ParserPosition, heap: Heap<'m>) -> Self {
        Self { stream, parser_position, reservation: Buffer::new(heap) }
    }

    #[cold]
    fn check_long_item(&mut self) -> Result {
        self.parser_position.check_length()?;
        // The `Vec` into which the parser copies the item grows by doubling, so that `Vec` may be twice as large as the
        // item.
        Ok(self.reservation.reserve(2 * self.parser_position.item_length.get())?)
    }
}

impl BufRead for ParserInput<'_, '_, '_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.parser_position.item_length.get() > SMALL_ITEM {
            self.check_long_item()?;
        }
        self.stream.fill_buf()
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        // `look_ahead(0)` returns the bytes that the stream has already buffered. It reads nothing, so it cannot fail.
        self.parser_position.advance(&self.stream.look_ahead(0).unwrap_or_default()[..count]);
        self.stream.consume(count);
    }
}

impl Read for ParserInput<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(buffer).inspect(|&count| self.consume(count))
    }
}
