//! Maps each byte of a record to the letter that it is read as, and says which bytes pair with each other. Two bytes
//! *pair* if they may stand at opposite ends of a palindrome or a stem, as `A` and `T` may in DNA.

use core::ops::RangeInclusive;

use crate::error::Error;

/// Which bases pair, for [`Records::set_pairing`](crate::Records::set_pairing).
///
/// Under every pairing, a base is read the same in upper and lower case, `U` is read as `T`, and `N` pairs with
/// nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pairing {
    /// `A` pairs with `T`, and `C` with `G`. This finds inverted repeats.
    #[default]
    Complement,
    /// Like `Complement`, and `G` also pairs with `T`. This finds RNA hairpins. It can be used in a search for stems,
    /// but not in a search for palindromes.
    Wobble,
    /// Each IUPAC code stands for a set of bases, such as `R` for `A` or `G`. Two codes pair if a base of one is the
    /// complement of a base of the other. This can be used in a search for stems, but not in a search for palindromes.
    Iupac,
    /// Each base pairs with itself. This finds mirror repeats, which read the same backwards without being
    /// complemented, such as `GATTAG`.
    Same,
}

/// The IUPAC codes, indexed by their sets of bases. A set is a bit mask in which A is 1, C is 2, G is 4 and T is 8, so
/// `R` (A or G) has the index 5. The `-` only fills index 0, the empty set. `N` (all four bases) is left out, because
/// it is read as a break.
const IUPAC_CODES: &[u8; 15] = b"-ACMGRSVTWYHKDB";

/// The opening and the closing code of a break, under every pairing but wobble and IUPAC. [`ByteAlphabet`] explains
/// opening and closing codes. The two codes differ from each other and from every symbol, so a break pairs with
/// nothing.
pub(super) const OPENS_NOTHING: u16 = 0x1FF;
pub(super) const CLOSES_NOTHING: u16 = 0x1FE;

/// Tables that say which letter each byte is read as, and which bytes pair.
///
/// Each byte has an *opening* code, for when it is the left letter of a pair, and a *closing* code, for when it is the
/// right letter. The letters are numbered from 0, and a letter's number is called its *symbol*. If each letter has one
/// mirror, the opening code is the letter's symbol, the closing code is the mirror's symbol, and two bytes pair if the
/// left byte's opening code equals the right byte's closing code. Under [`Pairing::Wobble`] and [`Pairing::Iupac`] a
/// letter can pair with several letters. Then the opening code is the set of bases that the letter stands for, the
/// closing code is the set of bases that pair with any of those bases, and two bytes pair if the sets intersect.
pub(super) struct ByteAlphabet {
    /// For each byte, its letter, or `None` for a break.
    letters: [Option<u8>; 256],
    /// For each letter, the mirror that it was given. A letter that was given none is its own mirror.
    mirrors: [Option<u8>; 256],
    pairing: Option<Pairing>,
    opening: [u16; 256],
    closing: [u16; 256],
    /// The number of symbols. They are numbered without gaps, because the eertree's table of transitions has a column
    /// for each symbol.
    symbols: usize,
    has_middle_letters: bool,
}

impl ByteAlphabet {
    /// The alphabet in which each byte is a letter and its own mirror.
    pub fn plain() -> Self {
        Self::new(core::array::from_fn(|byte| Some(byte as u8)), [None; 256], None)
    }

    pub fn dna(pairing: Pairing) -> Self {
        let known: &[u8] = if pairing == Pairing::Iupac { &IUPAC_CODES[1..] } else { b"ACGT" };
        let letters = core::array::from_fn(|byte| match (byte as u8).to_ascii_uppercase() {
            b'U' => Some(b'T'),
            letter => known.contains(&letter).then_some(letter),
        });
        let mut mirrors = [None; 256];
        for (&base, &complement) in b"ACGT".iter().zip(b"TGCA") {
            mirrors[usize::from(base)] = Some(if pairing == Pairing::Same { base } else { complement });
        }
        Self::new(letters, mirrors, Some(pairing))
    }

    pub fn with_mirror(&self, one: u8, other: u8) -> Result<Self, Error> {
        if !self.has_mirrors() {
            return Err(Error::Invalid("a mirror cannot be added to the wobble or iupac pairing"));
        }
        let [one, other] = [one, other].map(|byte| self.letter(byte));
        let mut mirrors = self.mirrors;
        for (letter, image) in [(one, other), (other, one)] {
            if mirrors[usize::from(letter)].replace(image).is_some_and(|known| known != image) {
                return Err(Error::MirrorConflict { letter: letter.into() });
            }
        }
        Ok(Self::new(self.letters, mirrors, self.pairing))
    }

    pub fn with_breaks(&self, bytes: RangeInclusive<u8>) -> Self {
        let mut letters = self.letters;
        bytes.for_each(|byte| letters[usize::from(byte)] = None);
        Self::new(letters, self.mirrors, self.pairing)
    }

    fn new(letters: [Option<u8>; 256], mirrors: [Option<u8>; 256], pairing: Option<Pairing>) -> Self {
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
        let mut alphabet = Self { letters, mirrors, pairing, opening, closing, symbols, has_middle_letters };
        if !alphabet.has_mirrors() {
            alphabet.opening = letters.map(|letter| letter.map_or(0, bases_of));
            alphabet.closing = alphabet.opening.map(|bases| partners_of(bases, pairing == Some(Pairing::Wobble)));
        }
        alphabet
    }

    /// Whether each letter pairs with at most one letter, which may be itself. A search for palindromes requires this,
    /// whereas a search for stems works either way.
    #[inline]
    pub fn has_mirrors(&self) -> bool {
        !matches!(self.pairing, Some(Pairing::Wobble | Pairing::Iupac))
    }

    /// The pairing of bases, or `None` if records are not read as DNA.
    pub fn pairing(&self) -> Option<Pairing> {
        self.pairing
    }

    /// The number of symbols.
    pub fn symbols(&self) -> usize {
        self.symbols
    }

    /// Whether some letter is its own mirror. Without such a letter, no palindrome has an odd length.
    pub fn has_middle_letters(&self) -> bool {
        self.has_middle_letters
    }

    /// The letter that `byte` is read as. A break is returned unchanged.
    #[inline]
    pub fn letter(&self, byte: u8) -> u8 {
        self.letters[usize::from(byte)].unwrap_or(byte)
    }

    /// The opening code of `byte`. Bytes with equal opening codes pair with the same bytes, whether they are the left
    /// or the right letter of the pair.
    #[inline]
    pub fn opening(&self, byte: u8) -> u16 {
        self.opening[usize::from(byte)]
    }

    #[inline]
    pub fn closing(&self, byte: u8) -> u16 {
        self.closing[usize::from(byte)]
    }

    /// Whether two bytes pair. Unlike a test for equal codes, this is also right under the wobble and IUPAC pairings.
    #[inline(always)]
    pub fn pairs(&self, left: u8, right: u8) -> bool {
        let (opening, closing) = (self.opening(left), self.closing(right));
        if self.has_mirrors() { opening == closing } else { opening & closing != 0 }
    }
}

/// The set of bases that an IUPAC code stands for.
fn bases_of(code: u8) -> u16 {
    IUPAC_CODES.iter().position(|&known| known == code).unwrap_or(0) as u16
}

/// The set of bases that pair with at least one of `bases`.
fn partners_of(bases: u16, with_wobble: bool) -> u16 {
    // The bits are in the order A, C, G, T, so reversing them exchanges A with T and C with G.
    let complements = bases.reverse_bits() >> 12;
    let [g, t] = [b'G', b'T'].map(bases_of);
    let wobbles = if bases & g != 0 { t } else { 0 } | if bases & t != 0 { g } else { 0 };
    if with_wobble { complements | wobbles } else { complements }
}
