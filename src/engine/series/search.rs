//! The questions, and the loop over pieces that answers them all (`docs/design.md`, section 4).

use super::context::SearchContext;
use super::crossing::Crossing;
use super::goal::{Distinct, Goal, Longest, PathCount, PathList};
use super::lock_step::Walker;
use super::one_pass;
use super::reader::PrefixReader;
use super::sweep::{Sweep, SweepOutcome};
use super::tuning::Tuning;
use crate::decompose::{Piece, Pieces, Trie};
use crate::engine::{Exits, Job, Sink};
use crate::error::{HaltResult, allow_early_stop};
use crate::tree::{Occurrence, Tree};

/// Uniting bundles is given this part of the progress that searching has.
const UNITING_SHARE: u64 = 4;

pub(crate) struct Search {
    pub downward: bool,
    pub tuning: Tuning,
}

/// What is tried on a piece before it is cut.
enum PieceMethod {
    /// Nothing in it could matter to the goal.
    Skip,
    /// It is a path, with this many nodes in its first arm.
    OnePass(usize),
    Sweep,
    Cut,
}

impl Search {
    /// Gives `sink` each distinct palindrome once.
    pub fn distinct<'m>(&self, job: &mut Job<'_, 'm, '_>, sink: &mut Sink<'_, 'm>) -> HaltResult {
        let mut goal = Distinct::new(job, sink)?;
        let searching = self.planned_units(job.tree);
        let uniting = if self.downward { 0 } else { searching / UNITING_SHARE };
        job.tracker.plan(searching + uniting);
        self.run(job, &mut goal)?;
        job.tracker.arrive_at(searching);
        goal.finish(job, self.tuning, uniting)
    }

    pub fn count_paths(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<u64> {
        let mut goal = PathCount::new(job);
        self.plan(job);
        self.run(job, &mut goal)?;
        Ok(goal.total)
    }

    /// Gives `visit` each palindromic path, or with `exits` each maximal one. [`plan`](Self::plan) comes first.
    pub fn list_paths(
        &self,
        job: &mut Job<'_, '_, '_>,
        exits: Option<&Exits<'_, '_>>,
        visit: &mut dyn FnMut(Occurrence) -> HaltResult,
    ) -> HaltResult {
        let mut goal = PathList::new(job, exits, visit);
        self.run(job, &mut goal)
    }

    pub fn longest(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<Option<Occurrence>> {
        let mut goal = Longest::new(job);
        self.plan(job);
        allow_early_stop(self.run(job, &mut goal))?;
        Ok(goal.best(job.tree))
    }

    fn planned_units(&self, tree: &Tree<'_>) -> u64 {
        if self.downward {
            tree.node_count() as u64
        } else {
            tree.roots().map(|root| workload(tree.nodes[root].size - 1)).sum()
        }
    }

    /// Tells the tracker how much work a search is.
    pub fn plan(&self, job: &mut Job<'_, '_, '_>) {
        job.tracker.plan(self.planned_units(job.tree));
    }

    fn run<G: Goal>(&self, job: &mut Job<'_, '_, '_>, goal: &mut G) -> HaltResult {
        let (tree, heap) = (job.tree, job.heap);
        let context = &mut SearchContext { tree, tracker: &mut job.tracker, goal };
        let reader = &mut PrefixReader::new(heap, tree, G::ROOT_DATA)?;
        if self.downward {
            return one_pass::search_downward(context, reader, heap);
        }
        let (mut pieces, mut trie, mut walker) = (Pieces::new(heap, tree), Trie::new(heap), Walker::new(heap));
        let (mut sweep, mut crossing) = (Sweep::new(heap), Crossing::new(heap, self.tuning.walked_members));
        if G::NEEDS_TREE_NODES {
            trie.merged_nodes.keep(tree.node_count(), context.tracker)?;
        }
        let mut done = 0;
        while let Some(piece) = pieces.top() {
            let edges = piece.edges();
            context.tracker.arrive_at(done);
            context.tracker.set_units_per_step(levels(edges).into());
            context.tracker.tick(16)?;
            let is_settled = match self.method_for(piece, context.goal) {
                PieceMethod::Skip => true,
                PieceMethod::OnePass(first_arm) => {
                    one_pass::search_path(context, reader, piece, first_arm)?;
                    true
                }
                PieceMethod::Sweep => {
                    let allowance = (self.tuning.sweep_steps, levels(edges));
                    sweep.search(context, &mut trie, &mut walker, piece, allowance)? == SweepOutcome::Finished
                }
                PieceMethod::Cut => false,
            };
            done += workload(edges);
            if is_settled {
                pieces.discard();
                continue;
            }
            let roots = pieces.cut(&mut trie, context.tracker)?;
            crossing.search(context, &trie, reader, &mut walker, roots)?;
            let half = pieces.top().map_or(0, |half| half.edges());
            done -= workload(half) + workload(edges - half);
        }
        Ok(())
    }

    fn method_for(&self, piece: Piece<'_>, goal: &impl Goal) -> PieceMethod {
        if !goal.wants(piece) {
            return PieceMethod::Skip;
        }
        match piece.first_arm_of_path() {
            // A single edge cannot be cut.
            Some(first_arm) if self.tuning.path_pass || piece.edges() == 1 => PieceMethod::OnePass(first_arm),
            _ if self.tuning.sweep_steps > 0 => PieceMethod::Sweep,
            _ => PieceMethod::Cut,
        }
    }
}

/// About how many times the edges of a piece would be cut.
fn levels(edges: u32) -> u32 {
    u32::BITS - edges.leading_zeros()
}

/// The units of progress for a piece. Those of its halves add up to no more.
fn workload(edges: u32) -> u64 {
    u64::from(edges) * u64::from(levels(edges))
}
