//! Buffered bytes whose opening can be looked at, and which end in an error past the limit on size.

use std::io::{self, BufRead, ErrorKind, Read};

use memchr::memchr2;

use crate::failure::{Failure, Result};
use crate::input::limits::{Allowance, OPENING};
use palintree::program_support::Buffer;

pub struct Stream<'s> {
    /// For messages, such as `tree.gz as gzip`.
    pub name: String,
    /// 0 if it is not known.
    pub size: u64,
    reader: Box<dyn Read + 's>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// The bytes taken from the reader.
    taken: u64,
    allowance: Allowance,
    /// A terminal would wait for a second end of input, so the reader is not asked again.
    has_ended: bool,
}

impl<'s> Stream<'s> {
    pub fn new(name: String, reader: impl Read + 's, size: u64, allowance: Allowance) -> Self {
        let (reader, buffer) = (Box::new(reader), vec![0; OPENING]);
        Self { name, size, reader, buffer, start: 0, end: 0, taken: 0, allowance, has_ended: false }
    }

    /// For a stream that is made out of this one.
    pub fn allowance(&self) -> Allowance {
        self.allowance.for_next_layer()
    }

    /// Starts the count against the limit again, here and in every layer below.
    #[inline]
    pub fn renew_allowance(&self) {
        self.allowance.renew();
    }

    /// How many bytes have been consumed.
    pub fn offset(&self) -> u64 {
        self.taken - (self.end - self.start) as u64
    }

    /// The next [`OPENING`] bytes, or all that are left, without consuming them.
    pub fn opening(&mut self) -> Result<&[u8]> {
        self.look_ahead(OPENING)
    }

    /// At least `count` bytes, or all that are left, without consuming them.
    #[inline]
    pub fn look_ahead(&mut self, count: usize) -> Result<&[u8]> {
        if self.end - self.start < count {
            self.refill(count)?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    #[cold]
    fn refill(&mut self, count: usize) -> Result {
        debug_assert!(count <= OPENING);
        let taken_before = self.taken;
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        while self.end < count && !self.has_ended {
            match self.reader.read(&mut self.buffer[self.end..]) {
                Ok(read) => {
                    (self.end, self.taken, self.has_ended) = (self.end + read, self.taken + read as u64, read == 0)
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.explain(error)),
            }
        }
        self.allowance.spend(self.taken - taken_before)
    }

    /// An error of this stream's reader as a message. One from a layer below is a message already.
    pub fn explain(&self, error: io::Error) -> Failure {
        error.downcast().unwrap_or_else(|error| Failure::new(format_args!("cannot read {}: {error}", self.name)))
    }

    /// Appends the rest of the line to `text` and passes the line end. It stops early once `text` has more
    /// than `most` bytes, which the caller must take for an error.
    #[inline]
    pub fn append_line(&mut self, text: &mut Buffer<'_, u8>, most: usize) -> Result {
        self.pass_line(|part| {
            text.extend_from_slice(part)?;
            Ok(text.len() <= most)
        })
    }

    /// Gives `take` the rest of the line in parts, for as long as it returns true, and passes the line end.
    #[inline]
    pub fn pass_line(&mut self, mut take: impl FnMut(&[u8]) -> Result<bool>) -> Result {
        loop {
            let bytes = self.look_ahead(1)?;
            let line_end = memchr2(b'\n', b'\r', bytes);
            let length = line_end.unwrap_or(bytes.len());
            let wants_more = take(&bytes[..length])?;
            self.start += length;
            if line_end.is_some() {
                self.start += if self.look_ahead(2)?.starts_with(b"\r\n") { 2 } else { 1 };
            }
            if line_end.is_some() || length == 0 || !wants_more {
                return Ok(());
            }
        }
    }
}

impl BufRead for Stream<'_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.look_ahead(1)?)
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.start += count;
    }
}

impl Read for Stream<'_> {
    #[inline]
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(room).inspect(|&count| self.consume(count))
    }
}
