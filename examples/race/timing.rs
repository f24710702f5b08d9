//! Runs every program that is being compared on one tree, and checks that their answers agree.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::RaceResult;
use crate::subprocess::OUT_OF_TIME;

/// Each time that is reported is the best of this many runs.
const ROUNDS: usize = 3;

/// The time, the peak memory and the answer of one process.
pub struct Run {
    pub seconds: f64,
    pub peak_bytes: u64,
    /// The numbers at the start of the process's output. There are none if the process ran out of time.
    numbers: Vec<u64>,
}

/// The fastest run of each program on one tree.
pub struct Row {
    pub shape: &'static str,
    pub floor: Run,
    pub count: Run,
    pub longest: Run,
    pub paths: Run,
    pub maximal: Run,
    pub expand: Run,
    pub leaves: Run,
}

/// The programs to run and the size of the trees. `myself` is this benchmark's own executable, which runs the baselines
/// `floor`, `expand` and `leaves`. `limit` is the number of seconds after which `expand` and `leaves` are stopped.
pub struct RaceSetup {
    pub myself: PathBuf,
    pub palintree: PathBuf,
    pub edges: u32,
    pub limit: u64,
}

impl RaceSetup {
    pub fn write_tree(&self, shape: &str, file: &Path) -> RaceResult {
        run(&self.myself, &["write", shape, &self.edges.to_string()], file).map(drop)
    }

    pub fn race(&self, shape: &'static str) -> RaceResult<Row> {
        let folder = tempfile::tempdir()?;
        let file = folder.path().join("tree.txt");
        self.write_tree(shape, &file)?;
        let limit = self.limit.to_string();
        let contestants: [(&Path, &[&str]); 7] = [
            (&self.myself, &["floor"]),
            (&self.palintree, &["count"]),
            (&self.palintree, &["longest"]),
            (&self.palintree, &["count", "--paths"]),
            (&self.palintree, &["count", "--maximal"]),
            (&self.myself, &["expand", &limit]),
            (&self.myself, &["leaves", &limit]),
        ];
        let mut best = Vec::new();
        for (program, arguments) in contestants {
            best.push(run(program, arguments, &file)?);
        }
        // The programs take turns, so that a period in which the machine is slow affects all of them.
        for _ in 1..ROUNDS {
            for ((program, arguments), best) in contestants.iter().zip(&mut best).filter(|(_, best)| best.finished()) {
                let next = run(program, arguments, &file)?;
                if next.seconds < best.seconds {
                    *best = next;
                }
            }
        }
        let [floor, count, longest, paths, maximal, expand, leaves] =
            best.try_into().map_err(|_| "a run is missing")?;
        let row = Row { shape, floor, count, longest, paths, maximal, expand, leaves };
        row.check_answers()?;
        Ok(row)
    }
}

fn run(program: &Path, arguments: &[&str], file: &Path) -> RaceResult<Run> {
    let start = Instant::now();
    let mut child = Command::new(program).args(arguments).arg(file).stdout(Stdio::piped()).spawn()?;
    let output = std::io::read_to_string(child.stdout.take().ok_or("the output is not piped")?)?;
    let usage = child.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    let numbers = match usage.status.code() {
        Some(0) => output.split_whitespace().map_while(|word| word.parse().ok()).collect(),
        Some(OUT_OF_TIME) => Vec::new(),
        _ => return Err(format!("`{}` failed: {}", arguments.join(" "), usage.status).into()),
    };
    Ok(Run { seconds, peak_bytes: usage.rusage.maxrss, numbers })
}

impl Run {
    pub fn finished(&self) -> bool {
        !self.numbers.is_empty()
    }

    pub fn answer(&self) -> u64 {
        self.numbers.first().copied().unwrap_or(0)
    }
}

impl Row {
    pub fn multiple_of_floor(&self, run: &Run) -> f64 {
        run.seconds / self.floor.seconds
    }

    fn check_answers(&self) -> RaceResult {
        let ours = [&self.count, &self.longest, &self.paths].map(Run::answer);
        if ours.contains(&0) {
            return Err("palintree printed no answer".into());
        }
        for (name, Run { numbers, .. }) in [("expand", &self.expand), ("leaves", &self.leaves)] {
            if !ours.starts_with(numbers) {
                return Err(
                    format!("[distinct, longest, paths] is {ours:?} by palintree, but {numbers:?} by {name}").into()
                );
            }
        }
        Ok(())
    }
}
