//! What the formats `fasta`, `fastq` and `lines` share. They are read one record at a time, into the same buffer.

mod lines;
mod notes;
mod record;
mod tree;

pub use lines::RecordLines;
pub use record::Record;
pub use tree::RecordTreeBuilder;

use self::notes::RecordNotes;
use super::context::ReadContext;
use crate::failure::Result;

/// The reader of a format that consists of records.
pub trait RecordReader {
    /// Whether the names of the records come from the file, so that two records may have the same name.
    const HAS_IDS: bool = true;

    /// Reads the next record into `record`. Returns false at the end of the file.
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool>;
}

/// Passes each record to `on_record`. Under `--dna` the letters are first put in upper case, with T for U.
pub fn for_each<R: RecordReader>(
    mut reader: R,
    context: ReadContext<'_, '_>,
    on_record: &mut dyn FnMut(&Record<'_>) -> Result,
) -> Result {
    let (mut record, mut notes) = (Record::new(context.heap()), RecordNotes::new(context, R::HAS_IDS));
    while reader.next(&mut record)? {
        if context.settings.dna {
            record.bases.iter_mut().for_each(|base| *base = as_capital_of_dna(*base));
        }
        notes.add(&record)?;
        on_record(&record)?;
    }
    notes.finish();
    Ok(())
}

/// Puts a DNA code in upper case and turns U into T, without a branch, so that a loop can use vector instructions.
#[inline]
fn as_capital_of_dna(letter: u8) -> u8 {
    let capital = letter & !0x20;
    capital - u8::from(capital == b'U')
}
