//! Telling a header from data where its words do not.
//!
//! A forest is legal, so a header read as an edge would change the answer and raise no error. The
//! evidence is its words, its shape beside the rows below, and above all whether its supposed nodes
//! occur in any other row. Where that is not enough, the user has to say.

use super::columns::{Schema, marks_root, rank_as_letter};
use super::row::Row;
use super::rows::Rows;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::reading::Reading;
use crate::input::text::{is_number, only_char};

#[derive(PartialEq, Eq)]
enum Verdict {
    Data,
    Header,
    Unclear,
}

/// What the other rows have in common with one.
#[derive(Default)]
pub struct Echoes {
    pub node: bool,
    pub letter: bool,
}

/// The first rows of a table.
pub struct Opening<'r, 'm> {
    pub reading: Reading<'r, 'm>,
    pub schema: Schema,
    pub start: Rows<'r>,
    pub sample: Vec<Row<'r, 'm>>,
}

impl<'r> Opening<'r, '_> {
    pub fn width(&self, index: usize) -> usize {
        self.sample[index].len()
    }

    /// Whether the row opens with a name such as `v1` and so does another, as with `v3`.
    pub fn is_numbered_like_data(&self, index: usize) -> bool {
        fn stem(name: &str) -> Option<&str> {
            Some(name.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|stem| stem.len() < name.len())
        }
        let own = stem(self.sample[index].get(0));
        own.is_some() && self.sample[index + 1..].iter().any(|row| stem(row.get(0)) == own)
    }

    /// A first row such as `label,a,b` may head columns in an order that its other words do not give away.
    pub fn check_letter_is_last(&self) -> Result {
        let [row, below @ ..] = &self.sample[..] else { return Ok(()) };
        let heads_letters = |column: usize| {
            let is_named = ["letter", "label"].iter().any(|name| row.get(column).eq_ignore_ascii_case(name));
            is_named && !below.is_empty() && below.iter().all(|row| only_char(row.get(column)).is_some())
        };
        let first = usize::from(row.get(0).is_empty());
        if heads_letters(first) || heads_letters(first + 1) {
            let problem = "may be a header with its columns in another order; use --columns, or --no-header";
            return Err(Failure::at(row.line, format_args!("{} {problem}", quoted(row.source))));
        }
        Ok(())
    }

    /// A header of unknown words: the first row that is as wide as the rows after it, if it is unlike them.
    pub fn find_by_shape(&self, columns: [usize; 3]) -> Result<Option<usize>> {
        let usual_width = self.width(self.sample.len() / 2);
        let index = self.sample.iter().position(|row| row.len() == usual_width).unwrap_or(0);
        if self.reading.settings.header {
            let is_below_header = index > 0 && self.judge(index, columns)? == Verdict::Data;
            let index = if is_below_header { 0 } else { index };
            let is_title = index + 1 < self.sample.len() && self.judge(index + 1, columns)? == Verdict::Header;
            return Ok(Some(index + usize::from(is_title)));
        }
        match self.judge(index, columns)? {
            Verdict::Data => Ok(None),
            Verdict::Header if self.first_data_above(index, columns)?.is_none() => Ok(Some(index)),
            _ => Err(unclear(&self.sample[index])),
        }
    }

    fn judge(&self, index: usize, columns: [usize; 3]) -> Result<Verdict> {
        let (row, below) = (&self.sample[index], &self.sample[index + 1..]);
        let [first, second, letter] = columns.map(|column| row.get(column));
        let is_value = |name: &str| is_number(name) || marks_root(name);
        if below.is_empty() || letter.is_empty() || row.has_attributes(columns[2]) {
            return Ok(Verdict::Data);
        }
        let is_word = |letter: &str| only_char(letter).is_none() && !is_number(letter);
        let has_numbers = |row: &Row<'_, '_>| is_number(row.get(columns[0])) && is_value(row.get(columns[1]));
        if is_value(first) || is_value(second) {
            // pandas numbers columns that have no names.
            let numbers_columns =
                row.fields().eq(["0", "1", "2"]) && !below.iter().any(|row| is_number(row.get(columns[2])));
            // A title such as `Figure 1 tree`, perhaps with a header under it.
            let mut data = below[usize::from(below.len() > 1)..].iter();
            let is_title = !(is_value(first) && is_value(second))
                && is_word(letter)
                && data.all(|row| has_numbers(row) && only_char(row.get(columns[2])).is_some());
            return Ok(if numbers_columns || is_title { Verdict::Unclear } else { Verdict::Data });
        }
        let numbers_below = below.iter().all(has_numbers);
        let words_below = below.iter().any(|row| is_word(row.get(columns[2])) && !row.has_attributes(columns[2]));
        let usual_names = self.schema.find_names(row).iter().flatten().count();
        let is_numbered = self.is_numbered_like_data(index);
        let names_letter = rank_as_letter(letter).is_some();

        let if_isolated = if !words_below && (names_letter || (is_word(letter) && numbers_below)) {
            Verdict::Header
        } else if numbers_below
            || (is_word(letter) && !is_numbered)
            || (usual_names >= 2 && !is_numbered && (only_char(first).is_none() || matches!(letter, "c" | "l" | "w")))
        {
            Verdict::Unclear
        } else {
            return Ok(Verdict::Data);
        };
        let echoes = self.echoes(row, columns)?;
        Ok(match echoes {
            Echoes { node: true, letter: false } if names_letter && !words_below => Verdict::Unclear,
            Echoes { node: true, .. } => Verdict::Data,
            Echoes { letter: true, .. } if usual_names < 2 => Verdict::Data,
            _ => if_isolated,
        })
    }

    /// A row above a likely header that is at all like data.
    pub fn first_data_above(&self, index: usize, columns: [usize; 3]) -> Result<Option<&Row<'r, '_>>> {
        self.first_above(index, columns, 1)
    }

    /// A row above a sure header that is more like data than a title such as `Example 1 tree` is.
    pub fn first_edge_above(&self, index: usize, columns: [usize; 3]) -> Result<Option<&Row<'r, '_>>> {
        self.first_above(index, columns, 2)
    }

    fn first_above(&self, index: usize, columns: [usize; 3], signs_needed: usize) -> Result<Option<&Row<'r, '_>>> {
        let fits = |row: &&Row<'_, '_>| row.len() <= self.width(index) && columns.iter().all(|&at| at < row.len());
        for row in self.sample[..index].iter().filter(fits) {
            let [first, second, letter] = columns.map(|column| row.get(column));
            if is_number(first) && is_number(second) {
                return Ok(Some(row));
            }
            let echoes = self.echoes(row, columns)?;
            let signs = [only_char(letter).is_some(), echoes.node, echoes.letter];
            if signs.iter().filter(|&&sign| sign).count() >= signs_needed {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    /// Reads the whole table at worst.
    pub fn echoes(&self, row: &Row<'_, '_>, columns: [usize; 3]) -> Result<Echoes> {
        let [first, second, letter] = columns.map(|column| row.get(column));
        // A search of the bare text, where a quote may be doubled, is far quicker than splitting rows.
        let recurs = |text: &str| text.contains('"') || self.reading.text.matches(text).nth(1).is_some();
        let (seeks_node, seeks_letter) = (recurs(first) || recurs(second), recurs(letter));
        let (mut rows, mut other, mut echoes) = (self.start, Row::new(self.reading.heap()), Echoes::default());
        while ((seeks_node && !echoes.node) || (seeks_letter && !echoes.letter)) && rows.next_data(&mut other)? {
            if other.source != row.source {
                echoes.node |= columns[..2].iter().any(|&column| [first, second].contains(&other.get(column)));
                echoes.letter |= other.get(columns[2]) == letter;
            }
        }
        Ok(echoes)
    }
}

pub fn unclear(row: &Row<'_, '_>) -> Failure {
    let problem = "could be a header or an edge; say which with --header or --no-header";
    Failure::at(row.line, format_args!("{} {problem}", quoted(row.source)))
}
