//! The eertree (Rubinchik and Shur), which finds the longest palindromic suffix of a word as letters are added.
//!
//! The caller holds the word and may shorten it at any time, as a depth-first traversal of a tree does when it
//! backtracks. To add a letter, the usual eertree tries the palindromic suffixes of the word one by one, longest first,
//! until it finds one that the letter extends. That can take many steps for one letter, and the total over all letters
//! is sure to be linear only if the word never shrinks. This eertree instead skips a whole series of suffixes at once.
//! Here a *series* consists of the palindromic suffixes that have the same shortest period, such as `ababa` and `aba`.
//! A word of n letters has O(log n) series, so adding a letter takes O(log n) time in the worst case.

use super::store::Store;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::{Number, number};
use crate::tree::Symbol;

number! {
    /// The index of a state of an eertree.
    pub(crate) optional struct StateId
}

impl StateId {
    /// The palindrome of no letters.
    pub const EMPTY: Self = Self::at(0);
    /// The imaginary palindrome of length −1. Adding a letter at each end of it gives a single letter.
    pub const MINUS_ONE: Self = Self::at(1);
}

/// A state of an eertree, which stands for one distinct palindrome.
#[derive(Clone, Copy)]
pub(crate) struct State<Data> {
    pub edges: u32,
    /// The suffix link: the longest proper palindromic suffix of this palindrome. That suffix is also a prefix of this
    /// palindrome.
    pub link: StateId,
    /// The longest palindromic suffix of this palindrome that has a different shortest period, and so is not in its
    /// series.
    pub before_series: StateId,
    /// The caller's data about this palindrome.
    pub data: Data,
}

/// The description of a state that is about to be added. The caller computes the new state's `data` from it.
pub(crate) struct NewState<Data> {
    pub id: StateId,
    pub edges: u32,
    pub last_symbol: Symbol,
    pub inner: StateId,
    pub inner_data: Data,
    pub link_data: Data,
}

/// The distinct palindromes met so far, with their suffix links. Each carries a value of `Data` for the caller.
pub(crate) struct Eertree<'m, Data> {
    states: Buffer<'m, State<Data>>,
    transitions: Store<'m, StateId>,
}

impl<'m, Data: Copy> Eertree<'m, Data> {
    /// Makes an eertree with only the states [`StateId::EMPTY`] and [`StateId::MINUS_ONE`]. They get the data `empty`
    /// and `minus_one`.
    pub fn new(heap: Heap<'m>, symbols: usize, table_slots: usize, [empty, minus_one]: [Data; 2]) -> HaltResult<Self> {
        let root = |edges, data| State { edges, link: StateId::MINUS_ONE, before_series: StateId::MINUS_ONE, data };
        let mut eertree = Self { states: Buffer::new(heap), transitions: Store::new(heap, symbols, table_slots) };
        eertree.states.extend([root(0, empty), root(u32::MAX, minus_one)])?;
        eertree.forget()?;
        Ok(eertree)
    }

    /// The number of states, including the two roots [`StateId::EMPTY`] and [`StateId::MINUS_ONE`].
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Removes every state but the two roots. The call can take time proportional to the size of the alphabet.
    pub fn forget(&mut self) -> HaltResult {
        self.states.truncate(2);
        self.transitions.clear();
        self.states.iter().try_for_each(|_| self.transitions.add_root().map(drop))
    }

    #[inline]
    pub fn state(&self, id: StateId) -> State<Data> {
        self.states[id]
    }

    #[inline]
    pub fn data_mut(&mut self, id: StateId) -> &mut Data {
        &mut self.states[id].data
    }

    /// Appends `symbol` to a word whose longest palindromic suffix is `suffix`, and returns the longest palindromic
    /// suffix of the longer word. If that palindrome has no state yet, `data` is called to give the data of its new
    /// state.
    ///
    /// `has_mirror_at(back)` must say whether the symbol `back` places before the new symbol is the mirror of the new
    /// symbol. If `back` is 0, the question is whether the new symbol is its own mirror. `back` can also be one more
    /// than the length of the old word. No symbol lies that far back, so the answer must then be false.
    #[inline(always)]
    pub fn step(
        &mut self,
        suffix: StateId,
        symbol: Symbol,
        has_mirror_at: impl Fn(u32) -> bool,
        data: impl FnOnce(NewState<Data>) -> HaltResult<Data>,
    ) -> HaltResult<StateId> {
        let Some(inner) = self.longest_that_grows(suffix, &has_mirror_at) else { return Ok(StateId::EMPTY) };
        match self.transitions.child(inner, symbol) {
            Some(known) => Ok(known),
            None => self.add_state(inner, symbol, &has_mirror_at, data),
        }
    }

    #[inline(never)]
    fn add_state(
        &mut self,
        inner: StateId,
        last_symbol: Symbol,
        has_mirror_at: &impl Fn(u32) -> bool,
        data: impl FnOnce(NewState<Data>) -> HaltResult<Data>,
    ) -> HaltResult<StateId> {
        let State { edges, link: shorter, data: inner_data, .. } = self.state(inner);
        let inside_link =
            if inner == StateId::MINUS_ONE { None } else { self.longest_that_grows(shorter, has_mirror_at) };
        let link = inside_link.and_then(|inside| self.transitions.child(inside, last_symbol));
        debug_assert_eq!(link.is_some(), inside_link.is_some(), "a suffix is also a prefix, so it has been met");
        let link = link.unwrap_or(StateId::EMPTY);
        let (edges, linked) = (edges.wrapping_add(2), self.state(link));
        let same_period =
            link != StateId::EMPTY && edges - linked.edges == linked.edges - self.state(linked.link).edges;
        let before_series = if same_period { linked.before_series } else { link };
        // Room for the new state is reserved first, so that a failed allocation cannot leave an entry in `transitions`
        // for a state that was never added.
        self.states.reserve(1)?;
        let id = StateId::new(self.states.len());
        let data = data(NewState { id, edges, last_symbol, inner, inner_data, link_data: linked.data })?;
        let numbered = self.transitions.intern(inner, last_symbol)?.number;
        debug_assert_eq!(numbered, id);
        self.states.push(State { edges, link, before_series, data })?;
        Ok(id)
    }

    /// Among `suffix` and its palindromic suffixes, finds the longest that is preceded in the word by the mirror of the
    /// new symbol.
    #[inline(always)]
    fn longest_that_grows(&self, mut suffix: StateId, has_mirror_at: &impl Fn(u32) -> bool) -> Option<StateId> {
        let grows = |state: State<Data>| has_mirror_at(state.edges.wrapping_add(1));
        loop {
            let state = self.state(suffix);
            if grows(state) {
                return Some(suffix);
            }
            if suffix == StateId::MINUS_ONE {
                return None;
            }
            // The suffixes in the series of `suffix`, apart from `suffix` itself, are all preceded in the word by the
            // same symbol as `state.link` is. So if `state.link` cannot be extended, none of them can, and the rest of
            // the series is skipped.
            if grows(self.state(state.link)) {
                return Some(state.link);
            }
            suffix = state.before_series;
        }
    }
}
