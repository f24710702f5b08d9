//! From a file to a tree, or to one record after another.
//!
//! `bytes` unpacks and decodes the file, and `detect` tells its format. That format's reader, one of `formats`,
//! puts edges into a `Draft`, numbering names and letters as it goes. It builds on `table`, `records` or `graph`.
//! Any text is freed before the tree is built, and only a `Legend` is kept to turn the numbers back.

mod bytes;
pub mod column;
pub mod delimiter;
mod detect;
mod draft;
mod edge;
mod formats;
mod graph;
mod letters;
pub mod limits;
mod names;
mod reading;
mod records;
mod settings;
mod source_map;
mod spellings;
mod strings;
mod table;
mod text;

pub use bytes::source::InputFile;
pub use draft::{InputTree, Purpose};
pub use edge::InputEdge;
pub use formats::for_each_test;
pub use names::Name;
pub use reading::ReadContext;
pub use records::{Record, RecordTreeBuilder};
pub use settings::{Format, Settings};
pub use source_map::SourceMap;

use self::bytes::decode::Decoding;
use self::bytes::stream::Stream;
use self::bytes::{transcode, unpack};
use crate::failure::Result;

/// Reads any input as one tree.
pub fn read<'m>(source: InputFile<'_>, purpose: Purpose, context: ReadContext<'_, 'm>) -> Result<InputTree<'m>> {
    let mut held = RecordTreeBuilder::new(context);
    match scan(source, purpose, context, &mut |record| held.add_whole(record))? {
        Some(input) => Ok(input),
        None => held.into_tree(purpose),
    }
}

/// Returns the tree, or else gives `take` the input's records one at a time.
pub fn scan<'m>(
    source: InputFile<'_>,
    purpose: Purpose,
    context: ReadContext<'_, 'm>,
    take: &mut dyn FnMut(&Record<'_>) -> Result,
) -> Result<Option<InputTree<'m>>> {
    let draft = with_text(source, context, |stream, decoding, format| {
        formats::read(stream, decoding, format, purpose, context, take)
    })?;
    draft.map(|draft| draft.finish(context)).transpose()
}

/// Gives `read` the unpacked text and its format, which is `None` for a table of some layout.
fn with_text<T>(
    source: InputFile<'_>,
    context: ReadContext<'_, '_>,
    read: impl FnOnce(&mut Stream<'_>, Decoding, Option<Format>) -> Result<T>,
) -> Result<T> {
    context.settings.format.map_or(Ok(()), |format| context.settings.check(format))?;
    unpack::unpacked(&mut source.into_stream(context), context, |stream| {
        let name = stream.name.clone();
        detect::check_binary(&name, stream.opening()?)?;
        transcode::transcoded(stream, context, |stream, decoding| {
            let format = detect::format(&name, stream.opening()?, context.settings)?;
            context.settings.check(format.unwrap_or(Format::Edges))?;
            read(stream, decoding, format)
        })
    })
}
