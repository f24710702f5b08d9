//! Answers `list --paths`, which prints a line for each palindromic path, and `list --maximal`, which prints a line for
//! each maximal one.

use palintree::{Options, Records};

use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::request::{Order, Paths};
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::Name;
use crate::output::Printer;

/// Lists the palindromic paths of a tree or of records. The paths of a record are printed during the call of
/// `add_record`, so no results are kept from one record to the next.
pub struct ListPaths<'m> {
    pub records: Records<'m>,
    pub paths: Paths,
    pub order: Order,
}

impl Answerer for ListPaths<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result {
        let letters = record.letters;
        printer.widen_for_names([Name::InRecord(record.name, letters.len() as u32)], letters.len());
        let print = |place| printer.print(record.occurrence(place), None);
        Ok(match self.paths {
            Paths::All => self.records.for_each_path(letters, &options, print),
            Paths::Maximal => self.records.for_each_maximal_path(letters, &options, print),
        }?)
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        let query = tree.query();
        // Some records, such as those with non-ASCII letters, are built into a tree to be searched. Unless `--unsorted`
        // is given, their paths are sorted by start and then by end, which is the order in which `add_record` prints
        // paths. For any other tree, no order is promised, so the paths are printed as they are found.
        if self.order == Order::Sorted && tree.is_made_of_records() {
            let set = if self.paths == Paths::All { query.collect_paths() } else { query.collect_maximal_paths() };
            tree.print_set(&tree.sorted(set)?, |_, _| None, printer);
        } else if self.paths == Paths::All {
            query.for_each_path(tree.print_each(printer))?;
        } else {
            query.for_each_maximal_path(tree.print_each(printer))?;
        }
        Ok(())
    }
}
