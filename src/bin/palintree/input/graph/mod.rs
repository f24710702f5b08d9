//! Nodes and edges with named attributes, as GraphML and JSON have them.
//!
//! The letters are on the edges if any edge has one, and otherwise on the nodes. Nodes and edges may come in either
//! order, so the nodes are kept until the end of the file, when that is known.

mod attributes;

pub use attributes::LetterChooser;

use super::context::ReadContext;
use super::edge::InputEdge;
use super::interner::TextInterner;
use super::text::normal;
use super::tree::InputTreeBuilder;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use palintree::program_support::Buffer;

/// How a node in the file's list of nodes is identified.
#[derive(Clone, Copy)]
pub enum ListedId<'i> {
    /// The node has an id, for which [`GraphBuilder::number`] returned this number.
    Given(u32),
    /// The node has no id, so edges refer to it by this `name` attribute or by its position in the list.
    Missing(Option<&'i str>),
}

/// A node in the file's list of nodes. `name` and `letter` are numbers in `GraphBuilder::texts`.
#[derive(Clone, Copy)]
struct ListedNode {
    /// The node's number. For a node without an id it is `None` until the end of the file.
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
    context: ReadContext<'r, 'm>,
    builder: &'d mut InputTreeBuilder<'m>,
    listed: Buffer<'m, ListedNode>,
    /// The `name` attributes and the letters of the listed nodes.
    texts: TextInterner<'m>,
    /// The index of the first edge that has no letter.
    first_edge_without_letter: Option<usize>,
}

impl<'d, 'r, 'm> GraphBuilder<'d, 'r, 'm> {
    pub fn new(context: ReadContext<'r, 'm>, builder: &'d mut InputTreeBuilder<'m>) -> Self {
        // With letters on nodes the library needs node numbers without gaps, so even numeric names are looked up as
        // texts.
        builder.source_map.names.first_text = 0;
        builder.merge_repeats(context.settings.dna);
        let (node_letter, edge_letter) = (LetterChooser::new("node", context), LetterChooser::new("edge", context));
        let (listed, texts) = (Buffer::new(context.heap()), TextInterner::new(context.heap()));
        Self {
            node_letter,
            edge_letter,
            is_undirected: false,
            context,
            builder,
            listed,
            texts,
            first_edge_without_letter: None,
        }
    }

    /// The number of the node with this id.
    pub fn number(&mut self, id: &str) -> Result<u32> {
        self.builder.source_map.names.node(id)
    }

    /// Adds a node whose attributes have been offered to `node_letter`.
    pub fn add_node(&mut self, id: ListedId<'_>, line: u32) -> Result {
        let (node, name) = match id {
            ListedId::Given(node) => (Some(node), None),
            ListedId::Missing(name) => (None, name.map(|name| self.texts.intern(&normal(name))).transpose()?),
        };
        let letter = self.node_letter.take_letter(line)?.map(|letter| self.texts.intern(letter)).transpose()?;
        self.context.settings.limits.check_edges(self.listed.len())?;
        Ok(self.listed.push(ListedNode { node, name, letter, line })?)
    }

    /// Adds an edge whose attributes have been offered to `edge_letter`.
    pub fn add_edge(&mut self, from: u32, to: u32, line: u32) -> Result {
        let letter = self
            .edge_letter
            .take_letter(line)?
            .map(|letter| self.builder.source_map.letters.of_text(letter, line))
            .transpose()?;
        if letter.is_none() {
            self.first_edge_without_letter.get_or_insert(self.builder.edges.len());
        }
        self.builder.add_listed_edge(InputEdge { from, to, letter: letter.unwrap_or(0) }, line)
    }

    /// Decides whether the letters are on the edges or on the nodes, and checks that none is missing.
    pub fn finish(mut self) -> Result {
        self.number_listed()?;
        let ReadContext { settings, status, .. } = self.context;
        let (attributes, owner) = match (&self.edge_letter.chosen, &self.node_letter.chosen) {
            (Some(_), _) => (&self.edge_letter, "edge"),
            (None, Some(_)) => (&self.node_letter, "node"),
            (None, None) if self.builder.edges.is_empty() => return Ok(()),
            (None, None) => return Err(self.no_letters()),
        };
        let name = quoted(attributes.chosen.as_deref().unwrap_or_default());
        let nodes_have_letters = self.node_letter.chosen.is_some();
        // A note is due if the choice of attribute was a guess. Node labels are often just names, so using them is a
        // guess whenever the edges have attributes of their own.
        let is_guess = if owner == "edge" {
            nodes_have_letters
        } else {
            settings.label.is_none() && !self.edge_letter.others.is_empty()
        };
        if attributes.has_second_candidate || is_guess {
            status.note(format_args!("took the letters from the {owner} attribute {name}; --label chooses another"));
        }
        if self.is_undirected && (settings.downward || settings.dna) {
            status.note("the graph is undirected, so read each edge from its source to its target");
        }
        match self.first_edge_without_letter {
            _ if self.edge_letter.chosen.is_none() => self.put_letters_on_nodes(&name),
            Some(index) => Err(self.at_edge(index, &format!("has no {name}"))),
            None => Ok(()),
        }
    }

    /// Gives a number to each node without an id, and refuses a node that is listed twice.
    fn number_listed(&mut self) -> Result {
        let names = &mut self.builder.source_map.names;
        if self.listed.iter().any(|listed| listed.node.is_none()) {
            let is_used =
                |listed: &&ListedNode| listed.name.is_some_and(|name| names.find(self.texts.get(name)).is_some());
            let by_name = self.listed.iter().filter(is_used).count() >= names.texts.len().max(1) as usize;
            for (position, listed) in self.listed.iter_mut().enumerate().filter(|(_, listed)| listed.node.is_none()) {
                listed.node = Some(match listed.name {
                    Some(name) if by_name => names.node(self.texts.get(name))?,
                    _ => names.node(&position.to_string())?,
                });
            }
            let way = if by_name { "`name`" } else { "position, from 0" };
            self.context.status.note(format_args!("nodes have no `id`, so took the links to give their {way}"));
        }
        let mut first_lines = Buffer::filled(self.context.heap(), names.texts.len() as usize, None)?;
        for (node, line) in self.listed.iter().filter_map(|listed| Some((listed.node?, listed.line))) {
            if let Some(first) = first_lines[node as usize].replace(line) {
                return Err(Failure::at(
                    line,
                    format_args!("node `{}` is listed again after line {first}", names.of(node)),
                ));
            }
        }
        Ok(())
    }

    fn put_letters_on_nodes(&mut self, attribute: &str) -> Result {
        const UNLISTED: u32 = u32::MAX;
        let InputTreeBuilder { source_map, node_letters, edges, .. } = &mut *self.builder;
        node_letters.pad_to(source_map.names.texts.len() as usize, UNLISTED)?;
        for (node, listed) in self.listed.iter().filter_map(|listed| Some((listed.node?, listed))) {
            let Some(letter) = listed.letter else {
                return Err(Failure::at(
                    listed.line,
                    format_args!("node `{}` has no {attribute}", source_map.names.of(node)),
                ));
            };
            node_letters[node as usize] = source_map.letters.of_text(self.texts.get(letter), listed.line)?;
        }
        match edges
            .iter()
            .position(|edge| [edge.from, edge.to].iter().any(|&node| node_letters[node as usize] == UNLISTED))
        {
            Some(index) => Err(self.at_edge(index, "has a node that is not listed, and so has no letter")),
            None => Ok(()),
        }
    }

    fn at_edge(&self, index: usize, problem: &str) -> Failure {
        let (source_map, edge) = (&self.builder.source_map, self.builder.edges[index]);
        let (from, to) = (source_map.names.of(edge.from), source_map.names.of(edge.to));
        Failure::at(source_map.line_of(index).unwrap_or(1), format_args!("the edge from `{from}` to `{to}` {problem}"))
    }

    fn no_letters(&self) -> Failure {
        let wanted = self.context.settings.label.as_deref().map_or("such as `label` or `letter`".into(), quoted);
        let found =
            [("edges", &self.edge_letter.others), ("nodes", &self.node_letter.others)].map(|(owners, names)| {
                if names.is_empty() { String::new() } else { format!("; {owners} have {}", names.join(", ")) }
            });
        let advice = "name the one that holds the letters with --label";
        Failure::new(format_args!("no edge or node has an attribute {wanted}{}; {advice}", found.concat()))
    }
}
