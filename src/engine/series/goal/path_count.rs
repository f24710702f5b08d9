//! The goal that counts palindromic paths. It never visits the paths one by one. Walks and groups give it pairs of trie
//! nodes, one node for each end of a palindrome. A trie node stands for as many tree nodes as its weight, so a pair
//! stands for as many paths as the product of the two weights.
//!
//! Terms such as *member*, *offset*, *weight* and *group* are defined in `docs/glossary.md`.

use super::hooks::{EndNodes, Extension, Goal};
use crate::decompose::{Piece, Tries};
use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::series::group::{Group, Origin};
use crate::engine::{Job, Lengths};
use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence};

/// The goal that adds up the number of palindromic paths that pass the filters. The filters are the caller's limits on
/// the length of a path and on whether that length is even or odd.
pub(in crate::engine::series) struct PathCount<'m> {
    lengths: Lengths,
    /// This cannot overflow, because a tree has at most 10^9 edges, and so fewer than 2^60 paths.
    pub total: u64,
    /// The value of `total` when the current sweep began. A sweep that takes too many steps is abandoned, and its piece
    /// is searched again in another way. `total` is then set back to this value, so that no path counts twice.
    before_sweep: u64,
    /// Prefix sums over the far members of a group. Item i covers the first i far members, and holds two numbers: the
    /// total weight of those with even offsets, and the total weight of those with odd offsets.
    far_weights: Buffer<'m, [u32; 2]>,
}

impl<'m> PathCount<'m> {
    pub fn new(job: &Job<'_, 'm, '_>) -> Self {
        Self { lengths: job.lengths, total: 0, before_sweep: 0, far_weights: Buffer::new(job.heap) }
    }

    /// Counts the paths between a near and a far member of a group, for every such pair in which the near member's
    /// offset is at least the far member's offset. The paths of the remaining pairs are left out, because the search
    /// meets them elsewhere, and they would be counted twice (`docs/design.md`, section 9).
    #[inline]
    pub fn take_group<N: Copy>(
        &mut self,
        group: &Group<'_, N>,
        weight: impl Fn(N) -> u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if !self.lengths.admit_all() {
            return self.take_filtered_group(group, weight, tracker);
        }
        let (mut far, mut partners, mut total) = (group.far, 0, 0);
        for member in group.near {
            tracker.tick(2)?;
            while let [partner, rest @ ..] = far
                && partner.offset <= member.offset
            {
                (far, partners) = (rest, partners + u64::from(weight(partner.node)));
            }
            total += partners * u64::from(weight(member.node));
        }
        self.total += total;
        Ok(())
    }

    fn take_filtered_group<N: Copy>(
        &mut self,
        group: &Group<'_, N>,
        weight: impl Fn(N) -> u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Group { near, far, edges, period, .. } = *group;
        let Some((least, most)) = group.sums_within(self.lengths).map(|sums| sums.into_inner()) else { return Ok(()) };
        let passes = [0, period].map(|extra| u32::from(self.lengths.parities[(edges + extra) as usize % 2]));
        let mut running = [0; 2];
        self.far_weights.refill(1, running)?;
        for batch in tracker.batches(0..far.len()) {
            self.far_weights.extend(far[batch?].iter().map(|member| {
                running[member.offset as usize % 2] += weight(member.node);
                running
            }))?;
        }
        // `far` is sorted by offset, and these three numbers are lengths of prefixes of it. For the current near
        // member, the first `not_ahead` far members have an offset no greater than the near member's. The paths from
        // the near member to the first `not_too_long` far members do not exceed the maximum length, and the paths to
        // the first `too_short` are below the minimum length.
        let (mut not_ahead, mut not_too_long, mut too_short) = (0, far.len(), far.len());
        for member in near {
            tracker.tick(2)?;
            while far.get(not_ahead).is_some_and(|next| next.offset <= member.offset) {
                not_ahead += 1;
            }
            while not_too_long > 0 && member.offset + far[not_too_long - 1].offset > most {
                not_too_long -= 1;
            }
            while too_short > 0 && member.offset + far[too_short - 1].offset >= least {
                too_short -= 1;
            }
            let (low, high) =
                (self.far_weights[too_short], self.far_weights[not_ahead.min(not_too_long).max(too_short)]);
            let same = member.offset as usize % 2;
            let partners = passes[0] * (high[same] - low[same]) + passes[1] * (high[1 - same] - low[1 - same]);
            self.total += u64::from(partners) * u64::from(weight(member.node));
        }
        Ok(())
    }
}

impl Goal for PathCount<'_> {
    type Id = ();
    /// Each state of the eertree stands for a palindrome. The data of a state is the number of non-empty suffixes of
    /// that palindrome, including the whole of it, that are palindromes and pass the filters.
    type StateData = u32;
    type GroupData = ();
    const EMPTY: () = ();
    const MINUS_ONE: () = ();
    const ROOT_DATA: [u32; 2] = [0; 2];
    const NEEDS_EACH_PATH_ONCE: bool = true;

    fn id_of(_: u32) {}

    fn max_edges(&self) -> u32 {
        self.lengths.max
    }

    fn wants(&self, piece: Piece<'_>) -> bool {
        piece.edges() >= self.lengths.min
    }

    #[inline]
    fn found(
        &mut self,
        extension: Extension<()>,
        ends: impl Fn() -> [EndNodes; 2],
        _: &Tries<'_>,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let [start, end] = ends();
        self.total += u64::from(start.weight) * u64::from(end.weight) * u64::from(self.lengths.admit(extension.edges));
        Ok(())
    }

    fn new_state(&mut self, state: NewState<u32>, _: impl Locate) -> HaltResult<u32> {
        Ok(state.link_data + u32::from(self.lengths.admit(state.edges)))
    }

    #[inline]
    fn suffixes(
        &mut self,
        eertree: &Eertree<'_, u32>,
        longest: StateId,
        _: impl Fn(u32) -> Occurrence,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.total += u64::from(eertree.state(longest).data);
        Ok(())
    }

    fn group(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        _: Origin<()>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.take_group(group, |node| tries[node].weight, tracker)
    }

    fn begin_sweep(&mut self, _: Piece<'_>) {
        self.before_sweep = self.total;
    }

    fn abandon_sweep(&mut self) {
        self.total = self.before_sweep;
    }
}
