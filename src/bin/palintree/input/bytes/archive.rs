//! Finds the data files in a tar archive. A data file is any regular file other than the metadata files that macOS and
//! Windows add, such as `.DS_Store`.
//!
//! The `tar` crate decodes each header, but its iterator over entries is not used. An entry may be preceded by an
//! extended header (a pax header or a GNU long name), which can override the entry's path or size. The iterator does
//! not handle extended headers safely. In its default mode it loads one into memory however large it is, and in its raw
//! mode it ignores the size that an extended header gives for the next entry.

use std::io::{self, BufRead, Read};

use tar::{EntryType, Header};

use super::stream::ByteStream;
use crate::escape::abridged;
use crate::failure::{Failure, Result};
use crate::input::detect::{TAR_BLOCK, has_tar_checksum};

/// The maximum number of bytes in a pax header or a GNU long name.
const MAX_EXTENSION_BYTES: u64 = 1 << 20;
/// The names of metadata files that macOS and Windows leave in a folder. They are skipped, and so is any file whose
/// name starts with `._`.
const DESKTOP_FILES: [&[u8]; 5] = [b".DS_Store", b".localized", b"Icon\r", b"Thumbs.db", b"desktop.ini"];

/// A data file in an archive.
pub struct TarFile {
    /// The path, escaped and shortened for messages.
    pub path: String,
    pub size: u64,
}

/// What the extended headers before an entry say about it. Their values override those in the entry's own header.
#[derive(Default)]
struct Overrides {
    path: Option<Vec<u8>>,
    size: Option<u64>,
    is_sparse: bool,
}

/// Moves through a tar archive from one data file to the next.
pub struct TarReader<'a, 's> {
    stream: &'a mut ByteStream<'s>,
    /// The byte offset in the stream at which the current entry ends, including its padding. The next header is
    /// expected there.
    next_header: u64,
}

impl<'a, 's> TarReader<'a, 's> {
    pub fn new(stream: &'a mut ByteStream<'s>) -> Self {
        Self { next_header: stream.offset(), stream }
    }

    /// The archive's stream. After `next_file`, it is positioned at the start of that file's contents.
    pub fn contents(&mut self) -> &mut ByteStream<'s> {
        self.stream
    }

    /// Moves to the next data file, skipping folders, links and the metadata files that macOS and Windows add, such as
    /// `.DS_Store`. Returns `None` at the end of the archive.
    pub fn next_file(&mut self) -> Result<Option<TarFile>> {
        let mut overrides = Overrides::default();
        while let Some(header) = self.next_header()? {
            let kind = header.entry_type();
            let is_extension = matches!(
                kind,
                EntryType::XHeader | EntryType::XGlobalHeader | EntryType::GNULongName | EntryType::GNULongLink
            );
            let size = overrides.size.filter(|_| !is_extension).or(header.entry_size().ok());
            let size = size.ok_or_else(|| self.damaged("a header has no size"))?;
            let padded_size = size.div_ceil(TAR_BLOCK as u64).saturating_mul(TAR_BLOCK as u64);
            self.next_header = self.stream.offset().saturating_add(padded_size);
            if is_extension {
                self.read_extension(kind, size, &mut overrides)?;
                continue;
            }
            let Overrides { path, is_sparse, .. } = std::mem::take(&mut overrides);
            let full_path = path.unwrap_or_else(|| header.path_bytes().into_owned());
            let path = abridged(&String::from_utf8_lossy(&full_path));
            if is_sparse || kind == EntryType::GNUSparse {
                return Err(Failure::new(format_args!("{path} is a sparse file; unpack the tar archive first")));
            }
            let name = full_path.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
            // The oldest tar format marks a folder only by a slash at the end of its path.
            let is_folder = name.is_empty() && size == 0;
            let is_from_desktop = name.starts_with(b"._") || DESKTOP_FILES.contains(&name);
            if matches!(kind, EntryType::Regular | EntryType::Continuous) && !is_folder && !is_from_desktop {
                return Ok(Some(TarFile { path, size }));
            }
        }
        Ok(None)
    }

    /// Skips the rest of the current entry, and reads the next header. Blocks of zeros mark the end of an archive, but
    /// reading continues after them, so that the files of concatenated archives are all seen.
    fn next_header(&mut self) -> Result<Option<Header>> {
        let unread = self.next_header - self.stream.offset();
        io::copy(&mut self.stream.take(unread), &mut io::sink()).map_err(|error| self.stream.explain(error))?;
        let mut has_end_marker = false;
        loop {
            match self.stream.look_ahead(TAR_BLOCK)? {
                [] if has_end_marker => return Ok(None),
                bytes if bytes.len() < TAR_BLOCK => return Err(self.damaged("the end marker is missing")),
                bytes if bytes[..TAR_BLOCK] == [0; TAR_BLOCK] => has_end_marker = true,
                bytes if has_tar_checksum(bytes) => {
                    let header = Header::from_byte_slice(&bytes[..TAR_BLOCK]).clone();
                    self.stream.consume(TAR_BLOCK);
                    return Ok(Some(header));
                }
                _ => return Err(self.damaged("a header has a wrong checksum")),
            }
            self.stream.consume(TAR_BLOCK);
        }
    }

    /// Reads the contents of an extended header into `overrides`, if it is a pax header for the next entry or a GNU
    /// long name. Global pax headers and GNU long link targets are ignored.
    fn read_extension(&mut self, kind: EntryType, size: u64, overrides: &mut Overrides) -> Result {
        if !matches!(kind, EntryType::XHeader | EntryType::GNULongName) {
            return Ok(());
        }
        if size > MAX_EXTENSION_BYTES {
            let problem = "has an extended tar header past the limit of 1 MiB; unpack it first";
            return Err(Failure::new(format_args!("{} {problem}", self.stream.name)));
        }
        let mut bytes = Vec::new();
        self.stream.take(size).read_to_end(&mut bytes).map_err(|error| self.stream.explain(error))?;
        if kind == EntryType::GNULongName {
            overrides.path = bytes.split(|&byte| byte == 0).next().map(<[u8]>::to_vec);
            return Ok(());
        }
        overrides.add_pax(&bytes).ok_or_else(|| self.damaged("a pax header is malformed"))
    }

    fn damaged(&self, cause: &str) -> Failure {
        Failure::new(format_args!("cannot read {} as tar: it is truncated or damaged ({cause})", self.stream.name))
    }
}

impl Overrides {
    /// Applies the lines of a pax header, or returns `None` if one is malformed. A line is `LENGTH KEY=VALUE`, where
    /// `LENGTH` is the number of bytes in the whole line, including its own digits and the final line feed. Only the
    /// length shows where the line ends, because a value may hold line feeds.
    fn add_pax(&mut self, mut bytes: &[u8]) -> Option<()> {
        let number = |digits: &[u8]| str::from_utf8(digits).ok()?.parse::<u64>().ok();
        while bytes.first().is_some_and(|&byte| byte != 0) {
            let space = memchr::memchr(b' ', bytes)?;
            let (line, rest) = bytes.split_at_checked(number(&bytes[..space])?.try_into().ok()?)?;
            let setting = line.get(space + 1..)?.strip_suffix(b"\n")?;
            if let Some(size) = setting.strip_prefix(b"size=") {
                self.size = Some(number(size)?);
            } else if let Some(path) = setting.strip_prefix(b"path=") {
                self.path = Some(path.to_vec());
            }
            self.is_sparse |= setting.starts_with(b"GNU.sparse.");
            bytes = rest;
        }
        Some(())
    }
}
