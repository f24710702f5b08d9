"""Nodes and letters come back as they were given."""

import copy
import itertools
import pickle
import tracemalloc

import pytest

from palintree import Palindrome, Tree


def words(tree, **filters):
    return [found.word for found in tree.palindromes(**filters)]


@pytest.mark.parametrize("value", [None, True, 1, 1.0, -1, 2**70, float("inf"), "", "ab", b"a", (), object()])
def test_any_hashable_is_a_node_and_a_letter(value):
    for tree in (Tree.from_edges([(value, "end", value)]), Tree.from_edges([], node_letters={value: value})):
        for found in (tree.longest(downward=True), *tree.palindromes(downward=True)):
            assert found.start is value
            assert type(found.word) is tuple
            assert found.word[0] is value


@pytest.mark.parametrize("innermost", [1, 0.5])
def test_a_deeply_nested_tuple_is_a_node(innermost):
    node = innermost
    for _ in range(2000):
        node = (node,)
    assert Tree.from_edges([(node, 1, "a")]).longest(downward=True).start is node


def test_equal_values_are_one_as_in_a_dict_and_keep_their_first_form():
    found = Tree.from_edges([(1.0, 2, True), (2.0, 3, 1)], mirror={1.0: 1.0}).longest(downward=True)
    assert repr(found) == "Palindrome(length=2, start=1.0, end=3, word=(True, True))"


@pytest.mark.parametrize("text", ["\0#\0", "\ufeffa\ufeff", "😀é😀", "\ud83d\ude00\ud83d"])
def test_any_character_is_a_letter(text):
    assert Tree.from_string(text).longest().word == text


def test_one_long_letter_makes_every_word_a_tuple():
    assert words(Tree.from_string(["a", "a", "bc"])) == [("a",), ("bc",), ("a", "a")]
    assert words(Tree.from_edges([(0, 1, "a"), (0, 2, "a")], mirror={"a": "-a"})) == [("-a", "a")]
    assert words(Tree.from_string("aa", mirror={1: 2})) == ["a", "aa"]
    assert words(Tree.from_string(b"aa")) == [(97,), (97, 97)]


def test_words_come_in_the_order_of_their_letters_or_else_of_appearance():
    assert words(Tree.from_string("cbcaba")) == ["a", "b", "c", "aba", "cbc"]
    assert words(Tree.from_string([10, 9, 10, 2, 9, 2]), min_length=3) == [(2, 9, 2), (10, 9, 10)]
    assert words(Tree.from_string([3, 1, None, "a", 2])) == [(3,), (1,), (None,), ("a",), (2,)]


def test_palindromes_are_values_that_outlive_their_tree():
    first, second = Tree.from_string("aa").palindromes()
    assert pickle.loads(pickle.dumps(second)) == second != first
    assert len({first, second, copy.deepcopy(first)}) == 2
    with pytest.raises(AttributeError):
        first.length = 2


@pytest.mark.parametrize("sort", [False, True])
def test_a_count_can_pass_32_bits_and_is_part_of_the_value(sort):
    leaves = 100_000
    star = Tree.from_arrays([0] * leaves, range(1, leaves + 1), "a" * leaves)
    [found] = star.palindromes(counts=True, min_length=2, sort=sort)
    assert found.count == star.count_paths_by_length()[2] == leaves * (leaves - 1) // 2 > 2**32
    assert pickle.loads(pickle.dumps(found)) == found != Palindrome(2, found.start, found.end, "aa")
    assert repr(found).endswith("word='aa', count=4999950000)")
    assert star.longest().count is None


def test_a_copy_of_a_tree_outlives_it():
    tree = copy.copy(Tree.from_string("aba"))
    assert tree.count() == 3
    assert repr(tree) == "<palintree.Tree: node_count=4, edge_count=3>"


def test_results_span_many_batches():
    letters = range(9000)
    listed = list(Tree.from_string([*letters, *reversed(letters)]).palindromes(max_length=1200))
    halves = [letters[-half:] for half in range(1, 601)]
    expected = [(letter,) for letter in letters] + [(*half, *reversed(half)) for half in halves]
    assert [found.word for found in reversed(listed)] == expected[::-1]


def test_words_go_in_over_many_batches():
    every_word = list(itertools.product("ab", repeat=14))
    tree = Tree.from_words(every_word)
    assert tree.edge_count == 2**15 - 2
    assert tree.count_by_length(downward=True) == {length: 2 ** ((length + 1) // 2) for length in range(1, 15)}


def test_only_the_words_that_are_wanted_are_spelled_and_kept():
    size = 100_000  # The palindromes of this string have five billion letters in all.
    tree = Tree.from_string("a" * size)
    tracemalloc.start()
    try:
        for length, found in enumerate(tree.palindromes(), 1):
            assert found.length == length
            if length > size - 300:
                assert found.word == "a" * length
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert length == size
    assert peak < 10_000_000
