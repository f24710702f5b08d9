"""Bad input and memory limits raise the documented exceptions, with the user's own nodes and letters in the message."""

import re

import pytest

from palintree import Tree

EDGES = [("x", "y", "a"), ("y", "z", "b")]


@pytest.mark.parametrize(
    ("edge", "kind", "message"),
    [
        (("z", "z", "c"), ValueError, "is a loop"),
        (("z", "x", "c"), ValueError, "closes a cycle"),
        (("y", "x", "a"), ValueError, "joins the same nodes as edge ('x', 'y', 'a')"),
        (("z", "w"), ValueError, "is not a triple"),
        (7, ValueError, "is not a triple"),
        (("z", [], "c"), TypeError, "has a node or letter that is not hashable"),
        (("z", "w", {"label": "c"}), TypeError, "has a node or letter that is not hashable"),
    ],
)
def test_a_bad_edge_is_named(edge, kind, message):
    with pytest.raises(kind, match=re.escape(f"edge {edge!r} {message}")):
        Tree.from_edges([*EDGES, edge, ("p", "q", "a")])


@pytest.mark.parametrize(
    ("edge", "message"),
    [
        (("y", "y"), "is a loop"),
        (("y", "x"), "joins the same nodes as edge ('x', 'y')"),
        (("y", "z"), "has the node 'z', which has no letter"),
        (("y", "x", "a"), "is not a pair"),
    ],
)
def test_a_bad_edge_between_lettered_nodes_is_named(edge, message):
    with pytest.raises(ValueError, match=re.escape(f"edge {edge!r} {message}")):
        Tree.from_edges([("x", "y"), edge], node_letters={"y": "a", "x": "b"})


def test_faults_of_a_large_tree_come_back_from_its_thread():
    path = [(str(node), str(node + 1), "a") for node in range(50_000)]
    with pytest.raises(ValueError, match=r"edge \('7', '9', 'b'\) closes a cycle"):
        Tree.from_edges([*path, ("7", "9", "b")])
    with pytest.raises(ValueError, match=r"edge \('x', '9'\) gives a node a second parent"):
        Tree.from_edges([*path, ("x", "9", "b")]).palindromes(downward=True)
    with pytest.raises(ValueError, match=r"edge \('x', '9'\) gives a node a second parent"):
        Tree.from_edges([*path, ("x", "9", "b")]).palindromes(downward=True, sort=False)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda tree: tree.has(0), ValueError, "at least one letter"),
        (lambda tree: tree.find(-1), ValueError, "length must not be negative"),
        (lambda tree: tree.count(min_length=-1), ValueError, "min_length must not be negative"),
        (lambda tree: tree.palindromes(max_length=2.5), TypeError, "max_length must be an integer"),
        (lambda tree: tree.longest(parity=2), ValueError, "parity must be"),
        (lambda tree: tree.count(engine="fast"), ValueError, "engine must be"),
        (lambda tree: tree.count_paths(engine="paper"), ValueError, "engine"),
        (lambda tree: tree.palindromes(counts=True, engine="paper"), ValueError, "engine"),
        (lambda tree: tree.count_paths_by_length(engine="paper"), ValueError, "engine"),
        (lambda tree: tree.has(1, downward=True, engine="paper"), ValueError, "engine"),
        (lambda tree: tree.palindromes(sort=False, min_length=-1), ValueError, "min_length must not be negative"),
        (lambda _: Tree(), TypeError, "from_edges"),
        (lambda _: Tree.from_words("abc"), TypeError, "use from_string"),
        (lambda _: Tree.from_edges([], node_letters="ab"), TypeError, "must be a mapping"),
        (lambda _: Tree.from_edges([], node_letters={"x": []}), TypeError, "node 'x' has the letter"),
        (lambda _: Tree.from_string("a", memory_limit="1M"), TypeError, "memory_limit must be an integer"),
        (lambda _: Tree.from_string("a", mirror="AT"), ValueError, "pairs of letters"),
        (lambda _: Tree.from_string("a", mirror={"A": "T", "U": "A"}), ValueError, "'A' has two mirrors, 'T' and 'U'"),
    ],
)
def test_bad_arguments(call, kind, message):
    with pytest.raises(kind, match=message):
        call(Tree.from_edges(EDGES))


@pytest.mark.parametrize("bits", [32, 64])
def test_huge_numbers_do_not_wrap_round(bits):
    tree = Tree.from_edges(EDGES, memory_limit=2**bits)
    assert not tree.has(2**bits + 1)
    assert tree.count(min_length=2**bits) == 0
    assert tree.count(max_length=2**bits) == 2


def test_every_memory_limit_gives_the_answer_or_a_memory_error():
    outcomes, kept = set(), []
    for limit in range(0, 2_000_000, 20_000):
        stage = "build"
        try:
            tree = Tree.from_string("a" * 5000, memory_limit=limit)
            stage = "query"
            assert sum(1 for _ in tree.palindromes()) == 5000
            stage = "done"
        except MemoryError as error:
            kept.append(error)
        outcomes.add(stage)
    assert outcomes == {"build", "query", "done"}
    assert {str(error).split(":")[0] for error in kept} == {"the memory limit was reached"}


@pytest.mark.parametrize("size", [5000, 50_000])
def test_results_give_their_memory_back_at_once(size):
    tree = Tree.from_string("a" * size, memory_limit=1000 * size)

    def results_that_fit():
        """Keeps each `MemoryError`, as Python's prompt does. A kept error must not use up the tree's memory limit."""
        held = []
        try:
            while len(held) < 1000:
                held.append(tree.palindromes())
        except MemoryError as error:
            errors.append(error)
        count = len(held)
        held.clear()
        return count

    errors = []
    assert 0 < results_that_fit() == results_that_fit() == results_that_fit() < 1000


def test_a_merged_edge_in_both_directions_is_named_as_reversed():
    tree = Tree.from_edges([("x", "y", "a"), ("y", "x", "a")], merge_repeats=True)
    with pytest.raises(ValueError, match=r"edge \('y', 'x'\) .* reverses an earlier edge"):
        tree.count(downward=True)
