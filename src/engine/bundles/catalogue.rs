//! The bundles that there are, and the groups that each has been given.
//!
//! Bundles form tries. A root has an empty arm, and each child adds a symbol to the arm of its parent.

use super::bytes::write;
use super::log::{Log, OutlineAt, PostingAt, Side};
use crate::engine::store::{Store, table_slots};
use crate::engine::stored::PalindromeId;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::tree::{Symbol, Tree};

/// A core with fewer whole periods is not part of any bundle, and the palindromes around it are stored.
///
/// Two periods would be enough for a core to have only one root. Four also keep the palindromes that
/// lie in two bundles few: see `overlap`.
pub(in crate::engine) const LEAST_PERIODS: u32 = 4;

number! {
    pub(in crate::engine) optional struct BundleId
}

#[derive(Clone, Copy, Default)]
pub(super) struct Bundle {
    pub groups: u32,
    /// Those of its groups that have every member of their parent.
    pub intact_groups: u32,
}

/// The cores that are prefixes of one periodic word and whose lengths differ by whole periods.
#[derive(Clone, Copy)]
pub(super) struct Root {
    pub bundle: BundleId,
    pub period: u32,
    /// A core has this many edges more than its whole periods.
    pub remainder: u32,
    /// The core of [`LEAST_PERIODS`], which names the root.
    first_core: PalindromeId,
    last_core: PalindromeId,
    /// The periods of the last core. No wanted sum of any group below is greater.
    pub most_periods: u32,
}

/// A group that is in the log.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Filed {
    pub bundle: BundleId,
    pub outline: OutlineAt,
}

pub(in crate::engine) struct Catalogue<'m> {
    pub(super) arms: Store<'m, BundleId>,
    pub(super) bundles: Buffer<'m, Bundle>,
    pub(super) roots: Buffer<'m, Root>,
    pub(super) log: Log<'m>,
    /// For each posting in turn, its bundle and how far it lies after the one before.
    pub(super) filings: Buffer<'m, u8>,
    latest_posting: PostingAt,
    /// From `(first core, 0)` to an index into `roots`.
    root_named: Map<'m>,
    /// By palindrome. For a core of a root, the core that is a period longer, or itself if it is the last.
    longer_core: Buffer<'m, Option<PalindromeId>>,
}

impl<'m> Catalogue<'m> {
    pub fn new(heap: Heap<'m>, tree: &Tree<'_>, needs_witnesses: bool) -> Self {
        Self {
            arms: Store::new(heap, tree.alphabet.len(), table_slots(tree) / 4),
            bundles: Buffer::new(heap),
            roots: Buffer::new(heap),
            log: Log::new(heap, needs_witnesses),
            filings: Buffer::new(heap),
            latest_posting: PostingAt(0),
            root_named: Map::new(heap),
            longer_core: Buffer::new(heap),
        }
    }

    /// The root for the cores that `core` gives by their periods, which it now knows up to `most_periods`.
    pub fn root(
        &mut self,
        (period, remainder): (u32, u32),
        most_periods: u32,
        core: impl Fn(u32) -> PalindromeId,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<BundleId> {
        debug_assert!(most_periods >= LEAST_PERIODS && remainder < period);
        let first_core = core(LEAST_PERIODS);
        let index = self.root_named.get_or_insert((first_core.raw(), 0), self.roots.len() as u32)? as usize;
        if index == self.roots.len() {
            let bundle = self.arms.add_root()?;
            self.bundles.push(Bundle::default())?;
            let most_periods = LEAST_PERIODS - 1;
            self.roots.push(Root { bundle, period, remainder, first_core, last_core: first_core, most_periods })?;
        }
        let root = &mut self.roots[index];
        debug_assert_eq!((root.period, root.remainder), (period, remainder), "a core has one shortest period");
        while root.most_periods < most_periods {
            tracker.tick(2)?;
            let next = core(root.most_periods + 1);
            self.longer_core.pad_to(next.index() + 1, None)?;
            self.longer_core[root.last_core] = Some(next);
            self.longer_core[next] = Some(next);
            (root.last_core, root.most_periods) = (next, root.most_periods + 1);
        }
        Ok(root.bundle)
    }

    /// Files a group under the child of `parent` by `symbol`. One that is `intact` shares that outline.
    pub fn file(
        &mut self,
        (parent, symbol): (BundleId, Symbol),
        sides: &[impl Side; 2],
        intact: Option<OutlineAt>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Filed> {
        let id = self.arms.intern(parent, symbol)?.number;
        self.bundles.pad_to(self.arms.len(), Bundle::default())?;
        let outline = match intact {
            Some(outline) => outline,
            None => self.log.write_outline(sides, tracker)?,
        };
        let posting = self.log.write_posting(outline, sides, tracker)?;
        write(&mut self.filings, id.index())?;
        write(&mut self.filings, posting.0 - core::mem::replace(&mut self.latest_posting, posting).0)?;
        let bundle = &mut self.bundles[id];
        bundle.groups += 1;
        bundle.intact_groups += u32::from(intact.is_some());
        Ok(Filed { bundle: id, outline })
    }

    /// The cores of `root`, each with its periods.
    pub(super) fn cores(&self, root: Root) -> impl Iterator<Item = (u32, PalindromeId)> {
        let cores = core::iter::successors(Some(root.first_core), |&core| self.longer_core[core]);
        (LEAST_PERIODS..root.most_periods + 1).zip(cores)
    }

    pub(super) fn is_core(&self, palindrome: PalindromeId) -> bool {
        self.longer_core.get(palindrome.index()).is_some_and(Option::is_some)
    }
}
