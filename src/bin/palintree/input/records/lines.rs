//! Reading the lines of FASTA and FASTQ directly from the stream.

use std::io::BufRead;

use super::record::Record;
use crate::failure::{Failure, Result};
use crate::input::bytes::decode::{self, TextEncoding};
use crate::input::bytes::stream::ByteStream;
use crate::input::context::ReadContext;
use crate::input::letters::{as_base, not_dna};
use crate::input::limits::LONGEST_ROW;
use crate::input::text::{BLANKS, BYTE_ORDER_MARK};
use palintree::program_support::Buffer;

/// `--dna` is suggested if the file has at least the lower number of letters, and the first letters, up to the upper
/// number, are all bases.
const HINT_SAMPLE: std::ops::RangeInclusive<usize> = 20..=1000;

/// The part that the FASTA and FASTQ readers share. It reads headings and lines of sequence, and counts lines.
pub struct RecordLines<'a, 's, 'm> {
    /// The number of the current line.
    pub line: u64,
    pub context: ReadContext<'a, 'm>,
    stream: &'a mut ByteStream<'s>,
    encoding: TextEncoding,
    scratch: Buffer<'m, u8>,
    /// How many letters have been checked for the note that suggests `--dna`. It is `None` once that note is printed or
    /// ruled out.
    bases_seen: Option<usize>,
    /// Whether the current record has a letter outside ASCII.
    has_wide_letters: bool,
}

impl<'a, 's, 'm> RecordLines<'a, 's, 'm> {
    pub fn new(stream: &'a mut ByteStream<'s>, encoding: TextEncoding, context: ReadContext<'a, 'm>) -> Self {
        let bases_seen = (!context.settings.dna).then_some(0);
        Self {
            line: 1,
            context,
            stream,
            encoding,
            scratch: Buffer::new(context.heap()),
            bases_seen,
            has_wide_letters: false,
        }
    }

    /// Skips blanks and empty lines. Returns the next few bytes without consuming them, or no bytes at the end of the
    /// text.
    #[inline]
    pub fn peek(&mut self) -> Result<&[u8]> {
        loop {
            let (length, line_ends) = match self.stream.look_ahead(BYTE_ORDER_MARK.len())? {
                [b'\r', b'\n', ..] => (2, 1),
                [b'\n' | b'\r', ..] => (1, 1),
                [b' ' | b'\t', ..] => (1, 0),
                bytes if bytes.starts_with(BYTE_ORDER_MARK) => (BYTE_ORDER_MARK.len(), 0),
                _ => return self.stream.look_ahead(0),
            };
            self.stream.consume(length);
            self.line += line_ends;
        }
    }

    /// Reads a line, and returns it without the blanks at its ends.
    #[inline]
    fn read_line(&mut self) -> Result<&[u8]> {
        self.scratch.clear();
        self.stream.append_line(&mut self.scratch, LONGEST_ROW)?;
        if self.scratch.len() > LONGEST_ROW {
            return Err(Failure::at(
                self.line,
                format_args!("too large: past the limit of {LONGEST_ROW} bytes in a line"),
            ));
        }
        self.line += 1;
        Ok(self.scratch.trim_ascii())
    }

    /// Skips a line. Returns its length in bytes, not counting blanks at its end.
    #[inline]
    pub fn skip(&mut self) -> Result<u64> {
        let (mut passed, mut counted) = (0, 0);
        self.stream.read_line_parts(|part| {
            if let unpadded @ 1.. = part.trim_ascii_end().len() {
                counted = passed + unpadded as u64;
            }
            passed += part.len() as u64;
            Ok(true)
        })?;
        self.line += 1;
        Ok(counted)
    }

    /// Reads a heading and starts `record` afresh with its id. [`peek`](Self::peek) must have just shown the `>` or
    /// `@`.
    pub fn read_heading(&mut self, record: &mut Record<'_>) -> Result {
        self.stream.restart_byte_count();
        record.line = self.line;
        record.name.clear();
        record.bases.clear();
        let mut words = self.read_line()?[1..].trim_ascii_start();
        // Text copied from web pages and spreadsheets may have no-break spaces in place of spaces.
        while let Some(rest) = words.strip_prefix("\u{a0}".as_bytes()) {
            words = rest.trim_ascii_start();
        }
        record.name.extend_from_slice(&words[..memchr::memchr2(b' ', b'\t', words).unwrap_or(words.len())])?;
        self.encoding.make_utf8(&mut record.name, record.line, self.context.status)?;
        if !record.name.is_ascii() {
            record.name.truncate(record.name().find('\u{a0}').unwrap_or(record.name.len()));
        }
        decode::normalise(&mut record.name, record.line, &[])
    }

    /// Appends a line of sequence to `record`.
    #[inline]
    pub fn read_bases(&mut self, record: &mut Record<'_>) -> Result {
        let (start, settings) = (record.bases.len(), self.context.settings);
        self.stream.append_line(&mut record.bases, settings.limits.edges)?;
        settings.limits.check_edges(record.bases.len())?;
        // These folds have no early exit, so that the compiler can use vector instructions.
        let added = record.bases[start..].iter();
        let is_plain = if settings.dna {
            added.fold(true, |all, byte| all & b"acgtn".iter().fold(false, |any, base| any | (byte | 0x20 == *base)))
        } else {
            added.fold(true, |all, byte| all & byte.is_ascii_graphic() & (*byte != b'>'))
        };
        if !is_plain {
            self.clean(record, start)?;
        }
        if self.bases_seen.is_some() {
            self.check_for_dna(&record.bases[start..]);
        }
        self.line += 1;
        Ok(())
    }

    /// Finishes the sequence of `record`, and returns the number of its letters.
    #[inline]
    pub fn finish_record(&mut self, record: &mut Record<'_>) -> Result<usize> {
        if !std::mem::take(&mut self.has_wide_letters) {
            return Ok(record.bases.len());
        }
        // Normalise the whole sequence again, because a line may have ended between a letter and its accent.
        decode::normalise(&mut record.bases, record.line, &[])?;
        Ok(str::from_utf8(&record.bases).map_err(Failure::new)?.chars().count())
    }

    /// The slow path for a line with unusual bytes, which starts at `start` in the record: decodes it, checks each
    /// letter and drops the blanks.
    fn clean(&mut self, record: &mut Record<'_>, start: usize) -> Result {
        self.scratch.clear();
        self.scratch.extend_from_slice(&record.bases[start..])?;
        record.bases.truncate(start);
        self.encoding.make_utf8(&mut self.scratch, self.line, self.context.status)?;
        decode::normalise(&mut self.scratch, self.line, &[])?;
        for letter in str::from_utf8(&self.scratch).map_err(Failure::new)?.chars().filter(|c| !BLANKS.contains(c)) {
            if letter == '>' {
                let problem = "`>` inside a sequence; if files were joined, put a line end before it";
                return Err(Failure::at(self.line, problem));
            }
            if self.context.settings.dna && as_base(letter).is_none() {
                return Err(not_dna(letter.encode_utf8(&mut [0; 4]), self.line));
            }
            self.has_wide_letters |= !letter.is_ascii();
            record.bases.push_char(letter)?;
        }
        Ok(())
    }

    /// Checks more letters for the note that suggests `--dna`.
    fn check_for_dna(&mut self, letters: &[u8]) {
        let is_dna = letters.iter().take(*HINT_SAMPLE.end()).all(|letter| b"acgtun".contains(&(letter | 0x20)));
        self.bases_seen = self.bases_seen.filter(|_| is_dna).map(|seen| seen + letters.len());
        if self.bases_seen >= Some(*HINT_SAMPLE.end()) {
            self.finish();
        }
    }

    /// Suggests `--dna` if enough letters were seen and all were bases. A reader calls this at the end of the text.
    pub fn finish(&mut self) {
        if self.bases_seen.take() >= Some(*HINT_SAMPLE.start()) {
            self.context.status.note("the letters look like DNA; --dna finds reverse-complement palindromes");
        }
    }
}
