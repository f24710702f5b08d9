//! A batch is a copy of some consecutive records, which a worker thread searches while the main thread goes on reading
//! the file.

use palintree::program_support::Buffer;

use super::answerer::Sequence;
use crate::failure::Result;
use crate::input::ReadContext;

/// A batch is full once it holds this many bytes. Searching that much takes far longer than handing the batch to a
/// thread.
const FULL_SIZE: usize = 1 << 17;

/// Where the name and the letters of one record end in `Batch::text`.
#[derive(Clone, Copy)]
struct RecordEnds {
    name: usize,
    letters: usize,
}

/// Some consecutive records. `text` holds the name of the first record, its letters, the name of the second record, and
/// so on.
pub struct Batch<'m> {
    text: Buffer<'m, u8>,
    ends: Buffer<'m, RecordEnds>,
    is_dna: bool,
}

impl<'m> Batch<'m> {
    pub fn new(context: ReadContext<'_, 'm>) -> Self {
        Self { text: Buffer::new(context.heap()), ends: Buffer::new(context.heap()), is_dna: context.settings.dna }
    }

    pub fn push(&mut self, record: Sequence<'_>) -> Result {
        self.ends.reserve(1)?;
        self.text.reserve(record.name.len() + record.letters.len())?;
        self.text.extend_from_slice(record.name.as_bytes())?;
        let name = self.text.len();
        self.text.extend_from_slice(record.letters)?;
        Ok(self.ends.push(RecordEnds { name, letters: self.text.len() })?)
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.text.len() + size_of_val(&self.ends[..]) >= FULL_SIZE
    }

    /// Moves all the records into a new batch and returns it, leaving `self` empty.
    pub fn take(&mut self) -> Self {
        let heap = self.text.heap();
        std::mem::replace(self, Self { text: Buffer::new(heap), ends: Buffer::new(heap), is_dna: self.is_dna })
    }

    pub fn records(&self) -> impl Iterator<Item = Sequence<'_>> {
        let mut next_start = 0;
        self.ends.iter().map(move |ends| {
            let start = std::mem::replace(&mut next_start, ends.letters);
            let name = str::from_utf8(&self.text[start..ends.name]).unwrap_or_default();
            Sequence { name, letters: &self.text[ends.name..ends.letters], is_dna: self.is_dna }
        })
    }
}
