//! What every part of a search works with.

use crate::progress::Pacer;
use crate::tree::Tree;

pub(super) struct Context<'c, 'h, G> {
    pub tree: &'c Tree<'c>,
    pub pacer: &'c mut Pacer<'h>,
    pub goal: &'c mut G,
}
