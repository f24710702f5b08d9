//! Loads a whole input file into memory, for the formats whose parsers go over the text more than once.

use std::io::BufRead;

use memchr::{memchr2, memrchr2};

use super::decode::{self, LIKE_DELIMITERS, TextEncoding};
use super::stream::ByteStream;
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::limits::MAX_ITEM_BYTES;
use crate::input::text::line_at;
use palintree::program_support::Buffer;

/// Reads the rest of the stream, and returns its text converted to UTF-8 and to Unicode normal form C (NFC). `is_table`
/// says that the text consists of rows of fields, as an edge list does. In that case a line longer than
/// `MAX_ITEM_BYTES` is an error, and the characters in `LIKE_DELIMITERS` are left as they are, because NFC would turn
/// them into characters that could be taken for delimiters.
pub fn load<'m>(
    stream: &mut ByteStream<'_>,
    mut encoding: TextEncoding,
    is_table: bool,
    context: ReadContext<'_, 'm>,
) -> Result<Buffer<'m, u8>> {
    let mut bytes = Buffer::with_capacity(context.heap(), stream.size as usize)?;
    let mut line_length = 0;
    while let chunk @ [_, ..] = stream.look_ahead(1)? {
        let count = chunk.len();
        if is_table && line_length + memchr2(b'\n', b'\r', chunk).unwrap_or(count) > MAX_ITEM_BYTES {
            let problem = "the row's length is past the limit of 64 MiB; if it is a sequence, use --format lines";
            return Err(Failure::at(line_at(&bytes, bytes.len()), problem));
        }
        line_length = memrchr2(b'\n', b'\r', chunk).map_or(line_length + count, |last| count - last - 1);
        bytes.extend_from_slice(chunk)?;
        stream.consume(count);
    }
    if !bytes.is_ascii() {
        encoding.make_utf8(&mut bytes, 1, context.status)?;
        decode::normalise(&mut bytes, 1, if is_table { &LIKE_DELIMITERS } else { &[] })?;
        context.settings.limits.check_bytes(bytes.len() as u64)?;
    }
    Ok(bytes)
}
