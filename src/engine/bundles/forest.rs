//! All the bundles that a search has met, and the groups that belong to each.
//!
//! Bundles form tries. The root of a trie has an empty arm, and each child adds one symbol to the arm of its parent.

use super::log::{GroupAddress, GroupLog, GroupSide, GroupSides, LogContents, OffsetsAddress};
use super::varint;
use crate::engine::WitnessNeed;
use crate::engine::store::{Store, table_slots};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Symbol, Tree};

/// The least number of whole periods in the core of a bundle. A palindrome with a shorter core is stored instead.
///
/// With two periods, a core would already belong to only one root. Four are required so that few palindromes lie in
/// two bundles, which `overlap` relies on.
pub(in crate::engine) const LEAST_PERIODS: u32 = 4;

number! {
    /// The number of a bundle. A child has a higher number than its parent.
    pub(in crate::engine) optional struct BundleId
}

/// How many groups a bundle has been given.
#[derive(Clone, Copy, Default)]
pub(super) struct GroupCounts {
    pub all: u32,
    /// The groups in which every member of the parent group has a child, so that both have the same offsets.
    pub same_as_parent: u32,
}

/// The lengths of cores that differ by whole periods: a core of `k` periods has `period * k + remainder` edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct CoreFamily {
    pub period: u32,
    pub remainder: u32,
}

/// The root of a trie of bundles. Its palindromes are cores with no arm, which are all prefixes of one periodic word.
#[derive(Clone, Copy)]
pub(super) struct BundleRoot {
    pub bundle: BundleId,
    pub family: CoreFamily,
    /// The core of [`LEAST_PERIODS`] periods, which identifies the root.
    shortest_core: PalindromeId,
    longest_core: PalindromeId,
    /// The periods of `longest_core`. In this trie, a palindrome with more periods is too long for the query.
    pub most_periods: u32,
}

/// Where a group has been recorded. The children of the group are recorded relative to this.
#[derive(Clone, Copy)]
pub(in crate::engine) struct LoggedGroup {
    pub bundle: BundleId,
    pub offsets: OffsetsAddress,
}

/// The tries of bundles, together with the log of their groups.
pub(in crate::engine) struct BundleForest<'m> {
    /// Gives the child of a bundle by the symbol that is added to its arm.
    pub(super) arms: Store<'m, BundleId>,
    /// Indexed by bundle.
    pub(super) group_counts: Buffer<'m, GroupCounts>,
    pub(super) roots: Buffer<'m, BundleRoot>,
    pub(super) log: GroupLog<'m>,
    /// Two varints for each group, in the order of the log: its bundle, and its address less that of the previous group.
    pub(super) group_index: Buffer<'m, u8>,
    last_address: GroupAddress,
    pub(super) witness_need: WitnessNeed,
    /// Indexed by bundle: a path that spells its longest palindrome. Kept only for [`WitnessNeed::FirstHalf`].
    pub(super) longest_paths: Buffer<'m, Occurrence>,
    /// Maps `(shortest core, 0)` to an index into `roots`.
    root_by_core: Map<'m>,
    /// Indexed by stored palindrome. A core of a root has the core that is one period longer, or itself if it is the
    /// longest. Every other palindrome has `None`.
    next_core: Buffer<'m, Option<PalindromeId>>,
}

impl<'m> BundleForest<'m> {
    /// With `keeps_weights`, the log holds the weight of each member, so that paths can be counted.
    pub fn new(heap: Heap<'m>, tree: &Tree<'_>, witness_need: WitnessNeed, keeps_weights: bool) -> Self {
        let contents = LogContents { positions: witness_need == WitnessNeed::WholeWord, weights: keeps_weights };
        Self {
            arms: Store::new(heap, tree.alphabet.len(), table_slots(tree) / 4),
            group_counts: Buffer::new(heap),
            roots: Buffer::new(heap),
            log: GroupLog::new(heap, contents),
            group_index: Buffer::new(heap),
            last_address: GroupAddress(0),
            witness_need,
            longest_paths: Buffer::new(heap),
            root_by_core: Map::new(heap),
            next_core: Buffer::new(heap),
        }
    }

    /// Finds or creates the root for a family of cores, and extends the root to `most_periods` if it is shorter.
    /// `core(k)` must give the id of the core of `k` periods.
    pub fn root(
        &mut self,
        family: CoreFamily,
        most_periods: u32,
        core: impl Fn(u32) -> PalindromeId,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<BundleId> {
        debug_assert!(most_periods >= LEAST_PERIODS && family.remainder < family.period);
        let shortest_core = core(LEAST_PERIODS);
        let index = self.root_by_core.get_or_insert((shortest_core.raw(), 0), self.roots.len() as u32)? as usize;
        if index == self.roots.len() {
            let bundle = self.arms.add_root()?;
            self.group_counts.push(GroupCounts::default())?;
            let most_periods = LEAST_PERIODS - 1;
            self.roots.push(BundleRoot { bundle, family, shortest_core, longest_core: shortest_core, most_periods })?;
        }
        let root = &mut self.roots[index];
        debug_assert_eq!(root.family, family, "a core has one shortest period");
        while root.most_periods < most_periods {
            tracker.tick(2)?;
            let next = core(root.most_periods + 1);
            self.next_core.pad_to_cancellable(next.index() + 1, None, tracker)?;
            self.next_core[root.longest_core] = Some(next);
            self.next_core[next] = Some(next);
            (root.longest_core, root.most_periods) = (next, root.most_periods + 1);
        }
        Ok(root.bundle)
    }

    /// Records a group under the child of the bundle `parent` by `symbol`. If the group has the same offsets as its
    /// parent group, `parent_offsets` says where those are, and they are not written again.
    pub fn add_group(
        &mut self,
        parent: BundleId,
        symbol: Symbol,
        sides: &GroupSides<impl GroupSide>,
        parent_offsets: Option<OffsetsAddress>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<LoggedGroup> {
        let bundle = self.arms.intern(parent, symbol)?.number;
        self.group_counts.pad_to(self.arms.len(), GroupCounts::default())?;
        let offsets = match parent_offsets {
            Some(offsets) => offsets,
            None => self.log.write_offsets(sides, tracker)?,
        };
        let address = self.log.write_group(offsets, sides, tracker)?;
        varint::write(&mut self.group_index, bundle.index())?;
        varint::write(&mut self.group_index, address.0 - core::mem::replace(&mut self.last_address, address).0)?;
        let counts = &mut self.group_counts[bundle];
        counts.all += 1;
        counts.same_as_parent += u32::from(parent_offsets.is_some());
        Ok(LoggedGroup { bundle, offsets })
    }

    /// Takes the longest path of a group that has just been added to `bundle`. `path` is called only if the query
    /// needs the longest path of each bundle.
    #[inline]
    pub fn offer_longest_path(&mut self, bundle: BundleId, path: impl FnOnce() -> Occurrence) -> HaltResult {
        if self.witness_need == WitnessNeed::FirstHalf {
            self.longest_paths.pad_to(self.arms.len(), Occurrence::default())?;
            let path = path();
            if path.edges > self.longest_paths[bundle].edges {
                self.longest_paths[bundle] = path;
            }
        }
        Ok(())
    }

    /// The number of periods and the id of each core of `root`, shortest first.
    pub(super) fn cores(&self, root: BundleRoot) -> impl Iterator<Item = (u32, PalindromeId)> {
        let cores = core::iter::successors(Some(root.shortest_core), |&core| self.next_core[core]);
        (LEAST_PERIODS..root.most_periods + 1).zip(cores)
    }

    /// Whether `palindrome` is a core of any root.
    pub(super) fn is_core(&self, palindrome: PalindromeId) -> bool {
        self.next_core.get(palindrome.index()).is_some_and(Option::is_some)
    }
}
