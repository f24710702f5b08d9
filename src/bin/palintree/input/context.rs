//! The values that are passed to the reader of every format.

use super::settings::Settings;
use super::text::CommentSyntax;
use crate::status::Status;
use palintree::Memory;
use palintree::program_support::Heap;

/// What every step of reading needs: the flags, the memory to allocate from, and the `Status` that prints warnings and
/// the progress bar.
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

/// The whole text of a file in memory, with the fields of [`ReadContext`], for readers that make several passes.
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

    /// The handle through which a buffer counts against the memory limit.
    pub fn heap(&self) -> Heap<'m> {
        self.memory.into()
    }

    /// Updates the progress bar. It is cheap enough to call for every line, because it acts on only one line in 16,384.
    #[inline]
    pub fn report_progress(&self, line: u32, offset: usize) {
        if line.is_multiple_of(1 << 14) {
            self.status.show("parsing", offset as u64, self.text.len() as u64);
        }
    }
}
