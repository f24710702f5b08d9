//! Answers the commands `count` and `count --by-length`, which print how many distinct palindromes there are.

use palintree::Options;

use super::record_words::WordsOfRecords;
use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::request::Breakdown;
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{Name, RecordTreeBuilder};
use crate::output::Printer;

/// Counts the distinct palindromes, either as one total or separately for each length.
pub struct CountWords<'m> {
    pub words: WordsOfRecords<'m>,
    pub breakdown: Breakdown,
}

impl Answerer for CountWords<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, _: &mut Printer<'_, '_>) -> Result {
        self.words.add(record, options).map(drop)
    }

    fn print_for_records(&mut self, label: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        let records = &mut self.words.records;
        match self.breakdown {
            Breakdown::Total => printer.print_total(label, records.count_distinct() as u64),
            Breakdown::ByLength => printer.print_by_length(label, records.count_by_length(&Options::new())?.iter()),
        }
        records.clear();
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        // The palindromes in `self.words.records` can be forgotten, because `save_for_tree` has copied them all into
        // the tree.
        self.words.records.clear();
        match self.breakdown {
            Breakdown::Total => printer.print_total(tree.label, tree.query().count_distinct()?),
            Breakdown::ByLength => printer.print_by_length(tree.label, tree.query().count_by_length()?.iter()),
        }
        Ok(())
    }

    fn save_for_tree(&mut self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        self.words.save_for_tree(record, tree)
    }
}
