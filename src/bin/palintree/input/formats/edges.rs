//! The `edges` format: `u v letter` on each row.

use memchr::memchr_iter;

use crate::failure::Result;
use crate::input::draft::Draft;
use crate::input::edge::InputEdge;
use crate::input::names::ABOVE_NUMBERS;
use crate::input::reading::Reading;
use crate::input::spellings;
use crate::input::table::{NamedLines, PlainLines, Table};

/// The bytes in the shortest row, `u v a` and a line end.
const SHORTEST_ROW: usize = 6;

pub fn read(reading: Reading<'_, '_>, mut table: Table<'_, '_>, draft: &mut Draft<'_>) -> Result {
    draft.source_map.names.first_text = ABOVE_NUMBERS;
    draft.merge_repeats(reading.settings.dna);
    let lines = memchr_iter(b'\n', reading.text.as_bytes()).count() + 1;
    draft.expect(lines.min(reading.text.len() / SHORTEST_ROW + 1).min(reading.settings.limits.edges))?;

    let delimiter = table.rows.delimiter;
    let plain = (table.is_plain() && !table.may_repeat_numbered_header())
        .then(|| PlainLines::new(delimiter, ABOVE_NUMBERS, draft));
    let named = (table.is_plain() && !table.may_repeat_short_header()).then(|| NamedLines::new(delimiter, draft));
    loop {
        if let Some(plain) = &plain {
            plain.read(&mut table.rows.cursor, draft)?;
        }
        if let Some(named) = &named {
            named.read(&mut table.rows.cursor, draft)?;
        }
        let Some(([from, to, letter], line)) = table.next_record(&draft.source_map)? else { break };
        let (from, to) = (draft.source_map.names.node(from)?, draft.source_map.names.node(to)?);
        let letter = draft.source_map.letters.of_text(letter, line)?;
        draft.add_row(InputEdge { from, to, letter }, line)?;
    }

    table.check_comments(draft)?;
    if reading.settings.format.is_none() && ["-", "-1"].iter().any(|root| names_a_parent(root, draft)) {
        reading.status.note("read `-` or `-1` as a node; if it marks a root, use --format parents");
    }
    spellings::merge(reading, draft)?;
    draft.source_map.names.close_gap(&mut draft.edges);
    Ok(())
}

/// Whether `name` occurs, and always in the same column.
fn names_a_parent(name: &str, draft: &Draft<'_>) -> bool {
    draft.source_map.names.find(name).is_some_and(|node| {
        draft.edges.iter().all(|edge| edge.from != node) || draft.edges.iter().all(|edge| edge.to != node)
    })
}
