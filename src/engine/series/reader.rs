//! An eertree together with the word that it reads, on a walk down a tree or a trie.

use crate::engine::eertree::{Eertree, Newcomer, StateId};
use crate::engine::store::table_slots;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::tree::{Alphabet, Symbol, Tree};

/// Palindromes of earlier words are kept, since later words mostly repeat them, but only this many.
const STATES_TO_KEEP: usize = 1 << 16;

/// A prefix of the word that has been read, from which reading can go on.
#[derive(Clone, Copy)]
pub(super) struct Read {
    pub edges: u32,
    /// Its longest palindromic suffix.
    pub suffix: StateId,
}

impl Read {
    pub const NOTHING: Self = Self { edges: 0, suffix: StateId::EMPTY };
}

pub(super) struct Reader<'a, 'm, Mark> {
    alphabet: &'a Alphabet<'a>,
    pub eertree: Eertree<'m, Mark>,
    /// After a [`Symbol::BOUNDARY`].
    word: Buffer<'m, Symbol>,
}

impl<'a, 'm, Mark: Copy> Reader<'a, 'm, Mark> {
    pub fn new(heap: Heap<'m>, tree: &'a Tree<'a>, root_marks: [Mark; 2]) -> HaltResult<Self> {
        let eertree = Eertree::new(heap, tree.alphabet.len(), table_slots(tree), root_marks)?;
        Ok(Self { alphabet: &tree.alphabet, eertree, word: Buffer::filled(heap, 1, Symbol::BOUNDARY)? })
    }

    /// Starts a new word. States from before may be forgotten.
    pub fn restart(&mut self) -> HaltResult<Read> {
        // Forgetting takes a step for each symbol.
        if self.eertree.len() > STATES_TO_KEEP.max(self.alphabet.len()) {
            self.eertree.forget()?;
        }
        Ok(Read::NOTHING)
    }

    /// The last `count` symbols of the word.
    pub fn ending(&self, count: u32) -> &[Symbol] {
        &self.word[self.word.len() - count as usize..]
    }

    /// Cuts the word back to `kept`, and adds `symbol`. `mark` is asked about a palindrome that is new.
    #[inline(always)]
    pub fn step(
        &mut self,
        kept: Read,
        symbol: Symbol,
        mark: impl FnOnce(Newcomer<Mark>) -> HaltResult<Mark>,
    ) -> HaltResult<Read> {
        let edges = kept.edges + 1;
        debug_assert!(edges as usize <= self.word.len(), "`kept` is a prefix of the present word");
        self.word.truncate(edges as usize);
        self.word.push(symbol)?;
        let (word, opening) = (&*self.word, self.alphabet.mirror(symbol));
        let opens = |back: u32| word[(edges - back) as usize] == opening;
        Ok(Read { edges, suffix: self.eertree.step(kept.suffix, symbol, opens, mark)? })
    }
}
