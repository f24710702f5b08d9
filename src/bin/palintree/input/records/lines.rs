//! Reads the lines of a FASTA or FASTQ file as its bytes arrive, without loading the whole file into memory.

use std::io::BufRead;

use memchr::{memchr, memchr2, memrchr};

use super::record::Record;
use crate::failure::{Failure, Result};
use crate::input::bytes::decode::{self, TextEncoding};
use crate::input::bytes::stream::ByteStream;
use crate::input::context::ReadContext;
use crate::input::letters::{as_base, not_dna};
use crate::input::limits::MAX_ITEM_BYTES;
use crate::input::text::{BLANKS, BYTE_ORDER_MARK};
use palintree::program_support::Buffer;

/// A note to the user suggests `--dna` if the file's sequences have at least 20 letters in total, and the first 1,000
/// letters (or all, if there are fewer) are each A, C, G, T, U or N, in either case.
const HINT_SAMPLE: std::ops::RangeInclusive<usize> = 20..=1000;

/// The code that the FASTA and FASTQ readers share. It reads headings (the lines that start a record with `>` or `@`)
/// and lines of sequence, and counts the lines.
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
    /// The offset in the stream up to which `read_plain_lines`, which reads many lines at once, has already tried to
    /// read. That method does not try the same bytes again, so any that it left unread are read one line at a time by
    /// the slower `read_sequence_line`.
    slow_until: u64,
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
            slow_until: 0,
        }
    }

    /// Skips spaces, tabs, line ends and byte order marks. Returns the next few bytes without consuming them, or no
    /// bytes at the end of the text.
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

    /// Reads a line, and returns it without the white space at its ends.
    #[inline]
    fn read_line(&mut self) -> Result<&[u8]> {
        self.scratch.clear();
        self.stream.append_line(&mut self.scratch, MAX_ITEM_BYTES)?;
        if self.scratch.len() > MAX_ITEM_BYTES {
            return Err(Failure::at(self.line, "the heading is past the limit of 64 MiB"));
        }
        self.line += 1;
        Ok(self.scratch.trim_ascii())
    }

    /// Skips a line. Returns its length in bytes, not counting white space at its end.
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

    /// Reads a heading, empties `record`, and names the record by the first word of the heading. The caller must first
    /// check with [`peek`](Self::peek) that the next byte is the heading's `>` or `@`.
    pub fn read_heading(&mut self, record: &mut Record<'_>) -> Result {
        self.stream.restart_byte_count();
        record.restart(self.line);
        let mut words = self.read_line()?[1..].trim_ascii_start();
        // Text copied from web pages and spreadsheets may have no-break spaces in place of spaces.
        while let Some(rest) = words.strip_prefix("\u{a0}".as_bytes()) {
            words = rest.trim_ascii_start();
        }
        record.name.extend_from_slice(&words[..memchr2(b' ', b'\t', words).unwrap_or(words.len())])?;
        self.encoding.make_utf8(&mut record.name, record.line, self.context.status)?;
        if !record.name.is_ascii() {
            record.name.truncate(record.name().find('\u{a0}').unwrap_or(record.name.len()));
        }
        decode::normalise(&mut record.name, record.line, &[])
    }

    /// The fast way to read a FASTA sequence. Appends to `record` all the whole lines that the stream has buffered, up
    /// to the first line that contains `>`. Returns false, and reads nothing, if there is no such whole line, if
    /// `accept_plain` refuses the lines, or if an earlier call has already tried these bytes.
    #[inline]
    pub fn read_plain_lines(&mut self, record: &mut Record<'_>) -> Result<bool> {
        let (offset, start) = (self.stream.offset(), record.bases.len());
        if offset < self.slow_until {
            return Ok(false);
        }
        let buffered = self.stream.look_ahead(1)?;
        let sequence = &buffered[..memchr(b'>', buffered).unwrap_or(buffered.len())];
        self.slow_until = offset + sequence.len() as u64;
        let Some(last_line_end) = memrchr(b'\n', sequence) else { return Ok(false) };
        let line_count = append_lines(&sequence[..=last_line_end], &mut record.bases)?;
        if !self.accept_plain(record, start) {
            record.bases.truncate(start);
            return Ok(false);
        }
        self.stream.consume(last_line_end + 1);
        self.line += line_count;
        self.check_added(record, start).map(|()| true)
    }

    /// Appends one line of sequence to `record`.
    #[inline]
    pub fn read_sequence_line(&mut self, record: &mut Record<'_>) -> Result {
        let (start, limits) = (record.bases.len(), self.context.settings.limits);
        self.stream.append_line(&mut record.bases, limits.edges)?;
        limits.check_letters(record.bases.len())?;
        if !self.accept_plain(record, start) {
            self.clean(record, start)?;
        }
        self.line += 1;
        self.check_added(record, start)
    }

    /// Whether the bytes of `record.bases` from `start` on can be used without going through `clean`. Each must be a
    /// visible ASCII character other than `>`, `;` and `#`, which could start a heading or a comment. Under `--dna` or
    /// `--pairs` the test is [`Record::accept_dna`] instead.
    #[inline]
    fn accept_plain(&self, record: &mut Record<'_>, start: usize) -> bool {
        if self.context.settings.dna {
            return record.accept_dna(start, self.context.settings);
        }
        // This fold has no early exit, so that the compiler can use vector instructions.
        let is_plain = |byte: u8| byte.is_ascii_graphic() & (byte != b'>') & (byte != b';') & (byte != b'#');
        record.bases[start..].iter().fold(true, |all, &byte| all & is_plain(byte))
    }

    /// Finishes the sequence of `record`, and returns the number of its letters.
    #[inline]
    pub fn finish_record(&mut self, record: &mut Record<'_>) -> Result<usize> {
        if !std::mem::take(&mut self.has_wide_letters) {
            return Ok(record.bases.len());
        }
        // Each line has been put into Unicode normal form C, which joins a letter and its accent into one character.
        // Normalise the whole sequence again, because a line may have ended between a letter and its accent.
        decode::normalise(&mut record.bases, record.line, &[])?;
        Ok(str::from_utf8(&record.bases).map_err(Failure::new)?.chars().count())
    }

    /// Decodes a line that `accept_plain` has refused, and drops its spaces and tabs. Fails if the line contains `>`
    /// or, under `--dna` or `--pairs`, a letter that is neither a base nor an ambiguity code. The line has already been
    /// appended to `record`, from `start` on.
    fn clean(&mut self, record: &mut Record<'_>, start: usize) -> Result {
        if !record.bases[start..].is_ascii() {
            self.scratch.clear();
            self.scratch.extend_from_slice(&record.bases[start..])?;
            record.bases.truncate(start);
            self.encoding.make_utf8(&mut self.scratch, self.line, self.context.status)?;
            decode::normalise(&mut self.scratch, self.line, &[])?;
            for part in str::from_utf8(&self.scratch).map_err(Failure::new)?.split(BLANKS) {
                self.has_wide_letters |= !part.is_ascii();
                record.bases.extend_from_slice(part.as_bytes())?;
            }
        }
        // The blanks are dropped in place, because one line may be a whole chromosome, which would take too much memory
        // to copy.
        let mut end = start;
        for index in start..record.bases.len() {
            let byte = record.bases[index];
            record.bases[end] = byte;
            end += usize::from(!matches!(byte, b' ' | b'\t'));
        }
        record.bases.truncate(end);

        let is_dna = self.context.settings.dna;
        let mut letters = str::from_utf8(&record.bases[start..]).map_err(Failure::new)?.chars();
        match letters.find(|&letter| letter == '>' || (is_dna && as_base(letter).is_none())) {
            Some('>') => Err(Failure::at(
                self.line,
                "a sequence contains `>`; if two files were joined here, put a line end before the `>`",
            )),
            Some(letter) => Err(not_dna(letter.encode_utf8(&mut [0; 4]), self.line)),
            None => {
                let is_accepted = !is_dna || record.accept_dna(start, self.context.settings);
                debug_assert!(is_accepted, "each letter has just been checked");
                Ok(())
            }
        }
    }

    /// Fails if the record has become too long. Also checks whether the newly added letters, `record.bases[start..]`,
    /// look like DNA, in order to decide whether to suggest `--dna`.
    #[inline]
    fn check_added(&mut self, record: &Record<'_>, start: usize) -> Result {
        if let Some(seen) = self.bases_seen {
            let letters = &record.bases[start..];
            let is_dna =
                letters.iter().take(HINT_SAMPLE.end() - seen).all(|letter| b"acgtun".contains(&(letter | 0x20)));
            self.bases_seen = is_dna.then_some(seen + letters.len());
            if self.bases_seen >= Some(*HINT_SAMPLE.end()) {
                self.suggest_dna();
            }
        }
        self.context.settings.limits.check_letters(record.bases.len())
    }

    /// Suggests `--dna` if the letters seen so far meet the conditions given at `HINT_SAMPLE`. The FASTA and FASTQ
    /// readers call this at the end of the text.
    pub fn suggest_dna(&mut self) {
        if self.bases_seen.take() >= Some(*HINT_SAMPLE.start()) {
            self.context.status.note("the letters look like DNA; to find reverse-complement palindromes, use --dna");
        }
    }
}

/// Appends the lines of `text` to `letters`, without their line ends. `text` must end in a line feed. Returns the
/// number of lines.
///
/// In a typical FASTA file, nearly every line is as long as the line before. So this function first looks at the byte
/// where a line of that length would end, and if that byte is a line feed, takes it as the line's end without a search.
/// The guess is wrong if that line feed ends a later line, because several short lines together have the expected
/// length. The line feeds between those lines are then appended as letters, so `accept_plain` refuses the result, and
/// the lines are read again by `read_sequence_line`.
#[inline]
fn append_lines(mut text: &[u8], letters: &mut Buffer<'_, u8>) -> Result<u64> {
    let (mut length, mut line_count) = (0, 0);
    while !text.is_empty() {
        if text.get(length) != Some(&b'\n') {
            length = memchr(b'\n', text).unwrap_or(text.len() - 1);
        }
        let line = &text[..length];
        letters.extend_from_slice(line.strip_suffix(b"\r").unwrap_or(line))?;
        (text, line_count) = (&text[length + 1..], line_count + 1);
    }
    Ok(line_count)
}
