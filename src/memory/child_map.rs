//! A map from a parent and a symbol to a child, for parents that have many children. A parent is a trie node, or a
//! palindrome in the store.
//!
//! In one large hash table, nearly every look-up would miss the processor's cache. Here each parent has a hash table of
//! its own, so the look-ups for one parent stay close together in memory. When that table would be at least as large as
//! a plain array indexed by symbol, such an array takes its place.

use core::hash::BuildHasher;

use super::budget::Heap;
use super::buffer::Buffer;
use super::hasher::Seed;
use super::map::Map;
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The children of one parent. A child is a number, and is stored as that number plus one, so that 0 can mark an empty
/// slot.
struct ChildTable<'m> {
    /// A *cell* is one `u32` of this buffer. If there are as many cells as the alphabet has symbols, the buffer is an
    /// array of children, indexed by symbol. With fewer cells it is a hash table with linear probing, in which each
    /// slot is two cells: the child and then its symbol.
    cells: Buffer<'m, u32>,
    children: usize,
}

/// A parent, and the index of its table in `ChildMap::tables`.
#[derive(Clone, Copy)]
struct LatestParent {
    parent: u32,
    table: u32,
}

/// The index of a table in which [`ChildMap::reserve`] has made room for one more child.
pub(crate) struct Vacancy(usize);

/// Maps `(parent, symbol)` to a child. All three are numbers below `u32::MAX`.
pub(crate) struct ChildMap<'m> {
    /// Maps `(parent, 0)` to the index of that parent's table in `tables`. The 0 is there only because the keys of a
    /// `Map` are pairs.
    table_of: Map<'m>,
    tables: Buffer<'m, ChildTable<'m>>,
    /// The parent that was passed to a recent call of `reserve`. The next look-up is likely to be for that parent, and
    /// then skips `table_of`.
    latest: Option<LatestParent>,
    /// The number of symbols in the alphabet.
    symbols: usize,
    /// The size of a new hash table, in cells.
    first_cells: usize,
    seed: Seed,
    /// Each time a table is enlarged, its new number of cells is added here. `poll_after_growth` reports the total as
    /// work done, and resets it to 0.
    growth_steps: usize,
}

impl<'m> ChildMap<'m> {
    /// Makes a map for the symbols `0..symbols`. A new table has room for `first_children` children, which must be a
    /// power of two.
    pub fn new(heap: Heap<'m>, symbols: usize, first_children: usize) -> Self {
        debug_assert!(first_children.is_power_of_two());
        let first_cells = 4 * first_children;
        Self {
            table_of: Map::new(heap),
            tables: Buffer::new(heap),
            latest: None,
            symbols,
            first_cells,
            seed: Seed::default(),
            growth_steps: 0,
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        if !self.tables.is_empty() {
            self.table_of.clear();
            self.tables.clear();
            self.latest = None;
        }
    }

    #[inline(never)]
    pub fn get(&self, parent: u32, symbol: u32) -> Option<u32> {
        let cells = &self.tables[self.table_index(parent)? as usize].cells;
        cells[self.slot(cells, symbol)].checked_sub(1)
    }

    /// Makes room for one more child of `parent`. If this fails, the map still has all its children. This method cannot
    /// be cancelled. It is for a caller that has no `ProgressTracker` at hand. Such a caller calls
    /// [`poll_after_growth`](Self::poll_after_growth) later.
    pub fn reserve(&mut self, parent: u32) -> HaltResult<Vacancy> {
        self.reserve_cancellable(parent, &mut ProgressTracker::new(None))
    }

    /// Like [`reserve`](Self::reserve), but lets `tracker` call the user's progress callback while a large table grows,
    /// so that the user can cancel the search.
    pub fn reserve_cancellable(&mut self, parent: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Vacancy> {
        let Some(index) = self.table_index(parent) else { return self.add_table(parent, tracker) };
        self.latest = Some(LatestParent { parent, table: index });
        let table = &self.tables[index as usize];
        // A hash table is kept at most half full. A slot is two cells, so each child needs four cells.
        if table.cells.len() < self.symbols && 4 * table.children >= table.cells.len() {
            let mut larger = self.empty_cells(2 * table.cells.len(), tracker)?;
            for &[stored, symbol] in table.cells.as_chunks().0.iter().filter(|[stored, _]| *stored > 0) {
                tracker.tick(1)?;
                self.write(&mut larger, symbol, stored);
            }
            self.growth_steps = self.growth_steps.saturating_add(larger.len());
            self.tables[index as usize].cells = larger;
        }
        Ok(Vacancy(index as usize))
    }

    /// Tells `tracker` how much work went into enlarging tables since the last call of this method. If a caller adds
    /// children to many parents in turn, many large tables can grow one after another, which takes long. Such a caller
    /// must call this between its additions, so that the search can be cancelled meanwhile.
    #[inline]
    pub fn poll_after_growth(&mut self, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        if self.growth_steps == 0 { Ok(()) } else { tracker.tick(core::mem::take(&mut self.growth_steps)) }
    }

    /// Adds `child` under `symbol` to the parent that the vacancy was reserved for. That parent must not have a child
    /// for `symbol` yet.
    pub fn insert(&mut self, Vacancy(index): Vacancy, symbol: u32, child: u32) {
        let slot = self.slot(&self.tables[index].cells, symbol);
        let table = &mut self.tables[index];
        fill_slot(&mut table.cells, slot, self.symbols, symbol, child + 1);
        table.children += 1;
    }

    #[inline]
    fn table_index(&self, parent: u32) -> Option<u32> {
        match self.latest {
            Some(latest) if latest.parent == parent => Some(latest.table),
            Some(_) | None => self.table_of.get((parent, 0)),
        }
    }

    #[cold]
    fn add_table(&mut self, parent: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Vacancy> {
        let index = self.tables.len();
        if index == 0 {
            self.seed = Seed::from_addresses(self);
        }
        self.tables.push(ChildTable { cells: self.empty_cells(self.first_cells, tracker)?, children: 0 })?;
        self.table_of.insert_new((parent, 0), index as u32)?;
        Ok(Vacancy(index))
    }

    /// An empty hash table of `cells` cells, or an empty array indexed by symbol if the array is no larger.
    fn empty_cells(&self, cells: usize, tracker: &mut ProgressTracker<'_>) -> HaltResult<Buffer<'m, u32>> {
        Buffer::filled_cancellable(self.tables.heap(), cells.min(self.symbols), 0, tracker)
    }

    fn write(&self, cells: &mut [u32], symbol: u32, stored: u32) {
        fill_slot(cells, self.slot(cells, symbol), self.symbols, symbol, stored);
    }

    /// The index of the cell that holds the child for `symbol`, or of the empty cell where that child belongs.
    #[inline]
    fn slot(&self, cells: &[u32], symbol: u32) -> usize {
        if cells.len() == self.symbols {
            return symbol as usize;
        }
        let mask = cells.len() - 2;
        let mut slot = self.seed.hash_one(symbol) as usize & mask;
        while cells[slot] > 0 && cells[slot + 1] != symbol {
            slot = (slot + 2) & mask;
        }
        slot
    }
}

#[inline]
fn fill_slot(cells: &mut [u32], slot: usize, symbols: usize, symbol: u32, stored: u32) {
    debug_assert_eq!(cells[slot], 0, "the parent has no child by this symbol");
    cells[slot] = stored;
    if cells.len() < symbols {
        cells[slot + 1] = symbol;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn children_are_found_in_hash_tables_and_in_arrays() {
        for symbols in [1, 8, 9, 64, 1009u32] {
            let mut map = ChildMap::new(Heap::default(), symbols as usize, 2);
            // Parent p gets every symbol that is a multiple of p, in descending order.
            let children = |parent: u32| (0..symbols).rev().filter(move |symbol| symbol % parent == 0);
            for (parent, symbol) in (1..40).flat_map(|parent| children(parent).map(move |symbol| (parent, symbol))) {
                assert_eq!(map.get(parent, symbol), None);
                let vacancy = map.reserve(parent).unwrap();
                map.insert(vacancy, symbol, parent * symbol);
            }
            for (parent, symbol) in (1..40).flat_map(|parent| (0..symbols).map(move |symbol| (parent, symbol))) {
                assert_eq!(map.get(parent, symbol), (symbol % parent == 0).then_some(parent * symbol));
            }
            map.clear();
            assert_eq!(map.get(1, 0), None);
        }
    }
}
