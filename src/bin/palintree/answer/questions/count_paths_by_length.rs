//! Answers `count --paths --by-length`, which asks how many palindromic paths there are of each length.

use palintree::program_support::Buffer;
use palintree::{LengthCounts, Options, Records};

use super::count_paths::add_paths;
use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::Name;
use crate::output::Printer;

/// Counts the palindromic paths of each length. No path spans two records, so the count for several records is the sum
/// of their separate counts.
pub struct CountPathsByLength<'m> {
    pub records: Records<'m>,
    /// The number of palindromic paths in the records added since the totals were last printed, indexed by length.
    pub totals: Buffer<'m, u64>,
}

impl Answerer for CountPathsByLength<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, _: &mut Printer<'_, '_>) -> Result {
        add_counts(&mut self.totals, &self.records.count_paths_by_length(record.letters, &options)?)
    }

    fn print_for_records(&mut self, label: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        printer.print_by_length(label, self.totals.iter().copied().enumerate().filter(|&(_, count)| count > 0));
        self.totals.clear();
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        add_counts(&mut self.totals, &tree.query().count_paths_by_length()?)?;
        self.print_for_records(tree.label, printer)
    }
}

fn add_counts(totals: &mut Buffer<'_, u64>, more: &LengthCounts<'_>) -> Result {
    if let Some((longest, _)) = more.iter().next_back() {
        totals.pad_to(longest + 1, 0)?;
    }
    more.iter().try_for_each(|(length, count)| add_paths(&mut totals[length], count))
}
