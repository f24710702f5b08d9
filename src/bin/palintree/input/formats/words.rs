//! Reads the `words` format, which has one word on each line. The tree to search is the prefix tree (trie) of the
//! words, in which each word is a path down from the root.

use crate::failure::Result;
use crate::input::context::LoadedText;
use crate::input::text::{BLANKS, TextCursor};
use crate::input::tree::InputTreeBuilder;
use palintree::{EdgeFault, Error, TreeBuilder};

pub fn read(loaded: LoadedText<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    // The words are added to a temporary builder, `trie`, and its edges are copied to `builder`. The hash table that
    // `add_word` needs is thus freed with `trie`, before the final `Tree` is built.
    let mut trie = TreeBuilder::new_in(loaded.memory);
    let (limits, mut first_padded) = (loaded.settings.limits, None);
    for line in TextCursor::new(loaded.text) {
        loaded.report_progress(line.number, line.offset);
        let word = line.text.trim_matches(BLANKS);
        if word.len() < line.text.len() && !word.is_empty() {
            first_padded.get_or_insert(line.number);
        }
        let letters = &builder.source_map.letters;
        // `try_char` returns `None` only under `--dna` or `--pairs`, for a character that is neither a base nor an
        // ambiguity code such as N. Such a character is reported here as an error, so that the `filter_map` below never
        // drops one silently.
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

        // The edges that the word has just added to `trie` must be copied to `builder`. They spell a suffix of the
        // word. To find the node where the first new edge starts, call `add_word` with the part of the word that comes
        // before that suffix. This prefix is in the trie already, so `add_word` changes nothing and returns the node
        // where the prefix ends.
        let new_letters = word.char_indices().rev().take(trie.edge_count() - old_edges);
        let Some((first_new, _)) = new_letters.last() else { continue };
        let mut parent = add(&mut trie, &word[..first_new])?;
        for (child, character) in (old_edges as u32 + 1..).zip(word[first_new..].chars()) {
            builder.add_sequence_edge(parent, child, builder.source_map.letters.of_char(character, line.number)?)?;
            parent = child;
        }
    }
    if let Some(line) = first_padded {
        loaded.status.note(format_args!("ignored the blanks around words; the first is on line {line}"));
    }
    Ok(())
}
