//! Implements `count --paths`, which counts all palindromic paths, and `count --maximal`, which counts the maximal
//! ones.

use palintree::{Options, Records};

use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::request::Paths;
use crate::answer::tree::TreeSearch;
use crate::failure::{Failure, Result};
use crate::input::Name;
use crate::output::Printer;

/// Counts the palindromic paths of a tree or of sequence records. No path spans two records, so the total for several
/// records is the sum of their separate counts.
pub struct CountPaths<'m> {
    pub records: Records<'m>,
    pub paths: Paths,
    /// The number of paths in the records that have been added since a total was last printed.
    pub total: u64,
}

impl Answerer for CountPaths<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, _: &mut Printer<'_, '_>) -> Result {
        let in_record = match self.paths {
            Paths::All => self.records.count_paths(record.letters, &options)?,
            Paths::Maximal => self.records.count_maximal_paths(record.letters, &options)?,
        };
        add_paths(&mut self.total, in_record)
    }

    fn print_for_records(&mut self, label: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        printer.print_total(label, std::mem::take(&mut self.total));
        Ok(())
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        let in_tree = match self.paths {
            Paths::All => tree.query().count_paths()?,
            Paths::Maximal => tree.query().count_maximal_paths()?,
        };
        add_paths(&mut self.total, in_tree)?;
        self.print_for_records(tree.label, printer)
    }
}

/// Adds `more` to `total`, or fails on overflow. A record that repeats one letter 10^9 times has 5 · 10^17 palindromic
/// paths, so the total for 37 such records exceeds 2^64.
pub fn add_paths(total: &mut u64, more: u64) -> Result {
    let too_many = || Failure::new("there are 2^64 paths or more; count them for each record with --each");
    *total = total.checked_add(more).ok_or_else(too_many)?;
    Ok(())
}
