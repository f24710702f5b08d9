//! Numbers the distinct palindromes. A palindrome is looked up by its inner palindrome and its outer letter.

use hashbrown::HashMap;

use super::Answer;

/// The empty palindrome, which is the inner palindrome of each palindrome of two letters.
pub const EMPTY: u32 = 0;
/// An imaginary palindrome of length −1, which is the inner palindrome of each single letter.
pub const IMAGINARY: u32 = 1;

/// The length of one palindrome, and the first palindrome found that extends it.
struct TrieEntry {
    length: i32,
    /// The outer letter and the number of the first palindrome found that has this palindrome as its inner palindrome.
    /// Any further ones are in `other_outers`. Most palindromes have at most one, so these fields save hashing.
    first_letter: u32,
    first_outer: u32,
}

/// Gives each distinct palindrome a number.
pub struct PalindromeTrie {
    palindromes: Vec<TrieEntry>,
    other_outers: HashMap<(u32, u32), u32>,
}

impl TrieEntry {
    fn new(length: i32) -> Self {
        Self { length, first_letter: 0, first_outer: EMPTY }
    }
}

impl PalindromeTrie {
    pub fn new() -> Self {
        Self { palindromes: vec![TrieEntry::new(0), TrieEntry::new(-1)], other_outers: HashMap::new() }
    }

    pub fn length(&self, palindrome: u32) -> i32 {
        self.palindromes[palindrome as usize].length
    }

    /// The number of the palindrome that is `inner` with `letter` added at both ends. A new palindrome gets the next
    /// unused number.
    pub fn wrap(&mut self, inner: u32, letter: u32) -> u32 {
        let next = self.palindromes.len() as u32;
        let entry = &mut self.palindromes[inner as usize];
        if entry.first_outer == EMPTY {
            (entry.first_letter, entry.first_outer) = (letter, next);
        }
        let outer = if entry.first_letter == letter {
            entry.first_outer
        } else {
            *self.other_outers.entry((inner, letter)).or_insert(next)
        };
        if outer == next {
            self.palindromes.push(TrieEntry::new(self.length(inner) + 2));
        }
        outer
    }

    pub fn answer(&self) -> Answer {
        let longest = self.palindromes.iter().map(|palindrome| palindrome.length).max().unwrap_or(0);
        Answer { distinct: self.palindromes.len() as u64 - 2, longest: longest as u64, paths: None }
    }
}
