//! The reader of each format, and the choice among them.

mod contest;
mod edges;
mod fasta;
mod fastq;
mod graphml;
mod json;
mod lines;
mod parents;
mod words;

use super::bytes::decode::Decoding;
use super::bytes::load::load;
use super::bytes::stream::Stream;
use super::draft::{Draft, Purpose};
use super::reading::{Context, Reading};
use super::records::{self, RecordLines};
use super::settings::Format;
use super::table::{Schema, Table};
use super::text::{Comments, Cursor};
use crate::cli::failure::{Failure, Result};

/// A format of `None` is a table of some layout.
pub fn read<'m>(
    stream: &mut Stream<'_>,
    decoding: Decoding,
    format: Option<Format>,
    purpose: Purpose,
    context: Context<'_, 'm>,
) -> Result<Draft<'m>> {
    let is_sequence = format.is_some_and(Format::is_sequence);
    let new_draft = || Draft::new(context, purpose, is_sequence);
    let mut draft = new_draft()?;
    match format {
        Some(Format::Fasta) => {
            records::read_all(fasta::Fasta::new(RecordLines::new(stream, decoding, context)), context, &mut draft)?
        }
        Some(Format::Fastq) => {
            records::read_all(fastq::Fastq::new(RecordLines::new(stream, decoding, context)), context, &mut draft)?
        }
        Some(Format::Graphml) => graphml::read(stream, context, &mut draft)?,
        Some(Format::Json) => json::read(stream, context, &mut draft)?,
        Some(Format::Words | Format::Lines | Format::Edges | Format::Parents | Format::Contest) | None => {
            let bytes = load(stream, decoding, !is_sequence, context)?;
            let reading = Reading::new(str::from_utf8(&bytes).map_err(Failure::new)?, context);
            match format {
                Some(Format::Words) => words::read(reading, &mut draft)?,
                Some(Format::Lines) => lines::read(reading, &mut draft)?,
                _ => return read_table(reading, new_draft),
            }
        }
    }
    Ok(draft)
}

/// `%` may start a name, so it starts a comment only in a table that cannot be read otherwise.
fn read_table<'m>(reading: Reading<'_, 'm>, new_draft: impl Fn() -> Result<Draft<'m>>) -> Result<Draft<'m>> {
    let attempt = |reading: Reading<'_, 'm>| {
        reading.status.holding_notes(|| {
            let mut draft = new_draft()?;
            read_rows(reading, &mut draft).map(|()| draft)
        })
    };
    let (mut outcome, mut notes) = attempt(reading);
    if matches!(outcome, Err(Failure::Message(_)))
        && reading.comments == Comments::Hash
        && let Some(line) = Cursor::new(reading.text).find(|line| line.text.starts_with('%'))
    {
        let second = attempt(Reading { comments: Comments::HashAndPercent, ..reading });
        if second.0.is_ok() || line.number == 1 {
            (outcome, notes) = second;
            let advice = "--no-comments reads them as rows";
            reading.status.note(format_args!(
                "skipped lines that start with `%` as comments, first line {}; {advice}",
                line.number
            ));
        }
    }
    notes.iter().for_each(|note| reading.status.note(note));
    outcome
}

fn read_rows(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let settings = reading.settings;
    let may_be_contest = settings.format.is_none() && !settings.has_layout_flag();
    if settings.format == Some(Format::Contest) {
        return contest::read_named(reading, draft);
    }
    if may_be_contest && let Some(plan) = contest::Plan::find(reading, false) {
        return contest::read(reading, &plan, draft);
    }
    let table = Table::open(reading)?;
    let outcome = match table.schema() {
        Schema::Edges => edges::read(reading, table, draft),
        Schema::Parents => parents::read(reading, table, draft),
    };
    match outcome {
        Err(failure @ Failure::Message(_)) if may_be_contest && draft.edges.is_empty() => {
            Err(contest::explain_misfit(reading).unwrap_or(failure))
        }
        outcome => outcome,
    }
}
