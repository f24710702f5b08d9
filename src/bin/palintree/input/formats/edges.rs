//! The `edges` format: each row is `u v letter`, where `u` and `v` are the names of the two nodes of an edge.

use memchr::memchr_iter;

use crate::escape::quoted;
use crate::failure::Result;
use crate::input::context::LoadedText;
use crate::input::delimiter::Delimiter;
use crate::input::edge::InputEdge;
use crate::input::names::{ABOVE_NUMBERS, NodeNames};
use crate::input::spellings;
use crate::input::table::{NamedRowParser, NumberedRowParser, RowValues, TableReader};
use crate::input::tree::InputTreeBuilder;

/// The length in bytes of the shortest possible row: `u v a` and a line end.
const SHORTEST_ROW: usize = 6;

pub fn read(loaded: LoadedText<'_, '_>, mut table: TableReader<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    builder.source_map.names.first_text = ABOVE_NUMBERS;
    builder.merge_repeats(loaded.settings.dna);
    let lines = memchr_iter(b'\n', loaded.text.as_bytes()).count() + 1;
    builder.reserve_edges(lines.min(loaded.text.len() / SHORTEST_ROW + 1).min(loaded.settings.limits.edges))?;

    let delimiter = table.rows.delimiter;
    let numbered = (table.is_plain() && !table.may_repeat_numbered_header())
        .then(|| NumberedRowParser::new(delimiter, ABOVE_NUMBERS, builder));
    let named = (table.is_plain() && !table.may_repeat_short_header()).then(|| NamedRowParser::new(delimiter, builder));
    loop {
        if let Some(numbered) = &numbered {
            numbered.read(&mut table.rows.cursor, builder)?;
        }
        if let Some(named) = &named {
            named.read(&mut table.rows.cursor, builder)?;
        }
        let Some(RowValues { values: [from, to, letter], line }) = table.next_values(&builder.source_map)? else {
            break;
        };
        let (from, to) = (builder.source_map.names.node(from)?, builder.source_map.names.node(to)?);
        let letter = builder.source_map.letters.of_text(letter, line)?;
        builder.add_listed_edge(InputEdge { from, to, letter }, line)?;
    }

    table.check_comments(builder)?;
    if loaded.settings.format.is_none() && ["-", "-1"].iter().any(|root| occurs_in_one_column(root, builder)) {
        loaded.status.note("`-` or `-1` was read as a node's name; if it marks a root, use --format parents");
    }
    if delimiter == Delimiter::BLANK && loaded.settings.delimiter.is_none() {
        note_mixed_delimiters(loaded, &builder.source_map.names);
    }
    spellings::merge(loaded, builder)?;
    builder.source_map.names.close_gap(&mut builder.edges);
    Ok(())
}

/// Prints a note if a node's name ends in a comma or a semicolon, and the name without that character is a whole number
/// such as `12`, or another node's name. Such a name suggests that the table mixes delimiters. For example, if the rows
/// are split at spaces and tabs, the row `y, z, c` gives the names `y,` and `z,`, where the user meant `y` and `z`.
fn note_mixed_delimiters(loaded: LoadedText<'_, '_>, names: &NodeNames<'_>) {
    let ends_in_delimiter = |text: &u32| matches!(names.texts.bytes(*text), [.., b',' | b';']);
    let mut punctuated = (0..names.texts.len()).filter(ends_in_delimiter).map(|text| names.texts.get(text));
    if let Some(name) = punctuated.find(|name| names.find(&name[..name.len() - 1]).is_some()) {
        let advice = "if the name's last character is meant as a delimiter, use the same delimiter in every row";
        let name = quoted(name);
        loaded.status.note(format_args!("the rows were split at spaces and tabs, so a node is named {name}; {advice}"));
    }
}

/// Whether the node `name` occurs in only one of the two node columns, that is, only as `u` or only as `v`. The caller
/// uses this to notice a file that is really in the `parents` format, whose rows are `node parent letter`. In that
/// format `-` or `-1` stands for the missing parent of a root, and so occurs only in the parent column.
fn occurs_in_one_column(name: &str, builder: &InputTreeBuilder<'_>) -> bool {
    builder.source_map.names.find(name).is_some_and(|node| {
        builder.edges.iter().all(|edge| edge.from != node) || builder.edges.iter().all(|edge| edge.to != node)
    })
}
