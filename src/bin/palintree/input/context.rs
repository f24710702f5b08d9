//! The values that are passed to the reader of each input format.

use super::settings::Settings;
use super::text::CommentSyntax;
use crate::status::Status;
use palintree::Memory;
use palintree::program_support::Heap;

/// What every step of reading needs: the command-line flags, the memory to allocate from, and the `Status` that prints
/// warnings and the progress bar.
#[derive(Clone, Copy)]
pub struct ReadContext<'r, 'm> {
    pub settings: &'r Settings,
    pub memory: &'m Memory<'m>,
    pub status: &'r Status,
}

impl<'m> ReadContext<'_, 'm> {
    /// The allocator to give to a new buffer, so that the buffer counts against the memory limit.
    pub fn heap(&self) -> Heap<'m> {
        self.memory.into()
    }
}

/// The whole text of a file in memory, with the fields of [`ReadContext`], for readers that go through the text more
/// than once.
#[derive(Clone, Copy)]
pub struct LoadedText<'r, 'm> {
    pub text: &'r str,
    pub comments: CommentSyntax,
    pub settings: &'r Settings,
    pub memory: &'m Memory<'m>,
    pub status: &'r Status,
}

impl<'r, 'm> LoadedText<'r, 'm> {
    pub fn new(text: &'r str, ReadContext { settings, memory, status }: ReadContext<'r, 'm>) -> Self {
        Self { text, comments: settings.comments(), settings, memory, status }
    }

    /// The allocator to give to a new buffer, so that the buffer counts against the memory limit.
    pub fn heap(&self) -> Heap<'m> {
        self.memory.into()
    }

    /// Updates the progress bar to show that `offset` bytes of the text have been read. This method is cheap enough to
    /// call for every line, because it does nothing unless the line number `line` is a multiple of 16,384.
    #[inline]
    pub fn report_progress(&self, line: u32, offset: usize) {
        if line.is_multiple_of(1 << 14) {
            self.status.show("parsing", offset as u64, self.text.len() as u64);
        }
    }
}
