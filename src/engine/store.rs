//! Gives numbers to words that grow a symbol at a time (`docs/design.md`, section 2).
//!
//! Each word is made from a shorter word, its *parent*, and one symbol. For a palindrome, the parent is its inner
//! palindrome. The pair (number of the parent, symbol) identifies the word, so one look-up tells whether the word has
//! been seen. The word is called a *child* of its parent. Separate stores number three kinds of word: the palindromes
//! that a search finds, the palindromes (states) of an eertree, and the arms of bundles.
//!
//! A store has three ways to find the child that a given parent and symbol make: a table, linked lists and a hash map.
//! The parents with the lowest numbers each have a row in the table, with one slot for each symbol. For a parent
//! without a row, the store searches the first few items of the linked list of that parent's children. The children
//! that come later in the list are found through the hash map.

use crate::error::{Halt, HaltResult};
use crate::memory::{Buffer, ChildMap, Heap};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Symbol, Tree};

/// The maximum size that [`table_slots`] returns. A table of this size stays in the processor's cache.
const MAX_TABLE_SLOTS: usize = 1 << 18;

/// The words with the numbers 0 and 1 always get a row of the table. In a store of palindromes they are the empty
/// palindrome and an imaginary palindrome of length −1. The palindromes of even length descend from the first, and
/// those of odd length from the second.
const MIN_ROWS: usize = 2;

/// How many children of a parent are searched in its linked list. Any further children are found through
/// `Store::overflow`.
const LONGEST_SEARCHED_LIST: usize = 4;

/// One word of a store, as a node in the linked list of its parent's children.
#[derive(Clone, Copy)]
struct StoreNode<N> {
    symbol: Symbol,
    first_child: Option<N>,
    next_sibling: Option<N>,
}

/// The number of a word, and whether [`Store::intern`] has only just given it that number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interned<N> {
    pub number: N,
    pub is_new: bool,
}

/// A set of words, each known by a number of type `N`. Numbers are given out in order from 0, so a child has a higher
/// number than its parent.
pub(crate) struct Store<'m, N> {
    nodes: Buffer<'m, StoreNode<N>>,
    /// A row for each word whose number is below `rows`. The row holds that word's child, if any, for each symbol.
    /// Those words get the rows because their children are looked up most often.
    table: Buffer<'m, Option<N>>,
    rows: usize,
    symbols: usize,
    /// Maps (parent, symbol) to a child, if the parent has no row in `table` and the child comes after the first
    /// [`LONGEST_SEARCHED_LIST`] items of the parent's list.
    overflow: ChildMap<'m>,
}

/// The number of slots that the table of a store should have for a search of `tree`. It is a quarter of the number of
/// edges, up to a maximum. A small tree gets more slots per edge, because there speed matters more than memory.
pub(crate) fn table_slots(tree: &Tree<'_>) -> usize {
    if tree.is_small() { 4 * tree.edge_count() } else { (tree.edge_count() / 4).min(MAX_TABLE_SLOTS) }
}

impl<'m, N: Number> Store<'m, N> {
    /// Makes an empty store that accepts the symbols with numbers below `symbols`. Its table will grow to about
    /// `table_slots` slots.
    pub fn new(heap: Heap<'m>, symbols: usize, table_slots: usize) -> Self {
        let rows = (table_slots / symbols.max(1)).max(MIN_ROWS);
        Self {
            nodes: Buffer::new(heap),
            table: Buffer::new(heap),
            rows,
            symbols,
            overflow: ChildMap::new(heap, symbols, 4),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Makes room for `words` more words at once, which is quicker than growing step by step.
    pub fn reserve(&mut self, words: usize) -> HaltResult {
        self.nodes.reserve_exact(words)?;
        self.table.reserve_exact(words.min(self.rows).saturating_mul(self.symbols))
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.table.clear();
        self.overflow.clear();
    }

    /// Tells `tracker` how much work went into enlarging `overflow` since the previous call of this method. The tracker
    /// checks for cancellation after a certain amount of work, so this keeps the search cancellable while many words
    /// are added.
    #[inline]
    pub fn poll_after_growth(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        self.overflow.poll_after_growth(tracker)
    }

    /// Adds a word that has no parent, and returns its number.
    pub fn add_root(&mut self) -> HaltResult<N> {
        self.add(Symbol::BOUNDARY, None)
    }

    /// Finds the word that is made from `parent` and `symbol`, or adds it if there is none.
    #[inline(always)]
    pub fn intern(&mut self, parent: N, symbol: Symbol) -> HaltResult<Interned<N>> {
        Ok(match self.child(parent, symbol) {
            Some(number) => Interned { number, is_new: false },
            None => Interned { number: self.add_child(parent, symbol)?, is_new: true },
        })
    }

    #[inline(always)]
    pub fn child(&self, parent: N, symbol: Symbol) -> Option<N> {
        debug_assert!(symbol.index() < self.symbols);
        if parent.index() < self.rows {
            self.table[parent.index() * self.symbols + symbol.index()]
        } else {
            self.child_in_list(parent, symbol)
        }
    }

    #[inline]
    fn child_in_list(&self, parent: N, symbol: Symbol) -> Option<N> {
        let mut children = self.children(parent);
        for _ in 0..LONGEST_SEARCHED_LIST {
            let (child, its_symbol) = children.next()?;
            if its_symbol == symbol {
                return Some(child);
            }
        }
        self.overflow.get(parent.raw(), symbol.raw()).map(|child| N::new(child as usize))
    }

    /// The children of `parent`, each with its symbol. Their order depends only on the order in which the words were
    /// added.
    #[inline]
    pub fn children(&self, parent: N) -> impl Iterator<Item = (N, Symbol)> {
        let mut next = self.nodes[parent.index()].first_child;
        core::iter::from_fn(move || {
            let (child, node) = next.map(|child| (child, &self.nodes[child.index()]))?;
            next = node.next_sibling;
            Some((child, node.symbol))
        })
    }

    #[inline(never)]
    fn add_child(&mut self, parent: N, symbol: Symbol) -> HaltResult<N> {
        let has_row = parent.index() < self.rows;
        let last_searched = if has_row { None } else { self.children(parent).nth(LONGEST_SEARCHED_LIST - 1) };
        if let Some((sibling, _)) = last_searched {
            // Room in the map is reserved first. Otherwise a failed allocation could leave a word that has a number but
            // cannot be found from its parent.
            let vacancy = self.overflow.reserve(parent.raw())?;
            let child = self.add(symbol, self.nodes[sibling.index()].next_sibling)?;
            self.overflow.insert(vacancy, symbol.raw(), child.raw());
            self.nodes[sibling.index()].next_sibling = Some(child);
            return Ok(child);
        }
        let child = self.add(symbol, self.nodes[parent.index()].first_child)?;
        self.nodes[parent.index()].first_child = Some(child);
        if has_row {
            self.table[parent.index() * self.symbols + symbol.index()] = Some(child);
        }
        Ok(child)
    }

    #[inline]
    fn add(&mut self, symbol: Symbol, next_sibling: Option<N>) -> HaltResult<N> {
        let index = self.nodes.len();
        if index >= u32::MAX as usize {
            return Err(Halt::TooLarge);
        }
        if index < self.rows {
            self.table.pad_to((index + 1).saturating_mul(self.symbols), None)?;
        }
        self.nodes.push(StoreNode { symbol, first_child: None, next_sibling })?;
        Ok(N::new(index))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::number::number;

    number!(optional struct WordId);

    #[test]
    fn rows_lists_and_the_map_number_pairs_as_one_map_would() {
        let mut store = Store::<WordId>::new(Heap::default(), 20, 100);
        store.add_root().unwrap();
        let mut model = BTreeMap::new();
        let mut state = 1u64;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        for _ in 0..20_000 {
            let next = WordId::new(1 + model.len());
            let among = if below(2) == 0 { store.len() } else { store.len().min(300) };
            let (parent, symbol) = (WordId::new(below(among)), Symbol::new(below(20)));
            assert_eq!(store.child(parent, symbol), model.get(&(parent, symbol)).copied());
            let number = *model.entry((parent, symbol)).or_insert(next);
            assert_eq!(store.intern(parent, symbol), Ok(Interned { number, is_new: number == next }));
        }
        let parents = (0..store.len()).map(WordId::new);
        let listed = parents.flat_map(|parent| store.children(parent).map(move |(child, by)| ((parent, by), child)));
        assert!(listed.collect::<BTreeSet<_>>().into_iter().eq(model));
    }
}
