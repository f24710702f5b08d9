//! Prints the benchmark's results as a Markdown table.

use crate::timing::{Row, Run};

pub fn print_header() {
    println!("Times are multiples of the floor. `>` marks a method that was stopped, and so checks no answer.\n");
    println!(
        "| Family | Palindromes | Floor, ms | `count` | `longest` | `count --paths` | Expand | Leaves \
         | `count --maximal` ÷ `--paths` | `count` ÷ better of those two | Peak of `count`, MB |"
    );
    println!("|---|{}", "--:|".repeat(10));
}

pub fn print_row(row: &Row) {
    let ratio = |run: &Run| match row.times_floor(run) {
        times if run.finished() => format!("{times:.1}"),
        times => format!("> {:.0}", times.floor()),
    };
    let rival = if row.expand.seconds <= row.leaves.seconds { &row.expand } else { &row.leaves };
    let against_rival = match row.count.seconds / rival.seconds {
        times if rival.finished() => format!("{times:.2}"),
        times => format!("< {:.2}", (times * 100.0).ceil() / 100.0),
    };
    println!(
        "| {} | {} | {:.0} | {} | {:.1} | {against_rival} | {:.0} |",
        row.family,
        row.count.answer(),
        row.floor.seconds * 1e3,
        [&row.count, &row.longest, &row.paths, &row.expand, &row.leaves].map(ratio).join(" | "),
        row.maximal.seconds / row.paths.seconds,
        row.count.peak_bytes as f64 / 1e6,
    );
}
