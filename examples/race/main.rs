//! A benchmark that times whole `palintree` processes against three baselines. The *floor* only reads the tree and
//! visits every node. The two *simple methods* count the palindromes: `expand` grows every palindrome outwards from its
//! centre, and `leaves` runs an eertree from every leaf.
//!
//! ```sh
//! cargo build --release
//! cargo run --release --example race -- --chart docs/race.svg
//! ```

mod chart;
mod helpers;
mod listing;
mod small;
mod table;
mod timing;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;
use test_support::families::every_shape;

type RaceResult<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Times palintree against reading the tree and against two simple methods, and checks the answers.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    /// The shapes of tree to race on [default: all]
    #[arg(value_parser = PossibleValuesParser::new(every_shape().map(|shape| shape.name)))]
    families: Vec<String>,
    /// The size of each tree
    #[arg(long, default_value_t = 1_000_000, value_parser = clap::value_parser!(u32).range(10..=1_000_000_000))]
    edges: u32,
    /// When to give up on a simple method
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// Where to write a bar chart, as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Time the variants of `list` against the plain list instead: triples, halves, counts and sorting
    #[arg(long, conflicts_with = "chart")]
    listing: bool,
    /// Time the library on trees of 8 to 256 edges instead, against growing every palindrome from its centre
    #[arg(long, conflicts_with_all = ["chart", "listing"])]
    small: bool,
    /// The palintree to time [default: the one built with the same profile]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    #[command(subcommand)]
    helper: Option<helpers::Subprocess>,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match &arguments.helper {
        Some(helper) => helper.run(),
        None if arguments.small => small::print_table(),
        None => race(arguments),
    };
    outcome.map(|()| ExitCode::SUCCESS).unwrap_or_else(|error| {
        eprintln!("race: {error}");
        ExitCode::FAILURE
    })
}

fn race(arguments: Arguments) -> RaceResult {
    let myself = std::env::current_exe()?;
    let built = myself.with_file_name(format!("../palintree{}", std::env::consts::EXE_SUFFIX));
    let palintree = arguments.program.unwrap_or(built);
    if !palintree.is_file() {
        return Err(format!("{} is missing: run `cargo build --release` first", palintree.display()).into());
    }
    let setup = timing::RaceSetup { myself, palintree, edges: arguments.edges, limit: arguments.limit };
    let chosen = |name: &&str| arguments.families.is_empty() || arguments.families.iter().any(|family| family == name);
    if arguments.listing {
        listing::print_header();
        return every_shape().map(|shape| shape.name).filter(chosen).try_for_each(|family| {
            let file = tempfile::NamedTempFile::new()?;
            setup.write_tree(family, file.path())?;
            listing::print_row(&setup.palintree, family, file.path(), setup.edges)
                .map_err(|error| format!("{family}: {error}").into())
        });
    }
    let mut rows = Vec::new();
    table::print_header();
    for family in every_shape().map(|shape| shape.name).filter(chosen) {
        let row = setup.race(family).map_err(|error| format!("{family}: {error}"))?;
        table::print_row(&row);
        rows.push(row);
    }
    arguments.chart.map_or(Ok(()), |file| chart::draw(&rows, arguments.edges, &file))
}
