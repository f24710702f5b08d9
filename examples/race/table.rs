//! Prints the benchmark's results as a Markdown table.

use crate::timing::{Row, Run};

pub fn print_header() {
    println!("Floor only reads the tree and visits every node. The next five columns are multiples of its time.");
    println!("`>` marks a program that was stopped, so its answer was not compared. `<` marks an upper bound.\n");
    println!(
        "| Shape | Palindromes | Floor, ms | `count` | `longest` | `count --paths` | Expand | Leaves \
         | `count --maximal` ÷ `count --paths` | `count` ÷ the faster of Expand and Leaves \
         | Peak memory of `count`, MB |"
    );
    println!("|---|{}", "--:|".repeat(10));
}

pub fn print_row(row: &Row) {
    let ratio = |run: &Run| match row.multiple_of_floor(run) {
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
        row.shape,
        row.count.answer(),
        row.floor.seconds * 1e3,
        [&row.count, &row.longest, &row.paths, &row.expand, &row.leaves].map(ratio).join(" | "),
        row.maximal.seconds / row.paths.seconds,
        row.count.peak_bytes as f64 / 1e6,
    );
}
