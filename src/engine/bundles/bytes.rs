//! Numbers written seven bits to a byte, so that small ones are short.

use crate::error::HaltResult;
use crate::memory::Buffer;

#[inline]
pub(super) fn write(bytes: &mut Buffer<'_, u8>, mut number: usize) -> HaltResult {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80)?;
        number >>= 7;
    }
    bytes.push(number as u8)
}

pub(super) struct Cursor<'b> {
    pub bytes: &'b [u8],
    pub at: usize,
}

impl Cursor<'_> {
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
