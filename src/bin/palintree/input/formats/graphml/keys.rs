//! The `key` elements of GraphML, which declare the attributes of nodes and edges, and the types of their values.

use super::xml::value_of;
use crate::failure::Result;
use crate::input::graph::{GraphBuilder, LetterChooser};
use crate::input::interner::TextInterner;
use crate::input::spellings::whole_number;
use palintree::program_support::{Buffer, Heap};

/// Whether an attribute belongs to nodes or to edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeyDomain {
    Node,
    Edge,
}

impl KeyDomain {
    pub fn chooser<'g, 'r, 'm>(self, graph: &'g mut GraphBuilder<'_, 'r, 'm>) -> &'g mut LetterChooser<'r, 'm> {
        match self {
            Self::Node => &mut graph.node_letter,
            Self::Edge => &mut graph.edge_letter,
        }
    }
}

/// The type of an attribute, which decides whether two spellings, such as `1` and `1.0`, are the same value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValueType {
    Text,
    Integer,
    /// `double` or `float`. Both are parsed as `f64`. In GraphML a `float` has 32 bits, but the Python library NetworkX
    /// declares NumPy's 64-bit numbers as `float`, and rounding those to 32 bits could make different values equal.
    Real,
    Boolean,
    /// XML in which the graph editor yEd describes how a node or an edge is drawn. The value is the text of the label
    /// in that XML.
    Graphics,
}

impl ValueType {
    /// The type that a `key` element declares with its XML attributes `attr.name`, `attr.type` and `yfiles.type`.
    pub fn declared(name: Option<&str>, attribute_type: Option<&str>, yfiles_type: Option<&str>) -> Self {
        match (name, attribute_type, yfiles_type) {
            (_, _, Some("nodegraphics" | "edgegraphics")) | (Some("NodeLabels" | "EdgeLabels"), None, _) => {
                Self::Graphics
            }
            (_, Some("int" | "integer" | "long"), _) => Self::Integer,
            (_, Some("float" | "double"), _) => Self::Real,
            (_, Some("boolean"), _) => Self::Boolean,
            _ => Self::Text,
        }
    }

    /// A text that is the same for all the spellings of one value, such as `true` for both `True` and `1`. The result
    /// is `None` for `Text` and `Graphics`, whose values are compared as they are written. It is also `None` if `text`
    /// is not a value of the type.
    fn canonical(self, text: &str) -> Option<String> {
        let is_any = |spellings: [&str; 2]| spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(text));
        match self {
            Self::Text | Self::Graphics => None,
            Self::Integer => {
                text.parse::<i128>().ok().or(whole_number(text).map(i128::from)).map(|number| number.to_string())
            }
            // Adding 0.0 turns -0.0 into 0.0.
            Self::Real => text.parse::<f64>().ok().map(|number| format!("{:e}", number + 0.0)),
            Self::Boolean if is_any(["true", "1"]) => Some("true".into()),
            Self::Boolean => is_any(["false", "0"]).then(|| "false".into()),
        }
    }
}

/// A `key` that declares an attribute, such as `label`, whose values are candidates for the letters of the tree. A key
/// for both nodes and edges gives two `LetterKey`s, one for the nodes and one for the edges.
pub struct LetterKey<'m> {
    pub id: String,
    pub name: String,
    pub domain: KeyDomain,
    pub value_type: ValueType,
    /// The priority of the attribute, from `LetterChooser::rank`. If a node or an edge has values for several
    /// `LetterKey`s, the value of the key with the lowest rank becomes its letter.
    pub rank: usize,
    /// The text of the key's `default` element.
    pub default: Buffer<'m, u8>,
    pub spellings: FirstSpellings<'m>,
}

impl LetterKey<'_> {
    /// Passes `text`, the content of a `data` element that gives this attribute's value, to `LetterChooser::offer`, as
    /// a candidate for the letter of the current node or edge. If `text` is `None`, the key's default is passed.
    pub fn offer(&mut self, text: Option<&[u8]>, graph: &mut GraphBuilder<'_, '_, '_>) -> Result {
        let value = self.spellings.of(value_of(text.unwrap_or(&self.default)), self.value_type)?;
        self.domain.chooser(graph).offer(self.rank, &self.name, value)
    }
}

/// How each value of a numeric or Boolean attribute was first written in the file. All spellings of a value are
/// replaced by its first spelling, so that `1` and `1.0` are one letter, and that letter is printed in a spelling from
/// the file.
pub struct FirstSpellings<'m> {
    /// Each value that has occurred, as `ValueType::canonical` writes it.
    canonical: TextInterner<'m>,
    /// The first spelling of each value. Both interners number their texts in the order of insertion, so a value has
    /// the same number here as in `canonical`.
    written: TextInterner<'m>,
}

impl<'m> FirstSpellings<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { canonical: TextInterner::new(heap), written: TextInterner::new(heap) }
    }

    fn of<'t>(&'t mut self, text: &'t str, value_type: ValueType) -> Result<&'t str> {
        let Some(canonical) = value_type.canonical(text.trim_ascii()) else { return Ok(text) };
        let number = self.canonical.intern(&canonical)?;
        if number == self.written.len() {
            self.written.intern(text.trim_ascii())?;
        }
        Ok(self.written.get(number))
    }
}
