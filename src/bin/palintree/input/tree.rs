//! The tree that an input file describes, and the builder that each format's reader adds its edges to.

use super::context::ReadContext;
use super::edge::{COMPLEMENTS, InputEdge, complement};
use super::letters::{ABOVE_CHARACTERS, note_ambiguous};
use super::limits::Limits;
use super::repeats;
use super::settings::Settings;
use super::source_map::SourceMap;
use crate::failure::{Failure, Result};
use palintree::program_support::{Buffer, Map};
use palintree::{Tree, TreeBuilder};

/// A repeat is an edge that the file has already listed. The builder first checks for repeats when it holds this many
/// edges. After each check, the threshold for the next one rises to twice the number of edges kept, if that is higher.
const FIRST_REPEAT_CHECK: usize = 1 << 16;

/// What the command will do with the input. This decides which formats are accepted, and what is kept in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Answer one question about the whole input. Every input format is accepted.
    Query,
    /// Serve a flag or command that works only on records: FASTA, FASTQ or lines. The field names that flag or command,
    /// such as `--bed`, for the error message that refuses any other format.
    Records(&'static str),
    /// Give a separate answer for each record, as `--each` asks. A file in the `contest` format, the format of
    /// programming contests, can hold several test cases, and gets an answer for each of them.
    Each,
    /// Draw the tree.
    Draw,
}

impl Purpose {
    /// Whether the command needs the list of edges and node letters as well as the built tree.
    fn keeps_edges(self) -> bool {
        matches!(self, Self::Each | Self::Draw)
    }
}

/// A tree that has been read, with what is needed to print results in the user's own names and letters.
pub struct InputTree<'m> {
    pub tree: Tree<'m>,
    pub source_map: SourceMap<'m>,
    /// Whether the direction of an edge matters, as it does under `--dna`, `--pairs` or `--downward`.
    pub is_directed: bool,
    /// The edges as they were read. Only `Purpose::Each` and `Purpose::Draw` keep them; otherwise this is empty.
    pub edges: Buffer<'m, InputEdge>,
    /// The letter of each node. This is empty unless the letters are on the nodes and the purpose is `Purpose::Each` or
    /// `Purpose::Draw`.
    pub node_letters: Buffer<'m, u32>,
    /// How many letters of the input are DNA ambiguity codes: letters such as N that stand for an uncertain base.
    ambiguous_count: usize,
}

impl InputTree<'_> {
    /// The mirror of a letter that occurs in `edges` or `node_letters`, or `None` if the letter is its own mirror.
    pub fn mirror_of(&self, letter: u32) -> Option<u32> {
        self.source_map.letters.is_dna().then(|| complement(letter).unwrap_or_else(|| mirror_of_ambiguous(letter)))
    }
}

/// The mirror of a DNA ambiguity code such as N: a number that occurs nowhere else in the tree, so that the code pairs
/// with nothing.
///
/// For an ambiguity code on a node, `letter` is its Unicode code point, and the mirror is `letter` plus
/// `ABOVE_CHARACTERS`, the first number above all code points. For an ambiguity code on an edge, `letter` is one of two
/// numbers that `make_ambiguous_unmatchable` has chosen for that edge. The two are at least `ABOVE_CHARACTERS`, differ
/// only in their lowest bit, and are each other's mirror.
fn mirror_of_ambiguous(letter: u32) -> u32 {
    if letter < ABOVE_CHARACTERS { ABOVE_CHARACTERS + letter } else { letter ^ 1 }
}

/// Collects the edges, node names and letters that the reader of a format finds, and builds an [`InputTree`] from them.
pub struct InputTreeBuilder<'m> {
    pub source_map: SourceMap<'m>,
    tree_builder: TreeBuilder<'m>,
    /// The edges so far. They reach `tree_builder` only at the end of the input, because nodes and letters may still be
    /// renumbered.
    pub edges: Buffer<'m, InputEdge>,
    pub node_letters: Buffer<'m, u32>,
    /// How many DNA ambiguity codes have been seen.
    ambiguous_count: usize,
    pub purpose: Purpose,
    limits: Limits,
    /// Whether the input is a list of words or of records, and not a list of edges. Such an input cannot have a cycle.
    /// It is normal for it to form several trees, so the note "the input is a forest" is not printed for it.
    is_sequence: bool,
    /// Whether new edges go into `edges`. If not, they go straight to `tree_builder`, so that they are not held in
    /// memory twice.
    buffers_edges: bool,
    /// The length of `edges` at which the next check for repeats runs. Until `merge_repeats` is called, a repeat is an
    /// error and must not be dropped, so this is `usize::MAX`.
    next_repeat_check: usize,
    /// An upper bound on the number of edges that the file lists, or 0 if no bound is known.
    expected_edges: usize,
}

impl<'m> InputTreeBuilder<'m> {
    pub fn new(context: ReadContext<'_, 'm>, purpose: Purpose, is_sequence: bool) -> Result<Self> {
        let (heap, is_dna, limits) = (context.heap(), context.settings.dna, context.settings.limits);
        let buffers_edges = !is_sequence || purpose.keeps_edges();
        let mut tree_builder = TreeBuilder::new_in(context.memory);
        if is_dna {
            COMPLEMENTS.iter().try_for_each(|&(one, other)| tree_builder.set_mirror(one, other))?;
        }
        let (edges, node_letters) = (Buffer::new(heap), Buffer::new(heap));
        Ok(Self {
            source_map: SourceMap::new(heap, is_dna),
            tree_builder,
            edges,
            node_letters,
            ambiguous_count: 0,
            purpose,
            limits,
            is_sequence,
            buffers_edges,
            next_repeat_check: usize::MAX,
            expected_edges: 0,
        })
    }

    /// Makes the builder accept an edge that is listed several times with the same letter, and keep it only once.
    pub fn merge_repeats(&mut self, is_dna: bool) {
        self.tree_builder.set_merge_repeats(true);
        // The fuzzer lowers the limit on the number of edges. The first check for repeats must come well below that
        // limit, so that repeats are dropped before they make the input exceed the limit.
        self.next_repeat_check = FIRST_REPEAT_CHECK.min(self.limits.edges / 64 + 1);
        self.source_map.repeat_explanation = if is_dna {
            " with a different base (an edge that is listed in reverse must have the complementary base)"
        } else {
            " with a different letter"
        };
    }

    /// Prepares for up to this many edges, or fails at once if that number exceeds `Limits::edges`.
    pub fn reserve_edges(&mut self, edges: usize) -> Result {
        self.limits.check_edges(edges)?;
        self.expected_edges = edges;
        if self.buffers_edges { self.reserve_until_check() } else { Ok(self.tree_builder.reserve(edges)?) }
    }

    /// Makes room in `edges` for the edges up to the next check for repeats. Room for all of `expected_edges` could be
    /// wasted, because most of those edges may be repeats. But growing the buffer is slow, so this asks for a capacity
    /// of at least 16 times the current length of `edges`. It caps the request at `expected_edges`.
    fn reserve_until_check(&mut self) -> Result {
        // Leave some extra room, because `NumberedRowParser`, the fast parser for rows such as `12 345 x`, adds many
        // edges between two calls of `after_adding_edges`.
        let until_check = self.next_repeat_check.saturating_add(FIRST_REPEAT_CHECK);
        let wanted = self.expected_edges.min(until_check.max(self.edges.len().saturating_mul(16)));
        Ok(self.edges.reserve_exact(wanted.saturating_sub(self.edges.len()))?)
    }

    /// Call this after adding edges to `edges` and recording their line numbers in `source_map`. From time to time it
    /// drops repeated edges. It fails if there are too many edges.
    #[inline]
    pub fn after_adding_edges(&mut self) -> Result {
        if self.edges.len() >= self.next_repeat_check {
            repeats::drop_if_common(&mut self.edges, &mut self.source_map.lines)?;
            self.next_repeat_check = self.next_repeat_check.max(2 * self.edges.len());
            self.reserve_until_check()?;
        }
        self.limits.check_edges(self.edges.len())
    }

    /// Adds an edge that the file lists on `line`. The line is remembered for the error message, in case the edge turns
    /// out to close a cycle.
    #[inline]
    pub fn add_listed_edge(&mut self, edge: InputEdge, line: u32) -> Result {
        self.source_map.lines.record(self.edges.len(), line)?;
        self.edges.push(edge)?;
        self.after_adding_edges()
    }

    /// Adds the edge for one letter of a word or a record. If the letter is an ambiguity code, the edge is left out, so
    /// that no palindrome can contain that letter.
    #[inline]
    pub fn add_sequence_edge(&mut self, from: u32, to: u32, letter: u32) -> Result {
        if self.source_map.letters.is_ambiguous(letter) {
            self.ambiguous_count += 1;
            Ok(())
        } else if self.buffers_edges {
            Ok(self.edges.push(InputEdge { from, to, letter })?)
        } else {
            Ok(self.tree_builder.add_edge(from, to, letter)?)
        }
    }

    /// Builds the tree, and prints a note about anything in it that the user may not expect.
    pub fn finish(self, context: ReadContext<'_, '_>) -> Result<InputTree<'m>> {
        let (is_sequence, status) = (self.is_sequence, context.status);
        self.source_map.letters.note_lookalikes(status)?;
        let input = self.build(context)?;
        note_ambiguous(input.ambiguous_count as u64, context);
        if input.tree.node_count() == 0 && input.ambiguous_count == 0 {
            status.note("the input holds no letters");
        }
        let components = input.tree.component_count();
        if !is_sequence && components > input.source_map.names.tests.len().max(1) {
            status.note(format_args!("the input is a forest of {components} components, not one tree"));
        }
        Ok(input)
    }

    /// Builds the tree without printing notes.
    pub fn build(mut self, ReadContext { settings, status, .. }: ReadContext<'_, '_>) -> Result<InputTree<'m>> {
        self.limits.check_edges(self.edges.len())?;
        self.source_map.names.texts.drop_index();
        if self.node_letters.is_empty() {
            self.source_map.letters.renumber_sorted(&mut self.edges, |edge| &mut edge.letter)?;
        } else {
            self.source_map.letters.renumber_sorted(&mut self.node_letters, |letter| letter)?;
        }
        if settings.dna {
            self.make_ambiguous_unmatchable(settings)?;
        }
        let mut highest_node = (self.node_letters.len() as u32).saturating_sub(1);
        let edges = self.edges.iter().copied().inspect(|edge| highest_node = highest_node.max(edge.from.max(edge.to)));
        InputEdge::add_all(edges, &self.node_letters, &mut self.tree_builder)
            .map_err(|error| self.source_map.locate(error.into()))?;
        let has_nodes = !self.edges.is_empty() || !self.node_letters.is_empty();
        self.source_map.names.highest_node = has_nodes.then_some(highest_node);

        let Self { source_map, tree_builder, mut edges, mut node_letters, ambiguous_count, purpose, .. } = self;
        if !purpose.keeps_edges() {
            (edges, node_letters) = (Buffer::new(edges.heap()), Buffer::new(edges.heap()));
        }
        let tree = tree_builder.build_with_progress(&status.hook("building"));
        let tree = tree.map_err(|error| source_map.locate(error.into()))?;
        Ok(InputTree {
            tree,
            source_map,
            is_directed: settings.dna || settings.downward,
            edges,
            node_letters,
            ambiguous_count,
        })
    }

    /// Gives each ambiguity code a mirror that occurs nowhere, so that no palindrome contains the code. The edges with
    /// such codes stay in the tree, so that a cycle through one of them is still reported.
    fn make_ambiguous_unmatchable(&mut self, settings: &Settings) -> Result {
        let letters = &self.source_map.letters;
        if !self.node_letters.is_empty() {
            if !settings.downward {
                return Err(Failure::new(
                    "--dna with letters on nodes needs --downward, which fixes the direction in which bases are read",
                ));
            }
            // No node has the mirror that is set here, and a downward path reads each node's letter as it is, never as
            // its mirror. So the ambiguity code has nothing to pair with.
            for &letter in self.node_letters.iter().filter(|&&letter| letters.is_ambiguous(letter)) {
                self.tree_builder.set_mirror(letter, mirror_of_ambiguous(letter))?;
                self.ambiguous_count += 1;
            }
            return Ok(());
        }
        // One mirror for all the edges with N would not do: a path that crosses one of them forwards and another
        // backwards would read N and its mirror, which pair. So each edge with an ambiguity code gets two letters of
        // its own, one for each direction. The two letters are looked up with the edge's end nodes as the key, so that
        // a repeat of the edge gets the same letters.
        let (mut pairs, mut count) = (Map::new(self.edges.heap()), 0);
        for edge in self.edges.iter_mut().filter(|edge| letters.is_ambiguous(edge.letter)) {
            let pair = pairs.get_or_insert((edge.from.min(edge.to), edge.from.max(edge.to)), count)?;
            count += u32::from(pair == count);
            let ascending = ABOVE_CHARACTERS + 2 * pair;
            self.tree_builder.set_mirror(ascending, mirror_of_ambiguous(ascending))?;
            edge.letter = ascending + u32::from(edge.from > edge.to);
        }
        self.ambiguous_count += count as usize;
        Ok(())
    }
}
