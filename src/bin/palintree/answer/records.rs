//! Giving records to an answerer, each by itself or all together.
//!
//! The library's `Records` takes a byte for a letter and has only the default engine. A record with a letter outside
//! ASCII, and any record under `--engine paper`, therefore becomes a path of a tree instead.

use palintree::Engine;

use super::answerer::{Answerer, Sequence};
use super::request::{Question, Request};
use super::tree::TreeSearch;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::{self, InputFile, InputTree, Name, Purpose, ReadContext, Record, RecordTreeBuilder};
use crate::output::{self, Printer, Style};

/// The search of a record with this many letters moves the progress bar. Otherwise the bar follows the file.
const SHOWS_PROGRESS_FROM: usize = 1 << 20;

/// A file that is about to be read, with the request that decides which formats will do.
pub struct RecordScanner<'f, 'r, 'm> {
    pub file: InputFile<'f>,
    pub request: Request,
    pub context: ReadContext<'r, 'm>,
}

impl<'m> RecordScanner<'_, '_, 'm> {
    /// Gives `take` each record, as read and as a [`Sequence`]. If the format has no records, returns its tree.
    pub fn scan(self, mut take: impl FnMut(&Record<'_>, Sequence<'_>) -> Result) -> Result<Option<InputTree<'m>>> {
        let Self { file, request, context } = self;
        let mut checks_bed_names = request.layout.style == Style::Bed;
        let flag = request.question.flag_needing_records().or(request.criteria.flag_needing_records());
        let purpose = match flag.or(checks_bed_names.then_some("--bed")) {
            Some(flag) => Purpose::Records(flag),
            None if request.each => Purpose::Each,
            None => Purpose::Query,
        };
        let needs_ascii = matches!(request.question, Question::Stems(_)) && !context.settings.dna;
        input::scan(file, purpose, context, &mut |record| {
            let name = record.name();
            if needs_ascii && !record.bases.is_ascii() {
                return Err(not_ascii(record));
            }
            if checks_bed_names && let Some(warning) = output::bed_name_warning(name) {
                context.status.note(warning);
                checks_bed_names = false;
            }
            take(record, Sequence { name, letters: &record.bases, is_dna: context.settings.dna })
        })
    }
}

fn not_ascii(record: &Record<'_>) -> Failure {
    let letters = str::from_utf8(&record.bases).unwrap_or_default();
    let letter = quoted(letters.matches(|letter: char| !letter.is_ascii()).next().unwrap_or_default());
    let name = quoted(record.name());
    Failure::at(record.line, format_args!("the record {name} has the letter {letter}, and `stems` takes only ASCII"))
}

/// Prints the answer for `record` as if it were the whole input.
pub fn answer_one(
    record: Sequence<'_>,
    answerer: &mut dyn Answerer,
    request: Request,
    context: ReadContext<'_, '_>,
    printer: &mut Printer<'_, '_>,
) -> Result {
    let label = Some(Name::Text(record.name));
    if needs_tree(record, request) {
        let mut builder = RecordTreeBuilder::new(context);
        builder.add(record.name, 0, record.letters)?;
        let input = builder.into_tree(Purpose::Query)?;
        let whole = TreeSearch::of_whole_input(&input, request.criteria.options(), context.status);
        TreeSearch { label, ..whole }.answer(answerer, printer)?;
    } else {
        add_record(record, answerer, request, context, printer)?;
        answerer.print_for_records(label, printer)?;
    }
    printer.out.check()
}

/// Prints one answer for all the records of the file. If the format has no records, returns its tree instead.
pub fn answer_all_together<'m>(
    scanner: RecordScanner<'_, '_, 'm>,
    answerer: &mut dyn Answerer,
    printer: &mut Printer<'_, '_>,
) -> Result<Option<InputTree<'m>>> {
    let (request, context) = (scanner.request, scanner.context);
    let (mut builder, mut has_tree) = (RecordTreeBuilder::new(context), false);
    let tree = scanner.scan(|as_read, record| {
        if needs_tree(record, request) {
            has_tree = true;
            answerer.see_record_of_tree(record, request.criteria.options())?;
            return builder.add_whole(as_read);
        }
        add_record(record, answerer, request, context, printer)?;
        // DNA is all ASCII, so no later record can call for a tree.
        if record.is_dna { Ok(()) } else { answerer.save_for_tree(record, &mut builder) }
    })?;
    match tree {
        None if has_tree => builder.into_tree(Purpose::Query).map(Some),
        None => answerer.print_for_records(None, printer).map(|()| None),
        tree => Ok(tree),
    }
}

fn needs_tree(record: Sequence<'_>, request: Request) -> bool {
    request.criteria.engine != Engine::Auto || !(record.is_dna || record.letters.is_ascii())
}

fn add_record(
    record: Sequence<'_>,
    answerer: &mut dyn Answerer,
    request: Request,
    context: ReadContext<'_, '_>,
    printer: &mut Printer<'_, '_>,
) -> Result {
    let (options, hook) = (request.criteria.options(), context.status.hook("searching"));
    // Several threads would pull the one bar back and forth.
    let shows_progress = record.letters.len() >= SHOWS_PROGRESS_FROM && request.threads == 1;
    answerer.add_record(record, if shows_progress { options.progress(&hook) } else { options }, printer)
}
