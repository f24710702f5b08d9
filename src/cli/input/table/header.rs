//! Telling titles and a header from data.
//!
//! A forest is legal, so a header read as an edge would change the answer and raise no error. The
//! evidence is its words, its shape beside the rows below, and above all whether its supposed nodes
//! occur in any other row. Where that is not enough, the user has to say.

use super::columns::{Column, Schema, marks_root, numbers_rows, rank_as_letter};
use super::{Row, Rows};
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::cli::input::Reading;
use crate::cli::input::text::{BLANKS, is_digits, only_char};

/// The header is looked for among this many rows, which also show what data looks like.
const SAMPLE_ROWS: usize = 40;
const IN_ORDER: [usize; 3] = [0, 1, 2];

pub struct Layout<'r> {
    pub columns: [usize; 3],
    /// The most fields that a row may have. `--columns` lifts that limit, unless it uses a header's names.
    pub width: Option<usize>,
    pub header: Option<&'r str>,
    /// Whether a later row that equals the header is the header again.
    pub may_repeat: bool,
    /// The attribute that holds the letter, if `--columns` names one.
    pub key: Option<&'r str>,
}

#[derive(PartialEq, Eq)]
enum Verdict {
    Data,
    Header,
    Unclear,
}

/// What the other rows have in common with one.
#[derive(Default)]
struct Echoes {
    node: bool,
    letter: bool,
}

struct Opening<'r, 'm> {
    reading: Reading<'r, 'm>,
    schema: Schema,
    start: Rows<'r>,
    sample: Vec<Row<'r, 'm>>,
}

/// Moves `rows` past any titles and header, and says how to read the rest.
pub(super) fn take<'r>(reading: Reading<'r, '_>, schema: Schema, rows: &mut Rows<'r>) -> Result<Layout<'r>> {
    uncomment_header(reading, schema, rows)?;
    let mut opening = Opening { reading, schema, start: *rows, sample: Vec::new() };
    let (mut ahead, mut row, mut ends) = (*rows, Row::new(reading.heap), Vec::new());
    while ends.len() < SAMPLE_ROWS && ahead.next_data(&mut row)? {
        opening.sample.push(std::mem::replace(&mut row, Row::new(reading.heap)));
        ends.push(ahead);
    }
    let (header, mut layout) = opening.find_header()?;
    if let Some(index) = header {
        for (row, kind) in opening.sample.iter().zip(std::iter::repeat_n("title", index).chain(["header"])) {
            reading.status.note(format_args!("skipped line {} as a {kind}: {}", row.line, quoted(row.source)));
        }
        (layout.header, *rows) = (Some(opening.sample[index].source), ends[index]);
    }
    Ok(layout)
}

/// NumPy and others put a `#` before the header. If the comment just above the first row has the names
/// and the width for one, and that row does not, `rows` moves to just after its `#`.
fn uncomment_header<'r>(reading: Reading<'r, '_>, schema: Schema, rows: &mut Rows<'r>) -> Result {
    let (mut ahead, mut first, mut comment) = (*rows, Row::new(reading.heap), None);
    ahead.next_noting(&mut first, |line| {
        comment = Some(line);
        Ok(())
    })?;
    let Some(comment) = comment.filter(|_| !reading.settings.no_header) else { return Ok(()) };
    let mut bare = *rows;
    let marks = comment.text.len() - comment.text.trim_start_matches(BLANKS).trim_start_matches('#').len();
    (bare.cursor.line, bare.cursor.offset) = (comment.number, comment.offset + marks);
    let mut row = Row::new(reading.heap);
    { bare }.split(&mut row)?;
    let is_header = |row: &Row<'_, '_>| match &reading.settings.columns {
        Some(columns) if columns.iter().all(|column| matches!(column, Column::Name(_))) => {
            columns.iter().all(|column| column.find(row).is_some())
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
        let mut layout = Layout { columns: IN_ORDER, width: Some(3), header: None, may_repeat: false, key: None };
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

    fn width(&self, index: usize) -> usize {
        self.sample[index].len()
    }

    fn find_given_names(&self, columns: &[Column; 3]) -> Result<(usize, [usize; 3])> {
        if self.reading.settings.no_header {
            return Err(Failure::new("with --no-header, --columns takes numbers and not names"));
        }
        let found = self.sample.iter().enumerate().find_map(|(index, row)| {
            let [first, second, third] = columns.each_ref().map(|column| column.find(row));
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
                if settings.format.is_none() && settings.columns.is_none() && Schema::Parents.is_named_by(row) {
                    let advice = "use --format parents, or --columns to read it as an edge list";
                    let problem = format_args!("{} heads a table of parents; {advice}", quoted(row.source));
                    return Err(Failure::at(row.line, problem));
                }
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

    /// Whether the row opens with a name such as `v1` and so does another, as with `v3`.
    fn is_numbered_like_data(&self, index: usize) -> bool {
        fn stem(name: &str) -> Option<&str> {
            Some(name.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|stem| stem.len() < name.len())
        }
        let own = stem(self.sample[index].get(0));
        own.is_some() && self.sample[index + 1..].iter().any(|row| stem(row.get(0)) == own)
    }

    /// A first row such as `label,a,b` may head columns in an order that its other words do not give away.
    fn check_letter_is_last(&self) -> Result {
        let [row, below @ ..] = &self.sample[..] else { return Ok(()) };
        let heads_letters = |column: usize| {
            let is_named = ["letter", "label"].iter().any(|name| row.get(column).eq_ignore_ascii_case(name));
            is_named && !below.is_empty() && below.iter().all(|row| only_char(row.get(column)).is_some())
        };
        if heads_letters(0) || heads_letters(1) {
            let problem = "may be a header with its columns in another order; use --columns, or --no-header";
            return Err(Failure::at(row.line, format_args!("{} {problem}", quoted(row.source))));
        }
        Ok(())
    }

    /// A header of unknown words: the first row that is as wide as the rows after it, if it is unlike them.
    fn find_by_shape(&self, columns: [usize; 3]) -> Result<Option<usize>> {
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
    fn first_data_above(&self, index: usize, columns: [usize; 3]) -> Result<Option<&Row<'r, '_>>> {
        self.first_above(index, columns, 1)
    }

    /// A row above a sure header that is more like data than a title such as `Example 1 tree` is.
    fn first_edge_above(&self, index: usize, columns: [usize; 3]) -> Result<Option<&Row<'r, '_>>> {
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
    fn echoes(&self, row: &Row<'_, '_>, columns: [usize; 3]) -> Result<Echoes> {
        let [first, second, letter] = columns.map(|column| row.get(column));
        // A search of the bare text, where a quote may be doubled, is far quicker than splitting rows.
        let recurs = |text: &str| text.contains('"') || self.reading.text.matches(text).nth(1).is_some();
        let (seeks_node, seeks_letter) = (recurs(first) || recurs(second), recurs(letter));
        let (mut rows, mut other, mut echoes) = (self.start, Row::new(self.reading.heap), Echoes::default());
        while ((seeks_node && !echoes.node) || (seeks_letter && !echoes.letter)) && rows.next_data(&mut other)? {
            if other.source != row.source {
                echoes.node |= columns[..2].iter().any(|&column| [first, second].contains(&other.get(column)));
                echoes.letter |= other.get(columns[2]) == letter;
            }
        }
        Ok(echoes)
    }
}

fn is_number(text: &str) -> bool {
    text.strip_prefix(['-', '+']).unwrap_or(text).splitn(2, '.').all(is_digits)
}

fn unclear(row: &Row<'_, '_>) -> Failure {
    let problem = "could be a header or an edge; say which with --header or --no-header";
    Failure::at(row.line, format_args!("{} {problem}", quoted(row.source)))
}
