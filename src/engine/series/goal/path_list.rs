//! The goal that lists every palindromic path. The search reports two sets of tree nodes at a time, such that every
//! path from one set to the other is a palindrome. [`PathCount`](super::PathCount) just multiplies the sizes of the two
//! sets, whereas this goal visits each of the paths.
//!
//! "The filters" below are the query's limits on length and parity.
//!
//! The terms *sweep*, *offset*, *goal* and *member* are defined in `docs/glossary.md`.

use super::hooks::{AfterSweep, EndNodes, Extension, Goal};
use crate::decompose::{MergedNodes, Piece, Tries};
use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::series::group::{Group, Member, Origin};
use crate::engine::{Job, Lengths};
use crate::error::HaltResult;
use crate::memory::Buffer;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence};

/// What happens to a path when it is found. A sweep is abandoned if it exceeds its budget of steps, and the search then
/// finds the sweep's paths again by other means. But a path that has been given to the caller cannot be taken back, so
/// no path may be delivered until the sweep is known to stay within its budget.
#[derive(Clone, Copy)]
enum Delivery {
    /// No sweep is running, so the path goes to the caller.
    AtOnce,
    /// The path is held until the sweep has finished. `room` is the number of further paths that may be held.
    Held { room: u32 },
    /// The path is dropped, because the sweep has found more paths than its piece has edges, and holding them would
    /// take too much memory. If the sweep finishes within its budget, it is run again to deliver the paths. The second
    /// run costs little compared with delivering that many paths.
    Postponed,
    /// The path goes to the caller, because this is the second run of a sweep whose paths were `Postponed`. The first
    /// run finished within the budget, so this run will too.
    Repeated,
}

/// A goal that gives each path to a callback.
pub(in crate::engine::series) struct PathList<'l, 'm> {
    lengths: Lengths,
    visit: &'l mut dyn FnMut(Occurrence) -> HaltResult,
    delivery: Delivery,
    /// The paths that the running sweep has found.
    held: Buffer<'m, Occurrence>,
    /// The far members of the current group. Item 0 has those with even offsets, and item 1 those with odd offsets.
    far: [Buffer<'m, Member<EndNodes>>; 2],
}

impl<'l, 'm> PathList<'l, 'm> {
    pub fn new(job: &Job<'_, 'm, '_>, visit: &'l mut dyn FnMut(Occurrence) -> HaltResult) -> Self {
        let (held, far) = (Buffer::new(job.heap), [Buffer::new(job.heap), Buffer::new(job.heap)]);
        Self { lengths: job.lengths, visit, delivery: Delivery::AtOnce, held, far }
    }

    /// Delivers, holds or drops one path, according to `delivery`. This method does not apply the filters, so call it
    /// only with a path that passes them.
    #[inline]
    pub fn take_path(&mut self, path: Occurrence, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        tracker.tick(2)?;
        match &mut self.delivery {
            Delivery::AtOnce | Delivery::Repeated => return (self.visit)(path),
            Delivery::Held { room: 0 } | Delivery::Postponed => self.delivery = Delivery::Postponed,
            Delivery::Held { room } => {
                *room -= 1;
                self.held.push(path)?;
            }
        }
        Ok(())
    }

    /// Calls `take_path` for every path from a node of `starts` to a node of `ends`. Each of those paths has `edges`
    /// edges. An [`EndNodes`] records only one node of its set and the size of the set, so the other nodes are read
    /// from `lists`.
    pub fn take_between(
        &mut self,
        [starts, ends]: [EndNodes; 2],
        edges: u32,
        lists: &MergedNodes<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        for start in lists.walk(starts.position, starts.weight) {
            if self.is_postponed() {
                break;
            }
            for end in lists.walk(ends.position, ends.weight) {
                self.take_path(Occurrence { edges, start, end }, tracker)?;
            }
        }
        Ok(())
    }

    /// Calls `take_path` for the paths between each pair of a near and a far member of `group` in which the near offset
    /// is at least the far offset. Paths that fail the filters are left out. The search reports the paths of the other
    /// pairs separately (`docs/design.md`, section 9).
    pub fn take_group<N: Copy>(
        &mut self,
        group: &Group<'_, N>,
        nodes_of: impl Fn(N) -> EndNodes,
        lists: &MergedNodes<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let Some(sums) = group.sums_within(self.lengths) else { return Ok(()) };
        self.far.iter_mut().for_each(Buffer::clear);
        for &Member { node, offset } in group.far {
            tracker.tick(1)?;
            let node = nodes_of(node);
            // This test skips the centroid, which is given the weight 0. A path that ends at the centroid lies within
            // one half of the cut, and is listed when that half is searched.
            if node.weight > 0 {
                self.far[offset as usize % 2].push(Member { node, offset })?;
            }
        }
        for near in group.near {
            tracker.tick(4)?;
            let Some(most) = sums.end().checked_sub(near.offset).filter(|_| !self.is_postponed()) else { break };
            let (least, most) = (sums.start().saturating_sub(near.offset), most.min(near.offset));
            for parity in 0..2 {
                if !self.lengths.parities[(group.edges + group.period * (near.offset + parity)) as usize % 2] {
                    continue;
                }
                let mut index = self.far[parity as usize].partition_point(|far| far.offset < least);
                while let Some(&far) = self.far[parity as usize].get(index).filter(|far| far.offset <= most) {
                    let edges = group.edges + group.period * (near.offset + far.offset);
                    self.take_between([nodes_of(near.node), far.node], edges, lists, tracker)?;
                    index += 1;
                }
            }
        }
        Ok(())
    }

    fn is_postponed(&self) -> bool {
        matches!(self.delivery, Delivery::Postponed)
    }
}

impl Goal for PathList<'_, '_> {
    type Id = ();
    /// Each state of the eertree stands for a palindrome. Of its palindromic suffixes, itself included, take the
    /// longest that passes the filters. The data is the id of that suffix's state, or `None` if no suffix passes.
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
        tries: &Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if !self.lengths.admit(extension.edges) {
            return Ok(());
        }
        self.take_between(ends(), extension.edges, &tries.merged_nodes, tracker)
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
            self.take_path(locate(suffix.edges), tracker)?;
            next = eertree.state(suffix.link).data;
        }
        Ok(())
    }

    fn group(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        _: Origin<()>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        self.take_group(group, |node| EndNodes::of(&tries[node]), &tries.merged_nodes, tracker)
    }

    fn begin_sweep(&mut self, piece: Piece<'_>) {
        self.held.clear();
        if !matches!(self.delivery, Delivery::Repeated) {
            self.delivery = Delivery::Held { room: piece.edges() };
        }
    }

    fn abandon_sweep(&mut self) {
        debug_assert!(!matches!(self.delivery, Delivery::Repeated), "a sweep takes the same steps every time");
        self.delivery = Delivery::AtOnce;
    }

    fn end_sweep(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<AfterSweep> {
        if self.is_postponed() {
            self.delivery = Delivery::Repeated;
            return Ok(AfterSweep::Again);
        }
        self.delivery = Delivery::AtOnce;
        self.held.iter().try_for_each(|&path| tracker.tick(2).and_then(|()| (self.visit)(path)))?;
        Ok(AfterSweep::Done)
    }
}
