//! Decompression of gzip, bzip2, xz and zstd.
//!
//! A compressed file consists of one or more independent parts, which gzip calls members and zstd calls frames. Any NUL
//! bytes that pad the file between or after the parts are skipped.

use std::io::{self, BufRead, ErrorKind, Read};

use bzip2::bufread::BzDecoder;
use flate2::GzHeader;
use flate2::bufread::GzDecoder;
use lzma_rust2::{Action, XzStream};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use super::stream::ByteStream;
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::detect::Codec;
use crate::status::Status;
use palintree::program_support::Buffer;

/// The maximum number of bytes in a decoder's window, which is the recent output that the decoder keeps because later
/// compressed data can refer back to it. Every standard compression level of `xz` and `zstd` needs a smaller window.
const LARGEST_WINDOW: u64 = 256 << 20;
/// The xz decoder reports one size for its window and its tables together, so its limit is 1 MiB above
/// `LARGEST_WINDOW`. The extra MiB cannot admit a window above 256 MiB, because the next size that xz can declare is
/// 384 MiB.
const LARGEST_XZ_DECODER: u64 = LARGEST_WINDOW + (1 << 20);
/// The maximum number of bytes in the header of a zstd frame.
const FRAME_HEADER: usize = 18;

/// The decoder of the current part of the file. It borrows the compressed stream until that part ends.
enum DecoderState<'a, 's> {
    /// No part is being decoded: one has ended, or none has started.
    Between(&'a mut ByteStream<'s>),
    Gzip(Box<GzDecoder<&'a mut ByteStream<'s>>>),
    Bzip2(BzDecoder<&'a mut ByteStream<'s>>),
    Xz(Box<XzStream>, &'a mut ByteStream<'s>),
    Zstd(Box<StreamingDecoder<&'a mut ByteStream<'s>, FrameDecoder>>),
    /// The file has ended, or an error has occurred.
    Closed,
}

/// A reader of the decompressed contents of all the parts of a file.
pub struct Decompressor<'a, 's, 'm> {
    codec: Codec,
    state: DecoderState<'a, 's>,
    /// A buffer that is reserved but never written. The decoders allocate their windows where `--memory-limit` cannot
    /// count them, so this buffer is made as large as the current xz or zstd window, and is counted against the limit
    /// in the window's place.
    window: Buffer<'m, u8>,
    status: &'a Status,
    /// Whether the current part has produced any bytes.
    has_output: bool,
    /// Whether the latest part with a bgzip header decompressed to at least one byte. bgzip, a variant of gzip for
    /// genomes, ends every file with an empty part. So if this field is true at the end of the file, the file may have
    /// been truncated between two parts.
    lacks_bgzip_end: bool,
}

impl<'a, 's, 'm> Decompressor<'a, 's, 'm> {
    pub fn new(codec: Codec, packed: &'a mut ByteStream<'s>, context: ReadContext<'a, 'm>) -> Self {
        let (state, window) = (DecoderState::Between(packed), Buffer::new(context.heap()));
        Self { codec, state, window, status: context.status, has_output: false, lacks_bgzip_end: false }
    }

    /// Starts decoding the next part of the file, if there is one.
    fn open(&mut self, packed: &'a mut ByteStream<'s>) -> io::Result<DecoderState<'a, 's>> {
        while let zeros @ 1.. = packed.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
            packed.consume(zeros);
        }
        if packed.fill_buf()?.is_empty() {
            if self.lacks_bgzip_end {
                self.status.note(format_args!("{} lacks bgzip's end marker, so it may be truncated", packed.name));
            }
            return Ok(DecoderState::Closed);
        }
        self.has_output = false;
        Ok(match self.codec {
            Codec::Gzip => DecoderState::Gzip(Box::new(GzDecoder::new(packed))),
            Codec::Bzip2 => DecoderState::Bzip2(BzDecoder::new(packed)),
            Codec::Xz => DecoderState::Xz(Box::new(XzStream::new_mem_limit(false, 0)), packed),
            Codec::Zstd => return self.open_frame(packed),
        })
    }

    fn open_frame(&mut self, packed: &'a mut ByteStream<'s>) -> io::Result<DecoderState<'a, 's>> {
        // To learn the frame's window size, parse its header with a decoder that allows no window at all. The resulting
        // error states the size needed.
        let mut decoder = FrameDecoder::new();
        decoder.set_max_window_size(0);
        match decoder.init(packed.look_ahead(FRAME_HEADER)?) {
            Err(FrameDecoderError::WindowSizeTooBig { requested, .. }) => {
                reserve_window(&mut self.window, requested, LARGEST_WINDOW)?
            }
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                let length = 8 + u64::from(length);
                let skipped = io::copy(&mut packed.by_ref().take(length), &mut io::sink())?;
                return if skipped == length {
                    Ok(DecoderState::Between(packed))
                } else {
                    Err(ErrorKind::UnexpectedEof.into())
                };
            }
            _ => {}
        }
        let decoder = StreamingDecoder::new_with_max_window_size(packed, LARGEST_WINDOW).map_err(io::Error::other)?;
        Ok(DecoderState::Zstd(Box::new(decoder)))
    }

    /// Reads from the current part. Returns 0 at the end of that part, or if no part is being decoded.
    fn read_part(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match &mut self.state {
            DecoderState::Between(_) | DecoderState::Closed => Ok(0),
            DecoderState::Gzip(decoder) => decoder.read(buffer),
            DecoderState::Bzip2(decoder) => decoder.read(buffer),
            DecoderState::Zstd(decoder) => decoder.read(buffer),
            DecoderState::Xz(decoder, packed) => read_xz(decoder, packed, buffer, &mut self.window),
        }
    }
}

impl Read for Decompressor<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.read_part(buffer).map_err(reword_as_damage)?;
            if count > 0 || buffer.is_empty() {
                self.has_output |= count > 0;
                return Ok(count);
            }
            let packed = match std::mem::replace(&mut self.state, DecoderState::Closed) {
                DecoderState::Closed => return Ok(0),
                DecoderState::Between(packed) | DecoderState::Xz(_, packed) => packed,
                DecoderState::Gzip(decoder) => {
                    if decoder.header().and_then(GzHeader::extra).is_some_and(is_bgzip) {
                        self.lacks_bgzip_end = self.has_output;
                    }
                    decoder.into_inner()
                }
                DecoderState::Bzip2(decoder) => decoder.into_inner(),
                DecoderState::Zstd(decoder) => close_frame(*decoder).map_err(reword_as_damage)?,
            };
            self.state = self.open(packed).map_err(reword_as_damage)?;
        }
    }
}

/// Whether the extra field of a gzip header has the subfield `BC`, in which bgzip stores the size of the part.
fn is_bgzip(mut extra: &[u8]) -> bool {
    while let [first, second, length_low, length_high, rest @ ..] = extra {
        if [*first, *second] == *b"BC" {
            return true;
        }
        extra = rest.get(usize::from(u16::from_le_bytes([*length_low, *length_high]))..).unwrap_or_default();
    }
    false
}

fn read_xz(
    decoder: &mut XzStream,
    packed: &mut ByteStream<'_>,
    buffer: &mut [u8],
    window: &mut Buffer<'_, u8>,
) -> io::Result<usize> {
    loop {
        let input = packed.fill_buf()?;
        let (action, before) =
            (if input.is_empty() { Action::Finish } else { Action::Run }, (decoder.total_in(), decoder.total_out()));
        let result = decoder.process(input, buffer, action);
        // The decoder's own memory limit starts at 0, so that `process` fails whenever it needs a larger window. The
        // window is then counted against `--memory-limit`, and the decoder's limit is raised. A call that fails in this
        // way may still have read and written bytes, and only `total_in` and `total_out` show how many.
        packed.consume((decoder.total_in() - before.0) as usize);
        let produced = (decoder.total_out() - before.1) as usize;
        match (result, decoder.memory_usage()) {
            (Err(_), Some(kibibytes)) if kibibytes > decoder.mem_limit() => {
                reserve_window(window, u64::from(kibibytes) << 10, LARGEST_XZ_DECODER)?;
                decoder.set_mem_limit(kibibytes);
            }
            (Err(error), _) => return Err(error),
            (Ok(step), _) if step.status == lzma_rust2::Status::StreamEnd => return Ok(produced),
            (Ok(_), _) if action == Action::Finish && produced == 0 => return Err(ErrorKind::UnexpectedEof.into()),
            (Ok(_), _) => {}
        }
        if produced > 0 {
            return Ok(produced);
        }
    }
}

/// Verifies the checksum of a zstd frame, which the decoder computes but does not compare with the checksum stored in
/// the frame. Returns the compressed stream.
fn close_frame<R: Read>(decoder: StreamingDecoder<R, FrameDecoder>) -> io::Result<R> {
    let (packed, frame) = decoder.into_parts();
    match frame.get_checksum_from_data() {
        Some(stored) if Some(stored) != frame.get_calculated_checksum() => Err(io::Error::other("wrong checksum")),
        _ => Ok(packed),
    }
}

/// Counts a decoder's window of this many bytes against the memory limit, in place of the previous window. Fails if
/// `bytes` exceeds `max_bytes`.
fn reserve_window(window: &mut Buffer<'_, u8>, bytes: u64, max_bytes: u64) -> Result {
    if bytes > max_bytes {
        return Err(Failure::new(
            "the input's compression window is past the limit of 256 MiB; unpack the input first",
        ));
    }
    *window = Buffer::new(window.heap());
    Ok(window.reserve_exact(bytes as usize)?)
}

/// Rewords a decoder's error for the user. A `Failure` from reading the compressed stream already has a message for the
/// user, and is returned unchanged.
fn reword_as_damage(error: io::Error) -> io::Error {
    match error.downcast::<Failure>() {
        Ok(failure) => failure.into(),
        Err(error) => {
            // Some decoders describe an error over several lines.
            let cause: String = error.to_string().chars().take_while(|character| !character.is_control()).collect();
            io::Error::other(format!("it is truncated or damaged ({cause})"))
        }
    }
}
