//! The output of `count`.

use crate::LengthCounts;

use super::{Style, Writer, decimal_width};

/// The longest bar, in characters.
const BAR_WIDTH: u64 = 50;
const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

pub fn print_total(count: u64, style: Style, out: &mut Writer<'_>) {
    match style {
        Style::Json => out.text("{\"count\":").number(count).text("}\n"),
        Style::Tabs | Style::Aligned => out.number(count).byte(b'\n'),
    };
}

pub fn print_by_length(counts: &LengthCounts<'_>, style: Style, out: &mut Writer<'_>) {
    if style == Style::Aligned {
        return print_bars(counts, out);
    }
    for (length, count) in counts.iter() {
        if style == Style::Json {
            out.text("{\"length\":").number(length as u64).text(",\"count\":").number(count).text("}\n");
        } else {
            out.numbers([length as u64, count]).byte(b'\n');
        }
    }
}

fn print_bars(counts: &LengthCounts<'_>, out: &mut Writer<'_>) {
    let longest = counts.iter().next_back().map_or(0, |(length, _)| length as u64);
    let most = counts.iter().map(|(_, count)| count).max().unwrap_or(0);
    let (left, right) = (decimal_width(longest).max("length".len()), decimal_width(most).max("count".len()));
    out.display(format_args!("{:>left$}  {:>right$}\n", "length", "count"));
    for (length, count) in counts.iter() {
        let eighths = (count * BAR_WIDTH * 8).div_ceil(most) as usize;
        let (whole, part) = ("█".repeat(eighths / 8), EIGHTHS[eighths % 8]);
        out.display(format_args!("{length:>left$}  {count:>right$}  {whole}{part}\n"));
    }
}
