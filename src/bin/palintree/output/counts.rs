//! The output of `count`.

use palintree::LengthCounts;

use super::style::{Style, decimal_width};
use super::writer::Writer;
use crate::escape::Context;
use crate::input::Name;

/// The longest bar, in characters.
const BAR_WIDTH: u64 = 50;
const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/// `record` is what the count is of, if that is not the whole input.
pub fn print_total(record: Option<Name<'_>>, count: u64, style: Style, out: &mut Writer<'_>) {
    if style == Style::Json {
        out.open_object(record).text("\"count\":").number(count).text("}\n");
    } else {
        open_row(record, out).number(count).byte(b'\n');
    }
}

pub fn print_by_length(record: Option<Name<'_>>, counts: &LengthCounts<'_>, style: Style, out: &mut Writer<'_>) {
    if style == Style::Aligned && record.is_none() {
        return print_bars(counts, out);
    }
    for (length, count) in counts.iter() {
        if style == Style::Json {
            out.open_object(record).text("\"length\":").number(length as u64);
            out.text(",\"count\":").number(count).text("}\n");
        } else {
            open_row(record, out).numbers([length as u64, count]).byte(b'\n');
        }
    }
}

fn open_row<'o, 's>(record: Option<Name<'_>>, out: &'o mut Writer<'s>) -> &'o mut Writer<'s> {
    match record {
        Some(record) => out.name(record, Context::Column).byte(b'\t'),
        None => out,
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
