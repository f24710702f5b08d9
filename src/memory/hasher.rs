//! The hash function of the library's hash maps. It depends on a secret key, and needs no global state.
//!
//! If the hash were predictable, crafted input could make a map take quadratic time. The secret key is computed from
//! memory addresses, which an operating system randomises for each process. Bare metal and WebAssembly do not randomise
//! addresses, so on those targets the key is predictable.

use core::hash::{BuildHasher, Hasher};

/// 2^64 divided by the golden ratio: an odd multiplier that spreads bits well.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline]
fn mix(state: u64, odd: u64) -> u64 {
    let product = state.wrapping_mul(odd);
    product ^ product >> 32
}

/// The secret key of the hash function of one hash map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Seed(u64);

impl Seed {
    /// Makes a key from three addresses: that of `owner`, which can be any object, that of a local variable, and that
    /// of a static variable.
    #[inline(never)]
    pub fn from_addresses<T>(owner: &T) -> Self {
        static IN_LIBRARY: u8 = 0;
        let addresses = [(&raw const *owner).addr(), (&raw const owner).addr(), (&raw const IN_LIBRARY).addr()];
        Self(addresses.iter().fold(SPREAD, |state, &address| mix(mix(state ^ address as u64, SPREAD), SPREAD)))
    }
}

impl BuildHasher for Seed {
    type Hasher = KeyedHasher;

    #[inline]
    fn build_hasher(&self) -> KeyedHasher {
        KeyedHasher { state: self.0.rotate_left(32), multiplier: self.0 | 1 }
    }
}

/// A multiplicative hasher. It takes only 32 bits at a time. If it took 64, two inputs that differ only in the top bit
/// would give products that differ only in the top bit, whatever the odd multiplier. Crafted input could use that to
/// make collisions without knowing the key.
pub(crate) struct KeyedHasher {
    state: u64,
    multiplier: u64,
}

impl Hasher for KeyedHasher {
    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.state = mix(self.state ^ u64::from(word), self.multiplier);
    }

    /// If one to three bytes are left over, they are packed into the low bytes of a `u32`, and the bit just above those
    /// bytes is set, so that `[0]` and `[0, 0]`, for example, give different numbers.
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        words.iter().for_each(|&word| self.write_u32(u32::from_le_bytes(word)));
        if !rest.is_empty() {
            self.write_u32(rest.iter().fold(1, |word, &byte| word << 8 | u32::from(byte)));
        }
    }

    /// Mixes the state once more with the fixed multiplier `SPREAD`, in case the multiplier that came from the secret
    /// key spreads bits poorly.
    #[inline]
    fn finish(&self) -> u64 {
        mix(self.state, SPREAD)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    const BUCKETS: u64 = 1024;

    /// Takes `BUCKETS` items from `keys` (the keys of a map, not secret keys), hashes them into as many buckets, and
    /// returns the number of items in the fullest bucket. The tests expect fewer than 20, because with random hashes
    /// the chance of 20 or more is below 10^-15.
    fn fullest_bucket(seed: Seed, keys: impl IntoIterator<Item = (u32, u32)>) -> usize {
        let mut loads = [0; BUCKETS as usize];
        keys.into_iter().take(BUCKETS as usize).for_each(|key| loads[(seed.hash_one(key) % BUCKETS) as usize] += 1);
        loads.into_iter().max().unwrap()
    }

    #[test]
    fn keys_that_collide_for_one_owner_do_not_for_another() {
        let owners = [0u8; 8];
        let [known, others @ ..] = owners.each_ref().map(Seed::from_addresses);
        let keys = (0..).map(|index| (index >> 10, index & 1023));
        let colliding: Vec<_> = keys.filter(|key| known.hash_one(key) % BUCKETS == 0).take(1024).collect();
        assert_eq!(fullest_bucket(known, colliding.clone()), 1024);
        assert!(others.iter().all(|&seed| fullest_bucket(seed, colliding.clone()) < 20));
    }

    #[test]
    fn keys_in_steps_of_a_power_of_two_are_spread() {
        for seed in (1..20).map(|index| Seed(mix(index, SPREAD))) {
            for shift in 0..=22 {
                let steps = || (0..1024).map(|index| index << shift);
                assert!(fullest_bucket(seed, steps().map(|word| (word, 0))) < 20);
                assert!(fullest_bucket(seed, steps().map(|word| (0, word))) < 20);
                assert!(fullest_bucket(seed, steps().map(|word| (word, word))) < 20);
            }
        }
    }
}
