//! A hash map that is built on the crate hashbrown. It returns an error if it cannot grow, and it never pauses for long
//! to rehash. It cannot be iterated, so the order of its entries, which depends on a random seed, never affects a
//! result.
//!
//! When and how much it allocates depends only on the number of entries, not on the seed of the hash function. A large
//! map moves its entries to a larger table a few at a time. So the only step of an insertion whose time grows with the
//! size of the map is hashbrown's initialisation of the new table, which writes one byte for each bucket.

use core::hash::{BuildHasher, Hash};

use hashbrown::{HashTable, TryReserveError};

use super::budget::Heap;
use super::hasher::Seed;
use crate::error::{Halt, HaltResult};

/// When a map with at most this many entries grows, it moves them all to the new table in one step, which takes well
/// under a millisecond. A map with more entries moves them gradually, through an [`OldTable`].
#[cfg(not(target_os = "none"))]
const MAX_MOVED_AT_ONCE: usize = 1 << 12;

type EntryTable<'m, K, V> = HashTable<(K, V), Heap<'m>>;

/// A hash map. Nearly every map in the library uses the default `K` and `V`, so that only one copy of this generic code
/// is compiled.
pub struct Map<'m, K = (u32, u32), V = u32> {
    table: EntryTable<'m, K, V>,
    seed: Seed,
    /// The previous table, while its entries are being moved. Maps on bare metal never get large enough to need this
    /// gradual move.
    #[cfg(not(target_os = "none"))]
    old_table: Option<OldTable<'m, K, V>>,
}

/// A table that the map has outgrown. Each insertion copies a few of its entries to the new table. A copied entry also
/// stays in the old table, where its value may go out of date. That does no harm, because lookups try the new table
/// first.
#[cfg(not(target_os = "none"))]
struct OldTable<'m, K, V> {
    table: EntryTable<'m, K, V>,
    next_bucket: usize,
    uncopied: usize,
}

impl<'m, K: Copy + Eq + Hash, V: Copy> Map<'m, K, V> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self {
            table: HashTable::new_in(heap),
            seed: Seed::default(),
            #[cfg(not(target_os = "none"))]
            old_table: None,
        }
    }

    #[inline]
    pub fn get(&self, key: K) -> Option<V> {
        let hash = self.seed.hash_one(key);
        let found = self.table.find(hash, |entry| entry.0 == key);
        #[cfg(not(target_os = "none"))]
        let found = found.or_else(|| self.old_table.as_ref()?.table.find(hash, |entry| entry.0 == key));
        found.map(|entry| entry.1)
    }

    /// Returns the value of `key`. If the key is absent, inserts `value` and returns that.
    #[inline]
    pub fn get_or_insert(&mut self, key: K, value: V) -> HaltResult<V> {
        match self.get(key) {
            Some(known) => Ok(known),
            None => self.insert_new(key, value).map(|()| value),
        }
    }

    /// Sets the value of `key`, and inserts the key if it is absent.
    pub fn set(&mut self, key: K, value: V) -> HaltResult {
        let hash = self.seed.hash_one(key);
        let found = self.table.find_mut(hash, |entry| entry.0 == key);
        #[cfg(not(target_os = "none"))]
        let found = found.or_else(|| self.old_table.as_mut()?.table.find_mut(hash, |entry| entry.0 == key));
        let Some(entry) = found else { return self.insert_new(key, value) };
        entry.1 = value;
        Ok(())
    }

    /// Adds a key that the map does not have.
    pub fn insert_new(&mut self, key: K, value: V) -> HaltResult {
        self.reserve(1)?;
        insert(&mut self.table, self.seed, (key, value));
        // Each insertion copies four buckets of the old table. hashbrown fills a table to 7/8, so a full old table of n
        // entries has 8n/7 buckets. They are all copied after 2n/7 insertions, long before the new table, which is at
        // least twice as large, is full.
        #[cfg(not(target_os = "none"))]
        if self.old_table.is_some() {
            self.copy_buckets(4);
        }
        Ok(())
    }

    /// Makes room, so that the next `extra` insertions cannot fail.
    #[inline]
    pub fn reserve(&mut self, extra: usize) -> HaltResult {
        let room = self.table.capacity() - self.table.len();
        #[cfg(not(target_os = "none"))]
        let room = room - self.old_table.as_ref().map_or(0, |old_table| old_table.uncopied);
        if extra <= room { Ok(()) } else { self.grow(extra) }
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> HaltResult {
        if self.table.capacity() == 0 {
            self.seed = Seed::from_addresses(self);
        }
        #[cfg(not(target_os = "none"))]
        {
            self.copy_buckets(usize::MAX);
            let len = self.table.len();
            if len > MAX_MOVED_AT_ONCE {
                let mut larger = HashTable::new_in(*self.table.allocator());
                make_room(&mut larger, self.seed, len.saturating_add(extra))?;
                let table = core::mem::replace(&mut self.table, larger);
                self.old_table = Some(OldTable { table, next_bucket: 0, uncopied: len });
                return Ok(());
            }
        }
        make_room(&mut self.table, self.seed, extra)
    }

    #[cfg(not(target_os = "none"))]
    fn copy_buckets(&mut self, count: usize) {
        let Some(old_table) = &mut self.old_table else { return };
        let end = old_table.next_bucket.saturating_add(count).min(old_table.table.num_buckets());
        for &entry in (old_table.next_bucket..end).filter_map(|bucket| old_table.table.get_bucket(bucket)) {
            insert(&mut self.table, self.seed, entry);
            old_table.uncopied -= 1;
        }
        old_table.next_bucket = end;
        if old_table.uncopied == 0 {
            self.old_table = None;
        }
    }

    /// Empties the map in time proportional to its current number of entries, however large it once was.
    pub fn clear(&mut self) {
        #[cfg(not(target_os = "none"))]
        drop(self.old_table.take());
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
fn insert<K: Copy + Hash, V>(table: &mut EntryTable<'_, K, V>, seed: Seed, entry: (K, V)) {
    debug_assert!(table.len() < table.capacity(), "hashbrown would grow by itself, and abort if it could not");
    table.insert_unique(seed.hash_one(entry.0), entry, |entry| seed.hash_one(entry.0));
}

fn make_room<K: Copy + Hash, V>(table: &mut EntryTable<'_, K, V>, seed: Seed, extra: usize) -> HaltResult {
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
            while_moving += usize::from(map.old_table.is_some());
            map.set((key / 2, 1), key).unwrap();
            assert_eq!(map.get((key / 2, 1)), Some(key));
        }
        assert!(while_moving > 1000 && map.old_table.is_some());
        map.reserve(1_000_000).unwrap();
        assert!((0..120_000).all(|key| map.get((key, 1)) == Some(if key < 60_000 { 2 * key + 1 } else { key })));
        map.clear();
        assert_eq!(map.get((7, 1)), None);
    }
}
