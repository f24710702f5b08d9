//! The hidden subcommands of the benchmark. The benchmark runs each by starting its own executable as a new process.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::RaceResult;
use test_support::families::{Edge, every_shape};
use test_support::simple::{self, Answer, Graph};

/// The exit status of the subcommands `expand` and `leaves` when they exceed their `limit` of seconds. They run the
/// simple methods of `test_support::simple`, which `palintree` is compared with.
pub const OUT_OF_TIME: i32 = 3;

#[derive(clap::Subcommand)]
pub enum Subprocess {
    /// Writes a tree to a file. This needs its own process because the peak memory that is reported for a child process
    /// includes the peak of its parent process. So the benchmark's main process must never hold a tree.
    #[command(hide = true)]
    Write { shape: String, edges: usize, file: PathBuf },
    #[command(hide = true)]
    Floor { file: PathBuf },
    #[command(hide = true)]
    Expand { limit: u64, file: PathBuf },
    #[command(hide = true)]
    Leaves { limit: u64, file: PathBuf },
}

impl Subprocess {
    pub fn run(&self) -> RaceResult {
        match self {
            Self::Write { shape, edges, file } => write(shape, *edges, file),
            Self::Floor { file } => floor(file),
            Self::Expand { limit, file } => solve(simple::expand, *limit, file),
            Self::Leaves { limit, file } => solve(simple::leaves, *limit, file),
        }
    }
}

/// Writes one edge on each line, as `from to letter`. A letter outside ASCII is written as `x` and its number.
fn write(name: &str, edges: usize, file: &Path) -> RaceResult {
    let shape = every_shape().find(|shape| shape.name == name).ok_or("there is no shape of that name")?;
    let mut out = BufWriter::new(File::create(file)?);
    for (from, to, letter) in shape.edges(edges) {
        match char::from_u32(letter).filter(char::is_ascii) {
            Some(letter) => writeln!(out, "{from} {to} {letter}")?,
            None => writeln!(out, "{from} {to} x{letter}")?,
        }
    }
    Ok(out.flush()?)
}

/// Reads a file that [`write`] has written. It does not validate the file, which makes it about as fast as a reader can
/// be.
fn read(file: &Path) -> RaceResult<Vec<Edge>> {
    let text = fs::read(file)?;
    let (mut edges, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let (from, to) = (number(&text, &mut at), number(&text, &mut at));
        let (first, is_numbered) = (text[at], text[at + 1] != b'\n');
        at += 1;
        let numbered_letter = number(&text, &mut at);
        edges.push((from, to, if is_numbered { numbered_letter } else { first.into() }));
    }
    Ok(edges)
}

/// Reads the decimal number at `at`, or 0 if there are no digits, and moves `at` past the separator that follows.
fn number(text: &[u8], at: &mut usize) -> u32 {
    let mut number = 0;
    while text[*at] >= b'0' {
        number = number * 10 + u32::from(text[*at] - b'0');
        *at += 1;
    }
    *at += 1;
    number
}

/// The floor, which is the least that any method must do: it reads the file, indexes the edges, and visits every node.
fn floor(file: &Path) -> RaceResult {
    let graph = Graph::new(&read(file)?);
    let (mut queue, mut visited) = (vec![(0, u32::MAX)], 0);
    while let Some(&(node, parent)) = queue.get(visited) {
        queue.extend(graph.arcs(node).iter().filter(|arc| arc.to != parent).map(|arc| (arc.to, node)));
        visited += 1;
    }
    println!("{visited}");
    Ok(())
}

/// Prints the answer of a simple method, or exits with [`OUT_OF_TIME`] after `limit` seconds.
fn solve(method: fn(&[Edge]) -> Answer, limit: u64, file: &Path) -> RaceResult {
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_secs(limit));
        std::process::exit(OUT_OF_TIME);
    });
    let Answer { distinct, longest, paths } = method(&read(file)?);
    println!("{distinct} {longest} {}", paths.map(|paths| paths.to_string()).unwrap_or_default());
    Ok(())
}
