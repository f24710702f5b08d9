//! Helpers for getting text out of the XML parser, and for rewording its errors.

use std::borrow::Cow;
use std::io;
use std::sync::Arc;

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart};

use crate::escape::{abridged, quoted};
use crate::failure::{Failure, Result};
use crate::input::bytes::decode::NAME_ENCODING;

/// For each name in `names`, the value of the XML attribute of `tag` with that name, or `None` if `tag` has no such
/// attribute.
pub fn values<'t, const N: usize>(
    tag: &'t BytesStart<'_>,
    line: u32,
    names: [&str; N],
) -> Result<[Option<Cow<'t, str>>; N]> {
    let mut values = [const { None }; N];
    // The parser's own check for repeated attributes is off, because it would store the name of every attribute of the
    // tag. This loop checks for repeats only among `names`.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(error.into(), line))?;
        let Some(index) = names.iter().position(|&name| name == attribute.key.into_inner()) else { continue };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(error, line))?;
        if values[index].replace(value).is_some() {
            return Err(Failure::at(line, format_args!("not valid XML: a tag has `{}` twice", names[index])));
        }
    }
    Ok(values)
}

/// The character that `reference` stands for. The reference must be numeric, such as `&#65;`, or one of XML's five
/// predefined entities, such as `&amp;`.
pub fn character_of(reference: &BytesRef<'_>, line: u32) -> Result<char> {
    let numbered = reference.resolve_char_ref().map_err(|error| malformed(error, line))?;
    numbered.or_else(|| resolve_xml_entity(reference)?.chars().next()).ok_or_else(|| {
        Failure::at(line, format_args!("cannot expand the entity {}; replace it by its text", quoted(reference)))
    })
}

/// Converts the text inside an XML element to a value, such as a letter. White space at the ends of the text is
/// normally kept. But if the text starts with a newline and has more after it, a formatter is assumed to have indented
/// the value, and the white space at both ends is removed.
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
        quick_xml::Error::Encoding(_) => format!("the text is not UTF-8; {NAME_ENCODING}"),
        error => abridged(&error.to_string()),
    };
    Failure::at(line, format_args!("not valid XML: {problem}"))
}
