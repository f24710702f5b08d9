"""Tests input that could be silently misread: tables given as edges, missing values, and files given as records."""

import decimal
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

from palintree import Records, Tree

TABLE = {"src": [0, 1], "dst": [1, 2], "lab": ["a", "a"]}
FRAME = pd.DataFrame(TABLE)


@pytest.mark.parametrize(
    "table",
    [
        FRAME,
        TABLE,
        FRAME.to_dict(),
        FRAME.to_dict("series"),
        dict(enumerate(TABLE.values())),
        {name: iter(TABLE[name]) for name in TABLE},
        FRAME.iloc[0].to_dict(),
    ],
)
def test_from_edges_refuses_a_table_of_columns(table):
    with pytest.raises(TypeError, match="from_arrays"):
        Tree.from_edges(table)


@pytest.mark.parametrize(
    ("call", "exception", "message"),
    [
        (lambda: Tree.from_edges(FRAME.to_dict("records")[:1]), ValueError, "is not a triple"),
        (lambda: Tree.from_edges([{"u": 0, "v": 1}], node_letters={"u": 0, "v": 0}), ValueError, "is not a pair"),
        (lambda: Tree.from_edges([{0, 1, "a"}]), ValueError, "is not a triple"),
        (lambda: Tree.from_edges(nx.Graph([("abc", "bcd")])), TypeError, "from_networkx"),
        (lambda: Tree.from_string(FRAME), TypeError, "one column"),
        (lambda: Tree.from_words(FRAME), TypeError, "one column"),
        (lambda: Tree.from_words(Seq("GAATTC")), TypeError, "use from_string"),
        (lambda: Tree.from_string("a", mirror=pd.DataFrame({"ab": [1]})), TypeError, "make it a dict"),
        (lambda: Tree.from_string("a", mirror=pd.Series({"a": "Cl"})), TypeError, "make it a dict"),
    ],
)
def test_names_of_columns_are_never_taken_for_data(call, exception, message):
    with pytest.raises(exception, match=message):
        call()


def test_collections_of_rows_are_still_read():
    rows = list(FRAME.itertuples(index=False))
    for edges in (
        rows,
        FRAME.to_numpy(),
        FRAME.to_records(index=False),
        pd.Series(rows),
        dict.fromkeys(["01a", "12a"]),
    ):
        assert Tree.from_edges(edges).longest().word == "aa"
    graph = nx.Graph([("abc", "def", {"label": "a"}), ("def", "ghi", {"label": "a"})])
    assert Tree.from_edges(graph.edges(data="label")).longest().word == "aa"
    assert Tree.from_edges(graph.edges, node_letters=dict.fromkeys(graph, "b")).longest().word == "bbb"
    assert Tree.from_edges(nx.MultiGraph(graph).edges).longest().word == (0, 0)


NAN = float("nan")
MISSING = [
    NAN,
    np.float32(NAN),
    complex(NAN),
    decimal.Decimal(NAN),
    pd.NA,
    pd.NaT,
    np.timedelta64("NaT", "s"),
    (1, (NAN,)),
]


@pytest.mark.parametrize("missing", MISSING, ids=repr)
@pytest.mark.parametrize(
    ("call", "where"),
    [
        (lambda value: Tree.from_edges([(0, 1, "a"), (1, 2, value), (value, 2, "a")]), "(row 1)"),
        (lambda value: Tree.from_edges([(0, 1, "a"), (1, value, "a"), (value, 2, value)]), "(row 1)"),
        (lambda value: Tree.from_edges([], node_letters={"x": "a", "y": value}), "node 'y'"),
        (lambda value: Tree.from_edges([], node_letters={"x": "a", value: "b"}), "letter 'b'"),
        (lambda value: Tree.from_networkx(nx.Graph([("x", "y", {"label": value})])), "edge ('x', 'y', "),
        (lambda value: Tree.from_string(["a", "b", value]), "letter 2"),
        (lambda value: Tree.from_words(["ab", "", [value]]), "word 2"),
        (lambda value: Tree.from_string("a", mirror={"a": value}), "pair ('a', "),
    ],
)
def test_a_missing_value_is_an_error_that_says_where(call, where, missing):
    with pytest.raises(ValueError, match=re.escape(where)) as caught:
        call(missing)
    assert "missing value" in str(caught.value)


def test_a_missing_word_or_a_masked_letter_is_an_error_that_says_where():
    with pytest.raises(ValueError, match="letter 1 of the string is a missing value"):
        Tree.from_string(np.ma.array([1, 2], mask=[0, 1]))
    with pytest.raises(ValueError, match="word 1 is a missing value"):
        Tree.from_words(pd.Series(["aba", NAN]))
    with pytest.raises(TypeError, match="word 1 is None"):
        Tree.from_words(["aba", None])


RECORD_METHODS = ["add", "paths", "count_paths", "count_paths_by_length", "longest", "stems"]


@pytest.mark.parametrize("method", RECORD_METHODS)
@pytest.mark.parametrize("text", [">x\nGAATTC\n", "GAA\nTTC", b"GAA\rTTC", "@x\r\nGAATTC\r\n+\r\nIIIIII"])
def test_the_text_of_a_file_as_dna_gets_a_warning(text, method):
    with pytest.warns(UserWarning, match="FASTA.* one sequence at a time") as caught:
        getattr(Records(dna=True), method)(text)
    assert [warning.filename for warning in caught] == [__file__]


def test_harmless_or_intended_line_ends_get_no_warning():
    assert Records(dna=True).longest("\nGAATTC\r\n") == (1, 7)
    assert Records(dna=True, breaks="\n").longest("GAATT\nC") == (1, 5)
    assert Records().longest("a\na") == (0, 3)


@pytest.mark.parametrize("make", [Seq, MutableSeq, lambda text: SeqRecord(Seq(text))])
def test_a_biopython_sequence_is_a_record(make):
    records, sequence = Records(dna=True), make("TGAATTCC")
    records.add(sequence, min_length=6)
    assert list(records.words()) == [(b"GAATTC", 0, 1, 7)]
    assert (records.longest(sequence), records.count_paths(sequence)) == ((1, 7), 3)
    assert list(records.paths(sequence, maximal=True)) == [(1, 7)]
    assert list(records.stems(sequence, min_arm=3)) == [(1, 7, 3, 0, 0)]
    for tree in (Tree.from_string(sequence), Tree.from_words([sequence])):
        assert [found.word for found in tree.palindromes(min_length=2)] == ["AA", "CC", "TT"]
