"""The test vectors of tests/vectors, which the binding for every language checks."""

from collections import Counter
from pathlib import Path

import pytest

from palintree import Tree

TEXT = (Path(__file__).parents[3] / "tests/vectors/vectors.txt").read_text(encoding="utf-8")
BLOCKS = [block for block in TEXT.split("\n\n") if not block.startswith("#")]
VECTORS = [{key: values for key, *values in map(str.split, block.splitlines())} for block in BLOCKS]
assert VECTORS


@pytest.mark.parametrize("vector", VECTORS, ids=lambda vector: vector["tree"][0])
def test_vector(vector):
    edges = [edge.split(",") for edge in vector["edges"]]
    node_letters = {str(node): letter for node, letter in enumerate(vector["nodes"])} if "nodes" in vector else None
    tree = Tree.from_edges(edges, node_letters=node_letters, mirror=vector.get("mirror"))
    downward, words = "downward" in vector, vector["words"]
    assert [found.word for found in tree.palindromes(downward=downward)] == words
    assert tree.count(downward=downward) == len(words)
    if not downward:
        assert [found.word for found in tree.palindromes(engine="paper")] == words
    assert tree.count_by_length(downward=downward) == Counter(map(len, words))
    assert tree.count_paths(downward=downward) == int(vector["paths"][0])
    longest = tree.longest(downward=downward)
    assert (longest.length if longest else 0) == max(map(len, words), default=0)
