//! Runs the command, such as `list` or `count`, that the parsed command line names.

use std::ops::ControlFlow;

use palintree::program_support::HugePages;
use palintree::{Family, Memory, Options, Pairing, Palindrome, Parity};

use crate::answer::{self, Criteria, Question, Request};
use crate::args::{self, Command, Filters, InputFlags};
use crate::escape::quoted;
use crate::failure::{Failure, Result};
use crate::input::{self, InputFile, InputTree, Purpose, ReadContext};
use crate::output::{self, Style, Writer};
use crate::status::Status;
use crate::{requests, shell};

/// How a command ended, if it did not fail. `NoneFound` means that `longest`, `has` or `draw --word` found no
/// palindrome that fits the request. The program then exits with status 1.
pub enum Outcome {
    Done,
    NoneFound,
}

pub fn run(command: Command, status: &Status) -> Result<Outcome> {
    let out = &mut Writer::new(status);
    let outcome = dispatch(command, status, out);
    status.clear();
    // The output is flushed even after a failure, so that a list that was being printed during the search does not end
    // in the middle of a line.
    let flushed = out.flush();
    match outcome {
        Err(failure @ (Failure::Message(_) | Failure::Library(_))) if out.has_written() => {
            Err(Failure::new(format_args!("{failure}; the output is incomplete")))
        }
        outcome => outcome.and_then(|outcome| flushed.map(|()| outcome)),
    }
}

fn dispatch(mut command: Command, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    let table = if out.is_terminal() { Style::Aligned } else { Style::Tabs };
    let (request, input) = match &mut command {
        Command::List(flags) => (requests::for_list(flags, table)?, &flags.query.search.input),
        Command::Count(flags) => (requests::for_count(flags, table)?, &flags.query.search.input),
        Command::Longest(flags) => (requests::for_longest(flags, table)?, &flags.query.search.input),
        Command::Has(flags) => (requests::for_has(flags, table)?, &flags.query.search.input),
        Command::Stems(flags) => (requests::for_stems(flags, table)?, &flags.input),
        Command::Draw(flags) => return draw(flags, status, out),
        Command::Generate(flags) => return generate(flags, out),
        Command::Completions(flags) => return shell::print_completions(flags, out).map(|()| Outcome::Done),
        Command::Manual(flags) => return shell::write_manual(flags, out).map(|()| Outcome::Done),
    };
    ask(request, input, status, out)
}

fn ask(request: Request, input: &InputFlags, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    if request.criteria.pairing == Some(Pairing::Complement) && wants_only_odd_lengths(request) {
        status.note(
            "no base is its own complement, so no palindrome of DNA has an odd length; \
             to allow unpaired bases in the middle, use `palintree stems --dna --min-spacer 1`",
        );
    }
    let context = ReadContext { settings: &input.settings, memory: &memory(input), status };
    answer::answer(request, InputFile::open(input.file.as_deref())?, context, out)?;
    if out.has_written() || !matches!(request.question, Question::Longest | Question::Has(_)) {
        return Ok(Outcome::Done);
    }
    if out.is_terminal() {
        status.say(format_args!("none found"));
    }
    Ok(Outcome::NoneFound)
}

fn wants_only_odd_lengths(request: Request) -> bool {
    let Criteria { parity, min_length, max_length, .. } = request.criteria;
    match request.question {
        Question::Has(length) => length % 2 == 1,
        _ => parity == Some(Parity::Odd) || (min_length == max_length && min_length % 2 == 1),
    }
}

fn memory(input: &InputFlags) -> Memory<'static> {
    Memory::with_allocator(&HugePages).limited_to(input.memory_limit.unwrap_or(usize::MAX))
}

fn draw(args::DrawFlags { word, search }: &args::DrawFlags, status: &Status, out: &mut Writer<'_>) -> Result<Outcome> {
    let (hook, memory) = (status.hook("searching"), memory(&search.input));
    let options = requests::criteria(search, &Filters::default())?.options().progress(&hook);
    let context = ReadContext { settings: &search.input.settings, memory: &memory, status };
    let input = input::read(InputFile::open(search.input.file.as_deref())?, Purpose::Draw, context)?;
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

fn generate(arguments: &args::GenerateFlags, out: &mut Writer<'_>) -> Result<Outcome> {
    let family = match arguments.family {
        args::FamilyChoice::Comb => Family::Comb,
        args::FamilyChoice::Ruler => Family::Ruler,
        args::FamilyChoice::Path => Family::Path,
        args::FamilyChoice::Star => Family::Star,
        args::FamilyChoice::Random => Family::Random,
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
