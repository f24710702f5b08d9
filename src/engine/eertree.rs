//! The eertree (Rubinchik and Shur): the longest palindromic suffix of a word, letter by letter.
//!
//! The caller holds the word, and may cut it back at any time, as on a walk down a tree. The usual amortised
//! search is then quadratic, so this one skips each series of suffixes at once: O(log n) for every letter.

use super::store::Store;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::number::{Number, number};
use crate::tree::Symbol;

number! {
    /// A state of an eertree.
    pub(crate) optional struct StateId
}

impl StateId {
    /// The palindrome of no letters.
    pub const EMPTY: Self = Self::at(0);
    /// Stands for length −1: a letter at each end of it gives a single letter.
    pub const MINUS_ONE: Self = Self::at(1);
}

/// One palindrome.
#[derive(Clone, Copy)]
pub(crate) struct State<Data> {
    pub edges: u32,
    /// Its longest proper palindromic suffix, which is also a prefix.
    pub link: StateId,
    /// The first suffix down the links whose period differs from its own.
    pub before_series: StateId,
    /// What the caller has noted about it.
    pub data: Data,
}

/// A palindrome that the eertree has not met before.
pub(crate) struct NewState<Data> {
    pub id: StateId,
    pub edges: u32,
    pub last_symbol: Symbol,
    pub inner: StateId,
    pub inner_data: Data,
    pub link_data: Data,
}

pub(crate) struct Eertree<'m, Data> {
    states: Buffer<'m, State<Data>>,
    transitions: Store<'m, StateId>,
}

impl<'m, Data: Copy> Eertree<'m, Data> {
    /// The two marks are those of [`StateId::EMPTY`] and [`StateId::MINUS_ONE`].
    pub fn new(heap: Heap<'m>, symbols: usize, table_slots: usize, [empty, minus_one]: [Data; 2]) -> HaltResult<Self> {
        let root = |edges, data| State { edges, link: StateId::MINUS_ONE, before_series: StateId::MINUS_ONE, data };
        let mut eertree = Self { states: Buffer::new(heap), transitions: Store::new(heap, symbols, table_slots) };
        eertree.states.extend([root(0, empty), root(u32::MAX, minus_one)])?;
        eertree.forget()?;
        Ok(eertree)
    }

    /// The number of states, the two roots included.
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Keeps only the two roots. It takes a step for each symbol.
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

    /// Adds `symbol` to a word whose longest palindromic suffix is `suffix`, and returns the longest now.
    ///
    /// `opens(back)` says whether the symbol `back` places before the new one is its mirror. It is asked
    /// about the new one itself, and about the place just before the word, where the answer is no.
    #[inline(always)]
    pub fn step(
        &mut self,
        suffix: StateId,
        symbol: Symbol,
        opens: impl Fn(u32) -> bool,
        data: impl FnOnce(NewState<Data>) -> HaltResult<Data>,
    ) -> HaltResult<StateId> {
        let Some(inner) = self.longest_that_grows(suffix, &opens) else { return Ok(StateId::EMPTY) };
        match self.transitions.child(inner, symbol) {
            Some(known) => Ok(known),
            None => self.add_state(inner, symbol, &opens, data),
        }
    }

    #[inline(never)]
    fn add_state(
        &mut self,
        inner: StateId,
        last_symbol: Symbol,
        opens: &impl Fn(u32) -> bool,
        data: impl FnOnce(NewState<Data>) -> HaltResult<Data>,
    ) -> HaltResult<StateId> {
        let State { edges, link: shorter, data: inner_data, .. } = self.state(inner);
        let inside_link = if inner == StateId::MINUS_ONE { None } else { self.longest_that_grows(shorter, opens) };
        let link = inside_link.and_then(|inside| self.transitions.child(inside, last_symbol));
        debug_assert_eq!(link.is_some(), inside_link.is_some(), "a suffix is also a prefix, so it has been met");
        let link = link.unwrap_or(StateId::EMPTY);
        let (edges, linked) = (edges.wrapping_add(2), self.state(link));
        let same_period =
            link != StateId::EMPTY && edges - linked.edges == linked.edges - self.state(linked.link).edges;
        let before_series = if same_period { linked.before_series } else { link };
        // Room first, so that a failure leaves the states and their numbers in step.
        self.states.reserve(1)?;
        let id = StateId::new(self.states.len());
        let data = data(NewState { id, edges, last_symbol, inner, inner_data, link_data: linked.data })?;
        let numbered = self.transitions.intern(inner, last_symbol)?.number;
        debug_assert_eq!(numbered, id);
        self.states.push(State { edges, link, before_series, data })?;
        Ok(id)
    }

    /// The longest of `suffix` and its links that comes right after the mirror of the new symbol.
    #[inline(always)]
    fn longest_that_grows(&self, mut suffix: StateId, opens: &impl Fn(u32) -> bool) -> Option<StateId> {
        let grows = |state: State<Data>| opens(state.edges.wrapping_add(1));
        loop {
            let state = self.state(suffix);
            if grows(state) {
                return Some(suffix);
            }
            if suffix == StateId::MINUS_ONE {
                return None;
            }
            // The rest of the series all follow the same symbol as this link does.
            if grows(self.state(state.link)) {
                return Some(state.link);
            }
            suffix = state.before_series;
        }
    }
}
