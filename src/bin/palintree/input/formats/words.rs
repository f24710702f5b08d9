//! The `words` format: one word a line, built into a trie.

use crate::failure::Result;
use crate::input::draft::Draft;
use crate::input::reading::Reading;
use crate::input::text::{BLANKS, Cursor};
use palintree::TreeBuilder;
use palintree::{EdgeFault, Error};

pub fn read(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    // A builder of its own, so that the index of the trie is freed before the tree is built.
    let mut trie = TreeBuilder::on(reading.heap);
    let (limits, letters, mut first_padded) = (reading.settings.limits, &draft.source_map.letters, None);
    for line in Cursor::new(reading.text) {
        reading.pace(line.number, line.offset);
        let word = line.text.trim_matches(BLANKS);
        if word.len() < line.text.len() && !word.is_empty() {
            first_padded.get_or_insert(line.number);
        }
        // Only DNA refuses a character. After this check, the filter below drops none.
        if letters.is_dna() {
            word.chars().try_for_each(|character| letters.of_char(character, line.number).map(drop))?;
        }
        match trie.add_word(word.chars().filter_map(|character| letters.try_char(character))) {
            Err(Error::BadEdge { fault: EdgeFault::TooManyEdges, .. }) => limits.check_edges(usize::MAX)?,
            added => added.map(drop)?,
        }
        limits.check_edges(trie.edge_count())?;
    }
    if let Some(line) = first_padded {
        reading.status.note(format_args!("ignored the blanks around words, first on line {line}"));
    }
    draft.expect(trie.edge_count())?;
    trie.added_edges().try_for_each(|(from, to, letter)| draft.add_step(from, to, letter))
}
