"""Helpers that several test files share."""

import inspect
import subprocess
import sys
import textwrap

import pytest

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or fork")


def comb(side):
    """The edges of a comb: a path of `a`s with branches `baa...a`. A comb has very many palindromes for its size."""
    edges = [(node, node + 1, "a") for node in range(3 * side * side)]
    for tooth in [*range(side), *range(side, side * side, side)]:
        path = [side * side + tooth, *((tooth, depth) for depth in range(side))]
        edges += zip(path, path[1:], "b" + "a" * side, strict=False)
    return edges


def run_child(script, comb_side=20):
    """Runs a script in a new Python, which must exit cleanly, and returns the lines that the script prints.

    The script can use the variable `tree`, which is a `Tree` of `comb(comb_side)`.
    """
    preamble = f"""
import os, signal, sys, threading, time
from palintree import Tree, _native
{inspect.getsource(comb)}
tree = Tree.from_edges(comb({comb_side}))
"""
    # Python 3.12 warns of any fork in a process that has several threads.
    flags = ["-X", "dev", "-W", "ignore:This process:DeprecationWarning"]
    command = [sys.executable, *flags, "-c", preamble + textwrap.dedent(script)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (result.returncode, result.stderr) == (0, ""), result.stderr
    return result.stdout.splitlines()
