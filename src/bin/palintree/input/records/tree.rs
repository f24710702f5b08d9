//! Building a `Tree` in which each record is a separate path. Records are normally searched as plain strings, but such
//! a tree is needed for the command `draw`, for `--engine paper`, and for records with letters outside ASCII.

use super::record::Record;
use crate::failure::{Failure, Result};
use crate::input::context::ReadContext;
use crate::input::names::RecordSegment;
use crate::input::tree::{InputTree, InputTreeBuilder, Purpose};
use palintree::program_support::Buffer;

/// A segment, which is a record or a part of one. The record's name and the segment's letters are stored in
/// `RecordTreeBuilder::texts`.
struct StoredSegment {
    /// The index in `texts` at which the record's name ends and the segment's letters start. The name starts at the
    /// `letters_end` of the previous segment, or at 0 for the first segment.
    name_end: usize,
    letters_end: usize,
    /// The offset of the segment's first letter within its record.
    offset: u32,
}

/// Collects records, or parts of them, and builds a forest in which each record or part is a path.
///
/// The letters are stored as text until `into_tree` turns each of them into an edge. An edge takes twelve times as much
/// memory as an ASCII letter, so spare room in a growing array of edges would be costly. Once all the letters are
/// known, that array can be allocated at its exact size.
pub struct RecordTreeBuilder<'r, 'm> {
    context: ReadContext<'r, 'm>,
    texts: Buffer<'m, u8>,
    segments: Buffer<'m, StoredSegment>,
    letters: usize,
}

impl<'r, 'm> RecordTreeBuilder<'r, 'm> {
    pub fn new(context: ReadContext<'r, 'm>) -> Self {
        Self { context, texts: Buffer::new(context.heap()), segments: Buffer::new(context.heap()), letters: 0 }
    }

    pub fn add_whole(&mut self, record: &Record<'_>) -> Result {
        self.add(record.name(), 0, &record.bases)?;
        self.context.settings.limits.check_letters(self.letters)
    }

    /// Adds `letters`, which start at `offset` in the record called `name`.
    pub fn add(&mut self, name: &str, offset: usize, letters: &[u8]) -> Result {
        if letters.is_empty() {
            return Ok(());
        }
        self.letters += str::from_utf8(letters).map_err(Failure::new)?.chars().count();
        self.texts.extend_from_slice(name.as_bytes())?;
        let name_end = self.texts.len();
        self.texts.extend_from_slice(letters)?;
        Ok(self.segments.push(StoredSegment { name_end, letters_end: self.texts.len(), offset: offset as u32 })?)
    }

    /// Builds the forest. Each segment becomes a path whose nodes have consecutive numbers. Under `--dna` or `--pairs`,
    /// an ambiguity code such as N gives no edge but still takes a node number, so that a node's offset in its record
    /// can still be computed from the node's number.
    pub fn into_tree(self, purpose: Purpose) -> Result<InputTree<'m>> {
        let mut builder = InputTreeBuilder::new(self.context, purpose, true)?;
        // A segment has at least one letter, and one more node than letters, so there are at most twice as many nodes
        // as letters. `reserve_edges` refuses more than 10^9 letters, so `node` cannot overflow.
        builder.reserve_edges(self.letters)?;
        let (mut node, mut start) = (0, 0);
        let text = |range| str::from_utf8(&self.texts[range]).map_err(Failure::new);
        for segment in self.segments.iter() {
            let record = builder.source_map.names.texts.intern(text(start..segment.name_end)?)?;
            builder.source_map.names.segments.push(RecordSegment {
                first_node: node,
                record,
                offset: segment.offset,
            })?;
            for letter in text(segment.name_end..segment.letters_end)?.chars() {
                // Under `--dna` or `--pairs` the stored text still has the file's spelling, and it is `try_char` that
                // turns lower case into upper case, and U into T. The letters were checked when the file was read, so
                // `try_char` refuses none.
                let letter = builder.source_map.letters.try_char(letter).unwrap_or(letter.into());
                builder.add_sequence_edge(node, node + 1, letter)?;
                node += 1;
            }
            (node, start) = (node + 1, segment.letters_end);
        }
        builder.source_map.names.segments.push(RecordSegment { first_node: node, record: 0, offset: 0 })?;
        let context = self.context;
        drop(self);
        builder.build(context)
    }
}
