//! How the bytes of a record read: as which letters, and with which mirrors.

use crate::error::Error;

/// Codes for a byte that pairs with nothing. They differ from each other and from every symbol.
const OPENS_NOTHING: u16 = 0x1FF;
const CLOSES_NOTHING: u16 = 0x1FE;

pub(super) struct Reading {
    /// By byte: the letter that it reads as, or `None` for a break.
    letters: [Option<u8>; 256],
    /// By letter, for those that were given one. Any other is its own.
    mirrors: [Option<u8>; 256],
    /// By byte: the symbol of its letter. Symbols are dense, which keeps the eertree's rows short.
    opening: [u16; 256],
    /// By byte: the symbol of its letter's mirror.
    closing: [u16; 256],
    symbols: usize,
    has_middle_letters: bool,
}

impl Reading {
    /// Each byte is a letter, and its own mirror.
    pub fn plain() -> Self {
        Self::new(core::array::from_fn(|byte| Some(byte as u8)), [None; 256])
    }

    pub fn dna() -> Self {
        let letters = core::array::from_fn(|byte| match (byte as u8).to_ascii_uppercase() {
            b'U' => Some(b'T'),
            base @ (b'A' | b'C' | b'G' | b'T') => Some(base),
            _ => None,
        });
        let mirrors = core::array::from_fn(|letter| match letter as u8 {
            b'A' => Some(b'T'),
            b'C' => Some(b'G'),
            b'G' => Some(b'C'),
            b'T' => Some(b'A'),
            _ => None,
        });
        Self::new(letters, mirrors)
    }

    pub fn with_mirror(&self, one: u8, other: u8) -> Result<Self, Error> {
        let [one, other] = [one, other].map(|byte| self.letter(byte));
        let mut mirrors = self.mirrors;
        for (letter, image) in [(one, other), (other, one)] {
            if mirrors[usize::from(letter)].replace(image).is_some_and(|known| known != image) {
                return Err(Error::MirrorConflict { letter: letter.into() });
            }
        }
        Ok(Self::new(self.letters, mirrors))
    }

    pub fn with_break(&self, byte: u8) -> Self {
        let mut letters = self.letters;
        letters[usize::from(byte)] = None;
        Self::new(letters, self.mirrors)
    }

    fn new(letters: [Option<u8>; 256], mirrors: [Option<u8>; 256]) -> Self {
        let (mut symbol_of, mut symbols) = ([None; 256], 0);
        for letter in letters.into_iter().flatten() {
            if symbol_of[usize::from(letter)].is_none() {
                symbol_of[usize::from(letter)] = Some(symbols as u16);
                symbols += 1;
            }
        }
        let symbol = |letter: u8| symbol_of[usize::from(letter)];
        let mirror = |letter: u8| mirrors[usize::from(letter)].unwrap_or(letter);
        let opening = letters.map(|letter| letter.and_then(symbol).unwrap_or(OPENS_NOTHING));
        let closing = letters.map(|letter| letter.map(mirror).and_then(symbol).unwrap_or(CLOSES_NOTHING));
        let has_middle_letters = opening.iter().zip(&closing).any(|(opening, closing)| opening == closing);
        Self { letters, mirrors, opening, closing, symbols, has_middle_letters }
    }

    /// Symbols are numbered below this.
    pub fn symbols(&self) -> usize {
        self.symbols
    }

    /// Whether some letter is its own mirror. If none is, no palindrome has an odd length.
    pub fn has_middle_letters(&self) -> bool {
        self.has_middle_letters
    }

    /// A break stands for itself.
    #[inline]
    pub fn letter(&self, byte: u8) -> u8 {
        self.letters[usize::from(byte)].unwrap_or(byte)
    }

    /// Two bytes can be the ends of a palindrome exactly when this of the first is
    /// [`closing`](Self::closing) of the second. For a byte that is no break, it is its symbol.
    #[inline]
    pub fn opening(&self, byte: u8) -> u16 {
        self.opening[usize::from(byte)]
    }

    #[inline]
    pub fn closing(&self, byte: u8) -> u16 {
        self.closing[usize::from(byte)]
    }
}
