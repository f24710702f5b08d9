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

pub use contest::for_each_test;

use self::fasta::Fasta;
use self::fastq::Fastq;
use self::lines::Lines;
use super::bytes::decode::Decoding;
use super::bytes::load::load;
use super::bytes::stream::Stream;
use super::draft::{Draft, Purpose};
use super::reading::{ReadContext, Reading};
use super::records::{self, Record, RecordLines};
use super::settings::Format;
use super::table::{Schema, Table};
use super::text::{Comments, Cursor};
use crate::failure::{Failure, Result};

/// A format of `None` is a table of some layout. Records go to `take` and make no draft.
pub fn read<'m>(
    stream: &mut Stream<'_>,
    decoding: Decoding,
    format: Option<Format>,
    purpose: Purpose,
    context: ReadContext<'_, 'm>,
    take: &mut dyn FnMut(&Record<'_>) -> Result,
) -> Result<Option<Draft<'m>>> {
    check_purpose(purpose, format)?;
    if !matches!(format, Some(Format::Fasta | Format::Fastq)) {
        context.settings.limits.check_bytes(stream.size)?;
    }
    let is_sequence = format.is_some_and(Format::is_sequence);
    let new_draft = || Draft::new(context, purpose, is_sequence);
    let filled = |fill: &mut dyn FnMut(&mut Draft<'m>) -> Result| {
        let mut draft = new_draft()?;
        fill(&mut draft).map(|()| Some(draft))
    };
    match format {
        Some(Format::Fasta) => {
            records::for_each(Fasta::new(RecordLines::new(stream, decoding, context)), context, take).map(|()| None)
        }
        Some(Format::Fastq) => {
            records::for_each(Fastq::new(RecordLines::new(stream, decoding, context)), context, take).map(|()| None)
        }
        Some(Format::Graphml) => filled(&mut |draft| graphml::read(stream, context, draft)),
        Some(Format::Json) => filled(&mut |draft| json::read(stream, context, draft)),
        Some(Format::Words | Format::Lines | Format::Edges | Format::Parents | Format::Contest) | None => {
            let bytes = load(stream, decoding, !is_sequence, context)?;
            let reading = Reading::new(str::from_utf8(&bytes).map_err(Failure::new)?, context);
            match format {
                Some(Format::Words) => filled(&mut |draft| words::read(reading, draft)),
                Some(Format::Lines) => records::for_each(Lines::new(reading), context, take).map(|()| None),
                _ => read_table(reading, new_draft).map(Some),
            }
        }
    }
}

/// Refuses a format that lacks the records that `purpose` needs.
fn check_purpose(purpose: Purpose, format: Option<Format>) -> Result {
    let formats = match (purpose, format) {
        (Purpose::Query | Purpose::Draw, _) | (_, Some(Format::Lines | Format::Fasta | Format::Fastq)) => return Ok(()),
        // A table may yet turn out to be a contest file.
        (Purpose::Each, Some(Format::Contest) | None) => return Ok(()),
        (Purpose::Each, _) => "--each is for the formats fasta, fastq, lines and contest",
        (Purpose::Bed, _) => "--bed is for the formats fasta, fastq and lines",
    };
    Err(Failure::new(format_args!("{formats}; --format lines makes each line a record")))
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
    check_purpose(draft.purpose, Some(Format::Edges))
        .map_err(|failure| contest::explain_misfit(reading).filter(|_| may_be_contest).unwrap_or(failure))?;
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
