//! Times the variants of `list` against the plain unsorted list, and prints the results as a Markdown table.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::RaceResult;

const PLAIN_LIST: &str = "list --unsorted --no-words";
const LIST_WITH_COUNTS: &str = "list --unsorted --no-words --counts";

/// The commands whose times are given as multiples of the time of [`PLAIN_LIST`].
const VARIANTS: [&str; 4] =
    ["list --triples", "list --unsorted --no-words --half", LIST_WITH_COUNTS, "count --paths --by-length"];

/// The time and the peak memory of one process.
#[derive(Clone, Copy)]
struct Usage {
    seconds: f64,
    peak_bytes: u64,
}

/// Runs `palintree` on one file.
struct Runner<'r> {
    palintree: &'r Path,
    file: &'r Path,
}

impl Runner<'_> {
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.palintree);
        command.args(arguments.split(' ')).arg(self.file);
        command
    }

    /// Runs the program with its output discarded.
    fn measure(&self, arguments: &str) -> RaceResult<Usage> {
        let start = Instant::now();
        let finished = self.command(arguments).stdout(Stdio::null()).spawn()?.wait4()?;
        if !finished.status.success() {
            return Err(format!("`{arguments}` failed: {}", finished.status).into());
        }
        Ok(Usage { seconds: start.elapsed().as_secs_f64(), peak_bytes: finished.rusage.maxrss })
    }

    /// The sum of the numbers in `column` of the program's output. The output is read as a stream, because holding it
    /// all would raise this process's peak memory, which is included in the peak that is reported for each later child
    /// process.
    fn column_sum(&self, arguments: &str, column: usize) -> RaceResult<u64> {
        let mut child = self.command(arguments).stdout(Stdio::piped()).spawn()?;
        let mut sum = 0;
        for line in BufReader::new(child.stdout.take().ok_or("the output is not piped")?).lines() {
            sum += line?.split('\t').nth(column).ok_or("a line is too short")?.parse::<u64>()?;
        }
        if child.wait()?.success() { Ok(sum) } else { Err(format!("`{arguments}` failed").into()) }
    }
}

pub fn print_header() {
    println!("Each command is run once. The plain list is `{PLAIN_LIST}`.");
    println!("The four columns after it are multiples of its time.");
    println!("For the last two columns, only the palindromes that are half as long as the longest are listed.\n");
    println!(
        "| Shape | Plain list, s | `--triples` | `--half` | `--counts` | `count --paths --by-length` \
         | Peak memory of `--counts`, bytes per edge | Sorted time ÷ unsorted time \
         | Peak memory of the sorted list, bytes per edge |"
    );
    println!("|---|{}", "--:|".repeat(8));
}

/// Times each command on the tree in `file`, which has `edges` edges, and prints one row of the table. It fails if the
/// counts from `count --paths --by-length` do not add up to the result of `count --paths`.
pub fn print_row(palintree: &Path, shape: &str, file: &Path, edges: u32) -> RaceResult {
    let runner = Runner { palintree, file };
    let [by_length, paths] =
        [runner.column_sum("count --paths --by-length", 1)?, runner.column_sum("count --paths", 0)?];
    if by_length != paths {
        return Err(format!("the counts by length add up to {by_length} paths, but the total is {paths}").into());
    }
    let per_edge = |usage: Usage| usage.peak_bytes / u64::from(edges);
    let plain = runner.measure(PLAIN_LIST)?;
    let mut row = format!("| {shape} | {:.2} |", plain.seconds);
    let mut peak_with_counts = 0;
    for variant in VARIANTS {
        let usage = runner.measure(variant)?;
        row += &format!(" {:.2} |", usage.seconds / plain.seconds);
        if variant == LIST_WITH_COUNTS {
            peak_with_counts = per_edge(usage);
        }
    }
    let length = runner.column_sum("longest", 0)?.div_ceil(2);
    let one_length = format!("list --no-words --min-length {length} --max-length {length}");
    let [sorted, unsorted] = [runner.measure(&one_length)?, runner.measure(&format!("{one_length} --unsorted"))?];
    println!("{row} {peak_with_counts} | {:.2} | {} |", sorted.seconds / unsorted.seconds, per_edge(sorted));
    Ok(())
}
