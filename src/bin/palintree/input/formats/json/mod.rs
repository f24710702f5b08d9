//! The `json` format: an object with `nodes` and `links` or `edges`, or just an array of links.
//! A link is an object with a `source` and a `target`, or `[u, v, letter]`.

mod document;
mod python;
mod scalar;

use std::io;

use self::document::Document;
use self::python::Standardised;
use crate::escape::{self, Escaped};
use crate::failure::{Failure, Result};
use crate::input::bytes::items::{Items, Place};
use crate::input::bytes::stream::Stream;
use crate::input::draft::Draft;
use crate::input::graph::Graph;
use crate::input::reading::ReadContext;

pub fn read<'m>(stream: &mut Stream<'_>, context: ReadContext<'_, 'm>, draft: &mut Draft<'m>) -> Result {
    let place = Place::new();
    let mut parser =
        serde_json::Deserializer::from_reader(Standardised::new(Items::new(stream, &place, context.heap())));
    let mut document = Document::new(Graph::new(context, draft), &place);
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
    Failure::new(format_args!("cannot read the JSON: {}{advice}", Escaped(&error.to_string(), escape::Context::Column)))
}
