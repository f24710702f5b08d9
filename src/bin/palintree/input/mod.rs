//! Reads a file either as a tree or record by record. A record is a FASTA or FASTQ record, or a line.
//!
//! The module `bytes` decompresses the file and converts it to UTF-8, and the module `detect` finds its format. The
//! reader of that format, in the module `formats`, gives a number to each node name and to each letter, and adds the
//! edges to an `InputTreeBuilder`. Code that several formats share is in the modules `table`, `records` and `graph`.
//! The text of the file is freed before the tree is built, and only a `SourceMap` is kept, to turn the numbers back
//! into names and letters.

mod bytes;
pub mod column;
mod context;
pub mod delimiter;
mod detect;
mod edge;
mod formats;
mod graph;
mod interner;
mod letters;
pub mod limits;
mod names;
mod records;
mod repeats;
mod settings;
mod source_map;
mod spellings;
mod table;
mod text;
mod tree;

pub use bytes::file::InputFile;
pub use context::ReadContext;
pub use edge::InputEdge;
pub use formats::for_each_test;
pub use names::Name;
pub use records::{Record, RecordTreeBuilder};
pub use settings::{Format, Settings};
pub use source_map::SourceMap;
pub use tree::{InputTree, Purpose};

use self::bytes::decode::TextEncoding;
use self::bytes::stream::ByteStream;
use self::bytes::{transcode, unpack};
use crate::failure::Result;

/// Reads an input of any format as one tree. If the input consists of records, that tree is a forest in which each
/// record is a separate path.
pub fn read<'m>(file: InputFile<'_>, purpose: Purpose, context: ReadContext<'_, 'm>) -> Result<InputTree<'m>> {
    let mut builder = RecordTreeBuilder::new(context);
    match scan(file, purpose, context, &mut |record| builder.add_whole(record))? {
        Some(input) => Ok(input),
        None => builder.into_tree(purpose),
    }
}

/// Reads an input. If it consists of records, passes each one to `on_record` and returns `None`. Otherwise returns its
/// tree.
pub fn scan<'m>(
    file: InputFile<'_>,
    purpose: Purpose,
    context: ReadContext<'_, 'm>,
    on_record: &mut dyn FnMut(&mut Record<'_>) -> Result,
) -> Result<Option<InputTree<'m>>> {
    let builder = with_text(file, context, |stream, encoding, format| {
        formats::read(stream, encoding, format, purpose, context, on_record)
    })?;
    builder.map(|builder| builder.finish(context)).transpose()
}

/// Decompresses `file` if necessary, and converts it to UTF-8 if its encoding is known in advance. Then calls `read`
/// with the text, its encoding (`Utf8` or `Unknown`) and its format. The format is `None` if all that is known so far
/// is that the text is a table. Such a table may turn out to be `Format::Edges`, `Format::Parents` or
/// `Format::Contest`.
fn with_text<T>(
    file: InputFile<'_>,
    context: ReadContext<'_, '_>,
    read: impl FnOnce(&mut ByteStream<'_>, TextEncoding, Option<Format>) -> Result<T>,
) -> Result<T> {
    context.settings.format.map_or(Ok(()), |format| context.settings.check(format))?;
    unpack::with_unpacked(&mut file.into_stream(context), context, |stream| {
        let name = stream.name.clone();
        detect::check_binary(&name, stream.next_bytes()?)?;
        transcode::with_transcoded(stream, context, |stream, encoding| {
            let format = detect::format(&name, stream.next_bytes()?, context.settings)?;
            context.settings.check(format.unwrap_or(Format::Edges))?;
            read(stream, encoding, format)
        })
    })
}
