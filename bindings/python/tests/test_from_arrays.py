"""`Tree.from_arrays` must make the tree that `from_edges` makes of the rows, from any kind of column."""

import ctypes
import pickle
import random
import re
import sys
from array import array

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from reference import check, palindromic_paths

from palintree import Tree

INTEGER_TYPES = [f"{order}{kind}{size}" for order in "<>" for kind in "iu" for size in (1, 2, 4, 8)]


def random_columns(nodes, letters):
    """The sources, targets and letters of a random tree on these nodes, with its edges in a random order."""
    rng = random.Random(4)
    nodes = rng.sample(nodes, len(nodes))
    edges = [(nodes[rng.randrange(max(0, at - 3), at)], nodes[at], rng.choice(letters)) for at in range(1, len(nodes))]
    return [list(column) for column in zip(*rng.sample(edges, len(edges)), strict=True)]


def assert_same_tree(given, lists, **keywords):
    """Checks that `from_arrays` of the columns `given` makes the same tree as `from_edges` of the columns `lists`.

    Results are compared by `repr`, so that the test fails if a NumPy number takes the place of a Python number.
    """
    expected, tree = Tree.from_edges(zip(*lists, strict=True), **keywords), Tree.from_arrays(*given, **keywords)
    for made in (tree, pickle.loads(pickle.dumps(tree))):
        assert repr(list(made.paths())) == repr(list(expected.paths()))
        assert repr(list(made.palindromes(downward=True))) == repr(list(expected.palindromes(downward=True)))


@pytest.mark.parametrize("mirror", [None, {1: 2}, {1: 7}, {8: 9}])
def test_against_the_definition(mirror):
    lists = random_columns(range(-15, 15), [2, 1, 3])
    tree = Tree.from_arrays(*map(np.array, lists), mirror=mirror)
    check(tree, palindromic_paths(zip(*lists, strict=True), mirror=mirror))
    assert tree.path_index().child(lists[0][0], lists[2][0]) is not None


@pytest.mark.parametrize("dtype", INTEGER_TYPES)
def test_every_integer_type_up_to_its_limits(dtype):
    low, high = np.iinfo(dtype).min, np.iinfo(dtype).max
    lists = random_columns([*range(low, low + 10), *range(high - 9, high + 1)], [high, low, 1])
    assert_same_tree([np.array(column, dtype) for column in lists], lists)


@pytest.mark.parametrize(
    ("sources", "targets"),
    [
        (np.array([-1, 5], "i1"), np.array([5, 255], "u1")),
        (np.array([-1, 2**53 + 1], "i8"), np.array([2**53 + 1, 2**53], "u8")),
        (np.array([0, 7], "i8"), np.array([7, 2**64 - 1], "u8")),
        (np.array([-1, 7], "i8"), np.array([7, 2**64 - 1], "u8")),
        (np.array([1, 2], "i4"), np.array([2.0, 2.5])),
        (np.array([1.5, -0.0], "f4"), np.array([0.0, np.inf])),
        (np.array([False, True]), np.array([1, 2])),
        (np.array(["a", "b"]), np.array(["b", "bc"])),
        (np.array(["ab", "cd"]), np.array([b"cd", b"ab"])),
        (np.array([2**70, 2**70 + 1]), [2**70 + 1, -(2**70)]),
    ],
)
def test_columns_of_different_types_share_their_equal_values_only(sources, targets):
    lists = [np.array(column, object).tolist() for column in (sources, targets)]
    assert_same_tree([sources, targets, "aa"], [*lists, "aa"])


def read_only(values):
    values.flags.writeable = False
    return values


NUMBER_COLUMNS = {
    "list": list,
    "tuple": tuple,
    "iterator": iter,
    "strided": lambda values: np.repeat(values, 3)[::3],
    "reversed": lambda values: np.array(values[::-1])[::-1],
    "unaligned": lambda values: np.array([(0, value) for value in values], "u1,>i4")["f1"],
    "read-only": lambda values: read_only(np.array(values)),
    "objects": lambda values: np.array(values, object),
    "nothing masked": lambda values: np.ma.array(values, mask=False),
    "series": lambda values: pd.Series(values, index=range(len(values), 0, -1)),
    "index": pd.Index,
    "nullable": lambda values: pd.Series(values, dtype="Int16"),
    "category": lambda values: pd.Series(values, dtype="category"),
    "arrow": lambda values: pa.array(values, pa.int32()),
    "array": lambda values: array("h", values),
    "bytes": bytes,
    "strided memoryview": lambda values: memoryview(array("q", values[::-1]))[::-1],
    "big-endian buffer": lambda values: (ctypes.c_int32.__ctype_be__ * len(values))(*values),
}
STRING_COLUMNS = {
    "list": list,
    "fixed width": np.array,
    "big-endian": lambda values: np.array(values).astype(np.array(values).dtype.newbyteorder(">")),
    "variable width": lambda values: np.array(values, np.dtypes.StringDType()),
    "series": pd.Series,
    "nullable": lambda values: pd.Series(values, dtype="string[python]"),
    "arrow": lambda values: pd.Series(values, dtype="string[pyarrow]"),
    "category": lambda values: pd.Categorical(values, ["unused", *sorted(set(values), reverse=True)]),
}


@pytest.mark.parametrize("make", NUMBER_COLUMNS.values(), ids=NUMBER_COLUMNS)
def test_columns_of_numbers(make):
    lists = random_columns(range(0, 200, 7), [9, 3, 200])
    assert_same_tree(map(make, lists), lists)
    assert Tree.from_arrays(make([]), make([]), make([])).count() == 0


@pytest.mark.parametrize("kind", ["list", "array", "bytes", "strided memoryview", "big-endian buffer"])
def test_buffers_and_lists_need_no_numpy(kind, monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    lists = random_columns(range(0, 200, 7), [9, 3, 200])
    assert_same_tree(map(NUMBER_COLUMNS[kind], lists), lists)


@pytest.mark.parametrize("letters", ["bé😀", ["Cl", "C", ""], ["a\0b", "a\0c"]])
@pytest.mark.parametrize("prefix", ["", "node "])
@pytest.mark.parametrize("make", STRING_COLUMNS.values(), ids=STRING_COLUMNS)
def test_columns_of_strings(make, prefix, letters):
    lists = random_columns([f"{prefix}{number}" for number in range(25)], letters)
    assert_same_tree(map(make, lists), lists)


def test_columns_of_floats_bytes_and_dates():
    for values in (np.arange(20, dtype="f2") / 4, np.arange(20).astype("S2"), np.arange(20).astype("M8[ns]")):
        objects = list(values) if values.dtype.kind == "M" else values.tolist()
        lists = random_columns(objects, objects[:2])
        assert_same_tree([np.array(column, values.dtype) for column in lists], lists)


def test_the_tree_keeps_no_reference_to_its_columns():
    sources, targets, letters = np.array([[0, 1], [1, 2], [5, 5]], "u4")
    tree = Tree.from_arrays(sources, targets, letters)
    sources[:] = targets[:] = letters[:] = 9
    assert repr(pickle.loads(pickle.dumps(tree)).longest(downward=True)) == (
        "Palindrome(length=2, start=0, end=2, word=(5, 5))"
    )


def test_a_large_tree_with_huge_numbers_and_many_letters():
    rng = np.random.default_rng(5)
    names, targets = rng.integers(-(2**63), 2**63, 30_001), np.arange(1, 30_001)
    columns = [names[targets // 3], names[targets], names[rng.integers(0, 2000, 30_000)]]
    expected = Tree.from_edges(zip(*[column.tolist() for column in columns], strict=True))
    assert list(Tree.from_arrays(*columns).palindromes()) == list(expected.palindromes())


@pytest.mark.parametrize("extra_nodes", [[], [-1, -2], [1, 1.0]], ids=["plain", "equal hashes", "equal values"])
def test_many_objects_as_nodes_and_letters(extra_nodes):
    names = [f"node {number}" for number in range(5000)]
    sources, targets, letters = random_columns(names, [(number,) for number in range(900)])
    for column, extra in [(sources, extra_nodes), (targets, ["x", "y"]), (letters, [(0,), (0,)])]:
        column += extra[: len(extra_nodes)]
    assert_same_tree([sources, targets, letters], [sources, targets, letters])


def test_the_keywords_of_from_edges():
    lists = [[1, 2, 2], [2, 3, 4]]
    atoms = {4: "H", 1: "Cl", 2: "C", 3: "Cl", 5: "Na"}
    assert_same_tree(map(np.array, lists), lists, node_letters=atoms)
    assert Tree.from_arrays(*lists, node_letters=pd.Series(atoms)).longest().word == ("Cl", "C", "Cl")
    assert Tree.from_arrays([0, 1], [1, 0], "aa", merge_repeats=True).edge_count == 1
    assert Tree.from_arrays([0, 1], [1, 2], np.array(["A", "T"]), mirror={"A": "T"}).longest().word == "AT"
    with pytest.raises(MemoryError):
        Tree.from_arrays(np.arange(9000), np.arange(1, 9001), np.zeros(9000), memory_limit=4096)


@pytest.mark.parametrize("position", range(3))
@pytest.mark.parametrize(
    "column",
    [
        [1, 2, None, float("nan")],
        [1, 2, float("nan"), None],
        ["a", "b", pd.NA, "c"],
        np.array([1, 2, np.nan, np.nan], "f4"),
        np.array([1, 2, "NaT", 3], "m8[s]"),
        np.ma.array([1, 2, 3, 4], mask=[0, 0, 1, 0]),
        array("d", [1, 2, np.nan, 4]),
        *[pd.Series([1, 2, None, 4], [7, 8, 9, 0], dtype) for dtype in ("Int64", "Float64", "category", object)],
        *[pd.Series(["a", "b", None, "c"], dtype=dtype) for dtype in (None, "string", "category")],
        pd.Series([True, False, None, True], dtype="boolean"),
        pa.chunked_array([pa.array(["a", "b", None, "c"]).dictionary_encode()]),
        pd.to_datetime([1, 2, None, 4], utc=True),
    ],
)
def test_a_missing_value_gives_its_column_and_row(column, position):
    columns = [np.arange(10, 14), np.arange(20, 24), np.zeros(4)]
    columns[position] = column
    with pytest.raises(
        ValueError, match=f"{['sources', 'targets', 'letters'][position]} has a missing value in row 2$"
    ):
        Tree.from_arrays(*columns)


@pytest.mark.parametrize(
    ("columns", "exception", "message"),
    [
        (
            ([0, 1], np.array([1]), "ab"),
            ValueError,
            "sources has 2, targets has 1, letters has 2): targets has no row 1",
        ),
        (
            (np.array([5, 6, 7]), np.array([6, 7, 5]), np.array([1, 2, 3])),
            ValueError,
            "(7, 5, 3) closes a cycle (row 2)",
        ),
        (([0, 1], [1, 1], "ab"), ValueError, "edge (1, 1, 'b') is a loop (row 1)"),
        (([0, 1], [1, []], "ab"), TypeError, "targets has [] in row 1, which is not hashable"),
        ((np.zeros((2, 1)), [1, 2], "ab"), ValueError, "sources must have one dimension, but has the shape (2, 1)"),
        (([0], [1], np.array(5)), ValueError, "letters must have one dimension"),
        (([0], [1], 5), TypeError, "letters must be one column of values, not int"),
        (({0}, [1], "a"), TypeError, "sources must be one column"),
        (([0], {0: 1}, "a"), TypeError, "targets must be one column"),
        ((pd.DataFrame({"a": [0]}), [1], "a"), TypeError, "sources must be one column"),
        (([0], [1]), TypeError, "needs either letters"),
    ],
)
def test_bad_columns(columns, exception, message):
    with pytest.raises(exception, match=re.escape(message)):
        Tree.from_arrays(*columns)
