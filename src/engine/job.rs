//! A question, as an engine gets it.

use super::{Lengths, Sink};
use crate::error::HaltResult;
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Tree};

/// One question about one tree.
pub(crate) struct Job<'a, 'm, 'h> {
    pub tree: &'a Tree<'a>,
    /// For working memory.
    pub heap: Heap<'m>,
    pub tracker: ProgressTracker<'h>,
    /// The lengths that the question is about. Never 0.
    pub lengths: Lengths,
}

/// An engine other than the default. Queries reach it only through this trait, so a program that
/// never chooses it does not link it.
pub(crate) trait Alternative: Sync {
    /// Gives `sink` each distinct palindrome once, after its inner one.
    fn distinct(&self, job: &mut Job<'_, '_, '_>, sink: &mut Sink<'_, '_>) -> HaltResult;

    /// A longest palindrome among those of the job's lengths. The length test is the case of one length.
    fn longest(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<Option<Occurrence>>;
}
