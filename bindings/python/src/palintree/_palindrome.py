"""The `Palindrome` and `Triple` objects that the queries of a tree give."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ._alphabet import Word


class Triple(NamedTuple):
    """A distinct palindrome, given by its length and by the path from `u` to `v` that spells its first half.

    If the length is odd, that half includes the middle letter. The rest of the word is the first `length // 2` letters
    in reverse order, each replaced by its mirror. For example, the half `abc` and the length 5 give `abcba`. The whole
    word occurs somewhere in the tree, but not necessarily on a path that starts at `u` and passes through `v`.
    """

    length: int
    u: Any
    v: Any


class LazyWords:
    """The words of several consecutive `Palindrome` results, joined end to end, and fetched only when needed.

    The first time that any of the words is read, `spell` fetches the letters of all of them from the C library. That is
    put off because the palindromes of a tree can have far more letters in total than the tree has edges, and many
    callers read few of the words or none.
    """

    __slots__ = ("_words_or_speller",)

    def __init__(self, spell: Callable[[], Word]) -> None:
        # One attribute holds first `spell` and later the words, so no thread can see a half-updated object. Replacing
        # `spell` also drops its reference to the `palintree_set` or `palintree_tree` that it reads, so this object
        # no longer keeps that C object alive.
        self._words_or_speller: Word | Callable[[], Word] = spell

    def __getitem__(self, part: slice) -> Word:
        words = self._words_or_speller
        if callable(words):
            words = self._words_or_speller = words()
        return words[part]


class Palindrome:
    """A palindrome, with one place where it occurs. Only the queries of a `Tree` make such objects."""

    __slots__ = ("_count", "_end", "_length", "_offset", "_start", "_words")

    # The word starts at `offset` in `words`. The order of the arguments matters to saved pickles (see `__reduce__`).
    def __init__(
        self, length: int, start: Any, end: Any, words: Word | LazyWords, offset: int = 0, count: int | None = None, /
    ) -> None:
        self._length, self._start, self._end = length, start, end
        self._words, self._offset, self._count = words, offset, count

    @property
    def length(self) -> int:
        """The number of letters: at least 1."""
        return self._length

    @property
    def start(self) -> Any:
        """The node where this occurrence starts. With `downward=True`, it is `end` or an ancestor of `end`."""
        return self._start

    @property
    def end(self) -> Any:
        """The node where this occurrence ends."""
        return self._end

    @property
    def word(self) -> Word:
        """The letters: a `str` if all the tree's letters and their mirrors are single characters, else a tuple."""
        return self._words[self._offset : self._offset + self._length]

    @property
    def count(self) -> int | None:
        """The number of paths that spell the word. It is None unless the query was `palindromes(counts=True)`."""
        return self._count

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Palindrome):
            return NotImplemented
        return self._occurrence() == other._occurrence() and self.count == other.count and self.word == other.word

    def __hash__(self) -> int:
        return hash(self._occurrence())

    def __repr__(self) -> str:
        count = "" if self.count is None else f", count={self.count}"
        return f"Palindrome(length={self.length}, start={self.start!r}, end={self.end!r}, word={self.word!r}{count})"

    def __reduce__(self) -> tuple[Any, ...]:
        offset_and_count = () if self.count is None else (0, self.count)
        return Palindrome, (*self._occurrence(), self.word, *offset_and_count)

    def _occurrence(self) -> tuple[int, Any, Any]:
        return self._length, self._start, self._end
