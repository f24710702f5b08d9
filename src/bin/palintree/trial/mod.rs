//! Runs the command line's code for reading input files and printing results, with the input given as bytes in memory
//! and without starting a process. The results go to standard output. These functions are called by the fuzz target in
//! `fuzz/`, and by the tests of the limits on input size.

use super::answer::{Breakdown, Criteria, Order, Paths, Question, Request, StemCriteria, answer};
use super::failure::Result;
use super::input::{self, InputFile, Purpose, ReadContext, Settings};
use super::output::{self, Layout, Printer, Style, TreeOccurrence, Writer};
use super::status::Status;
use palintree::{Memory, Options, Pairing};

/// Reads `bytes` as one tree, and prints a longest palindrome as tab-separated text, as an aligned table, as JSON and
/// as a drawing. An error is returned as the message that the user would see.
pub fn read_and_print(bytes: &[u8], settings: &Settings, memory: &Memory<'_>) -> std::result::Result<(), String> {
    let status = Status::new();
    as_tree(bytes, ReadContext { settings, memory, status: &status }).map_err(|failure| failure.to_string())
}

/// Reads `bytes` as the command line reads an input file, which is one record at a time if the format has records, and
/// prints the answer to one question, such as how many palindromes there are. If `choice` is odd, each record gets a
/// separate answer, as with `--each`. The question and the output style come from the table `QUESTIONS` below, at the
/// index `choice / 2` modulo the table's length. An error is returned as the message that the user would see.
pub fn read_and_answer(
    bytes: &[u8],
    settings: &Settings,
    memory: &Memory<'_>,
    choice: u8,
) -> std::result::Result<(), String> {
    const STEMS: StemCriteria =
        StemCriteria { min_arm: 2, max_arm: 64, min_spacer: 0, max_spacer: 8, mismatches: 1, outermost: false };
    const QUESTIONS: [(Question, Style); 10] = [
        (Question::CountWords(Breakdown::Total), Style::Tabs),
        (Question::CountWords(Breakdown::ByLength), Style::Json),
        (Question::CountPaths(Paths::All), Style::Tabs),
        (Question::ListWords(Order::Sorted), Style::Aligned),
        (Question::ListPaths(Paths::Maximal, Order::Sorted), Style::Bed),
        (Question::Longest, Style::Json),
        (Question::ListCounts(Order::Any), Style::Tabs),
        (Question::ListOutermostPaths, Style::Tabs),
        (Question::CountPathsByLength, Style::Aligned),
        (Question::Stems(STEMS), Style::Json),
    ];
    let (question, style) = QUESTIONS[usize::from(choice / 2) % QUESTIONS.len()];
    let (status, criteria) = (
        Status::new(),
        Criteria {
            pairing: settings.dna.then_some(Pairing::Complement),
            downward: settings.downward,
            max_length: 64,
            ..Criteria::ALL
        },
    );
    let request = Request { question, criteria, layout: Layout::new(style), each: choice % 2 == 1, threads: 1 };
    let context = ReadContext { settings, memory, status: &status };
    answer(request, source(bytes), context, &mut Writer::new(&status)).map_err(|failure| failure.to_string())
}

fn source(bytes: &[u8]) -> InputFile<'_> {
    InputFile { name: String::new(), reader: Box::new(bytes), size: bytes.len() as u64 }
}

fn as_tree(bytes: &[u8], context: ReadContext<'_, '_>) -> Result {
    let input = input::read(source(bytes), Purpose::Draw, context)?;
    let query = input.tree.with(&Options::new().downward(context.settings.downward));
    let found = query.longest().map_err(|error| input.source_map.locate(error.into()))?;
    let out = &mut Writer::new(context.status);
    for style in [Style::Tabs, Style::Aligned, Style::Json] {
        let mut printer = Printer::new(Layout { ends_at_half: style == Style::Json, ..Layout::new(style) }, out);
        printer.widen_for_names(input.source_map.names.widest(), input.tree.node_count());
        if let Some(found) = found {
            let _ = printer.print(TreeOccurrence { source_map: &input.source_map, first_node: 0, found }, None);
        }
    }
    output::draw(&input, found, out);
    Ok(())
}

#[cfg(test)]
mod tests;
