//! The arguments that all parts of a search share.

use crate::progress::ProgressTracker;
use crate::tree::Tree;

/// The tree that is being searched, the tracker that reports progress to the caller, and the goal. The goal receives
/// the palindromes that are found, and keeps what the caller's question needs, such as a count or the longest
/// palindrome.
pub(super) struct SearchContext<'c, 'h, G> {
    pub tree: &'c Tree<'c>,
    pub tracker: &'c mut ProgressTracker<'h>,
    pub goal: &'c mut G,
}
