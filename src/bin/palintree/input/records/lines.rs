//! The lines of FASTA and FASTQ, taken straight from the stream.

use std::io::BufRead;

use super::record::Record;
use crate::failure::{Failure, Result};
use crate::input::bytes::decode::{self, Decoding};
use crate::input::bytes::stream::Stream;
use crate::input::letters::{as_base, not_dna};
use crate::input::limits::LONGEST_ROW;
use crate::input::reading::ReadContext;
use crate::input::text::{BLANKS, BYTE_ORDER_MARK};
use palintree::program_support::Buffer;

/// How many letters must all be bases before `--dna` is suggested, and how many are looked at.
const HINT_SAMPLE: std::ops::RangeInclusive<usize> = 20..=1000;

pub struct RecordLines<'a, 's, 'm> {
    /// The line that the stream is on.
    pub line: u64,
    pub context: ReadContext<'a, 'm>,
    stream: &'a mut Stream<'s>,
    decoding: Decoding,
    scratch: Buffer<'m, u8>,
    /// How many letters have been seen, while all could be DNA and `--dna` is absent.
    bases_seen: Option<usize>,
    /// Whether the present record has a letter of several bytes.
    has_wide_letters: bool,
}

impl<'a, 's, 'm> RecordLines<'a, 's, 'm> {
    pub fn new(stream: &'a mut Stream<'s>, decoding: Decoding, context: ReadContext<'a, 'm>) -> Self {
        let bases_seen = (!context.settings.dna).then_some(0);
        Self {
            line: 1,
            context,
            stream,
            decoding,
            scratch: Buffer::new(context.heap()),
            bases_seen,
            has_wide_letters: false,
        }
    }

    /// Passes padding and empty lines. Returns the first bytes after them, or none at the end of the text.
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

    /// Passes a line, and returns it without the blanks at its ends.
    #[inline]
    fn take(&mut self) -> Result<&[u8]> {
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

    /// Passes a line without keeping it, and counts its bytes up to the blanks at its end.
    #[inline]
    pub fn skip(&mut self) -> Result<u64> {
        let (mut passed, mut counted) = (0, 0);
        self.stream.pass_line(|part| {
            if let unpadded @ 1.. = part.trim_ascii_end().len() {
                counted = passed + unpadded as u64;
            }
            passed += part.len() as u64;
            Ok(true)
        })?;
        self.line += 1;
        Ok(counted)
    }

    /// Starts `record` from the heading whose mark [`peek`](Self::peek) has just shown.
    pub fn take_heading(&mut self, record: &mut Record<'_>) -> Result {
        self.stream.renew_allowance();
        record.line = self.line;
        record.name.clear();
        record.bases.clear();
        let mut words = self.take()?[1..].trim_ascii_start();
        // Text from web pages and spreadsheets has no-break spaces for spaces.
        while let Some(rest) = words.strip_prefix("\u{a0}".as_bytes()) {
            words = rest.trim_ascii_start();
        }
        record.name.extend_from_slice(&words[..memchr::memchr2(b' ', b'\t', words).unwrap_or(words.len())])?;
        self.decoding.make_utf8(&mut record.name, record.line, self.context.status)?;
        if !record.name.is_ascii() {
            record.name.truncate(record.name().find('\u{a0}').unwrap_or(record.name.len()));
        }
        decode::normalise(&mut record.name, record.line, &[])
    }

    /// Appends a line of sequence to `record`.
    #[inline]
    pub fn take_bases(&mut self, record: &mut Record<'_>) -> Result {
        let (start, settings) = (record.bases.len(), self.context.settings);
        self.stream.append_line(&mut record.bases, settings.limits.edges)?;
        settings.limits.check_edges(record.bases.len())?;
        // Neither test branches, so both run on whole vectors.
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
            self.weigh_hint(&record.bases[start..]);
        }
        self.line += 1;
        Ok(())
    }

    /// Ends the sequence of `record`, and returns the number of its letters.
    #[inline]
    pub fn close(&mut self, record: &mut Record<'_>) -> Result<usize> {
        if !std::mem::take(&mut self.has_wide_letters) {
            return Ok(record.bases.len());
        }
        // A line may have ended between a letter and its accent.
        decode::normalise(&mut record.bases, record.line, &[])?;
        Ok(str::from_utf8(&record.bases).map_err(Failure::new)?.chars().count())
    }

    /// Decodes and checks the bases from `start` on, and drops the blanks among them.
    fn clean(&mut self, record: &mut Record<'_>, start: usize) -> Result {
        self.scratch.clear();
        self.scratch.extend_from_slice(&record.bases[start..])?;
        record.bases.truncate(start);
        self.decoding.make_utf8(&mut self.scratch, self.line, self.context.status)?;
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

    fn weigh_hint(&mut self, letters: &[u8]) {
        let is_dna = letters.iter().take(*HINT_SAMPLE.end()).all(|letter| b"acgtun".contains(&(letter | 0x20)));
        self.bases_seen = self.bases_seen.filter(|_| is_dna).map(|seen| seen + letters.len());
        if self.bases_seen >= Some(*HINT_SAMPLE.end()) {
            self.finish();
        }
    }

    /// Suggests `--dna` if it is due. A reader calls this at the end of the text.
    pub fn finish(&mut self) {
        if self.bases_seen.take() >= Some(*HINT_SAMPLE.start()) {
            self.context.status.note("the letters look like DNA; --dna finds reverse-complement palindromes");
        }
    }
}
