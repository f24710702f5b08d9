//! A buffered stream of bytes, with look-ahead and with a limit on how many bytes may be read.

use std::io::{self, BufRead, ErrorKind, Read};

use memchr::memchr2;

use crate::failure::{Failure, Result};
use crate::input::limits::{ByteCounter, LOOK_AHEAD};
use palintree::program_support::Buffer;

/// A buffered reader that can show its next bytes without consuming them. It fails once the number of bytes that it has
/// read exceeds the limit `Limits::bytes`. A file is read through a chain of such streams, called its layers: for
/// example its raw bytes, then its decompressed bytes, and then its text converted to UTF-8. Each layer reads from the
/// layer before it.
pub struct ByteStream<'s> {
    /// The name of the stream in messages to the user, such as `tree.gz as gzip`.
    pub name: String,
    /// The length of the whole stream in bytes, or 0 if that length is not known.
    pub size: u64,
    reader: Box<dyn Read + 's>,
    buffer: Vec<u8>,
    /// `buffer[start..end]` holds the bytes that have not been consumed yet.
    start: usize,
    end: usize,
    /// How many bytes have been read from `reader`.
    bytes_read: u64,
    byte_counter: ByteCounter,
    /// Whether `reader` has reported its end. After that, `reader` is not read again, because a terminal would wait for
    /// a second Ctrl-D.
    has_ended: bool,
}

impl<'s> ByteStream<'s> {
    pub fn new(name: String, reader: impl Read + 's, size: u64, byte_counter: ByteCounter) -> Self {
        let (reader, buffer) = (Box::new(reader), vec![0; LOOK_AHEAD]);
        Self { name, size, reader, buffer, start: 0, end: 0, bytes_read: 0, byte_counter, has_ended: false }
    }

    /// A byte counter for a new stream that will read from this one.
    pub fn next_layer_counter(&self) -> ByteCounter {
        self.byte_counter.for_next_layer()
    }

    /// Sets the number of bytes that count against `Limits::bytes` back to 0, in all the layers of this file. The FASTA
    /// and FASTQ readers call this method at the start of each record, because in those formats the limit applies to
    /// each record separately.
    #[inline]
    pub fn restart_byte_count(&self) {
        self.byte_counter.restart();
    }

    /// How many bytes have been consumed.
    pub fn offset(&self) -> u64 {
        self.bytes_read - (self.end - self.start) as u64
    }

    /// Returns the next [`LOOK_AHEAD`] bytes without consuming them. If fewer are left, returns all that are left.
    pub fn next_bytes(&mut self) -> Result<&[u8]> {
        self.look_ahead(LOOK_AHEAD)
    }

    /// Returns at least the next `count` bytes without consuming them. If fewer are left, returns all that are left.
    #[inline]
    pub fn look_ahead(&mut self, count: usize) -> Result<&[u8]> {
        if self.end - self.start < count {
            self.refill(count)?;
        }
        Ok(&self.buffer[self.start..self.end])
    }

    #[cold]
    fn refill(&mut self, count: usize) -> Result {
        debug_assert!(count <= LOOK_AHEAD);
        let read_before = self.bytes_read;
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        while self.end < count && !self.has_ended {
            match self.reader.read(&mut self.buffer[self.end..]) {
                Ok(read) => {
                    (self.end, self.bytes_read, self.has_ended) =
                        (self.end + read, self.bytes_read + read as u64, read == 0)
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.explain(error)),
            }
        }
        self.byte_counter.add(self.bytes_read - read_before)
    }

    /// Turns an error of this stream's reader into a message that names the stream. If `error` comes from the stream of
    /// an earlier layer, it already wraps a `Failure`, and that `Failure` is returned unchanged.
    pub fn explain(&self, error: io::Error) -> Failure {
        error.downcast().unwrap_or_else(|error| Failure::new(format_args!("cannot read {}: {error}", self.name)))
    }

    /// Appends the rest of the line to `text` and consumes the line end. Once `text` has more than `max_length` bytes,
    /// this method may stop in the middle of the line and still return `Ok`. So the caller must check whether `text` is
    /// too long, and report an error if it is.
    #[inline]
    pub fn append_line(&mut self, text: &mut Buffer<'_, u8>, max_length: usize) -> Result {
        self.read_line_parts(|part| {
            text.extend_from_slice(part)?;
            Ok(text.len() <= max_length)
        })
    }

    /// Passes the rest of the line to `on_part`, in one or more parts, and consumes the line end. This method stops
    /// early if `on_part` returns false.
    #[inline]
    pub fn read_line_parts(&mut self, mut on_part: impl FnMut(&[u8]) -> Result<bool>) -> Result {
        loop {
            let bytes = self.look_ahead(1)?;
            let line_end = memchr2(b'\n', b'\r', bytes);
            let length = line_end.unwrap_or(bytes.len());
            let wants_more = on_part(&bytes[..length])?;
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

impl BufRead for ByteStream<'_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.look_ahead(1)?)
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.start += count;
    }
}

impl Read for ByteStream<'_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(buffer).inspect(|&count| self.consume(count))
    }
}
