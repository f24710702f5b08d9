"""Compares the answers of `PathIndex` with the paths that NetworkX finds."""

import itertools
import random

import networkx as nx
import pytest

from palintree import PathIndex, Tree


@pytest.mark.parametrize("seed", range(10))
def test_every_question_against_the_paths_themselves(seed):
    rng = random.Random(seed)
    letters = rng.choice(["ab", ["x", "yy"]])
    edges = [(f"n{rng.randrange(max(0, at - 3), at)}", f"n{at}", rng.choice(letters)) for at in range(1, 14)]
    graph = nx.Graph([(source, target, {"letter": letter}) for source, target, letter in edges])
    paths = {(path[0], path[-1]): path for _, by_end in nx.all_pairs_shortest_path(graph) for path in by_end.values()}
    words = {ends: [graph.edges[edge]["letter"] for edge in itertools.pairwise(path)] for ends, path in paths.items()}
    index = Tree.from_edges(edges).path_index()
    for (start, end), path in paths.items():
        word, other = words[start, end], rng.choice(list(paths))
        assert index.distance(start, end) == len(word)
        assert [index.node_on_path(start, end, steps) for steps in range(len(path) + 1)] == [*path, None]
        assert index.centre(start, end) == path[len(word) // 2]
        assert index.is_palindrome(start, end) is (word == word[::-1])
        assert index.same_word(start, end, *other) is (word == words[other])
        assert index.is_ancestor(start, end) is (start in paths["n0", end])
    for node in graph:
        word = words["n0", node]
        assert index.root(node) == "n0"
        periods = [shift for shift in range(1, len(word) + 1) if word[shift:] == word[:-shift]]
        assert index.period(node) == min(periods, default=0)
        for letter in [*letters, "z", 5]:
            children = [target for source, target, carried in edges if (source, carried) == (node, letter)]
            assert index.child(node, letter) == next(iter(children), None)


def test_numbered_nodes():
    index = Tree.from_words(["noon", "none"]).path_index()
    assert (index.child(2, "n"), index.distance(4, 6.0), index.is_palindrome(0, 4)) == (5, 4, True)
    for unknown in (7, -1, 2**32, 2**61, "1", 0.5):
        with pytest.raises(KeyError):
            index.root(unknown)


def test_errors_name_the_users_nodes():
    index = Tree.from_edges([("x", "y", "a"), ("p", "q", "a")]).path_index()
    with pytest.raises(ValueError, match="no path joins the nodes 'x' and 'q'"):
        index.distance("x", "q")
    with pytest.raises(KeyError, match="'z'"):
        index.centre("x", "z")
    with pytest.raises(ValueError, match="needs a rooted tree"):
        Tree.from_networkx(nx.Graph([(0, 1, {"label": "a"})])).path_index().root(0)
    with pytest.raises(TypeError, match="path_index"):
        PathIndex(Tree.from_string("a"))
