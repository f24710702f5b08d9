//! What a query hands to an engine.

use super::{Lengths, Sink};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Tree};

/// The tree, the length filters and the resources for one run of an engine.
pub(crate) struct Job<'a, 'm, 'h> {
    pub tree: &'a Tree<'a>,
    /// The source of working memory.
    pub heap: Heap<'m>,
    pub tracker: ProgressTracker<'h>,
    /// The lengths that pass the filters, counted in edges. `lengths.min` is at least 1.
    pub lengths: Lengths,
}

/// An engine other than the default. Queries call such an engine only through this trait, so a program that never
/// chooses it does not link its code.
pub(crate) trait Alternative: Sync {
    /// Gives `sink` each distinct palindrome once. A palindrome must come later than its inner palindrome.
    fn distinct(&self, job: &mut Job<'_, '_, '_>, sink: &mut Sink<'_, '_>) -> HaltResult;

    /// A longest palindrome among those that pass `job.lengths`. To search for one exact length, set both the minimum
    /// and the maximum to that length.
    fn longest(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<Option<Occurrence>>;
}
