//! Removes the *layers* of packing around the input. A layer is either a compression format, such as gzip, or a tar
//! archive, which must hold exactly one data file. Layers may be nested, and each is recognised by its first bytes.

use std::io::Read;

use super::archive::TarReader;
use super::decompress::Decompressor;
use super::stream::ByteStream;
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::detect::{self, Packing};

/// The limit on the number of layers. `tree.tar.gz` has two.
const MAX_DEPTH: usize = 4;
/// The maximum number of an archive's files that an error message lists.
const MAX_LISTED: usize = 10;

/// Calls `read` with the stream that remains when all the layers are removed. `read` must consume the whole stream,
/// because truncation and wrong checksums are detected only at its end.
pub fn with_unpacked<T>(
    stream: &mut ByteStream<'_>,
    context: ReadContext<'_, '_>,
    read: impl FnOnce(&mut ByteStream<'_>) -> Result<T>,
) -> Result<T> {
    unpack_layer(stream, context, 0, read)
}

fn unpack_layer<T>(
    stream: &mut ByteStream<'_>,
    context: ReadContext<'_, '_>,
    depth: usize,
    read: impl FnOnce(&mut ByteStream<'_>) -> Result<T>,
) -> Result<T> {
    match detect::packing(stream.next_bytes()?) {
        None => read(stream),
        Some(_) if depth == MAX_DEPTH => {
            Err(Failure::new(format_args!("the input is past the limit of {MAX_DEPTH} layers of compression and tar")))
        }
        Some(Packing::Compressed(codec)) => {
            let (name, byte_counter) = (format!("{} as {codec}", stream.name), stream.next_layer_counter());
            let decompressor = Decompressor::new(codec, stream, context);
            unpack_layer(&mut ByteStream::new(name, decompressor, 0, byte_counter), context, depth + 1, read)
        }
        Some(Packing::Tar) => unpack_tar(stream, context, depth, read),
    }
}

fn unpack_tar<T>(
    stream: &mut ByteStream<'_>,
    context: ReadContext<'_, '_>,
    depth: usize,
    read: impl FnOnce(&mut ByteStream<'_>) -> Result<T>,
) -> Result<T> {
    let (name, byte_counter) = (stream.name.clone(), stream.next_layer_counter());
    let mut archive = TarReader::new(stream);
    let Some(file) = archive.next_file()? else {
        return Err(Failure::new(format_args!("{name} is a tar archive with no file in it")));
    };
    let mut paths = vec![format!("`{}`", file.path)];
    let contents = archive.contents().take(file.size);
    let outcome =
        unpack_layer(&mut ByteStream::new(file.path, contents, file.size, byte_counter), context, depth + 1, read);
    // A `Failure::Message` about the file's contents is held back while the rest of the archive is scanned. If the
    // archive turns out to be truncated or to hold several files, that more useful error is returned instead.
    if !matches!(outcome, Ok(_) | Err(Failure::Message(_))) {
        return outcome;
    }
    while paths.len() <= MAX_LISTED
        && let Some(file) = archive.next_file()?
    {
        paths.push(if paths.len() < MAX_LISTED { format!("`{}`", file.path) } else { "and more".into() });
    }
    if paths.len() > 1 {
        let advice = "pipe one of them in with `tar -xOf ARCHIVE 'FILE'`";
        return Err(Failure::new(format_args!("{name} holds several files: {}; {advice}", paths.join(", "))));
    }
    outcome
}
