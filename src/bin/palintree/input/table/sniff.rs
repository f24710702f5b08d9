//! Finding the delimiter of a table, by trying each candidate on the first rows. A row normally has three fields: two
//! nodes and a letter.

use std::cmp::Reverse;

use super::columns::Schema;
use super::row::TableRow;
use super::rows::RowSplitter;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::column::Column;
use crate::input::context::LoadedText;
use crate::input::delimiter::Delimiter;
use crate::input::interner::TextInterner;
use crate::input::text::{CommentSyntax, TextCursor, TextLine, only_char};

const SAMPLE_ROWS: usize = 200;
/// The candidate delimiters, apart from the pipe, which `choose_delimiter` tries separately. If several have the same
/// score, the one that comes first in this list is chosen.
const CANDIDATES: [Delimiter; 4] = [Delimiter::BLANK, Delimiter::TAB, Delimiter::COMMA, Delimiter::SEMICOLON];

/// If the first line declares the delimiter in Excel's way, as `sep=;` does, skips that line and returns the delimiter.
pub fn read_declared(cursor: &mut TextCursor<'_>) -> Option<Delimiter> {
    let mut after = *cursor;
    let declared = after.next()?.text.trim_matches('"').strip_prefix("sep=").filter(|declared| declared.len() == 1)?;
    Delimiter::parse(declared).ok().inspect(|_| *cursor = after)
}

/// How well a delimiter splits the first rows. A higher score is better. Two scores are compared by the members of this
/// struct, in the order in which they are declared, and the first member that differs decides.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct DelimiterScore {
    /// Whether splitting at this delimiter turns some row into known column names, such as `source`, `target` and
    /// `label`.
    finds_header: bool,
    /// The size of the largest set of rows that all have the same number of fields. Rows with fewer fields than a row
    /// needs (the `width` of `choose_delimiter`) are not counted.
    consistent_rows: usize,
    /// How many rows have exactly `width` fields.
    exact_rows: usize,
    /// How many rows have no space, tab, comma or semicolon inside an unquoted field of more than one character.
    clean_rows: usize,
    /// Whether the delimiter is the tab. Tabs are preferred, because unlike spaces and commas they hardly ever occur
    /// inside a name.
    is_tab: bool,
    /// How many rows have a single character in their third field, which is the letter. This count and the next two
    /// judge whether the fields look like nodes and letters. They break the tie for a row such as `0,0 0,1 a`, which
    /// has three fields whether it is split at spaces or at commas.
    one_character_letters: usize,
    /// How many rows have a first node that is the second node of an earlier row, or a second node that is the first
    /// node of an earlier row.
    chained_rows: usize,
    /// How many rows have no candidate delimiter inside their letter. This count is always 0 for `Delimiter::BLANK`
    /// (spaces and tabs), so that any other delimiter is preferred if all else is equal: a space inside a field is more
    /// likely than a comma or a semicolon inside one.
    clean_letters: usize,
}

/// The result of splitting the first rows with one delimiter.
struct DelimiterTrial<'t> {
    delimiter: Delimiter,
    score: DelimiterScore,
    /// The first row that still has another candidate delimiter inside a field. If this delimiter ties with another for
    /// the best score, the error message quotes this row. If there is no such row, a tie is not an error.
    unclean: Option<TextLine<'t>>,
}

/// Chooses the delimiter of the table that starts at `cursor`. `width` is the number of fields that a row needs: 3 for
/// `u v letter`, or 2 for `u v`.
pub fn choose_delimiter(loaded: LoadedText<'_, '_>, cursor: TextCursor<'_>, width: usize) -> Result<Delimiter> {
    if let Some(given) = loaded.settings.delimiter {
        return Ok(given);
    }
    // If every line starts with `#`, the lines might be rows whose first node has a name such as `#1`, rather than
    // comments. Score them as rows to find their delimiter. `CommentedRows`, which later checks whether comment lines
    // could be rows, needs that delimiter to report an error that suggests `--no-comments`.
    let has_rows = { cursor }.any(|line| !line.is_empty_row() && !loaded.comments.is_comment_line(line.text));
    let comments = if has_rows { loaded.comments } else { CommentSyntax::None };
    let trial = |delimiter| try_delimiter(loaded, RowSplitter { cursor, delimiter, comments }, width);
    let trials = CANDIDATES.map(trial);
    let mut trials = trials.into_iter().collect::<Result<Vec<_>>>()?;
    trials.sort_by_key(|trial| Reverse(trial.score));
    let (best, next) = (&trials[0], &trials[1]);
    // Names such as `gi|129295` contain pipes, so the pipe is chosen only if it beats the best of `CANDIDATES` on
    // `merit`, a shorter score whose three members are also compared in order.
    let merit = |score: DelimiterScore| (score.finds_header, score.consistent_rows, score.one_character_letters);
    if merit(trial(Delimiter::PIPE)?.score) > merit(best.score) {
        return Ok(Delimiter::PIPE);
    }
    match best.unclean {
        Some(TextLine { number: line, text, .. })
            if has_rows && best.score == next.score && best.score.consistent_rows > 0 =>
        {
            let (text, one, other) = (quoted(text), best.delimiter, next.delimiter);
            let problem = format_args!("{text} could be split at {one} or at {other}; choose with --delimiter");
            Err(Failure::at(line, problem))
        }
        _ => Ok(best.delimiter),
    }
}

fn try_delimiter<'t>(
    loaded: LoadedText<'_, '_>,
    mut rows: RowSplitter<'t>,
    width: usize,
) -> Result<DelimiterTrial<'t>> {
    let (delimiter, mut score, mut unclean) = (rows.delimiter, DelimiterScore::default(), None);
    let (mut row, mut widths) = (TableRow::new(loaded.heap()), Vec::new());
    let (mut starts, mut ends) = (TextInterner::new(loaded.heap()), TextInterner::new(loaded.heap()));
    let holds_candidate = |field: &str| field.len() > 1 && field.contains([' ', '\t', ',', ';']);
    for _ in 0..SAMPLE_ROWS {
        if !rows.next_data(&mut row)? {
            break;
        }
        // Rows that were clearly split in the wrong places add nothing to the score. One sign is a Python dictionary,
        // such as `{'label': 'a'}`, that starts in the middle of a field. NetworkX writes an edge's attributes as such
        // a dictionary, and with the right delimiter the dictionary would start a field.
        if row.len() < 2 || row.has_stray_quote || row.bare_fields().any(|field| field.contains(" {'")) {
            continue;
        }
        if !score.finds_header && is_header(loaded, &row) {
            // The rows above the header are titles, which say nothing about the delimiter, so start the score again.
            (score, unclean) = (DelimiterScore { finds_header: true, ..DelimiterScore::default() }, None);
            widths.clear();
        }
        // A comment after the last column may have any number of words, which are not counted as fields.
        let count = if row.starts_comment(width) { width } else { row.len() };
        if row.bare_fields().take(count).any(holds_candidate) {
            unclean.get_or_insert(TextLine { number: row.line, offset: 0, text: row.raw_text });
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
    score.consistent_rows = widths.chunk_by(usize::eq).map(<[usize]>::len).max().unwrap_or(0);
    Ok(DelimiterTrial { delimiter, score, unclean })
}

fn is_header(loaded: LoadedText<'_, '_>, row: &TableRow<'_, '_>) -> bool {
    let is_named = |column: &Column| matches!(column, Column::Name(_)) && column.find(row.fields()).is_some();
    loaded.settings.columns.as_ref().is_some_and(|columns| columns.iter().all(is_named))
        || [Schema::Edges, Schema::Parents].iter().any(|schema| schema.is_named_by(row))
}
