//! Nodes and edges with named attributes, as GraphML and JSON have them.
//!
//! The letters are on the edges if any edge has one, and else on the nodes. Either may come first in the
//! file, so the nodes wait until its end.

mod attributes;

pub use attributes::Attributes;

use super::draft::Draft;
use super::edge::InputEdge;
use super::reading::ReadContext;
use super::strings::Strings;
use super::text::normal;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use palintree::program_support::Buffer;

/// How a file names a node that it lists.
#[derive(Clone, Copy)]
pub enum Id<'i> {
    /// From [`Graph::number`].
    Given(u32),
    /// It has no id, so edges use this name or its position.
    Missing(Option<&'i str>),
}

/// A node that the file lists. The texts are numbers in `Graph::texts`.
#[derive(Clone, Copy)]
struct Listed {
    node: Option<u32>,
    name: Option<u32>,
    letter: Option<u32>,
    line: u32,
}

pub struct Graph<'d, 'r, 'm> {
    pub of_nodes: Attributes<'r, 'm>,
    pub of_edges: Attributes<'r, 'm>,
    /// Whether the file says of some edge that it has no direction.
    pub is_undirected: bool,
    context: ReadContext<'r, 'm>,
    draft: &'d mut Draft<'m>,
    listed: Buffer<'m, Listed>,
    texts: Strings<'m>,
    first_bare_edge: Option<usize>,
}

impl<'d, 'r, 'm> Graph<'d, 'r, 'm> {
    pub fn new(context: ReadContext<'r, 'm>, draft: &'d mut Draft<'m>) -> Self {
        // Nodes that carry letters are numbered without gaps, so no name can be its own number.
        draft.source_map.names.first_text = 0;
        draft.merge_repeats(context.settings.dna);
        let (of_nodes, of_edges) = (Attributes::new("node", context), Attributes::new("edge", context));
        let (listed, texts) = (Buffer::new(context.heap()), Strings::new(context.heap()));
        Self { of_nodes, of_edges, is_undirected: false, context, draft, listed, texts, first_bare_edge: None }
    }

    /// The number of the node with this id.
    pub fn number(&mut self, id: &str) -> Result<u32> {
        self.draft.source_map.names.node(id)
    }

    /// Adds a node with the attributes offered to `of_nodes`.
    pub fn add_node(&mut self, id: Id<'_>, line: u32) -> Result {
        let (node, name) = match id {
            Id::Given(node) => (Some(node), None),
            Id::Missing(name) => (None, name.map(|name| self.texts.intern(&normal(name))).transpose()?),
        };
        let letter = self.of_nodes.take(line)?.map(|letter| self.texts.intern(letter)).transpose()?;
        self.context.settings.limits.check_edges(self.listed.len())?;
        Ok(self.listed.push(Listed { node, name, letter, line })?)
    }

    /// Adds an edge with the attributes offered to `of_edges`.
    pub fn add_edge(&mut self, from: u32, to: u32, line: u32) -> Result {
        let letter =
            self.of_edges.take(line)?.map(|letter| self.draft.source_map.letters.of_text(letter, line)).transpose()?;
        if letter.is_none() {
            self.first_bare_edge.get_or_insert(self.draft.edges.len());
        }
        self.draft.add_row(InputEdge { from, to, letter: letter.unwrap_or(0) }, line)
    }

    pub fn finish(mut self) -> Result {
        self.number_listed()?;
        let ReadContext { settings, status, .. } = self.context;
        let (attributes, owner) = match (&self.of_edges.chosen, &self.of_nodes.chosen) {
            (Some(_), _) => (&self.of_edges, "edge"),
            (None, Some(_)) => (&self.of_nodes, "node"),
            (None, None) if self.draft.edges.is_empty() => return Ok(()),
            (None, None) => return Err(self.no_letters()),
        };
        let name = quoted(attributes.chosen.as_deref().unwrap_or_default());
        let nodes_have_letters = self.of_nodes.chosen.is_some();
        // Node labels are often just names, so taking them while the edges have other attributes is a guess too.
        let is_guess = if owner == "edge" {
            nodes_have_letters
        } else {
            settings.label.is_none() && !self.of_edges.others.is_empty()
        };
        if attributes.has_rival || is_guess {
            status.note(format_args!("took the letters from the {owner} attribute {name}; --label chooses another"));
        }
        if self.is_undirected && (settings.downward || settings.dna) {
            status.note("the graph is undirected, so read each edge from its source to its target");
        }
        match self.first_bare_edge {
            _ if self.of_edges.chosen.is_none() => self.put_letters_on_nodes(&name),
            Some(index) => Err(self.at_edge(index, &format!("has no {name}"))),
            None => Ok(()),
        }
    }

    /// Gives a number to each node without an id, and refuses a node that is listed twice.
    fn number_listed(&mut self) -> Result {
        let names = &mut self.draft.source_map.names;
        if self.listed.iter().any(|listed| listed.node.is_none()) {
            let is_used = |listed: &&Listed| listed.name.is_some_and(|name| names.find(self.texts.get(name)).is_some());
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
        let Draft { source_map, node_letters, edges, .. } = &mut *self.draft;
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
        let (source_map, edge) = (&self.draft.source_map, self.draft.edges[index]);
        let (from, to) = (source_map.names.of(edge.from), source_map.names.of(edge.to));
        Failure::at(source_map.line_of(index).unwrap_or(1), format_args!("the edge from `{from}` to `{to}` {problem}"))
    }

    fn no_letters(&self) -> Failure {
        let wanted = self.context.settings.label.as_deref().map_or("such as `label` or `letter`".into(), quoted);
        let found = [("edges", &self.of_edges.others), ("nodes", &self.of_nodes.others)].map(|(owners, names)| {
            if names.is_empty() { String::new() } else { format!("; {owners} have {}", names.join(", ")) }
        });
        let advice = "name the one that holds the letters with --label";
        Failure::new(format_args!("no edge or node has an attribute {wanted}{}; {advice}", found.concat()))
    }
}
