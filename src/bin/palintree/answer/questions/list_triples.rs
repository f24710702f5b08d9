//! Answers `list --triples`, which prints, for each distinct palindrome, its length and the two ends of a path that
//! spells its first half.

use palintree::Options;

use super::list_words::ListWords;
use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{Name, RecordTreeBuilder};
use crate::output::{Printer, TreeTriple};

/// Lists triples. In a tree, triples are quicker to find than paths that spell whole palindromes, so a special query
/// finds them. In sequence records, triples are no quicker to find. So records are passed to the wrapped [`ListWords`],
/// which lists one whole occurrence of each distinct palindrome, unsorted. `Layout::ends_at_half` then makes the
/// printer show where the first half of each palindrome ends, instead of where the palindrome ends.
pub struct ListTriples<'m>(pub ListWords<'m>);

impl Answerer for ListTriples<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result {
        self.0.add_record(record, options, printer)
    }

    fn print_for_records(&mut self, label: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        self.0.print_for_records(label, printer)
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        if tree.is_made_of_records() {
            return self.0.print_for_tree(tree, printer);
        }
        tree.widen_columns(printer);
        let TreeSearch { source_map, first_node, .. } = tree;
        Ok(tree.query().for_each_triple(|triple| printer.print(TreeTriple { source_map, first_node, triple }, None))?)
    }

    fn save_for_tree(&mut self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        self.0.save_for_tree(record, tree)
    }
}
