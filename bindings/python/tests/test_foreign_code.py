"""The package must cope with objects that misreport their contents, and with exceptions raised at any moment."""

import itertools
import signal
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pytest
from support import comb, needs_posix

import palintree
from palintree import Tree

EXCEPTION_TYPES = [RuntimeError, TypeError, ValueError, KeyError, ArithmeticError, KeyboardInterrupt]


@pytest.mark.parametrize("claimed", [0, 2, 8, sys.maxsize])
@pytest.mark.parametrize("base", [Sequence, list, str])
def test_len_is_never_believed(base, claimed):
    def with_wrong_len(items):
        methods = {"__len__": lambda _: claimed, "__iter__": lambda _: iter(items), "__getitem__": None}
        return type("WrongLength", (base,), methods)()

    edges = with_wrong_len([with_wrong_len(edge) for edge in [(0, 1, "a"), (1, 2, "b"), (2, 3, "a")]])
    for tree in (
        Tree.from_string(with_wrong_len("aba")),
        Tree.from_words([with_wrong_len("aba")]),
        Tree.from_edges(edges),
    ):
        assert (tree.edge_count, tree.longest().word) == (3, "aba")


def test_letters_are_read_once():
    class Shrinking(str):
        readings = iter(["aba", "a"])

        def __iter__(self):
            return iter(next(self.readings))

    assert Tree.from_string(Shrinking("abacaba")).longest().word == "aba"


def test_a_mapping_that_repeats_a_node_is_refused():
    class Repeating(dict):
        def items(self):
            return [(0, "a"), (0, "b"), (1, "c")]

    with pytest.raises(ValueError, match="gives the node 0 twice"):
        Tree.from_edges([(0, 1)], node_letters=Repeating())


@pytest.mark.parametrize("kind", EXCEPTION_TYPES)
@pytest.mark.parametrize(
    "call",
    [
        lambda bad: Tree.from_edges([bad]),
        lambda bad: Tree.from_edges([(bad, 1, "a")]),
        lambda bad: Tree.from_edges([(0, 1, bad)]),
        lambda bad: Tree.from_edges([(0, bad)], node_letters={0: "a"}),
        lambda bad: Tree.from_edges([], node_letters={0: bad}),
        lambda bad: Tree.from_arrays(bad, [1], "a"),
        lambda bad: Tree.from_arrays([bad], [1], "a"),
        lambda bad: Tree.from_words([bad]),
        lambda bad: Tree.from_string("a", mirror=[bad]),
        lambda bad: Tree.from_string("a").count(min_length=bad),
        lambda bad: Tree.from_string("a").path_index().root(bad),
    ],
)
def test_what_a_method_raises_reaches_the_caller(call, kind):
    error = kind("mine")

    def fail(_):
        raise error

    with pytest.raises(kind) as caught:
        call(type("Bad", (), dict.fromkeys(["__iter__", "__hash__", "__index__"], fail))())
    assert caught.value is error


@needs_posix
@pytest.mark.parametrize("kind", EXCEPTION_TYPES)
def test_a_handler_that_raises_while_letters_are_compared_is_not_taken_for_a_lack_of_order(kind):
    @dataclass(frozen=True, order=True)
    class Unordered:
        value: object

    class Interrupted:
        def __lt__(self, other):
            signal.raise_signal(signal.SIGUSR1)

    def handler(*_):
        raise kind("mine")

    assert Tree.from_string([Unordered(1), Unordered(None)]).count() == 2
    previous = signal.signal(signal.SIGUSR1, handler)
    try:
        with pytest.raises(kind, match="mine"):
            Tree.from_string([Interrupted(), Interrupted()])
    finally:
        signal.signal(signal.SIGUSR1, previous)


def raises_at_step(step, error, call):
    """Runs `call`, and raises `error` as a signal handler could: at function call number `step` inside the package.

    Returns True if `error` reached the caller, and False if the package made too few calls to reach `step`.
    """
    folder, steps, raised = str(Path(palintree.__file__).parent), itertools.count(), []

    def profile(frame, event, _):
        if event in ("call", "c_return") and frame.f_code.co_filename.startswith(folder) and next(steps) == step:
            raised.append(step)
            raise error

    try:
        sys.setprofile(profile)
        call()
    except type(error) as caught:
        sys.setprofile(None)
        return caught is error or pytest.fail(f"step {step} gave {caught!r}")
    finally:
        sys.setprofile(None)
    assert not raised, f"the exception of step {step} was lost"
    return False


@pytest.mark.parametrize("kind", [RuntimeError, TypeError, ValueError, KeyError])
def test_an_exception_at_any_step_reaches_the_caller(kind):
    large, streamed = Tree.from_string("a" * 20_000), Tree.from_edges(comb(15))
    for call in (
        large.count,
        lambda: Tree.from_arrays([0, 1], [1, 2], [0.5, 0.5]).paths(sort=False).columns(words=True),
        lambda: next(streamed.palindromes(sort=False, max_length=2)).word,
        lambda: Tree.from_edges([(0, 1, "a")], mirror={"a": "b"}).count(min_length=2),
    ):
        step = 0
        while raises_at_step(step, kind("can't start new thread"), call):
            step += 1
        assert step > 10
    assert large.count() == 20_000
