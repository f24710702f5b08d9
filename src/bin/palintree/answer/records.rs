//! Gives the records of a file to an [`Answerer`], which prints either a separate answer for each record, or one answer
//! for the whole file.
//!
//! Records are normally searched with the library's type `Records`. That type takes each byte as one letter, and offers
//! only the default engine. So a record with a letter outside ASCII, and any record under `--engine paper`, is
//! instead turned into a path that spells the record, and is searched as a tree. The paths of several records form a
//! forest, which the code below also calls a tree.

use palintree::Engine;

use super::answerer::{Answerer, Sequence};
use super::request::{Question, Request};
use super::tree::TreeSearch;
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::{self, InputFile, InputTree, Name, Purpose, ReadContext, Record, RecordTreeBuilder};
use crate::output::{self, Printer, Style};

/// While a record of at least this many letters is searched, the progress bar shows the progress of that search. For a
/// shorter record, or if several threads are in use, the bar goes on showing how much of the file has been read.
const SHOWS_PROGRESS_FROM: usize = 1 << 20;

/// Reads the records of a file. `request` says what the command and its flags ask for. If the request works only on
/// records, as `stems` does, and the file holds a tree, reading fails with an error.
pub struct RecordScanner<'f, 'r, 'm> {
    pub file: InputFile<'f>,
    pub request: Request,
    pub context: ReadContext<'r, 'm>,
}

impl<'m> RecordScanner<'_, '_, 'm> {
    /// Calls `take` with each record in two forms: the [`Record`] as it was read from the file, and a [`Sequence`] that
    /// borrows the name and the letters of that `Record`. If the file holds a tree instead of records, returns the
    /// tree.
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

/// Prints a separate answer for `record`, which does not depend on the other records of the input.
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

/// Prints one answer for all the records of the file. In two cases it returns a tree instead, and the caller must give
/// that tree to `answerer` to finish the answer: if the file holds a tree, and if `needs_tree` is true for any record,
/// so that a tree has been built from records.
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
        // If any other record of the file has a letter outside ASCII, the answer comes from the tree in `builder`,
        // which may have to include parts of this record too. Under `--dna` or `--pairs` every record is ASCII, so
        // nothing need be saved.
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
    // There is only one progress bar, so searches on several threads would overwrite each other's progress.
    let shows_progress = record.letters.len() >= SHOWS_PROGRESS_FROM && request.threads == 1;
    answerer.add_record(record, if shows_progress { options.progress(&hook) } else { options }, printer)
}
