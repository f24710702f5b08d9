//! The plain method, a simple search for stems that palintree is compared with. It pairs A with T and C with G, and
//! tests the pairs of bases around each centre one by one.

use std::io::{BufRead, Write};

use crate::{StemRaceResult, StemSettings};

/// The code of every byte that is not a base. The codes of two bases that pair add up to 3.
const OTHER: u8 = 4;

/// Prints the start, the end and the arm length of each stem in a FASTA file. A record's stems are ordered by centre.
pub fn print_stems(fasta: impl BufRead, settings: StemSettings, out: &mut impl Write) -> StemRaceResult {
    let codes: [u8; 256] = std::array::from_fn(|byte| match (byte as u8).to_ascii_uppercase() {
        b'A' => 0,
        b'C' => 1,
        b'G' => 2,
        b'T' | b'U' => 3,
        _ => OTHER,
    });
    let mut bases = Vec::new();
    for line in fasta.split(b'\n') {
        let line = line?;
        if line.starts_with(b">") {
            search(&bases, settings, out)?;
            bases.clear();
        } else {
            bases.extend(line.trim_ascii_end().iter().map(|&byte| codes[usize::from(byte)]));
        }
    }
    search(&bases, settings, out)
}

fn search(bases: &[u8], settings: StemSettings, out: &mut impl Write) -> StemRaceResult {
    // `centre` counts half bases: an even value lies between two bases, and an odd value lies on a base.
    for centre in 2..(2 * bases.len()).saturating_sub(1) {
        let (before, after) = (&bases[..centre / 2], &bases[centre.div_ceil(2)..]);
        let pairs = before.len().min(after.len());
        let matches = |depth: usize| before[before.len() - 1 - depth] + after[depth] == 3;
        // A pair's depth is its distance from the centre. `covered` is one more than the greatest depth that an earlier
        // stem of this centre has reached. A stem that reaches no further is contained in that earlier stem.
        let mut covered = 0;
        for inner in 0..pairs.min((settings.max_spacer + 2 - centre % 2) / 2) {
            if !matches(inner) || inner > 0 && matches(inner - 1) {
                continue;
            }
            let (mut end, mut mismatches) = (inner + 1, 0);
            for depth in inner + 1..pairs {
                if matches(depth) {
                    end = depth + 1;
                } else if mismatches == settings.mismatches {
                    break;
                } else {
                    mismatches += 1;
                }
            }
            if end > covered && end - inner >= settings.min_arm {
                writeln!(out, "{}\t{}\t{}", centre / 2 - end, centre.div_ceil(2) + end, end - inner)?;
            }
            covered = covered.max(end);
        }
    }
    Ok(())
}
