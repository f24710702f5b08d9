//! Turning the library's numbers for nodes, letters and edges back into the names, letters and lines of the input.

use palintree::{EdgeFault, Error};

use super::letters::LetterTable;
use super::names::NodeNames;
use crate::failure::{Failure, Result};
use palintree::program_support::{Buffer, Heap};

/// The line of one edge. Each following edge is one line further down, up to the next anchor, so a file without gaps
/// needs a single anchor.
#[derive(Clone, Copy)]
struct LineAnchor {
    edge: u32,
    line: u32,
}

/// The names, letters and line numbers of the input, by the numbers that the library uses for them.
pub struct SourceMap<'m> {
    pub names: NodeNames<'m>,
    pub letters: LetterTable<'m>,
    line_anchors: Buffer<'m, LineAnchor>,
    /// The end of the error message for an edge that joins the same two nodes as an earlier edge. It depends on the
    /// format.
    pub(super) repeat_explanation: &'static str,
}

impl<'m> SourceMap<'m> {
    pub(super) fn new(heap: Heap<'m>, is_dna: bool) -> Self {
        Self {
            names: NodeNames::new(heap),
            letters: LetterTable::new(heap, is_dna),
            line_anchors: Buffer::new(heap),
            repeat_explanation: "",
        }
    }

    /// Records that the edge with this index is on `line`. Calls must come in increasing order of `edge`.
    #[inline]
    pub(super) fn record_line(&mut self, edge: usize, line: u32) -> Result {
        let edge = edge as u32;
        match self.line_anchors.last() {
            Some(last) if edge - last.edge == line.wrapping_sub(last.line) => Ok(()),
            _ => Ok(self.line_anchors.push(LineAnchor { edge, line })?),
        }
    }

    pub(super) fn line_of(&self, edge: usize) -> Option<u32> {
        let anchor =
            self.line_anchors[..self.line_anchors.partition_point(|anchor| anchor.edge as usize <= edge)].last()?;
        Some(anchor.line + (edge as u32 - anchor.edge))
    }

    /// Rewrites the library's error about an edge so that it gives the edge's line and the names of its nodes. Any
    /// other failure is returned unchanged.
    pub fn locate(&self, failure: Failure) -> Failure {
        let Failure::Library(Error::BadEdge { fault, edge, from, to, .. }) = failure else { return failure };
        let Some(line) = self.line_of(edge) else { return failure };
        let (from, to) = (self.names.of(from), self.names.of(to));
        let problem = match fault {
            EdgeFault::Repeated { first, .. } => {
                format!("repeats line {}{}", self.line_of(first).unwrap_or(line), self.repeat_explanation)
            }
            EdgeFault::SecondParent => {
                format!("gives `{to}` a second parent or reverses an earlier edge, which --downward does not allow")
            }
            _ => fault.to_string(),
        };
        Failure::at(line, format_args!("the edge from `{from}` to `{to}` {problem}"))
    }
}
