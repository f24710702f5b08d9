//! Walking the JSON as it is parsed, and adding each node and link to the graph.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Unexpected, Visitor};

use super::scalar::Scalar;
use crate::failure::{Failure, Result};
use crate::input::bytes::items::Place;
use crate::input::graph::{Graph, Id};

/// The result of a visitor, whose error belongs to the parser.
type Parsed<E, T = ()> = std::result::Result<T, E>;

const NO_LINKS: &str = "the JSON has no `links` or `edges`; write it with NetworkX's node_link_data, \
                        pandas's to_json(orient=\"records\"), or as an array of [u, v, letter]";

pub struct Document<'a, 'd, 'r, 'm> {
    pub graph: Graph<'d, 'r, 'm>,
    place: &'a Place,
    /// What stopped the parser, if it was not the parser's own complaint.
    pub failure: Option<Failure>,
    key: String,
    value: String,
}

/// What a value is expected to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Whole,
    Nodes,
    Links,
    Node,
    Link,
    /// The third item of `[u, v, letter]`. NetworkX's `edges(data=True)` puts an object of attributes there.
    Letter,
}

struct Expected<'v, 'a, 'd, 'r, 'm>(Part, &'v mut Document<'a, 'd, 'r, 'm>);

impl<'a, 'd, 'r, 'm> Document<'a, 'd, 'r, 'm> {
    pub fn new(graph: Graph<'d, 'r, 'm>, place: &'a Place) -> Self {
        Self { graph, place, failure: None, key: String::new(), value: String::new() }
    }

    pub fn read<'de, D: Deserializer<'de>>(&mut self, parser: D) -> Parsed<D::Error> {
        Expected(Part::Whole, self).deserialize(parser)
    }

    /// Keeps a failure, and gives the parser an error to unwind with.
    fn check<T, E: de::Error>(&mut self, result: Result<T>) -> Parsed<E, T> {
        result.map_err(|failure| E::custom(self.failure.insert(failure)))
    }

    fn refuse<T, E: de::Error>(&mut self, line: u32, problem: &str) -> Parsed<E, T> {
        self.check(Err(Failure::at(line, problem)))
    }

    /// The node that the value in hand names, unless that is `null`.
    fn node<E: de::Error>(&mut self) -> Parsed<E, Option<u32>> {
        let node = (!self.value.is_empty()).then(|| self.graph.number(&self.value)).transpose();
        self.check(node)
    }

    fn read_whole<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> Parsed<A::Error> {
        let mut has_links = false;
        while entries.next_key_seed(Scalar::replacing(&mut self.key))?.is_some() {
            self.place.start_item();
            match self.key.as_str() {
                "nodes" => entries.next_value_seed(Expected(Part::Nodes, self))?,
                "links" | "edges" => {
                    has_links = true;
                    entries.next_value_seed(Expected(Part::Links, self))?;
                }
                "directed" => {
                    entries.next_value_seed(Scalar::replacing(&mut self.value))?;
                    self.graph.is_undirected = self.value == "false";
                }
                _ => entries.next_value::<IgnoredAny>().map(drop)?,
            }
        }
        if has_links { Ok(()) } else { self.check(Err(Failure::new(NO_LINKS))) }
    }

    fn read_node<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> Parsed<A::Error> {
        let (line, mut node, mut name) = (self.place.line(), None, None);
        while entries.next_key_seed(Scalar::replacing(&mut self.key))?.is_some() {
            let rank = self.graph.of_nodes.rank(&self.key);
            if rank.is_none() && !matches!(self.key.as_str(), "id" | "name") {
                entries.next_value::<IgnoredAny>()?;
                continue;
            }
            entries.next_value_seed(Scalar::replacing(&mut self.value))?;
            match self.key.as_str() {
                "id" => node = self.node()?,
                "name" => name = Some(self.value.clone()),
                _ => {}
            }
            let offered = rank.map_or(Ok(()), |rank| self.graph.of_nodes.offer(rank, &self.key, &self.value));
            self.check(offered)?;
        }
        let added = self.graph.add_node(node.map_or(Id::Missing(name.as_deref()), Id::Given), line);
        self.check(added)
    }

    fn read_link<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> Parsed<A::Error> {
        let (line, mut ends) = (self.place.line(), [None; 2]);
        // Other names for the ends count only where `source` and `target` are absent.
        let mut fallbacks: [Option<String>; 2] = [None, None];
        while entries.next_key_seed(Scalar::replacing(&mut self.key))?.is_some() {
            if let Some(end) = ["source", "target"].iter().position(|name| self.key == *name) {
                entries.next_value_seed(Scalar::replacing(&mut self.value))?;
                ends[end] = self.node()?;
            } else if let Some(end) = [["from", "u"], ["to", "v"]].iter().position(|names| names.contains(&&*self.key))
            {
                entries.next_value_seed(Scalar::replacing(fallbacks[end].get_or_insert_default()))?;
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

    fn read_attributes<'de, A: MapAccess<'de>>(&mut self, mut entries: A) -> Parsed<A::Error> {
        while entries.next_key_seed(Scalar::replacing(&mut self.key))?.is_some() {
            self.read_attribute(&mut entries)?;
        }
        Ok(())
    }

    /// Reads the value of the key in hand, for a link.
    fn read_attribute<'de, A: MapAccess<'de>>(&mut self, entries: &mut A) -> Parsed<A::Error> {
        let Some(rank) = self.graph.of_edges.rank(&self.key) else {
            return entries.next_value::<IgnoredAny>().map(drop);
        };
        entries.next_value_seed(Scalar::replacing(&mut self.value))?;
        let offered = self.graph.of_edges.offer(rank, &self.key, &self.value);
        self.check(offered)
    }

    fn read_triple<'de, A: SeqAccess<'de>>(&mut self, mut items: A) -> Parsed<A::Error> {
        let (line, mut ends) = (self.place.line(), [None; 2]);
        for end in &mut ends {
            if items.next_element_seed(Scalar::replacing(&mut self.value))?.is_some() {
                *end = self.node()?;
            }
        }
        items.next_element_seed(Expected(Part::Letter, self))?;
        if items.next_element::<IgnoredAny>()?.is_some() {
            return self.refuse(line, "expected [u, v, letter], not a longer array");
        }
        self.add_link(ends, line)
    }

    fn add_link<E: de::Error>(&mut self, ends: [Option<u32>; 2], line: u32) -> Parsed<E> {
        let [Some(from), Some(to)] = ends else { return self.refuse(line, "a link needs a `source` and a `target`") };
        let added = self.graph.add_edge(from, to, line);
        self.check(added)
    }
}

impl<'de> DeserializeSeed<'de> for Expected<'_, '_, '_, '_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Parsed<D::Error> {
        self.1.place.start_item();
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Expected<'_, '_, '_, '_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.0 {
            Part::Whole => "an object with `links` or `edges`, or an array of links",
            Part::Nodes => "an array of nodes",
            Part::Links => "an array of links",
            Part::Node => "a node with an `id`",
            Part::Link => "a link with a `source` and a `target`, or [u, v, letter]",
            Part::Letter => "a letter",
        })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Parsed<E> {
        self.visit_text(text)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Parsed<E> {
        self.visit_text(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Parsed<E> {
        self.visit_text(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Parsed<E> {
        let mut text = String::new();
        Scalar(&mut text).visit_f64(number)?;
        self.visit_text(&text)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Parsed<A::Error> {
        match self.0 {
            Part::Whole => self.1.read_whole(entries),
            Part::Node => self.1.read_node(entries),
            Part::Link => self.1.read_link(entries),
            Part::Letter => self.1.read_attributes(entries),
            Part::Nodes | Part::Links => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Parsed<A::Error> {
        let part = match self.0 {
            Part::Link => return self.1.read_triple(items),
            Part::Node | Part::Letter => return Err(de::Error::invalid_type(Unexpected::Seq, &self)),
            Part::Nodes => Part::Node,
            Part::Whole | Part::Links => Part::Link,
        };
        while items.next_element_seed(Expected(part, self.1))?.is_some() {}
        Ok(())
    }
}

impl Expected<'_, '_, '_, '_, '_> {
    /// A letter, or a node that is listed as its bare id.
    fn visit_text<E: de::Error>(self, text: &str) -> Parsed<E> {
        let (line, graph) = (self.1.place.line(), &mut self.1.graph);
        let outcome = match self.0 {
            Part::Letter => graph.of_edges.offer(0, "letter", text),
            Part::Node => graph.number(text).and_then(|node| graph.add_node(Id::Given(node), line)),
            _ => return Err(E::invalid_type(Unexpected::Other("a string or a number"), &self)),
        };
        self.1.check(outcome)
    }
}
