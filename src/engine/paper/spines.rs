//! Finds the spines of a D-tree, as in Lemma 4.6 of the paper that the README cites. A D-tree consists of the two tries
//! of a cut, which have a common root and are called its left and right side. For a D-tree of n nodes, the paper
//! defines the threshold α = 2⌈√n⌉.
//!
//! Take a node at depth α on the left side, such that the word from the root down to the node has a period of at most
//! α/4. The node's *spine* is the path through that node and the root, extended at both ends for as long as the period
//! continues: further down the left side, and down the right side. The node has a spine only if that path reaches depth
//! α on the right side too. A *spine tree* is a spine together with the subtrees that hang from those of its nodes that
//! have depth α or more. No node of depth α or more is in two spine trees (Lemma 3.5).

use core::iter::successors;

use super::d_tree::DTree;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::paths::Periods;
use crate::progress::ProgressTracker;

/// A spine with the subtrees that hang from it.
#[derive(Clone, Copy)]
pub(super) struct SpineTree {
    pub period: u32,
    /// The number of nodes in the spine tree.
    pub nodes: u32,
}

/// Where a node of depth α or more lies in a spine tree.
#[derive(Clone, Copy)]
pub(super) struct SpineTreePlace {
    /// The index of the spine tree in `SpineTrees::spines`.
    pub spine: u32,
    /// The depth of the spine node that is nearest to this node. For a node u, the paper calls that spine node s(u).
    pub spine_depth: u32,
}

/// All the spine trees of one D-tree.
pub(super) struct SpineTrees<'m> {
    pub spines: Buffer<'m, SpineTree>,
    /// The place of each node, indexed by the node. It is `None` for a node that is in no spine tree, and for every
    /// node whose depth is less than α.
    pub places: Buffer<'m, Option<SpineTreePlace>>,
    periods: Periods<'m>,
}

impl<'m> SpineTrees<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { spines: Buffer::new(heap), places: Buffer::new(heap), periods: Periods::new(heap) }
    }

    pub fn decompose(&mut self, tree: &DTree<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let alpha = tree.alpha();
        self.spines.clear();
        self.places.refill_cancellable(tree.ancestry().len() as usize, None, tracker)?;
        self.periods.load(tree.ancestry(), tracker)?;
        for candidate in tree.left() {
            tracker.tick(1)?;
            let period = self.periods.shortest(tree.ancestry(), candidate);
            if tree.depth(candidate) == alpha && 4 * period <= alpha {
                self.add_spine(tree, candidate, period, tracker)?;
            }
        }
        for node in 0..tree.ancestry().len() {
            tracker.tick(1)?;
            let place = self.places[node as usize].or(self.places[tree.ancestry().parent(node) as usize]);
            self.places[node as usize] = place;
            if let Some(place) = place {
                self.spines[place.spine as usize].nodes += 1;
            }
        }
        Ok(())
    }

    /// Adds the spine through `candidate`, unless that spine ends before it reaches depth α on the right side.
    fn add_spine(
        &mut self,
        tree: &DTree<'_>,
        candidate: u32,
        period: u32,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        let ancestry = tree.ancestry();
        let symbol_at = |depth| ancestry.symbol(ancestry.ancestor_at_depth(candidate, depth));
        let further_left = |&node: &u32| tree.child(node, symbol_at(1 + tree.depth(node) % period));
        // The spine runs up the left side and then down the right side. Going up reverses and mirrors the symbols, so
        // on the right the spine repeats this word: the first `period` symbols from the root down to `candidate`,
        // reversed and mirrored.
        let further_right = |&node: &u32| tree.child(node, tree.mirror(symbol_at(period - tree.depth(node) % period)));

        let alpha = tree.alpha();
        tracker.tick(alpha as usize)?;
        let Some(opposite) = successors(Some(tree.right().start), further_right).nth(alpha as usize) else {
            return Ok(());
        };
        let spine = self.spines.len() as u32;
        self.spines.push(SpineTree { period, nodes: 2 * alpha - 1 })?;
        for node in successors(Some(candidate), further_left).chain(successors(Some(opposite), further_right)) {
            tracker.tick(4)?;
            debug_assert!(self.places[node as usize].is_none(), "Lemma 3.5");
            self.places[node as usize] = Some(SpineTreePlace { spine, spine_depth: tree.depth(node) });
        }
        Ok(())
    }
}
