//! `list --counts`: each distinct palindrome, with the number of paths that spell it.
//!
//! A *word* here is a distinct palindrome. The library's type `Records`, which searches strings, takes each byte as one
//! letter, so it cannot read a character of several bytes. If a file has non-ASCII records, the words are therefore
//! listed from a tree that is built from the records, as [`record_words`](super::record_words) explains. That tree
//! contains the non-ASCII records whole, but only the first occurrence of each word of the ASCII records. So the tree's
//! counts are right only for words with a non-ASCII letter. The counts of ASCII words come from the library's `Records`
//! instead, which is given both the ASCII and the non-ASCII records, and treats each non-ASCII byte as a break (a
//! letter that matches nothing).

use std::ops::ControlFlow;

use palintree::program_support::{Buffer, Heap};
use palintree::{Options, Palindrome, Records, Tree};

use super::list_words::ListWords;
use super::record_words::WordsOfRecords;
use crate::answer::answerer::{Answerer, Sequence};
use crate::answer::request::Order;
use crate::answer::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{Name, ReadContext, RecordTreeBuilder};
use crate::output::Printer;

/// Lists distinct words with their counts.
pub struct ListCounts<'m> {
    list: ListWords<'m>,
    heap: Heap<'m>,
}

impl<'m> ListCounts<'m> {
    pub fn new(mut records: Records<'m>, order: Order, context: ReadContext<'_, 'm>) -> Result<Self> {
        records.set_counting(true)?;
        if !context.settings.dna {
            (0x80..=0xff).try_for_each(|byte| records.set_break(byte))?;
        }
        let heap = context.heap();
        Ok(Self { list: ListWords::new(WordsOfRecords::new(records), order, heap), heap })
    }
}

impl Answerer for ListCounts<'_> {
    fn add_record(&mut self, record: Sequence<'_>, options: Options<'_, '_>, printer: &mut Printer<'_, '_>) -> Result {
        self.list.add_record(record, options, printer)
    }

    fn print_for_records(&mut self, label: Option<Name<'_>>, printer: &mut Printer<'_, '_>) -> Result {
        self.list.print_for_records(label, printer)
    }

    fn print_for_tree(&mut self, tree: TreeSearch<'_>, printer: &mut Printer<'_, '_>) -> Result {
        let (records, query) = (&mut self.list.words.records, tree.query());
        let has_ascii_words = records.count_distinct() > 0;
        if self.list.order == Order::Any && !has_ascii_words {
            tree.widen_columns(printer);
            return Ok(query.for_each_with_count(|found, count| printer.print(tree.occurrence(found), Some(count)))?);
        }
        let set = tree.sorted(query.collect_with_counts())?;
        // `records` holds exactly the ASCII words of `set`. Once both are sorted by length and then by letters, the
        // n-th ASCII word of `set` is the n-th word of `records`.
        records.sort(&Options::new())?;
        let mut ascii_counts = (0..records.count_distinct()).filter_map(|index| records.word(index)?.count());
        let non_ascii = if has_ascii_words { Some(NonAsciiEdges::of(tree.tree, self.heap)?) } else { None };
        let count_of = |index, found: Palindrome<'_>| {
            let is_ascii = non_ascii.as_ref().is_some_and(|edges| !edges.any_on_path(found));
            if is_ascii { ascii_counts.next() } else { set.path_count(index) }
        };
        tree.print_set(&set, count_of, printer);
        Ok(())
    }

    fn save_for_tree(&mut self, record: Sequence<'_>, tree: &mut RecordTreeBuilder<'_, '_>) -> Result {
        self.list.save_for_tree(record, tree)
    }

    fn see_record_of_tree(&mut self, record: Sequence<'_>, options: Options<'_, '_>) -> Result {
        self.list.words.add(record, options).map(drop)
    }
}

/// The edges with a non-ASCII letter, in a tree made of records. A word is ASCII if its path has none of these edges.
/// Testing that by reading the letters of every word would take quadratic time on a long record such as `aaa…`.
///
/// In a tree made of records, each edge joins the nodes i and i + 1 for some i. So an edge is stored as the number i,
/// and the edges of a path are a range of numbers.
struct NonAsciiEdges<'m> {
    ascending: Buffer<'m, u32>,
}

impl<'m> NonAsciiEdges<'m> {
    fn of(tree: &Tree<'_>, heap: Heap<'m>) -> Result<Self> {
        let (mut ascending, mut pushed) = (Buffer::new(heap), Ok(()));
        // Without `--dna` or `--pairs`, every edge is a palindromic path of one letter, so this query visits every
        // edge. With either flag, there are no non-ASCII letters to find.
        tree.with(&Options::new().max_length(1)).for_each_path(|edge| {
            if edge.letters().any(|letter| letter >= 0x80) {
                pushed = ascending.push(edge.start().min(edge.end()));
            }
            if pushed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        pushed?;
        ascending.sort_unstable();
        Ok(Self { ascending })
    }

    fn any_on_path(&self, found: Palindrome<'_>) -> bool {
        let path = found.start().min(found.end())..found.start().max(found.end());
        let first_from_start = self.ascending.partition_point(|&edge| edge < path.start);
        self.ascending.get(first_from_start).is_some_and(|edge| path.contains(edge))
    }
}
