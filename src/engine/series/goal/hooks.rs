//! The calls by which a search tells its goal what it has found (`docs/design.md`, section 9).
//!
//! | Part of the search | Call that gives every path | Cheaper call, for a goal that needs only the words |
//! |---|---|---|
//! | A walk or a sweep | [`found`](Goal::found) | |
//! | One eertree pass | [`suffixes`](Goal::suffixes) | [`new_state`](Goal::new_state) |
//! | A spine | [`group`](Goal::group) | [`spine`](Goal::spine), which gives the cores only |
//!
//! An eertree pass feeds symbols to an eertree. It is used for a piece that is a single path, and for a search that is
//! limited to downward paths. The eertree has one *state* for each distinct palindrome that it has seen.
//!
//! Where the table gives two calls, the search makes both kinds of call, whatever the goal. A goal that needs only the
//! distinct words can implement `new_state` and ignore `suffixes`. It can also implement `spine` and ignore the groups
//! whose members lie on the spine itself, but it still needs `group` for the palindromes that have an arm.
//!
//! Each goal must itself apply the query's limits on length and parity. The search uses [`max_edges`](Goal::max_edges)
//! only to save work, so `new_state`, `suffixes` and `group` may still be given palindromes longer than that maximum.
//!
//! Terms such as *goal*, *sweep*, *eertree* and *group* are defined in `docs/glossary.md`.

use crate::decompose::{Piece, TrieNode, Tries};
use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::series::group::{Group, Origin};
use crate::engine::series::spine::{Series, Spine};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence, Position, Symbol, Tree};

/// A palindrome, described as its inner palindrome with one more letter at each end.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct Extension<Id> {
    pub inner: Id,
    /// The last symbol. The first symbol is its mirror.
    pub symbol: Symbol,
    /// The length of the whole palindrome, in edges.
    pub edges: u32,
}

/// The tree nodes at one end of the paths that spell a palindrome. The search reports two `EndNodes` together, and the
/// path from any node of the first to any node of the second spells the palindrome.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct EndNodes {
    /// The position of one of the nodes.
    pub position: Position,
    /// The number of nodes.
    pub weight: u32,
}

impl EndNodes {
    /// The tree nodes that were merged into a trie node.
    #[inline(always)]
    pub fn of(node: &TrieNode) -> Self {
        Self { position: node.position, weight: node.weight }
    }

    /// One path from a node of `start` to a node of `end`.
    #[inline(always)]
    pub fn witness([start, end]: [Self; 2], edges: u32) -> Occurrence {
        Occurrence { edges, start: start.position, end: end.position }
    }
}

/// A spine that the search has found, with what a goal needs in order to give ids to the cores along it.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct FoundSpine<'s, Id> {
    pub tree: &'s Tree<'s>,
    pub tries: &'s Tries<'s>,
    pub series: Series<'s>,
    pub spine: &'s Spine<'s>,
    /// The id of the shortest palindrome of the series.
    pub first: Id,
    /// The id of the palindrome that is left when a period is taken off the end of `first`.
    pub one_period_shorter: Id,
}

/// What a goal asks for after a sweep has finished within its budget, which is the number of steps that the sweep may
/// take before the search abandons it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine::series) enum AfterSweep {
    /// The search may go on to the next piece.
    Done,
    /// The search must run the same sweep once more. A goal that lists paths holds them back until it knows that the
    /// sweep will not be abandoned, and asks for this if they were too many to hold.
    Again,
}

/// The part of a search that depends on the question: it receives the palindromes and keeps what it needs of them.
///
/// Any method that returns a `HaltResult` may stop the search with
/// [`Halt::StoppedEarly`](crate::error::Halt::StoppedEarly).
pub(in crate::engine::series) trait Goal {
    /// The goal's id for a palindrome. The search passes it back as [`Extension::inner`] when it finds that palindrome
    /// with one more letter at each end.
    type Id: Copy;
    /// The data that the goal keeps on each state of the eertree.
    type StateData: Copy;
    /// The data that the goal keeps on a group. The search splits a group into child groups, one for each symbol that
    /// lengthens the arm, and passes the parent's data back with each child.
    type GroupData: Copy;

    /// The id of the palindrome of no letters.
    const EMPTY: Self::Id;
    /// The id of an imaginary palindrome of length −1, which serves as the inner palindrome of every single letter.
    const MINUS_ONE: Self::Id;
    /// The data of the eertree's states for `EMPTY` and `MINUS_ONE`.
    const ROOT_DATA: [Self::StateData; 2];
    /// Whether the goal must get every palindromic path exactly once. Such a goal must also follow the rules given at
    /// `group` and `abandon_sweep`. If this is false, the search may give the goal a path twice, or leave out a path
    /// whose word another path spells.
    const NEEDS_EACH_PATH_ONCE: bool = false;
    /// Whether the goal needs every tree node of an [`EndNodes`], and not only one of the nodes and how many there are.
    /// If so, the search keeps lists of those nodes in `Tries::merged_nodes`.
    const NEEDS_TREE_NODES: bool = false;

    /// The id of the palindrome whose eertree state has this data.
    fn id_of(data: Self::StateData) -> Self::Id;

    /// The maximum length, in edges, of the palindromes that the goal needs. It must not change during a search.
    fn max_edges(&self) -> u32;

    /// Whether a palindrome in `piece` could change the answer. If not, the search skips the piece.
    fn wants(&self, piece: Piece<'_>) -> bool;

    /// Receives the palindrome that one step of a walk or a sweep has found, and returns its id. `ends` gives the tree
    /// nodes at the two ends of the paths that spell it.
    fn found(
        &mut self,
        extension: Extension<Self::Id>,
        ends: impl Fn() -> [EndNodes; 2],
        tries: &Tries<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self::Id>;

    /// Returns the data for a new state of the eertree. The search sometimes empties the eertree to save memory, so
    /// this can be called more than once for the same palindrome.
    fn new_state(&mut self, state: NewState<Self::StateData>, locate: impl Locate) -> HaltResult<Self::StateData>;

    /// Receives the palindromic paths that end at one node during an eertree pass. The longest of them spells the
    /// palindrome of the state `_longest`, and the others spell that palindrome's shorter palindromic suffixes.
    /// `_locate` gives the path that ends at the node and has a given number of edges.
    fn suffixes(
        &mut self,
        _: &Eertree<'_, Self::StateData>,
        _longest: StateId,
        _locate: impl Fn(u32) -> Occurrence,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        Ok(())
    }

    /// Receives a spine, before any of its groups.
    fn spine(&mut self, _: FoundSpine<'_, Self::Id>, _: &mut ProgressTracker<'_>) -> HaltResult {
        Ok(())
    }

    /// Receives the paths of a group. The call for a child group comes after the call for its parent. A goal that needs
    /// each path once must take the path between a near member and a far member only if the near member's offset is at
    /// least the far member's. The search gives the goal the paths of the other pairs in other calls (`docs/design.md`,
    /// section 9).
    fn group(
        &mut self,
        tries: &Tries<'_>,
        group: &Group<'_>,
        origin: Origin<Self::GroupData>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self::GroupData>;

    /// The number of palindromes that the goal has stored. Each palindrome that is stored during a sweep uses up some
    /// of the sweep's budget of steps, so the search abandons a sweep that makes this number grow too much.
    fn stored(&self) -> usize {
        0
    }

    /// Returns the number of steps of work that the goal has done since the previous call of this method, and resets
    /// that count. The search charges them to the budget of the running sweep. The search already charges one step for
    /// each call of `found`, so the goal must not count that step.
    fn take_extra_steps(&mut self) -> u64 {
        0
    }

    /// Called before each sweep of a piece.
    fn begin_sweep(&mut self, _: Piece<'_>) {}

    /// Called when a sweep has exceeded its budget. The search will then handle the piece in another way and find the
    /// sweep's paths again, so a goal that needs each path once must forget those paths.
    fn abandon_sweep(&mut self) {}

    /// Called when a sweep has searched its whole piece without exceeding its budget.
    fn end_sweep(&mut self, _: &mut ProgressTracker<'_>) -> HaltResult<AfterSweep> {
        Ok(AfterSweep::Done)
    }
}
