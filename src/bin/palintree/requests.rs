//! Turns the flags of `list`, `count`, `longest`, `has` or `stems` into a [`Request`], and refuses flags that do not go
//! together.

use std::num::NonZero;

use palintree::{Engine, Pairing, Parity, StemOptions};

use crate::answer::{Breakdown, Criteria, Order, Paths, Question, Request, StemCriteria};
use crate::args::{self, Filters, PairingFlags, QueryFlags, SearchFlags};
use crate::failure::{Failure, Result};
use crate::input::Settings;
use crate::output::{Layout, Style};

/// Makes the request for `list`. In every function of this file, the parameter `table` is the output style to use if
/// neither `--json` nor `--bed` is given: aligned columns if the output is a terminal, and tabs otherwise.
pub fn for_list(list: &mut args::ListFlags, table: Style) -> Result<Request> {
    let order = if list.unsorted { Order::Any } else { Order::Sorted };
    let question = match list {
        args::ListFlags { outermost: true, .. } => Question::ListOutermostPaths,
        args::ListFlags { maximal: true, .. } => Question::ListPaths(Paths::Maximal, order),
        args::ListFlags { paths: true, .. } | args::ListFlags { bed: true, .. } => {
            Question::ListPaths(Paths::All, order)
        }
        args::ListFlags { counts: true, .. } => Question::ListCounts(order),
        args::ListFlags { triples: true, .. } => Question::ListTriples,
        _ => Question::ListWords(order),
    };
    let mut request = for_query(question, &mut list.query, &list.filters, if list.bed { Style::Bed } else { table })?;
    request.layout.has_words = !list.no_words && !list.triples;
    request.layout.ends_at_half = list.half || list.triples;
    request.layout.is_triple = list.triples;
    Ok(request)
}

pub fn for_count(count: &mut args::CountFlags, table: Style) -> Result<Request> {
    let question = match count {
        args::CountFlags { maximal: true, .. } => Question::CountPaths(Paths::Maximal),
        args::CountFlags { paths: true, by_length: true, .. } => Question::CountPathsByLength,
        args::CountFlags { paths: true, .. } => Question::CountPaths(Paths::All),
        args::CountFlags { by_length: true, .. } => Question::CountWords(Breakdown::ByLength),
        _ => Question::CountWords(Breakdown::Total),
    };
    for_query(question, &mut count.query, &count.filters, table)
}

pub fn for_longest(longest: &mut args::LongestFlags, table: Style) -> Result<Request> {
    for_query(Question::Longest, &mut longest.query, &longest.filters, if longest.bed { Style::Bed } else { table })
}

pub fn for_has(has: &mut args::HasFlags, table: Style) -> Result<Request> {
    for_query(Question::Has(has.length), &mut has.query, &Filters::default(), if has.bed { Style::Bed } else { table })
}

pub fn for_stems(stems: &mut args::StemsFlags, table: Style) -> Result<Request> {
    let args::StemsFlags { min_arm, min_spacer, max_spacer, mismatches, outermost, .. } = *stems;
    let max_arm = stems.max_arm.unwrap_or(usize::MAX);
    if min_arm == 0 || max_arm == 0 {
        let flag = if min_arm == 0 { "--min-arm" } else { "--max-arm" };
        return Err(Failure::new(format_args!("{flag} must be at least 1: an arm has at least one letter")));
    }
    check_order("arm", min_arm, max_arm)?;
    check_order("spacer", min_spacer, max_spacer)?;
    check_limit("--max-spacer", max_spacer, StemOptions::MAX_SPACER)?;
    check_limit("--mismatches", mismatches, StemOptions::MAX_MISMATCHES)?;

    let question = Question::Stems(StemCriteria { min_arm, max_arm, min_spacer, max_spacer, mismatches, outermost });
    let criteria = with_pairing(Criteria::ALL, &stems.pairing, &mut stems.input.settings)?;
    let style = match stems {
        args::StemsFlags { json: true, .. } => Style::Json,
        args::StemsFlags { bed: true, .. } => Style::Bed,
        _ => table,
    };
    let layout = Layout { has_words: !stems.no_words, ..Layout::new(style) };
    let every_core = || std::thread::available_parallelism().map_or(1, NonZero::get);
    Ok(Request { question, criteria, layout, each: false, threads: stems.threads.map_or_else(every_core, usize::from) })
}

/// Makes a request from the flags that `list`, `count`, `longest` and `has` share.
fn for_query(question: Question, flags: &mut QueryFlags, filters: &Filters, style: Style) -> Result<Request> {
    let criteria = with_pairing(criteria(&flags.search, filters)?, &flags.pairing, &mut flags.search.input.settings)?;
    if matches!(criteria.pairing, Some(Pairing::Wobble | Pairing::Iupac)) {
        return Err(Failure::new("--pairs wobble and --pairs iupac are only for `stems`; try `stems --max-spacer 0`"));
    }
    if criteria.engine == Engine::Paper
        && let Some(flag) = question.feature_needing_default_engine().or(criteria.flag_needing_records())
    {
        return Err(paper_lacks(flag));
    }
    if flags.threads.is_some() && style != Style::Bed && !flags.each {
        return Err(Failure::new("--threads needs --each or --bed, because threads search separate records"));
    }
    let layout = Layout { names_records: flags.each, ..Layout::new(if flags.json { Style::Json } else { style }) };
    Ok(Request { question, criteria, layout, each: flags.each, threads: flags.threads.map_or(1, usize::from) })
}

pub fn criteria(search: &SearchFlags, filters: &Filters) -> Result<Criteria> {
    if let (Some(min), Some(max)) = (filters.min_length, filters.max_length) {
        check_order("length", min, max)?;
    }
    let downward = search.input.settings.downward;
    let engine = match search.engine {
        args::EngineChoice::Auto => Engine::Auto,
        args::EngineChoice::Paper if downward => return Err(paper_lacks("--downward")),
        args::EngineChoice::Paper => Engine::Paper,
    };
    let parity = filters.parity.map(|parity| match parity {
        args::ParityChoice::Even => Parity::Even,
        args::ParityChoice::Odd => Parity::Odd,
    });
    let min_length = filters.min_length.unwrap_or(Criteria::ALL.min_length);
    let max_length = filters.max_length.unwrap_or(Criteria::ALL.max_length);
    Ok(Criteria { engine, downward, parity, min_length, max_length, ..Criteria::ALL })
}

/// Adds `--dna`, `--pairs` and `--skip-masked` to `criteria`, and records two facts in `settings` for the code that
/// reads the input: whether the letters are DNA, and whether ambiguity codes (such as R, which means A or G) can match
/// other letters.
fn with_pairing(criteria: Criteria, flags: &PairingFlags, settings: &mut Settings) -> Result<Criteria> {
    let pairing = flags.pairs.or(settings.dna.then_some(args::PairsChoice::Complement)).map(|pairs| match pairs {
        args::PairsChoice::Complement => Pairing::Complement,
        args::PairsChoice::Wobble => Pairing::Wobble,
        args::PairsChoice::Iupac => Pairing::Iupac,
        args::PairsChoice::Same => Pairing::Same,
    });
    if flags.skip_masked && pairing.is_none() {
        return Err(Failure::new("--skip-masked needs --dna or --pairs"));
    }
    settings.dna = pairing.is_some();
    settings.allows_ambiguous_pairs = pairing == Some(Pairing::Iupac);
    Ok(Criteria { pairing, skip_masked: flags.skip_masked, ..criteria })
}

/// Fails if `--min-{quantity}` exceeds `--max-{quantity}`.
fn check_order(quantity: &str, min: usize, max: usize) -> Result {
    if min > max {
        return Err(Failure::new(format_args!("--min-{quantity} {min} is above --max-{quantity} {max}")));
    }
    Ok(())
}

fn check_limit(flag: &str, value: usize, limit: usize) -> Result {
    if value > limit {
        return Err(Failure::new(format_args!("{flag} {value} is above the limit of {limit}")));
    }
    Ok(())
}

fn paper_lacks(flag: &str) -> Failure {
    Failure::new(format_args!("{flag} needs --engine auto, because --engine paper has no algorithm for it"))
}
