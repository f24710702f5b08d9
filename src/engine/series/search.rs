//! The entry points of the default engine, and the loop over pieces that they share (`docs/design.md`, section 4).
//!
//! Terms such as *piece*, *cut*, *sweep* and *goal* are defined in `docs/glossary.md`.

use super::context::SearchContext;
use super::crossing::Crossing;
use super::goal::{
    Distinct, EndNodes, Extension, Goal, Longest, Maximal, PathCount, PathList, PathReceiver, WordCounts,
};
use super::lock_step::Walker;
use super::one_pass;
use super::reader::PrefixReader;
use super::sweep::{Allowance, Sweep, SweepOutcome};
use super::tuning::Tuning;
use crate::decompose::{Piece, Pieces, Tries};
use crate::engine::bundles::UniteSettings;
use crate::engine::{Collection, CountReceiver, Exits, Job, PathCounts, Receiver, Sink};
use crate::error::{HaltResult, allow_early_stop};
use crate::memory::Heap;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Tree};

/// After the pieces have been searched, the words of each bundle are computed as the union of the sumsets of its
/// groups. Computing those unions is called *uniting*. Progress reports assume that searching the pieces takes
/// `SEARCHING_TO_UNITING_RATIO` times as long as uniting.
const SEARCHING_TO_UNITING_RATIO: u64 = 4;

/// The options that the default engine runs with.
pub(crate) struct Search {
    /// Whether only paths from an ancestor down to a descendant count.
    pub downward: bool,
    pub tuning: Tuning,
}

/// How a piece is searched.
enum PieceMethod {
    /// Leave the piece out, because the goal has no use for any palindrome in it.
    Skip,
    /// The piece is a path, so one eertree pass is enough. The piece's root may lie anywhere on that path. The field
    /// says where: it is the number of edges from the root, through its first child, to an end of the path.
    OnePass(usize),
    /// Try a sweep, and cut the piece if the sweep runs over its budget.
    Sweep,
    /// Cut the piece without trying a sweep.
    Cut,
}

impl Search {
    /// Gives `sink` each distinct palindrome once.
    pub fn distinct<'m>(&self, job: &mut Job<'_, 'm, '_>, sink: &mut Sink<'_, 'm>) -> HaltResult {
        let mut goal = Distinct::new(job, sink)?;
        let settings = self.run_before_bundles(job, &mut goal)?;
        goal.finish(job, settings)
    }

    /// Counts the paths of each distinct palindrome. The palindromes that are in the store go to `collection`, which
    /// must be empty at first. The palindromes that are in a bundle but not in the store go to `receiver` with their
    /// counts. Returns the number of paths for each palindrome in `collection`.
    pub fn count_words<'m>(
        &self,
        job: &mut Job<'_, 'm, '_>,
        collection: &mut Collection<'m>,
        receiver: CountReceiver<'_, 'm>,
    ) -> HaltResult<PathCounts<'m>> {
        let sink = &mut Sink::new(Receiver::Collection(collection), job.lengths);
        let mut goal = WordCounts::new(job, sink, receiver.witness_need(), self.tuning.sumset)?;
        let settings = self.run_before_bundles(job, &mut goal)?;
        let search = goal.finish(&mut job.tracker)?;
        search.count_bundles(job, collection, receiver, settings)
    }

    /// Searches all the pieces, for a goal that saves its groups in the log. Returns the settings with which the caller
    /// must then make the bundles from that log.
    fn run_before_bundles(&self, job: &mut Job<'_, '_, '_>, goal: &mut impl Goal) -> HaltResult<UniteSettings> {
        let searching = self.planned_units(job.tree);
        let uniting = if self.downward { 0 } else { searching / SEARCHING_TO_UNITING_RATIO };
        job.tracker.plan(searching + uniting);
        self.run(job, goal)?;
        job.tracker.arrive_at(searching);
        let Tuning { sumset: forced_method, stores_around_cores, .. } = self.tuning;
        Ok(UniteSettings { forced_method, stores_around_cores, progress_units: uniting })
    }

    pub fn count_paths(&self, job: &mut Job<'_, '_, '_>) -> HaltResult<u64> {
        let mut goal = PathCount::new(job);
        self.plan(job);
        self.run(job, &mut goal)?;
        Ok(goal.total)
    }

    /// Counts the maximal palindromic paths. [`plan`](Self::plan) must be called first.
    pub fn count_maximal_paths(&self, job: &mut Job<'_, '_, '_>, exits: &Exits<'_, '_>) -> HaltResult<u64> {
        let mut count = PathCount::new(job);
        self.run_maximal(job, exits, PathReceiver::Count(&mut count))?;
        Ok(count.total)
    }

    /// Gives `visit` each palindromic path, or only each maximal path if `exits` is given. `exits` holds the symbols
    /// that lead away from each node, which decide whether a path can be extended. [`plan`](Self::plan) must be called
    /// first.
    pub fn list_paths(
        &self,
        job: &mut Job<'_, '_, '_>,
        exits: Option<&Exits<'_, '_>>,
        visit: &mut dyn FnMut(Occurrence) -> HaltResult,
    ) -> HaltResult {
        let mut list = PathList::new(job, visit);
        match exits {
            Some(exits) => self.run_maximal(job, exits, PathReceiver::List(&mut list)),
            None => self.run(job, &mut list),
        }
    }

    fn run_maximal<'m>(
        &self,
        job: &mut Job<'_, 'm, '_>,
        exits: &Exits<'_, '_>,
        receiver: PathReceiver<'_, '_, 'm>,
    ) -> HaltResult {
        let mut goal = Maximal::new(job, exits, receiver)?;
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

    /// Tells the progress tracker how many units of work one search of the tree is.
    pub fn plan(&self, job: &mut Job<'_, '_, '_>) {
        job.tracker.plan(self.planned_units(job.tree));
    }

    fn run<G: Goal>(&self, job: &mut Job<'_, '_, '_>, goal: &mut G) -> HaltResult {
        let (tree, heap) = (job.tree, job.heap);
        let context = &mut SearchContext { tree, tracker: &mut job.tracker, goal };
        // Most small trees need only a sweep, so `reader`, which holds the eertree, and `crossing`, which finds the
        // palindromes that cross a cut, are made only when they are first needed.
        let (mut reader, mut crossing) = (None, None);
        if self.downward {
            return one_pass::search_downward(context, reader_in(&mut reader, heap, tree, G::ROOT_DATA)?, heap);
        }
        let (mut pieces, mut tries, mut walker) =
            (Pieces::new(heap, tree), Tries::new(heap, tree.alphabet.len()), Walker::new(heap));
        let mut sweep = Sweep::new(heap);
        if G::NEEDS_TREE_NODES {
            tries.merged_nodes.keep(tree.node_count(), context.tracker)?;
        }
        let mut done = 0;
        while let Some(piece) = pieces.top() {
            let edges = piece.edges();
            context.tracker.arrive_at(done);
            context.tracker.set_units_per_step(levels(edges).into());
            context.tracker.tick(16)?;
            let method = self.method_for(piece, context.goal);
            if matches!(method, PieceMethod::Sweep | PieceMethod::Cut)
                && tree.alphabet.len().min(edges as usize) >= self.tuning.symbols_for_unique_leaves
                && let Some(edges_left) = remove_unique_leaves(context, &mut pieces, &tries)?
            {
                done += workload(edges) - workload(edges_left);
                continue;
            }
            let Some(piece) = pieces.top() else { break };
            let is_finished = match method {
                PieceMethod::Skip => true,
                PieceMethod::OnePass(first_branch) => {
                    let reader = reader_in(&mut reader, heap, tree, G::ROOT_DATA)?;
                    one_pass::search_path(context, reader, piece, first_branch)?;
                    true
                }
                PieceMethod::Sweep => {
                    let allowance = self.allowance(tree, edges);
                    sweep.search(context, &mut tries, &mut walker, piece, allowance)? == SweepOutcome::Finished
                }
                PieceMethod::Cut => false,
            };
            done += workload(edges);
            if is_finished {
                pieces.discard(context.tracker)?;
                continue;
            }
            let is_whole_component = piece.is_whole_component();
            let roots = pieces.cut(&mut tries, context.tracker)?;
            let reader = reader_in(&mut reader, heap, tree, G::ROOT_DATA)?;
            let new_crossing = || Crossing::new(heap, self.tuning.walked_prefixes);
            crossing.get_or_insert_with(new_crossing).search(context, &tries, reader, &mut walker, roots)?;
            if is_whole_component {
                // This was the first cut of a whole tree of the forest. Each half has at most two thirds of that tree's
                // edges, so the cuts of the halves need smaller buffers than those that `tries` and `crossing` have
                // now. `separate` is about to copy the nodes of a half into an array of its own, so freeing the large
                // buffers first lowers the peak memory.
                tries.free_nodes();
                crossing = None;
            }
            pieces.separate(context.tracker)?;
            let half = pieces.top().map_or(0, |half| half.edges());
            done -= workload(half) + workload(edges - half);
        }
        Ok(())
    }

    /// The budget for a sweep of a piece with this many edges.
    fn allowance(&self, tree: &Tree<'_>, edges: u32) -> Allowance {
        // The budget grows with each node that is swept. It starts above 0, so that a few costly nodes early in the
        // sweep do not end a sweep whose total cost would be low.
        let at_start = if tree.is_small() { self.tuning.small_tree_steps } else { 0 }.max(edges / 4);
        Allowance { at_start, steps_per_level: self.tuning.sweep_steps, levels: levels(edges) }
    }

    fn method_for(&self, piece: Piece<'_>, goal: &impl Goal) -> PieceMethod {
        if !goal.wants(piece) {
            return PieceMethod::Skip;
        }
        match piece.first_branch_of_path() {
            // A single edge cannot be cut, so it gets the eertree pass even if `path_pass` is turned off.
            Some(first_branch) if self.tuning.path_pass || piece.edges() == 1 => PieceMethod::OnePass(first_branch),
            _ if self.tuning.sweep_steps > 0 => PieceMethod::Sweep,
            _ => PieceMethod::Cut,
        }
    }
}

/// Returns the reader in `slot`. If `slot` is `None`, a new reader is put there first.
fn reader_in<'r, 'a, 'm, Data: Copy>(
    slot: &'r mut Option<PrefixReader<'a, 'm, Data>>,
    heap: Heap<'m>,
    tree: &'a Tree<'a>,
    root_data: [Data; 2],
) -> HaltResult<&'r mut PrefixReader<'a, 'm, Data>> {
    match slot {
        Some(reader) => Ok(reader),
        None => Ok(slot.insert(PrefixReader::new(heap, tree, root_data)?)),
    }
}

/// If the piece on top of the stack `pieces` has many unique leaves, removes them and returns the number of edges left
/// in the piece. Otherwise returns `None`. A leaf is *unique* if no other edge of the piece has the letter of the
/// leaf's edge, or that letter's mirror. Such a leaf is in no palindrome of two or more edges. Each removed edge that
/// is a palindrome by itself is given to the goal.
fn remove_unique_leaves<G: Goal>(
    context: &mut SearchContext<'_, '_, G>,
    pieces: &mut Pieces<'_, '_>,
    tries: &Tries<'_>,
) -> HaltResult<Option<u32>> {
    let SearchContext { tree, tracker, goal } = context;
    let mut take_edge = |leaf, symbol, tracker: &mut ProgressTracker<'_>| {
        if tree.alphabet.mirror(symbol) != symbol {
            return Ok(());
        }
        let ends = || [tree.parent(leaf), leaf].map(|position| EndNodes { position, weight: 1 });
        goal.found(Extension { inner: G::MINUS_ONE, symbol, edges: 1 }, ends, tries, tracker).map(drop)
    };
    pieces.remove_unique_leaves(&mut take_edge, tracker)
}

/// About how many levels of cuts it takes to reduce a piece to single edges.
fn levels(edges: u32) -> u32 {
    u32::BITS - edges.leading_zeros()
}

/// The estimated work of searching a piece with this many edges, in the units in which progress is reported. A cut
/// advances the progress by the piece's workload minus the workloads of its two halves. That difference is never
/// negative.
fn workload(edges: u32) -> u64 {
    u64::from(edges) * u64::from(levels(edges))
}
