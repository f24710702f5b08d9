//! Records, or stretches of them, that are kept to become the paths of one tree.

use super::record::Record;
use crate::failure::{Failure, Result};
use crate::input::draft::{Draft, InputTree, Purpose};
use crate::input::names::Run;
use crate::input::reading::ReadContext;
use palintree::program_support::Buffer;

struct Stretch {
    /// Where its record's name and its letters end among the texts.
    name_end: usize,
    letters_end: usize,
    /// Of its first letter in its record.
    offset: u32,
}

/// The letters wait here as text, so that room for the far larger edges is made once and exactly.
pub struct RecordTreeBuilder<'r, 'm> {
    context: ReadContext<'r, 'm>,
    texts: Buffer<'m, u8>,
    stretches: Buffer<'m, Stretch>,
    letters: usize,
}

impl<'r, 'm> RecordTreeBuilder<'r, 'm> {
    pub fn new(context: ReadContext<'r, 'm>) -> Self {
        Self { context, texts: Buffer::new(context.heap()), stretches: Buffer::new(context.heap()), letters: 0 }
    }

    pub fn add_whole(&mut self, record: &Record<'_>) -> Result {
        self.add(record.name(), 0, &record.bases)?;
        self.context.settings.limits.check_edges(self.letters)
    }

    /// Keeps `letters`, which start at `offset` in the record called `name`.
    pub fn add(&mut self, name: &str, offset: usize, letters: &[u8]) -> Result {
        if letters.is_empty() {
            return Ok(());
        }
        self.letters += str::from_utf8(letters).map_err(Failure::new)?.chars().count();
        self.texts.extend_from_slice(name.as_bytes())?;
        let name_end = self.texts.len();
        self.texts.extend_from_slice(letters)?;
        Ok(self.stretches.push(Stretch { name_end, letters_end: self.texts.len(), offset: offset as u32 })?)
    }

    /// Each stretch is a path on consecutive nodes. An edge that is left out leaves their numbers as they were.
    pub fn into_tree(self, purpose: Purpose) -> Result<InputTree<'m>> {
        let mut draft = Draft::new(self.context, purpose, true)?;
        // No stretch is empty, so there are at most twice as many nodes as there may be edges.
        draft.expect(self.letters)?;
        let (mut node, mut start) = (0, 0);
        let text = |range| str::from_utf8(&self.texts[range]).map_err(Failure::new);
        for stretch in self.stretches.iter() {
            let record = draft.source_map.names.texts.intern(text(start..stretch.name_end)?)?;
            draft.source_map.names.segments.push(Run { first_node: node, record, offset: stretch.offset })?;
            for letter in text(stretch.name_end..stretch.letters_end)?.chars() {
                draft.add_step(node, node + 1, letter.into())?;
                node += 1;
            }
            (node, start) = (node + 1, stretch.letters_end);
        }
        draft.source_map.names.segments.push(Run { first_node: node, record: 0, offset: 0 })?;
        let context = self.context;
        drop(self);
        draft.build(context)
    }
}
