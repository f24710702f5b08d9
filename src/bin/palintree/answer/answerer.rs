//! The trait [`Answerer`], which lets the code that reads the input work the same way for every question.

use std::ops::Range;

use palintree::Options;

use super::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{Name, RecordTreeBuilder};
use crate::output::{Printer, RecordOccurrence};

/// A borrowed record: its name, and its letters in the upper or lower case that they have in the file.
#[derive(Clone, Copy)]
pub struct Sequence<'s> {
    pub name: &'s str,
    pub letters: &'s [u8],
    pub is_dna: bool,
}

impl<'s> Sequence<'s> {
    /// Describes the palindrome `self.letters[place]` in the form that `Printer` takes.
    #[inline]
    pub fn occurrence(self, place: Range<usize>) -> RecordOccurrence<'s> {
        RecordOccurrence { record: self.name, start: place.start, word: &self.letters[place], is_dna: self.is_dna }
    }
}

/// Answers one question, such as `count` or `list --paths`, about a tree or about records.
///
/// For a tree, the caller calls `print_for_tree`. For records, it calls `add_record` with each one, and then
/// `print_for_records`. But `add_record` cannot search a non-ASCII record, or any record under `--engine paper`. The
/// caller builds such records into a forest, in which each record is a path. The methods below call that forest "the
/// tree". If the file has any such record, the caller ends with `print_for_tree` instead of `print_for_records`. That
/// call must then print one answer that covers both the tree and the records that were given to `add_record`. (With
/// `--each`, every record is treated as if it were a file of its own.)
pub trait Answerer {
    /// Searches an ASCII record. An answerer that lists paths or stems also prints the record's results during this
    /// call.
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result;

    /// Prints the answer for the records added so far, and forgets those records. With `--each`, this method is called
    /// after every `add_record`, and `label` is that record's name. Without `--each`, `label` is `None`. An answerer
    /// that prints each record's answer in `add_record` has nothing to do here.
    fn print_for_records(&mut self, _label: Option<Name<'_>>, _printer: &mut Printer<'_, '_>) -> Result {
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result;

    /// Copies into `tree` the parts of the ASCII `record` that `print_for_tree` would need. This is called after
    /// `add_record`, in case the file also has a non-ASCII record, because `print_for_tree` then gives the answer. It
    /// is not called under `--each`, `--dna` or `--pairs`. The default copies nothing, which is right if the answer for
    /// the tree can be combined with the answer for the added records. Two counts of paths, for example, can simply be
    /// added.
    fn save_for_tree(&mut self, _record: Sequence<'_>, _tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        Ok(())
    }

    /// Called instead of `add_record` for a record that the caller adds whole to the tree. Under `--each`, neither
    /// method is called for such a record. `list --counts` uses this method to count the occurrences of the record's
    /// ASCII palindromes.
    fn see_record_of_tree(&mut self, _record: Sequence<'_>, _options: Options<'_, '_>) -> Result {
        Ok(())
    }

    /// Whether `add_record` would start threads of its own for this record. If so, the caller calls `add_record` on the
    /// main thread, instead of handing the record to a worker thread as part of a `Batch` of consecutive records.
    fn uses_threads_on(&self, _record: Sequence<'_>) -> bool {
        false
    }
}
