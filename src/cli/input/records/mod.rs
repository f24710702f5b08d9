//! Formats that hold named sequences, read a record at a time in the memory of one record.

mod lines;
mod paths;

pub use lines::{Record, RecordLines};
pub use paths::Paths;

use super::draft::Draft;
use super::reading::Context;
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::memory::Buffer;

pub trait Records {
    /// Replaces `record` by the next one. Returns whether there was one.
    fn next(&mut self, record: &mut Record<'_>) -> Result<bool>;
}

/// Makes each record a path of its own.
pub fn read_all(mut records: impl Records, context: Context<'_, '_>, draft: &mut Draft<'_>) -> Result {
    // The bases wait here, a byte each, so that room for the far larger edges is made once and exactly.
    let (mut bases, mut ends) = (Buffer::new(context.heap), Buffer::new(context.heap));
    let (mut record, mut letters, mut has_namesake) = (Record::new(context.heap), 0, false);
    while records.next(&mut record)? {
        let ids = &mut draft.legend.names.texts;
        let (known, label) = (ids.len(), ids.intern(record.name())?);
        if label < known && !std::mem::replace(&mut has_namesake, true) {
            let (line, id) = (record.line, quoted(record.name()));
            context.status.note(format_args!("line {line} repeats the id {id}, so node names repeat too"));
        }
        letters += str::from_utf8(&record.bases).map_err(Failure::new)?.chars().count();
        context.settings.limits.check_edges(letters.max(ends.len()))?;
        if bases.is_empty() {
            std::mem::swap(&mut bases, &mut record.bases);
        } else {
            bases.extend_from_slice(&record.bases)?;
        }
        ends.push((bases.len(), label, record.line as u32))?;
    }
    drop(record);
    let (mut paths, mut start) = (Paths::new(draft, letters)?, 0);
    for &(end, label, line) in ends.iter() {
        paths.add(label, str::from_utf8(&bases[start..end]).map_err(Failure::new)?, line)?;
        start = end;
    }
    paths.finish()
}
