"""Palindromes, and how they are read from the library."""

import ctypes
from typing import Any

from . import _native
from ._alphabet import Alphabet, Word
from ._build import Built
from ._native import columns, view

_PALINDROMES_PER_BATCH = 4096
_LETTERS_PER_BATCH = 1 << 16


class _Words:
    """The words of neighbours in a set, end to end, spelled when one of them is first wanted.

    The words of a tree can be far longer in all than the tree itself, and many callers need few or none.
    """

    def __init__(self, found: _native.Handle, alphabet: Alphabet, first: int) -> None:
        self.count = self.letters = 0
        # One attribute, so that another thread sees it either before or after the spelling.
        self._state: Word | _native.Handle = found
        self._alphabet, self._first = alphabet, first

    def __getitem__(self, part: slice) -> Word:
        state = self._state
        if isinstance(state, _native.Handle):
            letters = _native.numbers(self.letters)
            _native.set_read_letters(state, self._first, self.count, *columns(letters))
            state = self._state = self._alphabet.decode(letters)
        return state[part]


class _Word:
    """The word of an occurrence that is in no set, spelled when it is first wanted."""

    __slots__ = ("_state",)

    def __init__(self, tree: Built, found: _native.Occurrence) -> None:
        self._state: list[Any] | Word = [tree.handle, tree.alphabet, found]

    def __getitem__(self, part: slice) -> Word:
        state = self._state
        if isinstance(state, list):
            _tree_in_use, alphabet, found = state
            state = self._state = _spell(alphabet, found)
        return state[part]


def _spell(alphabet: Alphabet, found: _native.Occurrence) -> Word:
    """The caller must hold the tree, since an occurrence does not keep it alive."""
    letters = _native.numbers(found.length)
    _native.palindrome_letters(ctypes.byref(found), *columns(letters))
    return alphabet.decode(letters)


class Palindrome:
    """A palindrome, with one place where it occurs. The queries of a `Tree` make these."""

    __slots__ = ("_end", "_length", "_offset", "_start", "_words")

    def __init__(self, length: int, start: Any, end: Any, words: Word | _Word | _Words, offset: int = 0, /) -> None:
        self._length, self._start, self._end, self._words, self._offset = length, start, end, words, offset

    @property
    def length(self) -> int:
        """The number of letters: at least 1."""
        return self._length

    @property
    def start(self) -> Any:
        """The node where this occurrence starts. On a downward path, the ancestor."""
        return self._start

    @property
    def end(self) -> Any:
        """The node where this occurrence ends."""
        return self._end

    @property
    def word(self) -> Word:
        """A `str` if every letter of the tree is one character, else a tuple of letters."""
        return self._words[self._offset : self._offset + self._length]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Palindrome):
            return NotImplemented
        return self._place() == other._place() and self.word == other.word

    def __hash__(self) -> int:
        return hash(self._place())

    def __repr__(self) -> str:
        return f"Palindrome(length={self.length}, start={self.start!r}, end={self.end!r}, word={self.word!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Palindrome, (*self._place(), self.word)

    def _place(self) -> tuple[int, Any, Any]:
        return self._length, self._start, self._end


def read_one(tree: Built, found: _native.Occurrence) -> Palindrome:
    return Palindrome(found.length, tree.nodes[found.start], tree.nodes[found.end], _spell(tree.alphabet, found))


def read_occurrences(tree: Built, batch: list[_native.Occurrence]) -> list[Palindrome]:
    nodes = tree.nodes
    return [Palindrome(found.length, nodes[found.start], nodes[found.end], _Word(tree, found)) for found in batch]


def read_set(tree: Built, found: _native.Handle, first: int) -> list[Palindrome]:
    """A batch from index `first`, which is empty at the end."""
    count, nodes = min(_native.set_size(found) - first, _PALINDROMES_PER_BATCH), tree.nodes
    lengths, starts, ends = [_native.numbers(count) for _ in range(3)]
    _native.set_read(found, first, count, view(lengths), view(starts), view(ends), None)
    batch: list[Palindrome] = []
    words = _Words(found, tree.alphabet, first)
    for length, start, end in zip(lengths, starts, ends, strict=True):
        if words.letters >= _LETTERS_PER_BATCH:
            words = _Words(found, tree.alphabet, first + len(batch))
        batch.append(Palindrome(length, nodes[start], nodes[end], words, words.letters))
        words.count += 1
        words.letters += length
    return batch
