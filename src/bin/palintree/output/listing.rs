//! One line for each palindrome.

use unicode_width::UnicodeWidthStr;

use super::line::Line;
use super::style::{Style, decimal_width};
use super::writer::Writer;
use crate::escape::Context;
use crate::input::Name;

/// A name wider than this pushes its own line out, instead of widening every line.
const WIDEST_COLUMN: usize = 40;

#[derive(Clone, Copy)]
pub struct Columns {
    pub word: bool,
    /// Whether the end is that of the first half.
    pub half: bool,
}

pub struct Listing {
    style: Style,
    columns: Columns,
    /// Whether JSON says which record a palindrome is of.
    names_records: bool,
    /// Of the length, the start and the end, when they are aligned.
    widths: [usize; 3],
    has_printed: bool,
}

impl Listing {
    pub fn new(style: Style, columns: Columns, names_records: bool) -> Self {
        let widths = ["length".len(), "start".len(), "end".len()];
        Self { style, columns, names_records, widths, has_printed: false }
    }

    pub fn has_words(&self) -> bool {
        self.columns.word
    }

    pub fn has_printed(&self) -> bool {
        self.has_printed
    }

    /// Widens the columns for these lines.
    pub fn fit(&mut self, lines: impl IntoIterator<Item = impl Line>) {
        if self.style == Style::Aligned {
            for line in lines {
                let [start, end] = line.ends(self.columns.half).map(width_of);
                self.widen([decimal_width(line.length() as u64), start, end]);
            }
        }
    }

    /// Widens the columns for lines that are not known yet, from the widest names and the most nodes.
    pub fn fit_any<'n>(&mut self, names: impl IntoIterator<Item = Name<'n>>, node_count: usize) {
        if self.style == Style::Aligned {
            let name = names.into_iter().map(width_of).max().unwrap_or(0);
            let number = decimal_width(node_count as u64);
            self.widen([number, name.max(number), name.max(number)]);
        }
    }

    fn widen(&mut self, widths: [usize; 3]) {
        for (column, width) in self.widths.iter_mut().zip(widths) {
            *column = width.min(WIDEST_COLUMN).max(*column);
        }
    }

    #[inline(always)]
    pub fn print(&mut self, line: impl Line, out: &mut Writer<'_>) {
        match self.style {
            Style::Tabs => self.print_tabbed(line, out),
            Style::Bed => self.print_bed(line, out),
            Style::Aligned => self.print_aligned(line, out),
            Style::Json => self.print_json(line, out),
        }
        self.has_printed = true;
    }

    #[inline(always)]
    fn print_tabbed(&self, line: impl Line, out: &mut Writer<'_>) {
        match line.ends(self.columns.half) {
            [Name::Number(start), Name::Number(end)] => out.numbers([line.length() as u64, start.into(), end.into()]),
            [start, end] => {
                out.number(line.length() as u64).byte(b'\t');
                out.name(start, Context::Column).byte(b'\t').name(end, Context::Column)
            }
        };
        self.finish_row(line, out);
    }

    #[inline(never)]
    fn print_bed(&self, line: impl Line, out: &mut Writer<'_>) {
        let [Name::InRecord(record, start), Name::InRecord(_, end)] = line.ends(false) else {
            unreachable!("the readers refuse --bed for a format with no records")
        };
        out.escaped(record, Context::Column).byte(b'\t').numbers([start.into(), end.into()]);
        self.finish_row(line, out);
    }

    #[inline(always)]
    fn finish_row(&self, line: impl Line, out: &mut Writer<'_>) {
        if self.columns.word {
            line.print_word(out.byte(b'\t'));
        }
        out.byte(b'\n');
    }

    #[inline(never)]
    fn print_aligned(&mut self, line: impl Line, out: &mut Writer<'_>) {
        self.fit([line]);
        let [first, second, third] = self.widths;
        if !self.has_printed {
            out.display(format_args!("{:>first$}  {:second$}  end", "length", "start"));
            if self.columns.word {
                pad("end".len(), third, out).text("word");
            }
            out.byte(b'\n');
        }
        let [start, end] = line.ends(self.columns.half);
        out.display(format_args!("{:>first$}  ", line.length()));
        pad(width_of(start), second, out.name(start, Context::Column)).name(end, Context::Column);
        if self.columns.word {
            line.print_word(pad(width_of(end), third, out));
        }
        out.byte(b'\n');
    }

    #[inline(never)]
    fn print_json(&self, line: impl Line, out: &mut Writer<'_>) {
        let [start, end] = line.ends(self.columns.half);
        out.open_object(self.names_records.then(|| start.record()));
        out.text("\"length\":").number(line.length() as u64).text(",\"start\":\"").name(start, Context::Json);
        out.text("\",\"end\":\"").name(end, Context::Json).byte(b'"');
        if self.columns.word {
            line.print_json_word(out.text(",\"word\":"));
        }
        out.text("}\n");
    }
}

/// Exact up to the widest column, which is all that padding needs.
fn width_of(name: Name<'_>) -> usize {
    name.to_string().width()
}

/// Fills the rest of a column, and the gap after it.
fn pad<'o, 's>(used: usize, width: usize, out: &'o mut Writer<'s>) -> &'o mut Writer<'s> {
    out.display(format_args!("{:1$}", "", width.saturating_sub(used) + 2))
}
