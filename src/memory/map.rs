//! A hashbrown map that grows fallibly, and without a stall. It cannot be iterated, so its order never shows.
//!
//! When and how much it allocates depends only on the number of entries, not on the seed. The one
//! step that grows with the map is hashbrown's clearing of a new table, at a byte for each bucket.

use core::hash::{BuildHasher, Hash};

use hashbrown::{HashTable, TryReserveError};

use super::budget::Heap;
use super::hasher::Seed;
use crate::error::{Halt, HaltResult};

/// Up to this many entries move to a larger table at once, in well under a millisecond.
#[cfg(not(target_os = "none"))]
const MOST_MOVED_AT_ONCE: usize = 1 << 12;

type Table<'m, K, V> = HashTable<(K, V), Heap<'m>>;

/// Nearly every map here takes two numbers to one, and one instance keeps the code small.
pub struct Map<'m, K = (u32, u32), V = u32> {
    table: Table<'m, K, V>,
    seed: Seed,
    /// Bare metal has no room for a map that would need this.
    #[cfg(not(target_os = "none"))]
    outgrown: Option<Outgrown<'m, K, V>>,
}

/// A table whose entries are copied to its successor a few with each insertion. A copy hides its original.
#[cfg(not(target_os = "none"))]
struct Outgrown<'m, K, V> {
    table: Table<'m, K, V>,
    next_bucket: usize,
    uncopied: usize,
}

impl<'m, K: Copy + Eq + Hash, V: Copy> Map<'m, K, V> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            table: HashTable::new_in(heap),
            seed: Seed::default(),
            #[cfg(not(target_os = "none"))]
            outgrown: None,
        }
    }

    #[inline]
    pub fn get(&self, key: K) -> Option<V> {
        let hash = self.seed.hash_one(key);
        let found = self.table.find(hash, |entry| entry.0 == key);
        #[cfg(not(target_os = "none"))]
        let found = found.or_else(|| self.outgrown.as_ref()?.table.find(hash, |entry| entry.0 == key));
        found.map(|entry| entry.1)
    }

    /// The value of `key`, which becomes `value` if it has none.
    #[inline]
    pub fn get_or_insert(&mut self, key: K, value: V) -> HaltResult<V> {
        match self.get(key) {
            Some(known) => Ok(known),
            None => self.insert_new(key, value).map(|()| value),
        }
    }

    /// Gives `key` this value, whether or not it has one.
    pub fn set(&mut self, key: K, value: V) -> HaltResult {
        let hash = self.seed.hash_one(key);
        let found = self.table.find_mut(hash, |entry| entry.0 == key);
        #[cfg(not(target_os = "none"))]
        let found = found.or_else(|| self.outgrown.as_mut()?.table.find_mut(hash, |entry| entry.0 == key));
        let Some(entry) = found else { return self.insert_new(key, value) };
        entry.1 = value;
        Ok(())
    }

    /// Adds a key that the map does not have.
    pub fn insert_new(&mut self, key: K, value: V) -> HaltResult {
        self.reserve(1)?;
        insert(&mut self.table, self.seed, (key, value));
        // The old table is gone once the map has grown by two sevenths, long before the new one is full.
        #[cfg(not(target_os = "none"))]
        if self.outgrown.is_some() {
            self.copy_buckets(4);
        }
        Ok(())
    }

    /// After this, `extra` insertions cannot fail.
    #[inline]
    pub fn reserve(&mut self, extra: usize) -> HaltResult {
        let room = self.table.capacity() - self.table.len();
        #[cfg(not(target_os = "none"))]
        let room = room - self.outgrown.as_ref().map_or(0, |outgrown| outgrown.uncopied);
        if extra <= room { Ok(()) } else { self.grow(extra) }
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> HaltResult {
        if self.table.capacity() == 0 {
            self.seed = Seed::drawn_for(self);
        }
        #[cfg(not(target_os = "none"))]
        {
            self.copy_buckets(usize::MAX);
            let len = self.table.len();
            if len > MOST_MOVED_AT_ONCE {
                let mut larger = HashTable::new_in(*self.table.allocator());
                make_room(&mut larger, self.seed, len.saturating_add(extra))?;
                let table = core::mem::replace(&mut self.table, larger);
                self.outgrown = Some(Outgrown { table, next_bucket: 0, uncopied: len });
                return Ok(());
            }
        }
        make_room(&mut self.table, self.seed, extra)
    }

    #[cfg(not(target_os = "none"))]
    fn copy_buckets(&mut self, count: usize) {
        let Some(outgrown) = &mut self.outgrown else { return };
        let end = outgrown.next_bucket.saturating_add(count).min(outgrown.table.num_buckets());
        for &entry in (outgrown.next_bucket..end).filter_map(|bucket| outgrown.table.get_bucket(bucket)) {
            insert(&mut self.table, self.seed, entry);
            outgrown.uncopied -= 1;
        }
        outgrown.next_bucket = end;
        if outgrown.uncopied == 0 {
            self.outgrown = None;
        }
    }

    /// Empties the map in time proportional to its entries, however large it once was.
    pub fn clear(&mut self) {
        #[cfg(not(target_os = "none"))]
        drop(self.outgrown.take());
        if self.table.is_empty() {
            return;
        }
        if self.table.capacity() / 64 > self.table.len() {
            self.table = HashTable::new_in(*self.table.allocator());
        }
        self.table.clear();
    }
}

#[inline]
fn insert<K: Copy + Hash, V>(table: &mut Table<'_, K, V>, seed: Seed, entry: (K, V)) {
    debug_assert!(table.len() < table.capacity(), "hashbrown would grow by itself, and abort if it could not");
    table.insert_unique(seed.hash_one(entry.0), entry, |entry| seed.hash_one(entry.0));
}

fn make_room<K: Copy + Hash, V>(table: &mut Table<'_, K, V>, seed: Seed, extra: usize) -> HaltResult {
    table.try_reserve(extra, |entry| seed.hash_one(entry.0)).map_err(|refusal| match refusal {
        TryReserveError::CapacityOverflow => Halt::OutOfMemory,
        TryReserveError::AllocError { layout } => table.allocator().explain_refusal(layout.size()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_map_has_its_own_seed() {
        let mut maps: [Map<'_>; 2] = [(); 2].map(|()| Map::new(Heap::default()));
        maps.iter_mut().for_each(|map| map.set((1, 2), 3).unwrap());
        assert_ne!(maps[0].seed, maps[1].seed);
    }

    #[test]
    fn a_large_map_moves_a_few_entries_at_a_time_and_loses_none() {
        let mut map: Map<'_> = Map::new(Heap::default());
        let mut while_moving = 0;
        for key in 0..120_000 {
            let before = map.table.len();
            assert_eq!(map.get_or_insert((key, 1), key), Ok(key));
            assert!(map.table.len() <= before + 5);
            while_moving += usize::from(map.outgrown.is_some());
            map.set((key / 2, 1), key).unwrap();
            assert_eq!(map.get((key / 2, 1)), Some(key));
        }
        assert!(while_moving > 1000 && map.outgrown.is_some());
        map.reserve(1_000_000).unwrap();
        assert!((0..120_000).all(|key| map.get((key, 1)) == Some(if key < 60_000 { 2 * key + 1 } else { key })));
        map.clear();
        assert_eq!(map.get((7, 1)), None);
    }
}
