//! Working out the layout of a contest file, which holds the input for a problem of a programming contest. The file has
//! one or more tests (test cases). Each test describes a tree: a line `n` or `n m`, and then a row for each edge. Here
//! n is the number of nodes, and m is either the number of edges or a number that palintree ignores. The letters are
//! either in those rows, one for each edge, or on a separate *line of letters*, which has one letter for each node.
//!
//! The layout says whether the file starts with a count of tests, where its letters are, and whether m counts the
//! edges. Each possible layout is tried against the lines of the file.

use std::cmp::Reverse;

use crate::failure::{Failure, Result};
use crate::input::context::LoadedText;
use crate::input::settings::Format;
use crate::input::text::{BLANKS, TextCursor, TextLine, is_digits};

/// Where the letters are: in the rows of the edges, or on one line before or after those rows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LetterPlacement {
    InRows,
    Before,
    After,
}

/// What all the tests of a file have in common.
#[derive(Clone, Copy)]
struct ContestLayout {
    letters: LetterPlacement,
    /// Whether the line of letters may be a line that would otherwise be skipped, because it looks like a comment
    /// (`#.#`) or like an empty row of a spreadsheet (`,,,`). Such a line must have one character for each node, not
    /// counting blanks.
    letters_may_look_like_comment: bool,
    /// Whether m in a line `n m` is the edge count. If not, it is some other parameter of the contest problem, and is
    /// ignored.
    counts_edges: bool,
}

/// The lines of one test, which describe one tree.
pub struct ContestTest<'t> {
    /// The line number of the test's first line, which gives the node count.
    pub line: u32,
    pub nodes: u64,
    pub edges: u64,
    /// The line of node letters, or `None` if the letters are on the edges.
    pub letters: Option<TextLine<'t>>,
    /// A cursor that reads the test's edge rows. It starts before the first row, and its text ends after the last row.
    pub rows: TextCursor<'t>,
    has_second_count: bool,
}

/// A contest file together with the layout that fits it.
pub struct ContestFile<'t, 'm> {
    loaded: LoadedText<'t, 'm>,
    layout: ContestLayout,
    first_test: TextCursor<'t>,
    /// The count of tests, if the file starts with one.
    pub tests: Option<u64>,
}

impl<'t, 'm> ContestFile<'t, 'm> {
    /// Tries each layout in turn, and returns the first that fits. `is_explicit` says that `--format contest` was
    /// given, in which case m may be ignored, and extra lines may follow the last test.
    pub fn find(loaded: LoadedText<'t, 'm>, is_explicit: bool) -> Option<Self> {
        let start = TextCursor::new(loaded.text);
        let mut after_first = start;
        after_first.skip_empty_lines();
        let (count, second) = counts(loaded, next_content(loaded, &mut after_first)?)?;
        let shapes = [
            (LetterPlacement::Before, false),
            (LetterPlacement::After, false),
            (LetterPlacement::Before, true),
            (LetterPlacement::After, true),
            (LetterPlacement::InRows, false),
        ];
        let candidates = |first_test, tests, counts_edges| {
            shapes.map(|(letters, letters_may_look_like_comment)| Self {
                loaded,
                layout: ContestLayout { letters, letters_may_look_like_comment, counts_edges },
                first_test,
                tests,
            })
        };
        let tests = Some(count).filter(|&count| count > 0 && second.is_none());
        let with = |counts_edges| {
            candidates(start, None, counts_edges)
                .into_iter()
                .chain(candidates(after_first, tests, counts_edges).into_iter().filter(|_| tests.is_some()))
        };
        let fitting = with(true).chain(with(false).filter(|_| is_explicit)).find(|file| file.fits(true));
        // Under `--format contest`, lines may follow the last tree, because contest problems often put queries there.
        // Several layouts may then fit the first part of the file. For example, a first line `1` can be a count of
        // tests, or a whole tree of one node. The layout that accounts for the most lines is chosen.
        let fitting_start = |counts_edges| {
            let ends = with(counts_edges).filter_map(|file| Some((file.end(true)?.offset, file)));
            ends.min_by_key(|&(end, _)| Reverse(end)).map(|(_, file)| file)
        };
        // If no layout fits the whole file, lines may follow the tree, and then m in `n m` usually counts the queries.
        // So m is taken as the edge count only if no layout that ignores m and expects `n - 1` edges fits the start of
        // the file.
        let fitting = fitting.or_else(|| is_explicit.then(|| fitting_start(false).or_else(|| fitting_start(true)))?);
        // As a last resort, a file with the right number of lines for a single test is accepted whatever its rows hold,
        // so that the code that parses the rows can name the bad row in its error. If the first line is `n m`, this
        // needs `--format contest`.
        let by_count = || {
            candidates(start, None, true)
                .into_iter()
                .filter(|file| !file.layout.letters_may_look_like_comment)
                .find(|file| file.fits(false))
        };
        fitting.or_else(|| (second.is_none() || is_explicit).then(by_count)?)
    }

    /// Whether the file has exactly the lines that this layout needs. If `checks_shapes` is true, the contents of some
    /// lines are checked too: above all, the first and the last edge row of each test must look like edges.
    fn fits(&self, checks_shapes: bool) -> bool {
        self.end(checks_shapes).is_some_and(|mut end| next_content(self.loaded, &mut end).is_none())
    }

    /// A cursor just after the last test, or `None` if some test does not fit the layout.
    fn end(&self, checks_shapes: bool) -> Option<TextCursor<'t>> {
        let mut cursor = self.first_test;
        (0..self.tests.unwrap_or(1)).all(|_| self.read_test(&mut cursor, checks_shapes).is_some()).then_some(cursor)
    }

    /// Calls `on_test` with each test. Then prints a note if any lines are left after the last test.
    pub fn for_each_test(&self, mut on_test: impl FnMut(ContestTest<'t>) -> Result) -> Result {
        let mut cursor = self.first_test;
        (0..self.tests.unwrap_or(1)).map_while(|_| self.read_test(&mut cursor, false)).try_for_each(&mut on_test)?;
        if let Some(first) = next_content(self.loaded, &mut cursor) {
            let count = 1 + cursor.filter(|line| is_content(self.loaded, line)).count();
            let lines = if count == 1 { "line" } else { "lines" };
            self.loaded
                .status
                .note(format_args!("ignored {count} {lines} after the tree, from line {} on", first.number));
        }
        Ok(())
    }

    /// Returns a message that tells the user how the numbers at the top of the file were interpreted. `first` is the
    /// file's first test. The result is `None` if the file starts with a node count alone, which needs no explanation.
    pub fn describe(&self, first: &ContestTest<'_>) -> Option<String> {
        let second = if self.layout.counts_edges { "the count of edges" } else { "a number that is ignored" };
        match self.tests {
            Some(tests) => Some(format!("the first number, {tests}, was read as the count of test cases")),
            None if first.has_second_count => {
                Some(format!("line {} was read as the count of nodes and {second}", first.line))
            }
            None => None,
        }
    }

    /// Moves `cursor` past one test, or returns `None` if the lines there do not fit the layout.
    fn read_test(&self, cursor: &mut TextCursor<'t>, checks_shapes: bool) -> Option<ContestTest<'t>> {
        let (loaded, ContestLayout { letters: placement, counts_edges, .. }) = (self.loaded, self.layout);
        let heading = next_content(loaded, cursor)?;
        let (nodes, second) = counts(loaded, heading)?;
        let edges = second.filter(|_| counts_edges).unwrap_or(nodes.saturating_sub(1));
        // A line `n m` is refused if it would describe a test with no nodes, or a test with several nodes but neither
        // edges nor letters. Such a line is more likely an edge `u v` whose letter is missing, in a plain edge list.
        if checks_shapes
            && second.is_some()
            && (nodes == 0 || (edges == 0 && nodes > 1 && placement == LetterPlacement::InRows))
        {
            return None;
        }
        let mut letters =
            if placement == LetterPlacement::Before { Some(self.read_letter_line(cursor, nodes)?) } else { None };
        let mut rows = *cursor;
        for index in 0..edges {
            let row = next_content(loaded, cursor)?;
            if checks_shapes && (index == 0 || index + 1 == edges) && !self.is_edge(row, nodes) {
                return None;
            }
        }
        rows.text = &rows.text[..cursor.offset];
        if placement == LetterPlacement::After {
            letters = Some(self.read_letter_line(cursor, nodes)?);
        }
        // A line of letters must not be two numbers, unless the tree has exactly two nodes. Otherwise an edge list
        // without letters could pass for a contest file.
        let is_pair =
            |line: TextLine<'_>| nodes != 2 && counts(loaded, line).is_some_and(|(_, second)| second.is_some());
        if checks_shapes && letters.is_some_and(is_pair) {
            return None;
        }
        Some(ContestTest { line: heading.number, nodes, edges, letters, rows, has_second_count: second.is_some() })
    }

    fn read_letter_line(&self, cursor: &mut TextCursor<'t>, nodes: u64) -> Option<TextLine<'t>> {
        let has_the_count =
            |line: &TextLine<'_>| line.text.chars().filter(|letter| !BLANKS.contains(letter)).count() as u64 == nodes;
        cursor.find(|line| {
            is_content(self.loaded, line) || (self.layout.letters_may_look_like_comment && has_the_count(line))
        })
    }

    fn is_edge(&self, row: TextLine<'_>, nodes: u64) -> bool {
        if self.layout.letters != LetterPlacement::InRows {
            return matches!(counts(self.loaded, row), Some((from, Some(to))) if from != to && from.max(to) <= nodes);
        }
        let is_node = |field: &str| field.parse::<u64>().is_ok_and(|node| node <= nodes);
        let mut fields = row.text.split(|c: char| !c.is_alphanumeric()).filter(|field| !field.is_empty());
        fields.next().is_some_and(is_node) && fields.next().is_some_and(is_node) && counts(self.loaded, row).is_none()
    }
}

/// Whether a line is neither empty nor a comment.
fn is_content(loaded: LoadedText<'_, '_>, line: &TextLine<'_>) -> bool {
    line.text.starts_with(|c: char| c.is_ascii_digit())
        || (!line.is_empty_row() && !loaded.comments.is_comment_line(line.text))
}

pub fn next_content<'t>(loaded: LoadedText<'_, '_>, cursor: &mut TextCursor<'t>) -> Option<TextLine<'t>> {
    cursor.find(|line| is_content(loaded, line))
}

/// Parses a line that consists of one or two numbers. Returns the first number and, if present, the second. Two numbers
/// may be separated by a space, a tab, `,`, `;`, `|` or the value of `--delimiter`.
fn counts(loaded: LoadedText<'_, '_>, line: TextLine<'_>) -> Option<(u64, Option<u64>)> {
    let number =
        |field: &str| Some(field.trim_matches(BLANKS).trim_matches('"')).filter(|field| is_digits(field))?.parse().ok();
    if let Some(count) = number(line.text.trim_end_matches([',', ';', '|', ' ', '\t'])) {
        return Some((count, None));
    }
    let given = loaded.settings.delimiter.map(|delimiter| char::from(delimiter.byte()));
    [' ', '\t', ',', ';', '|'].into_iter().chain(given).find_map(|delimiter| {
        let (first, second) =
            line.text.trim_matches(BLANKS).trim_end_matches([delimiter, ' ']).split_once(delimiter)?;
        Some((number(first)?, Some(number(second)?)))
    })
}

/// The error for a file that starts with one or two numbers but fits no layout. It is `None` if the file does not look
/// like a contest file at all.
pub fn explain_mismatch(loaded: LoadedText<'_, '_>) -> Option<Failure> {
    let mut cursor = TextCursor::new(loaded.text);
    let first = next_content(loaded, &mut cursor)?;
    let (nodes, second) = counts(loaded, first)?;
    // If the first line is a pair of numbers, and the second is one too or is missing, the file is probably an edge
    // list without letters. The reader of edge lists has a better error message for that.
    let is_pair = |line| matches!(counts(loaded, line), Some((_, Some(_))));
    if second.is_some() && next_content(loaded, &mut { cursor }).is_none_or(is_pair) {
        return None;
    }
    let (rows, needed) =
        (cursor.filter(|line| is_content(loaded, line)).count(), second.unwrap_or(nodes.saturating_sub(1)));
    let mut message = match second {
        None => format!(
            "in the contest format, a node count of {nodes} needs {needed} more lines ({nodes} with a line of \
             letters), but this file has {rows}, and they do not form {nodes} tests either"
        ),
        Some(edges) => format!(
            "`{nodes} {edges}` is too short for `u v letter`, and as the node and edge counts of a contest file it \
             does not fit the {rows} lines after it"
        ),
    };
    if loaded.settings.format != Some(Format::Contest) {
        if second.is_some() {
            message += "; to ignore the second number, or any lines after the tree, use --format contest";
        } else if rows as u64 > needed {
            message += "; to ignore lines after the tree, such as queries, use --format contest";
        }
    }
    Some(Failure::at(first.number, message + "; to skip this line and read an edge list, use --format edges --header"))
}
