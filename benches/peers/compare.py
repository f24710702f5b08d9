#!/usr/bin/env python3
"""Runs `palintree stems` beside Biostrings, EMBOSS and iirs on one sequence, and compares results and times.

Those three programs are called the peers. The script installs any that is missing: Biostrings and EMBOSS from Debian,
and iirs from crates.io into target/peers.
It prints a Markdown table, and exits 1 if a peer differs in a way that docs/stems.md does not explain.
"""

import argparse
import gzip
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
IIRS_ROOT = ROOT / "target" / "peers"
IIRS_VERSION = "1.1.1"
# EMBOSS and iirs need a maximum arm length, and are slower with a larger maximum. Both default to 100.
MAX_ARM = 100
# A run that ends within this many seconds is made five times, and the shortest time is reported.
REPEAT_BELOW = 1.0


class Setting(NamedTuple):
    """The limits of one search."""

    min_arm: int
    max_spacer: int
    mismatches: int


SETTINGS = [Setting(10, 100, 0), Setting(6, 4, 0), Setting(12, 20, 1), Setting(20, 10_000, 0)]


class Span(NamedTuple):
    """Where a stem starts and ends, counted from 0 with the end excluded. No two stems have the same span."""

    start: int
    end: int


@dataclass
class Result:
    """The stems that one program found, and the CPU time that it took."""

    spans: set[Span]
    seconds: float


@dataclass
class Search:
    """One search that each program is to run, with a method for each program."""

    fasta: Path
    setting: Setting
    time_limit: float

    def run(self, *command: object) -> tuple[str, float]:
        """Returns the output of a command and its CPU time."""

        def cpu_time() -> float:
            usage = resource.getrusage(resource.RUSAGE_CHILDREN)
            return usage.ru_utime + usage.ru_stime

        times: list[float] = []
        while not times or (len(times) < 5 and times[0] < REPEAT_BELOW):
            before = cpu_time()
            finished = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=self.time_limit)
            times.append(cpu_time() - before)
            if finished.returncode != 0:
                sys.exit(f"{command[0]} failed: {finished.stderr}")
        return finished.stdout, min(times)

    def palintree(self, program: Path) -> tuple[dict[Span, int], float]:
        """Returns the arm length of each stem, keyed by its span, and the CPU time."""
        arm, spacer, mismatches = self.setting
        limits = ["--min-arm", arm, "--max-spacer", spacer, "--mismatches", mismatches]
        output, seconds = self.run(program, "stems", "--dna", "--no-words", "--threads", 1, *limits, self.fasta)
        rows = (line.split("\t") for line in output.splitlines())
        return {Span(int(row[1]), int(row[2])): int(row[3]) for row in rows}, seconds

    def biostrings(self) -> Result:
        """The time covers only findPalindromes, and not starting R or reading the file."""
        output, _ = self.run("Rscript", Path(__file__).with_name("biostrings.R"), self.fasta, *self.setting)
        seconds, *lines = output.splitlines()
        return Result({Span(int(first) - 1, int(last)) for first, last in map(str.split, lines)}, float(seconds))

    def emboss(self) -> Result:
        arm, spacer, mismatches = self.setting
        limits = ["-minpallen", arm, "-maxpallen", MAX_ARM, "-gaplimit", spacer, "-nummismatches", mismatches]
        output, seconds = self.run("palindrome", "-auto", self.fasta, *limits, "-outfile", "stdout")
        # A stem has a line for each arm, and each line starts with the position of the arm's outer end.
        outer_ends = [int(line.split()[0]) for line in output.splitlines() if line[:1].isdigit()]
        pairs = zip(outer_ends[::2], outer_ends[1::2], strict=True)
        return Result({Span(first - 1, last) for first, last in pairs}, seconds)

    def iirs(self) -> Result:
        arm, spacer, mismatches = self.setting
        limits = ["--min-len", arm, "--max-len", MAX_ARM, "--max-gap", spacer, "--mismatches", mismatches]
        table = self.fasta.with_suffix(".csv")
        files = ["--input-file", self.fasta, "--seq-names", "sequence", "--output-path", table]
        _, seconds = self.run(IIRS_ROOT / "bin" / "iirs", "--quiet", "--output-format", "csv", *files, *limits)
        rows = (line.split(",") for line in table.read_text().splitlines() if line[:1].isdigit())
        return Result({Span(int(row[0]) - 1, int(row[3])) for row in rows}, seconds)


PEERS: dict[str, Callable[[Search], Result]] = {
    "Biostrings": Search.biostrings,
    "EMBOSS": Search.emboss,
    "iirs": Search.iirs,
}


def install_peers() -> None:
    has_biostrings = (
        shutil.which("Rscript")
        and subprocess.run(["Rscript", "-e", "library(Biostrings)"], capture_output=True).returncode == 0
    )
    packages = ([] if has_biostrings else ["r-bioc-biostrings"]) + ([] if shutil.which("palindrome") else ["emboss"])
    if packages:
        apt_get = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        subprocess.run([*apt_get, "update"], check=True, stdout=sys.stderr)
        subprocess.run([*apt_get, "install", "-y", "--no-install-recommends", *packages], check=True, stdout=sys.stderr)
    if not (IIRS_ROOT / "bin" / "iirs").exists():
        subprocess.run(["cargo", "install", "iirs", "--version", IIRS_VERSION, "--root", IIRS_ROOT], check=True)


def read_sequence(path: Path) -> str:
    """Returns the first record in capitals. It must have only A, C, G and T, since the peers disagree about N."""
    packed = path.read_bytes()
    text = (gzip.decompress(packed) if packed.startswith(b"\x1f\x8b") else packed).decode()
    sequence = "".join(text.lstrip().split("\n>")[0].splitlines()[1:]).upper()
    if not sequence or not set(sequence) <= set("ACGT"):
        sys.exit(f"the first record of {path} must consist of A, C, G and T")
    return sequence


def unexplained(peer: str, setting: Setting, arms: dict[Span, int], theirs: set[Span]) -> set[Span]:
    """Returns the spans that only palintree or only the peer found, except where docs/stems.md explains why.

    `arms` maps the span of each of palintree's stems to its arm length, and `theirs` has the peer's spans.
    """
    if peer == "Biostrings":
        return theirs ^ arms.keys() if setting.mismatches == 0 else set()

    def has_arms_within(inner: Span, outer: Span) -> bool:
        return (
            inner != outer
            and outer.start <= inner.start
            and inner.start + arms[inner] <= outer.start + arms[outer]
            and outer.end - arms[outer] <= inner.end - arms[inner]
            and inner.end <= outer.end
        )

    # EMBOSS and iirs trim or drop a stem whose arm exceeds MAX_ARM, so any span within such a stem may differ.
    too_long = [span for span, arm in arms.items() if arm > MAX_ARM]
    differing = {
        span
        for span in theirs ^ arms.keys()
        if not any(long.start <= span.start and span.end <= long.end for long in too_long)
    }
    if peer == "EMBOSS":
        return {span for span in differing if span in theirs or not any(has_arms_within(span, other) for other in arms)}
    return differing


def compare(search: Search, program: Path) -> bool:
    """Prints one row of the table. Returns whether every difference has a known cause."""
    arms, our_seconds = search.palintree(program)
    cells = [", ".join(map(str, search.setting)), f"{len(arms)} in {our_seconds:.3f} s"]
    peer_seconds, is_explained = [], True
    for name, run_peer in PEERS.items():
        try:
            result = run_peer(search)
        except subprocess.TimeoutExpired:
            cells.append(f"over {search.time_limit:g} s")
            continue
        peer_seconds.append(result.seconds)
        extra, missing = len(result.spans - arms.keys()), len(arms.keys() - result.spans)
        difference = f"{extra} more, {missing} fewer" if extra or missing else "the same"
        cells.append(f"{len(result.spans)} ({difference}) in {result.seconds:.2f} s")
        if surprises := unexplained(name, search.setting, arms, result.spans):
            print(f"{name} differs for no known reason at {sorted(surprises)[:5]}", file=sys.stderr)
            is_explained = False
    lead = min(peer_seconds, default=search.time_limit) / max(our_seconds, 1e-3)
    cells.append(f"{'' if peer_seconds else 'over '}{lead:.0f} times")
    print("|", " | ".join(cells), "|", flush=True)
    return is_explained


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fasta", type=Path, help="a FASTA file, plain or gzipped; its first record is searched")
    parser.add_argument("--palintree", type=Path, default=ROOT / "target" / "release" / "palintree")
    parser.add_argument("--time-limit", type=float, default=60, metavar="SECONDS", help="for each run (default: 60)")
    arguments = parser.parse_args()
    if not arguments.palintree.exists():
        sys.exit(f"{arguments.palintree} does not exist; run `cargo build --release` first")
    sequence = read_sequence(arguments.fasta)
    install_peers()

    print("| Min arm, max spacer, mismatches | palintree |", " | ".join(PEERS), "| Against the fastest peer |")
    print("|---" * (len(PEERS) + 3) + "|")
    with tempfile.TemporaryDirectory() as folder:
        fasta = Path(folder) / "sequence.fa"
        lines = (sequence[start : start + 70] for start in range(0, len(sequence), 70))
        fasta.write_text(">sequence\n" + "\n".join(lines) + "\n")
        searches = [Search(fasta, setting, arguments.time_limit) for setting in SETTINGS]
        explained = [compare(search, arguments.palintree.resolve()) for search in searches]
    return 0 if all(explained) else 1


if __name__ == "__main__":
    sys.exit(main())
