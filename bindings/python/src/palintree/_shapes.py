"""A tree's input, in numbers. It is kept for pickles and pictures, since the library does not give it back."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, repeat

from . import _native
from ._native import columns

# Source, target, and the letter unless the nodes have them.
Edge = tuple[int, int, int | None]

# The library cannot be interrupted while it adds words, so they go in by about this many letters.
_LETTERS_PER_BATCH = 1 << 16


@dataclass(frozen=True)
class Edges:
    sources: "array[int]"
    targets: "array[int]"
    letters: "array[int]"
    on_nodes: bool
    merge_repeats: bool

    def add_to(self, builder: _native.Handle) -> None:
        _native.builder_set_merge_repeats(builder, self.merge_repeats)
        if self.on_nodes:
            _native.builder_add_nodes(builder, *columns(self.letters))
            _native.builder_add_links(builder, *columns(self.sources, self.targets))
        else:
            _native.builder_add_edges(builder, *columns(self.sources, self.targets, self.letters))

    def edges(self) -> Iterator[Edge]:
        return zip(self.sources, self.targets, repeat(None) if self.on_nodes else self.letters, strict=False)


@dataclass(frozen=True)
class Path:
    letters: "array[int]"

    def add_to(self, builder: _native.Handle) -> None:
        _native.builder_add_path(builder, *columns(self.letters), None)

    def edges(self) -> Iterator[Edge]:
        return zip(count(), count(1), self.letters)


@dataclass(frozen=True)
class Trie:
    """Words, which lie end to end in `letters`."""

    letters: "array[int]"
    lengths: "array[int]"

    def add_to(self, builder: _native.Handle) -> None:
        first_word = first_letter = end = 0
        for words, length in enumerate(self.lengths, 1):
            end += length
            if end - first_letter >= _LETTERS_PER_BATCH or words == len(self.lengths):
                letters, lengths = self.letters[first_letter:end], self.lengths[first_word:words]
                _native.builder_add_words(builder, *columns(letters), *columns(lengths), None)
                first_word, first_letter = words, end

    def edges(self) -> Iterator[Edge]:
        children: dict[tuple[int, int], int] = {}
        start = 0
        for length in self.lengths:
            node = 0
            for letter in self.letters[start : start + length]:
                if (node, letter) not in children:
                    children[node, letter] = len(children) + 1
                    yield node, len(children), letter
                node = children[node, letter]
            start += length


Shape = Edges | Path | Trie
