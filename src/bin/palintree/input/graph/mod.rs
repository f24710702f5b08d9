//! The code that the GraphML and JSON readers share for building a tree. In both formats, nodes and edges have named
//! attributes, and the value of one attribute is the letter.
//!
//! The letters are on the edges if any edge has one, and otherwise on the nodes. A file may list its nodes before or
//! after its edges, so an edge with a letter may still come after all the nodes. The nodes and their letters are
//! therefore kept in a list until the end of the file, when the choice can be made.

mod attributes;

pub use attributes::LetterChooser;

use super::bytes::decode::check_marks;
use super::context::ReadContext;
use super::edge::InputEdge;
use super::interner::TextInterner;
use super::text::to_nfc;
use super::tree::InputTreeBuilder;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use palintree::program_support::Buffer;

/// How a node in the file's list of nodes is identified.
#[derive(Clone, Copy)]
pub enum ListedId<'i> {
    /// The node has an id, for which [`GraphBuilder::number`] returned this number.
    Given(u32),
    /// The node has no id, so edges refer to it by its `name` attribute or by its index in the list. The value is the
    /// `name` attribute, if the node has one.
    Missing(Option<&'i str>),
}

/// A node in the file's list of nodes. `name` and `letter` are the indices of strings in `GraphBuilder::texts`.
#[derive(Clone, Copy)]
struct ListedNode {
    /// The number by which the library will know the node. For a node without an id it is `None` until
    /// `number_nodes_without_id` runs, at the end of the file.
    node: Option<u32>,
    name: Option<u32>,
    letter: Option<u32>,
    line: u32,
}

/// Receives the nodes and edges of a GraphML or JSON file, and passes them on to an `InputTreeBuilder`.
pub struct GraphBuilder<'d, 'r, 'm> {
    pub node_letter: LetterChooser<'r, 'm>,
    pub edge_letter: LetterChooser<'r, 'm>,
    /// Whether the file declares any edge to be undirected.
    pub is_undirected: bool,
    /// Whether the file has a list of nodes, in which case `check_ends_are_listed` reports an edge that uses a node
    /// missing from that list.
    pub lists_nodes: bool,
    /// Whether an edge may refer to a node by the node's index in the file's list of nodes, as in JSON written for the
    /// JavaScript library d3. In this module, *position* means that index.
    pub allows_positions: bool,
    context: ReadContext<'r, 'm>,
    builder: &'d mut InputTreeBuilder<'m>,
    listed: Buffer<'m, ListedNode>,
    /// For each node's number, the line of the file on which the node is listed, or `None` if it is not listed. The
    /// buffer reaches only as far as the highest number of a listed node.
    listing_lines: Buffer<'m, Option<u32>>,
    /// The `name` attributes and the letters of the listed nodes.
    texts: TextInterner<'m>,
    /// The first edge that has no letter, and its line.
    first_edge_without_letter: Option<(InputEdge, u32)>,
}

impl<'d, 'r, 'm> GraphBuilder<'d, 'r, 'm> {
    pub fn new(context: ReadContext<'r, 'm>, builder: &'d mut InputTreeBuilder<'m>) -> Self {
        // In an edge list, an id such as `17` is used directly as the node's number, which can leave gaps. Here the
        // letters may be on the nodes, and then the library needs node numbers without gaps. Setting `first_text` to 0
        // makes every id, numeric or not, get the next free number when it first appears.
        builder.source_map.names.first_text = 0;
        builder.merge_repeats(context.settings.dna);
        let (node_letter, edge_letter) = (LetterChooser::new("node", context), LetterChooser::new("edge", context));
        let (listed, texts) = (Buffer::new(context.heap()), TextInterner::new(context.heap()));
        Self {
            node_letter,
            edge_letter,
            is_undirected: false,
            lists_nodes: false,
            allows_positions: false,
            listing_lines: Buffer::new(context.heap()),
            context,
            builder,
            listed,
            texts,
            first_edge_without_letter: None,
        }
    }

    /// The number of the node with this id. A new id gets the next free number. `line` is used only in errors.
    pub fn number(&mut self, id: &str, line: u32) -> Result<u32> {
        check_marks(id, line.into())?;
        self.builder.source_map.names.node(id)
    }

    /// Adds a node. The caller must first pass the node's attributes to `node_letter`, which picks the letter from
    /// them.
    pub fn add_node(&mut self, id: ListedId<'_>, line: u32) -> Result {
        let (node, name) = match id {
            ListedId::Given(node) => {
                self.mark_listed(node, line)?;
                (Some(node), None)
            }
            ListedId::Missing(name) => {
                check_marks(name.unwrap_or_default(), line.into())?;
                (None, name.map(|name| self.texts.intern(&to_nfc(name))).transpose()?)
            }
        };
        let letter = self.node_letter.take_letter(line)?.map(|letter| self.texts.intern(letter)).transpose()?;
        self.context.settings.limits.check_edges(self.listed.len())?;
        Ok(self.listed.push(ListedNode { node, name, letter, line })?)
    }

    /// Adds an edge. The caller must first pass the edge's attributes to `edge_letter`, which picks the letter from
    /// them.
    pub fn add_edge(&mut self, from: u32, to: u32, line: u32) -> Result {
        let letter = self
            .edge_letter
            .take_letter(line)?
            .map(|letter| self.builder.source_map.letters.of_text(letter, line))
            .transpose()?;
        let edge = InputEdge { from, to, letter: letter.unwrap_or(0) };
        if letter.is_none() {
            self.first_edge_without_letter.get_or_insert((edge, line));
        }
        self.builder.add_listed_edge(edge, line)
    }

    /// Records that `node` is listed on `line`, and refuses a node that is listed twice.
    fn mark_listed(&mut self, node: u32, line: u32) -> Result {
        self.listing_lines.pad_to(node as usize + 1, None)?;
        let Some(first) = self.listing_lines[node as usize].replace(line) else { return Ok(()) };
        let name = self.builder.source_map.names.of(node);
        Err(Failure::at(line, format_args!("node `{name}` is listed again; it is first listed on line {first}")))
    }

    fn is_listed(&self, node: u32) -> bool {
        matches!(self.listing_lines.get(node as usize), Some(Some(_)))
    }

    /// Decides whether the letters are on the edges or on the nodes, and checks that every edge or every node,
    /// respectively, has its letter.
    pub fn finish(mut self) -> Result {
        self.number_nodes_without_id()?;
        let ReadContext { settings, status, .. } = self.context;
        let (attributes, owner) = match (&self.edge_letter.chosen, &self.node_letter.chosen) {
            (Some(_), _) => (&self.edge_letter, "edge"),
            (None, Some(_)) => (&self.node_letter, "node"),
            (None, None) if self.builder.edges.is_empty() => return Ok(()),
            (None, None) => return Err(self.no_letters()),
        };
        let name = quoted(attributes.chosen.as_deref().unwrap_or_default());
        let nodes_have_letters = self.node_letter.chosen.is_some();
        // Print a note if another attribute could have held the letters, or if the choice between edges and nodes was a
        // guess. Taking the edges' letters is a guess if the nodes have letters too. Taking the nodes' letters is a
        // guess if `--label` was not given and the edges have any attributes, because a node's `label` attribute is
        // often just its name, and the real letters may be in an edge attribute with an unusual name.
        let is_guess = if owner == "edge" {
            nodes_have_letters
        } else {
            settings.label.is_none() && !self.edge_letter.others.is_empty()
        };
        if attributes.has_second_candidate || is_guess {
            let advice = "to use another attribute, name it with --label";
            status.note(format_args!("the letters were taken from the {owner} attribute {name}; {advice}"));
        }
        if self.is_undirected && (settings.downward || settings.dna) {
            status.note("the graph is undirected, so each edge was taken to run from its source to its target");
        }
        let is_on_nodes = self.edge_letter.chosen.is_none();
        if let Some((edge, line)) = self.first_edge_without_letter.filter(|_| !is_on_nodes) {
            return Err(Failure::at(line, format_args!("{} has no attribute {name}", self.describe(edge))));
        }
        if self.are_ends_positions() {
            self.renumber_by_position()?;
        } else if self.lists_nodes {
            self.check_ends_are_listed(is_on_nodes)?;
        }
        if is_on_nodes { self.put_letters_on_nodes(&name) } else { Ok(()) }
    }

    /// Gives an id and a number to each node that has no id in the file. If the edges seem to refer to nodes by their
    /// `name` attributes, the new id is the node's `name`. They seem to if the number of nodes whose `name` is a known
    /// id is at least the number of known ids, which include the ends of the edges. In every other case, and for a node
    /// without a `name`, the new id is the node's position in the list.
    fn number_nodes_without_id(&mut self) -> Result {
        if self.listed.iter().all(|listed| listed.node.is_some()) {
            return Ok(());
        }
        let names = &self.builder.source_map.names;
        let is_used = |listed: &&ListedNode| listed.name.is_some_and(|name| names.find(self.texts.get(name)).is_some());
        let by_name = self.listed.iter().filter(is_used).count() >= names.texts.len().max(1) as usize;
        let way = if by_name { "`name`" } else { "index in `nodes`, counted from 0" };
        let guess = format_args!("so the links were taken to refer to such nodes by {way}");
        self.context.status.note(format_args!("the file has nodes without an `id`, {guess}"));
        for position in 0..self.listed.len() {
            let ListedNode { node: None, name, line, .. } = self.listed[position] else { continue };
            let names = &mut self.builder.source_map.names;
            let node = match name {
                Some(name) if by_name => names.node(self.texts.get(name))?,
                _ => names.node(&position.to_string())?,
            };
            self.listed[position].node = Some(node);
            self.mark_listed(node, line)?;
        }
        Ok(())
    }

    /// Reads the id of `node`, as the file writes it, as a position in the list of nodes. Returns `None` unless the id
    /// is a number below the length of the list.
    fn as_position(&self, node: u32) -> Option<u32> {
        let position = self.builder.source_map.names.texts.get(node).parse::<u32>().ok();
        position.filter(|&position| (position as usize) < self.listed.len())
    }

    /// The two nodes of every edge.
    fn ends(&self) -> impl Iterator<Item = u32> {
        self.builder.edges.iter().flat_map(|edge| [edge.from, edge.to])
    }

    /// Whether the edges give their ends as positions in the list of nodes rather than as ids. They do if the format
    /// allows it, every end is a valid position, and no end is the id of a listed node.
    fn are_ends_positions(&self) -> bool {
        self.allows_positions
            && !self.builder.edges.is_empty()
            && self.ends().all(|node| !self.is_listed(node) && self.as_position(node).is_some())
    }

    /// Makes the number of each node its position in the list, and reads the ends of the edges as such positions.
    fn renumber_by_position(&mut self) -> Result {
        let guess = "so the ends of the links were read as indexes into `nodes`, counted from 0";
        self.context.status.note(format_args!("no link uses the `id` of a node, {guess}"));
        for index in 0..self.builder.edges.len() {
            let edge = self.builder.edges[index];
            let [from, to] = [edge.from, edge.to].map(|node| self.as_position(node).unwrap_or(node));
            self.builder.edges[index] = InputEdge { from, to, ..edge };
        }
        let names = &mut self.builder.source_map.names;
        let mut ids = TextInterner::new(self.context.heap());
        for node in self.listed.iter_mut().filter_map(|listed| listed.node.as_mut()) {
            *node = ids.intern(names.texts.get(*node))?;
        }
        names.texts = ids;
        Ok(())
    }

    /// Reports the first edge with a node that is not listed: as an error if the letters are on the nodes, and
    /// otherwise in a note.
    fn check_ends_are_listed(&self, is_on_nodes: bool) -> Result {
        let Some((index, node)) = self.ends().enumerate().find(|&(_, node)| !self.is_listed(node)) else {
            return Ok(());
        };
        let source_map = &self.builder.source_map;
        let (edge, line) = (self.describe(self.builder.edges[index / 2]), source_map.lines.of(index / 2).unwrap_or(1));
        let problem =
            format!("{edge} has the node `{}`, which is not listed among the nodes", source_map.names.of(node));
        let may_be_positions = self.allows_positions && self.ends().all(|node| self.as_position(node).is_some());
        let hint = if may_be_positions {
            "; the ends of the links were read as ids, and not as indexes into `nodes`"
        } else {
            ""
        };
        if is_on_nodes {
            return Err(Failure::at(line, format_args!("{problem}, and so has no letter{hint}")));
        }
        self.context.status.note(format_args!("line {line}: {problem}{hint}"));
        Ok(())
    }

    /// Gives each node its letter. It is an error if some node is missing from the file's list of nodes, or has no
    /// letter.
    fn put_letters_on_nodes(&mut self, attribute: &str) -> Result {
        let InputTreeBuilder { source_map, node_letters, .. } = &mut *self.builder;
        if self.listed.len() < source_map.names.texts.len() as usize {
            // Some id has a number, but is neither listed nor used by an edge. That happens only if a JSON object
            // repeats a key, as in `{"id": 1, "id": 2}`, where the first value gets a number and is then replaced by
            // the second.
            return Err(Failure::new("some node or link has two different values for `id`, `source` or `target`"));
        }
        node_letters.pad_to(source_map.names.texts.len() as usize, 0)?;
        for (node, listed) in self.listed.iter().filter_map(|listed| Some((listed.node?, listed))) {
            let Some(letter) = listed.letter else {
                let name = source_map.names.of(node);
                return Err(Failure::at(listed.line, format_args!("node `{name}` has no attribute {attribute}")));
            };
            node_letters[node as usize] = source_map.letters.of_text(self.texts.get(letter), listed.line)?;
        }
        Ok(())
    }

    fn describe(&self, edge: InputEdge) -> String {
        let names = &self.builder.source_map.names;
        format!("the edge from `{}` to `{}`", names.of(edge.from), names.of(edge.to))
    }

    fn no_letters(&self) -> Failure {
        let wanted = self.context.settings.label.as_deref().map_or("such as `label` or `letter`".into(), quoted);
        let found =
            [("edges", &self.edge_letter.others), ("nodes", &self.node_letter.others)].map(|(owners, names)| {
                if names.is_empty() { String::new() } else { format!("; the {owners} have {}", names.join(", ")) }
            });
        let advice = "name the attribute that holds the letters with --label";
        Failure::new(format_args!("no edge or node has an attribute {wanted}{}; {advice}", found.concat()))
    }
}
