//! Turns the flags of each command into a request, refuses those that do not go together, and runs it.

use std::ops::ControlFlow;

use palintree::{Engine, Family, Memory, Options, Palindrome, Parity};

use crate::answer::{self, Breakdown, Criteria, Order, Paths, Question, Request};
use crate::args::{self, Command, Filters, Search};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::{self, InputFile, InputTree, Purpose, ReadContext};
use crate::output::{self, Layout, Style, Writer};
use crate::shell;
use crate::status::Status;
use palintree::program_support::HugePages;

/// How a command ended, if it did not fail.
pub enum Outcome {
    Done,
    NoneFound,
}

pub fn run(command: Command, status: &Status) -> Result<Outcome> {
    let out = &mut Writer::new(status);
    let outcome = dispatch(command, status, out);
    status.clear();
    // The output is flushed even after a failure, so that a streamed list does not end in the middle of a line.
    let flushed = out.flush();
    match outcome {
        Err(failure @ (Failure::Message(_) | Failure::Library(_))) if out.has_written() => {
            Err(Failure::new(format_args!("{failure}; the output is incomplete")))
        }
        outcome => outcome.and_then(|outcome| flushed.map(|()| outcome)),
    }
}

fn dispatch(command: Command, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    match command {
        Command::List(list) => {
            let order = if list.unsorted { Order::Any } else { Order::Sorted };
            let question = match paths(list.paths || list.output.bed, list.maximal) {
                Some(paths) => Question::ListPaths(paths, order),
                None => Question::ListWords(order),
            };
            let mut request =
                request(question, &list.output.common, list.output.bed, &list.filters, &list.search, out)?;
            (request.layout.has_words, request.layout.ends_at_half) = (!list.no_words, list.half);
            ask(request, &list.search, status, out)
        }
        Command::Count(count) => {
            let question = match paths(count.paths, count.maximal) {
                Some(paths) => Question::CountPaths(paths),
                None => Question::CountWords(if count.by_length { Breakdown::ByLength } else { Breakdown::Total }),
            };
            ask(
                request(question, &count.output, false, &count.filters, &count.search, out)?,
                &count.search,
                status,
                out,
            )
        }
        Command::Longest(args::Longest { output, filters, search }) => {
            ask(request(Question::Longest, &output.common, output.bed, &filters, &search, out)?, &search, status, out)
        }
        Command::Has(args::Has { length, output, search }) => {
            let request =
                request(Question::Has(length), &output.common, output.bed, &Filters::default(), &search, out)?;
            ask(request, &search, status, out)
        }
        Command::Draw(arguments) => draw(&arguments, status, out),
        Command::Generate(arguments) => generate(&arguments, out),
        Command::Completions(arguments) => shell::print_completions(&arguments, out).map(|()| Outcome::Done),
        Command::Manual(arguments) => shell::write_manual(&arguments, out).map(|()| Outcome::Done),
    }
}

fn paths(all: bool, maximal: bool) -> Option<Paths> {
    if maximal { Some(Paths::Maximal) } else { all.then_some(Paths::All) }
}

fn request(
    question: Question,
    output: &args::OutputFlags,
    is_bed: bool,
    filters: &Filters,
    search: &Search,
    out: &Writer<'_>,
) -> Result<Request> {
    if search.engine == args::Engine::Paper && matches!(question, Question::ListPaths(..) | Question::CountPaths(_)) {
        return Err(paper_lacks("--paths"));
    }
    if output.threads.is_some() && !is_bed && !output.each {
        return Err(Failure::new("--threads needs --each or --bed, which let records be searched side by side"));
    }
    let layout = Layout { names_records: output.each, ..Layout::new(style(output.json, is_bed, out)) };
    let threads = output.threads.map_or(1, usize::from);
    Ok(Request { question, criteria: criteria(search, filters)?, layout, each: output.each, threads })
}

fn style(is_json: bool, is_bed: bool, out: &Writer<'_>) -> Style {
    match (is_json, is_bed) {
        (true, _) => Style::Json,
        (_, true) => Style::Bed,
        _ if out.is_terminal() => Style::Aligned,
        _ => Style::Tabs,
    }
}

fn ask(request: Request, search: &Search, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    let context = ReadContext { settings: &search.settings, memory: &memory(search), status };
    answer::answer(request, InputFile::open(search.file.as_deref())?, context, out)?;
    if out.has_written() || !matches!(request.question, Question::Longest | Question::Has(_)) {
        return Ok(Outcome::Done);
    }
    if out.is_terminal() {
        status.say(format_args!("none found"));
    }
    Ok(Outcome::NoneFound)
}

fn memory(search: &Search) -> Memory<'static> {
    Memory::with_allocator(&HugePages).limited_to(search.memory_limit.unwrap_or(usize::MAX))
}

fn criteria(search: &Search, filters: &Filters) -> Result<Criteria> {
    if let (Some(min), Some(max)) = (filters.min_length, filters.max_length)
        && min > max
    {
        return Err(Failure::new(format_args!("--min-length {min} is above --max-length {max}")));
    }
    let engine = match search.engine {
        args::Engine::Auto => Engine::Auto,
        args::Engine::Paper if search.settings.downward => return Err(paper_lacks("--downward")),
        args::Engine::Paper => Engine::Paper,
    };
    let parity = filters.parity.map(|parity| match parity {
        args::Parity::Even => Parity::Even,
        args::Parity::Odd => Parity::Odd,
    });
    let min_length = filters.min_length.unwrap_or(Criteria::ALL.min_length);
    let max_length = filters.max_length.unwrap_or(Criteria::ALL.max_length);
    Ok(Criteria { engine, downward: search.settings.downward, parity, min_length, max_length })
}

fn paper_lacks(flag: &str) -> Failure {
    Failure::new(format_args!("{flag} needs --engine auto: the paper has no algorithm for it"))
}

fn draw(args::Draw { word, search }: &args::Draw, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    let (hook, memory) = (status.hook("searching"), memory(search));
    let options = criteria(search, &Filters::default())?.options().progress(&hook);
    let context = ReadContext { settings: &search.settings, memory: &memory, status };
    let input = input::read(InputFile::open(search.file.as_deref())?, Purpose::Draw, context)?;
    let found = match word {
        Some(word) => find_word(&input, word, options),
        None => input.tree.with(&options).longest().map_err(Failure::from),
    };
    let found = found.map_err(|failure| input.source_map.locate(failure))?;
    if let (Some(word), None) = (word, found) {
        status.say(format_args!("{} is not among the palindromes of the tree", quoted(word)));
        return Ok(Outcome::NoneFound);
    }
    output::draw(&input, found, out);
    Ok(Outcome::Done)
}

fn find_word<'i>(input: &'i InputTree<'_>, word: &str, options: Options<'i, '_>) -> Result<Option<Palindrome<'i>>> {
    let Some(letters) = input.source_map.letters.parse_palindrome(word)? else { return Ok(None) };
    let options = options.min_length(letters.len()).max_length(letters.len());
    let mut wanted = None;
    input.tree.with(&options).for_each_palindrome(|found| {
        wanted = found.letters().eq(letters.iter().copied()).then_some(found);
        if wanted.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    Ok(wanted)
}

fn generate(arguments: &args::Generate, out: &mut Writer<'_>) -> Result<Outcome> {
    let family = match arguments.family {
        args::Family::Comb => Family::Comb,
        args::Family::Ruler => Family::Ruler,
        args::Family::Path => Family::Path,
        args::Family::Star => Family::Star,
        args::Family::Random => Family::Random,
    };
    let edges = family.edges(arguments.edges, arguments.seed)?;
    let total = edges.len();
    for (index, (parent, child, letter)) in edges.enumerate() {
        out.report_progress(index, total);
        out.number(parent.into()).byte(b' ').number(child.into()).byte(b' ');
        out.text(letter.encode_utf8(&mut [0; 4])).byte(b'\n');
        if out.has_failed() {
            break;
        }
    }
    Ok(Outcome::Done)
}
