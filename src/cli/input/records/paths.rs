//! Sequences as paths on consecutive nodes.

use crate::cli::failure::Result;
use crate::cli::input::draft::Draft;
use crate::cli::input::names::Run;

/// An edge that is left out leaves the numbers of the others as they were.
pub struct Paths<'d, 'm> {
    draft: &'d mut Draft<'m>,
    by_byte: [u8; 256],
    /// Above every node so far.
    next_node: u32,
}

impl<'d, 'm> Paths<'d, 'm> {
    /// For `letters` letters in all. Neither they nor the paths may pass the limit on edges, so the nodes fit.
    pub fn new(draft: &'d mut Draft<'m>, letters: usize) -> Result<Self> {
        draft.expect(letters)?;
        Ok(Self { by_byte: draft.legend.letters.by_byte(), draft, next_node: 0 })
    }

    pub fn add(&mut self, label: u32, sequence: &str, line: u32) -> Result {
        let mut node = self.next_node;
        self.draft.legend.names.runs.push(Run { first_node: node, label })?;
        for character in sequence.chars() {
            let letter = match u8::try_from(character).map(|byte| self.by_byte[usize::from(byte)]) {
                Ok(letter @ 1..) => letter.into(),
                _ => self.draft.legend.letters.of_char(character, line)?,
            };
            self.draft.add_step(node, node + 1, letter)?;
            node += 1;
        }
        self.next_node = node + 1;
        Ok(())
    }

    /// Marks the end of the last path.
    pub fn finish(self) -> Result {
        Ok(self.draft.legend.names.runs.push(Run { first_node: self.next_node, label: 0 })?)
    }
}
