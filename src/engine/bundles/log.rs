//! The groups of all cuts, as bytes.
//!
//! A run is logged again at every level of cuts, so the log is kept small: numbers are written as
//! differences. A group is a **posting**, which points back to its **outline**:
//!
//! ```text
//! outline:  near count, far count, least sum, greatest − least, near offsets, far offsets
//! posting:  back to the outline, [near ends, far ends]
//! ```

use super::bytes::{Cursor, write};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, prefetch};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Position;

/// Where an outline starts in the log.
#[derive(Clone, Copy)]
pub(in crate::engine) struct OutlineAt(usize);

/// Where a posting starts in the log.
#[derive(Clone, Copy)]
pub(super) struct PostingAt(pub usize);

/// One side of a group, which is not empty.
pub(in crate::engine) trait Side {
    fn count(&self) -> usize;

    /// They ascend. A near one and a far one add up to the periods of a core.
    fn offset(&self, member: usize) -> u32;

    fn position(&self, member: usize) -> Position;
}

/// What can be known of a group without reading its members.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub counts: [usize; 2],
    pub least_sum: u32,
    pub greatest_sum: u32,
    offsets_at: usize,
    ends_at: usize,
}

pub(super) struct Log<'m> {
    bytes: Buffer<'m, u8>,
    /// Whether the tree position of each member is written too.
    has_ends: bool,
}

impl<'m> Log<'m> {
    pub fn new(heap: Heap<'m>, has_ends: bool) -> Self {
        Self { bytes: Buffer::new(heap), has_ends }
    }

    pub fn write_outline(
        &mut self,
        sides: &[impl Side; 2],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<OutlineAt> {
        let (at, [near, far]) = (OutlineAt(self.bytes.len()), sides);
        let least = near.offset(0) + far.offset(0);
        let greatest = near.offset(near.count() - 1) + far.offset(far.count() - 1);
        for number in [near.count(), far.count(), least as usize, (greatest - least) as usize] {
            write(&mut self.bytes, number)?;
        }
        for side in sides {
            let mut previous = 0;
            for member in 0..side.count() {
                tracker.tick(1)?;
                let offset = side.offset(member);
                debug_assert!(member == 0 || offset > previous);
                write(&mut self.bytes, (offset - core::mem::replace(&mut previous, offset)) as usize)?;
            }
        }
        Ok(at)
    }

    pub fn write_posting(
        &mut self,
        outline: OutlineAt,
        sides: &[impl Side; 2],
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<PostingAt> {
        let at = self.bytes.len();
        write(&mut self.bytes, at - outline.0)?;
        let mut previous = 0;
        for side in if self.has_ends { &sides[..] } else { &[] } {
            for member in 0..side.count() {
                tracker.tick(2)?;
                let position = side.position(member).raw();
                let difference = position.wrapping_sub(core::mem::replace(&mut previous, position)) as i32;
                // The sign goes in the lowest bit, so that small differences are short either way.
                write(&mut self.bytes, (difference << 1 ^ difference >> 31) as u32 as usize)?;
            }
        }
        Ok(PostingAt(at))
    }

    /// Starts to load `posting`, which will soon be read. The postings of one bundle lie far apart.
    #[inline]
    pub fn expect(&self, posting: PostingAt) {
        // An outline that is not shared lies just before its posting, and is mostly short.
        prefetch(&self.bytes[posting.0.saturating_sub(32)..], 0);
        prefetch(&self.bytes[posting.0..], 0);
    }

    pub fn summary(&self, posting: PostingAt) -> Summary {
        let mut cursor = self.cursor(posting.0);
        let back = cursor.read();
        let mut outline = self.cursor(posting.0 - back);
        let counts = [outline.read(), outline.read()];
        let [least_sum, span] = [outline.read() as u32, outline.read() as u32];
        Summary { counts, least_sum, greatest_sum: least_sum + span, offsets_at: outline.at, ends_at: cursor.at }
    }

    /// Replaces `offsets` by the group's near offsets and then its far ones.
    pub fn read_offsets(
        &self,
        group: &Summary,
        offsets: &mut Buffer<'_, u32>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut cursor = self.cursor(group.offsets_at);
        offsets.clear();
        for count in group.counts {
            let mut offset = 0;
            extend_cancellable(offsets, count, tracker, || {
                offset += cursor.read() as u32;
                offset
            })?;
        }
        Ok(())
    }

    /// Appends the positions of the group's near members and then of its far ones.
    pub fn read_ends(
        &self,
        group: &Summary,
        ends: &mut Buffer<'_, Position>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        debug_assert!(self.has_ends);
        let (mut cursor, mut position) = (self.cursor(group.ends_at), 0u32);
        extend_cancellable(ends, group.counts[0] + group.counts[1], tracker, || {
            let folded = cursor.read() as u32;
            position = position.wrapping_add(folded >> 1 ^ (folded & 1).wrapping_neg());
            Position::new(position as usize)
        })
    }

    fn cursor(&self, at: usize) -> Cursor<'_> {
        Cursor { bytes: &self.bytes, at }
    }
}

#[inline]
fn extend_cancellable<T>(
    items: &mut Buffer<'_, T>,
    count: usize,
    tracker: &mut ProgressTracker<'_>,
    mut next: impl FnMut() -> T,
) -> HaltResult {
    tracker.batches(0..count).try_for_each(|batch| items.extend(batch?.map(|_| next())))
}
