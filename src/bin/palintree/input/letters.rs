//! Letters, and the numbers by which the library knows them.
//!
//! The number of a one-character letter is its code point. But if any letter has several characters, such as the edge
//! label `red`, then once the input is read all the letters are renumbered from 0 in the order of their texts. With or
//! without that renumbering, the final numbers sort as the texts do, so a list that the library sorts by number is also
//! sorted by text.

use unicode_normalization::UnicodeNormalization;

use super::context::ReadContext;
use super::edge::COMPLEMENTS;
use super::interner::TextInterner;
use super::text::{only_char, to_nfc};
use crate::escape::{quoted, unescape};
use crate::failure::{Failure, Result};
use crate::status::Status;
use palintree::program_support::{Buffer, Heap};

/// The first number that is not a code point. While the input is being read, letters of several characters get
/// temporary numbers that start at this one.
pub const ABOVE_CHARACTERS: u32 = char::MAX as u32 + 1;

/// Converts between the text of a letter and its number.
pub struct LetterTable<'m> {
    is_dna: bool,
    /// The texts of the letters that have several characters, each stored once under a number. If there are any,
    /// `renumber_sorted` adds the one-character letters too.
    texts: TextInterner<'m>,
    /// `by_rank[n]` is the number in `texts` of the letter whose final number is n. This table is empty unless
    /// `renumber_sorted` has renumbered the letters.
    by_rank: Buffer<'m, u32>,
}

impl<'m> LetterTable<'m> {
    pub fn new(heap: Heap<'m>, is_dna: bool) -> Self {
        Self { is_dna, texts: TextInterner::new(heap), by_rank: Buffer::new(heap) }
    }

    pub fn is_dna(&self) -> bool {
        self.is_dna
    }

    /// Whether some letter has several characters, in which case words are printed with spaces between their letters.
    #[inline]
    pub fn are_spaced(&self) -> bool {
        self.texts.len() > 0
    }

    /// Whether `letter` is a DNA ambiguity code: a letter other than A, C, G and T, such as N, that stands for an
    /// uncertain base. Without `--dna` or `--pairs`, this is always false.
    #[inline]
    pub fn is_ambiguous(&self, letter: u32) -> bool {
        self.is_dna && !matches!(char::from_u32(letter), Some('A' | 'C' | 'G' | 'T'))
    }

    /// The number of a one-character letter, or `None` if `--dna` or `--pairs` is given and the character is neither a
    /// base nor an ambiguity code.
    #[inline]
    pub fn try_char(&self, character: char) -> Option<u32> {
        if self.is_dna { as_base(character) } else { Some(character.into()) }
    }

    /// A look-up table for the fast parsers of edge lists, `NumberedRowParser` and `NamedRowParser`. Its index is a
    /// byte, and its entry is the number of the letter that the byte spells. The entry is 0 for a space and for every
    /// byte that is not printable ASCII. Under `--dna` or `--pairs` it is also 0 for every byte that is not a base,
    /// including the ambiguity codes.
    pub fn by_byte(&self) -> [u8; 256] {
        std::array::from_fn(|byte| {
            let character = Some(char::from(byte as u8)).filter(char::is_ascii_graphic);
            let letter = character.and_then(|character| self.try_char(character));
            letter.filter(|&letter| !self.is_ambiguous(letter)).unwrap_or(0) as u8
        })
    }

    #[inline]
    pub fn of_char(&self, character: char, line: u32) -> Result<u32> {
        self.try_char(character).ok_or_else(|| not_dna(character.encode_utf8(&mut [0; 4]), line))
    }

    /// The number of the letter `text`, which is added to this table if it is new and has several characters. `line` is
    /// the line number for an error message.
    #[inline]
    pub fn of_text(&mut self, text: &str, line: u32) -> Result<u32> {
        let text = &*to_nfc(text);
        match only_char(text) {
            Some(character) => self.of_char(character, line),
            None if self.is_dna => Err(not_dna(text, line)),
            None => Ok(ABOVE_CHARACTERS + self.texts.intern(text)?),
        }
    }

    /// Does what [`of_text`](Self::of_text) does for each of `texts`, and writes their numbers to the start of
    /// `letters`. This is quicker than separate calls. Each text must consist of several ASCII characters, and the
    /// letters must not be DNA.
    #[inline]
    pub fn of_ascii_texts<const N: usize>(&mut self, texts: &[&str], letters: &mut [u32; N]) -> Result {
        debug_assert!(texts.iter().all(|text| !self.is_dna && text.len() > 1 && text.is_ascii()));
        self.texts.intern_batch(texts, letters)?;
        letters[..texts.len()].iter_mut().for_each(|letter| *letter += ABOVE_CHARACTERS);
        Ok(())
    }

    /// Whether `text` is a letter of several characters that has occurred in the input.
    pub fn has_text(&self, text: &str) -> bool {
        self.texts.find(text).is_some()
    }

    /// Prints a note if two letters of several characters look like spellings of one letter, as `Red.` and `red` do.
    pub fn note_lookalikes(&self, status: &Status) -> Result {
        /// Of the distinct letters that have several characters, only this many are compared: those that occur first in
        /// the file. A file with more is unlikely to have been typed by hand.
        const MAX_COMPARED: u32 = 1000;
        let mut plain_forms = TextInterner::new(self.texts.heap());
        for number in 0..self.texts.len().min(MAX_COMPARED) {
            let text = self.texts.get(number);
            let plain: String =
                text.trim().trim_end_matches('.').nfkc().flat_map(char::to_lowercase).take(100).collect();
            // A letter's plain form ignores case, surrounding spaces, final full stops and Unicode compatibility
            // variants, such as full-width characters. The loop stops at the first plain form that repeats. Until then
            // each text adds one new plain form, so a plain form has the same number as the text that it came from.
            let first = plain_forms.intern(&plain)?;
            if first != number {
                let [one, other] = [self.texts.get(first), text].map(quoted);
                status.note(format_args!("{one} and {other} look alike, but were read as two letters"));
                break;
            }
        }
        Ok(())
    }

    /// If any letter has several characters, renumbers all the letters from 0 in the order of their texts, and updates
    /// the letter of each of `items`.
    pub fn renumber_sorted<T>(&mut self, items: &mut [T], letter_of: fn(&mut T) -> &mut u32) -> Result {
        if !self.are_spaced() {
            return Ok(());
        }
        for letter in items.iter_mut().map(letter_of) {
            *letter = match char::from_u32(*letter) {
                Some(character) => self.texts.intern(character.encode_utf8(&mut [0; 4]))?,
                None => *letter - ABOVE_CHARACTERS,
            };
        }
        self.texts.drop_index();
        // Sorting UTF-8 by bytes gives the same order as sorting by code points.
        self.by_rank = self.texts.sorted()?;
        let mut ranks = Buffer::filled(self.texts.heap(), self.by_rank.len(), 0)?;
        self.by_rank.iter().zip(0..).for_each(|(&text, rank)| ranks[text as usize] = rank);
        items.iter_mut().map(letter_of).for_each(|letter| *letter = ranks[*letter as usize]);
        Ok(())
    }

    /// The text of a letter. If the letters have not been renumbered, the text is written into `buffer`.
    #[inline]
    pub fn spell<'s>(&'s self, letter: u32, buffer: &'s mut [u8; 4]) -> &'s str {
        match self.by_rank.get(letter as usize) {
            Some(&text) => self.texts.get(text),
            // A number that is not a code point stands for a DNA ambiguity code on an edge, and is printed as N.
            // `InputTreeBuilder::make_ambiguous_unmatchable` gives such numbers to those edges so that they match
            // nothing.
            None => char::from_u32(letter).unwrap_or('N').encode_utf8(buffer),
        }
    }

    /// Parses the value of `draw --word`, which is a palindrome written as the command `list` prints it. Returns the
    /// numbers of its letters, or `None` if one of the letters has no number, and so cannot occur in the tree. A word
    /// that is not a palindrome is an error.
    pub fn parse_palindrome(&self, word: &str) -> Result<Option<Vec<u32>>> {
        let word: String = word.nfc().collect();
        let characters: Vec<(char, bool)> = unescape(&word).collect();
        let pieces: Vec<&[(char, bool)]> = if self.are_spaced() {
            characters.split(|&character| character == (' ', false)).filter(|piece| !piece.is_empty()).collect()
        } else {
            characters.chunks(1).collect()
        };
        let as_read = |&(character, _): &(char, bool)| self.try_char(character).and_then(char::from_u32);
        let texts: Option<Vec<String>> = pieces.iter().map(|piece| piece.iter().map(as_read).collect()).collect();
        let Some(texts) = texts.filter(|texts| self.is_palindrome(texts)) else {
            let kind = if self.is_dna { "its own reverse complement" } else { "a palindrome" };
            let hint = if self.are_spaced() { "; put spaces between its letters" } else { "" };
            return Err(Failure::new(format_args!("--word {} is not {kind}{hint}", quoted(&word))));
        };
        Ok(texts.iter().map(|text| self.find(text)).collect())
    }

    fn is_palindrome(&self, texts: &[String]) -> bool {
        let pair_up = |(one, other): (&String, &String)| match (only_char(one), only_char(other)) {
            (Some(one), Some(other)) if self.is_dna => COMPLEMENTS.contains(&(one.min(other), one.max(other))),
            _ => one == other,
        };
        !texts.is_empty() && texts.iter().zip(texts.iter().rev()).all(pair_up)
    }

    fn find(&self, text: &str) -> Option<u32> {
        if !self.are_spaced() {
            return only_char(text).map(u32::from);
        }
        let rank = self.by_rank.binary_search_by_key(&text.as_bytes(), |&other| self.texts.bytes(other));
        rank.ok().map(|rank| rank as u32)
    }
}

/// The base or IUPAC ambiguity code that a character stands for, as the code point of an upper-case letter. U is read
/// as T.
#[inline]
pub fn as_base(character: char) -> Option<u32> {
    match character.to_ascii_uppercase() {
        'U' => Some('T'.into()),
        code @ ('A' | 'C' | 'G' | 'T' | 'N' | 'R' | 'Y' | 'S' | 'W' | 'K' | 'M' | 'B' | 'D' | 'H' | 'V') => {
            Some(code.into())
        }
        _ => None,
    }
}

/// Prints a note that the input has `count` DNA ambiguity codes that match nothing, unless `count` is 0.
pub fn note_ambiguous(count: u64, ReadContext { settings, status, .. }: ReadContext<'_, '_>) {
    if count > 0 {
        let subject = if settings.allows_ambiguous_pairs { "N matches" } else { "ambiguity codes such as N match" };
        status.note(format_args!("{subject} nothing; the input has {count} of them"));
    }
}

#[cold]
pub fn not_dna(text: &str, line: impl Into<u64>) -> Failure {
    Failure::at(line, format_args!("--dna needs a base or an IUPAC ambiguity code, not {}", quoted(text)))
}
