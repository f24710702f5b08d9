"""The edges, string or words that a tree was made from, with the nodes and letters encoded as numbers.

A `Tree` keeps this copy of its input because the C library cannot give the edges back. The edges are needed to pickle
the tree, and to draw it as the SVG image that a Jupyter notebook shows.
"""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, repeat
from typing import NamedTuple

from . import _native
from ._arguments import pointers_and_length

# The C library cannot be interrupted while it adds words to a trie. So the words are added in several calls, and Python
# handles Ctrl-C between the calls. Each call takes whole words until they have at least this many letters in all. A
# word is never split, so one long word makes a long call.
_LETTERS_PER_CALL = 1 << 16


class EncodedEdge(NamedTuple):
    """One edge. Its `letter` is None in a tree with letters on its nodes."""

    source: int
    target: int
    letter: int | None


@dataclass(frozen=True)
class EncodedEdges:
    """A list of edges. `letters` has one item per node if `letters_on_nodes` is true, and otherwise one per edge."""

    sources: "array[int]"
    targets: "array[int]"
    letters: "array[int]"
    letters_on_nodes: bool
    merge_repeats: bool

    def add_to(self, builder: _native.Handle) -> None:
        _native.builder_set_merge_repeats(builder, self.merge_repeats)
        if self.letters_on_nodes:
            _native.builder_add_nodes(builder, *pointers_and_length(self.letters))
            _native.builder_add_links(builder, *pointers_and_length(self.sources, self.targets))
        else:
            _native.builder_add_edges(builder, *pointers_and_length(self.sources, self.targets, self.letters))

    def edges(self) -> Iterator[EncodedEdge]:
        return map(EncodedEdge, self.sources, self.targets, repeat(None) if self.letters_on_nodes else self.letters)


@dataclass(frozen=True)
class EncodedString:
    """A string, whose tree is a single path."""

    letters: "array[int]"

    def add_to(self, builder: _native.Handle) -> None:
        _native.builder_add_path(builder, *pointers_and_length(self.letters), None)

    def edges(self) -> Iterator[EncodedEdge]:
        return map(EncodedEdge, count(), count(1), self.letters)


@dataclass(frozen=True)
class EncodedWords:
    """Words, whose tree is their trie. `letters` has the words end to end, and `lengths` has each word's length."""

    letters: "array[int]"
    lengths: "array[int]"

    def add_to(self, builder: _native.Handle) -> None:
        first_word = first_letter = end_letter = 0
        for end_word, length in enumerate(self.lengths, 1):
            end_letter += length
            if end_letter - first_letter >= _LETTERS_PER_CALL or end_word == len(self.lengths):
                letters, lengths = self.letters[first_letter:end_letter], self.lengths[first_word:end_word]
                _native.builder_add_words(builder, *pointers_and_length(letters), *pointers_and_length(lengths), None)
                first_word, first_letter = end_word, end_letter

    def edges(self) -> Iterator[EncodedEdge]:
        children: dict[tuple[int, int], int] = {}
        start = 0
        for length in self.lengths:
            node = 0
            for letter in self.letters[start : start + length]:
                if (node, letter) not in children:
                    children[node, letter] = len(children) + 1
                    yield EncodedEdge(node, len(children), letter)
                node = children[node, letter]
            start += length


EncodedInput = EncodedEdges | EncodedString | EncodedWords
