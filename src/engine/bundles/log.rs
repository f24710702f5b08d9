//! The log, which records the groups of all cuts as variable-length integers (`docs/design.md`, section 7).
//!
//! A long path that repeats one short word is cut many times, and each cut logs groups along that path, so the log must
//! be compact. The offset of a member is written as its difference from the previous member's offset, and the member's
//! position in the tree is written likewise. The search makes a new group by lengthening the arm of an existing group,
//! its *parent group*, by one symbol. A group is normally written as an `offsets` block followed by a `group` block. If
//! a group has the same offsets as its parent group, its `group` block points back to the parent's `offsets` block
//! instead.
//!
//! In the format below, a sum is a near offset plus a far offset. [`LogContents`] says whether the parts in brackets
//! are present. The `weights` line shows what `[weights]` consists of, and the distance in a `group` block is in bytes.
//!
//! ```text
//! offsets:  near count, far count, least sum, greatest sum − least sum, near offsets, far offsets
//! group:    distance back to its offsets, [weights], [near positions, far positions]
//! weights:  2 · base periods + (1 if any weight is above 1), and only in that case: near weights, far weights
//! ```
//!
//! The path from a near member to a far member is a core with the group's arm at both ends. The number of whole periods
//! in that core is the sum of the two offsets plus a constant of the group, called its *base periods*. The log holds
//! each near offset with the base periods already added, so each sum in the log is the number of whole periods in a
//! core.
//!
//! Terms such as *group*, *offset*, *log* and *member* are defined in `docs/glossary.md`.

use super::varint::{VarintReader, write};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, prefetch};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::Position;

/// While `GroupLog::headers` reads one of the groups that it is given, it prefetches the group that comes this many
/// places later among them.
const PREFETCH_DISTANCE: usize = 12;

/// The index in the log at which a block of offsets starts.
#[derive(Clone, Copy)]
pub(in crate::engine) struct OffsetsAddress(usize);

/// The index in the log at which a group starts.
#[derive(Clone, Copy)]
pub(super) struct GroupAddress(pub usize);

/// The near members or the far members of a group that is about to be logged, in ascending order of offset. Neither
/// side of a group is ever empty.
pub(in crate::engine) trait GroupSide {
    fn count(&self) -> usize;

    fn offset(&self, member: usize) -> u32;

    fn position(&self, member: usize) -> Position;

    fn weight(&self, member: usize) -> u32;
}

/// A group that is about to be logged.
pub(in crate::engine) struct GroupSides<Side> {
    pub near: Side,
    pub far: Side,
    /// The number to add to the sum of a near and a far member's offsets to get the number of whole periods in the core
    /// between those members.
    pub base_periods: u32,
}

/// What the log holds for each member besides its offset.
#[derive(Clone, Copy)]
pub(super) struct LogContents {
    pub positions: bool,
    pub weights: bool,
}

/// The facts about a logged group that can be read without reading its members.
#[derive(Clone, Copy)]
pub(super) struct GroupHeader {
    pub near_count: usize,
    pub far_count: usize,
    pub least_sum: u32,
    pub greatest_sum: u32,
    /// The index in the log of the first near offset.
    offsets_at: usize,
    /// The index in the log of the group's weights, or of its positions if the log has no weights.
    members_at: usize,
}

/// The log. It holds groups in the order that the search found them, in the format given at the top of this file.
pub(super) struct GroupLog<'m> {
    bytes: Buffer<'m, u8>,
    contents: LogContents,
}

impl<'m> GroupLog<'m> {
    pub fn new(heap: Heap<'m>, contents: LogContents) -> Self {
        Self { bytes: Buffer::new(heap), contents }
    }

    /// Appends a block with the offsets of a group, and returns the address of the block.
    pub fn write_offsets(
        &mut self,
        &GroupSides { ref near, ref far, base_periods }: &GroupSides<impl GroupSide>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<OffsetsAddress> {
        let address = OffsetsAddress(self.bytes.len());
        let least = near.offset(0) + far.offset(0);
        let greatest = near.offset(near.count() - 1) + far.offset(far.count() - 1);
        for number in [near.count(), far.count(), (base_periods + least) as usize, (greatest - least) as usize] {
            write(&mut self.bytes, number)?;
        }
        for (side, shift) in [(near, base_periods), (far, 0)] {
            let mut previous = 0;
            for member in 0..side.count() {
                tracker.tick(1)?;
                let offset = side.offset(member) + shift;
                debug_assert!(member == 0 || offset > previous);
                write(&mut self.bytes, (offset - core::mem::replace(&mut previous, offset)) as usize)?;
            }
        }
        Ok(address)
    }

    /// Appends a group whose block of offsets is already in the log at `offsets`.
    pub fn write_group(
        &mut self,
        offsets: OffsetsAddress,
        sides: &GroupSides<impl GroupSide>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<GroupAddress> {
        let address = self.bytes.len();
        write(&mut self.bytes, address - offsets.0)?;
        if self.contents.weights {
            self.write_weights(sides, tracker)?;
        }
        if self.contents.positions {
            self.write_positions(sides, tracker)?;
        }
        Ok(GroupAddress(address))
    }

    fn write_weights(&mut self, sides: &GroupSides<impl GroupSide>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let flag_at = self.bytes.len();
        write(&mut self.bytes, 2 * sides.base_periods as usize)?;
        let (weights_at, mut any_above_one) = (self.bytes.len(), false);
        for side in [&sides.near, &sides.far] {
            for member in 0..side.count() {
                tracker.tick(2)?;
                any_above_one |= side.weight(member) > 1;
                write(&mut self.bytes, side.weight(member) as usize)?;
            }
        }
        if any_above_one {
            self.bytes[flag_at] |= 1;
        } else {
            self.bytes.truncate(weights_at);
        }
        Ok(())
    }

    fn write_positions(&mut self, sides: &GroupSides<impl GroupSide>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let mut previous = 0;
        for side in [&sides.near, &sides.far] {
            for member in 0..side.count() {
                tracker.tick(2)?;
                let position = side.position(member).raw();
                let difference = position.wrapping_sub(core::mem::replace(&mut previous, position)) as i32;
                // Zigzag encoding puts the sign in the lowest bit, so that a small negative difference is short too.
                write(&mut self.bytes, (difference << 1 ^ difference >> 31) as u32 as usize)?;
            }
        }
        Ok(())
    }

    /// Yields the header of each of `groups`. These are groups whose palindromes belong to one bundle. They lie far
    /// apart in the log, and reading each would miss the cache, so later groups are prefetched.
    #[inline]
    pub fn headers(&self, groups: &[GroupAddress]) -> impl Iterator<Item = GroupHeader> {
        groups.iter().enumerate().map(|(index, &address)| {
            if let Some(later) = groups.get(index + PREFETCH_DISTANCE) {
                // A group's block of offsets usually lies in the few bytes just before the group, so those bytes are
                // prefetched too.
                prefetch(&self.bytes[later.0.saturating_sub(32)..], 0);
                prefetch(&self.bytes[later.0..], 0);
            }
            self.header(address)
        })
    }

    pub fn header(&self, address: GroupAddress) -> GroupHeader {
        let mut group = self.reader(address.0);
        let mut offsets = self.reader(address.0 - group.read());
        let [near_count, far_count] = [offsets.read(), offsets.read()];
        let [least_sum, span] = [offsets.read() as u32, offsets.read() as u32];
        let greatest_sum = least_sum + span;
        GroupHeader { near_count, far_count, least_sum, greatest_sum, offsets_at: offsets.at, members_at: group.at }
    }

    /// Clears `offsets`, and fills it with the group's near offsets followed by its far offsets. The near offsets
    /// include the base periods.
    pub fn read_offsets(
        &self,
        group: &GroupHeader,
        offsets: &mut Buffer<'_, u32>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut reader = self.reader(group.offsets_at);
        offsets.clear();
        for count in [group.near_count, group.far_count] {
            let mut offset = 0;
            extend_cancellable(offsets, count, tracker, || {
                offset += reader.read() as u32;
                offset
            })?;
        }
        Ok(())
    }

    /// Clears `weights`, and fills it with the weights of the group's near members followed by those of its far
    /// members. Returns the group's base periods.
    pub fn read_weights(
        &self,
        group: &GroupHeader,
        weights: &mut Buffer<'_, u32>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<u32> {
        debug_assert!(self.contents.weights);
        let (mut reader, members) = (self.reader(group.members_at), group.near_count + group.far_count);
        let base_and_flag = reader.read() as u32;
        weights.clear();
        if base_and_flag % 2 == 1 {
            extend_cancellable(weights, members, tracker, || reader.read() as u32)?;
        } else {
            extend_cancellable(weights, members, tracker, || 1)?;
        }
        Ok(base_and_flag / 2)
    }

    /// Appends to `positions` the positions of the group's near members and then those of its far members.
    pub fn read_positions(
        &self,
        group: &GroupHeader,
        positions: &mut Buffer<'_, Position>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        debug_assert!(self.contents.positions);
        let (mut reader, members) = (self.reader(group.members_at), group.near_count + group.far_count);
        let weights_to_skip = if self.contents.weights && reader.read() % 2 == 1 { members } else { 0 };
        for _ in 0..weights_to_skip {
            tracker.tick(1)?;
            reader.read();
        }
        let mut position = 0u32;
        extend_cancellable(positions, members, tracker, || {
            let zigzag = reader.read() as u32;
            position = position.wrapping_add(zigzag >> 1 ^ (zigzag & 1).wrapping_neg());
            Position::new(position as usize)
        })
    }

    fn reader(&self, at: usize) -> VarintReader<'_> {
        VarintReader { bytes: &self.bytes, at }
    }
}

/// Appends `count` results of `next` to `items`, and calls the user's progress callback at intervals, so that the work
/// can be cancelled.
#[inline]
fn extend_cancellable<T>(
    items: &mut Buffer<'_, T>,
    count: usize,
    tracker: &mut ProgressTracker<'_>,
    mut next: impl FnMut() -> T,
) -> HaltResult {
    tracker.batches(0..count).try_for_each(|batch| items.extend(batch?.map(|_| next())))
}
