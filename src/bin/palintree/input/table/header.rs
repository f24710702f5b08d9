//! Finding the header of a table and the three columns to read, which hold two nodes and a letter. Unless `--columns`
//! gives their numbers, the columns are found by their names in the header or, failing that, by their order. The *usual
//! names* are those that are recognised without `--columns`, such as `source`, `target` and `label`, and the module
//! `columns` lists them. The module `first_rows` decides whether a row that lacks the usual names is a header.

use super::columns::{Schema, numbers_rows};
use super::first_rows::{FirstRows, unclear};
use super::row::TableRow;
use super::rows::RowSplitter;
use super::shifted_columns;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::column::Column;
use crate::input::context::LoadedText;
use crate::input::settings::Format;
use crate::input::text::{BLANKS, only_char};

/// The header is looked for among this many rows at the top of the table. These rows, called the sample, also show what
/// the data rows look like.
const SAMPLE_ROWS: usize = 40;
const IN_ORDER: [usize; 3] = [0, 1, 2];

/// How to read the data rows of a table.
pub struct TableLayout<'r> {
    pub schema: Schema,
    /// The indexes of the three fields to read, in the order that `schema` gives: `u v letter` or `node parent letter`.
    pub columns: [usize; 3],
    /// The maximum number of fields that a row may have. It is `None`, for no limit, if `--columns` gives all three
    /// columns by number.
    pub width: Option<usize>,
    /// The text of the header row, if there is one.
    pub header: Option<&'r str>,
    /// Whether a later row with the same text as the header is skipped as a repeat of the header.
    pub may_repeat: bool,
    /// If the third field is a Python dictionary, such as `{'label': 'a'}` from NetworkX, this is the key whose value
    /// is the letter. It is `None` unless `--columns` names the key.
    pub key: Option<&'r str>,
}

/// A header that was recognised because it has usual names for both of the node columns.
struct NamedHeader {
    /// The index of the row in `FirstRows::sample`, which holds the first rows of the table.
    index: usize,
    /// The indexes of the three columns, or `None` if it is unclear which column holds the letter.
    columns: Option<[usize; 3]>,
}

/// Moves `rows` past the header and any titles, which are the rows above the header, and returns how to read the
/// remaining rows.
pub(super) fn read_layout<'r>(loaded: LoadedText<'r, '_>, rows: &mut RowSplitter<'r>) -> Result<TableLayout<'r>> {
    let settings = loaded.settings;
    let schema = if settings.format == Some(Format::Parents) { Schema::Parents } else { Schema::Edges };
    uncomment_header(loaded, schema, rows)?;
    let mut first_rows = FirstRows { loaded, schema, start: *rows, sample: Vec::new() };
    let (mut ahead, mut row, mut ends) = (*rows, TableRow::new(loaded.heap()), Vec::new());
    while ends.len() < SAMPLE_ROWS && ahead.next_data(&mut row)? {
        first_rows.sample.push(std::mem::replace(&mut row, TableRow::new(loaded.heap())));
        ends.push(ahead);
    }
    if settings.format.is_none() && settings.columns.is_none() && !settings.no_header && first_rows.has_parents_header()
    {
        loaded.status.note("the header names a node and its parent, so the input was read as --format parents");
        first_rows.schema = Schema::Parents;
    }
    let (header, mut layout) = first_rows.find_header()?;
    if header.is_none()
        && settings.format.is_none()
        && settings.columns.is_none()
        && shifted_columns::has_letter_in_the_middle(&first_rows.sample)
    {
        let advice = "if they are `u letter v`, as in SIF, use --columns 1,3,2";
        loaded.status.note(format_args!("the rows were read as `u v letter`; {advice}"));
    }
    if let Some(index) = header {
        for (row, kind) in first_rows.sample.iter().zip(std::iter::repeat_n("title", index).chain(["header"])) {
            loaded.status.note(format_args!("skipped line {} as a {kind}: {}", row.line, quoted(row.raw_text)));
        }
        let (row, below) = (&first_rows.sample[index], &first_rows.sample[index + 1..]);
        if layout.width == Some(row.len()) && shifted_columns::have_row_names(row, below, layout.columns[2]) {
            let guess = "so its first field was skipped as a row name";
            loaded.status.note(format_args!("each row has one field more than the header, {guess}"));
            (layout.columns, layout.width) = (layout.columns.map(|column| column + 1), Some(row.len() + 1));
        }
        (layout.header, *rows) = (Some(first_rows.sample[index].raw_text), ends[index]);
    }
    Ok(layout)
}

/// Handles a header that is written as a comment, as NumPy writes it. The comment just above the first row that is not
/// a comment is the header if it names all three columns, that row does not name them, and the two lines have the same
/// number of fields. The names looked for are those in `--columns` if it gives three names, and otherwise the usual
/// names. If the comment is the header, `rows` is moved to just after the comment's `#` or `%`, so that the rest of the
/// comment is read as a row.
fn uncomment_header<'r>(loaded: LoadedText<'r, '_>, schema: Schema, rows: &mut RowSplitter<'r>) -> Result {
    let (mut ahead, mut first, mut comment) = (*rows, TableRow::new(loaded.heap()), None);
    ahead.next_data_with_comments(&mut first, |line| {
        comment = Some(line);
        Ok(())
    })?;
    let Some(comment) = comment.filter(|_| !loaded.settings.no_header) else { return Ok(()) };
    let mut bare = *rows;
    let prefix_length =
        comment.text.len() - comment.text.trim_start_matches(BLANKS).trim_start_matches(['#', '%']).len();
    (bare.cursor.line, bare.cursor.offset) = (comment.number, comment.offset + prefix_length);
    let mut row = TableRow::new(loaded.heap());
    { bare }.split(&mut row)?;
    let is_header = |row: &TableRow<'_, '_>| match &loaded.settings.columns {
        Some(columns) if columns.iter().all(|column| matches!(column, Column::Name(_))) => {
            columns.iter().all(|column| column.find(row.fields()).is_some())
        }
        _ => schema.is_named_by(row),
    };
    if is_header(&row) && row.len() == first.len() && !is_header(&first) {
        *rows = bare;
    }
    Ok(())
}

impl<'r> FirstRows<'r, '_> {
    /// The index of the header in the sample, if there is a header, and the layout of the table.
    fn find_header(&self) -> Result<(Option<usize>, TableLayout<'r>)> {
        let settings = self.loaded.settings;
        let mut layout = TableLayout {
            schema: self.schema,
            columns: IN_ORDER,
            width: Some(3),
            header: None,
            may_repeat: false,
            key: None,
        };
        let has_attributes = self.sample.iter().any(|row| row.has_attributes(2));
        match &settings.columns {
            _ if self.sample.is_empty() => return Ok((None, layout)),
            None => {}
            Some([Column::Index(first), Column::Index(second), Column::Index(third)]) => {
                (layout.columns, layout.width) = ([*first, *second, *third], None);
            }
            Some([Column::Index(first), Column::Index(second), Column::Name(key)]) if has_attributes => {
                (layout.columns, layout.key) = ([*first, *second, 2], Some(key.as_str()));
            }
            Some(columns) => {
                let (index, columns) = self.find_given_names(columns)?;
                return Ok((
                    Some(index),
                    TableLayout { columns, width: Some(self.width(index)), may_repeat: true, ..layout },
                ));
            }
        }
        if settings.no_header {
            return Ok((None, layout));
        }
        let Some(NamedHeader { index, columns }) = self.find_usual_names()? else {
            if settings.columns.is_none() && shifted_columns::has_unnamed_index(&self.sample) {
                self.check_letter_is_last()?;
                return Ok((Some(0), TableLayout { columns: [1, 2, 3], width: Some(4), ..layout }));
            }
            if settings.columns.is_none() {
                self.check_letter_is_last()?;
            }
            return Ok((self.find_by_shape(layout.columns)?, layout));
        };
        if settings.columns.is_none() {
            let row = &self.sample[index];
            let problem =
                "does not show which column holds the letter; name the node and letter columns with --columns";
            let unclear = || Failure::at(row.line, format_args!("the header {} {problem}", quoted(row.raw_text)));
            (layout.columns, layout.width) = (columns.ok_or_else(unclear)?, Some(self.width(index)));
        }
        Ok((Some(index), TableLayout { may_repeat: true, ..layout }))
    }

    /// Whether the sample has a row with usual names for all three columns of a parent table (`node parent letter`),
    /// before any row with usual names for both node columns of an edge list (`u v letter`).
    fn has_parents_header(&self) -> bool {
        let heads_edges = |row: &TableRow<'_, '_>| Schema::Edges.find_names(row)[..2].iter().all(Option::is_some);
        let mut above_edges = self.sample.iter().filter(|row| row.len() >= 3).take_while(|row| !heads_edges(row));
        above_edges.any(|row| Schema::Parents.is_named_by(row))
    }

    /// The index of the first row that has all the names given in `--columns`, and the indexes of those columns.
    fn find_given_names(&self, columns: &[Column; 3]) -> Result<(usize, [usize; 3])> {
        if self.loaded.settings.no_header {
            return Err(Failure::new("with --no-header, --columns takes numbers and not names"));
        }
        let found = self.sample.iter().enumerate().find_map(|(index, row)| {
            let [first, second, third] = columns.each_ref().map(|column| column.find(row.fields()));
            Some((index, [first?, second?, third?]))
        });
        match found {
            Some((_, [one, two, three])) if one == two || two == three || one == three => {
                Err(Failure::new("--columns names one column twice"))
            }
            Some(found) => Ok(found),
            None => {
                let first = quoted(self.sample[0].raw_text);
                Err(Failure::new(format_args!("no header has all the names in --columns; the first row is {first}")))
            }
        }
    }

    /// Looks for a header that has usual names for both of the node columns. Unless `--header` is given, such a row is
    /// rejected if it or a row above it looks like data. Rejecting a row that also has a usual name for the letter's
    /// column gives an error.
    fn find_usual_names(&self) -> Result<Option<NamedHeader>> {
        let settings = self.loaded.settings;
        for (index, row) in self.sample.iter().enumerate().filter(|(_, row)| row.len() >= 3) {
            let [Some(first), Some(second), named] = self.schema.find_names(row) else {
                continue;
            };
            let mut others = (0..row.len()).filter(|&at| at != first && at != second && !row.get(at).is_empty());
            let Some(third) = named.or_else(|| others.next()) else { continue };
            let columns = [first, second, third];
            let is_last_left = others.next().is_none() && !numbers_rows(row.get(third));
            let found = Some(NamedHeader { index, columns: (named.is_some() || is_last_left).then_some(columns) });
            if settings.header && (named.is_some() || self.possible_data_above(index, columns)?.is_none()) {
                return Ok(found);
            }
            if named.is_none() {
                // The row has no usual name for the letter's column. `u`, `v`, `v1` and `v2` are usual names for the
                // node columns, but rows such as `u v a` and `v1 v2 ab` may well be edges. So this row is a header only
                // if nothing suggests that it is data.
                if row.len() == 3 && (only_char(row.get(third)).is_some() || row.has_attributes(third)) {
                    continue;
                }
                let recurrence = self.recurrence(row, columns)?;
                let is_data =
                    recurrence.node || recurrence.letter || (row.len() == 3 && self.is_numbered_like_data(index));
                return Ok(if is_data || self.possible_data_above(index, columns)?.is_some() { None } else { found });
            }
            if let Some(above) = self.likely_data_above(index, columns)? {
                let (text, line) = (quoted(row.raw_text), above.line);
                let advice = "skip both lines with --header, or read both as data with --no-header";
                let problem = format_args!("{text} looks like a header, but the earlier line {line} looks like data");
                return Err(Failure::at(row.line, format_args!("{problem}; {advice}")));
            }
            let recurrence = self.recurrence(row, columns)?;
            return if recurrence.node && recurrence.letter { Err(unclear(row)) } else { Ok(found) };
        }
        Ok(None)
    }
}
