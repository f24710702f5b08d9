//! One named sequence.

use palintree::program_support::{Buffer, Heap};

/// A named sequence from a FASTA, FASTQ or `lines` file. The name and the letters are UTF-8 in normal form C.
pub struct Record<'m> {
    /// The first word of the heading, or the number of the line.
    pub name: Buffer<'m, u8>,
    /// The letters. Under `--dna` each is a base or an ambiguity code.
    pub bases: Buffer<'m, u8>,
    /// The line on which the record starts.
    pub line: u64,
}

impl<'m> Record<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { name: Buffer::new(heap), bases: Buffer::new(heap), line: 0 }
    }

    pub fn name(&self) -> &str {
        str::from_utf8(&self.name).unwrap_or_default()
    }
}
