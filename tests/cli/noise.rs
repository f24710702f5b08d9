//! Arbitrary bytes give an answer or a message, never a crash.

use crate::run::{gzip, run};
use test_support::random::Random;

const SAMPLES: [&str; 11] = [
    "2\n2 1\n0 1\nat\n1 0\nc\n",
    "@one\nACGT\n+\n@III\n",
    r#"{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "t"}], "links": [{"source": 1, "target": 2}]}"#,
    "<graphml><key id='label'/><graph><edge source='r' target='x'><data key='label'>a</data></edge></graph></graphml>",
    "0 1 a\n1 2 c\n1 3 a\n3 4 c\n4 5 g\n5 6 t\n6 7 a\n7 8 a\n",
    "Title\nlabel,from,to\n\"a\",\"r, s\",x\nbé,x,y\n",
    "r\t\ta\nx\tr\tc\ny\tx\tt\n",
    "3\naca\n1 2\n3 2\n",
    "3\n2 1 a\n2 3 t\n",
    ">one\nACGTN\n>two\nacgu\n",
    "r x {'label': 'a', 'w': (1, 2)}\nx y {'label': '\\x61'}\n",
];
#[rustfmt::skip]
const PIECES: [&[u8]; 24] = [
    b"\n", b"\r", b" ", b"\t", b",", b";", b"\"", b"\"\"", b"#", b">", b"{'", b"}", b"\\", b"\0", b"-", b"0", b"1", b"a",
    b"4294967296", b"\xff\xfe", b"\xef\xbb\xbf", b"\xcc\x81", b"\xe9", b"u v letter\n",
];

fn noise(random: &mut Random) -> Vec<u8> {
    let mut bytes = match random.below(8) {
        0 => (0..random.below(60)).map(|_| random.below(256) as u8).collect(),
        1 => (0..random.below(30)).flat_map(|_| random.pick(&PIECES).to_vec()).collect(),
        2 => gzip(random.pick(&SAMPLES)),
        _ => random.pick(&SAMPLES).into(),
    };
    for _ in 0..random.below(4) {
        let start = random.below(bytes.len() + 1);
        let end = (start + random.below(3)).min(bytes.len());
        bytes.splice(start..end, random.pick(&PIECES).iter().copied());
    }
    bytes
}

#[test]
fn no_input_crashes_it_or_breaks_its_output() {
    let random = &mut Random::new(2);
    let mut listed = 0;
    for _ in 0..1500 {
        let format =
            random.pick(&["edges", "parents", "contest", "words", "lines", "fasta", "fastq", "graphml", "json"]);
        let format = if random.one_in(2) { String::new() } else { format!("--format {format}") };
        let flag = random.pick(&["", "", "", "--dna", "--downward", "--header", "--columns 3,1,2", "--delimiter ,"]);
        let (command, input) = (random.pick(&["list", "list --json", "draw"]), noise(random));
        let result = run(&format!("{command} {format} {flag}"), &input);
        let case = format!("{command} {format} {flag} on {input:?}: {result:?}");
        assert!(matches!(result.status, Some(0 | 2)), "{case}");
        assert!(result.status == Some(0) || (result.out.is_empty() && !result.err.is_empty()), "{case}");
        assert!(result.err.lines().all(|line| line.starts_with("palintree: ")), "{case}");
        assert!(
            !(result.out.clone() + &result.err).contains(|c: char| c.is_control() && c != '\t' && c != '\n'),
            "{case}"
        );
        for line in result.out.lines().filter(|_| command != "draw") {
            let is_json = serde_json::from_str::<serde_json::Value>(line).is_ok();
            assert!(if command == "list" { line.split('\t').count() == 4 } else { is_json }, "{case}");
            listed += 1;
        }
    }
    assert!(listed > 1000, "too few inputs were read as trees: {listed}");
}
