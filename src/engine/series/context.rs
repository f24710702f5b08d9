//! What every part of a search works with.

use crate::progress::ProgressTracker;
use crate::tree::Tree;

pub(super) struct SearchContext<'c, 'h, G> {
    pub tree: &'c Tree<'c>,
    pub tracker: &'c mut ProgressTracker<'h>,
    pub goal: &'c mut G,
}
