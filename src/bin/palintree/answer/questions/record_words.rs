//! The distinct words of some records, which `list` and `count` both need.
//!
//! A record that calls for a tree may come at any time, and by then the earlier records are gone. Two counts of distinct
//! words cannot be added, so the first occurrence of each word is copied, and those copies join the tree.

use std::ops::Range;

use palintree::{Options, Records};

use crate::answer::answerer::Sequence;
use crate::failure::Result;
use crate::input::RecordTreeBuilder;

/// The library's set of words, and which of them came from the latest record.
pub struct WordsOfRecords<'m> {
    pub records: Records<'m>,
    /// The indices in `records` of the words that first occurred in the latest record.
    newest: Range<usize>,
}

impl<'m> WordsOfRecords<'m> {
    pub fn new(records: Records<'m>) -> Self {
        Self { records, newest: 0..0 }
    }

    /// Returns whether the record had a word that no earlier record had.
    pub fn add(&mut self, record: Sequence<'_>, options: Options<'_, '_>) -> Result<bool> {
        let known = self.records.count_distinct();
        self.records.add(record.letters, &options)?;
        self.newest = known..self.records.count_distinct();
        Ok(!self.newest.is_empty())
    }

    /// Copies the new words of `record`, which was added last, into `tree`. Words that overlap are copied as one piece.
    pub fn save_for_tree(&self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        // The words are in the order of their ends, so going backwards meets overlapping words one after another.
        let mut places =
            self.newest.clone().rev().filter_map(|index| Some(self.records.word(index)?.range())).peekable();
        while let Some(mut piece) = places.next() {
            while let Some(place) = places.next_if(|place| place.end >= piece.start) {
                piece.start = piece.start.min(place.start);
            }
            tree.add(record.name, piece.start, &record.letters[piece])?;
        }
        Ok(())
    }
}
