//! Prints the line for one stem, in any [`Style`]: tab-separated, BED (the format that genome browsers read), JSON, or
//! aligned columns for a terminal.

use std::ops::ControlFlow;

use palintree::Stem;

use super::palindromes::{pad, width_of};
use super::printer::{Printer, Style};
use crate::escape::Escaping;
use crate::input::Name;

// The aligned columns have fixed widths, because several threads may each print the stems of a part of one long record,
// and no thread knows how wide the values of the other threads are.
const RECORD_WIDTH: usize = 12;
const NUMBER_WIDTH: usize = 10;
const ARM_WIDTH: usize = 20;

impl Printer<'_, '_> {
    /// Prints the line of column titles, if the output is aligned and that line has not been printed yet.
    pub fn print_stem_heading(&mut self, first_record: &str) {
        if self.layout.style != Style::Aligned || std::mem::replace(&mut self.has_printed_heading, true) {
            return;
        }
        pad("record".len(), width_of(Name::Text(first_record)).max(RECORD_WIDTH), self.out.text("record"));
        self.print_aligned_numbers(["start", "end", "arm", "spacer", "mismatches"]);
        if self.layout.has_words {
            self.out.display(format_args!("  {:ARM_WIDTH$}  right", "left"));
        }
        self.out.byte(b'\n');
    }

    /// Prints `stem`, which was found in the record whose name is `record` and whose whole ASCII sequence is `letters`.
    /// Returns `Break` if this write or an earlier one has failed.
    #[inline]
    pub fn print_stem(&mut self, record: &str, letters: &[u8], stem: Stem) -> ControlFlow<()> {
        let numbers =
            [stem.start(), stem.end(), stem.arm(), stem.spacer(), stem.mismatches()].map(|number| number as u64);
        let arms = self.layout.has_words.then(|| [&letters[stem.left()], &letters[stem.right()]]);
        match self.layout.style {
            Style::Tabs => {
                self.out.escaped(record, Escaping::Column).byte(b'\t').numbers(numbers);
                for arm in arms.into_iter().flatten() {
                    self.out.byte(b'\t').ascii(arm, Escaping::Column);
                }
            }
            Style::Bed => self.print_bed12(record, numbers),
            Style::Json => self.print_stem_object(record, numbers, arms),
            Style::Aligned => self.print_aligned_stem(record, numbers, arms),
        }
        self.out.byte(b'\n').control_flow()
    }

    /// Prints the stem in BED12, the twelve-column form of BED, in which each line describes a range of the sequence
    /// and some sub-ranges of that range, called blocks. Each arm is one block, so a genome browser draws the stem as
    /// two boxes joined by a line.
    fn print_bed12(&mut self, record: &str, [start, end, arm, spacer, _]: [u64; 5]) {
        let out = self.out.escaped(record, Escaping::BedName).byte(b'\t').numbers([start, end]);
        out.text("\tstem\t0\t.\t").numbers([start, end]).text("\t0\t2\t");
        out.number(arm).byte(b',').number(arm).text("\t0,").number(arm + spacer);
    }

    fn print_stem_object(&mut self, record: &str, numbers: [u64; 5], arms: Option<[&[u8]; 2]>) {
        const KEYS: [&str; 5] = ["\"start\":", ",\"end\":", ",\"arm\":", ",\"spacer\":", ",\"mismatches\":"];
        let out = self.out.open_object(Some(Name::Text(record)));
        for (key, number) in KEYS.into_iter().zip(numbers) {
            out.text(key).number(number);
        }
        if let Some([left, right]) = arms {
            out.text(",\"left\":\"").ascii(left, Escaping::Json);
            out.text("\",\"right\":\"").ascii(right, Escaping::Json).byte(b'"');
        }
        out.byte(b'}');
    }

    fn print_aligned_stem(&mut self, record: &str, numbers: [u64; 5], arms: Option<[&[u8]; 2]>) {
        pad(width_of(Name::Text(record)), RECORD_WIDTH, self.out.escaped(record, Escaping::Column));
        self.print_aligned_numbers(numbers);
        if let Some([left, right]) = arms {
            pad(left.len(), ARM_WIDTH, self.out.text("  ").ascii(left, Escaping::Column))
                .ascii(right, Escaping::Column);
        }
    }

    fn print_aligned_numbers(&mut self, [start, end, arm, spacer, mismatches]: [impl std::fmt::Display; 5]) {
        self.out.display(format_args!(
            "{start:>NUMBER_WIDTH$}  {end:>NUMBER_WIDTH$}  {arm:>6}  {spacer:>7}  {mismatches:>NUMBER_WIDTH$}"
        ));
    }
}
