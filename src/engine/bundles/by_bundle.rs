//! Finds the groups that belong to a given bundle. The log holds groups in the order in which the search met them, so
//! once the search is over, a counting sort orders their addresses by bundle.
//!
//! The terms *group*, *bundle* and *log* are defined in `docs/glossary.md`.

use super::forest::{BundleForest, BundleId};
use super::log::GroupAddress;
use super::varint::VarintReader;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// The addresses of all the groups in the log, sorted by the id of their bundle. The *address* of a group is the byte
/// offset at which the group starts in the log.
pub(super) struct GroupsByBundle<'m> {
    addresses: Buffer<'m, GroupAddress>,
    /// Indexed by bundle: the index in `addresses` just after the bundle's last group.
    ends: Buffer<'m, usize>,
}

impl<'m> GroupsByBundle<'m> {
    pub fn new(heap: Heap<'m>, forest: &BundleForest<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Self> {
        let (mut next_index, mut total) = (Buffer::with_capacity(heap, forest.group_counts.len())?, 0);
        for counts in forest.group_counts.iter() {
            tracker.tick(1)?;
            next_index.push(total)?;
            total += counts.all as usize;
        }
        let mut addresses = Buffer::filled_cancellable(heap, total, GroupAddress(0), tracker)?;
        let (mut reader, mut address) = (VarintReader { bytes: &forest.group_index, at: 0 }, 0);
        for _ in 0..total {
            tracker.tick(4)?;
            let index = &mut next_index[BundleId::new(reader.read())];
            address += reader.read();
            addresses[*index] = GroupAddress(address);
            *index += 1;
        }
        Ok(Self { addresses, ends: next_index })
    }

    /// The addresses of the groups of `bundle`, in the order in which the groups were logged.
    pub fn of(&self, bundle: BundleId) -> &[GroupAddress] {
        let start = bundle.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.addresses[start..self.ends[bundle]]
    }
}
