//! The questions about a tree.

use super::request::{Order, Paths, Question, Sheet};
use crate::failure::{Failure, Result};
use crate::input::{InputTree, Name, SourceMap};
use crate::output::{self, InTree};
use crate::status::Status;
use palintree::{Error, Options, Palindrome, PalindromeSet, Query, Tree};

#[derive(Clone, Copy)]
pub(super) struct Subject<'i> {
    pub tree: &'i Tree<'i>,
    pub source_map: &'i SourceMap<'i>,
    /// What the legend calls node 0 of the tree.
    pub first_node: u32,
    /// What the tree is of, if that is not the whole input.
    pub record: Option<Name<'i>>,
    pub status: &'i Status,
}

impl<'i> Subject<'i> {
    pub fn whole(input: &'i InputTree<'i>, status: &'i Status) -> Self {
        Self { tree: &input.tree, source_map: &input.source_map, first_node: 0, record: None, status }
    }

    pub fn answer(self, question: Question, options: Options<'i, '_>, sheet: &mut Sheet<'_, '_>) -> Result {
        let hook = self.status.hook("searching");
        // Among many records the bar follows the file.
        let options = if self.record.is_none() { options.progress(&hook) } else { options };
        self.ask(question, self.tree.with(&options), sheet).map_err(|failure| self.source_map.locate(failure))
    }

    fn ask(self, question: Question, query: Query<'i, '_>, sheet: &mut Sheet<'_, '_>) -> Result {
        let is_sequence = !self.source_map.names.segments.is_empty();
        let mut print_total = |count| output::print_total(self.record, count, sheet.style, sheet.out);
        match question {
            Question::CountWords => print_total(query.count_distinct()?),
            Question::CountPaths(paths) => print_total(count_paths(&query, paths)?),
            Question::CountByLength => {
                output::print_by_length(self.record, &query.count_by_length()?, sheet.style, sheet.out);
            }
            Question::Longest => self.print_one(query.longest()?, sheet),
            Question::Has(length) => self.print_one(query.find_length(length)?, sheet),
            Question::ListWords(Order::Sorted) => self.print_sorted(query.collect(), sheet)?,
            Question::ListWords(Order::Any) => query.for_each_palindrome(self.printer(sheet))?,
            // Only the paths of sequences have an order.
            Question::ListPaths(paths, Order::Sorted) if is_sequence => {
                let set = if paths == Paths::All { query.collect_paths() } else { query.collect_maximal_paths() };
                self.print_sorted(set, sheet)?;
            }
            Question::ListPaths(Paths::All, _) => query.for_each_path(self.printer(sheet))?,
            Question::ListPaths(Paths::Maximal, _) => query.for_each_maximal_path(self.printer(sheet))?,
        }
        Ok(())
    }

    #[inline(always)]
    fn line(self, found: Palindrome<'i>) -> InTree<'i> {
        InTree { source_map: self.source_map, first_node: self.first_node, found }
    }

    fn print_one(self, found: Option<Palindrome<'i>>, sheet: &mut Sheet<'_, '_>) {
        if let Some(found) = found {
            sheet.listing.print(self.line(found), sheet.out);
        }
    }

    fn printer(self, sheet: &mut Sheet<'_, '_>) -> impl FnMut(Palindrome<'i>) -> std::ops::ControlFlow<()> {
        // The names of all the tests are measured once, with the first.
        if self.first_node == 0 {
            sheet.listing.fit_any(self.source_map.names.widest(), self.tree.node_count());
        }
        move |found| {
            sheet.listing.print(self.line(found), sheet.out);
            sheet.out.flow()
        }
    }

    fn print_sorted(self, set: std::result::Result<PalindromeSet<'i>, Error>, sheet: &mut Sheet<'_, '_>) -> Result {
        let mut set = set.map_err(suggest_unsorted)?;
        let is_whole = self.record.is_none();
        if is_whole { set.sort_with_progress(&self.status.hook("sorting")) } else { set.sort() }
            .map_err(suggest_unsorted)?;
        sheet.listing.fit(set.iter().map(|found| self.line(found)));
        for (index, found) in set.iter().enumerate() {
            if is_whole {
                sheet.out.report_progress(index, set.len());
            }
            sheet.listing.print(self.line(found), sheet.out);
            if sheet.out.has_failed() {
                break;
            }
        }
        Ok(())
    }
}

pub(super) fn count_paths(query: &Query<'_, '_>, paths: Paths) -> Result<u64> {
    Ok(match paths {
        Paths::All => query.count_paths()?,
        Paths::Maximal => query.count_maximal_paths()?,
    })
}

fn suggest_unsorted(error: Error) -> Failure {
    const ADVICE: &str = "--unsorted prints a list without holding it";
    match error {
        Error::TooLarge => Failure::new(format_args!("too many palindromes to sort; {ADVICE}")),
        Error::MemoryLimit | Error::OutOfMemory => Failure::new(format_args!("{}. {ADVICE}", Failure::from(error))),
        _ => error.into(),
    }
}
