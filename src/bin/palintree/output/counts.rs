//! Prints the output of the command `count`: either one total, or a count for each length of palindrome.

use super::printer::{Printer, Style, decimal_width};
use super::writer::Writer;
use crate::escape::Escaping;
use crate::input::Name;

/// The length, in characters, of the longest bar in the chart that `--by-length` draws on a terminal.
const BAR_WIDTH: u128 = 50;
/// The length of a bar is measured in eighths of a character. A bar of n eighths is printed as n / 8 copies of `█`,
/// followed by entry n % 8 of this table.
const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

impl Printer<'_, '_> {
    /// Prints one count. `label` names the record, or the test case of a contest file, whose palindromes were counted.
    /// It is `None` for a count of the whole input.
    pub fn print_total(&mut self, label: Option<Name<'_>>, count: u64) {
        if self.layout.style == Style::Json {
            self.out.open_object(label).text("\"count\":").number(count).text("}\n");
        } else {
            start_line(label, self.out).number(count).byte(b'\n');
        }
    }

    /// Prints a line for each pair of a length and its count. `counts` must be in ascending order of length.
    pub fn print_by_length(&mut self, label: Option<Name<'_>>, counts: impl Iterator<Item = (usize, u64)> + Clone) {
        if self.layout.style == Style::Aligned && label.is_none() {
            return print_bars(counts, self.out);
        }
        for (length, count) in counts {
            if self.layout.style == Style::Json {
                self.out.open_object(label).text("\"length\":").number(length as u64);
                self.out.text(",\"count\":").number(count).text("}\n");
            } else {
                start_line(label, self.out).numbers([length as u64, count]).byte(b'\n');
            }
        }
    }
}

fn start_line<'o, 's>(label: Option<Name<'_>>, out: &'o mut Writer<'s>) -> &'o mut Writer<'s> {
    match label {
        Some(label) => out.name(label, Escaping::Column).byte(b'\t'),
        None => out,
    }
}

fn print_bars(counts: impl Iterator<Item = (usize, u64)> + Clone, out: &mut Writer<'_>) {
    let longest = counts.clone().last().map_or(0, |(length, _)| length as u64);
    let most = counts.clone().map(|(_, count)| count).max().unwrap_or(0);
    let (left, right) = (decimal_width(longest).max("length".len()), decimal_width(most).max("count".len()));
    out.display(format_args!("{:>left$}  {:>right$}\n", "length", "count"));
    for (length, count) in counts {
        let eighths = (u128::from(count) * BAR_WIDTH * 8).div_ceil(most.into()) as usize;
        let (whole, part) = ("█".repeat(eighths / 8), EIGHTHS[eighths % 8]);
        out.display(format_args!("{length:>left$}  {count:>right$}  {whole}{part}\n"));
    }
}
