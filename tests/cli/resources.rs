//! Resource limits, and what happens when memory runs out or the output cannot be written.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::run::{BINARY, answer, gzip, refuses, run};

#[test]
fn every_memory_limit_gives_the_answer_or_names_the_limit() {
    let comb = answer("generate comb 1500", "");
    let named: String = (0..600).map(|node| format!("n{} n{} é{}\n", node / 2, node + 1, node % 3)).collect();
    let parents: String = (1..600).map(|node| format!("{node} {} a\n", node / 2)).collect();
    for (arguments, input) in [
        ("list --no-words", comb.into_bytes()),
        ("list", gzip(named.replace('é', "e\u{301}"))),
        ("count --by-length --format parents", format!("0 - b\n{parents}").into_bytes()),
        ("list", format!(">a\n{}\n>b\néé", "ab".repeat(300)).into_bytes()),
        ("draw --format words", named.clone().into_bytes()),
        ("longest --dna", format!(">id\n{}", "GAATTCN".repeat(4000)).into_bytes()),
    ] {
        let expected = answer(arguments, &input);
        let mut limit = 100;
        let result = loop {
            let result = run(&format!("{arguments} --memory-limit {limit}"), &input);
            if result.status != Some(2) {
                break result;
            }
            assert!(result.err.contains("memory limit") && result.out.is_empty(), "{arguments} {limit}: {result:?}");
            limit += limit / 4;
        };
        assert_eq!((result.status, result.out), (Some(0), expected));
        assert!(limit > 20_000, "{arguments} fits in {limit} bytes");
    }
}

#[test]
fn the_memory_limit_covers_decompression() {
    let blank = gzip(vec![b'\n'; 3 << 20]);
    refuses("count --memory-limit 2M", &blank, &["memory limit"]);
    assert_eq!(answer("count --memory-limit 0.5g", &blank), "0\n");
}

#[test]
fn a_list_that_is_too_large_to_sort_names_the_way_out() {
    let comb = answer("generate comb 10000", "");
    refuses("list --no-words --memory-limit 3M", &comb, &["memory limit", "--unsorted"]);
    assert_eq!(answer("list --no-words --unsorted --memory-limit 3M", &comb).lines().count(), 139_481);
}

#[test]
fn an_endless_row_is_refused() {
    let endless = [gzip("0 1 a\n"), gzip(vec![b'x'; 1 << 20]).repeat(5000)].concat();
    refuses("count", endless, &["line 2", "64 MiB"]);
    refuses("count --format lines", format!("e{}", "\u{301}".repeat(10_001)), &["line 1", "combining marks"]);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let path = format!("{}/closed-pipe.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, answer("generate comb 10000", "")).unwrap();
    for arguments in [&["list", &path][..], &["list", "--unsorted", &path], &["generate", "path", "1000000000"]] {
        let mut child =
            Command::new(BINARY).args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use super::*;
    use crate::run::{Run, feed};

    /// Runs a shell script in which `$0` is the binary.
    fn shell(script: &str, input: impl AsRef<[u8]>) -> Run {
        feed(Command::new("sh").args(["-c", script, BINARY]), input)
    }

    #[test]
    fn running_out_of_memory_is_an_error() {
        let result = shell("ulimit -v 100000; exec \"$0\" count --format lines", gzip("ab".repeat(1 << 19)).repeat(20));
        assert_eq!((result.status, result.err.as_str()), (Some(2), "palintree: out of memory\n"));
    }

    #[test]
    fn a_full_disk_is_an_error() {
        let result = shell("exec \"$0\" count > /dev/full", "0 1 a\n");
        assert!(result.status == Some(2) && result.err.contains("cannot write"), "{result:?}");
    }

    #[test]
    fn a_file_past_the_size_limit_is_refused_unread() {
        let path = format!("{}/sparse.txt", env!("CARGO_TARGET_TMPDIR"));
        std::fs::File::create(&path).unwrap().set_len(4_000_000_001).unwrap();
        let result = feed(Command::new(BINARY).args(["count", "--format", "edges", &path]), "");
        std::fs::remove_file(&path).unwrap();
        assert!(result.status == Some(2) && result.err.contains("4000000000 bytes"), "{result:?}");
    }
}
