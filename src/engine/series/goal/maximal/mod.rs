//! The goal that counts or lists the maximal paths (`docs/design.md`, section 9).
//!
//! A node's *exits* are the symbols of the edges that lead away from it (see [`Exits`]). If two or more such edges have
//! the same symbol, the node has a second exit for that symbol. A palindromic path starts with the same symbol from
//! both ends, so both of its end nodes have the first exit for that symbol. The path is maximal if they have no other
//! exit in common. (`Exits::test` has the special cases.) The goal uses this rule to handle many paths at once, without
//! a step for each path that is not maximal.
//!
//! The search reports many palindromic paths at once, as a set of near nodes and a set of far nodes that are the paths'
//! two ends. The module `classes` divides each of the two sets into *classes* of tree nodes with equal exits. The
//! module `pairs` then finds *blocks*. A block is a set of near classes and a set of far classes, such that every path
//! from one set to the other is maximal. Each block is counted or listed as if it were a group.
//!
//! The terms *goal*, *series*, *group* and *member* are defined in `docs/glossary.md`.

mod classes;
mod pairs;

use classes::{Class, Classifier};
use pairs::PairFinder;

use super::hooks::{AfterSweep, EndNodes, Extension, Goal};
use super::path_count::PathCount;
use super::path_list::PathList;
use crate::decompose::{Piece, Tries};
use crate::engine::eertree::{Eertree, NewState, State, StateId};
use crate::engine::series::group::{Group, Member, Origin};
use crate::engine::{Exits, Job, Lengths};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence, Symbol};

/// `found` gets the paths between two trie nodes, and each of those trie nodes may hold several classes of tree nodes.
/// If there are at most this many pairs of a near and a far class, testing each pair is quicker than making blocks.
const FEW_PAIRS: usize = 16;

/// The goal to which [`Maximal`] passes the maximal paths, to be counted or listed.
pub(in crate::engine::series) enum PathReceiver<'r, 'l, 'm> {
    Count(&'r mut PathCount<'m>),
    List(&'r mut PathList<'l, 'm>),
}

impl PathReceiver<'_, '_, '_> {
    #[inline]
    fn take_path(&mut self, path: Occurrence, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        match self {
            Self::Count(count) => count.total += 1,
            Self::List(list) => list.take_path(path, tracker)?,
        }
        Ok(())
    }
}

/// A palindromic suffix of a palindrome *passes* if the query's limits on length and parity allow the suffix's length.
/// For the palindrome of one eertree state, this struct says how many suffixes pass and which of those is the longest.
/// The palindrome counts as one of its own suffixes.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct PassingSuffixes {
    count: u32,
    longest: Option<StateId>,
}

/// A goal that receives all the palindromic paths, and passes only the maximal ones on to another goal, `receiver`.
pub(in crate::engine::series) struct Maximal<'r, 'l, 'm> {
    lengths: Lengths,
    exits: &'r Exits<'r, 'r>,
    classifier: Classifier<'r, 'm>,
    finder: PairFinder<'r, 'm>,
    receiver: PathReceiver<'r, 'l, 'm>,
}

impl<'r, 'l, 'm> Maximal<'r, 'l, 'm> {
    pub fn new(
        job: &mut Job<'_, 'm, '_>,
        exits: &'r Exits<'r, 'r>,
        receiver: PathReceiver<'r, 'l, 'm>,
    ) -> HaltResult<Self> {
        let mut classifier = Classifier::new(job.heap, exits, &mut job.tracker)?;
        if matches!(receiver, PathReceiver::List(_)) && !exits.downward {
            classifier.class_nodes.keep(job.tree.node_count(), &mut job.tracker)?;
        }
        let finder = PairFinder::new(job.heap, exits, &mut job.tracker)?;
        Ok(Self { lengths: job.lengths, exits, classifier, finder, receiver })
    }

    #[inline]
    fn take_if_maximal(&mut self, path: Occurrence, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let (is_maximal, steps) = self.exits.test(path);
        self.finder.steps += steps as u64;
        tracker.tick(1 + steps)?;
        if is_maximal { self.receiver.take_path(path, tracker) } else { Ok(()) }
    }

    /// Passes on the maximal paths between the classes in `finder.near` and `finder.far`, by testing each pair of
    /// classes. All the paths have the length `edges`. Unlike `PairFinder::test_every_pair`, this passes on each pair
    /// at once, without collecting the classes into blocks.
    #[inline]
    fn test_few_pairs(&mut self, edges: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let PairFinder { near, far, steps, .. } = &mut self.finder;
        for near in near.iter().map(|member| member.node) {
            let near_exits = self.exits.set(near.exits);
            for far in far.iter().map(|member| member.node) {
                let far_exits = self.exits.set(far.exits);
                let rare_steps = near_exits.rare.len().min(far_exits.rare.len());
                *steps += rare_steps as u64;
                tracker.tick(1 + rare_steps)?;
                let is_maximal = !near_exits.shares_more_than(far_exits, 1);
                match &mut self.receiver {
                    PathReceiver::Count(count) => {
                        count.total +=
                            u64::from(is_maximal) * u64::from(near.nodes.weight) * u64::from(far.nodes.weight);
                    }
                    PathReceiver::List(list) if is_maximal => {
                        list.take_between([near.nodes, far.nodes], edges, &self.classifier.class_nodes, tracker)?;
                    }
                    PathReceiver::List(_) => {}
                }
            }
        }
        Ok(())
    }

    /// Passes on the maximal paths between the classes in `finder.near` and `finder.far`, a block at a time. `group`
    /// gives only the lengths of the paths, and its members are not read. Every path ends in `last_symbol`.
    fn take_blocks(&mut self, group: &Group<'_>, last_symbol: Symbol, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let Self { classifier, finder, receiver, .. } = self;
        let inward = self.exits.exit_back_along(last_symbol);
        debug_assert!(inward.is_some(), "the first and the last edge of these paths have the same symbol");
        let Some(inward) = inward else { return Ok(()) };
        let mut take_block = |near: &[Member<Class>], far: &[Member<Class>], tracker: &mut ProgressTracker<'_>| {
            let block = Group { near, far, edges: group.edges, period: group.period, arm: group.arm };
            match receiver {
                PathReceiver::Count(count) => count.take_group(&block, |class| class.nodes.weight, tracker),
                PathReceiver::List(list) => {
                    list.take_group(&block, |class| class.nodes, &classifier.class_nodes, tracker)
                }
            }
        };
        finder.find(inward, &mut take_block, tracker)
    }

    /// `first` and some of its palindromic suffixes form a series, whose lengths go down in steps of the shortest
    /// period of `first`. This passes on those of the series' paths that are maximal, apart from the path of `first`
    /// itself. `locate` takes the length of a suffix and gives its path.
    fn take_rest_of_series(
        &mut self,
        eertree: &Eertree<'_, PassingSuffixes>,
        first: State<PassingSuffixes>,
        locate: impl Fn(u32) -> Occurrence,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let second = eertree.state(first.link);
        let passing = second.data.count - eertree.state(first.before_series).data.count;
        // Inside `first`, these suffixes are all preceded by the same symbol. They also all end at the same node. So if
        // the longest of them can be extended to a longer palindrome that starts with that symbol, all of them can, and
        // none is maximal.
        if passing == 0 || self.exits.grows_towards(locate(second.edges), locate(first.edges).start) {
            return Ok(());
        }
        // A downward path, which runs from an ancestor to a descendant, can be extended at its start only by the edge
        // to the parent, and the test above has ruled that edge out. So if only downward paths count, all these
        // suffixes are maximal.
        if let (true, PathReceiver::Count(count)) = (self.exits.downward, &mut self.receiver) {
            count.total += u64::from(passing);
            return Ok(());
        }
        let shorter = |&id: &StateId| eertree.state(eertree.state(id).link).data.longest;
        core::iter::successors(second.data.longest, shorter)
            .take(passing as usize)
            .try_for_each(|id| self.take_if_maximal(locate(eertree.state(id).edges), tracker))
    }
}

impl Goal for Maximal<'_, '_, '_> {
    type Id = ();
    type StateData = PassingSuffixes;
    type GroupData = ();
    const EMPTY: () = ();
    const MINUS_ONE: () = ();
    const ROOT_DATA: [PassingSuffixes; 2] = [PassingSuffixes { count: 0, longest: None }; 2];
    const NEEDS_EACH_PATH_ONCE: bool = true;
    const NEEDS_TREE_NODES: bool = true;

    fn id_of(_: PassingSuffixes) {}

    fn max_edges(&self) -> u32 {
        self.lengths.max
    }

    fn wants(&self, piece: Piece<'_>) -> bool {
        piece.edges() >= self.lengths.min
    }

    #[inline]
    fn found(
        &mut self,
        Extension { symbol, edges, .. }: Extension<()>,
        ends: impl Fn() -> [EndNodes; 2],
        tries: &Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        if !self.lengths.admit(edges) {
            return Ok(());
        }
        let ends = ends();
        if ends.iter().all(|end| end.weight == 1) {
            return self.take_if_maximal(EndNodes::witness(ends, edges), tracker);
        }
        for (node, classes) in [(ends[0], &mut self.finder.near), (ends[1], &mut self.finder.far)] {
            classes.clear();
            self.classifier.classify(Member { node, offset: 0 }, &tries.merged_nodes, classes, tracker)?;
        }
        // Making a class takes about as long as a step of a walk, so each class counts as one step against the budget
        // of the sweep.
        self.finder.steps += (self.finder.near.len() + self.finder.far.len()) as u64;
        if self.finder.near.len().saturating_mul(self.finder.far.len()) <= FEW_PAIRS {
            return self.test_few_pairs(edges, tracker);
        }
        // All these paths have the same length, so they can be treated as a group whose members all have the offset 0.
        self.take_blocks(&Group { near: &[], far: &[], edges, period: 1, arm: 0 }, symbol, tracker)
    }

    fn new_state(&mut self, state: NewState<PassingSuffixes>, _: impl Locate) -> HaltResult<PassingSuffixes> {
        let with_itself = PassingSuffixes { count: state.link_data.count + 1, longest: Some(state.id) };
        Ok(if self.lengths.admit(state.edges) { with_itself } else { state.link_data })
    }

    fn suffixes(
        &mut self,
        eertree: &Eertree<'_, PassingSuffixes>,
        longest: StateId,
        locate: impl Fn(u32) -> Occurrence,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let mut next = eertree.state(longest).data.longest;
        while let Some(first) = next.map(|id| eertree.state(id)) {
            self.take_if_maximal(locate(first.edges), tracker)?;
            self.take_rest_of_series(eertree, first, &locate, tracker)?;
            next = eertree.state(first.before_series).data.longest;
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
        for (members, classes) in [(group.far, &mut self.finder.far), (group.near, &mut self.finder.near)] {
            classes.clear();
            for &Member { node, offset } in members {
                let member = Member { node: EndNodes::of(&tries[node]), offset };
                // This skips the root of a trie, whose weight is 0: a path that ends at the centroid does not cross the
                // cut.
                if member.node.weight > 0 {
                    self.classifier.classify(member, &tries.merged_nodes, classes, tracker)?;
                }
            }
            if classes.is_empty() {
                return Ok(());
            }
        }
        self.take_blocks(group, tries[group.near[0].node].symbol, tracker)
    }

    fn take_extra_steps(&mut self) -> u64 {
        core::mem::take(&mut self.finder.steps)
    }

    fn begin_sweep(&mut self, piece: Piece<'_>) {
        self.finder.steps = 0;
        match &mut self.receiver {
            PathReceiver::Count(count) => count.begin_sweep(piece),
            PathReceiver::List(list) => list.begin_sweep(piece),
        }
    }

    fn abandon_sweep(&mut self) {
        match &mut self.receiver {
            PathReceiver::Count(count) => count.abandon_sweep(),
            PathReceiver::List(list) => list.abandon_sweep(),
        }
    }

    fn end_sweep(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult<AfterSweep> {
        match &mut self.receiver {
            PathReceiver::Count(count) => count.end_sweep(tracker),
            PathReceiver::List(list) => list.end_sweep(tracker),
        }
    }
}
