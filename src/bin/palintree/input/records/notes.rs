//! Warnings, called notes, about the records of a file. There is a note for each of these cases: a record has no id
//! (the name after the `>` or `@` of its heading), two records have the same id, the file has DNA ambiguity codes that
//! match nothing (such as N), or the file has no letters.

use super::record::Record;
use crate::escape::quoted;
use crate::failure::Result;
use crate::input::context::ReadContext;
use crate::input::interner::TextInterner;
use crate::input::letters::note_ambiguous;

/// Only this many ids, the first of the file, are remembered. A record anywhere in the file is noticed as a repeat only
/// if it has one of those ids. Remembering all the ids would make memory grow with the file.
const IDS_TO_KEEP: u32 = 4096;

/// Looks at each record as it is read, and prints the notes.
pub(super) struct RecordNotes<'r, 'm> {
    context: ReadContext<'r, 'm>,
    /// The first ids of the file. At most `IDS_TO_KEEP` are kept. The field is `None` once a repeat has been reported,
    /// and for a format that has no ids.
    first_ids: Option<TextInterner<'m>>,
    ambiguous: u64,
    has_letters: bool,
    has_nameless: bool,
}

impl<'r, 'm> RecordNotes<'r, 'm> {
    pub fn new(context: ReadContext<'r, 'm>, has_ids: bool) -> Self {
        Self {
            context,
            first_ids: has_ids.then(|| TextInterner::new(context.heap())),
            ambiguous: 0,
            has_letters: false,
            has_nameless: false,
        }
    }

    pub fn add(&mut self, record: &Record<'_>) -> Result {
        self.has_letters |= !record.bases.is_empty();
        self.ambiguous += record.unmatched;
        if record.name.is_empty() && !std::mem::replace(&mut self.has_nameless, true) {
            self.context.status.note(format_args!("the heading on line {} has no id", record.line));
        }
        let Some(ids) = &mut self.first_ids else { return Ok(()) };
        let id = record.name();
        if ids.find(id).is_some() {
            let (line, id) = (record.line, quoted(id));
            let effect = "so two records have the same name in the output";
            self.context.status.note(format_args!("line {line} repeats the id {id}, {effect}"));
            self.first_ids = None;
        } else if ids.len() < IDS_TO_KEEP {
            ids.intern(id)?;
        }
        Ok(())
    }

    pub fn finish(self) {
        note_ambiguous(self.ambiguous, self.context);
        if !self.has_letters {
            self.context.status.note("the input holds no letters");
        }
    }
}
