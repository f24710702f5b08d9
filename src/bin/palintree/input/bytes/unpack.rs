//! Taking off each layer of compression or tar, as its first bytes show it.

use std::io::{self, Read};

use tar::{Archive, Entry, EntryType};

use super::members::Members;
use super::stream::Stream;
use crate::escape::{abridged, quoted};
use crate::failure::{Failure, Result};
use crate::input::detect::{self, Packing};
use crate::input::reading::ReadContext;

/// The most layers. `tree.tar.gz` has two.
const DEEPEST: usize = 4;
/// The most files of an archive that a message names.
const MOST_LISTED: usize = 10;
/// A tar archive is made of blocks, and ends with one or more of zeros.
const BLOCK: u64 = 512;

/// Gives `read` the bytes inside every layer. It must read them to their end, where damage may show.
pub fn unpacked<T>(
    stream: &mut Stream<'_>,
    context: ReadContext<'_, '_>,
    read: impl FnOnce(&mut Stream<'_>) -> Result<T>,
) -> Result<T> {
    peel(stream, context, 0, read)
}

fn peel<T>(
    stream: &mut Stream<'_>,
    context: ReadContext<'_, '_>,
    depth: usize,
    read: impl FnOnce(&mut Stream<'_>) -> Result<T>,
) -> Result<T> {
    match detect::packing(stream.opening()?) {
        None => read(stream),
        Some(_) if depth == DEEPEST => {
            Err(Failure::new(format_args!("the input is nested past the limit of {DEEPEST} layers of packing")))
        }
        Some(Packing::Compressed(codec)) => {
            let (name, allowance) = (format!("{} as {codec}", stream.name), stream.allowance());
            let members = Members::new(codec, stream, context.heap());
            peel(&mut Stream::new(name, members, 0, allowance), context, depth + 1, read)
        }
        Some(Packing::Tar) => peel_tar(stream, context, depth, read),
    }
}

fn peel_tar<T>(
    stream: &mut Stream<'_>,
    context: ReadContext<'_, '_>,
    depth: usize,
    read: impl FnOnce(&mut Stream<'_>) -> Result<T>,
) -> Result<T> {
    let (name, allowance) = (stream.name.clone(), stream.allowance());
    let damaged = |error: io::Error| {
        let cause = |error: io::Error| {
            format!("cannot read {name} as tar: it is truncated or damaged: {}", quoted(&error.to_string()))
        };
        error.downcast().unwrap_or_else(|error| Failure::new(cause(error)))
    };
    let mut archive = Archive::new(&mut *stream);
    // Archives that were joined end to end hold several files too.
    archive.set_ignore_zeros(true);
    let (mut read, mut outcome, mut files, mut end) = (Some(read), None, Vec::new(), 0);
    // Raw, because the crate would otherwise hold a long name of any size in memory.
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
            // A complaint about this file waits, in case the cause is that it is one of several, or cut short.
            outcome = match peel(&mut Stream::new(path, entry, size, allowance.clone()), context, depth + 1, read) {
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

/// `None` for folders, links, extended headers, and the `._` files in which macOS keeps attributes.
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
