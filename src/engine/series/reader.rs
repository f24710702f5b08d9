//! Feeds words to an eertree, one symbol at a time. The reader can go back to a prefix of its word and continue with a
//! different symbol, so it can read all the words that lead down from the root of a tree or a trie, depth first.

use crate::engine::eertree::{Eertree, NewState, StateId};
use crate::engine::store::table_slots;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::tree::{Alphabet, Symbol, Tree};

/// An eertree has a state for each palindrome that it has seen. The states from earlier words are kept, because later
/// words mostly contain the same palindromes. The eertree is emptied before a new word if its number of states exceeds
/// both this constant and the size of the alphabet.
const STATES_TO_KEEP: usize = 1 << 16;

/// A prefix of the word that has been read, from which reading can go on.
#[derive(Clone, Copy)]
pub(super) struct ReadPrefix {
    pub edges: u32,
    /// The eertree's state for the longest palindromic suffix of this prefix.
    pub suffix: StateId,
}

impl ReadPrefix {
    pub const NOTHING: Self = Self { edges: 0, suffix: StateId::EMPTY };
}

/// An eertree together with the word that it has read.
pub(super) struct PrefixReader<'a, 'm, Data> {
    alphabet: &'a Alphabet<'a>,
    pub eertree: Eertree<'m, Data>,
    /// The word so far. In front of it is a [`Symbol::BOUNDARY`], which matches no symbol.
    word: Buffer<'m, Symbol>,
}

impl<'a, 'm, Data: Copy> PrefixReader<'a, 'm, Data> {
    pub fn new(heap: Heap<'m>, tree: &'a Tree<'a>, root_data: [Data; 2]) -> HaltResult<Self> {
        let eertree = Eertree::new(heap, tree.alphabet.len(), table_slots(tree), root_data)?;
        Ok(Self { alphabet: &tree.alphabet, eertree, word: Buffer::filled(heap, 1, Symbol::BOUNDARY)? })
    }

    /// Starts a new word. This may empty the eertree, so the caller must not use any state id that it got earlier.
    pub fn restart(&mut self) -> HaltResult<ReadPrefix> {
        // Emptying the eertree takes a step for each symbol of the alphabet. To keep that cost below one step for each
        // state, the eertree is not emptied until it also has more states than the alphabet has symbols.
        if self.eertree.len() > STATES_TO_KEEP.max(self.alphabet.len()) {
            self.eertree.forget()?;
        }
        Ok(ReadPrefix::NOTHING)
    }

    /// The last `count` symbols of the word.
    pub fn ending(&self, count: u32) -> &[Symbol] {
        &self.word[self.word.len() - count as usize..]
    }

    /// Shortens the word to its prefix `kept`, and appends `symbol`. If the word then ends in a palindrome that the
    /// eertree has not seen, `data` is called to make the value that the eertree keeps with that palindrome.
    #[inline(always)]
    pub fn step(
        &mut self,
        kept: ReadPrefix,
        symbol: Symbol,
        data: impl FnOnce(NewState<Data>) -> HaltResult<Data>,
    ) -> HaltResult<ReadPrefix> {
        let edges = kept.edges + 1;
        debug_assert!(edges as usize <= self.word.len(), "`kept` is a prefix of the present word");
        self.word.truncate(edges as usize);
        self.word.push(symbol)?;
        let (word, mirror) = (&*self.word, self.alphabet.mirror(symbol));
        let has_mirror_at = |back: u32| word[(edges - back) as usize] == mirror;
        Ok(ReadPrefix { edges, suffix: self.eertree.step(kept.suffix, symbol, has_mirror_at, data)? })
    }
}
