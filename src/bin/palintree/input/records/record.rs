//! One named sequence.

use crate::input::letters::as_base;
use crate::input::settings::Settings;
use palintree::program_support::{Buffer, Heap};

/// A named sequence from a FASTA, FASTQ or `lines` file. The name and the letters are UTF-8 text in Unicode
/// normalisation form C (NFC).
pub struct Record<'m> {
    /// The first word of the FASTA or FASTQ heading. In the `lines` format, it is the line number.
    pub name: Buffer<'m, u8>,
    /// The letters. Under `--dna` or `--pairs` each is a DNA code: a base, or an ambiguity code such as N. Each keeps
    /// the case that it has in the file.
    pub bases: Buffer<'m, u8>,
    /// The line on which the record starts.
    pub line: u64,
    /// How many of the letters are ambiguity codes that match nothing. Under `--pairs iupac`, only N is counted. Under
    /// `--dna` or any other `--pairs`, every ambiguity code is counted. Without those flags, this is 0.
    pub(super) unmatched: u64,
}

impl<'m> Record<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { name: Buffer::new(heap), bases: Buffer::new(heap), line: 0, unmatched: 0 }
    }

    /// Empties the record, so that it can receive the next record of the file, which starts on `line`.
    pub(in crate::input) fn restart(&mut self, line: u64) {
        self.name.clear();
        self.bases.clear();
        (self.line, self.unmatched) = (line, 0);
    }

    /// Checks that the letters in `bases[start..]` are all DNA codes. If so, increases `unmatched` by the number of
    /// ambiguity codes among them that match nothing, and returns true. If not, returns false and changes nothing.
    ///
    /// The parsers of sequence files call this each time that they append letters, while those letters are still in the
    /// processor's cache.
    #[inline]
    pub(in crate::input) fn accept_dna(&mut self, start: usize, settings: &Settings) -> bool {
        let letters = &self.bases[start..];
        // This counts the bytes that are none of A, C, G, T and U, with three comparisons. In ASCII, setting bit 5
        // gives lower case. C and G differ only in bit 2, and T and U only in bit 0.
        let ambiguous = count(letters, |byte| (byte | 0x20 != b'a') & (byte | 0x24 != b'g') & (byte | 0x21 != b'u'));
        if ambiguous > 0 {
            let unknown = count(letters, |byte| byte | 0x20 == b'n');
            if unknown < ambiguous && !letters.iter().all(|&byte| as_base(byte.into()).is_some()) {
                return false;
            }
            self.unmatched += if settings.allows_ambiguous_pairs { unknown } else { ambiguous };
        }
        true
    }

    pub fn name(&self) -> &str {
        str::from_utf8(&self.name).unwrap_or_default()
    }
}

/// Counts the bytes that pass `test`. The bytes are counted in chunks of 128. Each chunk's count fits a `u8`, so the
/// compiler can test and count many bytes with one vector instruction, without widening them.
#[inline]
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(test(byte).into()));
    let (chunks, rest) = bytes.as_chunks::<128>();
    chunks.iter().map(|chunk| u64::from(in_chunk(chunk))).sum::<u64>() + u64::from(in_chunk(rest))
}
