//! What turns the library's numbers back into the user's names, letters and lines.

use palintree::{EdgeFault, Error};

use super::letters::Letters;
use super::names::Names;
use crate::failure::{Failure, Result};
use palintree::program_support::{Buffer, Heap};

/// An edge and its line. The edges after it are on the lines after it, up to the next mark.
#[derive(Clone, Copy)]
struct Mark {
    edge: u32,
    line: u32,
}

pub struct SourceMap<'m> {
    pub names: Names<'m>,
    pub letters: Letters<'m>,
    marks: Buffer<'m, Mark>,
    /// What is wrong with an edge that joins the same nodes as an earlier one, beyond that.
    pub(super) repeat_fault: &'static str,
}

impl<'m> SourceMap<'m> {
    pub(super) fn new(heap: Heap<'m>, is_dna: bool) -> Self {
        Self {
            names: Names::new(heap),
            letters: Letters::new(heap, is_dna),
            marks: Buffer::new(heap),
            repeat_fault: "",
        }
    }

    /// Records the line of an edge that comes after all those so far.
    #[inline]
    pub(super) fn mark(&mut self, edge: usize, line: u32) -> Result {
        let edge = edge as u32;
        match self.marks.last() {
            Some(last) if edge - last.edge == line.wrapping_sub(last.line) => Ok(()),
            _ => Ok(self.marks.push(Mark { edge, line })?),
        }
    }

    pub(super) fn line_of(&self, edge: usize) -> Option<u32> {
        let mark = self.marks[..self.marks.partition_point(|mark| mark.edge as usize <= edge)].last()?;
        Some(mark.line + (edge as u32 - mark.edge))
    }

    /// Restates a complaint about an edge with its line and the names of its nodes.
    pub fn locate(&self, failure: Failure) -> Failure {
        let Failure::Library(Error::BadEdge { fault, edge, from, to, .. }) = failure else { return failure };
        let Some(line) = self.line_of(edge) else { return failure };
        let (from, to) = (self.names.of(from), self.names.of(to));
        let problem = match fault {
            EdgeFault::Repeated { first, .. } => {
                format!("repeats line {}{}", self.line_of(first).unwrap_or(line), self.repeat_fault)
            }
            EdgeFault::SecondParent => {
                format!("gives `{to}` a second parent or reverses an earlier edge, which --downward does not allow")
            }
            _ => fault.to_string(),
        };
        Failure::at(line, format_args!("the edge from `{from}` to `{to}` {problem}"))
    }
}
