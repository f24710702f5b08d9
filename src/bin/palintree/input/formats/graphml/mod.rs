//! The `graphml` format. A file first declares attributes in `key` elements. Its nodes and edges then give values for
//! those attributes in `data` elements, and the value of one attribute is the letter. A *letter key* is a `key` whose
//! attribute may hold the letter. If the user gave `--label`, the letter keys are those whose `id` or attribute name is
//! the flag's value. Otherwise they are those whose attribute name is a usual name for a letter, such as `label` (see
//! `LETTER` in `input/table/columns.rs`).
//!
//! The nodes and edges of a nested graph are read as if they belonged to the outermost graph. GraphML's `port` elements
//! and all unknown elements are ignored. The graph editor yEd describes its drawing with XML elements of its own, which
//! this file calls *yEd's graphics*. The labels in those elements can serve as letters, so their `key` can be a letter
//! key too.
//!
//! A DOCTYPE is skipped, so no entity that it declares is ever expanded, and nothing outside the file is ever opened.

mod keys;
mod xml;

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesRef, BytesStart, Event};

use self::keys::{FirstSpellings, KeyDomain, LetterKey, ValueType};
use self::xml::{character_of, malformed, values};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::bytes::parser_input::{ParserInput, ParserPosition};
use crate::input::bytes::stream::ByteStream;
use crate::input::context::ReadContext;
use crate::input::graph::{GraphBuilder, ListedId};
use crate::input::tree::InputTreeBuilder;
use palintree::program_support::Buffer;

/// The maximum depth to which XML elements may be nested.
///
/// This limit and the next two bound the size of two lists whose memory `--memory-limit` does not count: the XML
/// parser's stack of the names of the open elements, and the letter keys in `GraphmlReader::keys`.
const MAX_DEPTH: usize = 256;
/// The maximum number of bytes in the name of a tag, or in the `id` of a letter key.
const MAX_NAME_BYTES: usize = 1024;
/// The maximum number of letter keys. A key that is declared for both nodes and edges counts twice.
const MAX_KEYS: usize = 64;

/// An element whose start tag has been read, and whose end tag has not.
enum OpenElement {
    Root,
    /// A `key` element. The field is the length that `GraphmlReader::keys` had before this element, so the entries from
    /// that index on, if there are any, were made from this element.
    Key(usize),
    /// The `default` element inside a `key`. The field is the index in `GraphmlReader::keys` of the first entry that
    /// was made from that `key`.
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
    /// A `data` element that gives a value for the letter key at this index of `GraphmlReader::keys`.
    Data(usize),
    /// An element of yEd's graphics, inside a `data` element.
    Graphics,
    /// A label inside yEd's graphics. Its text starts at this offset in `GraphmlReader::text`.
    Label(usize),
    /// A node or an edge that contains a nested graph. The node or edge was added to the tree when the start tag of the
    /// nested graph was read.
    Added,
    Ignored,
}

/// The state of reading a GraphML file, between two events of the XML parser. An event is one item of XML, such as a
/// start tag, an end tag or a stretch of text.
struct GraphmlReader<'d, 'r, 'm> {
    graph: GraphBuilder<'d, 'r, 'm>,
    context: ReadContext<'r, 'm>,
    keys: Vec<LetterKey<'m>>,
    open: Vec<OpenElement>,
    has_root: bool,
    /// Whether the user has already been told that some node or edge has several labels in yEd's graphics.
    has_noted_labels: bool,
    /// The text that has been read so far inside the open `data` or `default` element.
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
    let (mut graph, text) = (GraphBuilder::new(context, builder), Buffer::new(context.heap()));
    graph.lists_nodes = true;
    let mut graphml = GraphmlReader {
        graph,
        context,
        keys: Vec::new(),
        open: Vec::new(),
        has_root: false,
        has_noted_labels: false,
        text,
        line: 1,
    };
    loop {
        event.clear();
        parser_position.check_length()?;
        parser_position.start_item();
        graphml.line = parser_position.line();
        match reader.read_event_into(&mut event).map_err(|error| malformed(error, parser_position.line()))? {
            Event::Start(tag) => {
                graphml.start(&tag)?;
                if graphml.ignores_text() {
                    parser_position.skipping(|| skip_text(reader.stream()))?;
                }
            }
            Event::Empty(tag) => graphml.start(&tag).and_then(|()| graphml.end())?,
            Event::End(_) => graphml.end()?,
            Event::Text(text) if graphml.wants_text() => {
                graphml.text.extend_from_slice(text.xml10_content().as_bytes())?
            }
            Event::CData(text) if graphml.wants_text() => {
                graphml.text.extend_from_slice(text.xml10_content().as_bytes())?
            }
            Event::GeneralRef(reference) if !graphml.ignores_text() => graphml.add_reference(&reference)?,
            Event::Eof if !graphml.has_root => return Err(Failure::new("the input has no `graphml` element")),
            Event::Eof if graphml.open.is_empty() => return graphml.graph.finish(),
            Event::Eof => return Err(graphml.fault("the GraphML ends inside an element; the file may be truncated")),
            _ => {}
        }
    }
}

/// Consumes the bytes up to the next tag without passing them to the parser. The parser would copy them into memory,
/// and there may be very many of them, for example if an image is embedded in the file.
fn skip_text(mut input: impl BufRead) -> Result {
    loop {
        let bytes = input.fill_buf().map_err(|error| error.downcast().unwrap_or_else(Failure::new))?;
        let length = memchr::memchr(b'<', bytes).unwrap_or(bytes.len());
        if length == 0 {
            return Ok(());
        }
        input.consume(length);
    }
}

impl GraphmlReader<'_, '_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>) -> Result {
        if self.open.len() == MAX_DEPTH {
            return Err(self.fault(format_args!("past the limit of {MAX_DEPTH} nested elements")));
        }
        if tag.name().into_inner().len() > MAX_NAME_BYTES {
            return Err(self.fault(format_args!("past the limit of {MAX_NAME_BYTES} bytes in a tag's name")));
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
            (Some(&OpenElement::Data(key)), _) if self.is_graphics(key) => self.start_graphics(tag)?,
            (Some(&OpenElement::Default(key)), _) if self.is_graphics(key) => OpenElement::Ignored,
            (Some(OpenElement::Graphics), _) => self.start_graphics(tag)?,
            (Some(OpenElement::Data(_) | OpenElement::Default(_)), _) => {
                return Err(self.fault("a letter must be text, not an element"));
            }
            (Some(OpenElement::Ignored | OpenElement::Label(_)), _) => OpenElement::Ignored,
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
        let [id, declared_for, name, attribute_type, yfiles_type] =
            values(tag, self.line, ["id", "for", "attr.name", "attr.type", "yfiles.type"])?;
        let (first, id) = (self.keys.len(), id.ok_or_else(|| self.fault("a `key` needs an `id`"))?);
        let value_type = ValueType::declared(name.as_deref(), attribute_type.as_deref(), yfiles_type.as_deref());
        let name = match self.context.settings.label.as_deref() {
            Some(label) if label == id || Some(label) == name.as_deref() => label,
            _ if value_type == ValueType::Graphics => "label",
            _ => name.as_deref().unwrap_or(&id),
        };
        for (domain, word) in [(KeyDomain::Node, "node"), (KeyDomain::Edge, "edge")] {
            if declared_for.as_deref().is_none_or(|declared| declared == word || declared == "all")
                && let Some(rank) = domain.chooser(&mut self.graph).rank(name)
            {
                let (default, spellings) = (Buffer::new(self.context.heap()), FirstSpellings::new(self.context.heap()));
                self.keys.push(LetterKey {
                    id: id.to_string(),
                    name: name.into(),
                    domain,
                    value_type,
                    rank,
                    default,
                    spellings,
                });
            }
        }
        if self.keys.len() > MAX_KEYS {
            return Err(self.fault(format_args!("past the limit of {MAX_KEYS} keys that may hold letters")));
        }
        if self.keys.len() > first && id.len() > MAX_NAME_BYTES {
            return Err(self.fault(format_args!("past the limit of {MAX_NAME_BYTES} bytes in the id of a key")));
        }
        Ok(OpenElement::Key(first))
    }

    /// Removes the keys for yEd's graphics from `self.keys` if the file has a letter key that is not for yEd's
    /// graphics, so that yEd's labels serve as letters only when nothing else can. Call this after all the `key`
    /// elements are read.
    fn prefer_ordinary_keys(&mut self) {
        if self.keys.iter().any(|key| key.value_type != ValueType::Graphics) {
            for key in self.keys.extract_if(.., |key| key.value_type == ValueType::Graphics) {
                // `rank` is called for its side effect: it adds the key's id to the list of attribute names that error
                // messages suggest as values for `--label`.
                key.domain.chooser(&mut self.graph).rank(&key.id);
            }
        }
    }

    fn is_graphics(&self, key: usize) -> bool {
        self.keys[key].value_type == ValueType::Graphics
    }

    /// Starts an element inside yEd's graphics. The desktop version of yEd writes a label as the text of `NodeLabel` or
    /// `EdgeLabel`. Its web version, yEd Live, writes a label as the text of `Label.Text`, or as the attribute `Text`
    /// of `Label`.
    fn start_graphics(&mut self, tag: &BytesStart<'_>) -> Result<OpenElement> {
        let start = self.text.len();
        match tag.local_name().into_inner() {
            "NodeLabel" | "EdgeLabel" | "Label.Text" => return Ok(OpenElement::Label(start)),
            "Label" => {
                let [text] = values(tag, self.line, ["Text"])?;
                self.text.extend_from_slice(text.unwrap_or_default().as_bytes())?;
                self.end_label(start);
            }
            _ => {}
        }
        Ok(OpenElement::Graphics)
    }

    /// Removes the white space around the label that starts at the offset `start` in `self.text`. Of several labels on
    /// one node or edge, only the first that is not blank is kept.
    fn end_label(&mut self, start: usize) {
        let (first, label) = self.text.split_at(start);
        let (indent, length) = (label.len() - label.trim_ascii_start().len(), label.trim_ascii().len());
        if start == 0 {
            self.text.copy_within(indent..indent + length, 0);
            return self.text.truncate(length);
        }
        if length > 0 && label.trim_ascii() != first && !std::mem::replace(&mut self.has_noted_labels, true) {
            self.context.status.note(format_args!(
                "line {}: a node or an edge has several labels; every label after the first was ignored",
                self.line
            ));
        }
        self.text.truncate(start);
    }

    fn start_graph(&mut self, tag: &BytesStart<'_>) -> Result<OpenElement> {
        // Add the enclosing node or edge now, while its letter is still known. The `LetterChooser`s, which pick the
        // attribute that holds the letter, remember only one node and one edge at a time, so the nested graph will
        // overwrite that letter. GraphML puts an element's `data` before its nested graph, so all of that `data` has
        // been read.
        if matches!(self.open.last(), Some(OpenElement::Node { .. } | OpenElement::Edge { .. })) {
            self.end()?;
            self.open.push(OpenElement::Added);
        }
        if self.open.len() == 1 {
            self.prefer_ordinary_keys();
        }
        let [default] = values(tag, self.line, ["edgedefault"])?;
        Ok(OpenElement::Graph { is_directed: default.as_deref() != Some("undirected") })
    }

    fn start_node(&mut self, tag: &BytesStart<'_>) -> Result<OpenElement> {
        let [Some(id)] = values(tag, self.line, ["id"])? else { return Err(self.fault("a `node` needs an `id`")) };
        self.offer_defaults(KeyDomain::Node)?;
        Ok(OpenElement::Node { number: self.graph.number(&id, self.line)?, line: self.line })
    }

    fn start_edge(&mut self, tag: &BytesStart<'_>, is_directed: bool) -> Result<OpenElement> {
        let [Some(source), Some(target), directed] = values(tag, self.line, ["source", "target", "directed"])? else {
            return Err(self.fault("an `edge` needs a `source` and a `target`"));
        };
        self.graph.is_undirected |= !directed.map_or(is_directed, |directed| matches!(&*directed, "true" | "1"));
        self.offer_defaults(KeyDomain::Edge)?;
        Ok(OpenElement::Edge {
            from: self.graph.number(&source, self.line)?,
            to: self.graph.number(&target, self.line)?,
            line: self.line,
        })
    }

    fn start_data(&mut self, tag: &BytesStart<'_>, domain: KeyDomain) -> Result<OpenElement> {
        let [id] = values(tag, self.line, ["key"])?;
        let key = self.keys.iter().position(|key| key.domain == domain && id.as_deref() == Some(&key.id));
        Ok(key.map_or(OpenElement::Ignored, OpenElement::Data))
    }

    fn offer_defaults(&mut self, domain: KeyDomain) -> Result {
        self.keys.iter_mut().filter(|key| key.domain == domain).try_for_each(|key| key.offer(None, &mut self.graph))
    }

    fn end(&mut self) -> Result {
        match self.open.pop() {
            Some(OpenElement::Node { number, line }) => self.graph.add_node(ListedId::Given(number), line)?,
            Some(OpenElement::Edge { from, to, line }) => self.graph.add_edge(from, to, line)?,
            Some(OpenElement::Data(key)) => {
                self.keys[key].offer(Some(&self.text), &mut self.graph)?;
                self.text.clear();
            }
            Some(OpenElement::Default(first)) => {
                self.keys[first..].iter_mut().try_for_each(|key| key.default.extend_from_slice(&self.text))?;
                self.text.clear();
            }
            Some(OpenElement::Label(start)) => self.end_label(start),
            _ => {}
        }
        Ok(())
    }

    /// Whether the text of the innermost open element is a letter, or a part of one.
    fn wants_text(&self) -> bool {
        match self.open.last() {
            Some(&(OpenElement::Data(key) | OpenElement::Default(key))) => !self.is_graphics(key),
            element => matches!(element, Some(OpenElement::Label(_))),
        }
    }

    /// Whether the text of the innermost open element can be skipped unread, along with any entity references in it.
    fn ignores_text(&self) -> bool {
        matches!(self.open.last(), Some(OpenElement::Ignored | OpenElement::Graphics))
    }

    /// Handles a reference such as `&amp;` or `&#97;`. A reference to an entity that XML does not predefine is an
    /// error, even directly inside an element such as `graph`, whose text is not a letter. There the entity could stand
    /// for `node` and `edge` elements, which would be lost if the reference were ignored. This is not called where
    /// `ignores_text` is true.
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
