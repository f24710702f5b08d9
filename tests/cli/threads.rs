//! `--threads` may change how long a command takes, but not what it prints.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::run::{BINARY, answer, refuses, run};
use test_support::random::Random;

/// A FASTA file that fills about ten of the batches in which records go to threads. One record is empty, and one is
/// longer than a batch.
fn many_records(alphabet: &[char]) -> String {
    let random = &mut Random::new(11);
    let record = |number: usize| {
        let length = if number == 700 { 200_000 } else { random.below(800) * usize::from(number != 3) };
        format!(">r{number}\n{}\n", (0..length).map(|_| random.pick(alphabet)).collect::<String>())
    };
    (0..2500).map(record).collect()
}

#[track_caller]
fn assert_same_on_any_threads(command: &str, file: &str) {
    let one = run(&format!("{command} --threads 1"), file);
    assert!(!one.out.is_empty(), "{command}: {one:?}");
    for threads in [2, 7] {
        let many = run(&format!("{command} --threads {threads}"), file);
        assert_eq!((many.status, &many.err), (one.status, &one.err), "{command}");
        assert!(many.out == one.out, "{command} differs on {threads} threads");
    }
}

#[test]
fn answers_by_record_are_the_same_on_any_number_of_threads() {
    let file = many_records(&['A', 'C', 'G', 'T', 'a', 't']);
    for command in [
        "list --dna --bed --min-length 4",
        "list --dna --each --min-length 6 --json",
        "count --each --dna --by-length",
        "count --each --paths",
        "list --each --dna --counts --min-length 8",
        "stems --dna --min-arm 6",
        "longest --each --dna",
        "longest --bed --dna",
        "has 12 --each --dna",
    ] {
        assert_same_on_any_threads(command, &file);
    }
    assert_same_on_any_threads("count --each", ">a\naba\n>b\néaé\n>c\nxx\n");
    assert_same_on_any_threads("count --each --engine paper", ">a\naba\n>b\nxx\n");
    assert_same_on_any_threads("count --each --format contest", "2\n2\n1 2 a\n3\n1 2 a\n2 3 a\n");
    assert_eq!(run("has 99 --each --dna --threads 2", &file).status, Some(1));
}

#[test]
fn stems_of_a_long_record_are_the_same_on_any_number_of_threads() {
    let random = &mut Random::new(12);
    let mut long: Vec<char> = (0..900_000).map(|_| random.pick(&['A', 'C', 'G', 'T'])).collect();
    // The record is divided among threads at multiples of 2^18. A run of `AT` lies across the first such boundary, and
    // a long hairpin across the second.
    (261_000..263_000).for_each(|offset| long[offset] = ['A', 'T'][offset % 2]);
    for step in 0..100_000 {
        long[600_010 + step] = ['T', 'G', 'C', 'A']["ACGT".find(long[599_999 - step]).unwrap()];
    }
    let file = format!(">before\nGAATTCGAATTC\n>long\n{}\n>after\nGAATTCGAATTC\n", String::from_iter(long));
    for flags in ["--min-arm 6 --max-spacer 10", "--min-arm 6 --outermost --bed", "--mismatches 1 --json --no-words"] {
        assert_same_on_any_threads(&format!("stems --dna {flags}"), &file);
    }
    assert_eq!(answer("stems --dna --min-arm 100000 --threads 3", &file).lines().count(), 1);
}

#[test]
fn the_records_before_a_fault_are_answered_on_any_number_of_threads() {
    let file = many_records(&['A', 'C', 'G', 'T']) + ">bad\nAC-GT\n>after\nAT\n";
    assert_same_on_any_threads("count --each --dna --maximal", &file);
    assert!(run("count --each --dna --threads 3", &file).err.ends_with("the output is incomplete\n"));
}

#[test]
fn a_failure_in_a_thread_ends_the_command() {
    let result =
        run("count --each --threads 2 --memory-limit 3M", format!(">a\nab\n>b\n{}\n>c\nab\n", "a".repeat(300_000)));
    assert_eq!((result.status, result.out.as_str()), (Some(2), "a\t2\n"));
    assert!(result.err.contains("memory limit"), "{result:?}");
}

#[test]
fn a_closed_pipe_stops_every_thread() {
    // Each record has 10^10 paths, far too many to print, so the command ends only if the threads stop early.
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!(">r\n{}\n", "AT".repeat(100_000)).repeat(8)).unwrap();
    let mut command = Command::new(BINARY);
    command.args(["list", "--dna", "--bed", "--no-words", "--threads", "3"]).arg(file.path());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn threads_need_records_to_share_out() {
    refuses("count --threads 2", ">x\naba\n", &["--threads", "--each"]);
    refuses("count --each --threads 0", ">x\naba\n", &["--threads"]);
    assert_eq!(answer("count --each --threads 4096", ">x\naba\n"), "x\t3\n");
}
