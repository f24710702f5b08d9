"""`columns()` must give exactly the results that a loop over the same iterator would have given."""

import itertools
import sys

import numpy as np
import pandas as pd
import pytest
from support import comb

from palintree import Records, Tree, _native

COMB = Tree.from_edges(comb(20))
TEXT = b"ab" * 100


def records_of(record, counts=False):
    records = Records(counts=counts)
    records.add(record)
    return records


PALINDROME = ("length", "start", "end")
# For each query: a function that runs it, and the fields of its results other than `word`.
QUERIES = {
    "palindromes": (COMB.palindromes, PALINDROME),
    "streamed palindromes": (lambda: COMB.palindromes(sort=False), PALINDROME),
    "paths": (lambda: COMB.paths(max_length=5), PALINDROME),
    "streamed paths": (lambda: COMB.paths(sort=False, max_length=5), PALINDROME),
    "maximal paths of a string": (lambda: Tree.from_string(TEXT).paths(maximal=True), PALINDROME),
    "counts": (lambda: COMB.palindromes(counts=True), (*PALINDROME, "count")),
    "streamed counts": (lambda: COMB.palindromes(counts=True, sort=False), (*PALINDROME, "count")),
    "stems": (lambda: Records().stems(TEXT, min_arm=1), ("start", "end", "arm", "spacer", "mismatches")),
    "no results": (lambda: COMB.paths(min_length=10**6), PALINDROME),
    "words of records": (lambda: records_of(b"a" * 2000).words(), ("record", "start", "end")),
    "paths of a record": (lambda: Records().paths(TEXT), ("start", "end")),
}


def row_of(result, fields):
    """The values of `fields` in one result. If the result has no `word`, that field is `TEXT[start:end]`."""
    if type(result) is tuple:
        result = dict(zip(fields, result, strict=False))
    else:
        result = {field: getattr(result, field) for field in fields if hasattr(result, field)}
    return tuple(result[field] if field in result else TEXT[result["start"] : result["end"]] for field in fields)


def rows_of(columns):
    return list(zip(*columns.values(), strict=True))


@pytest.mark.parametrize("has_numpy", [True, False])
@pytest.mark.parametrize(("query", "fields"), QUERIES.values(), ids=QUERIES)
def test_columns_hold_the_remaining_results(query, fields, has_numpy, monkeypatch):
    if not has_numpy:
        monkeypatch.setitem(sys.modules, "numpy", None)
    expected = [row_of(result, (*fields, "word")) for result in query()]
    for already_read, words in [(0, False), (1, True), (4096, False), (4097, True)]:
        results = query()
        list(itertools.islice(results, already_read))
        columns = results.columns(words=words)
        assert list(columns) == [*fields, "word"][: len(fields) + words]
        assert {type(column) for column in columns.values()} == {np.ndarray if has_numpy else list}
        assert rows_of(columns) == [row[: len(columns)] for row in expected[already_read:]]
        assert list(results) == []
        assert {name: len(column) for name, column in results.columns(words).items()} == dict.fromkeys(columns, 0)


@pytest.mark.parametrize(
    ("nodes", "dtype"),
    [
        ([5, -7, 2**62], "int64"),
        (np.array([5, 7, 9], "u1"), "int64"),
        (np.array([5, 7, 2**64 - 1], "u8"), "uint64"),
        (np.array([0.5, 7, 9]), "float64"),
        ([5, 7, 2**70], object),
        (pd.Series(["x", "y", "z\0"], dtype="string[python]"), "string[python]"),
        (pd.Series(["x", "y", "z\0"], dtype="string[pyarrow]"), "string[pyarrow]"),
        ([5, 7.5, 9], object),
        ([(0, 1), (2, 3), (4, 5)], object),
    ],
)
def test_a_data_frame_keeps_the_nodes_and_words_as_they_are(nodes, dtype):
    tree = Tree.from_arrays(nodes[:2], nodes[1:], [3, 3])
    frame = pd.DataFrame(tree.paths().columns(words=True))
    assert list(frame.dtypes) == ["int64", dtype, dtype, object]
    assert list(frame.itertuples(index=False, name=None)) == [row_of(path, frame.columns) for path in tree.paths()]


def test_the_columns_of_triples():
    assert rows_of(COMB.triples().columns()) == list(COMB.triples())
    assert list(COMB.triples().columns()) == ["length", "u", "v"]
    with pytest.raises(ValueError, match="no words"):
        COMB.triples().columns(words=True)


def test_the_words_of_records_that_count_have_a_column_of_counts():
    columns = records_of(b"a" * 2000, counts=True).words().columns()
    assert list(columns) == ["record", "start", "end", "count"]
    assert list(columns["count"]) == list(range(2000, 0, -1))


def test_an_exception_uses_up_no_result(monkeypatch):
    results, set_read, calls = COMB.paths(max_length=9), _native.set_read, itertools.count()

    def fail_second_call(*arguments):
        if next(calls) == 1:
            raise KeyboardInterrupt
        return set_read(*arguments)

    monkeypatch.setattr(_native, "set_read", fail_second_call)
    with pytest.raises(KeyboardInterrupt):
        results.columns()
    assert len(results.columns()["start"]) == COMB.count_paths(max_length=9)
