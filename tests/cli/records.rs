//! FASTA and FASTQ, which are read as they stream past.

use crate::run::{ABAC, answer, mentions, refuses, run, words};

#[test]
fn fastq_is_fasta_with_qualities() {
    let expected = answer("list", ">one\nabac\n>none\n>two\nccc\n");
    for file in [
        "@one first\nabac\n+\n@II@\n@none\n\n+\n\n@two\nccc\n+two\n+>@",
        "# a run\n@one\nab\nac\n+\n@I\n+I\n\n@none\n+\n@two\nccc\n+\n###\n",
    ] {
        assert_eq!(answer("list", file), expected, "{file}");
    }
}

#[test]
fn a_damaged_fastq_record_is_an_error() {
    let whole = "@one\nACGT\n+\nIIII\n@two\nACGT\n+\nIIII";
    for length in whole.find("two").unwrap()..whole.len() {
        refuses("count", &whole[..length], &["line 5", "truncated"]);
    }
    refuses("count", "@one\nACGT\n+\nIII\n@two\nACGT\n+\nIIII\n", &["line 1", "`one`", "qualities"]);
    refuses("count", "@one\nACGT\n+\nIIII\nACGT\n", &["line 5", "`@`"]);
    refuses("count --dna", "@one\nAC.T\n+\nIIII\n", &["line 2", "`.`"]);
}

#[test]
fn fasta_as_people_save_it() {
    assert_eq!(words("", "# exported today\n\n>s\nab\n# a remark\nac\n"), ABAC);
    assert_eq!(answer("longest --format fasta", "ab\nac\n"), "3\tsequence:0\tsequence:3\taba\n");
    assert_eq!(answer("longest", ">s\u{a0}one\na\n"), "1\ts:0\ts:1\ta\n");
    assert_eq!(answer("longest", ">\u{a0} s\nae\n\u{301}éa\n"), "4\ts:0\ts:4\taééa\n");
    mentions("list --bed", ">\na\n", &["line 1 has no id"]);
    mentions("count", ">s\n", &["no letters"]);
    refuses("count", ">s\nACA>t\nG\n", &["line 2", "joined"]);
    refuses("count", b">\xc3\xa9\nA\n>\xe9\nC\n", &["line 3", "--encoding"]);
    mentions("count", format!(">s\n{}\n", "ACG".repeat(20)), &["--dna"]);
    assert_eq!(run("count", format!(">s\n{}\n", "MKV".repeat(20))).err, "");
}

#[test]
fn lines_are_counted_across_buffers() {
    for padding in 0..3 {
        let file = format!(">{}\r\n{}-\r\n", "x".repeat(padding), "A\r\n".repeat(50_000));
        refuses("count --dna", file, &["line 50002"]);
    }
    let read = "AT".repeat(50_000);
    assert!(answer("longest --dna", format!("@r\n{read}\n+\n{read}\n")).starts_with("100000\tr:0\t"));
}
