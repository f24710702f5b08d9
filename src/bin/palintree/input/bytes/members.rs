//! Decompression. A compressed file is one or more members end to end, perhaps with zeros between or after them.

use std::io::{self, BufRead, ErrorKind, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::{Action, Status, XzStream};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use super::stream::Stream;
use crate::failure::{Failure, Result};
use crate::input::detect::Codec;
use palintree::program_support::{Buffer, Heap};

/// The most that a decoder may hold of earlier text. It is above every preset of `xz` and `zstd`.
const LARGEST_WINDOW: u64 = 256 << 20;
/// The most bytes in the header of a zstd frame.
const FRAME_HEADER: usize = 18;

enum State<'a, 's> {
    Between(&'a mut Stream<'s>),
    Gzip(Box<GzDecoder<&'a mut Stream<'s>>>),
    Bzip2(BzDecoder<&'a mut Stream<'s>>),
    Xz(Box<XzStream>, &'a mut Stream<'s>),
    Zstd(Box<StreamingDecoder<&'a mut Stream<'s>, FrameDecoder>>),
    /// At the end, or after an error.
    Closed,
}

pub struct Members<'a, 's, 'm> {
    codec: Codec,
    state: State<'a, 's>,
    /// Never written. Decoders allocate for themselves, so this stands for their window under the memory limit.
    window: Buffer<'m, u8>,
}

impl<'a, 's, 'm> Members<'a, 's, 'm> {
    pub fn new(codec: Codec, packed: &'a mut Stream<'s>, heap: Heap<'m>) -> Self {
        Self { codec, state: State::Between(packed), window: Buffer::new(heap) }
    }

    fn open(&mut self, packed: &'a mut Stream<'s>) -> io::Result<State<'a, 's>> {
        while let zeros @ 1.. = packed.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
            packed.consume(zeros);
        }
        if packed.fill_buf()?.is_empty() {
            return Ok(State::Closed);
        }
        Ok(match self.codec {
            Codec::Gzip => State::Gzip(Box::new(GzDecoder::new(packed))),
            Codec::Bzip2 => State::Bzip2(BzDecoder::new(packed)),
            Codec::Xz => State::Xz(Box::new(XzStream::new_mem_limit(false, 0)), packed),
            Codec::Zstd => return self.open_frame(packed),
        })
    }

    fn open_frame(&mut self, packed: &'a mut Stream<'s>) -> io::Result<State<'a, 's>> {
        // A decoder that may hold nothing tells how much the frame needs.
        let mut decoder = FrameDecoder::new();
        decoder.set_max_window_size(0);
        match decoder.init(packed.look_ahead(FRAME_HEADER)?) {
            Err(FrameDecoderError::WindowSizeTooBig { requested, .. }) => charge(&mut self.window, requested)?,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                let length = 8 + u64::from(length);
                let skipped = io::copy(&mut packed.by_ref().take(length), &mut io::sink())?;
                return if skipped == length {
                    Ok(State::Between(packed))
                } else {
                    Err(ErrorKind::UnexpectedEof.into())
                };
            }
            _ => {}
        }
        let decoder = StreamingDecoder::new_with_max_window_size(packed, LARGEST_WINDOW).map_err(io::Error::other)?;
        Ok(State::Zstd(Box::new(decoder)))
    }

    /// Reads from the open member, if there is one. It gives 0 at the member's end.
    fn read_member(&mut self, room: &mut [u8]) -> io::Result<usize> {
        match &mut self.state {
            State::Between(_) | State::Closed => Ok(0),
            State::Gzip(decoder) => decoder.read(room),
            State::Bzip2(decoder) => decoder.read(room),
            State::Zstd(decoder) => decoder.read(room),
            State::Xz(decoder, packed) => read_xz(decoder, packed, room, &mut self.window),
        }
    }
}

impl Read for Members<'_, '_, '_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.read_member(room).map_err(as_damage)?;
            if count > 0 || room.is_empty() {
                return Ok(count);
            }
            let packed = match std::mem::replace(&mut self.state, State::Closed) {
                State::Closed => return Ok(0),
                State::Between(packed) | State::Xz(_, packed) => packed,
                State::Gzip(decoder) => decoder.into_inner(),
                State::Bzip2(decoder) => decoder.into_inner(),
                State::Zstd(decoder) => close_frame(*decoder).map_err(as_damage)?,
            };
            self.state = self.open(packed).map_err(as_damage)?;
        }
    }
}

fn read_xz(
    decoder: &mut XzStream,
    packed: &mut Stream<'_>,
    room: &mut [u8],
    window: &mut Buffer<'_, u8>,
) -> io::Result<usize> {
    loop {
        let input = packed.fill_buf()?;
        let (action, before) =
            (if input.is_empty() { Action::Finish } else { Action::Run }, (decoder.total_in(), decoder.total_out()));
        let result = decoder.process(input, room, action);
        // The totals also count what a call did before it stopped to ask for memory.
        packed.consume((decoder.total_in() - before.0) as usize);
        let produced = (decoder.total_out() - before.1) as usize;
        match (result, decoder.memory_usage()) {
            (Err(_), Some(kibibytes)) if kibibytes > decoder.mem_limit() => {
                charge(window, u64::from(kibibytes) << 10)?;
                decoder.set_mem_limit(kibibytes);
            }
            (Err(error), _) => return Err(error),
            (Ok(step), _) if step.status == Status::StreamEnd => return Ok(produced),
            (Ok(_), _) if action == Action::Finish && produced == 0 => return Err(ErrorKind::UnexpectedEof.into()),
            (Ok(_), _) => {}
        }
        if produced > 0 {
            return Ok(produced);
        }
    }
}

/// The decoder works out the checksum, but leaves comparing it to its caller.
fn close_frame<R: Read>(decoder: StreamingDecoder<R, FrameDecoder>) -> io::Result<R> {
    let (packed, frame) = decoder.into_parts();
    match frame.get_checksum_from_data() {
        Some(stored) if Some(stored) != frame.get_calculated_checksum() => Err(io::Error::other("wrong checksum")),
        _ => Ok(packed),
    }
}

fn charge(window: &mut Buffer<'_, u8>, bytes: u64) -> Result {
    if bytes > LARGEST_WINDOW {
        return Err(Failure::new("unpacking the input needs a window past the limit of 256 MiB; unpack it first"));
    }
    *window = Buffer::new(window.heap());
    Ok(window.reserve_exact(bytes as usize)?)
}

fn as_damage(error: io::Error) -> io::Error {
    match error.downcast::<Failure>() {
        Ok(failure) => failure.into(),
        Err(error) => {
            // Some decoders describe an error over several lines.
            let cause: String = error.to_string().chars().take_while(|character| !character.is_control()).collect();
            io::Error::other(format!("it is truncated or damaged ({cause})"))
        }
    }
}
