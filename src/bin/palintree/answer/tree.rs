//! Runs a command on one tree. An [`Answerer`] computes and prints the answer to a command, such as `list` or `count`.
//! [`TreeSearch`] is the input that an answerer receives, and has the sorting and printing methods that several
//! answerers share.

use std::ops::ControlFlow;

use palintree::{Error, Options, Palindrome, PalindromeSet, Query, Tree};

use super::answerer::Answerer;
use crate::failure::{Failure, Result};
use crate::input::{InputTree, Name, SourceMap};
use crate::output::{Printer, TreeOccurrence};
use crate::status::Status;

/// A tree, the options to search it with, and the names that its nodes and letters had in the input.
#[derive(Clone, Copy)]
pub struct TreeSearch<'i> {
    pub tree: &'i Tree<'i>,
    pub options: Options<'i, 'i>,
    pub source_map: &'i SourceMap<'i>,
    /// What to add to a node's number in `tree` to get that node's number in `source_map`. A file in the `contest`
    /// format can hold several trees, called test cases, and `--each` searches them separately. Each test case then has
    /// its own `tree`, with nodes numbered from 0, but all share one `source_map`. Otherwise this field is 0.
    pub first_node: u32,
    /// The name of the record, or the number of the test case, that the tree was made from, or `None` if the tree is
    /// the whole input.
    pub label: Option<Name<'i>>,
    pub status: &'i Status,
}

impl<'i> TreeSearch<'i> {
    pub fn of_whole_input(input: &'i InputTree<'i>, options: Options<'i, 'i>, status: &'i Status) -> Self {
        Self { tree: &input.tree, options, source_map: &input.source_map, first_node: 0, label: None, status }
    }

    /// Asks `answerer` to print its answer for this tree. If the search refuses an edge, as `--downward` does if the
    /// edge gives a node a second parent, the error message gives the edge's line in the input and the names of its two
    /// nodes.
    pub fn answer(self, answerer: &mut dyn Answerer, printer: &mut Printer<'_, '_>) -> Result {
        let hook = self.status.hook("searching");
        // The progress bar shows the search only if the tree is the whole input. Otherwise the bar would restart for
        // every record.
        let options = if self.label.is_none() { self.options.progress(&hook) } else { self.options };
        let printed = answerer.print_for_tree(TreeSearch { options, ..self }, printer);
        printed.map_err(|failure| self.source_map.locate(failure))
    }

    pub fn query(self) -> Query<'i, 'i> {
        self.tree.with(&self.options)
    }

    /// Whether `tree` was made from records (sequences), so that it is a forest of paths.
    pub fn is_made_of_records(self) -> bool {
        !self.source_map.names.segments.is_empty()
    }

    #[inline(always)]
    pub fn occurrence(self, found: Palindrome<'i>) -> TreeOccurrence<'i> {
        TreeOccurrence { source_map: self.source_map, first_node: self.first_node, found }
    }

    /// Makes the output columns, which are aligned on a terminal, wide enough for the name of any node. This is needed
    /// if palindromes are printed as they are found, because the lines cannot then be measured in advance.
    pub fn widen_columns(self, printer: &mut Printer<'_, '_>) {
        // The source map has the names of all test cases of a contest file, so the names need to be measured only once,
        // for the first test case.
        if self.first_node == 0 {
            printer.widen_for_names(self.source_map.names.widest(), self.tree.node_count());
        }
    }

    /// Returns a callback that prints each palindrome as it is found.
    pub fn print_each(self, printer: &mut Printer<'_, '_>) -> impl FnMut(Palindrome<'i>) -> ControlFlow<()> {
        self.widen_columns(printer);
        move |found| printer.print(self.occurrence(found), None)
    }

    /// Sorts the set that `Query::collect` or a similar method returned. If there were too many palindromes to collect
    /// or to sort, the error suggests `--unsorted`.
    pub fn sorted(self, collected: std::result::Result<PalindromeSet<'i>, Error>) -> Result<PalindromeSet<'i>> {
        let mut set = collected.map_err(suggest_unsorted)?;
        if self.label.is_none() { set.sort_with_progress(&self.status.hook("sorting")) } else { set.sort() }
            .map_err(suggest_unsorted)?;
        Ok(set)
    }

    /// Prints the palindromes of `set`, one a line, in their order in the set. `count_of` is called with each
    /// palindrome's index in the set and the palindrome itself. It returns the number for the `--counts` column, or
    /// `None` to print no such column.
    pub fn print_set(
        self,
        set: &PalindromeSet<'i>,
        mut count_of: impl FnMut(usize, Palindrome<'i>) -> Option<u64>,
        printer: &mut Printer<'_, '_>,
    ) {
        printer.widen_for(set.iter().map(|found| self.occurrence(found)));
        for (index, found) in set.iter().enumerate() {
            if self.label.is_none() {
                printer.out.report_progress(index, set.len());
            }
            if printer.print(self.occurrence(found), count_of(index, found)).is_break() {
                break;
            }
        }
    }
}

fn suggest_unsorted(error: Error) -> Failure {
    const ADVICE: &str = "to print each palindrome as it is found, use --unsorted";
    match error {
        Error::TooLarge => Failure::new(format_args!("too many palindromes to sort; {ADVICE}")),
        Error::MemoryLimit | Error::OutOfMemory => Failure::new(format_args!("{}; {ADVICE}", Failure::from(error))),
        _ => error.into(),
    }
}
