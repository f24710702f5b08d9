//! The `lines` format: each line is a record, whose name is its line number.

use std::io::Write;

use crate::failure::{Failure, Result};
use crate::input::context::LoadedText;
use crate::input::letters::{as_base, not_dna};
use crate::input::records::{Record, RecordReader};
use crate::input::text::{BLANKS, TextCursor};

/// Reads the lines in order, and gives each line as a separate record.
pub struct LinesReader<'r, 'm> {
    loaded: LoadedText<'r, 'm>,
    cursor: TextCursor<'r>,
    /// The number of the first line that starts or ends with a space or a tab. At the end of the file, a note warns the
    /// user that such blanks count as letters.
    first_padded: Option<u32>,
}

impl<'r, 'm> LinesReader<'r, 'm> {
    pub fn new(loaded: LoadedText<'r, 'm>) -> Self {
        Self { loaded, cursor: TextCursor::new(loaded.text), first_padded: None }
    }
}

impl RecordReader for LinesReader<'_, '_> {
    const HAS_IDS: bool = false;

    fn next(&mut self, record: &mut Record<'_>) -> Result<bool> {
        let LoadedText { settings, status, .. } = self.loaded;
        let Some(line) = self.cursor.next() else {
            if let Some(line) = self.first_padded {
                let rule = "blanks at the start or end of a line count as letters";
                status.note(format_args!("{rule}; the first is on line {line}"));
            }
            return Ok(false);
        };
        self.loaded.report_progress(line.number, line.offset);
        settings.limits.check_letters(line.text.chars().count())?;
        if line.text.starts_with(BLANKS) || line.text.ends_with(BLANKS) {
            self.first_padded.get_or_insert(line.number);
        }
        record.restart(line.number.into());
        record.name.refill(line.number.ilog10() as usize + 1, 0)?;
        write!(&mut record.name[..], "{}", line.number).map_err(Failure::new)?;
        record.bases.extend_from_slice(line.text.as_bytes())?;
        if settings.dna && !record.accept_dna(0, settings) {
            let letter = line.text.chars().find(|&letter| as_base(letter).is_none()).unwrap_or_default();
            return Err(not_dna(letter.encode_utf8(&mut [0; 4]), line.number));
        }
        Ok(true)
    }
}
