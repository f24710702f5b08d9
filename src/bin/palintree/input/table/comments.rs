//! Lines of a table that start with `#`, as comments do, but could be rows of data.
//!
//! A node's name or a letter may start with `#`, so such a line is not always a comment. These lines are set aside
//! until all the other rows are read, and then compared with the nodes and letters of those rows. Each line is then
//! read as a row, skipped as a comment, or reported as an error. If a skipped line may well be a row, a note tells the
//! user.

use super::row::TableRow;
use super::rows::RowSplitter;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::context::LoadedText;
use crate::input::delimiter::Delimiter;
use crate::input::source_map::SourceMap;
use crate::input::text::{BLANKS, TextCursor, TextLine, is_digits, only_char};
use crate::input::tree::InputTreeBuilder;
use palintree::program_support::Buffer;

/// Holds the lines of a table that start with `#` but have the right number of fields to be rows, and decides which of
/// them are rows.
pub struct CommentedRows<'r, 'm> {
    loaded: LoadedText<'r, 'm>,
    /// A copy of the table's splitter, kept for its delimiter and comment syntax. The splitter's cursor is not used.
    splitter: RowSplitter<'r>,
    /// The indexes of the fields that hold the two nodes and the letter, in that order.
    columns: [usize; 3],
    /// The maximum number of fields in a row, or `None` if there is no limit.
    width: Option<usize>,
    /// The lines that were set aside. A line that `next_data` has returned as a row is replaced by `None`.
    lines: Buffer<'m, Option<TextLine<'r>>>,
    /// How many of `lines` have been examined by `next_data`.
    examined: usize,
    /// Whether `next_data` has returned any line as a row.
    has_data: bool,
    row: TableRow<'r, 'm>,
}

impl<'r, 'm> CommentedRows<'r, 'm> {
    pub fn new(
        loaded: LoadedText<'r, 'm>,
        splitter: RowSplitter<'r>,
        columns: [usize; 3],
        width: Option<usize>,
    ) -> Self {
        let (lines, row) = (Buffer::new(loaded.heap()), TableRow::new(loaded.heap()));
        Self { loaded, splitter, columns, width, lines, examined: 0, has_data: false, row }
    }

    /// Sets `comment` aside if it splits into fields as a row of this table would.
    pub fn consider(&mut self, comment: TextLine<'r>) -> Result {
        split(comment, self.splitter, &mut self.row)?;
        let has_fields = [self.columns[0], self.columns[2]].iter().all(|&column| !self.row.get(column).is_empty());
        let fits = self.row.len() >= 2
            && self.width.is_none_or(|width| self.row.len() <= width || self.row.starts_comment(width));
        let is_repeat = matches!(self.lines.last(), Some(Some(last)) if last.text == comment.text);
        if has_fields && fits && !is_repeat && self.row.get(0).starts_with('#') {
            self.lines.push(Some(comment))?;
        }
        Ok(())
    }

    /// Finds the next set-aside line that is really a row, and splits it into `row`. Returns false if there is no such
    /// line. A line can be read as a row only if the table's first column holds the letters, so that the `#` starts a
    /// letter. Lines whose `#` would start a node's name are left to `check`. Call this method after all the other rows
    /// are read, because it compares each line with the node names and letters of those rows.
    pub fn next_data(&mut self, row: &mut TableRow<'r, '_>, source_map: &SourceMap<'_>) -> Result<bool> {
        while let (0, Some(slot)) = (self.columns[2], self.lines.get_mut(self.examined)) {
            self.examined += 1;
            let Some(line) = *slot else { continue };
            split(line, self.splitter, row)?;
            let (letter, nodes) = (row.get(0), [row.get(self.columns[0]), row.get(self.columns[1])]);
            let is_known = |name: &&str| !is_digits(name) && source_map.names.find(name).is_some();
            let names_nodes = nodes.iter().all(|name| is_digits(name)) || nodes.iter().any(is_known);
            let is_data = match &letter[1..] {
                "" => names_nodes || self.splitter.delimiter != Delimiter::BLANK,
                // `rest` is the first field without its `#`. If it starts with a space or a tab, the line is probably
                // an ordinary comment. If it is a single character (`#a,2,3`), or a letter that other rows use
                // (`#red,2,3`), the line is probably an edge that was commented out.
                rest if rest.starts_with(BLANKS) || only_char(rest).is_some() || source_map.letters.has_text(rest) => {
                    false
                }
                _ => names_nodes,
            };
            if is_data {
                *slot = None;
                if !std::mem::replace(&mut self.has_data, true) {
                    let reason = "as a row and not a comment, because the letter's column comes first";
                    self.loaded.status.note(format_args!("line {} was read {reason}", line.number));
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Examines the set-aside lines that `next_data` did not return. Fails at a line that is as likely to be a row as a
    /// comment: its first field has text directly after the `#`, as in `#x y a`, and either the table has no other
    /// rows, or another row has the node `#x`, or both of the line's nodes have that form. Otherwise all these lines
    /// are skipped, and a note names the first one, if any, that may well be a row.
    pub fn check(&mut self, builder: &InputTreeBuilder<'_>) -> Result {
        let (names, row) = (&builder.source_map.names, &mut self.row);
        let is_empty = builder.edges.is_empty() && names.texts.len() == 0;
        let (mut first_likely, mut naming) = (None, Buffer::new(self.loaded.heap()));
        for (index, line) in self.lines.iter().enumerate().filter_map(|(index, line)| Some((index, (*line)?))) {
            split(line, self.splitter, row)?;
            let [first, second, letter] = self.columns.map(|column| row.get(column));
            let is_tag = |field: &str| {
                field.strip_prefix('#').is_some_and(|rest| rest.starts_with(|c| c != '#' && !BLANKS.contains(&c)))
            };
            let is_tagged = is_tag(row.get(0));
            if is_tagged && (is_empty || names.find(row.get(0)).is_some() || (is_tag(first) && is_tag(second))) {
                let advice = "use --no-comments if it is a row, or put a space after the `#` if it is a comment";
                return Err(Failure::at(
                    line.number,
                    format_args!("{} could be a comment or a row; {advice}", quoted(line.text)),
                ));
            }
            // When fields are separated by spaces and tabs, ordinary comments such as `# two words` often have three
            // fields, so the number of fields alone is no reason to warn that the line may be a row. With any other
            // delimiter, few comments have three fields.
            let could_be_prose =
                self.splitter.delimiter == Delimiter::BLANK && row.get(0).bytes().all(|byte| byte == b'#');
            if !could_be_prose || (letter == "#" && self.has_data) {
                first_likely.get_or_insert(index);
            }
            [first, second]
                .into_iter()
                .filter_map(|name| names.find(name))
                .try_for_each(|node| naming.push((node, index)))?;
        }
        if !naming.is_empty() {
            // A line that names a node of the tree may be a row. `naming` holds the pairs (node, index of a line that
            // names it). But `names.find` succeeds for a name that is a number, such as `7`, even if no edge has that
            // node, so check which of these nodes really occur in the tree.
            naming.sort_unstable();
            let first_naming = |node: u32| {
                naming.get(naming.partition_point(|&(other, _)| other < node)).filter(|found| found.0 == node)
            };
            let nodes =
                builder.edges.iter().flat_map(|edge| [edge.from, edge.to]).chain(0..builder.node_letters.len() as u32);
            first_likely = nodes.filter_map(first_naming).map(|&(_, index)| index).chain(first_likely).min();
        }
        if let Some(line) = first_likely.and_then(|index| self.lines[index]) {
            let (text, advice) = (quoted(line.text), "to keep such rows, use --no-comments or quote their first field");
            self.loaded
                .status
                .note(format_args!("skipped line {} as a comment, but {text} could be a row; {advice}", line.number));
        }
        Ok(())
    }
}

fn split<'r>(line: TextLine<'r>, splitter: RowSplitter<'r>, row: &mut TableRow<'r, '_>) -> Result {
    let cursor = TextCursor { line: line.number, ..TextCursor::new(line.text.trim_start_matches(BLANKS)) };
    RowSplitter { cursor, ..splitter }.split(row)
}
