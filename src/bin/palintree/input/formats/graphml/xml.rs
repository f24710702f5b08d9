//! Helpers for getting text out of the XML parser, and for rewording its errors.

use std::borrow::Cow;
use std::io;
use std::sync::Arc;

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart};

use crate::escape::{abridged, quoted};
use crate::failure::{Failure, Result};

/// The values of the XML attributes of `tag` that have these names, in the order of `names`.
pub fn values<'t, const N: usize>(
    tag: &'t BytesStart<'_>,
    line: u32,
    names: [&str; N],
) -> Result<[Option<Cow<'t, str>>; N]> {
    let mut values = [const { None }; N];
    // The parser's own check for repeated attributes is off, because it would store every name.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(error.into(), line))?;
        let Some(index) = names.iter().position(|&name| name == attribute.key.into_inner()) else { continue };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(error, line))?;
        if values[index].replace(value).is_some() {
            return Err(Failure::at(line, format_args!("not valid XML: `{}` is given twice", names[index])));
        }
    }
    Ok(values)
}

/// The character that a numeric reference, or one of XML's five predefined entities, stands for.
pub fn character_of(reference: &BytesRef<'_>, line: u32) -> Result<char> {
    let numbered = reference.resolve_char_ref().map_err(|error| malformed(error, line))?;
    numbered.or_else(|| resolve_xml_entity(reference)?.chars().next()).ok_or_else(|| {
        Failure::at(line, format_args!("the entity {} is not expanded; write out its text", quoted(reference)))
    })
}

/// The value that an element's text stands for. Spaces and tabs around the text are part of the value, unless the text
/// starts with a line end, which shows that a formatter has indented the value. The text is then trimmed.
pub fn value_of(text: &[u8]) -> &str {
    let is_indented = text.starts_with(b"\n") && text.len() > 1;
    str::from_utf8(if is_indented { text.trim_ascii() } else { text }).unwrap_or_default()
}

pub fn malformed(error: quick_xml::Error, line: u32) -> Failure {
    let problem = match error {
        quick_xml::Error::Io(error) => match Arc::into_inner(error).map(io::Error::downcast) {
            Some(Ok(failure)) => return failure,
            _ => "it cannot be read".into(),
        },
        quick_xml::Error::Encoding(_) => "not UTF-8; --encoding names another encoding".into(),
        error => abridged(&error.to_string()),
    };
    Failure::at(line, format_args!("not valid XML: {problem}"))
}
