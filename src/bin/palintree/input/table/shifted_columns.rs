//! Recognising tables whose rows do not simply start with `u v letter`, where `u` and `v` are the nodes of an edge:
//! pandas may write an index column first, R may write row names first, and Cytoscape's SIF format has rows of
//! `u letter v`.

use super::row::TableRow;
use crate::input::text::{is_digits, is_number, only_char};

/// Whether the first column holds the row numbers that pandas writes, which it calls the index. `sample` is the first
/// rows of the table. The header must have four fields, the first of them empty, as in `,0,1,2`, and every later row
/// must start with a number.
pub fn has_unnamed_index(sample: &[TableRow<'_, '_>]) -> bool {
    let [header, rows @ ..] = sample else { return false };
    header.len() == 4 && header.get(0).is_empty() && rows.iter().all(|row| is_digits(row.get(0)))
}

/// Whether each row starts with a row name that has no heading, as R writes it. `letter` is the index of the header's
/// field that names the column of letters.
///
/// With row names, each row has one field more than the header, and no two rows have the same first field. But a table
/// with an extra column at the end can look like that too, so one of these must also hold:
///
/// - The first field of the header and of every row is quoted, as R quotes them. In addition, either the rows' first
///   fields count up from 0 or 1, or no row's second field is quoted. This guards against rows that start with the
///   quoted names of two nodes.
/// - The rows' first fields count up from 0 or 1, and column `letter + 1` looks like letters while column `letter` does
///   not. A column looks like letters if each of its values is one character that is not a digit.
pub fn have_row_names(header: &TableRow<'_, '_>, rows: &[TableRow<'_, '_>], letter: usize) -> bool {
    let all = |test: &dyn Fn(&TableRow<'_, '_>) -> bool| rows.iter().all(test);
    let is_unique = |row: &TableRow<'_, '_>| rows.iter().filter(|other| other.get(0) == row.get(0)).count() == 1;
    let are_letters = |column: usize| all(&|row| only_char(row.get(column)).is_some() && !is_number(row.get(column)));
    let counts_from = |first: usize| rows.iter().zip(first..).all(|(row, number)| row.get(0).parse() == Ok(number));
    let count_up = counts_from(0) || counts_from(1);
    let is_written_by_r = header.is_quoted(0) && all(&|row| row.is_quoted(0) && (count_up || !row.is_quoted(1)));
    !rows.is_empty()
        && all(&|row| row.len() == header.len() + 1 && !row.starts_comment(header.len()) && is_unique(row))
        && (is_written_by_r || (count_up && !are_letters(letter) && are_letters(letter + 1)))
}

/// Whether the rows look like `u letter v`: some row's third field is another row's first field, as when two edges meet
/// at a node, and no value of the second column occurs in the first or the third.
pub fn has_letter_in_the_middle(rows: &[TableRow<'_, '_>]) -> bool {
    let occurs = |text: &str, column: usize| rows.iter().any(|row| row.get(column) == text);
    let stands_apart =
        |row: &TableRow<'_, '_>| !occurs(row.get(1), 0) && !occurs(row.get(1), 2) && row.get(0) != row.get(2);
    rows.iter().all(|row| row.len() == 3 && stands_apart(row)) && rows.iter().any(|row| occurs(row.get(2), 0))
}
