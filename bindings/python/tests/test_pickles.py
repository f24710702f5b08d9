"""Pickles. The fixed bytes here were written by released versions, and every later version must open them."""

import base64
import copy
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import networkx as nx
import pytest

from palintree import Stem, Tree

# Trees in format 1, one of each shape, with the word and ends of their longest downward palindrome.
FORMAT_1 = [
    (
        "gASVCgEAAAAAAACMCXBhbGludHJlZZSMBFRyZWWUk5QpgZR9lCiMB3ZlcnNpb26USwGMB2xldHRlcnOUQwxBAAAAVAAAAEEAAACUjAhhbHBo"
        "YWJldJROjAZtaXJyb3KUXZQoS0FLVIaUS1RLQYaUZYwIZGlyZWN0ZWSUiIwMbWVtb3J5X2xpbWl0lE6MBXNoYXBllIwFZWRnZXOUjAVub2Rl"
        "c5RdlCiMAXiUjAF5lIwBepRljAdzb3VyY2VzlEMMAAAAAAEAAAAAAAAAlIwHdGFyZ2V0c5RDDAEAAAACAAAAAQAAAJSMCG9uX25vZGVzlImM"
        "DW1lcmdlX3JlcGVhdHOUiIwKYXR0cmlidXRlc5R9lHViLg==",
        ("AT", "x", "z"),
    ),
    (
        "gASV/gAAAAAAAACMCXBhbGludHJlZZSMBFRyZWWUk5QpgZR9lCiMB3ZlcnNpb26USwGMB2xldHRlcnOUQwwBAAAAAAAAAAEAAACUjAhhbHBo"
        "YWJldJRdlCiMAUOUjAJDbJRljAZtaXJyb3KUXZSMCGRpcmVjdGVklIiMDG1lbW9yeV9saW1pdJRKAAAQAIwFc2hhcGWUjAVlZGdlc5SMBW5v"
        "ZGVzlF2UKEsBSwJLA2WMB3NvdXJjZXOUQwgAAAAAAQAAAJSMB3RhcmdldHOUQwgBAAAAAgAAAJSMCG9uX25vZGVzlIiMDW1lcmdlX3JlcGVh"
        "dHOUiYwKYXR0cmlidXRlc5R9lHViLg==",
        (("Cl", "C", "Cl"), 1, 3),
    ),
    (
        "gASVmAAAAAAAAACMCXBhbGludHJlZZSMBFRyZWWUk5QpgZR9lCiMB3ZlcnNpb26USwGMB2xldHRlcnOUQxB4AAAA6QAAAAD2AQDpAAAAlIwI"
        "YWxwaGFiZXSUTowGbWlycm9ylF2UjAhkaXJlY3RlZJSIjAxtZW1vcnlfbGltaXSUTowFc2hhcGWUjARwYXRolIwKYXR0cmlidXRlc5R9lHVi"
        "Lg==",
        ("é😀é", 1, 4),
    ),
    (
        "gASVvQAAAAAAAACMCXBhbGludHJlZZSMBFRyZWWUk5QpgZR9lCiMB3ZlcnNpb26USwGMB2xldHRlcnOUQyBuAAAAbwAAAG8AAABuAAAAbgAA"
        "AG8AAABuAAAAZQAAAJSMCGFscGhhYmV0lE6MBm1pcnJvcpRdlIwIZGlyZWN0ZWSUiIwMbWVtb3J5X2xpbWl0lE6MBXNoYXBllIwEdHJpZZSM"
        "B2xlbmd0aHOUQwgEAAAABAAAAJSMCmF0dHJpYnV0ZXOUfZR1Yi4=",
        ("noon", 0, 4),
    ),
]
TREES = [
    Tree.from_edges([]),
    Tree.from_string(""),
    Tree.from_words([]),
    Tree.from_string([1, None, 1, "x"], mirror={2: 3}),
    Tree.from_words(["", "AT", "ACGT", "\ud800"], mirror={"A": "T", "C": "G"}),
    Tree.from_edges([((), None, 1.5), (None, "z", 1.5), (None, (), 1.5)], merge_repeats=True),
    Tree.from_edges([(2, 1)], node_letters={1: "a", 2: "a", 3: "b"}),
]


@pytest.mark.parametrize(("stored", "expected"), FORMAT_1, ids=["edges", "node letters", "path", "trie"])
def test_trees_of_format_1_open(stored, expected):
    found = pickle.loads(base64.b64decode(stored)).longest(downward=True)
    assert (found.word, found.start, found.end) == expected


@pytest.mark.parametrize(
    "stored",
    [
        b"cpalintree\nPalindrome\np0\n(I3\nI1\nI4\nVaba\np1\ntp2\nRp3\n.",
        b"\x80\x04\x95-\x00\x00\x00\x00\x00\x00\x00\x8c\tpalintree\x94\x8c\nPalindrome\x94"
        b"\x93\x94(K\x03K\x01K\x04\x8c\x03aba\x94t\x94R\x94.",
    ],
)
def test_palindromes_of_version_0_1_open(stored):
    assert pickle.loads(stored) == Tree.from_string("xabay").longest(downward=True)


def test_a_mirror_of_absent_letters_comes_back():
    # The mirror names only letters that the tree lacks. The release that wrote this pickle had no key `has_mirror`, and
    # stored a pair of unused letter numbers in `mirror` instead.
    stored = (
        "gASV9AAAAAAAAACMCXBhbGludHJlZZSMBFRyZWWUk5QpgZR9lCiMB3ZlcnNpb26USwGMB2xldHRlcnOUQwhhAAAAYQAAAJSMCGFscGhhYmV0"
        "lE6MBm1pcnJvcpRdlCiKBf7///8AigX/////AIaUaAtljAhkaXJlY3RlZJSIjAxtZW1vcnlfbGltaXSUTowFc2hhcGWUjAVlZGdlc5SMBW5v"
        "ZGVzlF2UKEsASwFljAdzb3VyY2VzlEMEAAAAAJSMB3RhcmdldHOUQwQBAAAAlIwIb25fbm9kZXOUiIwNbWVyZ2VfcmVwZWF0c5SJjAphdHRy"
        "aWJ1dGVzlH2UdWIu"
    )
    made = Tree.from_edges([(0, 1)], node_letters={0: "a", 1: "a"}, mirror={"x": "y"})
    for tree in (pickle.loads(base64.b64decode(stored)), made, pickle.loads(pickle.dumps(made))):
        assert tree.count(downward=True) == 2
        with pytest.raises(ValueError, match="only on downward paths"):
            tree.count()


def test_a_released_tree_with_nan_as_a_letter_opens():
    stored = (
        "gASVlwAAAAAAAACMCXBhbGludHJlZZSMBFRyZWWUk5QpgZR9lCiMB3ZlcnNpb26USwGMB2xldHRlcnOUQwQAAAAAlIwIYWxwaGFiZXSUXZRH"
        "f/gAAAAAAABhjAZtaXJyb3KUXZSMCGRpcmVjdGVklIiMDG1lbW9yeV9saW1pdJROjAVzaGFwZZSMBHBhdGiUjAphdHRyaWJ1dGVzlH2UdWIu"
    )
    assert repr(pickle.loads(base64.b64decode(stored)).longest().word) == "(nan,)"


def test_a_released_record_word_opens():
    stored = "gASVLQAAAAAAAACMCXBhbGludHJlZZSMClJlY29yZFdvcmSUk5QoQwNhYmGUSwJLAUsEdJSBlC4="
    assert pickle.loads(base64.b64decode(stored))._asdict() == {"word": b"aba", "record": 2, "start": 1, "end": 4}


def test_results_are_pickled_under_their_public_names():
    for result in (next(Tree.from_string("a").triples()), Stem(0, 2, 1, 0, 0)):
        assert pickle.loads(pickle.dumps(result)) == result
        assert f"cpalintree\n{type(result).__name__}\n".encode() in pickle.dumps(result, 0)


def test_a_later_format_is_a_clear_error():
    stored = base64.b64decode(FORMAT_1[0][0]).replace(b"version\x94K\x01", b"version\x94K\x02")
    with pytest.raises(pickle.UnpicklingError, match=r"format 2, .* upgrade palintree"):
        pickle.loads(stored)


@pytest.mark.parametrize(
    "damage", [{"sources": b""}, {"letters": b""}, {"targets": b"123"}, {"nodes": [0]}, {"alphabet": []}, {"shape": ""}]
)
def test_a_damaged_pickle_is_a_clear_error(damage):
    state = Tree.from_edges([(0, 1, "a")]).__getstate__()
    with pytest.raises(pickle.UnpicklingError, match="damaged"):
        Tree.__new__(Tree).__setstate__({**state, **damage})


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("tree", TREES)
def test_a_tree_comes_back_the_same(tree, protocol):
    back = pickle.loads(pickle.dumps(tree, protocol))
    assert (repr(back), list(back.palindromes())) == (repr(tree), list(tree.palindromes()))


def test_settings_and_cycles_come_back():
    with pytest.raises(ValueError, match="need a rooted tree"):
        copy.deepcopy(Tree.from_networkx(nx.Graph([(0, 1, {"label": "a"})]))).count(downward=True)
    limited = copy.deepcopy(Tree.from_string("a" * 500, memory_limit=1 << 20))
    with pytest.raises(MemoryError):
        _ = [limited.palindromes() for _ in range(1000)]
    node = nx.Graph()
    node.tree = Tree.from_edges([(node, 1, node)])
    node.tree.name = "mine"
    back = pickle.loads(pickle.dumps(node.tree))
    assert (back.name, back.path_index().child(back.path_index().root(1), back.longest().word[0])) == ("mine", 1)
    assert back.path_index().root(1).tree is back


def test_trees_and_results_pass_between_processes():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(Tree.longest, TREES)) == [tree.longest() for tree in TREES]
