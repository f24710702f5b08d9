//! The `fastq` format. A record has four parts: a heading line that starts with `@`, the sequence, a line that starts
//! with `+`, and the qualities, which are one character for each base of the sequence.
//!
//! The sequence and the qualities may be wrapped over several lines, and a quality may be `@` or `+`. So a line of
//! qualities can look like a heading, and the end of the qualities can be found only by counting until there are as
//! many qualities as bases.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::records::{Record, RecordLines, RecordReader};

/// Reads one FASTQ record after another.
pub struct FastqReader<'a, 's, 'm> {
    lines: RecordLines<'a, 's, 'm>,
}

impl<'a, 's, 'm> FastqReader<'a, 's, 'm> {
    pub fn new(lines: RecordLines<'a, 's, 'm>) -> Self {
        Self { lines }
    }

    /// Moves to the next heading, skipping comments above the first record. Returns false at the end of the file.
    fn find_heading(&mut self, is_first: bool) -> Result<bool> {
        let context = self.lines.context;
        loop {
            match self.lines.peek()?.first() {
                None => return Ok(false),
                Some(b'@') => return Ok(true),
                Some(b'#') if is_first && !context.settings.no_comments => self.lines.skip().map(drop)?,
                Some(_) => return Err(Failure::at(self.lines.line, "expected `@`, which starts a FASTQ record")),
            }
        }
    }

    fn skip_qualities(&mut self, record: &mut Record<'_>) -> Result {
        let (bases, mut qualities) = (self.lines.finish_record(record)? as u64, 0);
        while qualities < bases && !self.lines.peek()?.is_empty() {
            qualities += self.lines.skip()?;
        }
        if qualities != bases {
            // If a record has too few qualities, the loop goes on to count the characters of the next record's heading
            // as qualities. So a count above `bases` does not prove that the record has too many.
            let problem = if qualities < bases {
                "fewer qualities; the file may be truncated"
            } else {
                "a different number of qualities"
            };
            return Err(damaged(record, &format!("{bases} bases but {problem}")));
        }
        Ok(())
    }
}

impl RecordReader for FastqReader<'_, '_, '_> {
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool> {
        if !self.find_heading(self.lines.line == 1)? {
            self.lines.suggest_dna();
            return Ok(false);
        }
        self.lines.read_heading(record)?;
        loop {
            match self.lines.peek()?.first() {
                Some(b'+') => break,
                None | Some(b'@') => return Err(damaged(record, "no `+` line; the file may be truncated")),
                Some(_) => self.lines.read_sequence_line(record)?,
            }
        }
        self.lines.skip()?;
        self.skip_qualities(record)?;
        Ok(true)
    }
}

fn damaged(record: &Record<'_>, problem: &str) -> Failure {
    Failure::at(record.line, format_args!("the FASTQ record {} has {problem}", quoted(record.name())))
}
