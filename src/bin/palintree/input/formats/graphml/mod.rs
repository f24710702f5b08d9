//! The `graphml` format. Nested graphs are flattened, and ports and other namespaces are ignored.
//!
//! A DOCTYPE is skipped, so no entity is ever expanded and nothing outside the file is ever opened.

mod xml;

use quick_xml::Reader;
use quick_xml::events::{BytesRef, BytesStart, Event};

use self::xml::{character_of, malformed, value_of, values};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::bytes::parser_input::{ParserInput, ParserPosition};
use crate::input::bytes::stream::ByteStream;
use crate::input::context::ReadContext;
use crate::input::graph::{GraphBuilder, LetterChooser, ListedId};
use crate::input::tree::InputTreeBuilder;
use palintree::program_support::Buffer;

/// The limit on nested elements. This and the next two limits bound memory that `--memory-limit` cannot see: the
/// parser's names of the open elements, and the keys that may hold letters.
const DEEPEST: usize = 256;
/// The most bytes in the name of a tag, or in the id of a key that may hold letters.
const LONGEST_NAME: usize = 1024;
/// The most keys that may hold letters.
const MOST_KEYS: usize = 64;

/// Whether an attribute belongs to nodes or to edges.
#[derive(Clone, Copy, PartialEq, Eq)]
enum KeyDomain {
    Node,
    Edge,
}

/// A `key` element, which declares an attribute, if that attribute may hold the letters. A key for both nodes and edges
/// gives two of these.
struct LetterKey<'m> {
    id: String,
    name: String,
    owner: KeyDomain,
    /// The priority of the attribute, from `LetterChooser::rank`.
    rank: usize,
    default: Buffer<'m, u8>,
}

/// An element whose start tag has been read, and whose end tag has not.
enum OpenElement {
    Root,
    /// A `key` element. It added the entries of `GraphmlReader::keys` from this index on.
    Key(usize),
    /// The `default` element of such a key, with the same index.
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
    /// A `data` element that gives the value of the key with this index.
    Data(usize),
    /// A node or an edge that contains a nested graph. It was added to the tree when that graph started.
    Added,
    Ignored,
}

/// The state of reading a GraphML file, between two events of the XML parser.
struct GraphmlReader<'d, 'r, 'm> {
    graph: GraphBuilder<'d, 'r, 'm>,
    context: ReadContext<'r, 'm>,
    keys: Vec<LetterKey<'m>>,
    open: Vec<OpenElement>,
    has_root: bool,
    /// The text so far of the open `data` or `default` element.
    text: Buffer<'m, u8>,
    /// The line on which the current event starts.
    line: u32,
}

pub fn read<'m>(
    stream: &mut ByteStream<'_>,
    context: ReadContext<'_, 'm>,
    builder: &mut InputTreeBuilder<'m>,
) -> Result {
    let (parser_position, mut event) = (ParserPosition::new(), Vec::new());
    let mut reader = Reader::from_reader(ParserInput::new(stream, &parser_position, context.heap()));
    let (graph, text) = (GraphBuilder::new(context, builder), Buffer::new(context.heap()));
    let mut graphml =
        GraphmlReader { graph, context, keys: Vec::new(), open: Vec::new(), has_root: false, text, line: 1 };
    loop {
        event.clear();
        parser_position.start_item();
        graphml.line = parser_position.line();
        match reader.read_event_into(&mut event).map_err(|error| malformed(error, parser_position.line()))? {
            Event::Start(tag) => graphml.start(&tag)?,
            Event::Empty(tag) => graphml.start(&tag).and_then(|()| graphml.end())?,
            Event::End(_) => graphml.end()?,
            Event::Text(text) if graphml.wants_text() => {
                graphml.text.extend_from_slice(text.xml10_content().as_bytes())?
            }
            Event::CData(text) if graphml.wants_text() => {
                graphml.text.extend_from_slice(text.xml10_content().as_bytes())?
            }
            Event::GeneralRef(reference) if !matches!(graphml.open.last(), Some(OpenElement::Ignored)) => {
                graphml.add_reference(&reference)?
            }
            Event::Eof if !graphml.has_root => return Err(Failure::new("the input has no `graphml` element")),
            Event::Eof if graphml.open.is_empty() => return graphml.graph.finish(),
            Event::Eof => return Err(graphml.fault("the GraphML ends inside an element; the file may be truncated")),
            _ => {}
        }
    }
}

impl GraphmlReader<'_, '_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>) -> Result {
        if self.open.len() == DEEPEST || tag.name().into_inner().len() > LONGEST_NAME {
            return Err(self.fault(format_args!(
                "past the limit of {DEEPEST} nested elements, or of {LONGEST_NAME} bytes in a tag's name"
            )));
        }
        let element = match (self.open.last(), tag.local_name().into_inner()) {
            (None, "graphml") if !self.has_root => OpenElement::Root,
            (None, name) => {
                return Err(self.fault(format_args!("expected one `graphml` element, not {}", quoted(name))));
            }
            (Some(OpenElement::Root), "key") => self.start_key(tag)?,
            (Some(&OpenElement::Key(first)), "default") if first < self.keys.len() => OpenElement::Default(first),
            (
                Some(OpenElement::Root | OpenElement::Node { .. } | OpenElement::Edge { .. } | OpenElement::Added),
                "graph",
            ) => self.start_graph(tag)?,
            (Some(OpenElement::Graph { .. }), "node") => self.start_node(tag)?,
            (Some(&OpenElement::Graph { is_directed }), "edge") => self.start_edge(tag, is_directed)?,
            (Some(OpenElement::Node { .. }), "data") => self.start_data(tag, KeyDomain::Node)?,
            (Some(OpenElement::Edge { .. }), "data") => self.start_data(tag, KeyDomain::Edge)?,
            (Some(OpenElement::Data(_) | OpenElement::Default(_)), _) => {
                return Err(self.fault("a letter must be text, not an element"));
            }
            (Some(OpenElement::Ignored), _) => OpenElement::Ignored,
            (_, name @ ("hyperedge" | "locator" | "node" | "edge" | "graph")) => {
                return Err(self
                    .fault(format_args!("cannot read `{name}` here; only nodes and edges inside a `graph` are read")));
            }
            _ => OpenElement::Ignored,
        };
        self.has_root = true;
        self.open.push(element);
        Ok(())
    }

    fn start_key(&mut self, tag: &BytesStart<'_>) -> Result<OpenElement> {
        let [id, domain, name] = values(tag, self.line, ["id", "for", "attr.name"])?;
        let (first, id) = (self.keys.len(), id.ok_or_else(|| self.fault("a `key` needs an `id`"))?);
        let name = name.filter(|_| self.context.settings.label.as_deref() != Some(&*id)).unwrap_or_else(|| id.clone());
        for (owner, word) in [(KeyDomain::Node, "node"), (KeyDomain::Edge, "edge")] {
            if domain.as_deref().is_none_or(|domain| domain == word || domain == "all")
                && let Some(rank) = attributes(&mut self.graph, owner).rank(&name)
            {
                let default = Buffer::new(self.context.heap());
                self.keys.push(LetterKey { id: id.to_string(), name: name.to_string(), owner, rank, default });
            }
        }
        if self.keys.len() > MOST_KEYS || (self.keys.len() > first && id.len() > LONGEST_NAME) {
            return Err(self.fault(format_args!(
                "past the limit of {MOST_KEYS} keys for letters, or of {LONGEST_NAME} bytes in an id"
            )));
        }
        Ok(OpenElement::Key(first))
    }

    fn start_graph(&mut self, tag: &BytesStart<'_>) -> Result<OpenElement> {
        // Add the enclosing node or edge now, because the nested graph will reuse the `LetterChooser`s. GraphML puts an
        // element's data before its nested graph, so nothing is lost.
        if matches!(self.open.last(), Some(OpenElement::Node { .. } | OpenElement::Edge { .. })) {
            self.end()?;
            self.open.push(OpenElement::Added);
        }
        let [default] = values(tag, self.line, ["edgedefault"])?;
        Ok(OpenElement::Graph { is_directed: default.as_deref() != Some("undirected") })
    }

    fn start_node(&mut self, tag: &BytesStart<'_>) -> Result<OpenElement> {
        let [Some(id)] = values(tag, self.line, ["id"])? else { return Err(self.fault("a `node` needs an `id`")) };
        self.offer_defaults(KeyDomain::Node)?;
        Ok(OpenElement::Node { number: self.graph.number(&id)?, line: self.line })
    }

    fn start_edge(&mut self, tag: &BytesStart<'_>, is_directed: bool) -> Result<OpenElement> {
        let [Some(source), Some(target), directed] = values(tag, self.line, ["source", "target", "directed"])? else {
            return Err(self.fault("an `edge` needs a `source` and a `target`"));
        };
        self.graph.is_undirected |= !directed.map_or(is_directed, |directed| matches!(&*directed, "true" | "1"));
        self.offer_defaults(KeyDomain::Edge)?;
        Ok(OpenElement::Edge { from: self.graph.number(&source)?, to: self.graph.number(&target)?, line: self.line })
    }

    fn start_data(&mut self, tag: &BytesStart<'_>, owner: KeyDomain) -> Result<OpenElement> {
        let [id] = values(tag, self.line, ["key"])?;
        let key = self.keys.iter().position(|key| key.owner == owner && id.as_deref() == Some(&key.id));
        Ok(key.map_or(OpenElement::Ignored, OpenElement::Data))
    }

    fn offer_defaults(&mut self, owner: KeyDomain) -> Result {
        let mut keys = self.keys.iter().filter(|key| key.owner == owner);
        keys.try_for_each(|key| attributes(&mut self.graph, owner).offer(key.rank, &key.name, value_of(&key.default)))
    }

    fn end(&mut self) -> Result {
        match self.open.pop() {
            Some(OpenElement::Node { number, line }) => self.graph.add_node(ListedId::Given(number), line)?,
            Some(OpenElement::Edge { from, to, line }) => self.graph.add_edge(from, to, line)?,
            Some(OpenElement::Data(key)) => {
                let key = &self.keys[key];
                attributes(&mut self.graph, key.owner).offer(key.rank, &key.name, value_of(&self.text))?;
            }
            Some(OpenElement::Default(first)) => {
                self.keys[first..].iter_mut().try_for_each(|key| key.default.extend_from_slice(&self.text))?
            }
            _ => {}
        }
        self.text.clear();
        Ok(())
    }

    fn wants_text(&self) -> bool {
        matches!(self.open.last(), Some(OpenElement::Data(_) | OpenElement::Default(_)))
    }

    /// Handles a reference such as `&amp;` or `&#97;`. A custom entity is an error even between elements, because it
    /// could stand for nodes and edges that would otherwise be lost.
    fn add_reference(&mut self, reference: &BytesRef<'_>) -> Result {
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

fn attributes<'g, 'r, 'm>(graph: &'g mut GraphBuilder<'_, 'r, 'm>, owner: KeyDomain) -> &'g mut LetterChooser<'r, 'm> {
    match owner {
        KeyDomain::Node => &mut graph.node_letter,
        KeyDomain::Edge => &mut graph.edge_letter,
    }
}
