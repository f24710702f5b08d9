//! [`PalindromeSet`], which holds the results of a query so that they can be sorted and searched.

use core::fmt;
use core::ops::ControlFlow;

use super::counts::LengthCounts;
use super::order;
use super::palindrome::Palindrome;
use crate::engine::{Collection, EntryId, PathCounts};
use crate::error::{Error, HaltResult};
use crate::progress::{Progress, ProgressTracker};
use crate::tree::Tree;

/// Which kind of result a set holds. This decides how the set is sorted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SetContents {
    /// One path for each distinct palindrome.
    Words,
    /// Palindromic paths, several of which may spell the same word.
    Paths,
}

/// The results of a query: either its distinct palindromes, or its palindromic paths. They are in the order in which
/// they were found, until [`sort`](Self::sort) is called.
pub struct PalindromeSet<'t> {
    tree: &'t Tree<'t>,
    collection: Collection<'t>,
    /// How many paths spell each palindrome, or `None` if the query did not count them.
    path_counts: Option<PathCounts<'t>>,
    contents: SetContents,
    sorted: bool,
}

impl<'t> PalindromeSet<'t> {
    pub(super) fn new(tree: &'t Tree<'t>, collection: Collection<'t>) -> Self {
        Self { tree, collection, path_counts: None, contents: SetContents::Words, sorted: false }
    }

    pub(super) fn with_counts(tree: &'t Tree<'t>, collection: Collection<'t>, counts: PathCounts<'t>) -> Self {
        Self { path_counts: Some(counts), ..Self::new(tree, collection) }
    }

    pub(super) fn of_paths(tree: &'t Tree<'t>, collection: Collection<'t>) -> Self {
        Self { contents: SetContents::Paths, ..Self::new(tree, collection) }
    }

    /// The number of palindromes in the set. In a set of paths, each path counts as one palindrome.
    pub fn len(&self) -> usize {
        self.collection.members.len()
    }

    /// Whether the set has no palindrome.
    pub fn is_empty(&self) -> bool {
        self.collection.members.is_empty()
    }

    /// The palindrome at `index` in the set's current order, or `None` if `index` is out of range.
    pub fn get(&self, index: usize) -> Option<Palindrome<'t>> {
        self.collection.members.get(index).map(|&entry| self.palindrome(entry))
    }

    /// The number of paths in the tree that spell the palindrome that `get(index)` returns. It is `None` if there is no
    /// such index, or if the set does not come from [`collect_with_counts`](crate::Query::collect_with_counts).
    pub fn path_count(&self, index: usize) -> Option<u64> {
        Some(self.path_counts.as_ref()?.get(*self.collection.members.get(index)?))
    }

    /// The number of palindromes of each length in the set.
    pub fn count_by_length(&self) -> Result<LengthCounts<'t>, Error> {
        let mut counts = LengthCounts::new(self.collection.members.heap());
        self.palindromes().try_for_each(|found| counts.add(found.len()))?;
        Ok(counts)
    }

    /// Whether any palindrome in the set spells `word`. This is a binary search if the set holds distinct palindromes
    /// and has been sorted. In an unsorted set, or a set of paths, it is a linear scan.
    pub fn contains<L: Into<u32> + Copy>(&self, word: &[L]) -> bool {
        let compare = |&entry: &EntryId| {
            let found = self.palindrome(entry);
            found.len().cmp(&word.len()).then_with(|| found.letters().cmp(word.iter().map(|&letter| letter.into())))
        };
        if self.sorted && self.contents == SetContents::Words {
            self.collection.members.binary_search_by(compare).is_ok()
        } else {
            self.collection.members.iter().any(|entry| compare(entry).is_eq())
        }
    }

    /// Sorts the palindromes shortest first, and those of equal length lexicographically. A set from
    /// [`collect_paths`](crate::Query::collect_paths) or [`collect_maximal_paths`](crate::Query::collect_maximal_paths)
    /// is instead sorted by each path's start node and then by its end node, in ascending order of the node numbers
    /// that you gave. If the call fails, the order stays as it was.
    pub fn sort(&mut self) -> Result<(), Error> {
        Ok(self.sort_cancellable(ProgressTracker::new(None))?)
    }

    /// Like [`sort`](Self::sort), but reports its progress to `hook`, which can cancel the sort by returning `Break`.
    /// See [`Options::progress`](crate::Options::progress).
    pub fn sort_with_progress(&mut self, hook: &dyn Fn(Progress) -> ControlFlow<()>) -> Result<(), Error> {
        Ok(self.sort_cancellable(ProgressTracker::new(Some(hook)))?)
    }

    fn sort_cancellable(&mut self, mut tracker: ProgressTracker<'_>) -> HaltResult {
        if !self.sorted {
            self.collection.members = match self.contents {
                SetContents::Words => order::by_word(self.tree, &self.collection, &mut tracker)?,
                SetContents::Paths => order::by_ends(self.tree, &self.collection, &mut tracker)?,
            };
            self.sorted = true;
        }
        Ok(())
    }

    fn palindromes(&self) -> impl Iterator<Item = Palindrome<'t>> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    fn palindrome(&self, entry: EntryId) -> Palindrome<'t> {
        Palindrome { tree: self.tree, path: self.collection.entry(entry).path }
    }
}

impl fmt::Debug for PalindromeSet<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.palindromes()).finish()
    }
}
