//! The trait [`Answerer`], which lets the code that reads the input work the same way for every question.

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
    /// The palindrome at the offsets `place` of this record, ready to print.
    #[inline]
    pub fn occurrence(self, place: Range<usize>) -> RecordOccurrence<'s> {
        RecordOccurrence { record: self.name, start: place.start, word: &self.letters[place], is_dna: self.is_dna }
    }
}

/// Answers one question, such as `count` or `list --paths`, about a tree or about records.
///
/// For a tree, the caller calls `print_for_tree`. For records, it calls `add_record` with each one, and then
/// `print_for_records`. But `add_record` takes only ASCII records, so the caller builds the non-ASCII records of a file
/// into a forest, in which each record is a path. If there are any, the caller ends with `print_for_tree` instead of
/// `print_for_records`, and that call must print one answer for the tree and the added records together.
pub trait Answerer {
    /// Searches an ASCII record. An answerer that lists paths or stems also prints the record's results during this
    /// call.
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result;

    /// Prints the answer for the records added so far, and forgets them. With `--each`, which asks for a separate
    /// answer for each record, `label` is that record's name. Otherwise it is `None`. An answerer that prints each
    /// record's answer in `add_record` has nothing to do here.
    fn print_for_records(&mut self, _label: Option<Name<'_>>, _printer: &mut Printer<'_, '_>) -> Result {
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result;

    /// Called after `add_record`, in case the file also has a non-ASCII record, so that the answer will be printed by
    /// `print_for_tree`. Copies into `tree` the parts of `record` that `print_for_tree` would need. The default copies
    /// nothing, which is right if the answer for the tree can be combined with the answer for the added records. Two
    /// counts of paths, for example, can simply be added.
    fn save_for_tree(&mut self, _record: Sequence<'_>, _tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        Ok(())
    }

    /// Called instead of `add_record` for a record that the caller adds to the tree for `print_for_tree`.
    fn see_record_of_tree(&mut self, _record: Sequence<'_>, _options: Options<'_, '_>) -> Result {
        Ok(())
    }

    /// Whether `add_record` would start threads of its own for this record. If so, the caller adds the record on the
    /// main thread, instead of handing it to a worker thread in a `Batch`.
    fn uses_threads_on(&self, _record: Sequence<'_>) -> bool {
        false
    }
}
