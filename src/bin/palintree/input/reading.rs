//! What the readers need at hand.

use super::settings::Settings;
use super::text::Comments;
use crate::status::Status;
use palintree::program_support::Heap;

/// For every step from the file to the tree.
#[derive(Clone, Copy)]
pub struct ReadContext<'r, 'm> {
    pub settings: &'r Settings,
    pub heap: Heap<'m>,
    pub status: &'r Status,
}

/// For a reader of a text that is held whole.
#[derive(Clone, Copy)]
pub struct Reading<'r, 'm> {
    pub text: &'r str,
    pub comments: Comments,
    pub settings: &'r Settings,
    pub heap: Heap<'m>,
    pub status: &'r Status,
}

impl<'r, 'm> Reading<'r, 'm> {
    pub fn new(text: &'r str, ReadContext { settings, heap, status }: ReadContext<'r, 'm>) -> Self {
        Self { text, comments: settings.comments(), settings, heap, status }
    }

    /// Moves the progress bar, once in many lines.
    #[inline]
    pub fn pace(&self, line: u32, offset: usize) {
        if line.is_multiple_of(1 << 14) {
            self.status.show("parsing", offset as u64, self.text.len() as u64);
        }
    }
}
