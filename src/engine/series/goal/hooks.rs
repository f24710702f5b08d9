//! The calls by which a search tells its goal what it has found (`docs/design.md`, section 9).
//!
//! | Source | A goal that is after paths takes | One that is after words may instead take |
//! |---|---|---|
//! | A walk or a sweep | [`found`](Goal::found) | |
//! | One eertree pass | [`suffixes`](Goal::suffixes) | [`mark`](Goal::mark), which sees each new word |
//! | A spine | [`group`](Goal::group) | [`spine`](Goal::spine), for the cores only |
//!
//! The search applies no filter but [`reach`](Goal::reach), and that only to save work: `mark`, `suffixes` and
//! `group` may bring longer palindromes. So each goal filters for itself.

use crate::decompose::{Piece, Trie, TrieNode};
use crate::engine::eertree::{Eertree, Newcomer, StateId};
use crate::engine::series::group::{Group, Origin};
use crate::engine::series::spine::{Series, Spine};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;
use crate::tree::{Locate, Occurrence, Position, Symbol, Tree};

/// The palindrome that ends in `symbol` around `inner`.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct Wider<Id> {
    pub inner: Id,
    pub symbol: Symbol,
    pub edges: u32,
}

/// The tree nodes at one end of a palindrome. Any of them pairs with any at the other end.
#[derive(Clone, Copy)]
pub(in crate::engine::series) struct End {
    /// One of them.
    pub position: Position,
    /// How many they are.
    pub weight: u32,
}

impl End {
    #[inline(always)]
    pub fn of(node: &TrieNode) -> Self {
        Self { position: node.position, weight: node.weight }
    }

    #[inline(always)]
    pub fn witness([start, end]: [Self; 2], edges: u32) -> Occurrence {
        Occurrence { edges, start: start.position, end: end.position }
    }
}

/// What a goal wants after a sweep that kept to its budget.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine::series) enum SweepEnd {
    Done,
    /// The same sweep once more.
    Again,
}

/// Any call may stop the search with [`Halt::StoppedEarly`](crate::error::Halt::StoppedEarly).
pub(in crate::engine::series) trait Goal {
    /// What it calls a palindrome. The search gives that back as the inner one of those around it.
    type Id: Copy;
    /// What it notes on a state of the eertree.
    type Mark: Copy;
    /// What it notes on a group, for that group's children.
    type GroupMark: Copy;

    const EMPTY: Self::Id;
    /// The inner palindrome of a single letter.
    const MINUS_ONE: Self::Id;
    /// The marks of the states for those two.
    const ROOT_MARKS: [Self::Mark; 2];
    /// If not, a path may come more than once, or be left out where another spells the same word.
    /// If so, the goal has a part to play too, in `group` and `abandon_sweep`.
    const NEEDS_EACH_PATH_ONCE: bool = false;
    /// Whether it reads every tree node of an [`End`] from the rings of the trie.
    const NEEDS_RINGS: bool = false;

    fn id_of(mark: Self::Mark) -> Self::Id;

    /// The greatest length of any interest. It never changes.
    fn reach(&self) -> u32;

    /// Whether anything in `piece` could matter.
    fn wants(&self, piece: Piece<'_>) -> bool;

    /// Takes all the paths between two `ends`, which spell one palindrome.
    fn found(
        &mut self,
        wider: Wider<Self::Id>,
        ends: impl Fn() -> [End; 2],
        trie: &Trie<'_>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self::Id>;

    /// Marks a new state of the eertree. The eertree forgets, so the same word can be new again.
    fn mark(&mut self, newcomer: Newcomer<Self::Mark>, locate: impl Locate) -> HaltResult<Self::Mark>;

    /// Takes one path for `longest` and one for each of its palindromic suffixes, which all end at one node.
    fn suffixes(
        &mut self,
        _: &Eertree<'_, Self::Mark>,
        _longest: StateId,
        _locate: impl Fn(u32) -> Occurrence,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        Ok(())
    }

    /// Prepares for the groups of a spine. The ids are of the series' first member, and of that less a period.
    fn spine(
        &mut self,
        _: (&Tree<'_>, &Trie<'_>),
        _: (Series<'_>, [Self::Id; 2]),
        _: &Spine<'_>,
        _: &mut ProgressTracker<'_>,
    ) -> HaltResult {
        Ok(())
    }

    /// Takes the paths of a group, which comes after its parent. A goal that needs each path once must take only
    /// the pairs whose near offset is no less than their far one.
    fn group(
        &mut self,
        trie: &Trie<'_>,
        group: &Group<'_>,
        origin: Origin<Self::GroupMark>,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self::GroupMark>;

    /// How many palindromes it holds on to. A sweep pays for them from its budget.
    fn stored(&self) -> usize {
        0
    }

    fn begin_sweep(&mut self, _: Piece<'_>) {}

    /// The sweep has run over its budget. Every path that it has found will come again.
    fn abandon_sweep(&mut self) {}

    /// The sweep has found every path of its piece.
    fn end_sweep(&mut self, _: &mut ProgressTracker<'_>) -> HaltResult<SweepEnd> {
        Ok(SweepEnd::Done)
    }
}
