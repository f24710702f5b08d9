"""Checks the known answers in the repository's tests/vectors, which the other bindings are tested on too."""

from collections import Counter
from pathlib import Path

import pytest

from palintree import Records, Tree


def read_cases(name):
    """Each case of a file, as a list of its lines. Each line is a list of its fields."""
    text = (Path(__file__).parents[3] / "tests/vectors" / name).read_text(encoding="utf-8")
    cases = [list(map(str.split, block.splitlines())) for block in text.split("\n\n") if not block.startswith("#")]
    assert cases
    return cases


def number_tuples(fields):
    return [tuple(map(int, field.split(","))) for field in fields]


TREES = [
    {key: values for key, *values in lines + more_lines}
    for lines, more_lines in zip(read_cases("vectors.txt"), read_cases("counts.txt"), strict=True)
]


@pytest.mark.parametrize("vector", TREES, ids=lambda vector: vector["tree"][0])
def test_tree(vector):
    edges = [edge.split(",") for edge in vector["edges"]]
    node_letters = {str(node): letter for node, letter in enumerate(vector["nodes"])} if "nodes" in vector else None
    tree = Tree.from_edges(edges, node_letters=node_letters, mirror=vector.get("mirror"))
    downward, words = "downward" in vector, vector["words"]
    assert [found.word for found in tree.palindromes(downward=downward)] == words
    assert tree.count(downward=downward) == len(words)
    assert tree.count_by_length(downward=downward) == Counter(map(len, words))
    assert tree.count_paths(downward=downward) == int(vector["paths"][0])
    longest = tree.longest(downward=downward)
    assert (longest.length if longest else 0) == max(map(len, words), default=0)
    assert [str(found.count) for found in tree.palindromes(downward=downward, counts=True)] == vector["counts"]
    assert list(tree.count_paths_by_length(downward=downward).items()) == number_tuples(vector["lengths"])
    word_of_half = {
        (len(word), *half.split(",")): word
        for word, halves in zip(words, vector["halves"], strict=True)
        for half in halves.split("/")
    }
    for engine in ["auto"] if downward else ["auto", "paper"]:
        assert [found.word for found in tree.palindromes(downward=downward, engine=engine)] == words
        assert sorted(word_of_half[triple] for triple in tree.triples(downward=downward, engine=engine)) == sorted(
            words
        )


@pytest.mark.parametrize("lines", read_cases("stems.txt"), ids=lambda lines: lines[0][1])
def test_record(lines):
    settings = {key: "".join(values) for key, *values in lines}
    pairs, record = None if settings["pairs"] == "plain" else settings["pairs"], settings["record"]
    records = Records(pairs=pairs, skip_masked="skip-masked" in settings, counts=True)
    for key, *values in lines:
        if key == "stems":
            limits = [None if value == "-" else int(value) for value in values[:5]]
            assert list(records.stems(record, *limits, outermost=values[5] == "outermost")) == number_tuples(values[6:])
        elif key == "counts":
            records.add(record)
            assert [f"{word.decode()},{count}" for word, count in records.word_counts().items()] == values
        elif key == "lengths":
            assert list(records.count_paths_by_length(record).items()) == number_tuples(values)
        elif key == "outermost":
            assert list(records.paths(record, maximal=True, outermost=True)) == number_tuples(values)
        else:
            assert key in ("case", "pairs", "skip-masked", "record")
