//! The `contest` format: the node count n, then n − 1 rows `u v letter`, or a line of n letters and
//! n − 1 rows `u v`. Nodes run from 1.

use super::Reading;
use super::draft::{Draft, Edge};
use super::letters::COMPLEMENTS;
use super::plain::PlainLines;
use super::table::{self, Delimiter, Row, Rows};
use super::text::{BLANKS, Cursor, Line, is_digits};
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::memory::Buffer;

/// A file that opens with a lone number.
struct Opening<'t> {
    line: u32,
    nodes: u64,
    /// The lines after it, comments and empty rows aside.
    rows: u64,
    body: Cursor<'t>,
}

impl<'t> Opening<'t> {
    fn of(text: &'t str) -> Option<Self> {
        let mut body = Cursor::new(text);
        body.pass_empty_lines();
        let first = body.find(is_content)?;
        let number = first.text.trim_end_matches([',', ';', ' ', '\t']).trim_start_matches(BLANKS).trim_matches('"');
        let nodes = number.parse().ok().filter(|_| is_digits(number))?;
        Some(Self { line: first.number, nodes, rows: body.filter(is_content).count() as u64, body })
    }

    fn fits(&self) -> bool {
        self.rows == self.nodes || self.rows + 1 == self.nodes
    }

    fn misfit(&self) -> Failure {
        let Self { nodes, rows, .. } = self;
        let needed = nodes.saturating_sub(1);
        let problem = format_args!(
            "the contest format has {needed} lines after a node count of {nodes}, or {nodes} with a line of letters, \
             but this file has {rows}; for a plain edge list, remove this line or use --header"
        );
        Failure::at(self.line, problem)
    }

    /// The line of node letters, if there is one. It may look like a comment or an empty row, as `#.#` does.
    fn take_letter_line(&mut self) -> Option<Line<'t>> {
        if self.rows == self.nodes {
            return self.body.find(is_content);
        }
        let mut body = self.body;
        let fields = |line: Line<'_>| line.text.split([' ', '\t', ',', ';']).filter(|field| !field.is_empty()).count();
        let has_pairs = body.filter(is_content).take(2).all(|line| fields(line) == 2);
        let letters = |line: &Line<'_>| line.text.chars().filter(|letter| !BLANKS.contains(letter)).count() as u64;
        let line = body.by_ref().take_while(|line| !is_content(line)).find(|line| letters(line) == self.nodes);
        line.filter(|_| has_pairs).inspect(|_| self.body = body)
    }
}

fn is_content(line: &Line<'_>) -> bool {
    !line.is_empty_row() && !line.is_comment()
}

pub fn fits(text: &str) -> bool {
    Opening::of(text).is_some_and(|opening| opening.fits())
}

/// Why a file that opens with a lone number was not taken for this format.
pub fn explain_misfit(text: &str) -> Option<Failure> {
    Opening::of(text).filter(|opening| !opening.fits()).map(|opening| opening.misfit())
}

pub fn read(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let Some(mut opening) = Opening::of(reading.text) else {
        let Some(first) = Cursor::new(reading.text).find(is_content) else { return Ok(()) };
        return Err(Failure::at(first.number, format_args!("expected the node count, not {}", quoted(first.text))));
    };
    if !opening.fits() {
        return Err(opening.misfit());
    }
    let nodes = opening.nodes as u32;
    draft.expect(nodes.saturating_sub(1) as usize)?;
    draft.legend.names.origin = 1;
    draft.legend.names.first_text = u32::MAX;

    let letter_line = opening.take_letter_line();
    let width = if letter_line.is_some() { 2 } else { 3 };
    let delimiter = table::choose_delimiter(reading, opening.body, width)?;
    if let Some(line) = letter_line {
        read_letters(line, nodes, delimiter, draft)?;
    }
    read_edges(reading, Rows { cursor: opening.body, delimiter }, nodes, width, draft)?;
    if reading.settings.downward {
        root_at_first_node(&mut draft.edges, nodes, reading.settings.dna)?;
    }
    Ok(())
}

fn read_letters(line: Line<'_>, nodes: u32, delimiter: Delimiter, draft: &mut Draft<'_>) -> Result {
    let (letters, text) = (&mut draft.legend.letters, line.text.trim_matches(BLANKS));
    let spaced = text.split(BLANKS).filter(|letter| !letter.is_empty());
    if delimiter == Delimiter::BLANK && spaced.clone().count() == nodes as usize {
        return spaced
            .into_iter()
            .try_for_each(|letter| Ok(draft.node_letters.push(letters.of_text(letter, line.number)?)?));
    }
    let mut row = Row::new(draft.node_letters.heap());
    Rows { cursor: Cursor::new(text), delimiter }.split(&mut row)?;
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
    joined.chars().try_for_each(|letter| Ok(draft.node_letters.push(letters.of_char(letter, line.number)?)?))
}

fn read_edges(reading: Reading<'_, '_>, mut rows: Rows<'_>, nodes: u32, width: usize, draft: &mut Draft<'_>) -> Result {
    let plain = (width == 3).then(|| PlainLines::new(rows.delimiter, 1..nodes + 1, draft));
    let mut row = Row::new(reading.heap);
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
            Ok(number) if is_digits(name) && (1..=nodes).contains(&number) => Ok(number - 1),
            _ => Err(Failure::at(row.line, format_args!("node {} is not a number from 1 to {nodes}", quoted(name)))),
        };
        let (from, to) = (node(row.get(0))?, node(row.get(1))?);
        let letter = if width == 3 { draft.legend.letters.of_text(row.get(2), row.line)? } else { 0 };
        draft.add_row(Edge { from, to, letter }, row.line)?;
    }
}

/// Turns every edge away from node 0, by peeling leaves: the XOR of a leaf's edges is its one edge.
/// Edges on a cycle are never peeled, and are left for the library to report.
fn root_at_first_node(edges: &mut Buffer<'_, Edge>, nodes: u32, is_dna: bool) -> Result {
    let mut slots = Buffer::filled(edges.heap(), nodes as usize, (0_u32, 0_u32))?;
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
                let letter = if is_dna { complement(edge.letter) } else { edge.letter };
                *edge = Edge { from: edge.to, to: leaf, letter };
            }
            slots[leaf as usize].0 = 0;
            leaf = edge.from;
            let (degree, incident) = &mut slots[leaf as usize];
            (*degree, *incident) = (*degree - 1, *incident ^ index);
        }
    }
    Ok(())
}

fn complement(letter: u32) -> u32 {
    let mut pairs = COMPLEMENTS.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
    pairs.find(|&(base, _)| u32::from(base) == letter).map_or(letter, |(_, other)| other.into())
}
