//! What every question must be able to do, so that the code that reads the input need not know which one was asked.

use std::ops::Range;

use palintree::Options;

use super::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{Name, RecordTreeBuilder};
use crate::output::{Printer, RecordOccurrence};

/// A borrowed record: its name, and its letters as the file spells them.
#[derive(Clone, Copy)]
pub struct Sequence<'s> {
    pub name: &'s str,
    pub letters: &'s [u8],
    pub is_dna: bool,
}

impl<'s> Sequence<'s> {
    /// The palindrome at `place`, ready to print.
    #[inline]
    pub fn occurrence(self, place: Range<usize>) -> RecordOccurrence<'s> {
        RecordOccurrence { record: self.name, start: place.start, word: &self.letters[place], is_dna: self.is_dna }
    }
}

/// Answers one question, about a tree or about a series of records.
///
/// For records, the caller adds one or many and then calls `print_for_records`. If some records of a file had to become
/// a tree, it calls `print_for_tree` instead, and that answer must cover the added records as well.
pub trait Answerer {
    /// Searches a record that has a byte for each letter. A list may be printed at once.
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result;

    /// Prints the answer for the records added so far, and forgets them. `label` is the record's name under `--each`.
    /// An answerer that prints each record's answer in `add_record` has nothing to do here.
    fn print_for_records(&mut self, _label: Option<Name<'_>>, _printer: &mut Printer<'_, '_>) -> Result {
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result;

    /// Copies into `tree` the parts of the record just added that `print_for_tree` would need, should a later record
    /// call for a tree. Most questions can combine the two answers without any such parts.
    fn save_for_tree(&mut self, _record: Sequence<'_>, _tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        Ok(())
    }

    /// Called instead of `add_record` for a record that goes whole into the tree of a file.
    fn see_record_of_tree(&mut self, _record: Sequence<'_>, _options: Options<'_, '_>) -> Result {
        Ok(())
    }

    /// Whether `add_record` would itself spread this record over several threads, so that it must not join a batch.
    fn uses_threads_on(&self, _record: Sequence<'_>) -> bool {
        false
    }
}
