//! The code that the readers of the formats `fasta`, `fastq` and `lines` share. A file in these formats is read one
//! record at a time, and each record is read into the same `Record` value, so that its buffers are reused.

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
    /// Whether the file gives each record a name (an id), as FASTA and FASTQ do. If it does, the user is warned about
    /// missing and repeated names.
    const HAS_IDS: bool = true;

    /// Reads the next record into `record`. Returns false at the end of the file.
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool>;
}

/// Passes each record to `on_record`. The record is mutable so that `on_record` can keep its contents by taking its
/// buffers, without a copy.
pub fn for_each<R: RecordReader>(
    mut reader: R,
    context: ReadContext<'_, '_>,
    on_record: &mut dyn FnMut(&mut Record<'_>) -> Result,
) -> Result {
    let (mut record, mut notes) = (Record::new(context.heap()), RecordNotes::new(context, R::HAS_IDS));
    while reader.next(&mut record)? {
        notes.add(&record)?;
        on_record(&mut record)?;
    }
    notes.finish();
    Ok(())
}
