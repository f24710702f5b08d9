//! The `words` format: one word a line, built into a trie.

use crate::failure::Result;
use crate::input::draft::Draft;
use crate::input::reading::Reading;
use crate::input::text::{BLANKS, Cursor};
use palintree::{EdgeFault, Error, TreeBuilder};

pub fn read(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    // A builder of its own, so that the index of the trie is freed before the tree is built.
    let mut trie = TreeBuilder::new_in(reading.memory);
    let (limits, mut first_padded) = (reading.settings.limits, None);
    for line in Cursor::new(reading.text) {
        reading.pace(line.number, line.offset);
        let word = line.text.trim_matches(BLANKS);
        if word.len() < line.text.len() && !word.is_empty() {
            first_padded.get_or_insert(line.number);
        }
        let letters = &draft.source_map.letters;
        // Only DNA refuses a character. After this check, the filter below drops none.
        if letters.is_dna() {
            word.chars().try_for_each(|character| letters.of_char(character, line.number).map(drop))?;
        }
        let add = |trie: &mut TreeBuilder<'_>, word: &str| {
            trie.add_word(word.chars().filter_map(|character| letters.try_char(character)))
        };
        let old_edges = trie.edge_count();
        match add(&mut trie, word) {
            Err(Error::BadEdge { fault: EdgeFault::TooManyEdges, .. }) => limits.check_edges(usize::MAX)?,
            added => added.map(drop)?,
        }
        limits.check_edges(trie.edge_count())?;

        // The new edges spell the end of the word. Adding its prefix again adds nothing, and returns their first node.
        let new_letters = word.char_indices().rev().take(trie.edge_count() - old_edges);
        let Some((first_new, _)) = new_letters.last() else { continue };
        let mut parent = add(&mut trie, &word[..first_new])?;
        for (child, character) in (old_edges as u32 + 1..).zip(word[first_new..].chars()) {
            draft.add_step(parent, child, draft.source_map.letters.of_char(character, line.number)?)?;
            parent = child;
        }
    }
    if let Some(line) = first_padded {
        reading.status.note(format_args!("ignored the blanks around words, first on line {line}"));
    }
    Ok(())
}
