//! Streaming UTF-8 out of an encoding that a mark, a flag, a declaration or the first bytes give away.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use quick_xml::events::Event;

use super::decode::{Decoding, malformed};
use super::stream::Stream;
use crate::failure::{Failure, Result};
use crate::input::reading::ReadContext;
use crate::input::settings::Format;
use crate::input::text::LineCounter;

/// Gives `read` the stream without a byte-order mark. It is UTF-8 unless nothing told its encoding.
pub fn transcoded<T>(
    stream: &mut Stream<'_>,
    context: ReadContext<'_, '_>,
    read: impl FnOnce(&mut Stream<'_>, Decoding) -> Result<T>,
) -> Result<T> {
    let opening = stream.opening()?;
    if opening.starts_with(b"\xff\xfe\0\0") || opening.starts_with(b"\0\0\xfe\xff") {
        return Err(Failure::new("the input's encoding is UTF-32; save it as UTF-8 or UTF-16"));
    }
    // A byte-order mark is better evidence than a flag, as in every browser.
    let (marked, mark_length) = Encoding::for_bom(opening).unzip();
    let may_be_xml = matches!(context.settings.format, None | Some(Format::Graphml));
    let named = marked.or(context.settings.encoding).or_else(|| declared_by_xml(opening).filter(|_| may_be_xml));
    let encoding = named.or_else(|| {
        let encoding = unmarked_utf16(opening)?;
        context.status.note(format_args!("read the input as {}; --encoding names another encoding", encoding.name()));
        Some(encoding)
    });
    stream.consume(mark_length.unwrap_or(0));
    match encoding {
        None => read(stream, Decoding::Unknown),
        Some(encoding) if encoding == UTF_8 => read(stream, Decoding::Utf8),
        Some(encoding) => {
            let (name, allowance) = (stream.name.clone(), stream.allowance());
            let decoder = encoding.new_decoder_without_bom_handling();
            let reader = Transcoder {
                encoded: stream,
                decoder,
                lines: LineCounter::new(),
                ready: Vec::new(),
                served: 0,
                has_ended: false,
            };
            read(&mut Stream::new(name, reader, 0, allowance), Decoding::Utf8)
        }
    }
}

fn declared_by_xml(opening: &[u8]) -> Option<&'static Encoding> {
    let end = memchr::memchr(b'>', opening).filter(|_| opening.starts_with(b"<?xml"))?;
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(&opening[..=end]).read_event() else {
        return None;
    };
    // The declaration was legible as ASCII, so one that says UTF-16 is out of date.
    Encoding::for_label_no_replacement(declaration.encoding()?.ok()?.as_bytes()).map(Encoding::output_encoding)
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

struct Transcoder<'a, 's> {
    encoded: &'a mut Stream<'s>,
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
        self.lines.pass(&self.ready);
        match result {
            DecoderResult::Malformed(..) => Err(malformed(self.lines.line(), self.decoder.encoding())),
            DecoderResult::InputEmpty | DecoderResult::OutputFull => Ok(()),
        }
    }
}

impl Read for Transcoder<'_, '_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        while self.served == self.ready.len() && !self.has_ended {
            self.decode_more()?;
        }
        (&self.ready[self.served..]).read(room).inspect(|count| self.served += count)
    }
}
