//! Finding what splits the rows of a table, by trying each candidate on its first rows.

use std::cmp::Reverse;

use super::columns::Schema;
use super::row::Row;
use super::rows::Rows;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::column::Column;
use crate::input::delimiter::Delimiter;
use crate::input::reading::Reading;
use crate::input::strings::Strings;
use crate::input::text::{Comments, Cursor, only_char};

const SAMPLE_ROWS: usize = 200;
/// The first wins where several read the sample alike.
const CANDIDATES: [Delimiter; 4] = [Delimiter::BLANK, Delimiter::TAB, Delimiter::COMMA, Delimiter::SEMICOLON];

/// Passes a first line such as `sep=;`, by which a file tells Excel its delimiter.
pub fn take_declared(cursor: &mut Cursor<'_>) -> Option<Delimiter> {
    let mut after = *cursor;
    let mark = after.next()?.text.trim_matches('"').strip_prefix("sep=").filter(|mark| mark.len() == 1)?;
    Delimiter::parse(mark).ok().inspect(|_| *cursor = after)
}

/// How well a delimiter splits the sample. The fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    finds_header: bool,
    /// Rows with the commonest number of fields, among those that have enough.
    even_rows: usize,
    /// Rows with just the fields that are needed.
    exact_rows: usize,
    /// Rows that it splits, leaving no other candidate inside a field.
    clean_rows: usize,
    /// A tab is never part of a name by accident, as the other candidates are.
    is_tab: bool,
    /// From here on: whether the fields make sense, for rows such as `0,0 0,1 a` that split both ways.
    one_character_letters: usize,
    /// Rows that start at a node where an earlier row ends, or the reverse.
    chained_rows: usize,
    /// Spaces earn nothing here: they are more often inside a letter than commas are inside a name.
    clean_letters: usize,
}

struct Trial<'t> {
    delimiter: Delimiter,
    score: Score,
    /// The first row that it splits but leaves another candidate in.
    unclean: Option<(u32, &'t str)>,
}

/// The delimiter of a table whose rows need `width` fields.
pub fn choose_delimiter(reading: Reading<'_, '_>, cursor: Cursor<'_>, width: usize) -> Result<Delimiter> {
    if let Some(given) = reading.settings.delimiter {
        return Ok(given);
    }
    // Comments alone may be rows whose names start with `#`, which shows only if they are split rightly.
    let has_rows = { cursor }.any(|line| !line.is_empty_row() && !reading.comments.open(line.text));
    let comments = if has_rows { reading.comments } else { Comments::None };
    let trial = |delimiter| try_out(reading, Rows { cursor, delimiter, comments }, width);
    let trials = CANDIDATES.map(trial);
    let mut trials = trials.into_iter().collect::<Result<Vec<_>>>()?;
    trials.sort_by_key(|trial| Reverse(trial.score));
    let (best, next) = (&trials[0], &trials[1]);
    // Names such as `gi|129295` hold pipes, so they split rows only where that makes plainly better sense.
    let merit = |score: Score| (score.finds_header, score.even_rows, score.one_character_letters);
    if merit(trial(Delimiter::PIPE)?.score) > merit(best.score) {
        return Ok(Delimiter::PIPE);
    }
    match best.unclean {
        Some((line, text)) if has_rows && best.score == next.score && best.score.even_rows > 0 => {
            let (text, one, other) = (quoted(text), best.delimiter, next.delimiter);
            Err(Failure::at(line, format_args!("{text} splits by {one} and by {other}; choose with --delimiter")))
        }
        _ => Ok(best.delimiter),
    }
}

fn try_out<'t>(reading: Reading<'_, '_>, mut rows: Rows<'t>, width: usize) -> Result<Trial<'t>> {
    let (delimiter, mut score, mut unclean) = (rows.delimiter, Score::default(), None);
    let (mut row, mut widths) = (Row::new(reading.heap()), Vec::new());
    let (mut starts, mut ends) = (Strings::new(reading.heap()), Strings::new(reading.heap()));
    let holds_candidate = |field: &str| field.len() > 1 && field.contains([' ', '\t', ',', ';']);
    for _ in 0..SAMPLE_ROWS {
        if !rows.next_data(&mut row)? {
            break;
        }
        // The start of a dictionary inside a field shows that the row was split in the wrong places.
        if row.len() < 2 || row.has_stray_quote || row.bare_fields().any(|field| field.contains(" {'")) {
            continue;
        }
        if !score.finds_header && is_header(reading, &row) {
            // What came before were titles, which say nothing of the delimiter.
            (score, unclean) = (Score { finds_header: true, ..Score::default() }, None);
            widths.clear();
        }
        // What follows a trailing `#` is a remark, with any number of words.
        let count = if row.opens_comment(width) { width } else { row.len() };
        if row.bare_fields().take(count).any(holds_candidate) {
            unclean.get_or_insert((row.line, row.source));
        } else {
            score.clean_rows += 1;
        }
        score.is_tab = delimiter == Delimiter::TAB;
        if count >= width {
            let (start, end, letter) = (row.get(0), row.get(1), row.get(2));
            widths.push(count);
            score.exact_rows += usize::from(count == width);
            score.one_character_letters += usize::from(only_char(letter).is_some());
            score.chained_rows += usize::from(ends.find(start).or(starts.find(end)).is_some());
            score.clean_letters += usize::from(delimiter != Delimiter::BLANK && !holds_candidate(letter));
            starts.intern(start)?;
            ends.intern(end)?;
        }
    }
    widths.sort_unstable();
    score.even_rows = widths.chunk_by(usize::eq).map(<[usize]>::len).max().unwrap_or(0);
    Ok(Trial { delimiter, score, unclean })
}

fn is_header(reading: Reading<'_, '_>, row: &Row<'_, '_>) -> bool {
    let is_named = |column: &Column| matches!(column, Column::Name(_)) && column.find(row.fields()).is_some();
    reading.settings.columns.as_ref().is_some_and(|columns| columns.iter().all(is_named))
        || [Schema::Edges, Schema::Parents].iter().any(|schema| schema.is_named_by(row))
}
