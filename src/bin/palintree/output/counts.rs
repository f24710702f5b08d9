//! The output of `count`: one number, or a number for each length.

use super::printer::{Printer, Style, decimal_width};
use super::writer::Writer;
use crate::escape::Escaping;
use crate::input::Name;

/// The length of the longest bar, in characters.
const BAR_WIDTH: u128 = 50;
/// The end of a bar, by how many eighths of a character are left over.
const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

impl Printer<'_, '_> {
    /// `label` names the record that was counted, or is `None` if the whole input was.
    pub fn print_total(&mut self, label: Option<Name<'_>>, count: u64) {
        if self.layout.style == Style::Json {
            self.out.open_object(label).text("\"count\":").number(count).text("}\n");
        } else {
            start_line(label, self.out).number(count).byte(b'\n');
        }
    }

    /// `counts` gives each length that occurs with its count, shortest first.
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
