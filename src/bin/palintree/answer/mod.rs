//! Reads the input, puts the question to the library, and prints the answer.
//!
//! A question is a command together with the flags that change its kind of result, such as `count --paths`. The module
//! `questions` has one [`Answerer`] for each question, which calls the library and prints the result. The modules that
//! pass the input to an answerer work the same way for every question: `tree` passes a tree, and `records` passes one
//! record at a time. `batch` and `threads` collect consecutive records into batches, and search the batches on several
//! threads.

mod answerer;
mod batch;
mod questions;
mod records;
mod request;
mod threads;
mod tree;

pub use request::{Breakdown, Criteria, Order, Paths, Question, Request, StemCriteria};

use self::answerer::Answerer;
use self::batch::Batch;
use self::records::{RecordScanner, answer_all_together, answer_one};
use self::threads::JobQueue;
use self::tree::TreeSearch;
use crate::failure::Result;
use crate::input::{self, InputFile, InputTree, Name, ReadContext};
use crate::output::{Printer, Style, Writer};

/// Reads `file` and prints the answer to `request`.
pub fn answer(request: Request, file: InputFile<'_>, context: ReadContext<'_, '_>, out: &mut Writer<'_>) -> Result {
    let answerer = &mut *questions::new_answerer(request, context)?;
    let printer = &mut Printer::new(request.layout, out);
    let scanner = RecordScanner { file, request, context };
    let tree = if !request.each && !request.question.is_answered_by_record() {
        answer_all_together(scanner, answerer, printer)?
    } else if request.threads > 1 && request.layout.style != Style::Aligned {
        // Aligned output pads each column to a width that depends on the lines already printed. A worker thread does
        // not know those lines, so aligned output is left to the single-threaded branch below.
        answer_on_threads(scanner, answerer, printer)?
    } else {
        scanner.scan(|_, record| answer_one(record, answerer, request, context, printer))?
    };
    match tree {
        Some(input) => answer_tree(&input, answerer, request, context, printer),
        None => Ok(()),
    }
}

/// Runs [`answer_one`] for each record, on several threads. If the file holds a tree instead of records, prints nothing
/// and returns the tree.
fn answer_on_threads<'m>(
    scanner: RecordScanner<'_, '_, 'm>,
    answerer: &mut dyn Answerer,
    printer: &mut Printer<'_, '_>,
) -> Result<Option<InputTree<'m>>> {
    let (request, context) = (scanner.request, scanner.context);
    let new_worker = || {
        let mut answerer = questions::new_answerer(request, context)?;
        Ok(move |batch: Batch<'m>, out: &mut Writer<'_>| {
            let printer = &mut Printer::new(request.layout, out);
            batch.records().try_for_each(|record| answer_one(record, &mut *answerer, request, context, printer))
        })
    };
    threads::run_in_order(request.threads, context.status, new_worker, printer.out, |queue| {
        let mut batch = Batch::new(context);
        let scanned = scanner.scan(|_, record| {
            if answerer.uses_threads_on(record) {
                submit(&mut batch, queue)?;
                let printer = &mut Printer::new(request.layout, queue.print_all()?);
                return answer_one(record, answerer, request, context, printer);
            }
            batch.push(record)?;
            if batch.is_full() { submit(&mut batch, queue) } else { Ok(()) }
        });
        // If reading failed, the records before the error are still answered, as they are with one thread.
        submit(&mut batch, queue)?;
        scanned
    })
}

fn submit<'m>(batch: &mut Batch<'m>, queue: &mut JobQueue<'_, '_, Batch<'m>>) -> Result {
    if batch.is_empty() { Ok(()) } else { queue.submit(batch.take()) }
}

fn answer_tree(
    input: &InputTree<'_>,
    answerer: &mut dyn Answerer,
    request: Request,
    context: ReadContext<'_, '_>,
    printer: &mut Printer<'_, '_>,
) -> Result {
    let whole = TreeSearch::of_whole_input(input, request.criteria.options(), context.status);
    if !request.each {
        return whole.answer(answerer, printer);
    }
    input::for_each_test(input, context.memory, |number, first_node, tree| {
        TreeSearch { tree, first_node, label: Some(Name::Number(number)), ..whole }.answer(answerer, printer)?;
        printer.out.check()
    })
}
