//! Finding the titles, the header and the columns that matter, by their names where those tell.

use super::columns::{Schema, numbers_rows};
use super::oddities;
use super::row::Row;
use super::rows::Rows;
use super::shape::{Opening, unclear};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::column::Column;
use crate::input::reading::Reading;
use crate::input::settings::Format;
use crate::input::text::{BLANKS, only_char};

/// The header is looked for among this many rows, which also show what data looks like.
const SAMPLE_ROWS: usize = 40;
const IN_ORDER: [usize; 3] = [0, 1, 2];

pub struct Layout<'r> {
    pub schema: Schema,
    pub columns: [usize; 3],
    /// The most fields that a row may have. `--columns` lifts that limit, unless it uses a header's names.
    pub width: Option<usize>,
    pub header: Option<&'r str>,
    /// Whether a later row that equals the header is the header again.
    pub may_repeat: bool,
    /// The attribute that holds the letter, if `--columns` names one.
    pub key: Option<&'r str>,
}

/// Moves `rows` past any titles and header, and says how to read the rest.
pub(super) fn take<'r>(reading: Reading<'r, '_>, rows: &mut Rows<'r>) -> Result<Layout<'r>> {
    let settings = reading.settings;
    let schema = if settings.format == Some(Format::Parents) { Schema::Parents } else { Schema::Edges };
    uncomment_header(reading, schema, rows)?;
    let mut opening = Opening { reading, schema, start: *rows, sample: Vec::new() };
    let (mut ahead, mut row, mut ends) = (*rows, Row::new(reading.heap()), Vec::new());
    while ends.len() < SAMPLE_ROWS && ahead.next_data(&mut row)? {
        opening.sample.push(std::mem::replace(&mut row, Row::new(reading.heap())));
        ends.push(ahead);
    }
    if settings.format.is_none() && settings.columns.is_none() && !settings.no_header && opening.heads_parents() {
        reading.status.note("the header names a node and its parent, so read the input as --format parents");
        opening.schema = Schema::Parents;
    }
    let (header, mut layout) = opening.find_header()?;
    if header.is_none()
        && settings.format.is_none()
        && settings.columns.is_none()
        && oddities::has_letter_in_the_middle(&opening.sample)
    {
        reading.status.note("read the rows as `u v letter`; if they are `u letter v`, as in SIF, use --columns 1,3,2");
    }
    if let Some(index) = header {
        for (row, kind) in opening.sample.iter().zip(std::iter::repeat_n("title", index).chain(["header"])) {
            reading.status.note(format_args!("skipped line {} as a {kind}: {}", row.line, quoted(row.source)));
        }
        let (row, below) = (&opening.sample[index], &opening.sample[index + 1..]);
        if layout.width == Some(row.len()) && oddities::have_row_names(row, below, layout.columns[2]) {
            reading.status.note("each row has one field more than the header, so skipped its first as a row name");
            (layout.columns, layout.width) = (layout.columns.map(|column| column + 1), Some(row.len() + 1));
        }
        (layout.header, *rows) = (Some(opening.sample[index].source), ends[index]);
    }
    Ok(layout)
}

/// NumPy and others put a `#` before the header. If the comment just above the first row has the names
/// and the width for one, and that row does not, `rows` moves to just after its `#`.
fn uncomment_header<'r>(reading: Reading<'r, '_>, schema: Schema, rows: &mut Rows<'r>) -> Result {
    let (mut ahead, mut first, mut comment) = (*rows, Row::new(reading.heap()), None);
    ahead.next_noting(&mut first, |line| {
        comment = Some(line);
        Ok(())
    })?;
    let Some(comment) = comment.filter(|_| !reading.settings.no_header) else { return Ok(()) };
    let mut bare = *rows;
    let marks = comment.text.len() - comment.text.trim_start_matches(BLANKS).trim_start_matches(['#', '%']).len();
    (bare.cursor.line, bare.cursor.offset) = (comment.number, comment.offset + marks);
    let mut row = Row::new(reading.heap());
    { bare }.split(&mut row)?;
    let is_header = |row: &Row<'_, '_>| match &reading.settings.columns {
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

impl<'r> Opening<'r, '_> {
    fn find_header(&self) -> Result<(Option<usize>, Layout<'r>)> {
        let settings = self.reading.settings;
        let mut layout = Layout {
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
                    Layout { columns, width: Some(self.width(index)), may_repeat: true, ..layout },
                ));
            }
        }
        if settings.no_header {
            return Ok((None, layout));
        }
        let Some((index, columns)) = self.find_usual_names()? else {
            if settings.columns.is_none() && oddities::has_unnamed_index(&self.sample) {
                self.check_letter_is_last()?;
                return Ok((Some(0), Layout { columns: [1, 2, 3], width: Some(4), ..layout }));
            }
            if settings.columns.is_none() {
                self.check_letter_is_last()?;
            }
            return Ok((self.find_by_shape(layout.columns)?, layout));
        };
        if settings.columns.is_none() {
            let row = &self.sample[index];
            let problem = "does not show which column holds the letter; name the three with --columns";
            let unclear = || Failure::at(row.line, format_args!("the header {} {problem}", quoted(row.source)));
            (layout.columns, layout.width) = (columns.ok_or_else(unclear)?, Some(self.width(index)));
        }
        Ok((Some(index), Layout { may_repeat: true, ..layout }))
    }

    /// Whether the first row with usual names has those of a node and its parent, and not those of an edge.
    fn heads_parents(&self) -> bool {
        let heads_edges = |row: &Row<'_, '_>| Schema::Edges.find_names(row)[..2].iter().all(Option::is_some);
        let mut above_edges = self.sample.iter().filter(|row| row.len() >= 3).take_while(|row| !heads_edges(row));
        above_edges.any(|row| Schema::Parents.is_named_by(row))
    }

    fn find_given_names(&self, columns: &[Column; 3]) -> Result<(usize, [usize; 3])> {
        if self.reading.settings.no_header {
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
                let first = quoted(self.sample[0].source);
                Err(Failure::new(format_args!("no header has all the names in --columns; the first row is {first}")))
            }
        }
    }

    /// A row that has usual names for both nodes, and its columns if the letter's is clear too.
    fn find_usual_names(&self) -> Result<Option<(usize, Option<[usize; 3]>)>> {
        let settings = self.reading.settings;
        for (index, row) in self.sample.iter().enumerate().filter(|(_, row)| row.len() >= 3) {
            let [Some(first), Some(second), named] = self.schema.find_names(row) else {
                continue;
            };
            let mut others = (0..row.len()).filter(|&at| at != first && at != second && !row.get(at).is_empty());
            let Some(third) = named.or_else(|| others.next()) else { continue };
            let columns = [first, second, third];
            let is_last_left = others.next().is_none() && !numbers_rows(row.get(third));
            let found = Some((index, (named.is_some() || is_last_left).then_some(columns)));
            if settings.header && (named.is_some() || self.first_data_above(index, columns)?.is_none()) {
                return Ok(found);
            }
            if named.is_none() {
                // `u v a` and `v1 v2 ab` can well be edges, so such a row must prove itself.
                if row.len() == 3 && (only_char(row.get(third)).is_some() || row.has_attributes(third)) {
                    continue;
                }
                let echoes = self.echoes(row, columns)?;
                let is_data = echoes.node || echoes.letter || (row.len() == 3 && self.is_numbered_like_data(index));
                return Ok(if is_data || self.first_data_above(index, columns)?.is_some() { None } else { found });
            }
            if let Some(above) = self.first_edge_above(index, columns)? {
                let (text, line) = (quoted(row.source), above.line);
                let advice = "--header skips both, and --no-header reads both as data";
                let problem = format_args!("{text} looks like a header, but line {line} above it like data; {advice}");
                return Err(Failure::at(row.line, problem));
            }
            let echoes = self.echoes(row, columns)?;
            return if echoes.node && echoes.letter { Err(unclear(row)) } else { Ok(found) };
        }
        Ok(None)
    }
}
