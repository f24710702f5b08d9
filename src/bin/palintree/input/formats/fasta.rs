//! The `fasta` format: a heading that starts with `>`, then lines of sequence.

use crate::failure::Result;
use crate::input::records::{Record, RecordLines, RecordReader};

/// The id of a sequence that no heading comes before.
const UNNAMED: &str = "sequence";

pub struct Fasta<'a, 's, 'm> {
    lines: RecordLines<'a, 's, 'm>,
    has_comments: bool,
}

enum Next {
    Heading,
    Bases,
    End,
}

impl<'a, 's, 'm> Fasta<'a, 's, 'm> {
    pub fn new(lines: RecordLines<'a, 's, 'm>) -> Self {
        Self { lines, has_comments: false }
    }

    /// Passes comments. Inside a record `#` may be a letter, so there it needs a blank after it.
    #[inline]
    fn peek(&mut self, is_in_record: bool) -> Result<Next> {
        let context = self.lines.context;
        loop {
            let is_comment = match self.lines.peek()? {
                [] => return Ok(Next::End),
                [b'>', ..] => return Ok(Next::Heading),
                [b';', ..] | [b'#', b' ' | b'\t', ..] => true,
                [b'#', ..] => !is_in_record,
                _ => false,
            };
            if !is_comment || context.settings.no_comments {
                return Ok(Next::Bases);
            }
            if !std::mem::replace(&mut self.has_comments, true) {
                context.status.note(format_args!("skipped comments, first on line {}", self.lines.line));
            }
            self.lines.skip()?;
        }
    }
}

impl RecordReader for Fasta<'_, '_, '_> {
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool> {
        match self.peek(false)? {
            Next::End => {
                self.lines.finish();
                return Ok(false);
            }
            Next::Heading => self.lines.take_heading(record)?,
            Next::Bases => {
                *record = Record { line: self.lines.line, ..Record::new(record.bases.heap()) };
                record.name.extend_from_slice(UNNAMED.as_bytes())?;
                let reading = format_args!("so read one record named `{UNNAMED}`; --format lines makes each line one");
                self.lines
                    .context
                    .status
                    .note(format_args!("line {} has no `>` line before it, {reading}", record.line));
            }
        }
        while let Next::Bases = self.peek(true)? {
            self.lines.take_bases(record)?;
        }
        self.lines.close(record)?;
        Ok(true)
    }
}
