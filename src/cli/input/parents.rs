//! The `parents` format: `node parent letter` on each row.

use super::Reading;
use super::draft::{Draft, Edge};
use super::table::{Schema, Table, marks_root};
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::memory::Buffer;

/// What the row of a node says.
#[derive(Clone, Copy)]
struct Definition {
    line: u32,
    parent: Option<u32>,
    letter: u32,
}

pub fn read(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let mut table = Table::open(reading, Schema::Parents)?;
    // Nodes that carry letters are numbered without gaps, so no name can be its own number.
    draft.legend.names.first_text = 0;
    draft.legend.repeat_fault = " the other way round, which makes a cycle";
    let mut definitions = Buffer::<Option<Definition>>::new(reading.heap);
    while let Some(([name, parent, letter], line)) = table.next_record()? {
        let names = &mut draft.legend.names;
        let node = names.node(name)?;
        let parent = if marks_root(parent) { None } else { Some(names.node(parent)?) };
        definitions.pad_to(names.texts.len() as usize, None)?;
        let letter = draft.legend.letters.of_text(letter, line)?;
        if let Some(earlier) = definitions[node as usize] {
            if (earlier.parent, earlier.letter) == (parent, letter) {
                continue;
            }
            let what = if earlier.parent == parent { "letter" } else { "parent" };
            let problem = format_args!("{} gets a second {what}; its first is on line {}", quoted(name), earlier.line);
            return Err(Failure::at(line, problem));
        }
        definitions[node as usize] = Some(Definition { line, parent, letter });
        if let Some(parent) = parent {
            draft.add_row(Edge { from: parent, to: node, letter: 0 }, line)?;
        }
    }

    draft.node_letters.pad_to(definitions.len(), 0)?;
    for (letter, definition) in draft.node_letters.iter_mut().zip(definitions.iter()) {
        *letter = definition.map_or(0, |definition| definition.letter);
    }
    table.warn_of_comments(draft)?;
    match draft.edges.iter().position(|edge| definitions[edge.from as usize].is_none()) {
        Some(index) => {
            let (edge, names) = (draft.edges[index], &draft.legend.names);
            let (parent, node) = (names.of(edge.from), names.of(edge.to));
            let problem = format_args!("`{parent}`, the parent of `{node}`, has no row; a root's parent is `-`");
            Err(Failure::at(draft.legend.line_of(index).unwrap_or(0), problem))
        }
        None => Ok(()),
    }
}
