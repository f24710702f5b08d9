//! The `lines` format: each line is a path of its own.

use crate::cli::failure::Result;
use crate::cli::input::draft::Draft;
use crate::cli::input::reading::Reading;
use crate::cli::input::records::Paths;
use crate::cli::input::text::{BLANKS, Cursor};

pub fn read(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let lines = Cursor::new(reading.text).filter(|line| !line.text.is_empty());
    let mut paths = Paths::new(draft, lines.clone().map(|line| line.text.chars().count()).sum())?;
    let mut first_padded = None;
    for line in lines {
        reading.pace(line.number, line.offset);
        if line.text.starts_with(BLANKS) || line.text.ends_with(BLANKS) {
            first_padded.get_or_insert(line.number);
        }
        paths.add(line.number, line.text, line.number)?;
    }
    if let Some(line) = first_padded {
        reading.status.note(format_args!("blanks at the ends of lines count as letters, first on line {line}"));
    }
    paths.finish()
}
