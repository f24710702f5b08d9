//! The jobs for which the race runs itself as a new process.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::Outcome;
use test_support::families::{Edge, SHAPES};
use test_support::simple::{self, Answer, Graph};

/// The exit status of a simple method that has used up its time.
pub const OUT_OF_TIME: i32 = 3;

#[derive(clap::Subcommand)]
pub enum Helper {
    /// A child's peak memory starts from its parent's, so the race itself must never hold a tree.
    #[command(hide = true)]
    Write { family: String, edges: usize, file: PathBuf },
    #[command(hide = true)]
    Floor { file: PathBuf },
    #[command(hide = true)]
    Expand { limit: u64, file: PathBuf },
    #[command(hide = true)]
    Leaves { limit: u64, file: PathBuf },
}

impl Helper {
    pub fn run(&self) -> Outcome {
        match self {
            Self::Write { family, edges, file } => write(family, *edges, file),
            Self::Floor { file } => floor(file),
            Self::Expand { limit, file } => solve(simple::expand, *limit, file),
            Self::Leaves { limit, file } => solve(simple::leaves, *limit, file),
        }
    }
}

fn write(family: &str, edges: usize, file: &Path) -> Outcome {
    let shape = SHAPES.iter().find(|shape| shape.name == family).ok_or("no such family")?;
    let mut out = BufWriter::new(File::create(file)?);
    for (from, to, letter) in shape.edges(edges) {
        writeln!(out, "{from} {to} {}", char::from(letter))?;
    }
    Ok(out.flush()?)
}

/// Reads what [`write`] wrote and checks nothing, so that no real reader can be much faster.
fn read(file: &Path) -> Outcome<Vec<Edge>> {
    let text = fs::read(file)?;
    let (mut edges, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let mut ends = [0; 2];
        for end in &mut ends {
            while text[at] != b' ' {
                *end = *end * 10 + u32::from(text[at] - b'0');
                at += 1;
            }
            at += 1;
        }
        edges.push((ends[0], ends[1], text[at]));
        at += 2;
    }
    Ok(edges)
}

/// Reads the file, indexes the edges, and visits every node breadth first.
fn floor(file: &Path) -> Outcome {
    let graph = Graph::new(&read(file)?);
    let (mut queue, mut visited) = (vec![(0, u32::MAX)], 0);
    while let Some(&(node, parent)) = queue.get(visited) {
        queue.extend(graph.arcs(node).iter().filter(|arc| arc.to != parent).map(|arc| (arc.to, node)));
        visited += 1;
    }
    println!("{visited}");
    Ok(())
}

fn solve(method: fn(&[Edge]) -> Answer, limit: u64, file: &Path) -> Outcome {
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_secs(limit));
        std::process::exit(OUT_OF_TIME);
    });
    let Answer { distinct, longest, paths } = method(&read(file)?);
    println!("{distinct} {longest} {}", paths.map(|paths| paths.to_string()).unwrap_or_default());
    Ok(())
}
