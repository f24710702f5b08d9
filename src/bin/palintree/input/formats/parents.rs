//! The `parents` format: each row is `node parent letter`, and gives a node's name, its parent's name, and the letter
//! on the node. The parent of a root is normally written as `-`.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::context::LoadedText;
use crate::input::edge::InputEdge;
use crate::input::interner::TextInterner;
use crate::input::spellings::{note_merged, whole_number};
use crate::input::table::{RowValues, TableReader, marks_root};
use crate::input::tree::InputTreeBuilder;
use palintree::program_support::{Buffer, Map};

/// The ways in which common tools write a missing value. They are compared without regard to case.
const MISSING: [&str; 9] = ["NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", "None", "nil", "\\N"];

/// One row of the table, with its names and its letter replaced by numbers.
#[derive(Clone, Copy)]
struct NodeRow {
    node: u32,
    line: u32,
    parent: Option<u32>,
    letter: u32,
}

/// The rows of the table, in the order of the file. A row that repeats an earlier row is left out.
struct NodeRows<'m> {
    rows: Buffer<'m, NodeRow>,
    /// Each distinct name in the file gets a number. This buffer is indexed by that number, and gives the index in
    /// `rows` of that node's own row. The entry is `None` for a name that occurs only as a parent.
    row_indexes: Buffer<'m, Option<u32>>,
}

pub fn read(loaded: LoadedText<'_, '_>, mut table: TableReader<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    // With letters on nodes the library needs node numbers without gaps, so a name such as `17` cannot serve as the
    // node's number. Setting `first_text` to 0 makes every name count as text, and texts are numbered from 0 in order
    // of first appearance.
    builder.source_map.names.first_text = 0;
    builder.source_map.repeat_explanation = " the other way round, which makes a cycle";
    let mut node_rows = NodeRows { rows: Buffer::new(loaded.heap()), row_indexes: Buffer::new(loaded.heap()) };
    while let Some(RowValues { values: [name, parent, letter], line }) = table.next_values(&builder.source_map)? {
        let names = &mut builder.source_map.names;
        let node = names.node(name)?;
        let parent = if marks_root(parent) { None } else { Some(names.node(parent)?) };
        node_rows.row_indexes.pad_to(names.texts.len() as usize, None)?;
        node_rows
            .add(NodeRow { node, line, parent, letter: builder.source_map.letters.of_text(letter, line)? }, name)?;
    }
    let outcome = node_rows.resolve_parents(loaded, &builder.source_map.names.texts);
    if outcome.is_ok() {
        node_rows.fill(builder)?;
    }
    // `check_comments` fails if a line that was skipped as a comment may really be a row. That error takes precedence
    // over one from `resolve_parents`, because the skipped line may be the very row that `resolve_parents` found
    // missing.
    table.check_comments(builder).and(outcome)
}

impl NodeRows<'_> {
    fn add(&mut self, row: NodeRow, name: &str) -> Result {
        let Some(row_index) = self.row_indexes[row.node as usize] else {
            self.row_indexes[row.node as usize] = Some(self.rows.len() as u32);
            return Ok(self.rows.push(row)?);
        };
        let earlier = self.rows[row_index as usize];
        if (earlier.parent, earlier.letter) == (row.parent, row.letter) {
            return Ok(());
        }
        let what = if earlier.parent == row.parent { "letter" } else { "parent" };
        let problem = format_args!("{} gets a second {what}; the first is on line {}", quoted(name), earlier.line);
        Err(Failure::at(row.line, problem))
    }

    /// Interprets two kinds of unusual rows. If a row names its own node as the parent, that node is a root. If a row
    /// names a parent that has no row of its own, the name must either spell the same number as some node's name (`1.0`
    /// for `1`), or mark a root (the number 0 or -1, or one of `MISSING`). Otherwise it is an error. All the roots of a
    /// file must be marked in the same way, where `-`, `-1` and an empty field count as one way.
    fn resolve_parents(&mut self, loaded: LoadedText<'_, '_>, names: &TextInterner<'_>) -> Result {
        let is_unresolved = |row: &NodeRow| {
            row.parent.is_some_and(|parent| parent == row.node || self.row_indexes[parent as usize].is_none())
        };
        if !self.rows.iter().any(is_unresolved) {
            return Ok(());
        }
        let mut by_value = Map::<i64, Option<u32>>::new(loaded.heap());
        for (node, value) in self.rows.iter().filter_map(|row| Some((row.node, whole_number(names.get(row.node))?))) {
            // If the names of two nodes spell the same number, as `1` and `1.0` do, a parent `1e0` could mean either
            // node, so it matches neither.
            by_value.set(value, by_value.get(value).is_none().then_some(node))?;
        }
        let mut root_marker = self.rows.iter().any(|row| row.parent.is_none()).then(|| "`-`".to_owned());
        let (has_usual_marker, mut respelled) = (root_marker.is_some(), None);
        for row in self.rows.iter_mut() {
            let Some(mut parent) = row.parent else { continue };
            let (name, has_row) = (names.get(parent), self.row_indexes[parent as usize].is_some());
            let matching_node =
                if has_row { Some(parent) } else { whole_number(name).and_then(|value| by_value.get(value)?) };
            if let Some(node) = matching_node.filter(|&node| node != parent) {
                respelled.get_or_insert((name, names.get(node)));
                parent = node;
            }
            let is_marker = matches!(whole_number(name), Some(0 | -1))
                || MISSING.iter().any(|marker| marker.eq_ignore_ascii_case(name));
            let marker = match matching_node {
                Some(node) if node == row.node => Some("the node itself".to_owned()),
                None if is_marker => Some(quoted(name)),
                _ => None,
            };
            row.parent = match marker {
                Some(marker) if *root_marker.get_or_insert_with(|| marker.clone()) == marker => None,
                _ if matching_node.is_some() => Some(parent),
                _ => {
                    let (parent, node) = (quoted(name), quoted(names.get(row.node)));
                    let advice = "add one, or mark a root with the parent `-`";
                    let problem = format_args!("{parent}, the parent of {node}, has no row; {advice}");
                    return Err(Failure::at(row.line, problem));
                }
            };
        }
        if let Some((one, other)) = respelled {
            let (one, other) = (quoted(one), quoted(other));
            note_merged(loaded, &format!("{one} and {other}"));
        }
        if let Some(marker) = root_marker.filter(|_| !has_usual_marker) {
            loaded.status.note(format_args!("a parent that is {marker} was taken to mark a root"));
        }
        Ok(())
    }

    /// Adds the nodes and edges to `builder`. A name without a row, such as the root marker `NA`, has a number but is
    /// not a node. So the nodes are renumbered to close the gaps.
    fn fill(&self, builder: &mut InputTreeBuilder<'_>) -> Result {
        let names = &mut builder.source_map.names;
        let mut numbers = Buffer::with_capacity(self.rows.heap(), self.row_indexes.len())?;
        for row_index in self.row_indexes.iter() {
            numbers.push(builder.node_letters.len() as u32)?;
            builder.node_letters.extend(row_index.map(|row_index| self.rows[row_index as usize].letter))?;
        }
        if self.rows.len() < self.row_indexes.len() {
            let mut kept = TextInterner::new(names.texts.heap());
            for (_, node) in self.row_indexes.iter().zip(0..).filter(|(row_index, _)| row_index.is_some()) {
                kept.intern(names.texts.get(node))?;
            }
            names.texts = kept;
        }
        for row in self.rows.iter() {
            if let Some(parent) = row.parent {
                builder.add_listed_edge(
                    InputEdge { from: numbers[parent as usize], to: numbers[row.node as usize], letter: 0 },
                    row.line,
                )?;
            }
        }
        Ok(())
    }
}
