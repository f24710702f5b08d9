//! Converting a JSON value to text, for use as the name of a node or as a letter, and skipping JSON values that are not
//! needed.

use std::fmt::{self, Write};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use crate::input::bytes::parser_input::ParserPosition;

/// From this magnitude on, two different whole numbers may be parsed as the same float.
const INEXACT_FROM: f64 = (1_u64 << 53) as f64;

/// A serde visitor that appends the text of a JSON value to a string. `null` gives no text. An array gives its items in
/// brackets, separated by a comma and a space, as in `[0, 1]`. An object gives the text of its `id` field. Objects are
/// accepted because the JavaScript library d3 replaces the node names in an edge's `source` and `target` by whole node
/// objects.
pub struct ScalarText<'t> {
    text: &'t mut String,
    parser_position: &'t ParserPosition,
}

impl<'t> ScalarText<'t> {
    /// Clears `text`, and returns a visitor that appends to it.
    pub fn replacing(text: &'t mut String, parser_position: &'t ParserPosition) -> Self {
        text.clear();
        Self { text, parser_position }
    }

    fn write<E: de::Error>(self, value: impl fmt::Display) -> Result<(), E> {
        write!(self.text, "{value}").map_err(E::custom)
    }
}

impl<'de> DeserializeSeed<'de> for ScalarText<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for ScalarText<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a name or a letter")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.text.push_str(text);
        Ok(())
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.write(value)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.write(number)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.write(number)
    }

    /// Writes `1.0` as `1`, because they are the same number in JSON.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        match number.abs() {
            INEXACT_FROM.. => Err(E::custom("a number is too large to read exactly; put it in quotes")),
            // Without an exponent, a number such as 1e-300 would take hundreds of bytes.
            size if 0.0 < size && size < 1e-6 => self.write(format_args!("{number:e}")),
            _ => self.write(number),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.text.push('[');
        let mut end = self.text.len();
        while items.next_element_seed(ScalarText { text: self.text, ..self })?.is_some() {
            end = self.text.len();
            self.text.push_str(", ");
        }
        self.text.truncate(end);
        self.write(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let mut has_id = false;
        while let Some(key) = entries.next_key::<String>()? {
            if key == "id" && !std::mem::replace(&mut has_id, true) {
                entries.next_value_seed(ScalarText { text: self.text, ..self })?;
            } else {
                entries.next_value_seed(SkippedValue(self.parser_position))?;
            }
        }
        if has_id { Ok(()) } else { Err(de::Error::custom("an object needs an `id` to serve as a name or a letter")) }
    }
}

/// Skips a JSON value. The parser does not keep a skipped value in memory, so the `ParserPosition`, which enforces the
/// size limit on a single value, is told not to count the skipped bytes.
pub struct SkippedValue<'p>(pub &'p ParserPosition);

impl<'de> DeserializeSeed<'de> for SkippedValue<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.0.skipping(|| deserializer.deserialize_ignored_any(IgnoredAny)).map(drop)
    }
}
