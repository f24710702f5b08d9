//! Collects the distinct palindromes (here called words) of a file's records, for the commands `list` and `count`.
//!
//! The library's type `Records` searches strings of bytes, so it is used only for ASCII records. Non-ASCII records are
//! built into a forest, in which each record is a path. The code calls that forest "the tree". A word can occur in both
//! kinds of record, so adding the count from `Records` to the count from the tree could count the word twice. Instead,
//! the first occurrence of each word of the ASCII records is copied into the tree. If the file turns out to have a
//! non-ASCII record, all the words are taken from the tree, and otherwise they are taken from `Records`. The copies are
//! made as each record is read, because the record is no longer in memory by the time that a non-ASCII record turns up.

use std::ops::Range;

use palintree::{Options, Records};

use crate::answer::answerer::Sequence;
use crate::failure::Result;
use crate::input::RecordTreeBuilder;

/// The distinct words of the records added so far, and which of those words were new in the latest record.
pub struct WordsOfRecords<'m> {
    pub records: Records<'m>,
    /// The indices in `records` of the words that first occurred in the latest record.
    newest: Range<usize>,
}

impl<'m> WordsOfRecords<'m> {
    pub fn new(records: Records<'m>) -> Self {
        Self { records, newest: 0..0 }
    }

    /// Adds the words of `record`. Returns whether it had a word that no earlier record had.
    pub fn add(&mut self, record: Sequence<'_>, options: Options<'_, '_>) -> Result<bool> {
        let known = self.records.count_distinct();
        self.records.add(record.letters, &options)?;
        self.newest = known..self.records.count_distinct();
        Ok(!self.newest.is_empty())
    }

    /// Copies into `tree` the words that first occurred in `record`, which must be the record most recently given to
    /// `add`. Words that overlap or are adjacent in the record are copied together, as one path.
    pub fn save_for_tree(&self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        // `Records` holds the new words in the order in which their first occurrences end. They are taken from last to
        // first, and `merged` is the range of the record to copy. A word that overlaps or touches `merged` extends it.
        // Once a word ends before `merged` starts, all the remaining words do too, so `merged` is complete.
        let mut places =
            self.newest.clone().rev().filter_map(|index| Some(self.records.word(index)?.range())).peekable();
        while let Some(mut merged) = places.next() {
            while let Some(place) = places.next_if(|place| place.end >= merged.start) {
                merged.start = merged.start.min(place.start);
            }
            tree.add(record.name, merged.start, &record.letters[merged])?;
        }
        Ok(())
    }
}
