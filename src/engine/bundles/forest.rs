//! All the bundles that a search has met, and the groups that belong to each. A group belongs to the bundle that has
//! the group's arm and the group's family of cores.
//!
//! The bundles of each family form a trie of their arms, which is unrelated to the tries of a cut. The root of the trie
//! is a bundle with an empty arm, so its palindromes are the cores of the family. Each child bundle adds one symbol to
//! the arm of its parent. Groups have parents too. The search moves the members of a group one edge further from the
//! spine, and splits them into new groups by the symbol of that edge. The old group is the *parent group* of the new
//! groups, and its bundle is the parent of their bundles.
//!
//! Terms such as *group*, *bundle*, *core* and *arm* are defined in `docs/glossary.md`.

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

/// A palindrome belongs to a bundle only if its core has at least this many whole periods. A palindrome with a shorter
/// core goes into the store instead.
///
/// A minimum of two would be enough to ensure that no core belongs to two families. The minimum of four also ensures
/// that if two bundles share a palindrome, the period of one is more than three times the period of the other. The
/// modules `unite` and `overlap` rely on that ratio to report such a palindrome only once (`docs/design.md`, "One word
/// in two bundles").
pub(in crate::engine) const MIN_PERIODS: u32 = 4;

number! {
    /// The id of a bundle. A child has a higher id than its parent.
    pub(in crate::engine) optional struct BundleId
}

/// How many groups a bundle has been given.
#[derive(Clone, Copy, Default)]
pub(super) struct GroupCounts {
    pub all: u32,
    /// The number of the bundle's groups that reuse the logged offsets of their parent group, because all the members
    /// of the parent group continued into them.
    pub same_as_parent: u32,
}

/// The lengths of the cores of one family, which differ by whole periods: a core of `k` periods has
/// `period * k + remainder` edges.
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
    /// The core that has [`MIN_PERIODS`] periods. No other root has this core, so it serves as the key for finding the
    /// root.
    shortest_core: PalindromeId,
    longest_core: PalindromeId,
    /// The number of periods in `longest_core`. The groups of this trie of bundles may give palindromes whose cores
    /// have more periods, but those palindromes exceed the query's maximum length.
    pub max_periods: u32,
}

/// The bundle of a logged group, and the address of its offsets in the log. Both are needed to log the groups that are
/// split from this group.
#[derive(Clone, Copy)]
pub(in crate::engine) struct LoggedGroup {
    pub bundle: BundleId,
    pub offsets: OffsetsAddress,
}

/// The tries of bundles, together with the log of their groups.
pub(in crate::engine) struct BundleForest<'m> {
    /// Maps a bundle and a symbol to the child bundle, whose arm is the first bundle's arm followed by that symbol.
    pub(super) arms: Store<'m, BundleId>,
    /// Indexed by bundle.
    pub(super) group_counts: Buffer<'m, GroupCounts>,
    pub(super) roots: Buffer<'m, BundleRoot>,
    pub(super) log: GroupLog<'m>,
    /// Two variable-length integers for each group, with the groups in the order in which they were logged. The first
    /// integer is the id of the group's bundle. The second is the number of bytes in the log from the start of the
    /// previous group to the start of this group.
    pub(super) group_index: Buffer<'m, u8>,
    last_address: GroupAddress,
    pub(super) witness_need: WitnessNeed,
    /// For each bundle other than a root, the longest path between a near and a far member of one of its groups. The
    /// paths are kept only if `witness_need` is [`WitnessNeed::FirstHalf`], which means that the query reports triples.
    pub(super) longest_paths: Buffer<'m, Occurrence>,
    /// Maps the id of a root's `shortest_core` to the root's index in `roots`. A `Map` has pairs as keys, so the id is
    /// paired with 0.
    root_by_core: Map<'m>,
    /// Indexed by [`PalindromeId`], this links the cores of each root into a list. The item for a core is the core that
    /// is one period longer, and the item for a root's longest core is that core itself. The item for any other
    /// palindrome is `None`.
    next_core: Buffer<'m, Option<PalindromeId>>,
}

impl<'m> BundleForest<'m> {
    /// `witness_need` says whether the query needs a path that spells each whole palindrome, a path that spells its
    /// first half, or no path. If `keeps_weights` is set, the log holds the weight of each member, so that the paths
    /// that spell each palindrome can be counted.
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

    /// Returns the root bundle for a family of cores, and creates it if necessary. The root's list of cores is
    /// extended, if necessary, up to the core with `max_periods` periods. `core(k)` must give the id of the core with
    /// `k` periods.
    pub fn root(
        &mut self,
        family: CoreFamily,
        max_periods: u32,
        core: impl Fn(u32) -> PalindromeId,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<BundleId> {
        debug_assert!(max_periods >= MIN_PERIODS && family.remainder < family.period);
        let shortest_core = core(MIN_PERIODS);
        let index = self.root_by_core.get_or_insert((shortest_core.raw(), 0), self.roots.len() as u32)? as usize;
        if index == self.roots.len() {
            let bundle = self.arms.add_root()?;
            self.group_counts.push(GroupCounts::default())?;
            let max_periods = MIN_PERIODS - 1;
            self.roots.push(BundleRoot { bundle, family, shortest_core, longest_core: shortest_core, max_periods })?;
        }
        let root = &mut self.roots[index];
        debug_assert_eq!(root.family, family, "a core has one shortest period");
        while root.max_periods < max_periods {
            tracker.tick(2)?;
            let next = core(root.max_periods + 1);
            self.next_core.pad_to_cancellable(next.index() + 1, None, tracker)?;
            self.next_core[root.longest_core] = Some(next);
            self.next_core[next] = Some(next);
            (root.longest_core, root.max_periods) = (next, root.max_periods + 1);
        }
        Ok(root.bundle)
    }

    /// Logs a group, and assigns it to a child of the bundle `parent`: the child whose arm is the arm of `parent`
    /// followed by `symbol`. If the group has the same offsets as its parent group, `parent_offsets` gives their
    /// address, and they are not written again.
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

    /// Updates `longest_paths` after a group has been added to `bundle`. `path` must give the longest path from a near
    /// member to a far member of that group. It is called only if `witness_need` is [`WitnessNeed::FirstHalf`].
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

    /// Gives the pair (number of periods, id) for each core of `root`, shortest core first.
    pub(super) fn cores(&self, root: BundleRoot) -> impl Iterator<Item = (u32, PalindromeId)> {
        let cores = core::iter::successors(Some(root.shortest_core), |&core| self.next_core[core]);
        (MIN_PERIODS..root.max_periods + 1).zip(cores)
    }

    /// Whether `palindrome` is a core of any root.
    pub(super) fn is_core(&self, palindrome: PalindromeId) -> bool {
        self.next_core.get(palindrome.index()).is_some_and(Option::is_some)
    }
}
