//! Completions and manual pages.

use crate::run::{answer, refuses};

/// The long flags that `--help` gives for a command.
fn flags(command: &str) -> Vec<String> {
    let help = answer(&format!("{command} -h"), "");
    let flags = help.lines().filter_map(|line| line.trim_start().strip_prefix("--")?.split(' ').next());
    let flags: Vec<String> = flags.map(str::to_owned).collect();
    assert!(flags.len() > 10, "{help}");
    flags
}

#[test]
fn every_shell_gets_every_flag() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = answer(&format!("completions {shell}"), "");
        assert!(flags("list").iter().all(|flag| script.contains(flag)), "{shell}");
    }
    refuses("completions sh", "", &["bash"]);
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_a_format() {
    let ask = "\nCOMP_WORDS=(palintree list --format fas); COMP_CWORD=3\n_palintree palintree fas --format\necho ${COMPREPLY[*]}";
    let result = crate::run::feed(&mut std::process::Command::new("bash"), answer("completions bash", "") + ask);
    assert_eq!(result.out, "fasta fastq\n");
}

#[test]
fn the_manual_has_a_page_for_each_command() {
    let folder = tempfile::tempdir().unwrap();
    answer(&format!("manual --into {}/man1", folder.path().display()), "");
    let saved = |name: &str| std::fs::read_to_string(folder.path().join("man1").join(name)).unwrap();
    let (overview, page) = (answer("manual", ""), answer("manual count", ""));
    assert_eq!((saved("palintree.1"), saved("palintree-count.1")), (overview.clone(), page.clone()));
    assert!(overview.contains(".TH palintree 1") && overview.contains("palintree\\-count(1)"), "{overview}");
    assert!(flags("count").iter().all(|flag| page.contains(&flag.replace('-', "\\-"))), "{page}");
    refuses("manual nothing", "", &["`nothing`"]);
}

#[cfg(target_os = "linux")]
#[test]
fn text_about_the_program_that_cannot_be_written_is_an_error() {
    for arguments in ["--help", "-h", "help list", "list --help", "--version", "completions bash", "manual"] {
        let script = format!("exec \"$0\" {arguments} > /dev/full");
        let result = crate::run::feed(std::process::Command::new("sh").args(["-c", &script, crate::run::BINARY]), "");
        assert!(result.status == Some(2) && result.err.contains("cannot write"), "{arguments}: {result:?}");
    }
}
