//! The goal that finds the longest palindrome of an allowed length. A length is *allowed* if it is between the query's
//! minimum and maximum and has a parity (even or odd) that the query accepts. The goal keeps only the best palindrome
//! so far, so the search needs memory that is only linear in the size of the tree.
//!
//! The terms *piece* and *goal* are defined in `docs/glossary.md`.

use super::hooks::{EndNodes, Extension, Goal};
use crate::decompose::{Piece, Tries};
use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::series::group::{Group, Member, Origin};
use crate::engine::{Job, Lengths};
use crate::error::{Halt, HaltResult};
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence, Tree};

/// The goal that keeps the longest palindrome of an allowed length that has been found so far.
pub(in crate::engine::series) struct Longest {
    lengths: Lengths,
    /// The length in edges of the best palindrome so far, or 0 if none has been found.
    best: u32,
    /// A palindromic path whose middle `best` edges are the answer. The path has exactly `best` edges unless it exceeds
    /// the maximum length. In that case the method `best` trims its ends.
    around_best: Occurrence,
    /// The greatest allowed length that is at most the number of edges in the tree.
    ceiling: Option<u32>,
}

impl Longest {
    pub fn new(job: &Job<'_, '_, '_>) -> Self {
        let ceiling = job.lengths.greatest_within(job.tree.edge_count() as u32);
        Self { lengths: job.lengths, best: 0, around_best: Occurrence::default(), ceiling }
    }

    pub fn best(&self, tree: &Tree<'_>) -> Option<Occurrence> {
        (self.best > 0).then(|| tree.middle(self.around_best, self.best))
    }

    /// Considers a palindrome of `edges` edges. If it exceeds the maximum length, it is first trimmed equally at both
    /// ends until it fits. It is kept if its length is then allowed and greater than `best`. Stops the search once
    /// `best` equals `ceiling`, because no better answer is possible.
    #[inline]
    fn offer(&mut self, edges: u32, locate: impl Locate) -> HaltResult {
        if edges <= self.best {
            return Ok(());
        }
        if let Some(trimmed) = self.lengths.trim(edges).filter(|&trimmed| trimmed > self.best) {
            (self.best, self.around_best) = (trimmed, locate(edges));
        }
        if self.ceiling == Some(self.best) { Err(Halt::StoppedEarly) } else { Ok(()) }
    }
}

impl Goal for Longest {
    type Id = ();
    type StateData = ();
    type GroupData = ();
    const EMPTY: () = ();
    const MINUS_ONE: () = ();
    const ROOT_DATA: [(); 2] = [(); 2];

    fn id_of((): ()) {}

    fn new_state(&mut self, _: NewState<()>, _: impl Locate) -> HaltResult {
        Ok(())
    }

    fn max_edges(&self) -> u32 {
        self.lengths.max
    }

    fn wants(&self, piece: Piece<'_>) -> bool {
        let could_win = |edges| self.lengths.greatest_within(edges).is_some_and(|edges| edges > self.best);
        // No path is longer than twice the height of its piece. Finding the height takes a pass over the piece, and
        // that pass is skipped while nothing has been found and the minimum length is at most 2 edges. Even a height of
        // 1 permits a path of 2 edges, so the height would then rarely rule out the piece.
        let any_height_will_do = self.best == 0 && self.lengths.min <= 2;
        could_win(piece.edges()) && (any_height_will_do || could_win(2 * piece.height()))
    }

    #[inline]
    fn found(
        &mut self,
        extension: Extension<()>,
        ends: impl Fn() -> [EndNodes; 2],
        _: &Tries<'_>,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.offer(extension.edges, |edges| EndNodes::witness(ends(), edges))
    }

    /// Of the palindromes that the eertree finds ending at one node, only the longest is considered. Each shorter one
    /// is a suffix of the longest, and therefore also a prefix of the longest. So the shorter word also ends at an
    /// earlier node of the path. At the first such node it was the longest, and so was considered.
    #[inline]
    fn suffixes(
        &mut self,
        eertree: &Eertree<'_, ()>,
        longest: StateId,
        locate: impl Fn(u32) -> Occurrence,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.offer(eertree.state(longest).edges, locate)
    }

    fn group(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        _: Origin<()>,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let last_of_each_parity =
            |side: &[Member]| [0, 1].map(|parity| side.iter().rfind(|member| member.offset % 2 == parity).copied());
        let far = last_of_each_parity(group.far);
        for near in last_of_each_parity(group.near).into_iter().flatten() {
            for far in far.into_iter().flatten() {
                let (start, end) = (tries[near.node].position, tries[far.node].position);
                self.offer(group.edges_between(near, far), |edges| Occurrence { edges, start, end })?;
            }
        }
        Ok(())
    }
}
