//! A tree while it is being read, and once it is.

use super::edge::{COMPLEMENTS, InputEdge, complement};
use super::letters::{ABOVE_CHARACTERS, note_ambiguous};
use super::limits::Limits;
use super::reading::ReadContext;
use super::settings::Settings;
use super::source_map::SourceMap;
use crate::failure::{Failure, Result};
use palintree::program_support::{Buffer, Map};
use palintree::{Tree, TreeBuilder};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Query,
    /// Like a query, but only records will do.
    Bed,
    /// Only records and contest files will do.
    Each,
    Draw,
}

impl Purpose {
    /// Whether the edges and node letters are kept beside the tree.
    fn keeps_edges(self) -> bool {
        matches!(self, Self::Each | Self::Draw)
    }
}

pub struct InputTree<'m> {
    pub tree: Tree<'m>,
    pub source_map: SourceMap<'m>,
    /// Whether the direction of an edge matters.
    pub is_directed: bool,
    /// Empty unless the purpose keeps them.
    pub edges: Buffer<'m, InputEdge>,
    /// Empty unless the purpose keeps them and the letters are on the nodes.
    pub node_letters: Buffer<'m, u32>,
    /// How many ambiguity codes match nothing.
    dropped: usize,
}

impl InputTree<'_> {
    /// For a letter of `edges` or `node_letters`. `None` if it is its own mirror.
    pub fn mirror_of(&self, letter: u32) -> Option<u32> {
        self.source_map.letters.is_dna().then(|| complement(letter).unwrap_or_else(|| mirror_of_ambiguous(letter)))
    }
}

/// On a node a code keeps its character. On an edge it has become one of a pair of numbers above those.
fn mirror_of_ambiguous(letter: u32) -> u32 {
    if letter < ABOVE_CHARACTERS { ABOVE_CHARACTERS + letter } else { letter ^ 1 }
}

pub struct Draft<'m> {
    pub source_map: SourceMap<'m>,
    builder: TreeBuilder<'m>,
    /// Edges that wait here until the input ends, because their numbers may yet change.
    pub edges: Buffer<'m, InputEdge>,
    pub node_letters: Buffer<'m, u32>,
    /// How many ambiguity codes were left out.
    dropped: usize,
    pub purpose: Purpose,
    limits: Limits,
    /// Whether the format holds runs of letters, whose edges cannot be at fault.
    is_sequence: bool,
    /// If not, edges go straight to the builder.
    holds_edges: bool,
}

impl<'m> Draft<'m> {
    pub fn new(context: ReadContext<'_, 'm>, purpose: Purpose, is_sequence: bool) -> Result<Self> {
        let (heap, is_dna, limits) = (context.heap(), context.settings.dna, context.settings.limits);
        let holds_edges = !is_sequence || purpose.keeps_edges();
        let mut builder = TreeBuilder::new_in(context.memory);
        if is_dna {
            COMPLEMENTS.iter().try_for_each(|&(one, other)| builder.set_mirror(one, other))?;
        }
        let (edges, node_letters) = (Buffer::new(heap), Buffer::new(heap));
        Ok(Self {
            source_map: SourceMap::new(heap, is_dna),
            builder,
            edges,
            node_letters,
            dropped: 0,
            purpose,
            limits,
            is_sequence,
            holds_edges,
        })
    }

    /// Makes an edge that is given again with the same reading count once.
    pub fn merge_repeats(&mut self, is_dna: bool) {
        self.builder.set_merge_repeats(true);
        self.source_map.repeat_fault =
            if is_dna { " with a different reading (backwards, A reads as T)" } else { " with a different letter" };
    }

    /// Makes room for the edges of the whole input, or refuses it at once.
    pub fn expect(&mut self, edges: usize) -> Result {
        self.limits.check_edges(edges)?;
        if self.holds_edges { Ok(self.edges.reserve_exact(edges)?) } else { Ok(self.builder.reserve(edges)?) }
    }

    /// Adds an edge of a table, which may turn out to be at fault.
    #[inline]
    pub fn add_row(&mut self, edge: InputEdge, line: u32) -> Result {
        self.limits.check_edges(self.edges.len() + 1)?;
        self.source_map.mark(self.edges.len(), line)?;
        Ok(self.edges.push(edge)?)
    }

    /// Adds an edge of a sequence, which cannot be at fault, or leaves it out if its letter is an ambiguity code.
    #[inline]
    pub fn add_step(&mut self, from: u32, to: u32, letter: u32) -> Result {
        if self.source_map.letters.is_ambiguous(letter) {
            self.dropped += 1;
            Ok(())
        } else if self.holds_edges {
            Ok(self.edges.push(InputEdge { from, to, letter })?)
        } else {
            Ok(self.builder.add_edge(from, to, letter)?)
        }
    }

    /// Builds the tree, and mentions what may surprise in it.
    pub fn finish(self, context: ReadContext<'_, '_>) -> Result<InputTree<'m>> {
        let (is_sequence, status) = (self.is_sequence, context.status);
        self.source_map.letters.note_lookalikes(status)?;
        let input = self.build(context)?;
        note_ambiguous(input.dropped as u64, status);
        if input.tree.node_count() == 0 && input.dropped == 0 {
            status.note("the input holds no letters");
        }
        let components = input.tree.component_count();
        if !is_sequence && components > input.source_map.names.tests.len().max(1) {
            status.note(format_args!("the input is a forest of {components} components, not one tree"));
        }
        Ok(input)
    }

    pub fn build(mut self, ReadContext { settings, status, .. }: ReadContext<'_, '_>) -> Result<InputTree<'m>> {
        self.limits.check_edges(self.edges.len())?;
        self.source_map.names.texts.drop_index();
        if self.node_letters.is_empty() {
            self.source_map.letters.rank(&mut self.edges, |edge| &mut edge.letter)?;
        } else {
            self.source_map.letters.rank(&mut self.node_letters, |letter| letter)?;
        }
        if settings.dna {
            self.isolate_ambiguous(settings)?;
        }
        InputEdge::add_all(self.edges.iter().copied(), &self.node_letters, &mut self.builder)
            .map_err(|error| self.source_map.locate(error.into()))?;

        let Self { source_map, builder, mut edges, mut node_letters, dropped, purpose, .. } = self;
        if !purpose.keeps_edges() {
            (edges, node_letters) = (Buffer::new(edges.heap()), Buffer::new(edges.heap()));
        }
        let tree = builder.build_with_progress(&status.hook("building"));
        let tree = tree.map_err(|error| source_map.locate(error.into()))?;
        Ok(InputTree { tree, source_map, is_directed: settings.dna || settings.downward, edges, node_letters, dropped })
    }

    /// Makes ambiguity codes match nothing. They stay in the tree, so that a cycle through one is still found.
    fn isolate_ambiguous(&mut self, settings: &Settings) -> Result {
        let letters = &self.source_map.letters;
        if !self.node_letters.is_empty() {
            if !settings.downward {
                return Err(Failure::new("--dna with letters on nodes needs --downward: a node has no direction"));
            }
            // A downward path never reads a letter backwards, so a mirror that occurs nowhere is enough.
            for &letter in self.node_letters.iter().filter(|&&letter| letters.is_ambiguous(letter)) {
                self.builder.set_mirror(letter, mirror_of_ambiguous(letter))?;
                self.dropped += 1;
            }
            return Ok(());
        }
        // Each pair of nodes gets two letters of its own, one for each direction.
        let (mut pairs, mut count) = (Map::new(self.edges.heap()), 0);
        for edge in self.edges.iter_mut().filter(|edge| letters.is_ambiguous(edge.letter)) {
            let pair = pairs.get_or_insert((edge.from.min(edge.to), edge.from.max(edge.to)), count)?;
            count += u32::from(pair == count);
            let ascending = ABOVE_CHARACTERS + 2 * pair;
            self.builder.set_mirror(ascending, mirror_of_ambiguous(ascending))?;
            edge.letter = ascending + u32::from(edge.from > edge.to);
        }
        self.dropped += count as usize;
        Ok(())
    }
}
