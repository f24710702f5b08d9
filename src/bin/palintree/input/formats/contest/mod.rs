//! The `contest` format, in which programming contests give their trees.
//!
//! A tree starts with a line that has the node count n, and perhaps a second number, which is either the edge count or
//! a parameter of the contest problem that is ignored. Then comes a row for each edge. If the letters are on the edges,
//! each row is `u v letter`, where u and v are the numbers of the edge's nodes. If the letters are on the nodes, each
//! row is `u v`, and the n letters are on one line before or after all the rows. Nodes are numbered from 1 or from 0.
//! The file may start with a count of tests (test cases), and then has that many trees in this form. A file's *layout*
//! says whether the file has a count of tests, whether the second number is the edge count, and where its letters are.

mod layout;
mod split;

pub use layout::{ContestFile, explain_mismatch};
pub use split::for_each_test;

use self::layout::{ContestTest, next_content};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::context::LoadedText;
use crate::input::delimiter::Delimiter;
use crate::input::edge::InputEdge;
use crate::input::table::{NumberedRowParser, RowSplitter, TableRow, choose_delimiter};
use crate::input::text::{BLANKS, CommentSyntax, TextCursor, TextLine, is_digits};
use crate::input::tree::InputTreeBuilder;
use palintree::program_support::{Buffer, Heap};

/// All the tests of a file are read into one forest. This says which nodes and edges of the forest belong to one test.
struct TestRange {
    /// The number of the line that has the test's node count.
    line: u32,
    first_node: u32,
    nodes: u32,
    edges: std::ops::Range<usize>,
}

/// Reads a file for which the user gave `--format contest`. If no layout fits the file, the error says why.
pub fn read_explicit(loaded: LoadedText<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    if let Some(file) = ContestFile::find(loaded, true) {
        return read(loaded, &file, builder);
    }
    let Some(first) = next_content(loaded, &mut TextCursor::new(loaded.text)) else { return Ok(()) };
    let no_count = || Failure::at(first.number, format_args!("expected the node count, not {}", quoted(first.text)));
    Err(explain_mismatch(loaded).unwrap_or_else(no_count))
}

/// Reads all the tests of a file whose layout has been found.
pub fn read(loaded: LoadedText<'_, '_>, file: &ContestFile<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    let (mut ranges, mut delimiter, mut all_nodes) = (Buffer::new(loaded.heap()), loaded.settings.delimiter, 0_u64);
    file.for_each_test(|test| {
        if let Some(description) = ranges.is_empty().then(|| file.describe(&test)).flatten() {
            loaded.status.note(description);
        }
        let (first_node, first_edge) = (all_nodes as u32, builder.edges.len());
        all_nodes = all_nodes.saturating_add(test.nodes);
        loaded
            .settings
            .limits
            .check_edges(usize::try_from(all_nodes.saturating_sub(1).max(test.edges)).unwrap_or(usize::MAX))?;
        if file.tests.is_some() {
            builder.source_map.names.tests.push(first_node)?;
        } else {
            builder.reserve_edges(test.edges as usize)?;
        }
        if delimiter.is_none() && test.edges > 0 {
            delimiter = Some(choose_delimiter(loaded, test.rows, width(&test))?);
        }
        let delimiter = delimiter.unwrap_or(Delimiter::BLANK);
        if let Some(line) = test.letters {
            read_letters(line, test.nodes as u32, delimiter, builder)?;
        }
        read_edges(loaded, &test, delimiter, builder)?;
        Ok(ranges.push(TestRange {
            line: test.line,
            first_node,
            nodes: test.nodes as u32,
            edges: first_edge..builder.edges.len(),
        })?)
    })?;
    number_nodes(&ranges, loaded, builder)
}

/// How many fields a row of this test has: `u v`, or `u v letter`.
fn width(test: &ContestTest<'_>) -> usize {
    if test.letters.is_some() { 2 } else { 3 }
}

/// Reads a line of node letters, which may be separated by blanks (`a b c`), separated by the delimiter of the rows
/// (`a,b,c`), or joined in one word (`abc`).
fn read_letters(line: TextLine<'_>, nodes: u32, delimiter: Delimiter, builder: &mut InputTreeBuilder<'_>) -> Result {
    let (letters, text) = (&mut builder.source_map.letters, line.text.trim_matches(BLANKS));
    let spaced = text.split(BLANKS).filter(|letter| !letter.is_empty());
    if delimiter == Delimiter::BLANK && spaced.clone().count() == nodes as usize {
        return spaced
            .into_iter()
            .try_for_each(|letter| Ok(builder.node_letters.push(letters.of_text(letter, line.number)?)?));
    }
    let mut row = TableRow::new(builder.node_letters.heap());
    RowSplitter { cursor: TextCursor::new(text), delimiter, comments: CommentSyntax::None }.split(&mut row)?;
    if row.len() == nodes as usize && row.fields().all(|letter| !letter.is_empty()) {
        return row
            .fields()
            .try_for_each(|letter| Ok(builder.node_letters.push(letters.of_text(letter, line.number)?)?));
    }
    let is_joined = |joined: &&str| joined.chars().count() == nodes as usize && !joined.contains(BLANKS);
    let Some(joined) = [text].into_iter().chain((row.len() == 1).then(|| row.get(0))).find(is_joined) else {
        let problem = format_args!("expected {nodes} node letters, written as `abc` or `a b c`, not {}", quoted(text));
        return Err(Failure::at(line.number, problem));
    };
    joined.chars().try_for_each(|letter| {
        Ok(builder.node_letters.push(letters.of_text(letter.encode_utf8(&mut [0; 4]), line.number)?)?)
    })
}

/// Reads the rows of one test. The nodes keep the numbers that the file gives them, and `number_nodes` renumbers them
/// later.
fn read_edges(
    loaded: LoadedText<'_, '_>,
    test: &ContestTest<'_>,
    delimiter: Delimiter,
    builder: &mut InputTreeBuilder<'_>,
) -> Result {
    let (nodes, width) = (test.nodes as u32, width(test));
    let mut rows = RowSplitter { cursor: test.rows, delimiter, comments: loaded.comments };
    let fast_path = (width == 3).then(|| NumberedRowParser::new(delimiter, nodes + 1, builder));
    let mut row = TableRow::new(loaded.heap());
    loop {
        if let Some(fast_path) = &fast_path {
            fast_path.read(&mut rows.cursor, builder)?;
        }
        loaded.report_progress(rows.cursor.line, rows.cursor.offset);
        if !rows.next_data(&mut row)? {
            return Ok(());
        }
        row.check_quotes()?;
        if row.len() != width {
            let shape = if width == 3 { "u v letter" } else { "u v" };
            let advice =
                if row.len() == 3 { "; if the first line counts the edges, use --format edges --header" } else { "" };
            return Err(Failure::at(
                row.line,
                format_args!("expected `{shape}`, not {}{advice}", quoted(row.raw_text)),
            ));
        }
        let node = |name: &str| match name.parse::<u32>() {
            Ok(number) if is_digits(name) && number <= nodes => Ok(number),
            _ => {
                let ranges = format!("from 1 to {nodes}, or from 0 to {}", nodes.saturating_sub(1));
                Err(Failure::at(row.line, format_args!("nodes must be numbered {ranges}, not {}", quoted(name))))
            }
        };
        let (from, to) = (node(row.get(0))?, node(row.get(1))?);
        let letter = if width == 3 { builder.source_map.letters.of_text(row.get(2), row.line)? } else { 0 };
        builder.add_listed_edge(InputEdge { from, to, letter }, row.line)?;
    }
}

/// Renumbers the nodes so that each test has its own range of node numbers in the forest. If any edge in the file has a
/// node 0, the file is taken to number the nodes of every test from 0. Otherwise it is taken to number them from 1.
fn number_nodes(ranges: &[TestRange], loaded: LoadedText<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    let zero = builder.edges.iter().position(|edge| edge.from.min(edge.to) == 0);
    let origin = u32::from(zero.is_none());
    builder.source_map.names.origin = origin;
    for range in ranges {
        let edges = &mut builder.edges[range.edges.clone()];
        let last = edges.iter().position(|edge| edge.from.max(edge.to) == range.nodes);
        if let (Some(zero), Some(last)) = (zero, last) {
            let [zero, last] =
                [zero, range.edges.start + last].map(|edge| builder.source_map.lines.of(edge).unwrap_or(range.line));
            let reason = format_args!("line {zero} has node `0`, so the nodes are numbered from 0");
            return Err(Failure::at(last, format_args!("node `{}` is out of range: {reason}", range.nodes)));
        }
        if ranges.len() == 1 && zero.or(last).is_none() && !edges.is_empty() {
            let guess = "so the nodes were assumed to be numbered from 1";
            loaded.status.note(format_args!("no edge has node 0 or node {}, {guess}", range.nodes));
        }
        edges.iter_mut().for_each(|edge| (edge.from, edge.to) = (edge.from - origin, edge.to - origin));
        if loaded.settings.downward && !edges.is_empty() {
            if edges.len() + 1 < range.nodes as usize {
                return Err(Failure::at(
                    range.line,
                    "--downward needs one tree, whose first node becomes the root, but these edges form a forest",
                ));
            }
            root_at_first_node(edges, range.nodes, loaded.settings.dna, loaded.heap())?;
        }
        if range.first_node > 0 {
            edges
                .iter_mut()
                .for_each(|edge| (edge.from, edge.to) = (edge.from + range.first_node, edge.to + range.first_node));
        }
    }
    Ok(())
}

/// The edges at one node that `root_at_first_node` has not removed yet.
#[derive(Clone, Copy, Default)]
struct RemainingEdges {
    count: u32,
    /// The XOR of the indexes of those edges in the list of edges. When one edge remains, this is its index.
    index_xor: u32,
}

/// Directs every edge away from node 0, by removing the other nodes one after another as they become leaves: a leaf's
/// only remaining edge leads to its parent. The removals are only recorded in `remaining`, so `edges` keeps every edge.
/// The nodes of a cycle never become leaves, so its edges keep their directions, and the library reports the cycle as
/// an error when it builds the tree.
fn root_at_first_node(edges: &mut [InputEdge], nodes: u32, is_dna: bool, heap: Heap<'_>) -> Result {
    let mut remaining = Buffer::filled(heap, nodes as usize, RemainingEdges::default())?;
    for (edge, index) in edges.iter().zip(0..) {
        for node in [edge.from, edge.to] {
            remaining[node as usize].count += 1;
            remaining[node as usize].index_xor ^= index;
        }
    }
    for mut leaf in 1..nodes {
        while leaf != 0 && remaining[leaf as usize].count == 1 {
            let index = remaining[leaf as usize].index_xor;
            let edge = &mut edges[index as usize];
            if edge.from == leaf {
                *edge = edge.reversed(is_dna);
            }
            remaining[leaf as usize].count = 0;
            leaf = edge.from;
            remaining[leaf as usize].count -= 1;
            remaining[leaf as usize].index_xor ^= index;
        }
    }
    Ok(())
}
