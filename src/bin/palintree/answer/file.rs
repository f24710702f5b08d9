//! The questions about all the records of a file together.
//!
//! A record that needs a tree may come at any time, and the earlier ones are gone by then. So the stretches of
//! them that the answer rests on are held, and join that tree.

use std::ops::Range;

use super::record::RecordAsker;
use super::request::{Question, Sheet};
use super::tree::{Subject, count_paths};
use crate::failure::{Failure, Result};
use crate::input::{Purpose, Record, RecordTreeBuilder};
use crate::output::{self, InRecord};
use palintree::program_support::Buffer;

pub(super) struct WholeFile<'r, 'm> {
    asker: RecordAsker<'r, 'm>,
    held: RecordTreeBuilder<'r, 'm>,
    needs_tree: bool,
    /// How many records the asker has taken words from.
    added: u64,
    /// Those that brought a new word: the number of each, and where its name ends in `names`.
    sources: Buffer<'m, (u64, usize)>,
    names: Buffer<'m, u8>,
    paths: u64,
    /// The answer so far to `longest` or `has`, as its record's name and its letters, and where it starts.
    best: Record<'m>,
    best_start: usize,
}

impl<'r, 'm> WholeFile<'r, 'm> {
    pub fn new(asker: RecordAsker<'r, 'm>) -> Self {
        let (held, heap) = (RecordTreeBuilder::new(asker.context), asker.context.heap());
        let (sources, names, best) = (Buffer::new(heap), Buffer::new(heap), Record::new(heap));
        Self { asker, held, needs_tree: false, added: 0, sources, names, paths: 0, best, best_start: 0 }
    }

    pub fn add(&mut self, record: &Record<'_>) -> Result {
        if self.asker.needs_tree(record) {
            self.needs_tree = true;
            return self.held.add_whole(record);
        }
        match self.asker.question {
            Question::CountWords | Question::CountByLength | Question::ListWords(_) => self.add_words(record)?,
            Question::CountPaths(paths) => {
                let in_record = self.asker.count_paths(&record.bases, paths)?;
                self.paths = checked_total(self.paths, in_record)?;
            }
            Question::Longest | Question::Has(_) => {
                if let Some(place) = self.asker.find_longer(&record.bases, self.best.bases.len())? {
                    self.keep_best(record, place)?;
                }
            }
            Question::ListPaths(..) => unreachable!("paths are listed record by record"),
        }
        Ok(())
    }

    fn add_words(&mut self, record: &Record<'_>) -> Result {
        let records = &mut self.asker.records;
        let known = records.count_distinct();
        records.add(&record.bases, &self.asker.options)?;
        let (number, new) = (self.added, known..records.count_distinct());
        self.added += 1;
        if new.is_empty() {
            return Ok(());
        }
        self.names.extend_from_slice(&record.name)?;
        self.sources.push((number, self.names.len()))?;
        if self.asker.context.settings.dna {
            // No record of DNA needs a tree.
            return Ok(());
        }
        // The words are in the order of their ends, so going backwards meets those that overlap in a row.
        let mut places = new.rev().filter_map(|index| Some(records.word(index)?.range())).peekable();
        while let Some(mut stretch) = places.next() {
            while let Some(place) = places.next_if(|place| place.end >= stretch.start) {
                stretch.start = stretch.start.min(place.start);
            }
            self.held.add(record.name(), stretch.start, &record.bases[stretch])?;
        }
        Ok(())
    }

    fn keep_best(&mut self, record: &Record<'_>, place: Range<usize>) -> Result {
        self.best_start = place.start;
        self.best.name.clear();
        self.best.name.extend_from_slice(&record.name)?;
        self.best.bases.clear();
        Ok(self.best.bases.extend_from_slice(&record.bases[place])?)
    }

    pub fn answer(mut self, sheet: &mut Sheet<'_, '_>) -> Result {
        if self.needs_tree {
            return self.answer_from_tree(sheet);
        }
        match self.asker.question {
            Question::CountPaths(_) => output::print_total(None, self.paths, sheet.style, sheet.out),
            Question::Longest | Question::Has(_) if self.best.bases.is_empty() => {}
            Question::Longest | Question::Has(_) => {
                let line = InRecord { record: self.best.name(), start: self.best_start, word: &self.best.bases };
                sheet.listing.print(line, sheet.out);
            }
            _ => self.asker.answer_from_words(None, |number| name_of(number, &self.sources, &self.names), sheet)?,
        }
        Ok(())
    }

    fn answer_from_tree(mut self, sheet: &mut Sheet<'_, '_>) -> Result {
        let RecordAsker { question, options, context, records, .. } = self.asker;
        drop(records);
        self.held.add(self.best.name(), self.best_start, &self.best.bases)?;
        let input = self.held.into_tree(Purpose::Query)?;
        let Question::CountPaths(paths) = question else {
            return Subject::whole(&input, context.status).answer(question, options, sheet);
        };
        let in_tree = count_paths(&input.tree.with(&options.progress(&context.status.hook("searching"))), paths)?;
        output::print_total(None, checked_total(self.paths, in_tree)?, sheet.style, sheet.out);
        Ok(())
    }
}

fn name_of<'n>(record: u64, sources: &[(u64, usize)], names: &'n [u8]) -> &'n str {
    let index = sources.partition_point(|&(number, _)| number < record);
    let start = index.checked_sub(1).map_or(0, |before| sources[before].1);
    str::from_utf8(&names[start..sources[index].1]).unwrap_or_default()
}

/// A few dozen runs of the greatest length have 2^64 paths.
fn checked_total(total: u64, more: u64) -> Result<u64> {
    total.checked_add(more).ok_or_else(|| Failure::new("there are 2^64 paths or more; --each counts them by record"))
}
