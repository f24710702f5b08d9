//! Texts stored once each, and numbered from 0 in order of first appearance.
//!
//! The index is open addressing with linear probing, and not hashbrown, so that a slot can be prefetched:
//! on a large tree, nearly all the time of a look-up goes to cache misses.

use std::hash::{BuildHasher, Hasher};

use hashbrown::DefaultHashBuilder;

use crate::failure::Result;
use palintree::Error;
use palintree::program_support::{Buffer, Heap, prefetch};

/// A copy of the hash spares most comparisons, and growing the index, a cache miss for each text.
#[derive(Clone, Copy)]
struct Slot {
    number: u32,
    hash: u32,
}

const VACANT: Slot = Slot { number: u32::MAX, hash: 0 };

pub struct Strings<'m> {
    bytes: Buffer<'m, u8>,
    ends: Buffer<'m, usize>,
    /// Empty, or a power of two that is at most three quarters full.
    index: Buffer<'m, Slot>,
    hasher: DefaultHashBuilder,
}

impl<'m> Strings<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let hasher = DefaultHashBuilder::default();
        Self { bytes: Buffer::new(heap), ends: Buffer::new(heap), index: Buffer::new(heap), hasher }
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
        if self.index.is_empty() { None } else { self.probe(text, self.hash(text)).ok() }
    }

    /// The hash of a text that is about to be interned, whose slot starts on its way to the cache.
    #[inline]
    pub fn prepare(&self, text: &str) -> u32 {
        let hash = self.hash(text);
        prefetch(&self.index, self.home(hash) as u32);
        hash
    }

    /// Starts loading the stored texts that these prepared hashes will be compared with. Each step of the way
    /// is taken for all of them before the next, which needs its result.
    #[inline]
    pub fn prefetch_texts(&self, hashes: impl Iterator<Item = u32> + Clone) {
        let befores = hashes.filter_map(|hash| {
            let mut taken = self.index.get(self.home(hash)..)?.iter().take_while(|slot| slot.number != VACANT.number);
            taken.find(|slot| slot.hash == hash)?.number.checked_sub(1)
        });
        befores.clone().for_each(|before| prefetch(&self.ends, before));
        befores.for_each(|before| prefetch(&self.bytes, self.ends[before as usize] as u32));
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> Result<u32> {
        self.intern_prepared(text, self.hash(text))
    }

    #[inline]
    pub fn intern_prepared(&mut self, text: &str, hash: u32) -> Result<u32> {
        if self.ends.len() >= self.index.len() / 4 * 3 {
            self.grow()?;
        }
        self.probe(text, hash).or_else(|vacancy| {
            let number = self.len();
            self.bytes.extend_from_slice(text.as_bytes())?;
            self.ends.push(self.bytes.len())?;
            self.index[vacancy] = Slot { number, hash };
            Ok(number)
        })
    }

    /// Frees what `find` and `intern` need, once only `get` will be used.
    pub fn drop_index(&mut self) {
        self.index = Buffer::new(self.heap());
    }

    #[inline]
    fn hash(&self, text: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(text.as_bytes());
        // Linear probing needs well-mixed low bits, which the high half of a product has.
        (hasher.finish().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        hash as usize & self.index.len().wrapping_sub(1)
    }

    /// The number of `text`, or else the vacant slot where it belongs.
    #[inline]
    fn probe(&self, text: &str, hash: u32) -> std::result::Result<u32, usize> {
        let mut place = self.home(hash);
        loop {
            match self.index[place] {
                slot if slot.number == VACANT.number => return Err(place),
                slot if slot.hash == hash && self.bytes(slot.number) == text.as_bytes() => return Ok(slot.number),
                _ => place = (place + 1) & (self.index.len() - 1),
            }
        }
    }

    #[cold]
    fn grow(&mut self) -> Result {
        debug_assert!(self.ends.is_empty() || !self.index.is_empty(), "the index was dropped");
        // A hash has 32 bits, so more slots could not be reached, and numbers stay below that of a vacancy.
        let slots = (2 * self.index.len()).max(8);
        u32::try_from(slots - 1).map_err(|_| Error::TooLarge)?;
        let mut index = Buffer::filled(self.heap(), slots, VACANT)?;
        for &slot in self.index.iter().filter(|slot| slot.number != VACANT.number) {
            let mut place = slot.hash as usize & (slots - 1);
            while index[place].number != VACANT.number {
                place = (place + 1) & (slots - 1);
            }
            index[place] = slot;
        }
        self.index = index;
        Ok(())
    }
}
