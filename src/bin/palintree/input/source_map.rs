//! Turns the library's numbers for nodes, letters and edges back into the node names, letters and line numbers of the
//! input.

use palintree::{EdgeFault, Error};

use super::letters::LetterTable;
use super::names::NodeNames;
use crate::failure::{Failure, Result};
use palintree::program_support::{Buffer, Heap};

/// An anchor says that the edge with the index `edge` is listed on `line`. The edges after it are on the lines that
/// follow, one on each line, until an edge has an anchor of its own. So a file that lists its edges on consecutive
/// lines needs a single anchor.
#[derive(Clone, Copy)]
struct LineAnchor {
    edge: u32,
    line: u32,
}

/// The line of the input on which each edge is listed.
pub(super) struct EdgeLines<'m> {
    anchors: Buffer<'m, LineAnchor>,
}

impl<'m> EdgeLines<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { anchors: Buffer::new(heap) }
    }

    /// Records that the edge with this index is on `line`. Calls must come in increasing order of `edge`.
    #[inline]
    pub fn record(&mut self, edge: usize, line: u32) -> Result {
        let edge = edge as u32;
        match self.anchors.last() {
            Some(last) if edge - last.edge == line.wrapping_sub(last.line) => Ok(()),
            _ => Ok(self.anchors.push(LineAnchor { edge, line })?),
        }
    }

    /// The line of the edge with this index, or `None` if no lines were recorded, as happens when the input lists words
    /// or sequence records instead of edges.
    pub fn of(&self, edge: usize) -> Option<u32> {
        let anchor = self.anchors[..self.anchors.partition_point(|anchor| anchor.edge as usize <= edge)].last()?;
        Some(anchor.line + (edge as u32 - anchor.edge))
    }
}

/// The names, letters and line numbers of the input, indexed by the numbers that the library uses for nodes, letters
/// and edges.
pub struct SourceMap<'m> {
    pub names: NodeNames<'m>,
    pub letters: LetterTable<'m>,
    pub(super) lines: EdgeLines<'m>,
    /// The end of the error message for an edge that joins the same two nodes as an earlier edge. This text depends on
    /// the format. In an edge list, for example, an exact repeat is merged with the earlier edge and is no error, so
    /// the text is " with a different letter".
    pub(super) repeat_explanation: &'static str,
}

impl<'m> SourceMap<'m> {
    pub(super) fn new(heap: Heap<'m>, is_dna: bool) -> Self {
        Self {
            names: NodeNames::new(heap),
            letters: LetterTable::new(heap, is_dna),
            lines: EdgeLines::new(heap),
            repeat_explanation: "",
        }
    }

    /// Rewrites the library's error about an edge so that it gives the edge's line and the names of its nodes. Any
    /// other failure is returned unchanged.
    pub fn locate(&self, failure: Failure) -> Failure {
        let Failure::Library(Error::BadEdge { fault, edge, from, to, .. }) = failure else { return failure };
        let Some(line) = self.lines.of(edge) else { return failure };
        let (from, to) = (self.names.of(from), self.names.of(to));
        let problem = match fault {
            EdgeFault::Repeated { first, .. } => {
                format!("repeats line {}{}", self.lines.of(first).unwrap_or(line), self.repeat_explanation)
            }
            EdgeFault::SecondParent => {
                format!("gives `{to}` a second parent or reverses an earlier edge, which --downward does not allow")
            }
            _ => fault.to_string(),
        };
        Failure::at(line, format_args!("the edge from `{from}` to `{to}` {problem}"))
    }
}
