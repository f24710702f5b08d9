//! Times whole `palintree stems` processes, first on a FASTA file and then on generated tandem repeats. On the FASTA
//! file it also times the *plain method* of `plain.rs`, which tests the pairs of bases around each centre one by one.
//!
//! ```sh
//! cargo build --release
//! cargo run --release --example stem_race -- genome.fa
//! ```

mod plain;

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::Parser;
use test_support::random::Random;
use wait4::Wait4;

type StemRaceResult<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Each time that is reported for palintree is the best of this many runs.
const ROUNDS: usize = 5;

/// Times the search for stems, and checks its counts against the plain method.
#[derive(Parser)]
struct StemRaceArguments {
    /// An uncompressed FASTA file
    fasta: PathBuf,
    /// The palintree executable to time [default: the one built with the same Cargo profile as this program]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    /// Time nothing, and print the stems that the plain method finds with these settings
    #[arg(long, num_args = 3, value_names = ["MIN_ARM", "MAX_SPACER", "MISMATCHES"])]
    plain: Option<Vec<usize>>,
}

/// The settings that the rows of the table vary.
#[derive(Clone, Copy)]
struct StemSettings {
    min_arm: usize,
    max_spacer: usize,
    mismatches: usize,
}

impl StemSettings {
    const fn new(min_arm: usize, max_spacer: usize, mismatches: usize) -> Self {
        Self { min_arm, max_spacer, mismatches }
    }

    fn numbers(self) -> [String; 3] {
        [self.min_arm, self.max_spacer, self.mismatches].map(|number| number.to_string())
    }
}

const DEFAULT: StemSettings = StemSettings::new(10, 100, 0);
const LONG_SPACER: StemSettings = StemSettings::new(20, 10_000, 0);

/// The measurements of one process that lists stems.
struct StemRun {
    seconds: f64,
    peak_bytes: u64,
    stems: u64,
}

fn main() -> StemRaceResult {
    let arguments = StemRaceArguments::parse();
    if let Some(&[min_arm, max_spacer, mismatches]) = arguments.plain.as_deref() {
        let (fasta, mut out) = (BufReader::new(File::open(arguments.fasta)?), BufWriter::new(std::io::stdout()));
        plain::print_stems(fasta, StemSettings { min_arm, max_spacer, mismatches }, &mut out)?;
        return Ok(out.flush()?);
    }
    let built = std::env::current_exe()?.with_file_name(format!("../palintree{}", std::env::consts::EXE_SUFFIX));
    let program = arguments.program.unwrap_or(built);
    if !program.is_file() {
        return Err(format!("{} is missing: run `cargo build --release` first", program.display()).into());
    }
    print_file_table(&program, &arguments.fasta)?;
    print_tandem_table(&program)
}

fn print_file_table(program: &Path, fasta: &Path) -> StemRaceResult {
    println!(
        "| Min arm, max spacer, mismatches | Pairing | Stems | One thread, s | Peak memory, MB \
         | Speed-up with two threads | Comparison |"
    );
    println!("|---|---|---:|---:|---:|---:|---|");
    let rows =
        [DEFAULT, StemSettings::new(6, 4, 0), StemSettings::new(12, 20, 1), StemSettings::new(20, 50, 3), LONG_SPACER];
    let rows =
        rows.map(|settings| (settings, "complement")).into_iter().chain([(DEFAULT, "wobble"), (DEFAULT, "iupac")]);
    let mut first_seconds = None;
    for (settings, pairs) in rows {
        let (run, threaded) =
            (fastest_run(program, fasta, settings, pairs, 1)?, fastest_run(program, fasta, settings, pairs, 2)?);
        let first_seconds = *first_seconds.get_or_insert(run.seconds);
        // The plain method supports only the complement pairing, and with `LONG_SPACER` it would take most of an hour
        // on a chromosome. Those rows are compared with the table's first row instead.
        let comparison = if pairs == "complement" && settings.max_spacer < LONG_SPACER.max_spacer {
            let plain =
                measure(Command::new(std::env::current_exe()?).arg(fasta).arg("--plain").args(settings.numbers()))?;
            if plain.stems != run.stems {
                return Err(format!("palintree found {} stems, and the plain method {}", run.stems, plain.stems).into());
            }
            format!("{:.0} times faster than the plain method", plain.seconds / run.seconds)
        } else {
            format!("{:.1} times as long as the first row", run.seconds / first_seconds)
        };
        let (name, megabytes, speedup) =
            (settings.numbers().join(", "), run.peak_bytes / 1_000_000, run.seconds / threaded.seconds);
        println!(
            "| {name} | {pairs} | {} | {:.3} | {megabytes} | {speedup:.2}× | {comparison} |",
            run.stems, run.seconds
        );
    }
    Ok(())
}

fn print_tandem_table(program: &Path) -> StemRaceResult {
    println!("\nTandem repeats with 8 bases overwritten, searched with min arm 10, max spacer 100 and 3 mismatches:\n");
    println!(
        "| Period | Pairing | 10^5 bases, s | 10^6 bases, s | Ratio | Peak memory, MB |\n|---:|---|---:|---:|---:|---:|"
    );
    for period in [2, 14, 200] {
        for pairs in ["complement", "wobble", "iupac", "same"] {
            let time = |length: usize| {
                let mut file = tempfile::NamedTempFile::new()?;
                file.write_all(&[&b">tandem\n"[..], &tandem_repeat(period, length, pairs == "same"), b"\n"].concat())?;
                fastest_run(program, file.path(), StemSettings { mismatches: 3, ..DEFAULT }, pairs, 1)
            };
            let (short, long) = (time(100_000)?, time(1_000_000)?);
            let (ratio, megabytes) = (long.seconds / short.seconds, long.peak_bytes / 1_000_000);
            println!("| {period} | {pairs} | {:.3} | {:.3} | {ratio:.1} | {megabytes} |", short.seconds, long.seconds);
        }
    }
    Ok(())
}

/// Repeats a random palindrome of `period` bases up to `length` bases, and then overwrites 8 random bases.
/// If `pairs_with_itself` is set, the second half of the palindrome is the reverse of its first half. Otherwise it is
/// the reverse complement.
fn tandem_repeat(period: usize, length: usize, pairs_with_itself: bool) -> Vec<u8> {
    let mut random = Random::new(1);
    let half: Vec<usize> = (0..period / 2).map(|_| random.below(4)).collect();
    let other_half = half.iter().rev().map(|&base| if pairs_with_itself { base } else { 3 - base });
    let unit = half.iter().copied().chain(other_half).map(|base| b"ACGT"[base]);
    let mut bases: Vec<u8> = unit.cycle().take(length).collect();
    for _ in 0..8 {
        bases[random.below(length)] = random.pick(b"ACGTN");
    }
    bases
}

fn fastest_run(
    program: &Path,
    fasta: &Path,
    settings: StemSettings,
    pairs: &str,
    threads: u32,
) -> StemRaceResult<StemRun> {
    let mut command = Command::new(program);
    command.args(["stems", "--no-words", "--pairs", pairs, "--threads", &threads.to_string()]).arg(fasta);
    for (flag, number) in ["--min-arm", "--max-spacer", "--mismatches"].into_iter().zip(settings.numbers()) {
        command.arg(flag).arg(number);
    }
    let runs = (0..ROUNDS).map(|_| measure(&mut command)).collect::<StemRaceResult<Vec<_>>>()?;
    Ok(runs.into_iter().min_by(|one, other| one.seconds.total_cmp(&other.seconds)).ok_or("there were no rounds")?)
}

/// Runs `command` once, and counts the lines that it prints. The output goes to a file, because a reader of a pipe
/// would compete with the process for a processor core.
fn measure(command: &mut Command) -> StemRaceResult<StemRun> {
    let output = tempfile::NamedTempFile::new()?;
    let start = Instant::now();
    // Standard error is dropped, because every run would repeat palintree's note about the letters N in the input.
    let usage = command.stdin(Stdio::null()).stdout(output.reopen()?).stderr(Stdio::null()).spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    if !usage.status.success() {
        return Err(format!("{command:?} failed: {}", usage.status).into());
    }
    let stems = BufReader::new(output).split(b'\n').try_fold(0, |lines, line| line.map(|_| lines + 1))?;
    Ok(StemRun { seconds, peak_bytes: usage.rusage.maxrss, stems })
}
