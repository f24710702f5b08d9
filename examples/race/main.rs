//! A benchmark that times whole `palintree` processes against three baselines. The *floor* only reads the tree and
//! visits every node. The two *simple methods* count the palindromes: `expand` grows every palindrome outwards from its
//! centre, and `leaves` runs an eertree from every leaf.
//!
//! ```sh
//! cargo build --release
//! cargo run --release --example race -- --chart docs/race.svg
//! ```

mod chart;
mod listing;
mod small;
mod subprocess;
mod table;
mod timing;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;
use test_support::families::every_shape;

type RaceResult<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Compares the time of palintree with that of only reading the tree, and with two simple methods. Checks the answers.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    /// The shapes of tree to time the programs on [default: all]
    #[arg(value_parser = PossibleValuesParser::new(every_shape().map(|shape| shape.name)))]
    shapes: Vec<String>,
    /// The number of edges in each tree
    #[arg(long, default_value_t = 1_000_000, value_parser = clap::value_parser!(u32).range(10..=1_000_000_000))]
    edges: u32,
    /// Stop a simple method after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// Where to write a bar chart, as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Instead, time `list` with --triples, --half, --counts and sorting, against `list --unsorted --no-words`
    #[arg(long, conflicts_with = "chart")]
    listing: bool,
    /// Instead, time the library on trees of 8 to 256 edges, against a loop that grows palindromes from their centres
    #[arg(long, conflicts_with_all = ["chart", "listing"])]
    small: bool,
    /// The palintree executable to time [default: the one built with the same Cargo profile as this program]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    #[command(subcommand)]
    subprocess: Option<subprocess::Subprocess>,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match &arguments.subprocess {
        Some(subprocess) => subprocess.run(),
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
    let chosen = |name: &&str| arguments.shapes.is_empty() || arguments.shapes.iter().any(|wanted| wanted == name);
    if arguments.listing {
        listing::print_header();
        return every_shape().map(|shape| shape.name).filter(chosen).try_for_each(|shape| {
            let file = tempfile::NamedTempFile::new()?;
            setup.write_tree(shape, file.path())?;
            listing::print_row(&setup.palintree, shape, file.path(), setup.edges)
                .map_err(|error| format!("{shape}: {error}").into())
        });
    }
    let mut rows = Vec::new();
    table::print_header();
    for shape in every_shape().map(|shape| shape.name).filter(chosen) {
        let row = setup.race(shape).map_err(|error| format!("{shape}: {error}"))?;
        table::print_row(&row);
        rows.push(row);
    }
    arguments.chart.map_or(Ok(()), |file| chart::draw(&rows, arguments.edges, &file))
}
