//! FASTA and FASTQ, which are read one record at a time.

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
    refuses("count", "@one\nACGT\n+\nIIIII\n", &["line 1", "4 bases but a different number of qualities"]);
    refuses("count", "@one\nACGT\n+\nIII\n", &["line 1", "4 bases but fewer qualities"]);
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

#[test]
fn the_first_fastq_read_may_be_empty() {
    for first in ["@r1\n\n+\n\n", "@r1 trimmed\n\n+r1 trimmed\n\n", "@r1 trimmed\r\n\r\n+r1\r\n\r\n"] {
        assert_eq!(words("", format!("{first}@r2\nabac\n+\nIIII\n")), ABAC, "{first}");
    }
}

#[test]
fn pir_is_not_taken_for_fasta() {
    let long = format!(">DL;chr\nchromosome 1\n{}*\n", "ACGT\n".repeat(20_000));
    for file in [">P1;CRAB\ncrystallin\nMDI\nAIH*\n", "C; aligned\n>F1;x\n\nMDI*\n>F1;y\n\nMDV*\n", &long] {
        refuses("count", file, &["PIR", "FASTA"]);
    }
    assert_eq!(words("", ">P1;x\nab\nac\n"), ABAC);
    assert_eq!(words("", ">P1;x\naa*\n>P1;y\naa*\n"), ["*", "a", "aa"]);
}

/// The FASTA reader has a fast path for lines that hold only letters. A blank at the end of each line forces the slow
/// path, so the two can be compared.
#[test]
fn ordinary_lines_are_read_like_any_others() {
    let random = &mut test_support::random::Random::new(3);
    for round in 0..12 {
        let (line_end, mut lines) = (random.pick(&["\n", "\r\n", "\r"]), vec![">first".to_owned()]);
        let letters = random.pick(&[&b"ACGT"[..], b"ACGTacgtuNn", b"ACGTRYn"]);
        for index in 0..3000 {
            let length = if round % 2 == 0 { 60 } else { random.below(70) };
            lines.push(match random.below(1000) {
                0 => format!(">record{index}"),
                1 => "; a comment".into(),
                _ => (0..length).map(|_| char::from(random.pick(letters))).collect(),
            });
        }
        lines.extend((round % 3 == 0).then(|| "AC>joined".into()));
        let arguments = if round % 4 < 3 { "list --bed --min-length 6 --dna" } else { "list --bed --min-length 6" };
        let [plain, padded] = ["", " "].map(|pad| run(arguments, lines.join(&format!("{pad}{line_end}"))));
        assert_eq!(plain.status, Some(if round % 3 == 0 { 2 } else { 0 }));
        assert_eq!((plain.out, plain.err), (padded.out, padded.err));
    }
}
