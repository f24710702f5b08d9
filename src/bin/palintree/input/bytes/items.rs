//! A stream for the parsers of XML and JSON. It counts lines, which they do not tell, and bounds each item,
//! which they hold in memory of their own.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use super::stream::Stream;
use crate::failure::{Failure, Result};
use crate::input::limits::LONGEST_ROW;
use crate::input::text::LineCounter;
use palintree::program_support::{Buffer, Heap};

/// An item of up to this many bytes is among the program's fixed buffers.
const SMALL_ITEM: usize = 1 << 16;

/// Where the parser is. Its user shares this with the stream.
pub struct Place {
    lines: Cell<LineCounter>,
    item_length: Cell<usize>,
}

impl Place {
    pub fn new() -> Self {
        Self { lines: Cell::new(LineCounter::new()), item_length: Cell::new(0) }
    }

    pub fn line(&self) -> u32 {
        // These formats are within the limit on bytes as a whole.
        self.lines.get().line() as u32
    }

    /// Says that the parser needs nothing that it has read so far.
    pub fn start_item(&self) {
        self.item_length.set(0);
    }

    #[inline]
    fn pass(&self, bytes: &[u8]) {
        let mut lines = self.lines.get();
        lines.pass(bytes);
        self.lines.set(lines);
        self.item_length.set(self.item_length.get() + bytes.len());
    }
}

pub struct Items<'a, 's, 'm> {
    stream: &'a mut Stream<'s>,
    place: &'a Place,
    /// Never written. It stands for the parser's copy of the longest item under the memory limit.
    charge: Buffer<'m, u8>,
}

impl<'a, 's, 'm> Items<'a, 's, 'm> {
    pub fn new(stream: &'a mut Stream<'s>, place: &'a Place, heap: Heap<'m>) -> Self {
        Self { stream, place, charge: Buffer::new(heap) }
    }

    #[cold]
    fn allow_long_item(&mut self) -> Result {
        let length = self.place.item_length.get();
        if length > LONGEST_ROW {
            return Err(Failure::at(self.place.line(), "longer than 64 MiB, the limit for one item"));
        }
        // The parser's vector doubles.
        Ok(self.charge.reserve(2 * length)?)
    }
}

impl BufRead for Items<'_, '_, '_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.place.item_length.get() > SMALL_ITEM {
            self.allow_long_item()?;
        }
        self.stream.fill_buf()
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        // Looking ahead by no bytes shows the buffer and cannot fail.
        self.place.pass(&self.stream.look_ahead(0).unwrap_or_default()[..count]);
        self.stream.consume(count);
    }
}

impl Read for Items<'_, '_, '_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(room).inspect(|&count| self.consume(count))
    }
}
