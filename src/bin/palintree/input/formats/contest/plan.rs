//! Working out which contest layout a file has, from its counts and the shape of its lines.

use crate::failure::Failure;
use crate::input::reading::Reading;
use crate::input::text::{BLANKS, Cursor, Line, is_digits};

/// In the rows of the edges, or on a line before or after them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Letters {
    InRows,
    Before,
    After,
}

/// What all the tests of a file have in common.
#[derive(Clone, Copy)]
struct Layout {
    letters: Letters,
    /// Whether a line of letters may look like a comment or an empty row, as `#.#` does.
    is_disguised: bool,
    /// Whether the second number of a line `n m` counts the edges. If not, it is the task's own.
    counts_edges: bool,
}

/// One tree.
pub struct Test<'t> {
    /// The line of its counts.
    pub line: u32,
    pub nodes: u64,
    pub edges: u64,
    pub letters: Option<Line<'t>>,
    /// Its text ends with the last edge.
    pub rows: Cursor<'t>,
    has_second_count: bool,
}

pub struct Plan<'t, 'm> {
    reading: Reading<'t, 'm>,
    layout: Layout,
    first_test: Cursor<'t>,
    /// The count of tests, if the file opens with one.
    pub tests: Option<u64>,
}

impl<'t, 'm> Plan<'t, 'm> {
    /// `is_named` if the user said that it is a contest file, so that weaker evidence will do.
    pub fn find(reading: Reading<'t, 'm>, is_named: bool) -> Option<Self> {
        let start = Cursor::new(reading.text);
        let mut after_first = start;
        after_first.pass_empty_lines();
        let (count, second) = counts(reading, next_content(reading, &mut after_first)?)?;
        let shapes = [
            (Letters::Before, false),
            (Letters::After, false),
            (Letters::Before, true),
            (Letters::After, true),
            (Letters::InRows, false),
        ];
        let plans = |first_test, tests, counts_edges| {
            shapes.map(|(letters, is_disguised)| Self {
                reading,
                layout: Layout { letters, is_disguised, counts_edges },
                first_test,
                tests,
            })
        };
        let tests = Some(count).filter(|&count| count > 0 && second.is_none());
        let with = |counts_edges| {
            plans(start, None, counts_edges)
                .into_iter()
                .chain(plans(after_first, tests, counts_edges).into_iter().filter(|_| tests.is_some()))
        };
        let fitting = with(true).chain(with(false).filter(|_| is_named)).find(|plan| plan.fits(true));
        // With the right number of lines it is a contest file with a fault, which reading it will name.
        let by_count = || {
            plans(start, None, true).into_iter().filter(|plan| !plan.layout.is_disguised).find(|plan| plan.fits(false))
        };
        fitting.or_else(|| (second.is_none() || is_named).then(by_count)?)
    }

    fn fits(&self, checks_shapes: bool) -> bool {
        let mut cursor = self.first_test;
        (0..self.tests.unwrap_or(1)).all(|_| self.take_test(&mut cursor, checks_shapes).is_some())
            && next_content(self.reading, &mut cursor).is_none()
    }

    pub fn each_test(&self) -> impl Iterator<Item = Test<'t>> {
        let mut cursor = self.first_test;
        (0..self.tests.unwrap_or(1)).map_while(move |_| self.take_test(&mut cursor, false))
    }

    /// How the opening of the file was taken, where there was a choice.
    pub fn describe(&self, first: &Test<'_>) -> Option<String> {
        let second = if self.layout.counts_edges { "the count of edges" } else { "a number that is ignored" };
        match self.tests {
            Some(tests) => Some(format!("read the input as a count of tests, {tests}, and a tree for each")),
            None if first.has_second_count => {
                Some(format!("read line {} as the count of nodes and {second}", first.line))
            }
            None => None,
        }
    }

    fn take_test(&self, cursor: &mut Cursor<'t>, checks_shapes: bool) -> Option<Test<'t>> {
        let (reading, Layout { letters: place, counts_edges, .. }) = (self.reading, self.layout);
        let heading = next_content(reading, cursor)?;
        let (nodes, second) = counts(reading, heading)?;
        let edges = second.filter(|_| counts_edges).unwrap_or(nodes.saturating_sub(1));
        // Two numbers are more likely a row that has lost its letter than the counts of no graph.
        if checks_shapes && second.is_some() && (nodes == 0 || (edges == 0 && nodes > 1 && place == Letters::InRows)) {
            return None;
        }
        let mut letters = if place == Letters::Before { Some(self.take_letters(cursor, nodes)?) } else { None };
        let mut rows = *cursor;
        for index in 0..edges {
            let row = next_content(reading, cursor)?;
            if checks_shapes && (index == 0 || index + 1 == edges) && !self.is_edge(row, nodes) {
                return None;
            }
        }
        rows.text = &rows.text[..cursor.offset];
        if place == Letters::After {
            letters = Some(self.take_letters(cursor, nodes)?);
        }
        // Or a list of pairs could pass for counts, a line of letters and edges.
        let is_pair = |line: Line<'_>| nodes != 2 && counts(reading, line).is_some_and(|(_, second)| second.is_some());
        if checks_shapes && letters.is_some_and(is_pair) {
            return None;
        }
        Some(Test { line: heading.number, nodes, edges, letters, rows, has_second_count: second.is_some() })
    }

    fn take_letters(&self, cursor: &mut Cursor<'t>, nodes: u64) -> Option<Line<'t>> {
        let has_the_count =
            |line: &Line<'_>| line.text.chars().filter(|letter| !BLANKS.contains(letter)).count() as u64 == nodes;
        cursor.find(|line| is_content(self.reading, line) || (self.layout.is_disguised && has_the_count(line)))
    }

    fn is_edge(&self, row: Line<'_>, nodes: u64) -> bool {
        if self.layout.letters != Letters::InRows {
            return matches!(counts(self.reading, row), Some((from, Some(to))) if from != to && from.max(to) <= nodes);
        }
        let is_node = |field: &str| field.parse::<u64>().is_ok_and(|node| node <= nodes);
        let mut fields = row.text.split(|c: char| !c.is_alphanumeric()).filter(|field| !field.is_empty());
        fields.next().is_some_and(is_node) && fields.next().is_some_and(is_node) && counts(self.reading, row).is_none()
    }
}

fn is_content(reading: Reading<'_, '_>, line: &Line<'_>) -> bool {
    line.text.starts_with(|c: char| c.is_ascii_digit()) || (!line.is_empty_row() && !reading.comments.open(line.text))
}

pub fn next_content<'t>(reading: Reading<'_, '_>, cursor: &mut Cursor<'t>) -> Option<Line<'t>> {
    cursor.find(|line| is_content(reading, line))
}

/// A line of one or two numbers, with any delimiter.
fn counts(reading: Reading<'_, '_>, line: Line<'_>) -> Option<(u64, Option<u64>)> {
    let number =
        |field: &str| Some(field.trim_matches(BLANKS).trim_matches('"')).filter(|field| is_digits(field))?.parse().ok();
    if let Some(count) = number(line.text.trim_end_matches([',', ';', '|', ' ', '\t'])) {
        return Some((count, None));
    }
    let given = reading.settings.delimiter.map(|delimiter| char::from(delimiter.byte()));
    [' ', '\t', ',', ';', '|'].into_iter().chain(given).find_map(|delimiter| {
        let (first, second) =
            line.text.trim_matches(BLANKS).trim_end_matches([delimiter, ' ']).split_once(delimiter)?;
        Some((number(first)?, Some(number(second)?)))
    })
}

/// Why a file that opens with one or two numbers fits no layout.
pub fn explain_misfit(reading: Reading<'_, '_>) -> Option<Failure> {
    let mut cursor = Cursor::new(reading.text);
    let first = next_content(reading, &mut cursor)?;
    let (nodes, second) = counts(reading, first)?;
    // Pairs from the start are an edge list without letters.
    let is_pair = |line| matches!(counts(reading, line), Some((_, Some(_))));
    if second.is_some() && next_content(reading, &mut { cursor }).is_none_or(is_pair) {
        return None;
    }
    let (rows, needed) =
        (cursor.filter(|line| is_content(reading, line)).count(), second.unwrap_or(nodes.saturating_sub(1)));
    let problem = match second {
        None => format!(
            "the contest format has {needed} lines after a node count of {nodes}, or {nodes} with a line of letters, \
             but this file has {rows}, and they are not {nodes} tests; for a plain edge list, remove this line or use --header"
        ),
        Some(edges) => format!(
            "`{nodes} {edges}` is too short for `u v letter`, and the {rows} lines after it are not the {edges} edges of a contest \
             file with their letters; --format contest ignores a second number that counts no edges, and --header skips the line"
        ),
    };
    Some(Failure::at(first.number, problem))
}
