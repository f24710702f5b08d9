//! What a listing needs to know of a palindrome, whether it lies in a tree or in a record.

use super::writer::Writer;
use crate::escape::Context;
use crate::input::{Name, SourceMap};
use palintree::Palindrome;

pub trait Line: Copy {
    fn length(&self) -> usize;
    /// The start, and the end of the whole or else of its first half.
    fn ends(&self, half: bool) -> [Name<'_>; 2];
    fn print_word(&self, out: &mut Writer<'_>);
    fn print_json_word(&self, out: &mut Writer<'_>);
}

#[derive(Clone, Copy)]
pub struct InTree<'i> {
    pub source_map: &'i SourceMap<'i>,
    /// What the legend calls node 0 of the tree.
    pub first_node: u32,
    pub found: Palindrome<'i>,
}

#[derive(Clone, Copy)]
pub struct InRecord<'r> {
    pub record: &'r str,
    pub start: usize,
    /// ASCII, so that each byte is a letter.
    pub word: &'r [u8],
}

impl Line for InTree<'_> {
    #[inline(always)]
    fn length(&self) -> usize {
        self.found.len()
    }

    #[inline(always)]
    fn ends(&self, half: bool) -> [Name<'_>; 2] {
        let (names, found) = (&self.source_map.names, self.found);
        let (start, end) = if names.segments.is_empty() {
            (found.start(), if half { found.half_end() } else { found.end() })
        } else {
            // Either end will do as the start, and places in a sequence are expected in ascending order.
            let start = found.start().min(found.end());
            (start, start + letters_to_end(found.len(), half) as u32)
        };
        [names.of(self.first_node + start), names.of(self.first_node + end)]
    }

    fn print_word(&self, out: &mut Writer<'_>) {
        if self.source_map.letters.are_spaced() {
            self.print_letters(" ", Context::SpacedLetter, out);
        } else {
            self.print_letters("", Context::Column, out);
        }
    }

    fn print_json_word(&self, out: &mut Writer<'_>) {
        let (opening, joint, closing) =
            if self.source_map.letters.are_spaced() { ("[\"", "\",\"", "\"]") } else { ("\"", "", "\"") };
        self.print_letters(joint, Context::Json, out.text(opening));
        out.text(closing);
    }
}

impl InTree<'_> {
    fn print_letters(&self, joint: &str, context: Context, out: &mut Writer<'_>) {
        for (index, letter) in self.found.letters().enumerate() {
            if index > 0 && !joint.is_empty() {
                out.text(joint);
            }
            match u8::try_from(letter) {
                Ok(byte) if joint.is_empty() && context.keeps(byte) => out.byte(byte),
                _ => out.escaped(self.source_map.letters.spell(letter, &mut [0; 4]), context),
            };
        }
    }
}

impl Line for InRecord<'_> {
    #[inline]
    fn length(&self) -> usize {
        self.word.len()
    }

    #[inline]
    fn ends(&self, half: bool) -> [Name<'_>; 2] {
        let end = self.start + letters_to_end(self.word.len(), half);
        [self.start, end].map(|offset| Name::InRecord(self.record, offset as u32))
    }

    #[inline]
    fn print_word(&self, out: &mut Writer<'_>) {
        out.ascii(self.word, Context::Column);
    }

    fn print_json_word(&self, out: &mut Writer<'_>) {
        out.byte(b'"').ascii(self.word, Context::Json).byte(b'"');
    }
}

#[inline]
fn letters_to_end(length: usize, half: bool) -> usize {
    if half { length.div_ceil(2) } else { length }
}
