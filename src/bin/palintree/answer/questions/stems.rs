//! The command `stems`, which prints a line for each inverted repeat.

use std::ops::Range;

use palintree::{Options, Records};

use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::request::StemCriteria;
use crate::answer::threads;
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::output::{Printer, Writer};
use crate::status::Status;

/// A long record is divided among threads in ranges. Each range has a set-up cost, so all but the last have at least
/// this many letters.
const SHORTEST_RANGE: usize = 1 << 18;

/// Lists stems. `add_record` prints the stems of a record before it returns, and keeps nothing for later.
pub struct ListStems<'m> {
    pub records: Records<'m>,
    pub limits: StemCriteria,
    pub threads: usize,
    pub status: &'m Status,
}

impl ListStems<'_> {
    /// The number of letters in each of the ranges into which a long record is divided. A stem that starts in one range
    /// may end in the next, so the search of a range also reads about `max_spacer` letters of the next range. Ranges
    /// are made at least four times `max_spacer` long, to keep the repeated work small.
    fn range_length(&self) -> usize {
        SHORTEST_RANGE.max(4 * self.limits.max_spacer)
    }

    /// Divides the record into ranges, and makes two passes over them on several threads. The first pass calls the
    /// library's `StemSearchBuilder::scan`, which rules out the parts of the record that have no unusually long stem,
    /// so that `build`, which locates such stems on one thread, has less to search. The second pass prints the stems
    /// that start in each range.
    fn search_on_threads(&self, record: Sequence<'_>, printer: &mut Printer<'_, '_>) -> Result {
        let layout = printer.layout;
        let builder = self.records.stem_search_builder(record.letters, &self.limits.options(), &Options::new())?;
        let scan_range = |range: Range<usize>, _: &mut Writer<'_>| Ok(builder.scan(range, &Options::new())?);
        self.run_on_ranges("scanning", record, printer.out, scan_range)?;
        let search = builder.build(&Options::new())?;
        let search_range = |starts: Range<usize>, out: &mut Writer<'_>| {
            let mut printer = Printer::new(layout, out);
            Ok(search
                .for_each_in(starts, &Options::new(), |stem| printer.print_stem(record.name, record.letters, stem))?)
        };
        self.run_on_ranges("searching", record, printer.out, search_range)
    }

    /// Runs `job` on each range of `record`, and shows the progress with `activity` as its label.
    fn run_on_ranges(
        &self,
        activity: &'static str,
        record: Sequence<'_>,
        out: &mut Writer<'_>,
        job: impl Fn(Range<usize>, &mut Writer<'_>) -> Result + Sync,
    ) -> Result {
        let (length, step) = (record.letters.len(), self.range_length());
        threads::run_in_order(
            self.threads,
            self.status,
            || Ok(&job),
            out,
            |queue| {
                (0..length).step_by(step).try_for_each(|start| {
                    self.status.show(activity, start as u64, length as u64);
                    queue.submit(start..length.min(start + step))
                })
            },
        )
    }
}

impl Answerer for ListStems<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result {
        printer.print_stem_heading(record.name);
        if self.uses_threads_on(record) {
            return self.search_on_threads(record, printer);
        }
        let print = |stem| printer.print_stem(record.name, record.letters, stem);
        Ok(self.records.for_each_stem(record.letters, &self.limits.options(), &options, print)?)
    }

    fn print_for_tree(&mut self, _: TreeSearch<'_>, _: &mut Printer<'_, '_>) -> Result {
        unreachable!("a tree, and a record with a letter outside ASCII, are refused while the file is read")
    }

    fn uses_threads_on(&self, record: Sequence<'_>) -> bool {
        self.threads > 1 && record.letters.len() >= 2 * self.range_length()
    }
}
