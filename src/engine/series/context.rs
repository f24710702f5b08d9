//! The arguments that all parts of a search share.

use crate::progress::ProgressTracker;
use crate::tree::Tree;

/// The tree that is being searched, the progress tracker, and the goal that receives the palindromes.
pub(super) struct SearchContext<'c, 'h, G> {
    pub tree: &'c Tree<'c>,
    pub tracker: &'c mut ProgressTracker<'h>,
    pub goal: &'c mut G,
}
