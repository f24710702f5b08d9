//! Converts a stream to UTF-8 while the stream is read. This is done only if the encoding is known in advance, from a
//! byte-order mark, `--encoding`, an XML declaration, or first bytes that look like UTF-16.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use quick_xml::events::Event;

use super::decode::{NAME_ENCODING, TextEncoding, malformed};
use super::stream::ByteStream;
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::settings::Format;
use crate::input::text::LineCounter;

/// Calls `read` with the stream converted to UTF-8 and without its byte-order mark. If the encoding is not known, the
/// bytes are passed on unchanged, with `TextEncoding::Unknown`.
pub fn with_transcoded<T>(
    stream: &mut ByteStream<'_>,
    context: ReadContext<'_, '_>,
    read: impl FnOnce(&mut ByteStream<'_>, TextEncoding) -> Result<T>,
) -> Result<T> {
    let head = stream.next_bytes()?;
    if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
        return Err(Failure::new("the input's encoding is UTF-32; save it as UTF-8 or UTF-16"));
    }
    // A byte-order mark overrides `--encoding`, just as web browsers let a byte-order mark override the encoding that a
    // page declares.
    let (marked, mark_length) = Encoding::for_bom(head).unzip();
    let may_be_xml = matches!(context.settings.format, None | Some(Format::Graphml));
    let named = marked.or(context.settings.encoding).or_else(|| declared_by_xml(head).filter(|_| may_be_xml));
    let encoding = named.or_else(|| {
        let encoding = unmarked_utf16(head)?;
        let name = encoding.name();
        context.status.note(format_args!("the input was read as {name}; if that is wrong, {NAME_ENCODING}"));
        Some(encoding)
    });
    stream.consume(mark_length.unwrap_or(0));
    match encoding {
        None => read(stream, TextEncoding::Unknown),
        Some(encoding) if encoding == UTF_8 => read(stream, TextEncoding::Utf8),
        Some(encoding) => {
            let (name, byte_counter) = (stream.name.clone(), stream.next_layer_counter());
            let decoder = encoding.new_decoder_without_bom_handling();
            let reader = Transcoder {
                encoded: stream,
                decoder,
                lines: LineCounter::new(),
                ready: Vec::new(),
                served: 0,
                has_ended: false,
            };
            read(&mut ByteStream::new(name, reader, 0, byte_counter), TextEncoding::Utf8)
        }
    }
}

/// The encoding that an XML declaration at the start of `head` names, if there is such a declaration.
fn declared_by_xml(head: &[u8]) -> Option<&'static Encoding> {
    let end = memchr::memchr(b'>', head).filter(|_| head.starts_with(b"<?xml"))?;
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(&head[..=end]).read_event() else {
        return None;
    };
    // The declaration has just been parsed as ASCII, so the file is not UTF-16 even if the declaration names UTF-16. In
    // that case `output_encoding` gives UTF-8 instead.
    Encoding::for_label_no_replacement(declaration.encoding()?.ok()?.as_bytes()).map(Encoding::output_encoding)
}

/// Detects UTF-16 that has no byte-order mark. UTF-16 has many zero bytes, but a UTF-8 input may use NUL as a letter,
/// so zero bytes alone prove nothing. This examines the first 4,096 bytes, or all if there are fewer. Their number must
/// be even and at least 12. When they are read as 16-bit units, at least two thirds of the units must be ASCII
/// characters other than NUL, and at least one unit must be CR or LF.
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

/// A reader that takes a stream in an encoding other than UTF-8, and gives the same text in UTF-8.
struct Transcoder<'a, 's> {
    encoded: &'a mut ByteStream<'s>,
    decoder: Decoder,
    lines: LineCounter,
    /// Decoded text, of which the first `served` bytes have been read.
    ready: Vec<u8>,
    served: usize,
    has_ended: bool,
}

impl Transcoder<'_, '_> {
    fn decode_more(&mut self) -> Result {
        self.ready.resize(1 << 14, 0);
        let bytes = self.encoded.look_ahead(1)?;
        self.has_ended = bytes.is_empty();
        let (result, read, written) =
            self.decoder.decode_to_utf8_without_replacement(bytes, &mut self.ready, self.has_ended);
        self.encoded.consume(read);
        self.ready.truncate(written);
        self.served = 0;
        self.lines.advance(&self.ready);
        match result {
            DecoderResult::Malformed(..) => Err(malformed(self.lines.line(), self.decoder.encoding())),
            DecoderResult::InputEmpty | DecoderResult::OutputFull => Ok(()),
        }
    }
}

impl Read for Transcoder<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.served == self.ready.len() && !self.has_ended {
            self.decode_more()?;
        }
        (&self.ready[self.served..]).read(buffer).inspect(|count| self.served += count)
    }
}
