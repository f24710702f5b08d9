//! What each command asks the library.

use std::ops::ControlFlow;

use crate::{Engine, Family, Memory, Options, Palindrome, Parity, Query};

use crate::cli::args::{self, Command, Filters, Search};
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::cli::input::{self, Context, Input, Purpose};
use crate::cli::output::{self, Columns, Listing, Style, Writer};
use crate::cli::shell;
use crate::cli::status::Status;
use crate::memory::{Heap, HugePages};

pub enum Outcome {
    Done,
    NoneFound,
}

/// A tree that has been read, and the query that the flags describe.
struct Job<'j> {
    input: &'j Input<'j>,
    options: Options<'j, 'j>,
    status: &'j Status,
}

pub fn run(command: &Command, status: &Status) -> Result<Outcome> {
    let out = &mut Writer::new(status);
    let unfiltered = &Filters::default();
    let outcome = match command {
        Command::List(list) => with_job(&list.search, &list.filters, Purpose::Query, status, |job| job.list(list, out)),
        Command::Count(count) if count.paths && count.search.engine == args::Engine::Paper => {
            Err(paper_lacks("--paths"))
        }
        Command::Count(count) => {
            with_job(&count.search, &count.filters, Purpose::Query, status, |job| job.count(count, out))
        }
        Command::Longest(longest) => with_job(&longest.search, &longest.filters, Purpose::Query, status, |job| {
            job.show(job.query().longest()?, &longest.style, out)
        }),
        Command::Has(has) => with_job(&has.search, unfiltered, Purpose::Query, status, |job| {
            job.show(job.query().find_length(has.length)?, &has.style, out)
        }),
        Command::Draw(draw) => {
            with_job(&draw.search, unfiltered, Purpose::Draw, status, |job| job.draw(draw.word.as_deref(), out))
        }
        Command::Generate(arguments) => generate(arguments, out),
        Command::Completions(arguments) => shell::print_completions(arguments, out).map(|()| Outcome::Done),
        Command::Manual(arguments) => shell::write_manual(arguments, out).map(|()| Outcome::Done),
    };
    // Even after a failure, so that a streamed list does not end in the middle of a line.
    let flushed = out.flush();
    outcome.and_then(|outcome| flushed.map(|()| outcome))
}

fn with_job(
    search: &Search,
    filters: &Filters,
    purpose: Purpose,
    status: &Status,
    answer: impl FnOnce(&Job<'_>) -> Result<Outcome>,
) -> Result<Outcome> {
    let hook = status.hook("searching");
    let memory = Memory::with_allocator(&HugePages).limited_to(search.memory_limit.unwrap_or(usize::MAX));
    let options = options(search, filters)?.progress(&hook);
    let context = Context { settings: &search.settings, heap: Heap::from(&memory), status };
    let input = input::read(input::Source::open(search.file.as_deref())?, purpose, context)?;
    answer(&Job { input: &input, options, status }).map_err(|failure| input.legend.locate(failure))
}

fn options(search: &Search, filters: &Filters) -> Result<Options<'static, 'static>> {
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
    let options = Options::new()
        .engine(engine)
        .downward(search.settings.downward)
        .min_length(filters.min_length.unwrap_or(1))
        .max_length(filters.max_length.unwrap_or(usize::MAX));
    Ok(match filters.parity {
        Some(args::Parity::Even) => options.parity(Parity::Even),
        Some(args::Parity::Odd) => options.parity(Parity::Odd),
        None => options,
    })
}

fn paper_lacks(flag: &str) -> Failure {
    Failure::new(format_args!("{flag} needs --engine auto: the paper has no algorithm for it"))
}

impl<'j> Job<'j> {
    fn query(&self) -> Query<'j, 'j> {
        self.input.tree.with(&self.options)
    }

    fn list(&self, list: &args::List, out: &mut Writer<'_>) -> Result<Outcome> {
        let columns = Columns { word: !list.no_words, half: list.half };
        let mut listing = Listing::new(&self.input.legend, Style::new(list.style.json, out), columns);
        if list.unsorted {
            listing.fit_any(self.input.tree.node_count());
            self.query().for_each_palindrome(|found| {
                listing.print(found, out);
                if out.has_failed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
            return Ok(Outcome::Done);
        }
        let mut set = self.query().collect()?;
        set.sort_with_progress(&self.status.hook("sorting"))?;
        listing.fit(set.iter());
        for (index, found) in set.iter().enumerate() {
            out.report_progress(index, set.len());
            listing.print(found, out);
            if out.has_failed() {
                break;
            }
        }
        Ok(Outcome::Done)
    }

    fn count(&self, count: &args::Count, out: &mut Writer<'_>) -> Result<Outcome> {
        let (query, style) = (self.query(), Style::new(count.style.json, out));
        if count.by_length {
            output::print_by_length(&query.count_by_length()?, style, out);
        } else {
            output::print_total(if count.paths { query.count_paths() } else { query.count_distinct() }?, style, out);
        }
        Ok(Outcome::Done)
    }

    fn show(&self, found: Option<Palindrome<'_>>, style: &args::Style, out: &mut Writer<'_>) -> Result<Outcome> {
        let Some(found) = found else {
            if out.is_terminal() {
                self.status.say(format_args!("none found"));
            }
            return Ok(Outcome::NoneFound);
        };
        let columns = Columns { word: true, half: false };
        let mut listing = Listing::new(&self.input.legend, Style::new(style.json, out), columns);
        listing.fit([found]);
        listing.print(found, out);
        Ok(Outcome::Done)
    }

    fn draw(&self, word: Option<&str>, out: &mut Writer<'_>) -> Result<Outcome> {
        let found = match word {
            Some(word) => self.find_word(word)?,
            None => self.query().longest()?,
        };
        if let (Some(word), None) = (word, found) {
            self.status.say(format_args!("{} is not among the palindromes of the tree", quoted(word)));
            return Ok(Outcome::NoneFound);
        }
        output::draw(self.input, found, out);
        Ok(Outcome::Done)
    }

    fn find_word(&self, word: &str) -> Result<Option<Palindrome<'j>>> {
        let Some(letters) = self.input.legend.letters.parse_palindrome(word)? else { return Ok(None) };
        let options = self.options.min_length(letters.len()).max_length(letters.len());
        let mut wanted = None;
        self.input.tree.with(&options).for_each_palindrome(|found| {
            wanted = found.letters().eq(letters.iter().copied()).then_some(found);
            if wanted.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok(wanted)
    }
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
