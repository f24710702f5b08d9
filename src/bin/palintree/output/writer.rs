//! Buffered writing to standard output, fast enough to print 10^8 short lines.
//!
//! The methods that write return no error. The first error is kept until `flush` or `check` returns it, and output is
//! dropped in the meantime. So most callers need not check for errors. A long loop should call `check` or `has_failed`,
//! to stop work whose output would be lost.

use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use crate::escape::{Escaped, Escaping};
use crate::failure::{Failure, Result};
use crate::input::Name;
use crate::status::Status;

const CAPACITY: usize = 1 << 16;

/// Collects text and numbers, and writes them to its destination in large blocks.
pub struct Writer<'s> {
    destination: Box<dyn Write + 's>,
    buffer: [u8; CAPACITY],
    used: usize,
    error: Option<io::Error>,
    is_terminal: bool,
    has_drained_any: bool,
    status: &'s Status,
    /// What the progress bar should show when the buffer is next written out. This is `None` if the total number of
    /// lines to print is unknown.
    progress: Option<LinesWritten>,
}

/// How many lines of a list have been printed, and how many the list has.
#[derive(Clone, Copy)]
struct LinesWritten {
    done: usize,
    total: usize,
}

impl<'s> Writer<'s> {
    /// The size of the buffer in bytes, which is the most that is written to the destination at once.
    pub const CAPACITY: usize = CAPACITY;

    /// A writer to standard output.
    pub fn new(status: &'s Status) -> Self {
        Self { is_terminal: io::stdout().is_terminal(), ..Self::to(io::stdout(), status) }
    }

    pub fn to(destination: impl Write + 's, status: &'s Status) -> Self {
        Self {
            destination: Box::new(destination),
            buffer: [0; CAPACITY],
            used: 0,
            error: None,
            is_terminal: false,
            has_drained_any: false,
            status,
            progress: None,
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    #[inline]
    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    pub fn has_written(&self) -> bool {
        self.has_drained_any || self.used > 0
    }

    /// Returns the error, if a write has failed.
    #[inline]
    pub fn check(&mut self) -> Result {
        if self.has_failed() { self.flush() } else { Ok(()) }
    }

    /// Returns `Break` if a write has failed. A callback that prints the results of a search returns this value to the
    /// library, which then stops the search.
    #[inline]
    pub fn control_flow(&self) -> ControlFlow<()> {
        if self.has_failed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    #[inline]
    pub fn report_progress(&mut self, done: usize, total: usize) {
        self.progress = Some(LinesWritten { done, total });
    }

    #[inline]
    pub fn byte(&mut self, byte: u8) -> &mut Self {
        if self.used >= CAPACITY {
            self.drain();
        }
        self.buffer[self.used] = byte;
        self.used += 1;
        self
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    #[inline]
    pub fn bytes(&mut self, mut rest: &[u8]) -> &mut Self {
        while let Some((fitting, more)) = rest.split_at_checked(CAPACITY - self.used) {
            self.buffer[self.used..].copy_from_slice(fitting);
            self.used = CAPACITY;
            self.drain();
            rest = more;
        }
        self.buffer[self.used..][..rest.len()].copy_from_slice(rest);
        self.used += rest.len();
        self
    }

    #[inline]
    pub fn escaped(&mut self, text: &str, escaping: Escaping) -> &mut Self {
        if text.bytes().all(|byte| escaping.keeps(byte)) {
            self.text(text)
        } else {
            self.display(Escaped(text, escaping))
        }
    }

    /// Like [`escaped`](Self::escaped), for text that is known to be ASCII.
    #[inline]
    pub fn ascii(&mut self, text: &[u8], escaping: Escaping) -> &mut Self {
        debug_assert!(text.is_ascii());
        if text.iter().fold(true, |all, &byte| all & escaping.keeps(byte)) {
            self.bytes(text)
        } else {
            self.display(Escaped(&String::from_utf8_lossy(text), escaping))
        }
    }

    /// Writes letters of DNA in capitals, and writes each U as T. Nothing is escaped, because no letter of DNA needs
    /// it.
    #[inline]
    pub fn dna_in_capitals(&mut self, letters: &[u8]) -> &mut Self {
        for part in letters.chunks(CAPACITY) {
            if part.len() > CAPACITY - self.used {
                self.drain();
            }
            for (slot, letter) in self.buffer[self.used..].iter_mut().zip(part) {
                let capital = letter & !0x20;
                *slot = capital - u8::from(capital == b'U');
            }
            self.used += part.len();
        }
        self
    }

    #[inline]
    pub fn name(&mut self, name: Name<'_>, escaping: Escaping) -> &mut Self {
        match name {
            Name::Number(number) => self.number(number.into()),
            Name::Text(text) => self.escaped(text, escaping),
            Name::InTest(test, node) => self.number(test.into()).byte(b':').number(node.into()),
            Name::InRecord(record, offset) => self.escaped(record, escaping).byte(b':').number(offset.into()),
        }
    }

    /// Starts a JSON object. If the name of a record or a test case is given, it is written under the key `"record"`.
    pub fn open_object(&mut self, record: Option<Name<'_>>) -> &mut Self {
        match record {
            Some(record) => self.text("{\"record\":\"").name(record, Escaping::Json).text("\","),
            None => self.byte(b'{'),
        }
    }

    #[inline]
    pub fn number(&mut self, number: u64) -> &mut Self {
        self.numbers([number])
    }

    /// Writes numbers with tabs between them. This is faster than calling `number` for each of them, because the
    /// position in the buffer can stay in a register.
    #[inline(always)]
    pub fn numbers<const N: usize>(&mut self, numbers: [u64; N]) -> &mut Self {
        if numbers.iter().any(|&number| number >= 100_000_000) {
            return self.long_numbers(&numbers);
        }
        if self.used > CAPACITY - 9 * N {
            self.drain();
        }
        let (room, mut length) = (&mut self.buffer[self.used..][..9 * N], 0);
        for number in numbers {
            let digits = eight_digits(number);
            // `1 << 56` sets a bit in the byte of the last digit. That keeps the last digit from counting as a leading
            // zero, so that 0 prints as `0`.
            let leading_zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
            let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * leading_zeros);
            room[length..][..8].copy_from_slice(&text.to_le_bytes());
            length += 9 - leading_zeros;
            room[length - 1] = b'\t';
        }
        self.used += length - 1;
        self
    }

    #[cold]
    fn long_numbers(&mut self, numbers: &[u64]) -> &mut Self {
        for (index, number) in numbers.iter().enumerate() {
            self.text(if index == 0 { "" } else { "\t" }).display(number);
        }
        self
    }

    #[inline(never)]
    pub fn display(&mut self, value: impl Display) -> &mut Self {
        // `write_str` never fails.
        let _ = fmt::Write::write_fmt(self, format_args!("{value}"));
        self
    }

    pub fn flush(&mut self) -> Result {
        self.progress = None;
        self.drain();
        self.error.take().map_or(Ok(()), |error| Err(Failure::Output(error)))
    }

    #[cold]
    fn drain(&mut self) {
        if self.is_terminal {
            self.status.hide();
        } else if let Some(LinesWritten { done, total }) = self.progress {
            self.status.show("writing", done as u64, total as u64);
        }
        if self.error.is_none() {
            let destination = &mut self.destination;
            self.error = destination.write_all(&self.buffer[..self.used]).and_then(|()| destination.flush()).err();
        }
        self.has_drained_any |= self.used > 0;
        self.used = 0;
    }
}

impl fmt::Write for Writer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text);
        Ok(())
    }
}

/// Returns the eight decimal digits of a number below 10^8, one in each byte. The lowest byte has the most significant
/// digit. Each byte is a value from 0 to 9, not an ASCII character.
#[inline]
fn eight_digits(number: u64) -> u64 {
    static FOUR_DIGITS: [u32; 10_000] = {
        let (mut table, mut value) = ([0; 10_000], 0);
        while value < 10_000 {
            table[value as usize] =
                (value / 1000) | (value / 100 % 10) << 8 | (value / 10 % 10) << 16 | (value % 10) << 24;
            value += 1;
        }
        table
    };
    let four = |value: u64| u64::from(FOUR_DIGITS[value as usize]);
    four(number / 10_000) | four(number % 10_000) << 32
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_value_of_each_half_gives_its_digits() {
        for half in 0..10_000 {
            for number in [half, half * 10_000, half * 10_001, half * 10_000 + 9999, 99_990_000 + half] {
                let text = super::eight_digits(number).to_le_bytes().map(|digit| digit + b'0');
                assert_eq!(text, format!("{number:08}").as_bytes());
            }
        }
    }
}
