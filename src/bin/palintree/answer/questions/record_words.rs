//! The distinct palindromes (here called words) of some records, which `list` and `count` both need.
//!
//! ASCII records are searched by the library's `Records`, and non-ASCII records are built into a forest, in which each
//! record is a path. The code calls that forest the tree. A word can occur in both kinds of record, so adding the two
//! counts could count it twice. Instead, the first occurrence of each word of the ASCII records is copied into the
//! tree, and the tree alone gives the answer. The copies are made as each record is read, because the record is no
//! longer in memory by the time that a non-ASCII record turns up.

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

    /// Adds the words of `record`. Returns whether it had a word that no earlier record had.
    pub fn add(&mut self, record: Sequence<'_>, options: Options<'_, '_>) -> Result<bool> {
        let known = self.records.count_distinct();
        self.records.add(record.letters, &options)?;
        self.newest = known..self.records.count_distinct();
        Ok(!self.newest.is_empty())
    }

    /// Copies the new words of `record`, which was added last, into `tree`. Words that overlap or touch share one copy.
    pub fn save_for_tree(&self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        // The new words are sorted by end offset. They are taken from last to first, and `merged` is the range of the
        // record to copy. A word that overlaps or touches `merged` extends it. Once a word ends before `merged` starts,
        // all the remaining words do too, so `merged` is complete.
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
