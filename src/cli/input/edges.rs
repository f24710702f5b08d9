//! The `edges` format: `u v letter` on each row.

use memchr::memchr_iter;

use super::draft::{Draft, Edge};
use super::plain::PlainLines;
use super::table::{Schema, Table};
use super::{Reading, contest};
use crate::cli::failure::Result;

/// The bytes in the shortest row, `u v a` and a line end.
const SHORTEST_ROW: usize = 6;

pub fn read(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let mut table = Table::open(reading, Schema::Edges)?;
    draft.builder.set_merge_repeats(true);
    draft.legend.repeat_fault = if reading.settings.dna {
        " with a different reading (backwards, A reads as T)"
    } else {
        " with a different letter"
    };
    let lines = memchr_iter(b'\n', reading.text.as_bytes()).count() + 1;
    draft.expect(lines.min(reading.text.len() / SHORTEST_ROW + 1))?;

    let plain = table.is_plain().then(|| PlainLines::new(table.rows.delimiter, 0..u32::MAX, draft));
    loop {
        if let Some(plain) = &plain {
            plain.read(&mut table.rows.cursor, draft)?;
        }
        let record = table.next_record().map_err(|failure| match draft.edges.len() {
            0 if reading.settings.format.is_none() => contest::explain_misfit(reading.text).unwrap_or(failure),
            _ => failure,
        });
        let Some(([from, to, letter], line)) = record? else { break };
        let (from, to) = (draft.legend.names.node(from)?, draft.legend.names.node(to)?);
        let letter = draft.legend.letters.of_text(letter, line)?;
        draft.add_row(Edge { from, to, letter }, line)?;
    }

    table.warn_of_comments(draft)?;
    if reading.settings.format.is_none() && ["-", "-1"].iter().any(|root| names_a_parent(root, draft)) {
        reading.status.note("read `-` or `-1` as a node; if it marks a root, use --format parents");
    }
    draft.legend.names.close_gap(&mut draft.edges);
    Ok(())
}

/// Whether `name` occurs, and always in the same column.
fn names_a_parent(name: &str, draft: &Draft<'_>) -> bool {
    draft.legend.names.find(name).is_some_and(|node| {
        draft.edges.iter().all(|edge| edge.from != node) || draft.edges.iter().all(|edge| edge.to != node)
    })
}
