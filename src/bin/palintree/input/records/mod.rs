//! Formats that hold named sequences, read a record at a time in the memory of one record.

mod census;
mod held;
mod lines;
mod record;

pub use held::RecordTreeBuilder;
pub use lines::RecordLines;
pub use record::Record;

use self::census::Census;
use super::reading::ReadContext;
use crate::failure::Result;

pub trait RecordReader {
    /// Whether the file gives the names, so that two records may share one.
    const HAS_IDS: bool = true;

    /// Replaces `record` by the next one. Returns whether there was one.
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool>;
}

/// Gives `take` each record. Under `--dna` its letters are then capitals, with T for U.
pub fn for_each<R: RecordReader>(
    mut reader: R,
    context: ReadContext<'_, '_>,
    take: &mut dyn FnMut(&Record<'_>) -> Result,
) -> Result {
    let (mut record, mut census) = (Record::new(context.heap()), Census::new(context, R::HAS_IDS));
    while reader.next(&mut record)? {
        if context.settings.dna {
            record.bases.iter_mut().for_each(|base| *base = as_capital_of_dna(*base));
        }
        census.add(&record)?;
        take(&record)?;
    }
    census.finish();
    Ok(())
}

/// It does not branch, so that it runs on whole vectors.
#[inline]
fn as_capital_of_dna(letter: u8) -> u8 {
    let capital = letter & !0x20;
    capital - u8::from(capital == b'U')
}
