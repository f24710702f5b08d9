//! Reads the `fasta` format, in which each record is a line that starts with `>`, called the heading, followed by lines
//! of sequence.

use crate::failure::Result;
use crate::input::records::{Record, RecordLines, RecordReader};

/// The name given to a sequence that has no heading above it.
const UNNAMED: &str = "sequence";

/// Reads one FASTA record after another.
pub struct FastaReader<'a, 's, 'm> {
    lines: RecordLines<'a, 's, 'm>,
    has_comments: bool,
}

/// What the next line is, after any comments and empty lines.
enum NextLine {
    Heading,
    Bases,
    End,
}

impl<'a, 's, 'm> FastaReader<'a, 's, 'm> {
    pub fn new(lines: RecordLines<'a, 's, 'm>) -> Self {
        Self { lines, has_comments: false }
    }

    /// Skips comments, and returns the kind of the next line. A comment is a line that starts with `;` or `#`. But `#`
    /// may also be a letter of a sequence, so after the first record has begun, `#` starts a comment only if a space or
    /// a tab follows.
    #[inline]
    fn peek(&mut self, is_in_record: bool) -> Result<NextLine> {
        let context = self.lines.context;
        loop {
            let is_comment = match self.lines.peek()? {
                [] => return Ok(NextLine::End),
                [b'>', ..] => return Ok(NextLine::Heading),
                [b';', ..] | [b'#', b' ' | b'\t', ..] => true,
                [b'#', ..] => !is_in_record,
                _ => false,
            };
            if !is_comment || context.settings.no_comments {
                return Ok(NextLine::Bases);
            }
            if !std::mem::replace(&mut self.has_comments, true) {
                context.status.note(format_args!("skipped comments; the first is on line {}", self.lines.line));
            }
            self.lines.skip()?;
        }
    }
}

impl RecordReader for FastaReader<'_, '_, '_> {
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool> {
        match self.peek(false)? {
            NextLine::End => {
                self.lines.suggest_dna();
                return Ok(false);
            }
            NextLine::Heading => self.lines.read_heading(record)?,
            NextLine::Bases => {
                record.restart(self.lines.line);
                record.name.extend_from_slice(UNNAMED.as_bytes())?;
                let advice = "to make each line a separate record, use --format lines";
                let outcome = format_args!("so it starts a record named `{UNNAMED}`; {advice}");
                self.lines
                    .context
                    .status
                    .note(format_args!("line {} has no `>` line before it, {outcome}", record.line));
            }
        }
        while let NextLine::Bases = self.peek(true)? {
            if !self.lines.read_plain_lines(record)? {
                self.lines.read_sequence_line(record)?;
            }
        }
        self.lines.finish_record(record)?;
        Ok(true)
    }
}
