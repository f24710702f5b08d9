//! Reads the `json` format, in which an edge of the tree is called a link. The file is either an array of links, or an
//! object that has such an array under the key `links` or `edges`. The object may also have an array of nodes under the
//! key `nodes`. A link is written either as an object whose `source` and `target` name its two nodes, or as an array
//! `[source, target, letter]`.

mod document;
mod filter;
mod scalar;

use std::io;

use self::document::JsonReader;
use self::filter::JsonFilter;
use crate::escape::{self, Escaped};
use crate::failure::{Failure, Result};
use crate::input::bytes::parser_input::{ParserInput, ParserPosition};
use crate::input::bytes::stream::ByteStream;
use crate::input::context::ReadContext;
use crate::input::graph::GraphBuilder;
use crate::input::tree::InputTreeBuilder;

pub fn read<'m>(
    stream: &mut ByteStream<'_>,
    context: ReadContext<'_, 'm>,
    builder: &mut InputTreeBuilder<'m>,
) -> Result {
    let parser_position = ParserPosition::new();
    let mut parser = serde_json::Deserializer::from_reader(JsonFilter::new(ParserInput::new(
        stream,
        &parser_position,
        context.heap(),
    )));
    let mut document = JsonReader::new(GraphBuilder::new(context, builder), &parser_position);
    match document.read(&mut parser).and_then(|()| parser.end()) {
        Ok(()) => document.graph.finish(),
        Err(error) => Err(document.failure.unwrap_or_else(|| malformed(error))),
    }
}

fn malformed(error: serde_json::Error) -> Failure {
    if error.is_io() {
        return io::Error::from(error).downcast().unwrap_or_else(Failure::new);
    }
    let advice = if error.is_eof() { "; the file may be truncated" } else { "" };
    Failure::new(format_args!(
        "cannot read the JSON: {}{advice}",
        Escaped(&error.to_string(), escape::Escaping::Column)
    ))
}
