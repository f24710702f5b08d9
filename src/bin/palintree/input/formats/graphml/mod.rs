//! The `graphml` format. Nested graphs are flattened, and ports and other namespaces are ignored.
//!
//! A DOCTYPE is skipped, so no entity is ever expanded and nothing outside the file is ever opened.

mod xml;

use quick_xml::Reader;
use quick_xml::events::{BytesRef, BytesStart, Event};

use self::xml::{character_of, malformed, value_of, values};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::bytes::items::{Items, Place};
use crate::input::bytes::stream::Stream;
use crate::input::draft::Draft;
use crate::input::graph::{Attributes, Graph, Id};
use crate::input::reading::ReadContext;
use palintree::program_support::Buffer;

/// The parser keeps the names of the open elements, and this reader the keys that may hold letters.
const DEEPEST: usize = 256;
const LONGEST_NAME: usize = 1024;
const MOST_KEYS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Node,
    Edge,
}

/// A declared attribute that may hold the letters.
struct Key<'m> {
    id: String,
    name: String,
    owner: Owner,
    rank: usize,
    default: Buffer<'m, u8>,
}

/// An open element.
enum Element {
    Root,
    /// The keys from this one on are its own.
    Key(usize),
    Default(usize),
    Graph {
        is_directed: bool,
    },
    Node {
        number: u32,
        line: u32,
    },
    Edge {
        from: u32,
        to: u32,
        line: u32,
    },
    /// The value of this key.
    Data(usize),
    /// A node or an edge that has been added, because a graph opened inside it.
    Added,
    Ignored,
}

struct Document<'d, 'r, 'm> {
    graph: Graph<'d, 'r, 'm>,
    context: ReadContext<'r, 'm>,
    keys: Vec<Key<'m>>,
    open: Vec<Element>,
    has_root: bool,
    /// Of the open `Data` or `Default`.
    text: Buffer<'m, u8>,
    /// Where the event in hand starts.
    line: u32,
}

pub fn read<'m>(stream: &mut Stream<'_>, context: ReadContext<'_, 'm>, draft: &mut Draft<'m>) -> Result {
    let (place, mut event) = (Place::new(), Vec::new());
    let mut reader = Reader::from_reader(Items::new(stream, &place, context.heap()));
    let (graph, text) = (Graph::new(context, draft), Buffer::new(context.heap()));
    let mut document = Document { graph, context, keys: Vec::new(), open: Vec::new(), has_root: false, text, line: 1 };
    loop {
        event.clear();
        place.start_item();
        document.line = place.line();
        match reader.read_event_into(&mut event).map_err(|error| malformed(error, place.line()))? {
            Event::Start(tag) => document.start(&tag)?,
            Event::Empty(tag) => document.start(&tag).and_then(|()| document.end())?,
            Event::End(_) => document.end()?,
            Event::Text(text) if document.wants_text() => {
                document.text.extend_from_slice(text.xml10_content().as_bytes())?
            }
            Event::CData(text) if document.wants_text() => {
                document.text.extend_from_slice(text.xml10_content().as_bytes())?
            }
            Event::GeneralRef(reference) if !matches!(document.open.last(), Some(Element::Ignored)) => {
                document.refer(&reference)?
            }
            Event::Eof if !document.has_root => return Err(Failure::new("the input has no `graphml` element")),
            Event::Eof if document.open.is_empty() => return document.graph.finish(),
            Event::Eof => return Err(document.fault("the GraphML ends inside an element; the file may be truncated")),
            _ => {}
        }
    }
}

impl Document<'_, '_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>) -> Result {
        if self.open.len() == DEEPEST || tag.name().into_inner().len() > LONGEST_NAME {
            return Err(self.fault(format_args!(
                "past the limit of {DEEPEST} nested elements, or of {LONGEST_NAME} bytes in a tag's name"
            )));
        }
        let element = match (self.open.last(), tag.local_name().into_inner()) {
            (None, "graphml") if !self.has_root => Element::Root,
            (None, name) => {
                return Err(self.fault(format_args!("expected one `graphml` element, not {}", quoted(name))));
            }
            (Some(Element::Root), "key") => self.start_key(tag)?,
            (Some(&Element::Key(first)), "default") if first < self.keys.len() => Element::Default(first),
            (Some(Element::Root | Element::Node { .. } | Element::Edge { .. } | Element::Added), "graph") => {
                self.start_graph(tag)?
            }
            (Some(Element::Graph { .. }), "node") => self.start_node(tag)?,
            (Some(&Element::Graph { is_directed }), "edge") => self.start_edge(tag, is_directed)?,
            (Some(Element::Node { .. }), "data") => self.start_data(tag, Owner::Node)?,
            (Some(Element::Edge { .. }), "data") => self.start_data(tag, Owner::Edge)?,
            (Some(Element::Data(_) | Element::Default(_)), _) => {
                return Err(self.fault("a letter must be text, not an element"));
            }
            (Some(Element::Ignored), _) => Element::Ignored,
            (_, name @ ("hyperedge" | "locator" | "node" | "edge" | "graph")) => {
                return Err(self
                    .fault(format_args!("cannot read `{name}` here; only nodes and edges inside a `graph` are read")));
            }
            _ => Element::Ignored,
        };
        self.has_root = true;
        self.open.push(element);
        Ok(())
    }

    fn start_key(&mut self, tag: &BytesStart<'_>) -> Result<Element> {
        let [id, domain, name] = values(tag, self.line, ["id", "for", "attr.name"])?;
        let (first, id) = (self.keys.len(), id.ok_or_else(|| self.fault("a `key` needs an `id`"))?);
        let name = name.filter(|_| self.context.settings.label.as_deref() != Some(&*id)).unwrap_or_else(|| id.clone());
        for (owner, word) in [(Owner::Node, "node"), (Owner::Edge, "edge")] {
            if domain.as_deref().is_none_or(|domain| domain == word || domain == "all")
                && let Some(rank) = attributes(&mut self.graph, owner).rank(&name)
            {
                let default = Buffer::new(self.context.heap());
                self.keys.push(Key { id: id.to_string(), name: name.to_string(), owner, rank, default });
            }
        }
        if self.keys.len() > MOST_KEYS || (self.keys.len() > first && id.len() > LONGEST_NAME) {
            return Err(self.fault(format_args!(
                "past the limit of {MOST_KEYS} keys for letters, or of {LONGEST_NAME} bytes in an id"
            )));
        }
        Ok(Element::Key(first))
    }

    fn start_graph(&mut self, tag: &BytesStart<'_>) -> Result<Element> {
        // An element's data come before its graph, whose own nodes and edges need the attributes next.
        if matches!(self.open.last(), Some(Element::Node { .. } | Element::Edge { .. })) {
            self.end()?;
            self.open.push(Element::Added);
        }
        let [default] = values(tag, self.line, ["edgedefault"])?;
        Ok(Element::Graph { is_directed: default.as_deref() != Some("undirected") })
    }

    fn start_node(&mut self, tag: &BytesStart<'_>) -> Result<Element> {
        let [Some(id)] = values(tag, self.line, ["id"])? else { return Err(self.fault("a `node` needs an `id`")) };
        self.offer_defaults(Owner::Node)?;
        Ok(Element::Node { number: self.graph.number(&id)?, line: self.line })
    }

    fn start_edge(&mut self, tag: &BytesStart<'_>, is_directed: bool) -> Result<Element> {
        let [Some(source), Some(target), directed] = values(tag, self.line, ["source", "target", "directed"])? else {
            return Err(self.fault("an `edge` needs a `source` and a `target`"));
        };
        self.graph.is_undirected |= !directed.map_or(is_directed, |directed| matches!(&*directed, "true" | "1"));
        self.offer_defaults(Owner::Edge)?;
        Ok(Element::Edge { from: self.graph.number(&source)?, to: self.graph.number(&target)?, line: self.line })
    }

    fn start_data(&mut self, tag: &BytesStart<'_>, owner: Owner) -> Result<Element> {
        let [id] = values(tag, self.line, ["key"])?;
        let key = self.keys.iter().position(|key| key.owner == owner && id.as_deref() == Some(&key.id));
        Ok(key.map_or(Element::Ignored, Element::Data))
    }

    fn offer_defaults(&mut self, owner: Owner) -> Result {
        let mut keys = self.keys.iter().filter(|key| key.owner == owner);
        keys.try_for_each(|key| attributes(&mut self.graph, owner).offer(key.rank, &key.name, value_of(&key.default)))
    }

    fn end(&mut self) -> Result {
        match self.open.pop() {
            Some(Element::Node { number, line }) => self.graph.add_node(Id::Given(number), line)?,
            Some(Element::Edge { from, to, line }) => self.graph.add_edge(from, to, line)?,
            Some(Element::Data(key)) => {
                let key = &self.keys[key];
                attributes(&mut self.graph, key.owner).offer(key.rank, &key.name, value_of(&self.text))?;
            }
            Some(Element::Default(first)) => {
                self.keys[first..].iter_mut().try_for_each(|key| key.default.extend_from_slice(&self.text))?
            }
            _ => {}
        }
        self.text.clear();
        Ok(())
    }

    fn wants_text(&self) -> bool {
        matches!(self.open.last(), Some(Element::Data(_) | Element::Default(_)))
    }

    /// Between elements, too, an entity is an error: it could stand for nodes and edges.
    fn refer(&mut self, reference: &BytesRef<'_>) -> Result {
        let character = character_of(reference, self.line)?;
        if self.wants_text() {
            self.text.push_char(character)?;
        }
        Ok(())
    }

    fn fault(&self, problem: impl std::fmt::Display) -> Failure {
        Failure::at(self.line, problem)
    }
}

fn attributes<'g, 'r, 'm>(graph: &'g mut Graph<'_, 'r, 'm>, owner: Owner) -> &'g mut Attributes<'r, 'm> {
    match owner {
        Owner::Node => &mut graph.of_nodes,
        Owner::Edge => &mut graph.of_edges,
    }
}
