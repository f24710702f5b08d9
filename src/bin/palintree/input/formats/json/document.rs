//! Adds each node and link of a JSON file to a [`GraphBuilder`] while the file is being parsed. *Link* is the word for
//! an edge in the node-link JSON that NetworkX writes.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor};

use super::scalar::{ScalarText, SkippedValue};
use crate::failure::{Failure, Result};
use crate::input::bytes::parser_input::ParserPosition;
use crate::input::graph::{GraphBuilder, ListedId};

/// The result of a serde visitor, whose error type `E` is chosen by the parser.
type ParseResult<E, T = ()> = std::result::Result<T, E>;

const NO_LINKS: &str = "the JSON has no `links` or `edges`; write it with NetworkX's node_link_data, \
                        pandas's to_json(orient=\"records\"), or as an array of [u, v, letter]";

/// The state of reading a JSON file. The parsing library serde calls the methods of this type through [`PartVisitor`].
pub struct JsonReader<'a, 'd, 'r, 'm> {
    pub graph: GraphBuilder<'d, 'r, 'm>,
    parser_position: &'a ParserPosition,
    /// Our own error, if one stopped the parser. serde's error type can carry only a string, so the `Failure` itself is
    /// kept here.
    pub failure: Option<Failure>,
    /// The key that was read last.
    key: String,
    /// A reused buffer for the text of a scalar value, such as a string or a number.
    value: String,
}

/// The part of the file that the next JSON value is expected to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum JsonPart {
    Whole,
    Nodes,
    Links,
    Node,
    Link,
    /// The third item of a link that is written as `[u, v, letter]`. In the output of NetworkX's `edges(data=True)`,
    /// this item is an object of attributes, one of which holds the letter.
    Letter,
}

/// A serde visitor that reads one JSON value as the given part of the file.
struct PartVisitor<'v, 'a, 'd, 'r, 'm> {
    part: JsonPart,
    reader: &'v mut JsonReader<'a, 'd, 'r, 'm>,
}

impl<'a, 'd, 'r, 'm> JsonReader<'a, 'd, 'r, 'm> {
    pub fn new(graph: GraphBuilder<'d, 'r, 'm>, parser_position: &'a ParserPosition) -> Self {
        Self { graph, parser_position, failure: None, key: String::new(), value: String::new() }
    }

    pub fn read<'de, D: Deserializer<'de>>(&mut self, parser: D) -> ParseResult<D::Error> {
        PartVisitor { part: JsonPart::Whole, reader: self }.deserialize(parser)
    }

    /// If `result` is a failure, stores it in `self.failure` and returns a serde error that stops the parser.
    fn check<T, E: de::Error>(&mut self, result: Result<T>) -> ParseResult<E, T> {
        result.map_err(|failure| E::custom(self.failure.insert(failure)))
    }

    fn refuse<T, E: de::Error>(&mut self, line: u32, problem: &str) -> ParseResult<E, T> {
        self.check(Err(Failure::at(line, problem)))
    }

    /// The number of the node that `self.value` names, or `None` if the value was `null` or empty.
    fn node<E: de::Error>(&mut self) -> ParseResult<E, Option<u32>> {
        let node =
            (!self.value.is_empty()).then(|| self.graph.number(&self.value, self.parser_position.line())).transpose();
        self.check(node)
    }

    fn read_whole<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> ParseResult<A::Error> {
        let mut has_links = false;
        while entries.next_key_seed(ScalarText::replacing(&mut self.key, self.parser_position))?.is_some() {
            self.parser_position.start_item();
            match self.key.as_str() {
                "nodes" => {
                    (self.graph.lists_nodes, self.graph.allows_positions) = (true, true);
                    entries.next_value_seed(PartVisitor { part: JsonPart::Nodes, reader: self })?;
                }
                "links" | "edges" => {
                    has_links = true;
                    entries.next_value_seed(PartVisitor { part: JsonPart::Links, reader: self })?;
                }
                "directed" => {
                    entries.next_value_seed(ScalarText::replacing(&mut self.value, self.parser_position))?;
                    self.graph.is_undirected = self.value == "false";
                }
                _ => entries.next_value_seed(SkippedValue(self.parser_position))?,
            }
        }
        if has_links { Ok(()) } else { self.check(Err(Failure::new(NO_LINKS))) }
    }

    fn read_node<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> ParseResult<A::Error> {
        let (line, mut node, mut name) = (self.parser_position.line(), None, None);
        while entries.next_key_seed(ScalarText::replacing(&mut self.key, self.parser_position))?.is_some() {
            let rank = self.graph.node_letter.rank(&self.key);
            if rank.is_none() && !matches!(self.key.as_str(), "id" | "name") {
                entries.next_value_seed(SkippedValue(self.parser_position))?;
                continue;
            }
            entries.next_value_seed(ScalarText::replacing(&mut self.value, self.parser_position))?;
            match self.key.as_str() {
                "id" => node = self.node()?,
                "name" => name = Some(self.value.clone()),
                _ => {}
            }
            let offered = rank.map_or(Ok(()), |rank| self.graph.node_letter.offer(rank, &self.key, &self.value));
            self.check(offered)?;
        }
        let added = self.graph.add_node(node.map_or(ListedId::Missing(name.as_deref()), ListedId::Given), line);
        self.check(added)
    }

    fn read_link<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> ParseResult<A::Error> {
        let (line, mut ends) = (self.parser_position.line(), [None; 2]);
        // The keys `from` and `to`, or `u` and `v`, give the link's ends only if the link has neither a `source` nor a
        // `target`. A `source` or `target` that is `null` or empty counts as absent.
        let mut fallbacks: [Option<String>; 2] = [None, None];
        while entries.next_key_seed(ScalarText::replacing(&mut self.key, self.parser_position))?.is_some() {
            if let Some(end) = ["source", "target"].iter().position(|name| self.key == *name) {
                entries.next_value_seed(ScalarText::replacing(&mut self.value, self.parser_position))?;
                ends[end] = self.node()?;
            } else if let Some(end) = [["from", "u"], ["to", "v"]].iter().position(|names| names.contains(&&*self.key))
            {
                entries.next_value_seed(ScalarText::replacing(
                    fallbacks[end].get_or_insert_default(),
                    self.parser_position,
                ))?;
            } else {
                self.read_attribute(&mut entries)?;
            }
        }
        if let ([None, None], [Some(from), Some(to)]) = (ends, fallbacks) {
            for (end, name) in ends.iter_mut().zip([from, to]) {
                self.value = name;
                *end = self.node()?;
            }
        }
        self.add_link(ends, line)
    }

    fn read_attributes<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> ParseResult<A::Error> {
        while entries.next_key_seed(ScalarText::replacing(&mut self.key, self.parser_position))?.is_some() {
            self.read_attribute(&mut entries)?;
        }
        Ok(())
    }

    /// Reads the value of the link's attribute `self.key`, and passes it to `graph.edge_letter`, which chooses the
    /// attribute that holds the link's letter. The value is skipped if `LetterChooser::rank` says that an attribute of
    /// this name cannot hold the letter.
    fn read_attribute<'de, A: MapAccess<'de>>(&mut self, entries: &mut A) -> ParseResult<A::Error> {
        let Some(rank) = self.graph.edge_letter.rank(&self.key) else {
            return entries.next_value_seed(SkippedValue(self.parser_position));
        };
        entries.next_value_seed(ScalarText::replacing(&mut self.value, self.parser_position))?;
        let offered = self.graph.edge_letter.offer(rank, &self.key, &self.value);
        self.check(offered)
    }

    fn read_triple<'de, A: SeqAccess<'de>>(&mut self, mut items: A) -> ParseResult<A::Error> {
        let (line, mut ends) = (self.parser_position.line(), [None; 2]);
        for end in &mut ends {
            if items.next_element_seed(ScalarText::replacing(&mut self.value, self.parser_position))?.is_some() {
                *end = self.node()?;
            }
        }
        items.next_element_seed(PartVisitor { part: JsonPart::Letter, reader: self })?;
        if items.next_element::<IgnoredAny>()?.is_some() {
            return self.refuse(line, "expected [u, v, letter], not a longer array");
        }
        self.add_link(ends, line)
    }

    fn add_link<E: de::Error>(&mut self, ends: [Option<u32>; 2], line: u32) -> ParseResult<E> {
        let [Some(from), Some(to)] = ends else { return self.refuse(line, "a link needs a `source` and a `target`") };
        let added = self.graph.add_edge(from, to, line);
        self.check(added)
    }
}

impl<'de> DeserializeSeed<'de> for PartVisitor<'_, '_, '_, '_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> ParseResult<D::Error> {
        self.reader.parser_position.start_item();
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for PartVisitor<'_, '_, '_, '_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.part {
            JsonPart::Whole => "an object with `links` or `edges`, or an array of links",
            JsonPart::Nodes => "an array of nodes",
            JsonPart::Links => "an array of links",
            JsonPart::Node => "a node with an `id`",
            JsonPart::Link => "a link with a `source` and a `target`, or [u, v, letter]",
            JsonPart::Letter => "a letter",
        })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> ParseResult<E> {
        self.visit_text(text)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> ParseResult<E> {
        self.visit_text(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> ParseResult<E> {
        self.visit_text(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> ParseResult<E> {
        let mut text = String::new();
        ScalarText::replacing(&mut text, self.reader.parser_position).visit_f64(number)?;
        self.visit_text(&text)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> ParseResult<A::Error> {
        match self.part {
            JsonPart::Whole => self.reader.read_whole(entries),
            JsonPart::Node => self.reader.read_node(entries),
            JsonPart::Link => self.reader.read_link(entries),
            JsonPart::Letter => self.reader.read_attributes(entries),
            JsonPart::Nodes | JsonPart::Links => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> ParseResult<A::Error> {
        let part = match self.part {
            JsonPart::Link => return self.reader.read_triple(items),
            JsonPart::Node | JsonPart::Letter => return Err(de::Error::invalid_type(Unexpected::Seq, &self)),
            JsonPart::Nodes => JsonPart::Node,
            JsonPart::Whole | JsonPart::Links => JsonPart::Link,
        };
        while items.next_element_seed(PartVisitor { part, reader: self.reader })?.is_some() {}
        Ok(())
    }
}

impl PartVisitor<'_, '_, '_, '_, '_> {
    /// Reads a string or a number as the letter in `[u, v, letter]`, or as a node that is listed as just its id, as in
    /// `"nodes": ["x", "y"]`. For any other `JsonPart`, it returns an error.
    fn visit_text<E: de::Error>(self, text: &str) -> ParseResult<E> {
        let (line, graph) = (self.reader.parser_position.line(), &mut self.reader.graph);
        let outcome = match self.part {
            JsonPart::Letter => graph.edge_letter.offer(0, "letter", text),
            JsonPart::Node => graph.number(text, line).and_then(|node| graph.add_node(ListedId::Given(node), line)),
            _ => return Err(E::invalid_type(Unexpected::Other("a string or a number"), &self)),
        };
        self.reader.check(outcome)
    }
}
