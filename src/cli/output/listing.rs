//! One line for each palindrome.

use crate::Palindrome;
use unicode_width::UnicodeWidthStr;

use super::{Style, Writer, decimal_width};
use crate::cli::escape::Context;
use crate::cli::input::{Legend, Name};

/// A name wider than this pushes its own line out, instead of widening every line.
const WIDEST_COLUMN: usize = 40;

#[derive(Clone, Copy)]
pub struct Columns {
    pub word: bool,
    /// Whether the end is that of the first half.
    pub half: bool,
}

pub struct Listing<'i> {
    legend: &'i Legend<'i>,
    style: Style,
    columns: Columns,
    /// Of the length, the start and the end, when they are aligned.
    widths: [usize; 3],
    needs_heading: bool,
}

impl<'i> Listing<'i> {
    pub fn new(legend: &'i Legend<'i>, style: Style, columns: Columns) -> Self {
        Self { legend, style, columns, widths: ["length".len(), "start".len(), "end".len()], needs_heading: true }
    }

    /// Widens the columns for these palindromes.
    pub fn fit<'t>(&mut self, palindromes: impl IntoIterator<Item = Palindrome<'t>>) {
        if self.style == Style::Aligned {
            for found in palindromes {
                let [start, end] = self.ends(found).map(width_of);
                self.widen([decimal_width(found.len() as u64), start, end]);
            }
        }
    }

    /// Widens the columns for palindromes that are not known yet.
    pub fn fit_any(&mut self, node_count: usize) {
        if self.style == Style::Aligned {
            let name = self.legend.names.widest().map(width_of).max().unwrap_or(0);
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
    fn ends(&self, found: Palindrome<'_>) -> [Name<'i>; 2] {
        let (names, half) = (&self.legend.names, self.columns.half);
        let (start, end) = if names.runs.is_empty() {
            (found.start(), if half { found.half_end() } else { found.end() })
        } else {
            // Either end will do as the start, and places in a sequence are expected in ascending order.
            let start = found.start().min(found.end());
            (start, start + if half { found.len().div_ceil(2) } else { found.len() } as u32)
        };
        [names.of(start), names.of(end)]
    }

    #[inline(always)]
    pub fn print(&mut self, found: Palindrome<'_>, out: &mut Writer<'_>) {
        match self.style {
            Style::Tabs => self.print_tabbed(found, out),
            Style::Aligned => self.print_aligned(found, out),
            Style::Json => self.print_json(found, out),
        }
    }

    #[inline(always)]
    fn print_tabbed(&self, found: Palindrome<'_>, out: &mut Writer<'_>) {
        match self.ends(found) {
            [Name::Number(start), Name::Number(end)] => out.numbers([found.len() as u64, start.into(), end.into()]),
            [start, end] => {
                out.number(found.len() as u64).byte(b'\t');
                print_name(start, Context::Column, out).byte(b'\t');
                print_name(end, Context::Column, out)
            }
        };
        if self.columns.word {
            self.print_word(found, out.byte(b'\t'));
        }
        out.byte(b'\n');
    }

    #[inline(never)]
    fn print_aligned(&mut self, found: Palindrome<'_>, out: &mut Writer<'_>) {
        self.fit([found]);
        let [first, second, third] = self.widths;
        if std::mem::take(&mut self.needs_heading) {
            out.display(format_args!("{:>first$}  {:second$}  end", "length", "start"));
            if self.columns.word {
                pad("end".len(), third, out).text("word");
            }
            out.byte(b'\n');
        }
        let [start, end] = self.ends(found);
        out.display(format_args!("{:>first$}  ", found.len()));
        pad(width_of(start), second, print_name(start, Context::Column, out));
        print_name(end, Context::Column, out);
        if self.columns.word {
            self.print_word(found, pad(width_of(end), third, out));
        }
        out.byte(b'\n');
    }

    #[inline(never)]
    fn print_json(&self, found: Palindrome<'_>, out: &mut Writer<'_>) {
        let [start, end] = self.ends(found);
        out.text("{\"length\":").number(found.len() as u64).text(",\"start\":\"");
        print_name(start, Context::Json, out).text("\",\"end\":\"");
        print_name(end, Context::Json, out).byte(b'"');
        if self.columns.word && self.legend.letters.are_spaced() {
            self.print_letters(found, "\",\"", Context::Json, out.text(",\"word\":[\"")).text("\"]");
        } else if self.columns.word {
            self.print_letters(found, "", Context::Json, out.text(",\"word\":\"")).byte(b'"');
        }
        out.text("}\n");
    }

    fn print_word(&self, found: Palindrome<'_>, out: &mut Writer<'_>) {
        if self.legend.letters.are_spaced() {
            self.print_letters(found, " ", Context::SpacedLetter, out);
        } else {
            self.print_letters(found, "", Context::Column, out);
        }
    }

    fn print_letters<'o, 's>(
        &self,
        found: Palindrome<'_>,
        joint: &str,
        context: Context,
        out: &'o mut Writer<'s>,
    ) -> &'o mut Writer<'s> {
        for (index, letter) in found.letters().enumerate() {
            if index > 0 && !joint.is_empty() {
                out.text(joint);
            }
            match u8::try_from(letter) {
                Ok(byte) if joint.is_empty() && context.keeps(byte) => out.byte(byte),
                _ => out.escaped(self.legend.letters.spell(letter, &mut [0; 4]), context),
            };
        }
        out
    }
}

#[inline]
fn print_name<'o, 's>(name: Name<'_>, context: Context, out: &'o mut Writer<'s>) -> &'o mut Writer<'s> {
    match name {
        Name::Number(number) => out.number(number.into()),
        Name::Text(text) => out.escaped(text, context),
        Name::InLine(line, offset) => out.number(line.into()).byte(b':').number(offset.into()),
        Name::InRecord(id, offset) => out.escaped(id, context).byte(b':').number(offset.into()),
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
