//! The commands `longest`, which prints a longest palindrome, and `has`, which prints a palindrome of a given length.
//! Both print nothing if there is no such palindrome.

use palintree::program_support::{Buffer, Heap};
use palintree::{Options, Records};

use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::Name;
use crate::output::{Printer, RecordOccurrence};

/// Finds a longest palindrome. The command `has` uses this search too, with the minimum and the maximum length both set
/// to the length that it asks for.
pub struct FindLongest<'m> {
    records: Records<'m>,
    min_length: usize,
    /// The length that `has` asks for, or `None` for `longest`.
    exact_length: Option<usize>,
    best: BestSoFar<'m>,
}

/// A copy of the longest palindrome in the records added so far, with the name of its record and its start offset in
/// that record. `word` is empty if no palindrome has been found.
struct BestSoFar<'m> {
    record: Buffer<'m, u8>,
    start: usize,
    word: Buffer<'m, u8>,
    is_dna: bool,
}

impl<'m> FindLongest<'m> {
    pub fn new(records: Records<'m>, min_length: usize, exact_length: Option<usize>, heap: Heap<'m>) -> Self {
        let best = BestSoFar { record: Buffer::new(heap), start: 0, word: Buffer::new(heap), is_dna: false };
        Self { records, min_length, exact_length, best }
    }
}

impl Answerer for FindLongest<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, _: &mut Printer<'_, '_>) -> Result {
        let best = &mut self.best;
        // Only a palindrome longer than `best` is of use, and a higher minimum length can make the search faster.
        let options = options.min_length(self.min_length.max(best.word.len() + 1));
        let options = self.exact_length.map_or(options, |length| options.max_length(length));
        if let Some(place) = self.records.longest(record.letters, &options)? {
            (best.start, best.is_dna) = (place.start, record.is_dna);
            best.record.clear();
            best.record.extend_from_slice(record.name.as_bytes())?;
            best.word.clear();
            best.word.extend_from_slice(&record.letters[place])?;
        }
        Ok(())
    }

    fn print_for_records(&mut self, _: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        let BestSoFar { ref record, start, ref word, is_dna } = self.best;
        if !word.is_empty() {
            let record = str::from_utf8(record).unwrap_or_default();
            let _ = printer.print(RecordOccurrence { record, start, word, is_dna }, None);
        }
        self.best.word.clear();
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        let found = match self.exact_length {
            Some(length) => tree.query().find_length(length)?,
            None => tree.query().longest()?,
        };
        match found.filter(|found| found.len() > self.best.word.len()) {
            Some(found) => _ = printer.print(tree.occurrence(found), None),
            None => self.print_for_records(tree.label, printer)?,
        }
        Ok(())
    }
}
