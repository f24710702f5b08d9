//! The goal that reports every distinct palindrome once (`docs/design.md`, sections 2 and 7).
//!
//! To report a palindrome is to give it to the *sink*, which applies the query's length and parity limits and passes
//! the palindrome on. Each palindrome that a walk, a sweep or an eertree finds is looked up in the store, and so is
//! each core of a spine. Such a palindrome is reported if it is new to the store. A group with a non-empty arm is
//! instead written to the log, and its palindromes are reported after the search, with their bundle. The exception is
//! the group's *short words*, which are its palindromes whose cores have fewer than [`MIN_PERIODS`] periods. They
//! belong to no bundle, so they go into the store.
//!
//! In this file, a *sum* is the offset of a near member plus the offset of a far member.
//!
//! Terms such as *group*, *store*, *core* and *member* are defined in `docs/glossary.md`.

use super::cores::Cores;
use super::hooks::{EndNodes, Extension, FoundSpine, Goal};
use crate::decompose::{Piece, Tries};
use crate::engine::bundles::{
    BundleForest, CoreFamily, GroupSide, GroupSides, LoggedGroup, MIN_PERIODS, Reporter, UniteSettings, unite,
};
use crate::engine::eertree::NewState;
use crate::engine::series::group::{Group, Member, Origin};
use crate::engine::stored::{PalindromeId, PalindromeStore, new_palindrome_store};
use crate::engine::{Job, Sink};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence, Position, Symbol};

/// Only the sums below this number can give a short word. The core for the sum 0 has at least one period, and adding 1
/// to the sum adds one period. So the core for the sum `SHORT_SUMS` already has at least `MIN_PERIODS` periods.
const SHORT_SUMS: usize = MIN_PERIODS as usize - 1;

/// Where the palindromes of a group have been recorded. The search splits a group into *child groups*, one for each
/// symbol that can lengthen the arm. To record its own palindromes, a child group needs its parent's `RecordedGroup`.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct RecordedGroup {
    /// Item `s` is the id of the group's short word with the sum `s`, if it exists and is no longer than the query's
    /// maximum length.
    pub(super) short_words: [Option<PalindromeId>; SHORT_SUMS],
    long_words: LongWords,
}

/// Where a group's palindromes with cores of at least [`MIN_PERIODS`] periods have been recorded.
#[derive(Clone, Copy)]
enum LongWords {
    /// The group lies on the spine, so its palindromes are cores, which are in the store.
    Cores,
    Logged(LoggedGroup),
    /// The group has no such palindromes, or they are all longer than the query's maximum length.
    Nowhere,
}

/// The goal of counting or listing the distinct palindromes.
pub(in crate::engine::series) struct Distinct<'s, 'r, 'm> {
    pub(super) store: PalindromeStore<'m>,
    pub(super) sink: &'s mut Sink<'r, 'm>,
    pub(super) cores: Cores<'m>,
    pub(super) bundles: BundleForest<'m>,
}

impl<'s, 'r, 'm> Distinct<'s, 'r, 'm> {
    pub fn new(job: &Job<'_, 'm, '_>, sink: &'s mut Sink<'r, 'm>) -> HaltResult<Self> {
        let bundles = BundleForest::new(job.heap, job.tree, sink.witness_need(), false);
        Self::with_bundles(job, sink, bundles)
    }

    /// Like [`new`](Self::new), but the caller supplies an empty [`BundleForest`], which holds the bundles and the log.
    /// That lets the caller choose what is logged about each group, such as the weights of its members.
    pub(super) fn with_bundles(
        job: &Job<'_, 'm, '_>,
        sink: &'s mut Sink<'r, 'm>,
        bundles: BundleForest<'m>,
    ) -> HaltResult<Self> {
        Ok(Self { store: new_palindrome_store(job.heap, job.tree)?, sink, cores: Cores::new(job.heap), bundles })
    }

    /// Gives the sink the palindromes of the bundles. It must be called when the search has ended.
    pub fn finish(self, job: &mut Job<'_, 'm, '_>, settings: UniteSettings) -> HaltResult {
        let Self { mut store, sink, cores, bundles } = self;
        drop(cores);
        let mut reporter = Reporter::new(job.heap, sink, &store);
        unite(job, &bundles, &mut store, &mut reporter, settings)
    }

    /// Records a group that lies on the spine. Its palindromes are cores, which are stored already. So this only looks
    /// up the ids of its short words, which its child groups need.
    fn record_spine_group(&self, group: &Group<'_>) -> RecordedGroup {
        let mut short_words = [None; SHORT_SUMS];
        let sums = (0..=group.greatest_sum()).take_while(|&sum| {
            group.periods(sum) < MIN_PERIODS && group.edges + group.period * sum <= self.sink.lengths.max
        });
        for sum in sums {
            short_words[sum as usize] = Some(self.cores.id(group.edges, group.period, sum));
        }
        RecordedGroup { short_words, long_words: LongWords::Cores }
    }

    /// Stores the palindromes of `group` whose cores are too short for a bundle, and returns their ids in an array that
    /// is indexed by sum. Each of those palindromes is a short word of the `parent` group with `symbol` added at its
    /// end and the mirror of `symbol` at its start.
    fn store_short_words(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        parent: RecordedGroup,
        symbol: Symbol,
    ) -> HaltResult<[Option<PalindromeId>; SHORT_SUMS]> {
        let mut short_words = [None; SHORT_SUMS];
        for [near, far] in pairs_with_low_offsets(group) {
            let (sum, edges) = ((near.offset + far.offset) as usize, group.edges_between(near, far));
            if let Some(&Some(inner)) = parent.short_words.get(sum).filter(|_| edges <= self.max_edges()) {
                let locate = |_| path_between(tries, group, near, far);
                let extension = Extension { inner, symbol, edges };
                short_words[sum] = Some(store_and_report(&mut self.store, self.sink, extension, locate)?);
            }
        }
        Ok(short_words)
    }
}

/// The pairs of a near and a far member in which both offsets are below [`SHORT_SUMS`].
#[inline]
pub(super) fn pairs_with_low_offsets(group: &Group<'_>) -> impl Iterator<Item = [Member; 2]> {
    let is_low = |member: &&Member| (member.offset as usize) < SHORT_SUMS;
    let far = group.far.iter().take_while(is_low);
    group.near.iter().take_while(is_low).flat_map(move |&near| far.clone().map(move |&far| [near, far]))
}

#[inline]
fn path_between(tries: &Tries<'_>, group: &Group<'_>, near: Member, far: Member) -> Occurrence {
    Occurrence {
        edges: group.edges_between(near, far),
        start: tries[near.node].position,
        end: tries[far.node].position,
    }
}

/// Returns the id of the palindrome that `extension` describes. If the store lacks that palindrome, this adds it and
/// gives it to the sink. `locate` gives a path that spells the palindrome, in case the sink needs one.
#[inline(always)]
fn store_and_report(
    store: &mut PalindromeStore<'_>,
    sink: &mut Sink<'_, '_>,
    extension: Extension<PalindromeId>,
    locate: impl Locate,
) -> HaltResult<PalindromeId> {
    let interned = store.intern(extension.inner, extension.symbol)?;
    if interned.is_new {
        sink.take(extension.inner.entry(), extension.edges, locate)?;
    }
    Ok(interned.number)
}

/// The members on one side of a group, with the trie that holds their positions and weights.
struct MembersInTrie<'g> {
    tries: &'g Tries<'g>,
    members: &'g [Member],
}

impl GroupSide for MembersInTrie<'_> {
    #[inline]
    fn count(&self) -> usize {
        self.members.len()
    }

    #[inline]
    fn offset(&self, member: usize) -> u32 {
        self.members[member].offset
    }

    #[inline]
    fn position(&self, member: usize) -> Position {
        self.tries[self.members[member].node].position
    }

    #[inline]
    fn weight(&self, member: usize) -> u32 {
        self.tries[self.members[member].node].weight
    }
}

impl Goal for Distinct<'_, '_, '_> {
    type Id = PalindromeId;
    type StateData = PalindromeId;
    type GroupData = RecordedGroup;
    const EMPTY: PalindromeId = PalindromeId::EMPTY;
    const MINUS_ONE: PalindromeId = PalindromeId::MINUS_ONE;
    const ROOT_DATA: [PalindromeId; 2] = [PalindromeId::EMPTY, PalindromeId::MINUS_ONE];

    fn id_of(data: PalindromeId) -> PalindromeId {
        data
    }

    fn max_edges(&self) -> u32 {
        self.sink.lengths.max
    }

    /// A piece with fewer edges than the query's minimum length can be skipped. A longer palindrome elsewhere may need
    /// the id of one of the skipped palindromes for its key in the store. That does no harm, because the search that
    /// finds the longer palindrome also stores the palindromes inside it.
    fn wants(&self, piece: Piece<'_>) -> bool {
        piece.edges() >= self.sink.lengths.min
    }

    #[inline(always)]
    fn found(
        &mut self,
        extension: Extension<PalindromeId>,
        ends: impl Fn() -> [EndNodes; 2],
        _: &Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<PalindromeId> {
        self.store.poll_after_growth(tracker)?;
        store_and_report(&mut self.store, self.sink, extension, |edges| EndNodes::witness(ends(), edges))
    }

    fn new_state(&mut self, state: NewState<PalindromeId>, locate: impl Locate) -> HaltResult<PalindromeId> {
        let extension = Extension { inner: state.inner_data, symbol: state.last_symbol, edges: state.edges };
        store_and_report(&mut self.store, self.sink, extension, locate)
    }

    fn spine(&mut self, found: FoundSpine<'_, PalindromeId>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let max_edges = self.max_edges();
        let store_core = |extension, locate: &dyn Fn(u32) -> Occurrence| {
            store_and_report(&mut self.store, self.sink, extension, locate)
        };
        self.cores.grow(found, max_edges, store_core, tracker)
    }

    fn group(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        origin: Origin<RecordedGroup>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<RecordedGroup> {
        let Origin::Split { parent, symbol, has_all_members } = origin else {
            return Ok(self.record_spine_group(group));
        };
        let short_words = self.store_short_words(tries, group, parent, symbol)?;

        debug_assert!(group.edges <= self.max_edges(), "a group is split only if its children can be short enough");
        let greatest_sum = group.greatest_sum().min((self.max_edges() - group.edges) / group.period);
        let (base_periods, max_periods) = (group.periods(0), group.periods(greatest_sum));
        if max_periods < MIN_PERIODS {
            return Ok(RecordedGroup { short_words, long_words: LongWords::Nowhere });
        }
        let (parent_bundle, parent_offsets) = match parent.long_words {
            LongWords::Cores => {
                let (edges, period) = (group.core_edges(), group.period);
                let core = |periods| self.cores.id(edges, period, periods - base_periods);
                let family = CoreFamily { period, remainder: edges % period };
                (self.bundles.root(family, max_periods, core, tracker)?, None)
            }
            LongWords::Logged(logged) => (logged.bundle, has_all_members.then_some(logged.offsets)),
            LongWords::Nowhere => {
                debug_assert!(false, "a group has no sum that its parent lacks");
                return Ok(RecordedGroup { short_words, long_words: LongWords::Nowhere });
            }
        };
        let Group { near, far, .. } = *group;
        let side = |members| MembersInTrie { tries, members };
        let sides = GroupSides { near: side(near), far: side(far), base_periods };
        let logged = self.bundles.add_group(parent_bundle, symbol, &sides, parent_offsets, tracker)?;
        let longest_path = || path_between(tries, group, near[near.len() - 1], far[far.len() - 1]);
        self.bundles.offer_longest_path(logged.bundle, longest_path)?;
        Ok(RecordedGroup { short_words, long_words: LongWords::Logged(logged) })
    }

    fn stored(&self) -> usize {
        self.store.len()
    }
}
