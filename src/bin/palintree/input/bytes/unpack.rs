//! Removing layers of compression and tar. Each layer is recognised by its first bytes.

use std::io::{self, Read};

use tar::{Archive, Entry, EntryType};

use super::decompress::Decompressor;
use super::stream::ByteStream;
use crate::escape::{abridged, quoted};
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::detect::{self, Packing};

/// The limit on the number of layers. `tree.tar.gz` has two.
const DEEPEST: usize = 4;
/// The most files of an archive that a message names.
const MOST_LISTED: usize = 10;
/// The size of a tar block. An archive ends with at least one block of zeros.
const BLOCK: u64 = 512;

/// Calls `read` with the stream inside all the layers. `read` must consume the whole stream, because truncation and
/// wrong checksums are detected only at its end.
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
    match detect::packing(stream.first_bytes()?) {
        None => read(stream),
        Some(_) if depth == DEEPEST => {
            Err(Failure::new(format_args!("the input is nested past the limit of {DEEPEST} layers of packing")))
        }
        Some(Packing::Compressed(codec)) => {
            let (name, byte_counter) = (format!("{} as {codec}", stream.name), stream.next_layer_counter());
            let decompressor = Decompressor::new(codec, stream, context.heap());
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
    let damaged = |error: io::Error| {
        let cause = |error: io::Error| {
            format!("cannot read {name} as tar: it is truncated or damaged: {}", quoted(&error.to_string()))
        };
        error.downcast().unwrap_or_else(|error| Failure::new(cause(error)))
    };
    let mut archive = Archive::new(&mut *stream);
    // Read on past the end marker, so that concatenated archives are reported as holding several files.
    archive.set_ignore_zeros(true);
    let (mut read, mut outcome, mut files, mut end) = (Some(read), None, Vec::new(), 0);
    // Raw mode leaves extended headers to us. Otherwise the crate would load a long name of any size into memory.
    for entry in archive.entries().map_err(damaged)?.raw(true) {
        let entry = entry.map_err(damaged)?;
        end = entry.raw_file_position().saturating_add(entry.size().div_ceil(BLOCK).saturating_mul(BLOCK));
        let Some(path) = path_of_file(&entry)? else { continue };
        files.push(format!("`{path}`"));
        if files.len() > MOST_LISTED {
            files[MOST_LISTED] = "and more".into();
            break;
        }
        if let Some(read) = read.take() {
            let size = entry.size();
            // An error in this file's contents is reported only after the whole archive is scanned. If the archive
            // holds several files, that is the more useful message.
            outcome = match unpack_layer(
                &mut ByteStream::new(path, entry, size, byte_counter.clone()),
                context,
                depth + 1,
                read,
            ) {
                Err(failure @ Failure::Library(_)) => return Err(failure),
                outcome => Some(outcome),
            };
        }
    }
    if files.len() > 1 {
        let advice = "pipe one in with `tar -xOf ARCHIVE FILE`";
        return Err(Failure::new(format_args!("{name} holds several files: {}; {advice}", files.join(", "))));
    }
    let outcome = outcome.unwrap_or_else(|| Err(Failure::new(format_args!("{name} is a tar archive with no file"))))?;
    if stream.offset() < end.saturating_add(BLOCK) {
        return Err(damaged(io::Error::other("no end marker")));
    }
    Ok(outcome)
}

/// The path of an entry that is a data file. It is `None` for folders, links, extended headers, and the `._` files in
/// which macOS keeps attributes.
fn path_of_file(entry: &Entry<'_, impl Read>) -> Result<Option<String>> {
    let path = abridged(&String::from_utf8_lossy(&entry.path_bytes()));
    let full_path = entry.path_bytes();
    let file_name = full_path.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
    let is_folder = file_name.is_empty() && entry.size() == 0;
    match entry.header().entry_type() {
        EntryType::GNUSparse => {
            Err(Failure::new(format_args!("{path} is a sparse file of a tar archive; unpack it first")))
        }
        EntryType::Regular | EntryType::Continuous if !is_folder && !file_name.starts_with(b"._") => Ok(Some(path)),
        _ => Ok(None),
    }
}
