//! The `parents` format: `node parent letter` on each row.

use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::draft::Draft;
use crate::input::edge::InputEdge;
use crate::input::reading::Reading;
use crate::input::spellings::whole_number;
use crate::input::strings::Strings;
use crate::input::table::{Table, marks_root};
use palintree::program_support::{Buffer, Map};

/// How tools write a missing value, in any case.
const MISSING: [&str; 9] = ["NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", "None", "nil", "\\N"];

/// What the row of a node says.
#[derive(Clone, Copy)]
struct Definition {
    node: u32,
    line: u32,
    parent: Option<u32>,
    letter: u32,
}

/// The rows, in the order of the file, and where among them each name has its own.
struct Definitions<'m> {
    rows: Buffer<'m, Definition>,
    places: Buffer<'m, Option<u32>>,
}

pub fn read(reading: Reading<'_, '_>, mut table: Table<'_, '_>, draft: &mut Draft<'_>) -> Result {
    // Nodes that carry letters are numbered without gaps, so no name can be its own number.
    draft.source_map.names.first_text = 0;
    draft.source_map.repeat_fault = " the other way round, which makes a cycle";
    let mut definitions = Definitions { rows: Buffer::new(reading.heap()), places: Buffer::new(reading.heap()) };
    while let Some(([name, parent, letter], line)) = table.next_record(&draft.source_map)? {
        let names = &mut draft.source_map.names;
        let node = names.node(name)?;
        let parent = if marks_root(parent) { None } else { Some(names.node(parent)?) };
        definitions.places.pad_to(names.texts.len() as usize, None)?;
        definitions
            .add(Definition { node, line, parent, letter: draft.source_map.letters.of_text(letter, line)? }, name)?;
    }
    let outcome = definitions.settle_parents(reading, &draft.source_map.names.texts);
    if outcome.is_ok() {
        definitions.fill(draft)?;
    }
    // A row that was taken for a comment may be why a parent has none.
    table.check_comments(draft).and(outcome)
}

impl Definitions<'_> {
    fn add(&mut self, row: Definition, name: &str) -> Result {
        let Some(place) = self.places[row.node as usize] else {
            self.places[row.node as usize] = Some(self.rows.len() as u32);
            return Ok(self.rows.push(row)?);
        };
        let earlier = self.rows[place as usize];
        if (earlier.parent, earlier.letter) == (row.parent, row.letter) {
            return Ok(());
        }
        let what = if earlier.parent == row.parent { "letter" } else { "parent" };
        let problem = format_args!("{} gets a second {what}; its first is on line {}", quoted(name), earlier.line);
        Err(Failure::at(row.line, problem))
    }

    /// Makes sense of the parents that have no row, or are the node itself. Each is another spelling of a number
    /// that has a row, or else the mark of a root, of which a file has one kind.
    fn settle_parents(&mut self, reading: Reading<'_, '_>, names: &Strings<'_>) -> Result {
        let is_odd = |row: &Definition| {
            row.parent.is_some_and(|parent| parent == row.node || self.places[parent as usize].is_none())
        };
        if !self.rows.iter().any(is_odd) {
            return Ok(());
        }
        let mut by_value = Map::<i64, Option<u32>>::new(reading.heap());
        for (node, value) in self.rows.iter().filter_map(|row| Some((row.node, whole_number(names.get(row.node))?))) {
            // A value that two rows spell is neither of them.
            by_value.set(value, by_value.get(value).is_none().then_some(node))?;
        }
        let mut root_mark = self.rows.iter().any(|row| row.parent.is_none()).then(|| "`-`".to_owned());
        let (has_usual_mark, mut respelled) = (root_mark.is_some(), None);
        for row in self.rows.iter_mut() {
            let Some(mut parent) = row.parent else { continue };
            let (name, has_row) = (names.get(parent), self.places[parent as usize].is_some());
            let namesake =
                if has_row { Some(parent) } else { whole_number(name).and_then(|value| by_value.get(value)?) };
            if let Some(node) = namesake.filter(|&node| node != parent) {
                respelled.get_or_insert((name, names.get(node)));
                parent = node;
            }
            let is_mark = matches!(whole_number(name), Some(0 | -1))
                || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(name));
            let mark = match namesake {
                Some(node) if node == row.node => Some("the node itself".to_owned()),
                None if is_mark => Some(quoted(name)),
                _ => None,
            };
            row.parent = match mark {
                Some(mark) if *root_mark.get_or_insert_with(|| mark.clone()) == mark => None,
                _ if namesake.is_some() => Some(parent),
                _ => {
                    let (parent, node) = (quoted(name), quoted(names.get(row.node)));
                    let problem = format_args!("{parent}, the parent of {node}, has no row; a root's parent is `-`");
                    return Err(Failure::at(row.line, problem));
                }
            };
        }
        if let Some((one, other)) = respelled {
            let (one, other) = (quoted(one), quoted(other));
            reading.status.note(format_args!("read spellings of one number, such as {one} and {other}, as one node"));
        }
        if let Some(mark) = root_mark.filter(|_| !has_usual_mark) {
            reading.status.note(format_args!("took a parent that is {mark} to mark a root"));
        }
        Ok(())
    }

    /// Numbers the nodes again, leaving out the names that have no row, and adds them with their edges.
    fn fill(&self, draft: &mut Draft<'_>) -> Result {
        let names = &mut draft.source_map.names;
        let mut numbers = Buffer::with_capacity(self.rows.heap(), self.places.len())?;
        for place in self.places.iter() {
            numbers.push(draft.node_letters.len() as u32)?;
            draft.node_letters.extend(place.map(|place| self.rows[place as usize].letter))?;
        }
        if self.rows.len() < self.places.len() {
            let mut kept = Strings::new(names.texts.heap());
            for (_, node) in self.places.iter().zip(0..).filter(|(place, _)| place.is_some()) {
                kept.intern(names.texts.get(node))?;
            }
            names.texts = kept;
        }
        for row in self.rows.iter() {
            if let Some(parent) = row.parent {
                draft.add_row(
                    InputEdge { from: numbers[parent as usize], to: numbers[row.node as usize], letter: 0 },
                    row.line,
                )?;
            }
        }
        Ok(())
    }
}
