//! What the readers need at hand.

use super::settings::Settings;
use super::text::Comments;
use crate::status::Status;
use palintree::Memory;
use palintree::program_support::Heap;

/// For every step from the file to the tree.
#[derive(Clone, Copy)]
pub struct ReadContext<'r, 'm> {
    pub settings: &'r Settings,
    pub memory: &'m Memory<'m>,
    pub status: &'r Status,
}

impl<'m> ReadContext<'_, 'm> {
    /// The handle through which a buffer counts against the memory limit.
    pub fn heap(&self) -> Heap<'m> {
        self.memory.into()
    }
}

/// For a reader of a text that is held whole.
#[derive(Clone, Copy)]
pub struct Reading<'r, 'm> {
    pub text: &'r str,
    pub comments: Comments,
    pub settings: &'r Settings,
    pub memory: &'m Memory<'m>,
    pub status: &'r Status,
}

impl<'r, 'm> Reading<'r, 'm> {
    pub fn new(text: &'r str, ReadContext { settings, memory, status }: ReadContext<'r, 'm>) -> Self {
        Self { text, comments: settings.comments(), settings, memory, status }
    }

    /// The handle through which a buffer counts against the memory limit.
    pub fn heap(&self) -> Heap<'m> {
        self.memory.into()
    }

    /// Moves the progress bar, once in many lines.
    #[inline]
    pub fn pace(&self, line: u32, offset: usize) {
        if line.is_multiple_of(1 << 14) {
            self.status.show("parsing", offset as u64, self.text.len() as u64);
        }
    }
}
