//! The `contest` format: the node count n, perhaps with the edge count, then rows `u v letter`, or rows `u v`
//! with a line of n letters before or after them. A count of tests may come first. Nodes run from 1 or from 0.

mod plan;
mod split;

pub use plan::{Plan, explain_misfit};
pub use split::for_each_test;

use self::plan::{Test, next_content};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::delimiter::Delimiter;
use crate::input::draft::Draft;
use crate::input::edge::InputEdge;
use crate::input::reading::Reading;
use crate::input::table::{PlainLines, Row, Rows, choose_delimiter};
use crate::input::text::{BLANKS, Comments, Cursor, Line, is_digits};
use palintree::program_support::{Buffer, Heap};

/// Where a test lies in the draft.
struct Span {
    line: u32,
    first_node: u32,
    nodes: u32,
    edges: std::ops::Range<usize>,
}

/// For a file that the user says is of this format.
pub fn read_named(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    if let Some(plan) = Plan::find(reading, true) {
        return read(reading, &plan, draft);
    }
    let Some(first) = next_content(reading, &mut Cursor::new(reading.text)) else { return Ok(()) };
    let no_count = || Failure::at(first.number, format_args!("expected the node count, not {}", quoted(first.text)));
    Err(explain_misfit(reading).unwrap_or_else(no_count))
}

pub fn read(reading: Reading<'_, '_>, plan: &Plan<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let (mut spans, mut delimiter, mut all_nodes) = (Buffer::new(reading.heap()), reading.settings.delimiter, 0_u64);
    for test in plan.each_test() {
        if let Some(description) = spans.is_empty().then(|| plan.describe(&test)).flatten() {
            reading.status.note(description);
        }
        let (first_node, first_edge) = (all_nodes as u32, draft.edges.len());
        all_nodes = all_nodes.saturating_add(test.nodes);
        reading
            .settings
            .limits
            .check_edges(usize::try_from(all_nodes.saturating_sub(1).max(test.edges)).unwrap_or(usize::MAX))?;
        if plan.tests.is_some() {
            draft.source_map.names.tests.push(first_node)?;
        } else {
            draft.expect(test.edges as usize)?;
        }
        if delimiter.is_none() && test.edges > 0 {
            delimiter = Some(choose_delimiter(reading, test.rows, width(&test))?);
        }
        let delimiter = delimiter.unwrap_or(Delimiter::BLANK);
        if let Some(line) = test.letters {
            read_letters(line, test.nodes as u32, delimiter, draft)?;
        }
        read_edges(reading, &test, delimiter, draft)?;
        spans.push(Span {
            line: test.line,
            first_node,
            nodes: test.nodes as u32,
            edges: first_edge..draft.edges.len(),
        })?;
    }
    number_nodes(&spans, reading, draft)
}

fn width(test: &Test<'_>) -> usize {
    if test.letters.is_some() { 2 } else { 3 }
}

fn read_letters(line: Line<'_>, nodes: u32, delimiter: Delimiter, draft: &mut Draft<'_>) -> Result {
    let (letters, text) = (&mut draft.source_map.letters, line.text.trim_matches(BLANKS));
    let spaced = text.split(BLANKS).filter(|letter| !letter.is_empty());
    if delimiter == Delimiter::BLANK && spaced.clone().count() == nodes as usize {
        return spaced
            .into_iter()
            .try_for_each(|letter| Ok(draft.node_letters.push(letters.of_text(letter, line.number)?)?));
    }
    let mut row = Row::new(draft.node_letters.heap());
    Rows { cursor: Cursor::new(text), delimiter, comments: Comments::None }.split(&mut row)?;
    if row.len() == nodes as usize && row.fields().all(|letter| !letter.is_empty()) {
        return row
            .fields()
            .try_for_each(|letter| Ok(draft.node_letters.push(letters.of_text(letter, line.number)?)?));
    }
    let is_joined = |joined: &&str| joined.chars().count() == nodes as usize && !joined.contains(BLANKS);
    let Some(joined) = [text].into_iter().chain((row.len() == 1).then(|| row.get(0))).find(is_joined) else {
        let problem = format_args!("expected {nodes} node letters, joined or spaced, not {}", quoted(text));
        return Err(Failure::at(line.number, problem));
    };
    joined.chars().try_for_each(|letter| {
        Ok(draft.node_letters.push(letters.of_text(letter.encode_utf8(&mut [0; 4]), line.number)?)?)
    })
}

/// The nodes keep the numbers that the file gives them.
fn read_edges(reading: Reading<'_, '_>, test: &Test<'_>, delimiter: Delimiter, draft: &mut Draft<'_>) -> Result {
    let (nodes, width) = (test.nodes as u32, width(test));
    let mut rows = Rows { cursor: test.rows, delimiter, comments: reading.comments };
    let plain = (width == 3).then(|| PlainLines::new(delimiter, nodes + 1, draft));
    let mut row = Row::new(reading.heap());
    loop {
        if let Some(plain) = &plain {
            plain.read(&mut rows.cursor, draft)?;
        }
        reading.pace(rows.cursor.line, rows.cursor.offset);
        if !rows.next_data(&mut row)? {
            return Ok(());
        }
        row.check_quotes()?;
        if row.len() != width {
            let shape = if width == 3 { "u v letter" } else { "u v" };
            let advice = if row.len() == 3 { "; if the first line counts the edges, use --header" } else { "" };
            return Err(Failure::at(row.line, format_args!("expected `{shape}`, not {}{advice}", quoted(row.source))));
        }
        let node = |name: &str| match name.parse::<u32>() {
            Ok(number) if is_digits(name) && number <= nodes => Ok(number),
            _ => Err(Failure::at(row.line, format_args!("node {} is not a number from 1 to {nodes}", quoted(name)))),
        };
        let (from, to) = (node(row.get(0))?, node(row.get(1))?);
        let letter = if width == 3 { draft.source_map.letters.of_text(row.get(2), row.line)? } else { 0 };
        draft.add_row(InputEdge { from, to, letter }, row.line)?;
    }
}

/// Gives each test nodes of its own. They run from 0 in every test if any has a node 0, and else from 1.
fn number_nodes(spans: &[Span], reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let zero = draft.edges.iter().position(|edge| edge.from.min(edge.to) == 0);
    let origin = u32::from(zero.is_none());
    draft.source_map.names.origin = origin;
    for span in spans {
        let edges = &mut draft.edges[span.edges.clone()];
        let last = edges.iter().position(|edge| edge.from.max(edge.to) == span.nodes);
        if let (Some(zero), Some(last)) = (zero, last) {
            let [zero, last] =
                [zero, span.edges.start + last].map(|edge| draft.source_map.line_of(edge).unwrap_or(span.line));
            let problem =
                format_args!("node `{}` is out of range: line {zero} has node `0`, so nodes run from 0", span.nodes);
            return Err(Failure::at(last, problem));
        }
        if spans.len() == 1 && zero.or(last).is_none() && !edges.is_empty() {
            reading
                .status
                .note(format_args!("no edge has node 0 or node {}, so took the nodes to run from 1", span.nodes));
        }
        edges.iter_mut().for_each(|edge| (edge.from, edge.to) = (edge.from - origin, edge.to - origin));
        if reading.settings.downward && !edges.is_empty() {
            if edges.len() + 1 < span.nodes as usize {
                return Err(Failure::at(
                    span.line,
                    "--downward roots a contest tree at its first node, but this is a forest",
                ));
            }
            root_at_first_node(edges, span.nodes, reading.settings.dna, reading.heap())?;
        }
        if span.first_node > 0 {
            edges
                .iter_mut()
                .for_each(|edge| (edge.from, edge.to) = (edge.from + span.first_node, edge.to + span.first_node));
        }
    }
    Ok(())
}

/// Turns every edge away from node 0, by peeling leaves: the XOR of a leaf's edges is its one edge.
/// Edges on a cycle are never peeled, and are left for the library to report.
fn root_at_first_node(edges: &mut [InputEdge], nodes: u32, is_dna: bool, heap: Heap<'_>) -> Result {
    let mut slots = Buffer::filled(heap, nodes as usize, (0_u32, 0_u32))?;
    for (edge, index) in edges.iter().zip(0..) {
        for node in [edge.from, edge.to] {
            let (degree, incident) = &mut slots[node as usize];
            (*degree, *incident) = (*degree + 1, *incident ^ index);
        }
    }
    for mut leaf in 1..nodes {
        while let (1.., (1, index)) = (leaf, slots[leaf as usize]) {
            let edge = &mut edges[index as usize];
            if edge.from == leaf {
                *edge = edge.reversed(is_dna);
            }
            slots[leaf as usize].0 = 0;
            leaf = edge.from;
            let (degree, incident) = &mut slots[leaf as usize];
            (*degree, *incident) = (*degree - 1, *incident ^ index);
        }
    }
    Ok(())
}
