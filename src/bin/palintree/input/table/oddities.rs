//! Tables whose columns are not where a first look would put them.

use super::row::Row;
use crate::input::text::{is_digits, is_number, only_char};

/// pandas heads its index with nothing, and numbers columns that have no names: `,0,1,2`.
pub fn has_unnamed_index(sample: &[Row<'_, '_>]) -> bool {
    let [header, rows @ ..] = sample else { return false };
    header.len() == 4 && header.get(0).is_empty() && rows.iter().all(|row| is_digits(row.get(0)))
}

/// R writes a name before each row, but no heading for it. The extra field could as well be a last one, so the
/// names must be quoted unlike the next field, or the letters must be more like letters for the shift.
pub fn have_row_names(header: &Row<'_, '_>, rows: &[Row<'_, '_>], letter: usize) -> bool {
    let all = |test: &dyn Fn(&Row<'_, '_>) -> bool| rows.iter().all(test);
    let is_unique = |row: &Row<'_, '_>| rows.iter().filter(|other| other.get(0) == row.get(0)).count() == 1;
    let are_letters = |column: usize| all(&|row| only_char(row.get(column)).is_some() && !is_number(row.get(column)));
    let counts_from = |first: usize| rows.iter().zip(first..).all(|(row, number)| row.get(0).parse() == Ok(number));
    let count_up = counts_from(0) || counts_from(1);
    let is_written_by_r = header.is_quoted(0) && all(&|row| row.is_quoted(0) && (count_up || !row.is_quoted(1)));
    !rows.is_empty()
        && all(&|row| row.len() == header.len() + 1 && !row.opens_comment(header.len()) && is_unique(row))
        && (is_written_by_r || (count_up && !are_letters(letter) && are_letters(letter + 1)))
}

/// As in `u letter v`: the first and third columns share names, and the second shares none with them.
pub fn has_letter_in_the_middle(rows: &[Row<'_, '_>]) -> bool {
    let occurs = |text: &str, column: usize| rows.iter().any(|row| row.get(column) == text);
    let stands_apart = |row: &Row<'_, '_>| !occurs(row.get(1), 0) && !occurs(row.get(1), 2) && row.get(0) != row.get(2);
    rows.iter().all(|row| row.len() == 3 && stands_apart(row)) && rows.iter().any(|row| occurs(row.get(2), 0))
}
