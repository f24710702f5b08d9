//! Deciding whether a row near the top of a table is a header or data. A row of data has two nodes and a letter. A
//! header is easy to recognise if it has the usual names for all three columns, such as `source`, `target` and `label`.
//! `header.rs` looks for those names. This module finds a header that lacks them, and checks whether a supposed header,
//! or a row above it, may be data.
//!
//! A header that is read as an edge would just add a separate tree of one edge, and a forest is valid input, so the
//! mistake would change the answer without causing an error. Whether a row is a header is decided from the text of its
//! fields, from how the row compares with the rows below it, and above all from whether the fields in its two node
//! columns occur as nodes in any other row. If that is not enough, an error asks the user to give `--header` or
//! `--no-header`. Throughout, `columns` holds the column indices of the two nodes and the letter, in that order, and
//! `index` is an index into `FirstRows::sample`.

use super::columns::{Schema, marks_root, rank_as_letter};
use super::row::TableRow;
use super::rows::RowSplitter;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::context::LoadedText;
use crate::input::text::{is_number, only_char};

/// What a row near the top of a table appears to be.
#[derive(PartialEq, Eq)]
enum RowKind {
    Data,
    Header,
    Unclear,
}

/// Which values of a row also occur in some other row. Nodes and letters tend to recur, but the column names of a
/// header do not.
#[derive(Default)]
pub struct Recurrence {
    /// Whether one of the row's two nodes is a node of another row.
    pub node: bool,
    /// Whether the row's letter is the letter of another row.
    pub letter: bool,
}

/// The first rows of a table, among which the header is looked for.
pub struct FirstRows<'r, 'm> {
    pub loaded: LoadedText<'r, 'm>,
    pub schema: Schema,
    /// A cursor at the first row of the table. `recurrence` reads the rows again from a copy of it.
    pub start: RowSplitter<'r>,
    /// The rows at the top of the table, already split into fields.
    pub sample: Vec<TableRow<'r, 'm>>,
}

impl<'r> FirstRows<'r, '_> {
    pub fn width(&self, index: usize) -> usize {
        self.sample[index].len()
    }

    /// Whether the row's first field ends in digits, as `v1` does, and the first field of a later row of the sample
    /// differs from it at most in those final digits, as `v3` does.
    pub fn is_numbered_like_data(&self, index: usize) -> bool {
        fn prefix(name: &str) -> Option<&str> {
            Some(name.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|prefix| prefix.len() < name.len())
        }
        let own = prefix(self.sample[index].get(0));
        own.is_some() && self.sample[index + 1..].iter().any(|row| prefix(row.get(0)) == own)
    }

    /// Returns an error for a first row such as `label,a,b`. That row seems to be a header in which the letter's column
    /// is not the last, but the names `a` and `b` do not say which column has the start of each edge and which has the
    /// end.
    pub fn check_letter_is_last(&self) -> Result {
        let [row, below @ ..] = &self.sample[..] else { return Ok(()) };
        let heads_letters = |column: usize| {
            let is_named = ["letter", "label"].iter().any(|name| row.get(column).eq_ignore_ascii_case(name));
            is_named && !below.is_empty() && below.iter().all(|row| only_char(row.get(column)).is_some())
        };
        let first = usize::from(row.get(0).is_empty());
        if heads_letters(first) || heads_letters(first + 1) {
            let problem = "may be a header whose letter column is not last";
            let advice = "name the columns with --columns, or read it as data with --no-header";
            return Err(Failure::at(row.line, format_args!("{} {problem}; {advice}", quoted(row.raw_text))));
        }
        Ok(())
    }

    /// Finds a header that lacks the usual names. The middle row of the sample is assumed to be data, and the candidate
    /// for the header is the first row that has as many fields as the middle row. Returns the candidate's index if it
    /// looks like a header, `None` if it looks like data, and an error in case of doubt. Under `--header` there is
    /// always a header, which may instead be the top row or the row after the candidate.
    pub fn find_by_shape(&self, columns: [usize; 3]) -> Result<Option<usize>> {
        let usual_width = self.width(self.sample.len() / 2);
        let index = self.sample.iter().position(|row| row.len() == usual_width).unwrap_or(0);
        if self.loaded.settings.header {
            let is_below_header = index > 0 && self.classify(index, columns)? == RowKind::Data;
            let index = if is_below_header { 0 } else { index };
            let is_title = index + 1 < self.sample.len() && self.classify(index + 1, columns)? == RowKind::Header;
            return Ok(Some(index + usize::from(is_title)));
        }
        match self.classify(index, columns)? {
            RowKind::Data => Ok(None),
            RowKind::Header if self.possible_data_above(index, columns)?.is_none() => Ok(Some(index)),
            _ => Err(unclear(&self.sample[index])),
        }
    }

    /// Classifies the row at `index` by comparing it with the rows below it.
    fn classify(&self, index: usize, columns: [usize; 3]) -> Result<RowKind> {
        let (row, below) = (&self.sample[index], &self.sample[index + 1..]);
        let [first, second, letter] = columns.map(|column| row.get(column));
        let is_value = |name: &str| is_number(name) || marks_root(name);
        if below.is_empty() || letter.is_empty() || row.has_attributes(columns[2]) {
            return Ok(RowKind::Data);
        }
        let is_word = |letter: &str| only_char(letter).is_none() && !is_number(letter);
        let has_numbers = |row: &TableRow<'_, '_>| is_number(row.get(columns[0])) && is_value(row.get(columns[1]));
        if is_value(first) || is_value(second) {
            // pandas writes the header `0,1,2` for columns that have no names.
            let numbers_columns =
                row.fields().eq(["0", "1", "2"]) && !below.iter().any(|row| is_number(row.get(columns[2])));
            // The row may be a title such as `Figure 1 tree`. It is suspected of that only if the rows in `data` all
            // look like edges. The next row may be a header, so `data` leaves it out, unless it is the only row below.
            let mut data = below[usize::from(below.len() > 1)..].iter();
            let is_title = !(is_value(first) && is_value(second))
                && is_word(letter)
                && data.all(|row| has_numbers(row) && only_char(row.get(columns[2])).is_some());
            return Ok(if numbers_columns || is_title { RowKind::Unclear } else { RowKind::Data });
        }
        let numbers_below = below.iter().all(has_numbers);
        let words_below = below.iter().any(|row| is_word(row.get(columns[2])) && !row.has_attributes(columns[2]));
        let usual_names = self.schema.find_names(row).iter().flatten().count();
        let is_numbered = self.is_numbered_like_data(index);
        let names_letter = rank_as_letter(letter).is_some();

        // `kind_if_unique` is the result if the row's values occur in no other row. It is worked out before
        // `recurrence` is called, because that call may read the whole table and is not needed for a row that is
        // clearly data.
        let kind_if_unique = if !words_below && (names_letter || (is_word(letter) && numbers_below)) {
            RowKind::Header
        } else if numbers_below
            || (is_word(letter) && !is_numbered)
            || (usual_names >= 2 && !is_numbered && (only_char(first).is_none() || matches!(letter, "c" | "l" | "w")))
        {
            RowKind::Unclear
        } else {
            return Ok(RowKind::Data);
        };
        let recurrence = self.recurrence(row, columns)?;
        Ok(match recurrence {
            Recurrence { node: true, letter: false } if names_letter && !words_below => RowKind::Unclear,
            Recurrence { node: true, .. } => RowKind::Data,
            Recurrence { letter: true, .. } if usual_names < 2 => RowKind::Data,
            _ => kind_if_unique,
        })
    }

    /// The topmost row above `index` whose nodes are both numbers, or that has at least one of the signs of being data
    /// that `first_above` lists. Data cannot come before the header, so such a row suggests that the row at `index` is
    /// not the header. Use this method when the row at `index` lacks some of the usual names of a header, because one
    /// sign is then enough for doubt.
    pub fn possible_data_above(&self, index: usize, columns: [usize; 3]) -> Result<Option<&TableRow<'r, '_>>> {
        self.first_above(index, columns, 1)
    }

    /// Like `possible_data_above`, but a row needs two signs unless its nodes are both numbers. Use this method
    /// when the row at `index` has all the usual names of a header. One sign is then too little to doubt the header,
    /// because a title above it, such as `Example 1 tree`, may have one sign by chance.
    pub fn likely_data_above(&self, index: usize, columns: [usize; 3]) -> Result<Option<&TableRow<'r, '_>>> {
        self.first_above(index, columns, 2)
    }

    /// The topmost row above `index` whose nodes are both numbers, or that has at least `signs_needed` of these three
    /// signs of being data: its letter is one character, one of its nodes occurs in another row, and its letter occurs
    /// in another row. A row is ignored if it lacks one of `columns`, or has more fields than the row at `index`.
    fn first_above(&self, index: usize, columns: [usize; 3], signs_needed: usize) -> Result<Option<&TableRow<'r, '_>>> {
        let fits = |row: &&TableRow<'_, '_>| row.len() <= self.width(index) && columns.iter().all(|&at| at < row.len());
        for row in self.sample[..index].iter().filter(fits) {
            let [first, second, letter] = columns.map(|column| row.get(column));
            if is_number(first) && is_number(second) {
                return Ok(Some(row));
            }
            let recurrence = self.recurrence(row, columns)?;
            let signs = [only_char(letter).is_some(), recurrence.node, recurrence.letter];
            if signs.iter().filter(|&&sign| sign).count() >= signs_needed {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    /// Finds out whether the nodes and the letter of `row` occur in other rows. A row with exactly the same text as
    /// `row` does not count. This may read the whole table.
    pub fn recurrence(&self, row: &TableRow<'_, '_>, columns: [usize; 3]) -> Result<Recurrence> {
        let [first, second, letter] = columns.map(|column| row.get(column));
        // A value that occurs only once in the raw text cannot be in another row. That usually holds for all three
        // names of a header, and searching the text is far quicker than splitting it into rows. The raw search cannot
        // be trusted for a value that contains a quote, because the file may write that quote as `""`.
        let recurs = |text: &str| text.contains('"') || self.loaded.text.matches(text).nth(1).is_some();
        let (seeks_node, seeks_letter) = (recurs(first) || recurs(second), recurs(letter));
        let (mut rows, mut other, mut recurrence) =
            (self.start, TableRow::new(self.loaded.heap()), Recurrence::default());
        while ((seeks_node && !recurrence.node) || (seeks_letter && !recurrence.letter))
            && rows.next_data(&mut other)?
        {
            if other.raw_text != row.raw_text {
                recurrence.node |= columns[..2].iter().any(|&column| [first, second].contains(&other.get(column)));
                recurrence.letter |= other.get(columns[2]) == letter;
            }
        }
        Ok(recurrence)
    }
}

pub fn unclear(row: &TableRow<'_, '_>) -> Failure {
    let problem = "could be a header or an edge; say which with --header or --no-header";
    Failure::at(row.line, format_args!("{} {problem}", quoted(row.raw_text)))
}
