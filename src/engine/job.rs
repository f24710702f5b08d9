//! The interface between a query and an *engine*, which is one of the library's algorithms for searching a tree.

use super::{Lengths, Sink};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Tree};

/// What an engine needs for one search: the tree, the wanted lengths, memory, and a tracker to report progress to.
pub(crate) struct Job<'a, 'm, 'h> {
    pub tree: &'a Tree<'a>,
    /// The source of working memory.
    pub heap: Heap<'m>,
    pub tracker: ProgressTracker<'h>,
    /// The lengths of the palindromes that the query asks for, counted in edges. `lengths.min` is at least 1.
    pub lengths: Lengths,
}

/// An engine other than the default. The only one is `Paper`, which follows the paper that the README cites. Queries
/// call such an engine only through this trait, so a program that never chooses the engine does not link the engine's
/// code.
pub(crate) trait Alternative: Sync {
    /// Gives `sink` each distinct palindrome once, and leaves it to `sink` to drop those of unwanted lengths. The
    /// engine must give each palindrome's inner palindrome before the palindrome itself.
    fn distinct(&self, job: &mut Job<'_, '_, '_>, sink: &mut Sink<'_, '_>) -> HaltResult;

    /// Finds a longest palindrome among those whose lengths `job.lengths` allows. To search for one exact length, the
    /// caller sets both `job.lengths.min` and `job.lengths.max` to that length.
    fn longest(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<Option<Occurrence>>;
}
