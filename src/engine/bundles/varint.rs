//! Variable-length integers (LEB128): each byte holds seven bits of the number, starting with the lowest seven. The top
//! bit of a byte is set if another byte follows. A number below 128 takes one byte.

use crate::error::HaltResult;
use crate::memory::Buffer;

/// Appends `number` to `bytes`.
#[inline]
pub(super) fn write(bytes: &mut Buffer<'_, u8>, mut number: usize) -> HaltResult {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80)?;
        number >>= 7;
    }
    bytes.push(number as u8)
}

/// Reads back the numbers that [`write()`] has appended.
pub(super) struct VarintReader<'b> {
    pub bytes: &'b [u8],
    /// The index of the first byte of the next number.
    pub at: usize,
}

impl VarintReader<'_> {
    #[inline]
    pub fn read(&mut self) -> usize {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.bytes[self.at];
            self.at += 1;
            number |= usize::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return number;
            }
            shift += 7;
        }
    }
}
