//! Opening a file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use super::stream::ByteStream;
use crate::escape::{self, Escaped};
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::limits::ByteCounter;
use crate::status::Status;

/// An open file, or standard input.
pub struct InputFile<'s> {
    /// The file's name as it appears in messages: its path, or `standard input`.
    pub name: String,
    pub reader: Box<dyn Read + 's>,
    /// The size in bytes, or 0 if it is not known.
    pub size: u64,
}

impl<'s> InputFile<'s> {
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            if path.is_none() && io::stdin().is_terminal() {
                Status::new().note("no file was named, so the input is read from the terminal; end it with Ctrl-D");
            }
            return Ok(Self { name: "standard input".into(), reader: Box::new(io::stdin()), size: 0 });
        };
        let name = Escaped(&path.to_string_lossy(), escape::Escaping::Column).to_string();
        let file = File::open(path).map_err(|error| Failure::new(format_args!("cannot open {name}: {error}")))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map_or(0, |about| about.len());
        Ok(Self { name, reader: Box::new(file), size })
    }

    /// Turns the file into a stream of its bytes as they are stored, before any decompression or decoding. Reading from
    /// the stream advances the progress bar.
    pub fn into_stream(self, context: ReadContext<'s, '_>) -> ByteStream<'s> {
        let reader = ProgressReader { reader: self.reader, done: 0, size: self.size, status: context.status };
        ByteStream::new(self.name, reader, self.size, ByteCounter::new(context.settings.limits))
    }
}

/// A reader that shows on the progress bar how much of the file has been read.
struct ProgressReader<'s> {
    reader: Box<dyn Read + 's>,
    done: u64,
    size: u64,
    status: &'s Status,
}

impl Read for ProgressReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.status.show("reading", self.done, self.size);
        self.reader.read(buffer).inspect(|&count| self.done += count as u64)
    }
}
