//! Printing the line for one palindrome, in each [`Style`]: tab-separated, BED, JSON, or aligned columns for a
//! terminal.

use std::ops::ControlFlow;

use unicode_width::UnicodeWidthStr;

use super::occurrence::PrintablePalindrome;
use super::printer::{ColumnWidths, Printer, Style, decimal_width};
use super::writer::Writer;
use crate::escape::Escaping;
use crate::input::Name;

/// The greatest width of an aligned column, in characters. A wider node name is still printed in full, and pushes the
/// rest of its own line to the right.
const WIDEST_COLUMN: usize = 40;
/// The width of the aligned column of counts. It is fixed, because a list may be printed during the search, before its
/// largest count is known.
const COUNT_WIDTH: usize = 10;

impl Printer<'_, '_> {
    /// Prints a palindrome, with a column for `count` unless that is `None` or the style is BED. Returns `Break` once a
    /// write has failed.
    #[inline(always)]
    pub fn print(&mut self, found: impl PrintablePalindrome, count: Option<u64>) -> ControlFlow<()> {
        match self.layout.style {
            Style::Tabs => self.print_tabbed(found, count),
            Style::Bed => self.print_bed(found),
            Style::Aligned => self.print_aligned(found, count),
            Style::Json => self.print_json(found, count),
        }
        self.out.control_flow()
    }

    /// Widens the aligned columns for palindromes that are about to be printed.
    pub fn widen_for(&mut self, all: impl IntoIterator<Item = impl PrintablePalindrome>) {
        if self.layout.style == Style::Aligned {
            for found in all {
                let [start, end] = found.ends(self.layout.ends_at_half).map(width_of);
                self.widen(ColumnWidths { length: decimal_width(found.length() as u64), start, end });
            }
        }
    }

    /// Widens the aligned columns to fit palindromes that have not been found yet. The caller promises that their
    /// lengths are at most `largest_number`, and that the name of each end node is either a number of at most
    /// `largest_number`, or no wider than the widest of `names`.
    pub fn widen_for_names<'n>(&mut self, names: impl IntoIterator<Item = Name<'n>>, largest_number: usize) {
        if self.layout.style == Style::Aligned {
            let length = decimal_width(largest_number as u64);
            let name = names.into_iter().map(width_of).fold(length, usize::max);
            self.widen(ColumnWidths { length, start: name, end: name });
        }
    }

    fn widen(&mut self, needed: ColumnWidths) {
        let ColumnWidths { length, start, end } = &mut self.widths;
        for (column, width) in [(length, needed.length), (start, needed.start), (end, needed.end)] {
            *column = width.min(WIDEST_COLUMN).max(*column);
        }
    }

    #[inline(always)]
    fn print_tabbed(&mut self, found: impl PrintablePalindrome, count: Option<u64>) {
        let length = found.length() as u64;
        match found.ends(self.layout.ends_at_half) {
            [Name::Number(start), Name::Number(end)] => self.out.numbers([length, start.into(), end.into()]),
            [start, end] => {
                self.out.number(length).byte(b'\t');
                self.out.name(start, Escaping::Column).byte(b'\t').name(end, Escaping::Column)
            }
        };
        if let Some(count) = count {
            self.out.byte(b'\t').number(count);
        }
        self.end_tabbed_line(found);
    }

    #[inline(never)]
    fn print_bed(&mut self, found: impl PrintablePalindrome) {
        let [Name::InRecord(record, start), Name::InRecord(_, end)] = found.ends(false) else {
            unreachable!("the readers refuse --bed for a format with no records")
        };
        self.out.escaped(record, Escaping::BedName).byte(b'\t').numbers([start.into(), end.into()]);
        self.end_tabbed_line(found);
    }

    #[inline(always)]
    fn end_tabbed_line(&mut self, found: impl PrintablePalindrome) {
        if self.layout.has_words {
            found.print_word(self.out.byte(b'\t'));
        }
        self.out.byte(b'\n');
    }

    #[inline(never)]
    fn print_aligned(&mut self, found: impl PrintablePalindrome, count: Option<u64>) {
        self.widen_for([found]);
        let (widths, has_words) = (self.widths, self.layout.has_words);
        let print_columns = |length: &str, [start, end]: [Name<'_>; 2], count: Option<&str>, out: &mut Writer<'_>| {
            out.display(format_args!("{length:>0$}  ", widths.length)).name(start, Escaping::Column);
            pad(width_of(start), widths.start, out).name(end, Escaping::Column);
            if has_words || count.is_some() {
                pad(width_of(end), widths.end, out);
            }
            if let Some(count) = count {
                out.display(format_args!("{count:>COUNT_WIDTH$}")).text(if has_words { "  " } else { "" });
            }
        };
        if !std::mem::replace(&mut self.has_printed_heading, true) {
            let ends = if self.layout.is_triple { ["u", "v"] } else { ["start", "end"] };
            print_columns("length", ends.map(Name::Text), count.map(|_| "count"), self.out);
            self.out.text(if has_words { "word\n" } else { "\n" });
        }
        let (length, count) = (found.length().to_string(), count.map(|count| count.to_string()));
        print_columns(&length, found.ends(self.layout.ends_at_half), count.as_deref(), self.out);
        if has_words {
            found.print_word(self.out);
        }
        self.out.byte(b'\n');
    }

    #[inline(never)]
    fn print_json(&mut self, found: impl PrintablePalindrome, count: Option<u64>) {
        let ([start, end], out) = (found.ends(self.layout.ends_at_half), &mut *self.out);
        out.open_object(self.layout.names_records.then(|| start.record()));
        out.text("\"length\":").number(found.length() as u64);
        // Each branch writes its JSON keys as literals. Holding the keys in variables would avoid the repetition, but
        // copying a text is much faster when its length is known at compile time.
        if self.layout.is_triple {
            out.text(",\"u\":\"").name(start, Escaping::Json).text("\",\"v\":\"");
        } else {
            out.text(",\"start\":\"").name(start, Escaping::Json).text("\",\"end\":\"");
        }
        out.name(end, Escaping::Json).byte(b'"');
        if let Some(count) = count {
            out.text(",\"count\":").number(count);
        }
        if self.layout.has_words {
            found.print_json_word(out.text(",\"word\":"));
        }
        out.text("}\n");
    }
}

/// The width of a name on a terminal. `to_string` cuts a name after 60 characters, so the result is too small for a
/// longer name. That does no harm, because no column is widened beyond [`WIDEST_COLUMN`].
pub(super) fn width_of(name: Name<'_>) -> usize {
    name.to_string().width()
}

/// Writes the spaces that pad a text that is `used` characters wide on a terminal to the width `width`, and two more
/// spaces to separate the columns.
pub(super) fn pad<'o, 's>(used: usize, width: usize, out: &'o mut Writer<'s>) -> &'o mut Writer<'s> {
    out.display(format_args!("{:1$}", "", width.saturating_sub(used) + 2))
}
