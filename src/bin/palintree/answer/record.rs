//! The questions about one record.

use std::ops::Range;

use super::request::{Criteria, Paths, Question, Sheet};
use super::tree::Subject;
use super::words::print_words;
use crate::failure::Result;
use crate::input::{Name, Purpose, ReadContext, Record, RecordTreeBuilder};
use crate::output::{self, InRecord};
use palintree::{Engine, Options, Records};

pub(super) struct RecordAsker<'r, 'm> {
    pub question: Question,
    pub criteria: Criteria,
    pub options: Options<'static, 'static>,
    pub context: ReadContext<'r, 'm>,
    pub records: Records<'m>,
}

impl<'r, 'm> RecordAsker<'r, 'm> {
    pub fn new(question: Question, criteria: Criteria, context: ReadContext<'r, 'm>) -> Result<Self> {
        let mut records = Records::new_in(context.memory);
        if context.settings.dna {
            records.set_dna()?;
        }
        Ok(Self { question, criteria, options: criteria.options(), context, records })
    }

    pub fn needs_tree(&self, record: &Record<'_>) -> bool {
        self.criteria.engine != Engine::Auto || !(self.context.settings.dna || record.bases.is_ascii())
    }

    /// Answers as if `record` were the whole input.
    pub fn answer(&mut self, record: &Record<'_>, sheet: &mut Sheet<'_, '_>) -> Result {
        let (name, bases) = (record.name(), &record.bases[..]);
        let about = Some(Name::Text(name));
        if self.needs_tree(record) {
            let mut held = RecordTreeBuilder::new(self.context);
            held.add_whole(record)?;
            let input = held.into_tree(Purpose::Query)?;
            let subject = Subject { record: about, ..Subject::whole(&input, self.context.status) };
            return subject.answer(self.question, self.options, sheet);
        }
        let line = |place: Range<usize>| InRecord { record: name, start: place.start, word: &bases[place] };
        match self.question {
            Question::CountWords | Question::CountByLength | Question::ListWords(_) => {
                self.records.clear();
                self.records.add(bases, &self.options)?;
                self.answer_from_words(about, |_| name, sheet)?;
            }
            Question::CountPaths(paths) => {
                output::print_total(about, self.count_paths(bases, paths)?, sheet.style, sheet.out);
            }
            Question::Longest | Question::Has(_) => {
                if let Some(place) = self.find_longer(bases, 0)? {
                    sheet.listing.print(line(place), sheet.out);
                }
            }
            Question::ListPaths(paths, _) => {
                sheet.listing.fit_any([Name::InRecord(name, bases.len() as u32)], bases.len());
                let print = |place| {
                    sheet.listing.print(line(place), sheet.out);
                    sheet.out.flow()
                };
                match paths {
                    Paths::All => self.records.for_each_path(bases, &self.options, print)?,
                    Paths::Maximal => self.records.for_each_maximal_path(bases, &self.options, print)?,
                }
            }
        }
        Ok(())
    }

    /// For a question about distinct words. `name_of` gives the name of a record from its number in `records`.
    pub fn answer_from_words<'n>(
        &mut self,
        about: Option<Name<'_>>,
        name_of: impl Fn(u64) -> &'n str,
        sheet: &mut Sheet<'_, '_>,
    ) -> Result {
        match self.question {
            Question::ListWords(order) => print_words(&mut self.records, order, name_of, self.context.heap(), sheet)?,
            Question::CountByLength => {
                output::print_by_length(about, &self.records.count_by_length(&self.options)?, sheet.style, sheet.out);
            }
            question => {
                debug_assert!(question == Question::CountWords);
                output::print_total(about, self.records.count_distinct() as u64, sheet.style, sheet.out);
            }
        }
        Ok(())
    }

    pub fn count_paths(&mut self, bases: &[u8], paths: Paths) -> Result<u64> {
        Ok(match paths {
            Paths::All => self.records.count_paths(bases, &self.options)?,
            Paths::Maximal => self.records.count_maximal_paths(bases, &self.options)?,
        })
    }

    /// For `longest` and `has`: the answer in `bases`, if it has more than `known` letters.
    pub fn find_longer(&mut self, bases: &[u8], known: usize) -> Result<Option<Range<usize>>> {
        let criteria = match self.question {
            Question::Has(length) => Criteria { min_length: length, max_length: length, ..self.criteria },
            _ => self.criteria,
        };
        let options = criteria.options().min_length((known + 1).max(criteria.min_length));
        Ok(self.records.longest(bases, &options)?)
    }
}
