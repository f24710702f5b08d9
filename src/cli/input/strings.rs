//! Texts stored once each, and numbered from 0 in order of first appearance.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable, TryReserveError};

use crate::cli::failure::Result;
use crate::memory::{Buffer, Heap};

/// A copy of the hash spares growing the table a cache miss for each text.
#[derive(Clone, Copy)]
struct Slot {
    number: u32,
    hash: u32,
}

pub struct Strings<'m> {
    bytes: Buffer<'m, u8>,
    ends: Buffer<'m, usize>,
    index: HashTable<Slot, Heap<'m>>,
    hasher: DefaultHashBuilder,
}

impl<'m> Strings<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (index, hasher) = (HashTable::new_in(heap), DefaultHashBuilder::default());
        Self { bytes: Buffer::new(heap), ends: Buffer::new(heap), index, hasher }
    }

    pub fn heap(&self) -> Heap<'m> {
        self.bytes.heap()
    }

    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    #[inline]
    pub fn bytes(&self, number: u32) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.bytes[start..self.ends[number as usize]]
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        str::from_utf8(self.bytes(number)).unwrap_or_default()
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        self.find_hashed(text, self.hasher.hash_one(text) as u32)
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> Result<u32> {
        let hash = self.hasher.hash_one(text) as u32;
        if let Some(number) = self.find_hashed(text, hash) {
            return Ok(number);
        }
        let number = self.len();
        self.index.try_reserve(1, |slot| widen(slot.hash)).map_err(|error| match error {
            TryReserveError::AllocError { layout } => self.bytes.heap().explain_refusal(layout.size()),
            TryReserveError::CapacityOverflow => self.bytes.heap().explain_refusal(usize::MAX),
        })?;
        self.bytes.extend_from_slice(text.as_bytes())?;
        self.ends.push(self.bytes.len())?;
        self.index.insert_unique(widen(hash), Slot { number, hash }, |slot| widen(slot.hash));
        Ok(number)
    }

    /// Frees what `find` and `intern` need, once only `get` will be used.
    pub fn drop_index(&mut self) {
        self.index = HashTable::new_in(self.heap());
    }

    #[inline]
    fn find_hashed(&self, text: &str, hash: u32) -> Option<u32> {
        let matches = |slot: &Slot| slot.hash == hash && self.bytes(slot.number) == text.as_bytes();
        self.index.find(widen(hash), matches).map(|slot| slot.number)
    }
}

/// The table uses both the lowest and the highest bits of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
