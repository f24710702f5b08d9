//! Answers the command `list`, which prints a line for each distinct palindrome.

use palintree::Options;
use palintree::program_support::{Buffer, Heap};

use super::record_words::WordsOfRecords;
use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::request::Order;
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{Name, RecordTreeBuilder};
use crate::output::{Printer, RecordOccurrence};

/// Lists the distinct palindromes, here called words. A word of a record is printed with the place where it first
/// occurs. A word of a tree is printed with the ends of one path that spells it.
pub struct ListWords<'m> {
    pub words: WordsOfRecords<'m>,
    pub order: Order,
    names: RecordNames<'m>,
    /// The number that the next record will get in `words.records`, which numbers the records from 0 as they are added.
    next_record: u64,
    /// The letters of the word that is being printed.
    spelling: Buffer<'m, u8>,
}

impl<'m> ListWords<'m> {
    pub fn new(words: WordsOfRecords<'m>, order: Order, heap: Heap<'m>) -> Self {
        let names = RecordNames { entries: Buffer::new(heap), text: Buffer::new(heap) };
        Self { words, order, names, next_record: 0, spelling: Buffer::new(heap) }
    }

    fn forget_records(&mut self) {
        self.words.records.clear();
        self.names.entries.clear();
        self.names.text.clear();
        self.next_record = 0;
    }
}

impl Answerer for ListWords<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, _: &mut Printer<'_, '_>) -> Result {
        if self.words.add(record, options)? {
            self.names.push(self.next_record, record.name)?;
        }
        self.next_record += 1;
        Ok(())
    }

    fn print_for_records(&mut self, _: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        let (records, names) = (&mut self.words.records, &self.names);
        if self.order == Order::Sorted {
            records.sort(&Options::new())?;
        }
        let words = (0..records.count_distinct()).filter_map(|index| records.word(index));
        let longest = words.clone().map(|word| word.range().len()).max().unwrap_or(0);
        let ends = words.clone().map(|word| Name::InRecord(names.of(word.record()), word.range().end as u32));
        printer.widen_for_names(ends, longest);

        self.spelling.pad_to(longest, 0)?;
        for word in words {
            let (record, place) = (names.of(word.record()), word.range());
            // Under `--no-words` the printer uses only the length of `letters`, so any slice of that length will do.
            // This saves calling `spell`, whose time is proportional to the word's length.
            let letters =
                if printer.layout.has_words { word.spell(&mut self.spelling)? } else { &self.spelling[..place.len()] };
            // `is_dna` is false even for DNA. Setting it would only make the printer convert the letters to capitals,
            // and `spell` already writes DNA in capitals.
            let occurrence = RecordOccurrence { record, start: place.start, word: letters, is_dna: false };
            if printer.print(occurrence, word.count()).is_break() {
                break;
            }
        }
        self.forget_records();
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        // If the file mixes ASCII and non-ASCII records, `tree` holds the non-ASCII ones, and `save_for_tree` has
        // copied every word of the ASCII ones into it. So the records given to `add_record` can be forgotten.
        self.forget_records();
        match self.order {
            Order::Sorted => tree.print_set(&tree.sorted(tree.query().collect())?, |_, _| None, printer),
            Order::Any => tree.query().for_each_palindrome(tree.print_each(printer))?,
        }
        Ok(())
    }

    fn save_for_tree(&mut self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        self.words.save_for_tree(record, tree)
    }
}

/// The names of the records in which some word occurs for the first time. The names of the remaining records are never
/// printed, and keeping those names too would make the memory grow with the number of records.
struct RecordNames<'m> {
    /// An entry for each name, in ascending order of record number.
    entries: Buffer<'m, NamedRecord>,
    /// The names, one after another.
    text: Buffer<'m, u8>,
}

/// The number of a record, and where its name ends in `RecordNames::text`.
struct NamedRecord {
    record: u64,
    name_end: usize,
}

impl RecordNames<'_> {
    fn push(&mut self, record: u64, name: &str) -> Result {
        self.text.extend_from_slice(name.as_bytes())?;
        Ok(self.entries.push(NamedRecord { record, name_end: self.text.len() })?)
    }

    fn of(&self, record: u64) -> &str {
        let index = self.entries.partition_point(|entry| entry.record < record);
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].name_end);
        str::from_utf8(&self.text[start..self.entries[index].name_end]).unwrap_or_default()
    }
}
