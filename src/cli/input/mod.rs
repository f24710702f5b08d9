//! From a file to a tree.
//!
//! The bytes are loaded whole (`source`) and made normalised UTF-8 (`decode`). The reader of one format
//! puts edges into a `Draft`, numbering names and letters as it goes. The text is freed before the tree
//! is built, and only a `Legend` is kept to turn the numbers back.

mod contest;
mod decode;
mod draft;
mod edges;
mod legend;
mod letters;
mod names;
mod parents;
mod plain;
mod sequences;
mod settings;
mod source;
mod strings;
pub mod table;
mod text;

use crate::Tree;
pub use draft::Edge;
pub use legend::Legend;
pub use names::Name;
pub use settings::{Format, Settings};
pub use source::Source;

use self::draft::Draft;
use crate::cli::failure::{Failure, Result};
use crate::cli::status::Status;
use crate::memory::{Buffer, Heap};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Query,
    /// The edges and node letters are kept beside the tree.
    Draw,
}

pub struct Input<'m> {
    pub tree: Tree<'m>,
    pub legend: Legend<'m>,
    /// Whether the direction of an edge matters.
    pub is_directed: bool,
    /// Empty unless the purpose is to draw.
    pub edges: Buffer<'m, Edge>,
    /// Empty unless the purpose is to draw and the letters are on the nodes.
    pub node_letters: Buffer<'m, u32>,
}

/// What every reader needs at hand.
#[derive(Clone, Copy)]
struct Reading<'r, 'm> {
    text: &'r str,
    settings: &'r Settings,
    heap: Heap<'m>,
    status: &'r Status,
}

impl Reading<'_, '_> {
    /// Moves the progress bar, once in many lines.
    #[inline]
    fn pace(&self, line: u32, offset: usize) {
        if line.is_multiple_of(1 << 14) {
            self.status.show("parsing", offset as u64, self.text.len() as u64);
        }
    }
}

pub fn read<'m>(
    source: Source<'_>,
    settings: &Settings,
    purpose: Purpose,
    heap: Heap<'m>,
    status: &Status,
) -> Result<Input<'m>> {
    let chosen = settings.chosen_format()?;
    let bytes = decode::to_normal_utf8(source.load(chosen, heap, status)?, settings.encoding, status)?;
    let text = str::from_utf8(&bytes).map_err(Failure::new)?;
    let reading = Reading { text, settings, heap, status };
    let format = chosen.unwrap_or_else(|| guess_format(reading));
    let is_table = !format.is_sequence();

    let mut draft = Draft::new(heap, settings.dna, is_table || purpose == Purpose::Draw)?;
    match format {
        Format::Edges => edges::read(reading, &mut draft),
        Format::Parents => parents::read(reading, &mut draft),
        Format::Contest => contest::read(reading, &mut draft),
        Format::Words => sequences::read_words(reading, &mut draft),
        Format::Lines => sequences::read_lines(reading, &mut draft),
        Format::Fasta => sequences::read_fasta(reading, &mut draft),
    }?;
    drop(bytes);

    let input = draft.finish(settings, purpose, status)?;
    let components = input.tree.component_count();
    if is_table && components > 1 {
        status.note(format_args!("the input is a forest of {components} components, not one tree"));
    }
    Ok(input)
}

fn guess_format(reading: Reading<'_, '_>) -> Format {
    if reading.settings.delimiter.is_none() && sequences::opens_as_fasta(reading.text) {
        Format::Fasta
    } else if contest::fits(reading.text) {
        Format::Contest
    } else {
        Format::Edges
    }
}
