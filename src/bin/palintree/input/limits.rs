//! How large an input may be.

use std::cell::Cell;
use std::rc::Rc;

use crate::failure::{Failure, Result};
use palintree::MAX_EDGES;

/// The maximum number of bytes in one item of the input. An item is a row of a table, the heading line of a FASTA or
/// FASTQ record, a tag or the text between two tags in GraphML, or a value in JSON.
pub const MAX_ITEM_BYTES: usize = 64 << 20;
/// How many bytes of a stream can be inspected without consuming them. The format of a file is detected from at most
/// this many bytes at its start.
pub const LOOK_AHEAD: usize = 64 << 10;

/// The limits on the size of an input. They are values and not constants so that tests can lower them.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The maximum number of edges. It also limits the number of nodes that a GraphML or JSON file lists, and the
    /// number of letters in one record (of bytes, in FASTA and FASTQ). If records are built into a tree, as for `draw`,
    /// it limits their total number of letters.
    pub edges: usize,
    /// The maximum size in bytes of the file, of its contents after each step of unpacking (such as gzip
    /// decompression), and of its text after conversion to UTF-8. Each of these sizes is checked separately. The limit
    /// keeps byte offsets and line numbers within 32 bits. In FASTA and FASTQ it applies to each record, not to the
    /// file.
    pub bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { edges: MAX_EDGES as usize, bytes: 4_000_000_000 }
    }
}

impl Limits {
    #[inline]
    pub(super) fn check_edges(self, edges: usize) -> Result {
        if edges > self.edges { Err(too_large(self.edges as u64, "edges")) } else { Ok(()) }
    }

    /// Like `check_edges`, for the letters of records. The limit is the same, but the message speaks of letters.
    #[inline]
    pub(super) fn check_letters(self, letters: usize) -> Result {
        if letters > self.edges { Err(too_large(self.edges as u64, "letters")) } else { Ok(()) }
    }

    pub(super) fn check_bytes(self, bytes: u64) -> Result {
        if bytes > self.bytes { Err(too_large(self.bytes, "bytes of text")) } else { Ok(()) }
    }
}

/// Counts the bytes read from one `ByteStream`, and compares the count with `Limits::bytes`. A file is read through a
/// chain of streams, called layers, and each layer has its own counter. The layers give the file's raw bytes, its
/// contents after each step of unpacking, and its text after conversion to UTF-8.
///
/// In FASTA and FASTQ the limit applies to each record. So the readers of those formats call `restart` at each record.
/// That call increases a shared number, and the counter of each layer goes back to 0 when it next sees that the number
/// has changed.
#[derive(Clone)]
pub struct ByteCounter {
    limits: Limits,
    /// How many times `restart` has been called. The counters of all the layers of a file share this number.
    restarts: Rc<Cell<u64>>,
    /// The value of `restarts` when `bytes_read` was last set to 0.
    restarts_seen: u64,
    bytes_read: u64,
}

impl ByteCounter {
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, restarts: Rc::default(), restarts_seen: 0, bytes_read: 0 }
    }

    /// A counter that starts at 0 and restarts together with this one.
    pub(super) fn for_next_layer(&self) -> Self {
        Self { bytes_read: 0, ..self.clone() }
    }

    #[inline]
    pub(super) fn restart(&self) {
        self.restarts.set(self.restarts.get() + 1);
    }

    pub(super) fn add(&mut self, bytes: u64) -> Result {
        if self.restarts_seen != self.restarts.get() {
            (self.restarts_seen, self.bytes_read) = (self.restarts.get(), 0);
        }
        self.bytes_read += bytes;
        self.limits.check_bytes(self.bytes_read)
    }
}

#[cold]
fn too_large(limit: u64, unit: &str) -> Failure {
    Failure::new(format_args!("the input is too large: past the limit of {limit} {unit}"))
}
