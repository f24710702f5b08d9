"""Compares every query of a tree with the brute-force search in reference.py."""

import itertools
import random

import pytest
from reference import check, palindromic_paths

from palintree import Tree

ALPHABETS = ["a", "ab", "abc", ["ab", "a", ""], [None, 0, "0", (0,)]]


def random_filters(rng):
    choices = {"min_length": rng.randrange(5), "max_length": rng.randrange(9), "parity": rng.choice(["even", "odd"])}
    return {name: value for name, value in choices.items() if rng.random() < 0.4}


@pytest.mark.parametrize("size", range(5))
def test_every_small_tree(size):
    for parents in itertools.product(*(range(node + 1) for node in range(size))):
        for letters in itertools.product("ab", repeat=size):
            edges = list(zip(parents, itertools.count(1), letters))
            check(Tree.from_edges(edges), palindromic_paths(edges))


@pytest.mark.parametrize("on_nodes", [False, True])
@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("downward", [False, True])
def test_random_forests(on_nodes, mirrored, downward):
    rng = random.Random(1)
    for _ in range(60):
        letters = rng.choice(ALPHABETS[mirrored:])
        nodes = [rng.choice([number, -number - 0.5, str(number), (number,)]) for number in range(rng.randint(2, 30))]
        links = [(nodes[rng.randrange(max(0, at - 3), at)], nodes[at]) for at in range(1, len(nodes))]
        links = rng.sample(links, len(links) - rng.randrange(2))
        links = [link if downward or rng.random() < 0.5 else link[::-1] for link in links]
        node_letters = {node: rng.choice(letters) for node in nodes} if on_nodes else None
        edges = links if on_nodes else [(*link, rng.choice(letters)) for link in links]
        mirror = {letters[0]: letters[1]} if mirrored else None
        tree = Tree.from_edges(iter(edges), node_letters=node_letters, mirror=mirror)
        if on_nodes and mirrored and not downward:
            with pytest.raises(ValueError, match="only on downward paths"):
                tree.count()
            continue
        paths = palindromic_paths(edges, node_letters, mirror, downward)
        check(tree, paths, downward=downward)
        check(tree, paths, downward=downward, **random_filters(rng))


@pytest.mark.parametrize("mirror", [None, {"a": "b"}])
def test_strings_and_tries(mirror):
    rng = random.Random(2)
    for _ in range(40):
        words = ["".join(rng.choices("abc", [3, 3, 1], k=rng.randrange(12))) for _ in range(rng.randint(1, 5))]
        path = [(at, at + 1, letter) for at, letter in enumerate(words[0])]
        check(Tree.from_string(iter(words[0]), mirror=mirror), palindromic_paths(path, mirror=mirror))
        prefixes = list(dict.fromkeys(word[:length] for word in words for length in range(len(word) + 1)))
        trie = [(prefixes.index(prefix[:-1]), node, prefix[-1]) for node, prefix in enumerate(prefixes) if prefix]
        for downward in (False, True):
            paths = palindromic_paths(trie, mirror=mirror, downward=downward)
            check(Tree.from_words(iter(words), mirror=mirror), paths, downward=downward)


def test_paths_are_in_the_order_in_which_their_nodes_were_given():
    tree = Tree.from_edges([("z", "y", "a"), ("x", "z", "a")])
    assert [found.start + found.end for found in tree.paths()] == ["zy", "zx", "yx"]
    assert [found.start + found.end for found in tree.paths(downward=True)] == ["zy", "xz", "xy"]
