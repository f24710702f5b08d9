//! Lines that start with `#` and have the shape of a row. A name or a letter may start with `#`, so each is
//! data, a comment that is mentioned, or a reason to ask.

use super::row::Row;
use super::rows::Rows;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::delimiter::Delimiter;
use crate::input::draft::Draft;
use crate::input::reading::Reading;
use crate::input::source_map::SourceMap;
use crate::input::text::{BLANKS, Cursor, Line, is_digits, only_char};
use palintree::program_support::Buffer;

pub struct Suspects<'r, 'm> {
    reading: Reading<'r, 'm>,
    /// How the table splits its rows.
    rows: Rows<'r>,
    columns: [usize; 3],
    width: Option<usize>,
    /// The comments with the shape of a row. Those before `weighed` that were data are gone.
    lines: Buffer<'m, Option<Line<'r>>>,
    weighed: usize,
    has_data: bool,
    row: Row<'r, 'm>,
}

impl<'r, 'm> Suspects<'r, 'm> {
    pub fn new(reading: Reading<'r, 'm>, rows: Rows<'r>, columns: [usize; 3], width: Option<usize>) -> Self {
        let (lines, row) = (Buffer::new(reading.heap()), Row::new(reading.heap()));
        Self { reading, rows, columns, width, lines, weighed: 0, has_data: false, row }
    }

    pub fn consider(&mut self, comment: Line<'r>) -> Result {
        split(comment, self.rows, &mut self.row)?;
        let has_fields = [self.columns[0], self.columns[2]].iter().all(|&column| !self.row.get(column).is_empty());
        let fits = self.row.len() >= 2 && self.width.is_none_or(|width| self.row.len() <= width);
        if has_fields && fits && self.row.get(0).starts_with('#') {
            self.lines.push(Some(comment))?;
        }
        Ok(())
    }

    /// Where the letter's column comes first, puts into `row` the next comment that is data. This waits until
    /// the other rows are read, because their names and letters are the evidence.
    pub fn next_data(&mut self, row: &mut Row<'r, '_>, source_map: &SourceMap<'_>) -> Result<bool> {
        while let (0, Some(slot)) = (self.columns[2], self.lines.get_mut(self.weighed)) {
            self.weighed += 1;
            let Some(line) = *slot else { continue };
            split(line, self.rows, row)?;
            let (letter, nodes) = (row.get(0), [row.get(self.columns[0]), row.get(self.columns[1])]);
            let is_known = |name: &&str| !is_digits(name) && source_map.names.find(name).is_some();
            let names_nodes = nodes.iter().all(|name| is_digits(name)) || nodes.iter().any(is_known);
            let is_data = match &letter[1..] {
                "" => names_nodes || self.rows.delimiter != Delimiter::BLANK,
                // An edge that was commented out.
                rest if rest.starts_with(BLANKS) || only_char(rest).is_some() || source_map.letters.has_text(rest) => {
                    false
                }
                _ => names_nodes,
            };
            if is_data {
                *slot = None;
                if !std::mem::replace(&mut self.has_data, true) {
                    let reason = "as a row and not a comment, because the letter's column comes first";
                    self.reading.status.note(format_args!("read line {} {reason}", line.number));
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Asks about the comments that are as likely to be rows, and mentions the first that could be one.
    pub fn check(&mut self, draft: &Draft<'_>) -> Result {
        let (names, row) = (&draft.source_map.names, &mut self.row);
        let is_empty = draft.edges.is_empty() && names.texts.len() == 0;
        let (mut first_likely, mut naming) = (None, Buffer::new(self.reading.heap()));
        for (index, line) in self.lines.iter().enumerate().filter_map(|(index, line)| Some((index, (*line)?))) {
            split(line, self.rows, row)?;
            let [first, second, letter] = self.columns.map(|column| row.get(column));
            let is_tag = |field: &str| {
                field.strip_prefix('#').is_some_and(|rest| rest.starts_with(|c| c != '#' && !BLANKS.contains(&c)))
            };
            let is_tagged = is_tag(row.get(0));
            if is_tagged && (is_empty || names.find(row.get(0)).is_some() || (is_tag(first) && is_tag(second))) {
                let advice = "--no-comments reads it as a row, and a blank after the `#` makes it a comment";
                return Err(Failure::at(
                    line.number,
                    format_args!("{} could be a comment or a row; {advice}", quoted(line.text)),
                ));
            }
            if (is_tagged && only_char(letter).is_some()) || (letter == "#" && self.has_data) {
                first_likely.get_or_insert(index);
            }
            [first, second]
                .into_iter()
                .filter_map(|name| names.find(name))
                .try_for_each(|node| naming.push((node, index)))?;
        }
        if !naming.is_empty() {
            // Every number is found as a name, whether or not it is a node.
            naming.sort_unstable();
            let first_naming = |node: u32| {
                naming.get(naming.partition_point(|&(other, _)| other < node)).filter(|found| found.0 == node)
            };
            let nodes =
                draft.edges.iter().flat_map(|edge| [edge.from, edge.to]).chain(0..draft.node_letters.len() as u32);
            first_likely = nodes.filter_map(first_naming).map(|&(_, index)| index).chain(first_likely).min();
        }
        if let Some(line) = first_likely.and_then(|index| self.lines[index]) {
            let (text, advice) = (quoted(line.text), "to keep such rows, use --no-comments or quote their first field");
            self.reading
                .status
                .note(format_args!("skipped line {} as a comment, but {text} reads as a row; {advice}", line.number));
        }
        Ok(())
    }
}

fn split<'r>(line: Line<'r>, rows: Rows<'r>, row: &mut Row<'r, '_>) -> Result {
    let cursor = Cursor { line: line.number, ..Cursor::new(line.text.trim_start_matches(BLANKS)) };
    Rows { cursor, ..rows }.split(row)
}
