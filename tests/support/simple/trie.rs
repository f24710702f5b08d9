//! Distinct palindromes, each numbered by its inner palindrome and its outer letter.

use hashbrown::HashMap;

use super::Answer;

/// The empty palindrome, inside those of two letters.
pub const EMPTY: u32 = 0;
/// The palindrome of length −1, inside those of one letter.
pub const IMAGINARY: u32 = 1;

struct Palindrome {
    length: i32,
    /// Most palindromes have one extension, which then needs no hashing: its letter and its number.
    first_letter: u32,
    first_outer: u32,
}

pub struct Trie {
    palindromes: Vec<Palindrome>,
    other_outers: HashMap<(u32, u32), u32>,
}

impl Palindrome {
    fn new(length: i32) -> Self {
        Self { length, first_letter: 0, first_outer: EMPTY }
    }
}

impl Trie {
    pub fn new() -> Self {
        Self { palindromes: vec![Palindrome::new(0), Palindrome::new(-1)], other_outers: HashMap::new() }
    }

    pub fn length(&self, palindrome: u32) -> i32 {
        self.palindromes[palindrome as usize].length
    }

    /// The number of `inner` with `letter` at both ends. A new palindrome gets the next one.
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
            self.palindromes.push(Palindrome::new(self.length(inner) + 2));
        }
        outer
    }

    pub fn answer(&self) -> Answer {
        let longest = self.palindromes.iter().map(|palindrome| palindrome.length).max().unwrap_or(0);
        Answer { distinct: self.palindromes.len() as u64 - 2, longest: longest as u64, paths: None }
    }
}
