//! Every distinct palindrome, once (`docs/design.md`, sections 2 and 7).
//!
//! What walks, sweeps and eertrees find is looked up in the store, and so are the cores. A group is only
//! filed under its bundle, except for its few palindromes whose cores are too short to have one.

use super::cores::Cores;
use super::hooks::{EndNodes, Extension, FoundSpine, Goal};
use crate::decompose::{Piece, Trie};
use crate::engine::bundles::{Catalogue, Filed, LEAST_PERIODS, Side, unite};
use crate::engine::eertree::NewState;
use crate::engine::series::group::{Group, Member, Origin};
use crate::engine::series::tuning::Tuning;
use crate::engine::stored::{PalindromeId, Stored, nothing_stored};
use crate::engine::{Job, Sink};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence, Position, Symbol};

/// Every core has a whole period, so only sums below this can have too few for a bundle.
const SHORT_SUMS: usize = LEAST_PERIODS as usize - 1;

/// What has become of a group.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct Kept {
    /// By sum, the group's palindromes whose cores are short.
    short: [Option<PalindromeId>; SHORT_SUMS],
    rest: Rest,
}

/// What has become of the other palindromes of a group.
#[derive(Clone, Copy)]
enum Rest {
    /// The group lies on the spine, so they are stored.
    Cores,
    Filed(Filed),
    /// There are none within reach.
    Nothing,
}

pub(in crate::engine::series) struct Distinct<'s, 'r, 'm> {
    stored: Stored<'m>,
    sink: &'s mut Sink<'r, 'm>,
    cores: Cores<'m>,
    catalogue: Catalogue<'m>,
}

impl<'s, 'r, 'm> Distinct<'s, 'r, 'm> {
    pub fn new(job: &Job<'_, 'm, '_>, sink: &'s mut Sink<'r, 'm>) -> HaltResult<Self> {
        let catalogue = Catalogue::new(job.heap, job.tree, sink.needs_witnesses());
        Ok(Self { stored: nothing_stored(job.heap, job.tree)?, sink, cores: Cores::new(job.heap), catalogue })
    }

    /// After the search, gives the sink the palindromes of the bundles.
    pub fn finish(self, job: &mut Job<'_, 'm, '_>, tuning: Tuning, units: u64) -> HaltResult {
        let Self { mut stored, sink, cores, catalogue } = self;
        drop(cores);
        unite(job, (&catalogue, &mut stored), sink, (tuning.sumset, tuning.stores_around_cores), units)
    }

    fn keep_spine_group(&self, group: &Group<'_>) -> Kept {
        let mut short = [None; SHORT_SUMS];
        let sums = (0..=group.greatest_sum()).take_while(|&sum| {
            group.periods(sum) < LEAST_PERIODS && group.edges + group.period * sum <= self.sink.lengths.max
        });
        for sum in sums {
            short[sum as usize] = Some(self.cores.id(group.edges, group.period, sum));
        }
        Kept { short, rest: Rest::Cores }
    }

    /// Stores the palindromes around the parent's short ones, as far as the group still has their sums.
    fn store_short(
        &mut self,
        trie: &Trie<'_>,
        group: &Group<'_>,
        parent: Kept,
        symbol: Symbol,
    ) -> HaltResult<[Option<PalindromeId>; SHORT_SUMS]> {
        let mut short = [None; SHORT_SUMS];
        let is_low = |member: &&Member| (member.offset as usize) < SHORT_SUMS;
        for near in group.near.iter().take_while(is_low) {
            for far in group.far.iter().take_while(is_low) {
                let (sum, edges) = ((near.offset + far.offset) as usize, group.edges_between(*near, *far));
                if let Some(&Some(inner)) = parent.short.get(sum).filter(|_| edges <= self.max_edges()) {
                    let locate = |edges| EndNodes::witness([near, far].map(|end| EndNodes::of(&trie[end.node])), edges);
                    short[sum] = Some(store(&mut self.stored, self.sink, Extension { inner, symbol, edges }, locate)?);
                }
            }
        }
        Ok(short)
    }
}

/// The id of a palindrome, which is announced if it is new.
#[inline(always)]
fn store(
    stored: &mut Stored<'_>,
    sink: &mut Sink<'_, '_>,
    extension: Extension<PalindromeId>,
    locate: impl Locate,
) -> HaltResult<PalindromeId> {
    let interned = stored.intern(extension.inner, extension.symbol)?;
    if interned.is_new {
        sink.take(extension.inner.entry(), extension.edges, locate)?;
    }
    Ok(interned.number)
}

/// One side of a group, as the log wants it.
struct Members<'g> {
    trie: &'g Trie<'g>,
    members: &'g [Member],
    /// Added to every offset.
    shift: u32,
}

impl Side for Members<'_> {
    #[inline]
    fn count(&self) -> usize {
        self.members.len()
    }

    #[inline]
    fn offset(&self, member: usize) -> u32 {
        self.members[member].offset + self.shift
    }

    #[inline]
    fn position(&self, member: usize) -> Position {
        self.trie[self.members[member].node].position
    }
}

impl Goal for Distinct<'_, '_, '_> {
    type Id = PalindromeId;
    type StateData = PalindromeId;
    type GroupData = Kept;
    const EMPTY: PalindromeId = PalindromeId::EMPTY;
    const MINUS_ONE: PalindromeId = PalindromeId::MINUS_ONE;
    const ROOT_DATA: [PalindromeId; 2] = [PalindromeId::EMPTY, PalindromeId::MINUS_ONE];

    fn id_of(data: PalindromeId) -> PalindromeId {
        data
    }

    fn max_edges(&self) -> u32 {
        self.sink.lengths.max
    }

    /// Whatever lies inside a palindrome that passes is stored along with it, wherever that is found.
    fn wants(&self, piece: Piece<'_>) -> bool {
        piece.edges() >= self.sink.lengths.min
    }

    #[inline(always)]
    fn found(
        &mut self,
        extension: Extension<PalindromeId>,
        ends: impl Fn() -> [EndNodes; 2],
        _: &Trie<'_>,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult<PalindromeId> {
        store(&mut self.stored, self.sink, extension, |edges| EndNodes::witness(ends(), edges))
    }

    fn new_state(&mut self, state: NewState<PalindromeId>, locate: impl Locate) -> HaltResult<PalindromeId> {
        let extension = Extension { inner: state.inner_data, symbol: state.last_symbol, edges: state.edges };
        store(&mut self.stored, self.sink, extension, locate)
    }

    fn spine(&mut self, found: FoundSpine<'_, PalindromeId>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let max_edges = self.max_edges();
        let store_core =
            |extension, locate: &dyn Fn(u32) -> Occurrence| store(&mut self.stored, self.sink, extension, locate);
        self.cores.grow(found, max_edges, store_core, tracker)
    }

    fn group(
        &mut self,
        trie: &Trie<'_>,
        group: &Group<'_>,
        origin: Origin<Kept>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Kept> {
        let Origin::Split { parent, symbol, has_all_members } = origin else { return Ok(self.keep_spine_group(group)) };
        let short = self.store_short(trie, group, parent, symbol)?;

        debug_assert!(group.edges <= self.max_edges(), "a group is split only if its children are within max_edges");
        let greatest_sum = group.greatest_sum().min((self.max_edges() - group.edges) / group.period);
        let (first_periods, most_periods) = (group.periods(0), group.periods(greatest_sum));
        if most_periods < LEAST_PERIODS {
            return Ok(Kept { short, rest: Rest::Nothing });
        }
        let (above, intact) = match parent.rest {
            Rest::Cores => {
                let (edges, period) = (group.core_edges(), group.period);
                let core = |periods| self.cores.id(edges, period, periods - first_periods);
                (self.catalogue.root((period, edges % period), most_periods, core, tracker)?, None)
            }
            Rest::Filed(filed) => (filed.bundle, has_all_members.then_some(filed.outline)),
            Rest::Nothing => {
                debug_assert!(false, "a group has no sum that its parent lacks");
                return Ok(Kept { short, rest: Rest::Nothing });
            }
        };
        let sides =
            [(group.near, first_periods), (group.far, 0)].map(|(members, shift)| Members { trie, members, shift });
        Ok(Kept { short, rest: Rest::Filed(self.catalogue.file((above, symbol), &sides, intact, tracker)?) })
    }

    fn stored(&self) -> usize {
        self.stored.len()
    }
}
