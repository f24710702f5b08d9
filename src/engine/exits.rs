//! The edges that lead away from each node, which decide whether a palindromic path is **maximal**.
//!
//! A palindromic path is maximal unless each of its two end nodes has an edge off the path, and those two edges have
//! the same symbol. Here the symbol of an edge is always read going away from the node. So all that matters about a
//! node is its set of *exits*. A node has one exit for each distinct symbol on its edges, and a second exit for that
//! symbol if two or more of its edges have the symbol. For example, a node with the edges `a`, `a` and `b` has three
//! exits: the first `a`, the second `a` and the first `b`.
//!
//! A palindromic path starts with the same symbol from either end, so its two end nodes share the first exit of that
//! symbol. The path is maximal exactly when they share no other exit (`docs/design.md`, section 9). `Exits::test` also
//! handles three special cases: downward paths, paths of no edges, and a symbol that is on only one edge of the tree.
//! Such a symbol is given no exits.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, Map, sort_cancellable};
use crate::number::{Number, number};
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Position, Symbol, Tree};

/// The exits with a number below this constant are called *frequent*, and an [`ExitSet`] holds them as bits. The
/// remaining exits are called *rare*. Exits are numbered so that those of every symbol that is on at least a sixteenth
/// of the tree's edges are frequent.
const FREQUENT_EXITS: u32 = u64::BITS;

number! {
    /// The number that identifies an exit. The two exits of a symbol have the numbers 2i and 2i + 1. A node has the
    /// exit 2i if at least one edge with that symbol leads away from the node, and also the exit 2i + 1 if at least two
    /// do.
    pub(crate) optional struct Exit
}

impl Exit {
    /// The second of the two exits of this exit's symbol.
    fn second(self) -> Self {
        Self::new(self.index() | 1)
    }

    /// This exit's bit in [`ExitSet::frequent`], or 0 if this exit is rare.
    #[inline]
    pub fn bit(self) -> u64 {
        1u64.checked_shl(self.raw()).unwrap_or(0)
    }
}

number! {
    /// The id of a set of exits. Nodes with different sets never have the same id. Nodes with equal sets usually have
    /// the same id, but a hash collision can give them different ids.
    pub(crate) struct ExitSetId
}

/// The exits of a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ExitSet<'e> {
    /// A bit for each frequent exit.
    pub frequent: u64,
    /// The rare exits, in ascending order of their numbers.
    pub rare: &'e [Exit],
}

impl ExitSet<'_> {
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Exit> {
        let mut bits = self.frequent;
        let frequent = core::iter::from_fn(move || {
            let lowest = (bits != 0).then(|| Exit::new(bits.trailing_zeros() as usize))?;
            bits &= bits - 1;
            Some(lowest)
        });
        frequent.chain(self.rare.iter().copied())
    }

    #[inline]
    pub fn contains(self, exit: Exit) -> bool {
        self.frequent & exit.bit() != 0 || self.rare.binary_search(&exit).is_ok()
    }

    /// Whether the two sets have more than `allowed` exits in common. The test takes a step for each rare exit in
    /// whichever set has fewer rare exits.
    #[inline]
    pub fn shares_more_than(self, other: Self, allowed: u32) -> bool {
        let Some(still_allowed) = allowed.checked_sub((self.frequent & other.frequent).count_ones()) else {
            return true;
        };
        let (fewer, more) = if self.rare.len() <= other.rare.len() { (self, other) } else { (other, self) };
        fewer.rare.iter().filter(|exit| more.rare.binary_search(exit).is_ok()).nth(still_allowed as usize).is_some()
    }

    /// A hash by which `Exits::new` looks for an equal set that already has an id. If two different sets have the same
    /// hash, the later set gets a new id each time that it occurs, which is harmless.
    fn key(self) -> (u32, u32) {
        let mix =
            |hash: u64, exit: &Exit| (hash.rotate_left(29) ^ u64::from(exit.raw())).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = self.rare.iter().fold(self.frequent, mix);
        (hash as u32, (hash >> 32) as u32)
    }
}

/// The form in which [`Exits`] holds an [`ExitSet`]. The rare exits are `Exits::rare[rare_start..rare_end]`.
#[derive(Clone, Copy)]
struct StoredSet {
    frequent: u64,
    rare_start: u32,
    rare_end: u32,
}

/// The set of exits of every node of a tree.
pub(crate) struct Exits<'t, 'm> {
    tree: &'t Tree<'t>,
    /// Whether the query is limited to paths from an ancestor down to a descendant. If so, a node's exits come only
    /// from the edges to its children.
    pub downward: bool,
    /// Indexed by symbol: the first of the symbol's two exits. A symbol that is on only one edge of the tree has no
    /// exits, because extending a path takes two edges with the same symbol.
    exit_of: Buffer<'m, Option<Exit>>,
    /// The number of different exits, which are numbered from 0.
    pub exit_count: usize,
    /// The id of each node's set of exits, indexed by the node's position.
    set_of: Buffer<'m, ExitSetId>,
    sets: Buffer<'m, StoredSet>,
    rare: Buffer<'m, Exit>,
}

impl<'t, 'm> Exits<'t, 'm> {
    pub fn new(
        heap: Heap<'m>,
        tree: &'t Tree<'t>,
        downward: bool,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let (exit_of, set_of) = (Buffer::new(heap), Buffer::with_capacity(heap, tree.node_count())?);
        let (sets, rare) = (Buffer::new(heap), Buffer::new(heap));
        let mut exits = Self { tree, downward, exit_of, exit_count: 0, set_of, sets, rare };
        exits.number_exits(tracker)?;
        let mut set_with_key = Map::new(heap);
        for node in Position::below(tree.node_count()) {
            let stored = exits.read_node(node, tracker)?;
            let (set, new) = (exits.unpack(stored), ExitSetId::new(exits.sets.len()));
            let known = ExitSetId::new(set_with_key.get_or_insert(set.key(), new.raw())? as usize);
            if known != new && exits.set(known) == set {
                exits.rare.truncate(stored.rare_start as usize);
                exits.set_of.push(known)?;
            } else {
                exits.sets.push(stored)?;
                exits.set_of.push(new)?;
            }
        }
        Ok(exits)
    }

    /// Gives two exit numbers to each symbol that is on at least two edges. An edge counts if it reads as the symbol in
    /// either direction. The symbols that are on at least a sixteenth of the edges get the lowest numbers.
    fn number_exits(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let alphabet = &self.tree.alphabet;
        let mut downward_edges = Buffer::filled_cancellable(self.rare.heap(), alphabet.len(), 0usize, tracker)?;
        for node in self.tree.nodes.iter().filter(|node| node.depth > 0) {
            tracker.tick(1)?;
            downward_edges[node.symbol] += 1;
        }
        self.exit_of.refill_cancellable(alphabet.len(), None, tracker)?;
        // The first pass numbers the symbols on at least `frequent` edges, which is at least a sixteenth of all edges.
        // Each edge counts for at most two symbols: its own symbol and that symbol's mirror. So that pass numbers at
        // most 32 symbols, and all their exits fit in the 64 bits of `ExitSet::frequent`.
        let frequent = self.tree.edge_count().div_ceil(FREQUENT_EXITS as usize / 4).max(2);
        for least_edges in [frequent, 2] {
            for symbol in (0..alphabet.len()).map(Symbol::new) {
                tracker.tick(1)?;
                let mirror = alphabet.mirror(symbol);
                let edges = downward_edges[symbol] + if mirror == symbol { 0 } else { downward_edges[mirror] };
                if edges >= least_edges && self.exit_of[symbol].is_none() {
                    self.exit_of[symbol] = Some(Exit::new(self.exit_count));
                    self.exit_count += 2;
                }
            }
        }
        Ok(())
    }

    /// Finds the exits of `node`, and appends the rare ones to `self.rare`.
    fn read_node(&mut self, node: Position, tracker: &mut ProgressTracker<'_>) -> HaltResult<StoredSet> {
        let (tree, start, mut frequent) = (self.tree, self.rare.len(), 0);
        let upward = (!self.downward && tree.depth(node) > 0).then(|| tree.alphabet.mirror(tree.nodes[node].symbol));
        tracker.tick(4)?;
        for symbol in upward.into_iter().chain(tree.children(node).map(|child| tree.nodes[child].symbol)) {
            tracker.tick(2)?;
            match self.exit_of[symbol] {
                Some(exit) if exit.raw() < FREQUENT_EXITS => frequent |= exit.bit() | (frequent & exit.bit()) << 1,
                Some(exit) => self.rare.push(exit)?,
                None => {}
            }
        }
        if self.rare.len() > start + 1 {
            sort_cancellable(&mut self.rare[start..], tracker, Exit::cmp)?;
            let mut end = start + 1;
            for index in start + 1..self.rare.len() {
                tracker.tick(1)?;
                let (exit, last) = (self.rare[index], self.rare[end - 1]);
                if last != exit.second() {
                    self.rare[end] = if last == exit { exit.second() } else { exit };
                    end += 1;
                }
            }
            self.rare.truncate(end);
        }
        Ok(StoredSet { frequent, rare_start: start as u32, rare_end: self.rare.len() as u32 })
    }

    #[inline]
    fn unpack(&self, stored: StoredSet) -> ExitSet<'_> {
        ExitSet { frequent: stored.frequent, rare: &self.rare[stored.rare_start as usize..stored.rare_end as usize] }
    }

    /// The number of [`ExitSetId`]s, which are numbered from 0.
    pub fn set_count(&self) -> usize {
        self.sets.len()
    }

    #[inline]
    pub fn set_id(&self, node: Position) -> ExitSetId {
        self.set_of[node]
    }

    #[inline]
    pub fn set(&self, id: ExitSetId) -> ExitSet<'_> {
        self.unpack(self.sets[id])
    }

    /// For a path whose last symbol is `symbol`, the exit that leads from the path's last node back along the path.
    /// Returns `None` if only one edge of the tree has `symbol` or its mirror.
    #[inline]
    pub fn exit_back_along(&self, symbol: Symbol) -> Option<Exit> {
        self.exit_of[self.tree.alphabet.mirror(symbol)]
    }

    /// Whether a palindromic path is maximal. Also returns the number of steps that the test took.
    #[inline]
    pub fn test(&self, path: Occurrence) -> (bool, usize) {
        let [at_start, at_end] = [path.start, path.end].map(|node| self.set(self.set_of[node]));
        let is_maximal = if self.downward {
            let start = self.tree.nodes[path.start];
            start.depth == 0 || !self.exit_back_along(start.symbol).is_some_and(|exit| at_end.contains(exit))
        } else if path.edges == 0 {
            at_start.iter().all(|exit| exit != exit.second())
        } else {
            // The two ends share the exit that leads along the path itself, unless the path's first symbol has no
            // exits. That can happen only to a path of one edge, because a longer palindrome has that symbol on two
            // edges.
            let is_own_exit_shared =
                path.edges > 1 || self.exit_of[self.tree.nodes[path.start.max(path.end)].symbol].is_some();
            !at_start.shares_more_than(at_end, is_own_exit_shared.into())
        };
        (is_maximal, if self.downward { 0 } else { at_start.rare.len().min(at_end.rare.len()) })
    }

    /// Whether a palindromic path is maximal.
    #[inline]
    pub fn is_maximal(&self, path: Occurrence, tracker: &mut ProgressTracker<'_>) -> HaltResult<bool> {
        let (is_maximal, steps) = self.test(path);
        tracker.tick(1 + steps).map(|()| is_maximal)
    }

    /// Whether `path`, a palindrome of at least one edge, can be extended by an edge at each end and stay a palindrome,
    /// if the edge added at `path.start` is the first edge on the way from there to the node `further`. That edge must
    /// not be on `path`.
    pub fn grows_towards(&self, path: Occurrence, further: Position) -> bool {
        let outward = self.tree.step_towards(path.start, further).1;
        let is_on_path = !self.downward && self.tree.step_towards(path.end, path.start).1 == outward;
        let needed = self.exit_of[outward].map(|exit| if is_on_path { exit.second() } else { exit });
        needed.is_some_and(|exit| self.set(self.set_of[path.end]).contains(exit))
    }
}
