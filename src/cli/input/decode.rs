//! From bytes in whatever encoding to UTF-8 in normal form C, with no byte-order mark.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::source::check_size;
use super::text::line_at;
use crate::cli::failure::{Failure, Result};
use crate::cli::status::Status;
use crate::memory::Buffer;

/// The normaliser holds a run of combining marks in memory of its own, outside the limit.
const MOST_MARKS_IN_A_ROW: usize = 10_000;

pub fn to_normal_utf8<'m>(
    mut bytes: Buffer<'m, u8>,
    named: Option<&'static Encoding>,
    status: &Status,
) -> Result<Buffer<'m, u8>> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Failure::new("the input's encoding is UTF-32; save it as UTF-8 or UTF-16"));
    }
    // A byte-order mark is better evidence than a flag, as in every browser.
    let (marked, mark_length) = Encoding::for_bom(&bytes).unzip();
    let body = &bytes[mark_length.unwrap_or(0)..];
    let encoding = match marked.or(named) {
        Some(encoding) => encoding,
        None => guess(body, status)?,
    };
    if encoding != UTF_8 || marked.is_some() {
        bytes = transcode(body, encoding, Buffer::new(bytes.heap()))?;
    }
    if bytes.is_ascii() {
        return Ok(bytes);
    }
    let text = str::from_utf8(&bytes).map_err(|error| malformed(line_at(&bytes, error.valid_up_to()), UTF_8))?;
    if is_nfc_quick(text.chars()) == IsNormalized::Yes {
        return Ok(bytes);
    }
    normalise(text, Buffer::new(bytes.heap()))
}

fn guess(bytes: &[u8], status: &Status) -> Result<&'static Encoding> {
    if let Some(encoding) = unmarked_utf16(bytes) {
        status.note(format_args!("read the input as {}; --encoding names another encoding", encoding.name()));
        return Ok(encoding);
    }
    let valid = Encoding::utf8_valid_up_to(bytes);
    if valid == bytes.len() {
        return Ok(UTF_8);
    }
    let line = line_at(bytes, valid);
    if !could_be_western(bytes) {
        let advice = "name it with --encoding, such as windows-1252, windows-1251, gbk or shift_jis";
        return Err(Failure::at(line, format_args!("not UTF-8, and the encoding is unclear; {advice}")));
    }
    status.note(format_args!("line {line} is not UTF-8, so read the input as windows-1252; --encoding names another"));
    Ok(WINDOWS_1252)
}

/// NUL is a letter like any other, so only several characters and a line end, mostly ASCII, count as UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, odd) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let reads_as = |unit: fn([u8; 2]) -> u16| {
        let units = pairs.iter().map(|&pair| unit(pair));
        let ascii = units.clone().filter(|unit| (1..0x80).contains(unit)).count();
        let has_line_end = units.clone().any(|unit| unit == 0x0A || unit == 0x0D);
        odd.is_empty() && pairs.len() >= 6 && has_line_end && 3 * ascii >= 2 * pairs.len()
    };
    [(UTF_16LE, reads_as(u16::from_le_bytes)), (UTF_16BE, reads_as(u16::from_be_bytes))]
        .into_iter()
        .find_map(|(encoding, fits)| fits.then_some(encoding))
}

/// Windows-1252 leaves five bytes undefined, seldom has many different accented letters in a row, as
/// other scripts do, and seldom forms a character of UTF-8, as a damaged UTF-8 file does.
fn could_be_western(bytes: &[u8]) -> bool {
    let is_western = |run: &[u8]| {
        let different = run.iter().fold(0_u128, |seen, byte| seen | 1 << (byte & 0x7F)).count_ones();
        different < 5 && !run.iter().any(|byte| matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D))
    };
    bytes.split(u8::is_ascii).all(is_western) && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
}

fn transcode<'m>(mut bytes: &[u8], encoding: &'static Encoding, mut text: Buffer<'m, u8>) -> Result<Buffer<'m, u8>> {
    let is_wide = encoding == UTF_16LE || encoding == UTF_16BE;
    text.reserve_exact(if is_wide { bytes.len() / 2 } else { bytes.len() })?;
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut chunk = [0; 1 << 14];
    loop {
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, &mut chunk, true);
        text.extend_from_slice(&chunk[..written])?;
        check_size(text.len() as u64)?;
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => bytes = &bytes[read..],
            DecoderResult::Malformed(..) => return Err(malformed(line_at(&text, text.len()), encoding)),
        }
    }
}

fn normalise<'m>(text: &str, mut normal: Buffer<'m, u8>) -> Result<Buffer<'m, u8>> {
    let mut marks = 0;
    for (offset, character) in text.char_indices() {
        marks = if !character.is_ascii() && is_combining_mark(character) { marks + 1 } else { 0 };
        if marks > MOST_MARKS_IN_A_ROW {
            let problem = format_args!("past the limit of {MOST_MARKS_IN_A_ROW} combining marks in a row");
            return Err(Failure::at(line_at(text.as_bytes(), offset), problem));
        }
    }
    normal.reserve_exact(text.len())?;
    text.nfc().try_for_each(|character| normal.push_char(character))?;
    check_size(normal.len() as u64)?;
    Ok(normal)
}

fn malformed(line: u32, encoding: &'static Encoding) -> Failure {
    Failure::at(line, format_args!("not valid {}; --encoding names another encoding", encoding.name()))
}
