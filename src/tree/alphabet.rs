//! Numbers the symbols of a tree from 0, and records the mirror of each symbol. When the letters are on the edges, each
//! distinct letter has one symbol.
//!
//! When the letters are on the nodes, the edge from a letter `a` to a letter `b` gets a symbol for the pair `(a, b)`.
//! The mirror of that symbol is the pair (mirror of `b`, mirror of `a`). A path of k such edges is a palindrome exactly
//! when its k + 1 node letters form a palindrome, so the search algorithms need to handle only trees whose symbols are
//! on the edges.

use super::numbers::{Position, Symbol};
use crate::error::{Error, HaltResult};
use crate::memory::{Buffer, Heap, Map};
use crate::number::Number;
use crate::progress::ProgressTracker;

/// The pairs of letters that the caller has made each other's mirror. A letter that is in no pair is its own mirror.
pub(super) struct Mirror<'m> {
    /// Maps `(letter, 0)` to the mirror of the letter. The 0 is only padding, because the keys of a `Map` are pairs.
    images: Map<'m>,
    pub is_identity: bool,
}

impl<'m> Mirror<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { images: Map::new(heap), is_identity: true }
    }

    pub fn pair(&mut self, one: u32, other: u32) -> Result<(), Error> {
        let both_ways = [(one, other), (other, one)];
        for (letter, image) in both_ways {
            if self.images.get((letter, 0)).is_some_and(|known| known != image) {
                return Err(Error::MirrorConflict { letter });
            }
        }
        self.images.reserve(2)?;
        for (letter, image) in both_ways {
            self.images.get_or_insert((letter, 0), image)?;
        }
        self.is_identity &= one == other;
        Ok(())
    }

    pub fn of(&self, letter: u32) -> u32 {
        self.images.get((letter, 0)).unwrap_or(letter)
    }
}

/// The symbols of a tree. For each symbol, this holds the caller's letter and the symbol's mirror.
pub(crate) struct Alphabet<'m> {
    /// The letter of each symbol. With letters on nodes, the symbol for the pair `(a, b)` has the letter `b`.
    letters: Buffer<'m, u32>,
    mirrors: Buffer<'m, Symbol>,
    /// Whether the caller gave some letter a mirror other than itself.
    pub has_mirror: bool,
    /// With letters on nodes, the positions of the nodes whose letter is not its own mirror, in ascending order.
    pub(super) unmirrored_nodes: Buffer<'m, Position>,
}

impl Alphabet<'_> {
    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    #[inline]
    pub fn letter(&self, symbol: Symbol) -> u32 {
        self.letters[symbol]
    }

    #[inline]
    pub fn mirror(&self, symbol: Symbol) -> Symbol {
        self.mirrors[symbol]
    }

    /// Whether the letter on a node is a palindrome of one letter, which it is if the letter is its own mirror.
    pub fn node_is_palindrome(&self, position: Position) -> bool {
        self.unmirrored_nodes.binary_search(&position).is_err()
    }
}

/// Builds an [`Alphabet`]. Each edge letter, or each pair of letters at the two ends of an edge, gets its symbol when
/// it or its mirror first appears.
pub(super) struct Interner<'b, 'm> {
    pub alphabet: Alphabet<'m>,
    mirror: &'b Mirror<'m>,
    /// Maps a pair of node letters to its symbol. With letters on edges, the key for the letter `a` is the pair
    /// `(a, a)`.
    symbols: Map<'m>,
    /// The symbol of each edge letter below `direct_limit`, indexed by the letter. A look-up here is quicker than one
    /// in `symbols`.
    direct: Buffer<'m, Option<Symbol>>,
    direct_limit: usize,
}

impl<'b, 'm> Interner<'b, 'm> {
    pub fn new(heap: Heap<'m>, mirror: &'b Mirror<'m>, edges: usize) -> Self {
        let alphabet = Alphabet {
            letters: Buffer::new(heap),
            mirrors: Buffer::new(heap),
            has_mirror: !mirror.is_identity,
            unmirrored_nodes: Buffer::new(heap),
        };
        Self { alphabet, mirror, symbols: Map::new(heap), direct: Buffer::new(heap), direct_limit: 128 + 2 * edges }
    }

    #[inline]
    pub fn edge_letter(&mut self, letter: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Symbol> {
        match self.direct.get(letter as usize) {
            Some(&Some(symbol)) => Ok(symbol),
            _ => self.edge_letter_slowly(letter, tracker),
        }
    }

    fn edge_letter_slowly(&mut self, letter: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Symbol> {
        if letter as usize >= self.direct_limit {
            return self.symbol_of_pair(letter, letter);
        }
        self.direct.pad_to_cancellable(letter as usize + 1, None, tracker)?;
        let mut symbol = Symbol::new(self.alphabet.len());
        if self.mirror.of(letter) == letter {
            self.alphabet.letters.push(letter)?;
            self.alphabet.mirrors.push(symbol)?;
        } else {
            symbol = self.symbol_of_pair(letter, letter)?;
        }
        self.direct[letter as usize] = Some(symbol);
        Ok(symbol)
    }

    /// The symbol of an edge that leads from a node with the letter `from` to a node with the letter `to`. If the
    /// letters are on the edges, `from` and `to` are both the edge's letter.
    pub fn symbol_of_pair(&mut self, from: u32, to: u32) -> HaltResult<Symbol> {
        if let Some(symbol) = self.symbols.get((from, to)) {
            return Ok(Symbol::new(symbol as usize));
        }
        let symbol = Symbol::new(self.alphabet.len());
        let mirrored = (self.mirror.of(to), self.mirror.of(from));
        if mirrored == (from, to) {
            self.add((from, to), symbol)?;
        } else {
            self.add((from, to), Symbol::new(symbol.index() + 1))?;
            self.add(mirrored, symbol)?;
        }
        Ok(symbol)
    }

    fn add(&mut self, pair: (u32, u32), mirror: Symbol) -> HaltResult {
        self.symbols.insert_new(pair, self.alphabet.len() as u32)?;
        self.alphabet.letters.push(pair.1)?;
        self.alphabet.mirrors.push(mirror)
    }
}
