//! `list --maximal --outermost`: a line for each maximal palindromic path in a record, except the paths that lie within
//! another maximal palindromic path.

use palintree::{Options, Records};

use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::Name;
use crate::output::Printer;

/// Lists outermost paths. `add_record` prints the paths of each record immediately, and saves nothing for later.
pub struct ListOutermost<'m> {
    pub records: Records<'m>,
}

impl Answerer for ListOutermost<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result {
        let letters = record.letters;
        printer.widen_for_names([Name::InRecord(record.name, letters.len() as u32)], letters.len());
        let print = |place| printer.print(record.occurrence(place), None);
        Ok(self.records.for_each_outermost_path(letters, &options, print)?)
    }

    /// `--outermost` is refused for a file that holds a tree. So this method is called only for a record that the
    /// library's `Records` cannot search, such as a non-ASCII one. The caller has turned that record into a tree that
    /// is a single path. The number of a node is then its offset in the record.
    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        debug_assert!(tree.is_made_of_records());
        let by_start_and_end = tree.sorted(tree.query().collect_maximal_paths())?;
        tree.widen_columns(printer);
        let mut paths = by_start_and_end.iter().map(|found| (found.start().min(found.end()), found)).peekable();
        let mut furthest_end = 0;
        while let Some((start, found)) = paths.next() {
            let end = start as usize + found.len();
            let is_longest_from_start = paths.peek().is_none_or(|&(next_start, _)| next_start != start);
            if is_longest_from_start && end > furthest_end {
                furthest_end = end;
                if printer.print(tree.occurrence(found), None).is_break() {
                    break;
                }
            }
        }
        Ok(())
    }
}
