"""Times the Python package against C and against the command line, on trees of a million edges.

It needs the package, NumPy, pandas and a C compiler. It prints a table, and exits with status 1 if, in any row,
Python's time divided by the other program's time exceeds that row's `max_ratio`.
"""

import argparse
import ctypes
import io
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd  # type: ignore[import-untyped]

import palintree
from palintree import Tree

EDGES = 1_000_000
# The values of the `PALINTREE_FAMILY_` constants of palintree.h.
FAMILIES = {"comb": 1, "path": 2, "random": 4}
# The DataFrame jobs list the palindromic paths of at most this many letters. The random tree has two million of them.
MAX_PATH_LENGTH = 2
# A short job is repeated for at least this long, because a few runs of it would mostly measure noise.
MIN_SECONDS = 1
HERE = Path(__file__).resolve().parent
LIBRARY = next(Path(palintree.__file__).parent.glob("_library.*"))


class Run(NamedTuple):
    """One timed run. The two sides of a comparison must give the same answer."""

    answer: int
    seconds: float


class Comparison(NamedTuple):
    """One row of the table: a job done in Python and by a rival, which is a C program or the command line."""

    job: str
    rival_name: str
    rival: Callable[[], Run]
    python: Callable[[], Run]
    # The target: Python's time divided by the rival's time must not exceed this.
    max_ratio: float


def timed(job: Callable[[], int]) -> Run:
    start = time.perf_counter()
    return Run(job(), time.perf_counter() - start)


def generate(family: str) -> Any:
    """The sources, targets and letters of a tree, as the three rows of an array of `int64`."""
    columns, count = [(ctypes.c_uint32 * EDGES)() for _ in range(3)], ctypes.c_size_t()
    arguments = (FAMILIES[family], ctypes.c_uint64(1), *columns, ctypes.c_size_t(EDGES), ctypes.byref(count), None)
    if ctypes.CDLL(str(LIBRARY)).palintree_generate(*arguments) != 0:
        raise RuntimeError("could not generate a tree")
    return np.array(columns, np.int64)[:, : count.value]


def shuffled(edges: Any) -> Any:
    """The same tree with its nodes renumbered at random and its edges in a random order."""
    rng = np.random.default_rng(1)
    numbers = rng.permutation(edges.shape[1] + 1)
    return np.array([numbers[edges[0]], numbers[edges[1]], edges[2]])[:, rng.permutation(edges.shape[1])].copy()


def against_c(timer: Path, name: str, edges: Any) -> Iterator[Comparison]:
    with subprocess.Popen([timer], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:

        def ask(request: bytes) -> Run:
            assert child.stdin is not None
            assert child.stdout is not None
            child.stdin.write(request)
            child.stdin.flush()
            answer, seconds = child.stdout.readline().split()
            return Run(int(answer), float(seconds))

        def build(columns: Any) -> Run:
            return timed(lambda: Tree.from_arrays(*columns).edge_count)

        ask(np.uint32(edges.shape[1]).tobytes() + edges.astype(np.uint32).tobytes() + b"b")
        yield Comparison(f"Build from NumPy: {name}", "C", partial(ask, b"b"), partial(build, edges), 3)
        if name.startswith("shuffled"):
            # The C function takes only 32-bit node numbers, so C builds the same tree from the original numbers.
            huge = [edges[0] * 0x2545F4914F6CDD1D, edges[1] * 0x2545F4914F6CDD1D, edges[2]]
            yield Comparison("The same with 64-bit node numbers", "C", partial(ask, b"b"), partial(build, huge), 3)
        else:
            count = partial(timed, Tree.from_arrays(*edges).count)
            yield Comparison(f"Count: {name}", "C", partial(ask, b"c"), count, 1.1)


def against_command_line(program: Path, folder: Path, name: str, frame: Any) -> Comparison:
    """Both sides start with a DataFrame of edges, and end with a DataFrame of sorted paths."""

    def in_python() -> int:
        tree = Tree.from_arrays(frame["source"], frame["target"], frame["letter"])
        return int(pd.DataFrame(tree.paths(max_length=MAX_PATH_LENGTH).columns())["length"].sum())

    def through_a_file() -> int:
        frame.to_csv(folder / "edges.txt", sep=" ", header=False, index=False)
        flags = ["--paths", "--no-words", "--max-length", str(MAX_PATH_LENGTH)]
        output = subprocess.check_output([program, "list", *flags, folder / "edges.txt"])
        return int(pd.read_csv(io.BytesIO(output), sep="\t", names=["length", "start", "end"])["length"].sum())

    job = f"DataFrame in and out: {name}"
    return Comparison(job, "command line", partial(timed, through_a_file), partial(timed, in_python), 1)


def comparisons(program: Path, folder: Path) -> Iterator[Comparison]:
    timer, flags = folder / "timer", ["-O2", "-Wall", "-Wextra", "-Werror", f"-I{HERE.parents[2] / 'include'}"]
    subprocess.run(["cc", *flags, HERE / "timer.c", LIBRARY, "-o", timer], check=True)
    for family in FAMILIES:
        yield from against_c(timer, family, generate(family))
    edges = generate("random")
    yield from against_c(timer, "shuffled random", shuffled(edges))
    frame = pd.DataFrame({"source": edges[0], "target": edges[1], "letter": list(map(chr, edges[2]))})
    yield against_command_line(program, folder, "numbers as nodes", frame)
    named = frame.assign(source="n" + frame["source"].astype(str), target="n" + frame["target"].astype(str))
    yield against_command_line(program, folder, "strings as nodes", named)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the palintree command, such as target/release/palintree")
    parser.add_argument("--runs", type=int, default=5, help="each side gives its best time of at least this many runs")
    arguments, missed = parser.parse_args(), False
    print("| Job | Rival | Rival's time | Python's time | Ratio | Target |\n|---|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for row in comparisons(arguments.program, Path(folder)):
            # The two sides take turns, so that any other load on the machine slows both alike.
            rival_runs: list[Run] = []
            python_runs: list[Run] = []
            while len(rival_runs) < arguments.runs or sum(run.seconds for run in rival_runs) < MIN_SECONDS:
                rival_runs.append(row.rival())
                python_runs.append(row.python())
            if len({run.answer for run in rival_runs + python_runs}) != 1:
                raise RuntimeError(f"the answers differ: {row.job}")
            rival, python = (min(run.seconds for run in runs) for runs in (rival_runs, python_runs))
            missed |= python / rival > row.max_ratio
            cells = f"{rival * 1000:.1f} ms | {python * 1000:.1f} ms | {python / rival:.2f} | {row.max_ratio}"
            print(f"| {row.job} | {row.rival_name} | {cells} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
