//! Loading the bytes of a file or of standard input, through gzip if need be.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use memchr::{memchr2, memrchr2};

use super::{Format, text};
use crate::cli::escape::{Context, Escaped};
use crate::cli::failure::{Failure, Result};
use crate::cli::status::Status;
use crate::memory::{Buffer, Heap};

/// The most bytes of text, so that offsets and line numbers fit 32 bits.
const LONGEST_TEXT: u64 = 4_000_000_000;
/// The most bytes in a line of a table. A sequence on one line is bound only by the limit on edges.
const LONGEST_ROW: usize = 64 << 20;
/// Small enough to stay in the cache between being zeroed and being filled.
const CHUNK: usize = 256 << 10;

const GZIP: &[u8] = b"\x1f\x8b";
const UNREADABLE: [(&[u8], &str); 4] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it or save it as CSV"),
    (b"\xfd7zXZ\0", "compressed with xz; pipe it through `xz -dc`"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; pipe it through `zstd -dc`"),
    (b"BZh91AY&SY", "compressed with bzip2; pipe it through `bzip2 -dc`"),
];

pub struct Source<'s> {
    pub name: String,
    pub reader: Box<dyn Read + 's>,
    /// 0 if it is not known.
    pub size: u64,
}

impl Source<'_> {
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            if path.is_none() && io::stdin().is_terminal() {
                Status::new().note("reading the tree from the terminal; end it with Ctrl-D");
            }
            return Ok(Self { name: "standard input".into(), reader: Box::new(io::stdin()), size: 0 });
        };
        let name = Escaped(&path.to_string_lossy(), Context::Column).to_string();
        let file = File::open(path).map_err(|error| Failure::new(format_args!("cannot open {name}: {error}")))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map_or(0, |about| about.len());
        Ok(Self { name, reader: Box::new(file), size })
    }

    pub(super) fn load<'m>(self, format: Option<Format>, heap: Heap<'m>, status: &Status) -> Result<Buffer<'m, u8>> {
        let Self { mut name, mut reader, mut size } = self;
        let mut opening = Vec::new();
        let opened = reader.by_ref().take(16).read_to_end(&mut opening).map_err(|error| unreadable(&name, &error))?;
        if let Some((_, kind)) = UNREADABLE.iter().find(|(magic, _)| opening.starts_with(magic)) {
            return Err(Failure::new(format_args!("{name} is {kind}")));
        }
        // A terminal would wait for a second end of input.
        let rest = reader.take(if opened < 16 { 0 } else { u64::MAX });
        let mut reader: Box<dyn Read> = Box::new(opening.as_slice().chain(rest));
        if opening.starts_with(GZIP) {
            (reader, size) = (Box::new(MultiGzDecoder::new(reader)), 0);
            name += " as gzip";
        }
        check_size(size)?;

        let mut bytes = Buffer::new(heap);
        // One more byte leaves room for the read that finds the end.
        bytes.reserve_exact(size as usize + 1)?;
        let mut line_length = 0;
        loop {
            let start = bytes.len();
            let wanted = if bytes.room() > 0 { bytes.room() } else { start.max(256) };
            bytes.pad_to(start + wanted.min(CHUNK), 0)?;
            let (count, is_last) = fill(&mut reader, &mut bytes[start..]).map_err(|error| unreadable(&name, &error))?;
            bytes.truncate(start + count);
            check_size(bytes.len() as u64)?;

            let chunk = &bytes[start..];
            let is_long = line_length + memchr2(b'\n', b'\r', chunk).unwrap_or(count) > LONGEST_ROW;
            if is_long && !format.map_or_else(|| may_be_fasta(&bytes), Format::is_sequence) {
                let problem = "longer than 64 MiB, the limit for a row; for a sequence, use --format lines";
                return Err(Failure::at(text::line_at(&bytes, start), problem));
            }
            line_length = memrchr2(b'\n', b'\r', chunk).map_or(line_length + count, |last| count - last - 1);
            if is_last {
                return Ok(bytes);
            }
            status.show("reading", bytes.len() as u64, size);
        }
    }
}

pub fn check_size(bytes: u64) -> Result {
    if bytes > LONGEST_TEXT {
        return Err(Failure::new(format_args!("the input is past the limit of {LONGEST_TEXT} bytes of text")));
    }
    Ok(())
}

/// Returns how many bytes it read, and whether they were the last.
fn fill(reader: &mut dyn Read, chunk: &mut [u8]) -> io::Result<(usize, bool)> {
    let mut filled = 0;
    while filled < chunk.len() {
        match reader.read(&mut chunk[filled..]) {
            Ok(0) => return Ok((filled, true)),
            Ok(count) => filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok((filled, false))
}

/// Judges bytes that are not decoded yet, so it looks past byte-order marks and the zeros of UTF-16.
fn may_be_fasta(bytes: &[u8]) -> bool {
    matches!(bytes.iter().take(4096).find(|byte| byte.is_ascii_graphic()), Some(b'>' | b';'))
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::new(format_args!("cannot read {name}: {error}"))
}
