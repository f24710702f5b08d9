//! One named sequence.

use palintree::program_support::{Buffer, Heap};

/// Both texts are UTF-8 in normal form C.
pub struct Record<'m> {
    /// The first word of the heading, or the number of the line.
    pub name: Buffer<'m, u8>,
    /// Under `--dna` each is a base, U or an ambiguity code.
    pub bases: Buffer<'m, u8>,
    /// Where it starts.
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
