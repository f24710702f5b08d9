//! A string interner: it stores each text once, and numbers the texts from 0 in order of first appearance.
//!
//! The hash table uses open addressing with linear probing. We do not use the table of the `hashbrown` crate, because
//! it cannot prefetch a slot into the cache. Prefetching matters when the texts are the node names of a large tree,
//! because nearly all the time of a look-up then goes to cache misses.

use std::hash::{BuildHasher, Hasher};

use hashbrown::DefaultHashBuilder;

use crate::failure::Result;
use palintree::Error;
use palintree::program_support::{Buffer, Heap, prefetch};

/// One slot of the hash table. It keeps the text's hash so that probing and growing the table seldom have to load the
/// text itself, which would be another cache miss.
#[derive(Clone, Copy)]
struct IndexSlot {
    number: u32,
    hash: u32,
}

const VACANT: IndexSlot = IndexSlot { number: u32::MAX, hash: 0 };

/// A text that is being sorted.
#[derive(Clone, Copy)]
struct SortEntry {
    /// The eight bytes of the text that the current call of `sort_from` compares, as a big-endian number, padded with
    /// zeros.
    key: u64,
    number: u32,
}

/// A set of texts, each with a number.
pub struct TextInterner<'m> {
    /// All the texts, one after another.
    bytes: Buffer<'m, u8>,
    /// Where each text ends in `bytes`.
    ends: Buffer<'m, usize>,
    /// The hash table. Its length is 0 or a power of two, and it is at most three quarters full.
    index: Buffer<'m, IndexSlot>,
    hasher: DefaultHashBuilder,
}

impl<'m> TextInterner<'m> {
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

    /// Hashes a text that will soon be passed to `intern_prepared`, and prefetches its slot of the hash table. Returns
    /// the hash.
    #[inline]
    pub fn prepare(&self, text: &str) -> u32 {
        let hash = self.hash(text);
        prefetch(&self.index, self.home(hash) as u32);
        hash
    }

    /// Given hashes that `prepare` returned, prefetches the stored texts that have the same hashes, because
    /// `intern_prepared` will compare its argument with those texts. It first prefetches the entries of `ends` that say
    /// where the texts start, and then the texts' bytes, whose addresses depend on those entries.
    #[inline]
    pub fn prefetch_texts(&self, hashes: impl Iterator<Item = u32> + Clone) {
        let previous_numbers = hashes.filter_map(|hash| {
            let mut taken = self.index.get(self.home(hash)..)?.iter().take_while(|slot| slot.number != VACANT.number);
            taken.find(|slot| slot.hash == hash)?.number.checked_sub(1)
        });
        previous_numbers.clone().for_each(|before| prefetch(&self.ends, before));
        previous_numbers.for_each(|before| prefetch(&self.bytes, self.ends[before as usize] as u32));
    }

    /// Returns the number of `text`. If the text is new, it is stored first.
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
            self.index[vacancy] = IndexSlot { number, hash };
            Ok(number)
        })
    }

    /// Does what [`intern`](Self::intern) does for each of `texts`, and writes their numbers to the start of `numbers`.
    /// This is quicker than separate calls, because the processor can wait for the cache misses of several look-ups at
    /// once.
    #[inline]
    pub fn intern_batch<const N: usize>(&mut self, texts: &[&str], numbers: &mut [u32; N]) -> Result {
        // `numbers` holds each text's hash until its number is known.
        let numbers = &mut numbers[..texts.len()];
        texts.iter().zip(&mut *numbers).for_each(|(text, hash)| *hash = self.prepare(text));
        self.prefetch_texts(numbers.iter().copied());
        texts
            .iter()
            .zip(numbers)
            .try_for_each(|(text, number)| self.intern_prepared(text, *number).map(|found| *number = found))
    }

    /// The numbers of all the texts, sorted by comparing the texts byte by byte.
    pub fn sorted(&self) -> Result<Buffer<'m, u32>> {
        let mut entries = Buffer::with_capacity(self.heap(), self.ends.len())?;
        entries.extend((0..self.len()).map(|number| SortEntry { key: 0, number }))?;
        self.sort_from(0, &mut entries);
        let mut numbers = Buffer::with_capacity(self.heap(), entries.len())?;
        numbers.extend(entries.iter().map(|entry| entry.number))?;
        Ok(numbers)
    }

    /// Sorts texts that agree in their first `offset` bytes. Comparing two texts directly would cost cache misses, so
    /// the next eight bytes of each text are copied into its entry, and the entries are sorted by those bytes. Each
    /// stretch of entries with equal keys is then sorted by a recursive call.
    fn sort_from(&self, offset: usize, entries: &mut [SortEntry]) {
        /// At this offset the recursion stops, and whole texts are compared. Without the limit, texts that differ only
        /// by trailing NULs would tie for ever, because keys are padded with zeros.
        const LAST_OFFSET: usize = 64;
        if offset == LAST_OFFSET {
            return entries.sort_unstable_by_key(|entry| self.bytes(entry.number));
        }
        for entry in entries.iter_mut() {
            let bytes = self.bytes(entry.number).iter().skip(offset);
            entry.key = bytes.zip((0..8).rev()).fold(0, |key, (&byte, place)| key | u64::from(byte) << (8 * place));
        }
        entries.sort_unstable_by_key(|entry| entry.key);
        for tied in entries.chunk_by_mut(|one, other| one.key == other.key).filter(|tied| tied.len() > 1) {
            self.sort_from(offset + 8, tied);
        }
    }

    /// Frees the hash table. After this, `find` and `intern` must not be called.
    pub fn drop_index(&mut self) {
        self.index = Buffer::new(self.heap());
    }

    #[inline]
    fn hash(&self, text: &str) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(text.as_bytes());
        // The low bits of the result choose the slot, so they must be well mixed. The high half of a 64-bit product is
        // well mixed, so that half is returned.
        (hasher.finish().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }

    /// The slot where probing for `hash` starts.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        hash as usize & self.index.len().wrapping_sub(1)
    }

    /// Returns the number of `text` if the text is stored. Otherwise `Err` holds the index of the vacant slot where the
    /// text belongs.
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
        // A 32-bit hash cannot address more than 2^32 slots. At most three quarters of the slots are used, so that
        // limit also keeps the number of every text below `VACANT.number`.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_sort_as_their_bytes_do_however_long_their_common_start() {
        let mut interner = TextInterner::new(Heap::default());
        for length in (0..80).rev() {
            for ending in ["é", "b", "\0\0", "", "\0", "a0", "B"] {
                interner.intern(&("a".repeat(length) + ending)).unwrap();
            }
        }
        let sorted = interner.sorted().unwrap();
        assert_eq!(sorted.len(), 560);
        assert!(sorted.windows(2).all(|pair| interner.get(pair[0]) < interner.get(pair[1])));
    }
}
