//! Entries of a collection for the palindromes inside a bundle's members, made only when a member needs them.
//!
//! The inner palindrome of a number in a bundle is the same number in the parent bundle.

use super::catalogue::LEAST_PERIODS;
use crate::engine::{Collection, EntryId};
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Tree};

pub(super) struct Inners<'m> {
    /// By periods, from [`LEAST_PERIODS`]: the last entry made around that core of the present root.
    latest: Buffer<'m, Option<EntryId>>,
    /// By length of arm, for the present bundle and its ancestors: how many entries there were before it.
    entries_before: Buffer<'m, usize>,
}

impl<'m> Inners<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { latest: Buffer::new(heap), entries_before: Buffer::new(heap) }
    }

    pub fn start_root(&mut self) -> HaltResult {
        self.latest.clear();
        // The cores were all there before.
        self.entries_before.refill(1, 0)
    }

    /// Takes the entries of a root's cores, shortest first.
    pub fn add_core(&mut self, entry: Option<EntryId>) -> HaltResult {
        self.latest.push(entry)
    }

    /// Bundles must come depth first.
    pub fn start_bundle(&mut self, arm: u32, collection: &Collection<'_>) -> HaltResult {
        debug_assert!((1..=self.entries_before.len()).contains(&(arm as usize)));
        self.entries_before.truncate(arm as usize);
        self.entries_before.push(collection.entry_count())
    }

    /// Adds `path` as a member. Its core has `periods` periods, and its arm is that of the present bundle.
    pub fn add_member(
        &mut self,
        (tree, collection): (&Tree<'_>, &mut Collection<'_>),
        periods: u32,
        path: Occurrence,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let arm = self.entries_before.len() as u32 - 1;
        let core_edges = path.edges - 2 * arm;
        let latest = &mut self.latest[(periods - LEAST_PERIODS) as usize];
        let (mut inner, mut inner_arm) = (*latest, 0);
        // Leave the entries of bundles that are not ancestors. None of them is ever passed again.
        while let Some((id, entry)) = inner.map(|id| (id, collection.entry(id))) {
            inner_arm = (entry.path.edges - core_edges) / 2;
            if inner_arm < arm && id.index() >= self.entries_before[inner_arm as usize] {
                break;
            }
            tracker.tick(2)?;
            inner = entry.inner;
        }
        for between in inner_arm + 1..arm {
            tracker.tick(32)?;
            inner = Some(collection.add(tree.middle(path, core_edges + 2 * between), inner, false)?);
        }
        *latest = Some(collection.add(path, inner, true)?);
        Ok(())
    }
}
