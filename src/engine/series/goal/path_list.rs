//! Every palindromic path, one by one. It meets what `path_count` adds up, and spends a step on each.

use super::hooks::{AfterSweep, EndNodes, Extension, Goal};
use crate::decompose::{Piece, Trie};
use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::series::group::{Group, Member, Origin};
use crate::engine::{Exits, Job, Lengths};
use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence};

/// A sweep may yet be abandoned, and a path that has been given out cannot be taken back.
#[derive(Clone, Copy)]
enum Delivery {
    AtOnce,
    /// Until the sweep is done, and only for this many more paths.
    Held {
        room: u64,
    },
    /// The sweep has found more paths than its piece has edges. If it succeeds, a second one costs less than they do.
    Postponed,
    /// That second sweep, which is known to succeed.
    Repeated,
}

pub(in crate::engine::series) struct PathList<'l, 'm> {
    lengths: Lengths,
    /// If given, only maximal paths are wanted.
    exits: Option<&'l Exits<'l, 'l>>,
    visit: &'l mut dyn FnMut(Occurrence) -> HaltResult,
    delivery: Delivery,
    held: Buffer<'m, Occurrence>,
    /// The far members of the present group, at even and at odd offsets.
    far: [Buffer<'m, Member>; 2],
}

impl<'l, 'm> PathList<'l, 'm> {
    pub fn new(
        job: &Job<'_, 'm, '_>,
        exits: Option<&'l Exits<'l, 'l>>,
        visit: &'l mut dyn FnMut(Occurrence) -> HaltResult,
    ) -> Self {
        let (held, far) = (Buffer::new(job.heap), [Buffer::new(job.heap), Buffer::new(job.heap)]);
        Self { lengths: job.lengths, exits, visit, delivery: Delivery::AtOnce, held, far }
    }

    fn deliver(&mut self, path: Occurrence, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.tick(2)?;
        if let Some(exits) = self.exits
            && !exits.is_maximal(path, tracker)?
        {
            return Ok(());
        }
        match self.delivery {
            Delivery::Held { .. } => self.held.push(path),
            Delivery::AtOnce | Delivery::Repeated => (self.visit)(path),
            Delivery::Postponed => Ok(()),
        }
    }

    fn deliver_between(
        &mut self,
        [starts, ends]: [EndNodes; 2],
        edges: u32,
        trie: &Trie<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for start in trie.merged_nodes.walk(starts.position, starts.weight) {
            for end in trie.merged_nodes.walk(ends.position, ends.weight) {
                self.deliver(Occurrence { edges, start, end }, tracker)?;
            }
        }
        Ok(())
    }
}

impl Goal for PathList<'_, '_> {
    type Id = ();
    /// The longest of its palindromic suffixes, itself included, that passes the filters.
    type StateData = Option<StateId>;
    type GroupData = ();
    const EMPTY: () = ();
    const MINUS_ONE: () = ();
    const ROOT_DATA: [Option<StateId>; 2] = [None; 2];
    const NEEDS_EACH_PATH_ONCE: bool = true;
    const NEEDS_TREE_NODES: bool = true;

    fn id_of(_: Option<StateId>) {}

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
        trie: &Trie<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if !self.lengths.admit(extension.edges) {
            return Ok(());
        }
        let ends = ends();
        if let Delivery::Held { room } = self.delivery {
            let room = room.checked_sub(u64::from(ends[0].weight) * u64::from(ends[1].weight));
            self.delivery = room.map_or(Delivery::Postponed, |room| Delivery::Held { room });
        }
        match self.delivery {
            Delivery::Postponed => Ok(()),
            Delivery::AtOnce | Delivery::Held { .. } | Delivery::Repeated => {
                self.deliver_between(ends, extension.edges, trie, tracker)
            }
        }
    }

    fn new_state(&mut self, state: NewState<Option<StateId>>, _: impl Locate) -> HaltResult<Option<StateId>> {
        Ok(if self.lengths.admit(state.edges) { Some(state.id) } else { state.link_data })
    }

    fn suffixes(
        &mut self,
        eertree: &Eertree<'_, Option<StateId>>,
        longest: StateId,
        locate: impl Fn(u32) -> Occurrence,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut next = eertree.state(longest).data;
        while let Some(suffix) = next.map(|id| eertree.state(id)) {
            let (path, link) = (locate(suffix.edges), eertree.state(suffix.link));
            self.deliver(path, tracker)?;
            // The rest of a series all follow one symbol, so if one of them grows by it, none is maximal.
            let skips_series = suffix.link != suffix.before_series
                && self.exits.is_some_and(|exits| exits.grows_towards(locate(link.edges), path.start));
            next = if skips_series { eertree.state(suffix.before_series).data } else { link.data };
        }
        Ok(())
    }

    /// As in `path_count`, a pair belongs here only if its near offset is no less than its far one.
    fn group(
        &mut self,
        trie: &Trie<'_>,
        group: &Group<'_>,
        _: Origin<()>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Some(sums) = group.sums_within(self.lengths) else { return Ok(()) };
        self.far.iter_mut().for_each(Buffer::clear);
        // The centroid has no weight: a path that ends there does not cross the cut.
        for &member in group.far.iter().filter(|member| trie[member.node].weight > 0) {
            tracker.tick(1)?;
            self.far[member.offset as usize % 2].push(member)?;
        }
        for &near in group.near {
            tracker.tick(4)?;
            let Some(most) = sums.end().checked_sub(near.offset) else { break };
            let (least, most) = (sums.start().saturating_sub(near.offset), most.min(near.offset));
            for parity in 0..2 {
                if !self.lengths.parities[(group.edges + group.period * (near.offset + parity)) as usize % 2] {
                    continue;
                }
                let mut index = self.far[parity as usize].partition_point(|far| far.offset < least);
                while let Some(&far) = self.far[parity as usize].get(index).filter(|far| far.offset <= most) {
                    let ends = [near, far].map(|member| EndNodes::of(&trie[member.node]));
                    self.deliver_between(ends, group.edges_between(near, far), trie, tracker)?;
                    index += 1;
                }
            }
        }
        Ok(())
    }

    fn begin_sweep(&mut self, piece: Piece<'_>) {
        self.held.clear();
        if !matches!(self.delivery, Delivery::Repeated) {
            self.delivery = Delivery::Held { room: piece.edges().into() };
        }
    }

    fn abandon_sweep(&mut self) {
        debug_assert!(!matches!(self.delivery, Delivery::Repeated), "a sweep takes the same steps every time");
        self.delivery = Delivery::AtOnce;
    }

    fn end_sweep(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<AfterSweep> {
        if matches!(self.delivery, Delivery::Postponed) {
            self.delivery = Delivery::Repeated;
            return Ok(AfterSweep::Again);
        }
        self.delivery = Delivery::AtOnce;
        self.held.iter().try_for_each(|&path| tracker.tick(2).and_then(|()| (self.visit)(path)))?;
        Ok(AfterSweep::Done)
    }
}
