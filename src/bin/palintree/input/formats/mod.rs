//! Holds a reader for each input format, and calls the reader that an input needs.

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

use self::fasta::FastaReader;
use self::fastq::FastqReader;
use self::lines::LinesReader;
use super::bytes::decode::TextEncoding;
use super::bytes::load::load;
use super::bytes::stream::ByteStream;
use super::context::{LoadedText, ReadContext};
use super::records::{self, Record, RecordLines};
use super::settings::Format;
use super::table::{Schema, TableReader};
use super::text::{CommentSyntax, TextCursor};
use super::tree::{InputTreeBuilder, Purpose};
use crate::failure::{Failure, Result};

/// Reads `stream` with the reader of `format`. A `format` of `None` means a table, which is text in rows and columns,
/// whose exact format is not known yet. Such a table may be an edge list (`Format::Edges`), a table that gives each
/// node's parent (`Format::Parents`) or the input of a programming contest (`Format::Contest`).
///
/// If the format consists of records, this passes each record to `on_record` and returns `None`. Otherwise it returns a
/// builder that holds the tree.
pub fn read<'m>(
    stream: &mut ByteStream<'_>,
    encoding: TextEncoding,
    format: Option<Format>,
    purpose: Purpose,
    context: ReadContext<'_, 'm>,
    on_record: &mut dyn FnMut(&mut Record<'_>) -> Result,
) -> Result<Option<InputTreeBuilder<'m>>> {
    check_purpose(purpose, format)?;
    if !matches!(format, Some(Format::Fasta | Format::Fastq)) {
        context.settings.limits.check_bytes(stream.size)?;
    }
    let is_sequence = format.is_some_and(Format::is_sequence);
    let new_builder = || InputTreeBuilder::new(context, purpose, is_sequence);
    let filled = |fill: &mut dyn FnMut(&mut InputTreeBuilder<'m>) -> Result| {
        let mut builder = new_builder()?;
        fill(&mut builder).map(|()| Some(builder))
    };
    match format {
        Some(Format::Fasta) => {
            records::for_each(FastaReader::new(RecordLines::new(stream, encoding, context)), context, on_record)
                .map(|()| None)
        }
        Some(Format::Fastq) => {
            records::for_each(FastqReader::new(RecordLines::new(stream, encoding, context)), context, on_record)
                .map(|()| None)
        }
        Some(Format::Graphml) => filled(&mut |builder| graphml::read(stream, context, builder)),
        Some(Format::Json) => filled(&mut |builder| json::read(stream, context, builder)),
        Some(Format::Words | Format::Lines | Format::Edges | Format::Parents | Format::Contest) | None => {
            let bytes = load(stream, encoding, !is_sequence, context)?;
            let loaded = LoadedText::new(str::from_utf8(&bytes).map_err(Failure::new)?, context);
            match format {
                Some(Format::Words) => filled(&mut |builder| words::read(loaded, builder)),
                Some(Format::Lines) => records::for_each(LinesReader::new(loaded), context, on_record).map(|()| None),
                _ => read_table(loaded, new_builder).map(Some),
            }
        }
    }
}

/// Fails if the command's `purpose` needs records and `format` has none.
fn check_purpose(purpose: Purpose, format: Option<Format>) -> Result {
    let formats = match (purpose, format) {
        (Purpose::Query | Purpose::Draw, _) | (_, Some(Format::Lines | Format::Fasta | Format::Fastq)) => return Ok(()),
        // A table of unknown format may yet turn out to be a contest file, and `--each` accepts the test cases of such
        // a file in place of records.
        (Purpose::Each, Some(Format::Contest) | None) => return Ok(()),
        (Purpose::Each, _) => "--each is for the formats fasta, fastq, lines and contest".into(),
        (Purpose::Records(flag), _) => format!("{flag} is for the formats fasta, fastq and lines"),
    };
    Err(Failure::new(format_args!("{formats}; to search each line as a sequence, use --format lines")))
}

/// Reads a table. Some tools start comments with `%`, but a node's name may start with `%` too. So lines that start
/// with `%` are first read as rows. If that fails, the table is read again with those lines as comments. If both
/// attempts fail, the error is that of the first attempt, unless line 1 starts with `%`.
fn read_table<'m>(
    loaded: LoadedText<'_, 'm>,
    new_builder: impl Fn() -> Result<InputTreeBuilder<'m>>,
) -> Result<InputTreeBuilder<'m>> {
    let attempt = |loaded: LoadedText<'_, 'm>| {
        loaded.status.holding_notes(|| {
            let mut builder = new_builder()?;
            read_rows(loaded, &mut builder).map(|()| builder)
        })
    };
    let (mut outcome, mut notes) = attempt(loaded);
    if matches!(outcome, Err(Failure::Message(_)))
        && loaded.comments == CommentSyntax::Hash
        && let Some(line) = TextCursor::new(loaded.text).find(|line| line.text.starts_with('%'))
    {
        let (second_outcome, second_notes) = attempt(LoadedText { comments: CommentSyntax::HashAndPercent, ..loaded });
        if second_outcome.is_ok() || line.number == 1 {
            (outcome, notes) = (second_outcome, second_notes);
            let advice = "to read them as rows, use --no-comments";
            loaded.status.note(format_args!(
                "skipped lines that start with `%` as comments (the first is line {}); {advice}",
                line.number
            ));
        }
    }
    notes.iter().for_each(|note| loaded.status.note(note));
    outcome
}

/// Reads a table as a contest file if it fits that format, and otherwise as an edge list or a parent table.
fn read_rows(loaded: LoadedText<'_, '_>, builder: &mut InputTreeBuilder<'_>) -> Result {
    let settings = loaded.settings;
    let may_be_contest = settings.format.is_none() && !settings.has_layout_flag();
    if settings.format == Some(Format::Contest) {
        return contest::read_explicit(loaded, builder);
    }
    if may_be_contest && let Some(file) = contest::ContestFile::find(loaded, false) {
        return contest::read(loaded, &file, builder);
    }
    check_purpose(builder.purpose, Some(Format::Edges))
        .map_err(|failure| contest::explain_mismatch(loaded).filter(|_| may_be_contest).unwrap_or(failure))?;
    let table = TableReader::open(loaded)?;
    let outcome = match table.schema() {
        Schema::Edges => edges::read(loaded, table, builder),
        Schema::Parents => parents::read(loaded, table, builder),
    };
    match outcome {
        Err(failure @ Failure::Message(_)) if may_be_contest && builder.edges.is_empty() => {
            Err(contest::explain_mismatch(loaded).unwrap_or(failure))
        }
        outcome => outcome,
    }
}
