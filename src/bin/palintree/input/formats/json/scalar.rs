//! A JSON value as the text of a name or a letter.

use std::fmt::{self, Write};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

/// From here on, different whole numbers may be read as the same float.
const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;

/// Appends a value to a text. `null` is empty, an array is written as in `[0, 1]`, and an object is its `id`,
/// because d3 puts the nodes themselves into the links.
pub struct Scalar<'t>(pub &'t mut String);

impl<'t> Scalar<'t> {
    pub fn replacing(text: &'t mut String) -> Self {
        text.clear();
        Self(text)
    }

    fn write<E: de::Error>(self, value: impl fmt::Display) -> Result<(), E> {
        write!(self.0, "{value}").map_err(E::custom)
    }
}

impl<'de> DeserializeSeed<'de> for Scalar<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Scalar<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a name or a letter")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.0.push_str(text);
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

    /// `1.0` is written as `1`: in JSON they are one number.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        match number.abs() {
            LARGEST_EXACT.. => Err(E::custom("a number too large to be exact; put it in quotes")),
            // Written out in full, such a number could take a hundred times its room in the file.
            size if 0.0 < size && size < 1e-6 => self.write(format_args!("{number:e}")),
            _ => self.write(number),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.0.push('[');
        let mut end = self.0.len();
        while items.next_element_seed(Scalar(self.0))?.is_some() {
            end = self.0.len();
            self.0.push_str(", ");
        }
        self.0.truncate(end);
        self.write(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let mut has_id = false;
        while let Some(key) = entries.next_key::<String>()? {
            if key == "id" && !std::mem::replace(&mut has_id, true) {
                entries.next_value_seed(Scalar(self.0))?;
            } else {
                entries.next_value::<IgnoredAny>()?;
            }
        }
        if has_id { Ok(()) } else { Err(de::Error::custom("an object without an `id` is no name or letter")) }
    }
}
