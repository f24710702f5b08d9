//! From the flags of each command to its work.

use std::ops::ControlFlow;

use palintree::{Engine, Family, Memory, Options, Palindrome, Parity};

use crate::answer::{self, Criteria, Order, Paths, Question, Request};
use crate::args::{self, Command, Filters, Search};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::{self, InputFile, InputTree, Purpose, ReadContext};
use crate::output::{self, Columns, Style, Writer};
use crate::shell;
use crate::status::Status;
use palintree::program_support::HugePages;

pub enum Outcome {
    Done,
    NoneFound,
}

pub fn run(command: &Command, status: &Status) -> Result<Outcome> {
    let out = &mut Writer::new(status);
    let outcome = match command {
        Command::List(list) => {
            let order = if list.unsorted { Order::Any } else { Order::Sorted };
            let question = match paths(list.paths || list.style.bed, list.maximal) {
                Some(paths) => Question::ListPaths(paths, order),
                None => Question::ListWords(order),
            };
            let columns = Columns { word: !list.no_words, half: list.half };
            let request = Request { columns, ..request(question, &list.style.common, list.style.bed, out) };
            ask(request, &list.search, &list.filters, status, out)
        }
        Command::Count(count) => {
            let question = match paths(count.paths, count.maximal) {
                Some(paths) => Question::CountPaths(paths),
                None if count.by_length => Question::CountByLength,
                None => Question::CountWords,
            };
            ask(request(question, &count.style, false, out), &count.search, &count.filters, status, out)
        }
        Command::Longest(args::Longest { style, filters, search }) => {
            ask(request(Question::Longest, &style.common, style.bed, out), search, filters, status, out)
        }
        Command::Has(args::Has { length, style, search }) => {
            let request = request(Question::Has(*length), &style.common, style.bed, out);
            ask(request, search, &Filters::default(), status, out)
        }
        Command::Draw(arguments) => draw(arguments, status, out),
        Command::Generate(arguments) => generate(arguments, out),
        Command::Completions(arguments) => shell::print_completions(arguments, out).map(|()| Outcome::Done),
        Command::Manual(arguments) => shell::write_manual(arguments, out).map(|()| Outcome::Done),
    };
    // Even after a failure, so that a streamed list does not end in the middle of a line.
    let flushed = out.flush();
    match outcome {
        Err(failure @ (Failure::Message(_) | Failure::Library(_))) if out.has_written() => {
            Err(Failure::new(format_args!("{failure}; the output is incomplete")))
        }
        outcome => outcome.and_then(|outcome| flushed.map(|()| outcome)),
    }
}

fn paths(all: bool, maximal: bool) -> Option<Paths> {
    if maximal { Some(Paths::Maximal) } else { all.then_some(Paths::All) }
}

fn request(question: Question, style: &args::Style, is_bed: bool, out: &Writer<'_>) -> Request {
    let (each, columns) = (style.each, Columns { word: true, half: false });
    Request { question, each, columns, style: if is_bed { Style::Bed } else { Style::new(style.json, out) } }
}

fn ask(request: Request, search: &Search, filters: &Filters, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    if search.engine == args::Engine::Paper
        && matches!(request.question, Question::ListPaths(..) | Question::CountPaths(_))
    {
        return Err(paper_lacks("--paths"));
    }
    let (criteria, memory) = (criteria(search, filters)?, memory(search));
    let context = ReadContext { settings: &search.settings, memory: &memory, status };
    let has_found = answer::answer(request, criteria, InputFile::open(search.file.as_deref())?, context, out)?;
    if has_found || !matches!(request.question, Question::Longest | Question::Has(_)) {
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
