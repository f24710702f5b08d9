//! What the code that prints results needs to know about a palindrome, whether it lies in a tree or in a record.

use palintree::{Palindrome, Triple};

use super::writer::Writer;
use crate::escape::Escaping;
use crate::input::{Name, SourceMap};

/// One occurrence of a palindrome in the input, with the methods that are needed to print it.
pub trait PrintablePalindrome: Copy {
    fn length(&self) -> usize;
    /// The names of the nodes where the palindrome starts and ends. In a record, the nodes are the offsets between
    /// letters. If `at_half` is true, the second node is instead the end of the palindrome's first half, which includes
    /// the middle letter if the length is odd.
    fn ends(&self, at_half: bool) -> [Name<'_>; 2];
    fn print_word(&self, out: &mut Writer<'_>);
    fn print_json_word(&self, out: &mut Writer<'_>);
}

/// A palindrome in a tree, with the means to turn its nodes and letters back into the input's text.
#[derive(Clone, Copy)]
pub struct TreeOccurrence<'i> {
    pub source_map: &'i SourceMap<'i>,
    /// What to add to a node's number in the searched tree to get its number in `source_map`. It is 0 unless the input
    /// has the format `contest` and `--each` searches its trees one by one. Those trees share one `source_map`.
    pub first_node: u32,
    pub found: Palindrome<'i>,
}

/// A palindrome in a tree, known only by its length and a path that spells its first half. Its letters are not printed.
#[derive(Clone, Copy)]
pub struct TreeTriple<'i> {
    pub source_map: &'i SourceMap<'i>,
    /// What to add to a node's number in the searched tree to get its number in `source_map`. It is 0 unless the input
    /// has the format `contest` and `--each` searches its trees one by one. Those trees share one `source_map`.
    pub first_node: u32,
    pub triple: Triple,
}

/// A palindrome that starts at the offset `start`, counted from 0, in the record whose name is `record`.
#[derive(Clone, Copy)]
pub struct RecordOccurrence<'r> {
    pub record: &'r str,
    pub start: usize,
    /// The word is ASCII, so that each byte is a letter.
    pub word: &'r [u8],
    /// Whether to print the word in capitals, with each U replaced by T.
    pub is_dna: bool,
}

impl PrintablePalindrome for TreeOccurrence<'_> {
    #[inline(always)]
    fn length(&self) -> usize {
        self.found.len()
    }

    #[inline(always)]
    fn ends(&self, at_half: bool) -> [Name<'_>; 2] {
        let (names, found) = (&self.source_map.names, self.found);
        let (start, end) = if names.segments.is_empty() {
            (found.start(), if at_half { found.half_end() } else { found.end() })
        } else {
            // This tree was made from records. The nodes along a record have consecutive numbers. Users expect the
            // start to have a smaller offset than the end, but the library may give the two ends in either order.
            // Swapping the ends does not change the word of a palindrome.
            let start = found.start().min(found.end());
            (start, start + letters_to_end(found.len(), at_half) as u32)
        };
        [names.of(self.first_node + start), names.of(self.first_node + end)]
    }

    fn print_word(&self, out: &mut Writer<'_>) {
        if self.source_map.letters.are_spaced() {
            self.print_letters(" ", Escaping::SpacedLetter, out);
        } else {
            self.print_letters("", Escaping::Column, out);
        }
    }

    fn print_json_word(&self, out: &mut Writer<'_>) {
        let (opening, separator, closing) =
            if self.source_map.letters.are_spaced() { ("[\"", "\",\"", "\"]") } else { ("\"", "", "\"") };
        self.print_letters(separator, Escaping::Json, out.text(opening));
        out.text(closing);
    }
}

impl TreeOccurrence<'_> {
    fn print_letters(&self, separator: &str, escaping: Escaping, out: &mut Writer<'_>) {
        for (index, letter) in self.found.letters().enumerate() {
            if index > 0 && !separator.is_empty() {
                out.text(separator);
            }
            match u8::try_from(letter) {
                Ok(byte) if separator.is_empty() && escaping.keeps(byte) => out.byte(byte),
                _ => out.escaped(self.source_map.letters.spell(letter, &mut [0; 4]), escaping),
            };
        }
    }
}

impl PrintablePalindrome for TreeTriple<'_> {
    #[inline(always)]
    fn length(&self) -> usize {
        self.triple.length
    }

    #[inline(always)]
    fn ends(&self, at_half: bool) -> [Name<'_>; 2] {
        debug_assert!(at_half);
        let names = &self.source_map.names;
        [names.of(self.first_node + self.triple.start), names.of(self.first_node + self.triple.half_end)]
    }

    fn print_word(&self, _: &mut Writer<'_>) {
        unreachable!("the layout for triples has no words")
    }

    fn print_json_word(&self, out: &mut Writer<'_>) {
        self.print_word(out);
    }
}

impl PrintablePalindrome for RecordOccurrence<'_> {
    #[inline]
    fn length(&self) -> usize {
        self.word.len()
    }

    #[inline]
    fn ends(&self, at_half: bool) -> [Name<'_>; 2] {
        let end = self.start + letters_to_end(self.word.len(), at_half);
        [self.start, end].map(|offset| Name::InRecord(self.record, offset as u32))
    }

    #[inline]
    fn print_word(&self, out: &mut Writer<'_>) {
        self.print_letters(Escaping::Column, out);
    }

    fn print_json_word(&self, out: &mut Writer<'_>) {
        self.print_letters(Escaping::Json, out.byte(b'"'));
        out.byte(b'"');
    }
}

impl RecordOccurrence<'_> {
    #[inline]
    fn print_letters(&self, escaping: Escaping, out: &mut Writer<'_>) {
        if self.is_dna {
            out.dna_in_capitals(self.word)
        } else {
            out.ascii(self.word, escaping)
        };
    }
}

#[inline]
fn letters_to_end(length: usize, at_half: bool) -> usize {
    if at_half { length.div_ceil(2) } else { length }
}
