"""Converts the user's letters to the numbers that the C library works with, and back."""

import codecs
import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._errors import came_from_signal_handler, raise_clearer
from ._missing import first_missing
from ._tables import is_data_frame, is_series

Word = str | tuple[Any, ...]
Mirror = Mapping[Any, Any] | Iterable[tuple[Hashable, Hashable]]

# `bytes.decode("utf-32")` is avoided, because it imports the codec on first use, and an import fails while the
# interpreter exits.
_decode_utf_32 = codecs.utf_32_le_decode if sys.byteorder == "little" else codecs.utf_32_be_decode


class Alphabet:
    """The letters of one tree and their mirrors.

    Letters are numbered in sorted order, so that the library orders words of equal length as Python would. If Python
    cannot compare the letters, they are numbered in order of first appearance.
    """

    def __init__(
        self, letters: Sequence[Any] | None, mirror_pairs: list[tuple[int, int]], has_mirror: bool = False
    ) -> None:
        # The letter for each number. None means that the letters are characters, numbered by their code points.
        self.letters = letters
        # Each pair holds the numbers of two different letters that are each other's mirror.
        self.mirror_pairs = mirror_pairs
        # Whether the user gave a mirror that pairs two different letters, even if the tree has neither of them. With
        # such a mirror, a tree whose letters are on its nodes allows only queries with `downward=True`. That
        # restriction must not depend on which letters happen to occur.
        self.has_mirror = has_mirror or bool(mirror_pairs)
        self._numbers: dict[Hashable, int] | None = None

    @classmethod
    def of(cls, letters: Iterable[Hashable], mirror: Mirror | None) -> "Alphabet":
        """The alphabet of a tree that carries these letters."""
        mirrors = mirror_of_each_letter(mirror)
        distinct: dict[Any, None] = dict.fromkeys(letters)
        # An edge walked backwards reads as the mirror of its letter, so that mirror needs a number even if no edge
        # carries it.
        distinct.update(dict.fromkeys([mirrors[letter] for letter in distinct if letter in mirrors]))
        if all(map(_is_character, distinct)):
            ordered, numbers = None, {letter: ord(letter) for letter in distinct}
        else:
            ordered = _sorted_if_possible(list(distinct))
            numbers = {letter: number for number, letter in enumerate(ordered)}
        swaps = [(one, other) for one, other in mirrors.items() if one is not other and one != other]
        pairs = [(numbers[one], numbers[other]) for one, other in swaps if one in numbers]
        alphabet = cls(ordered, pairs, has_mirror=bool(swaps))
        alphabet._numbers = numbers
        return alphabet

    def encode(self, letters: Iterable[Hashable]) -> "array[int]":
        """The number of each letter. Every letter must have been given to `Alphabet.of`."""
        assert self._numbers is not None
        return array("I", map(self._numbers.__getitem__, letters))

    def find(self, letter: Hashable) -> int | None:
        """The number of `letter`, or None if this alphabet gives it no number. `letter` may be any hashable value."""
        if self.letters is None:
            return ord(letter) if isinstance(letter, str) and _is_character(letter) else None
        # `_numbers` is made here and not in `__init__`, because `__init__` runs during unpickling, when a letter that
        # is part of a reference cycle may not be hashable yet.
        if self._numbers is None:
            self._numbers = {known: number for number, known in enumerate(self.letters)}
        return self._numbers.get(letter)

    def decode(self, numbers: "array[int]") -> Word:
        if self.letters is None:
            return _decode_utf_32(numbers, "surrogatepass", True)[0]
        return tuple(map(self.letters.__getitem__, numbers))


def _is_character(letter: object) -> bool:
    return isinstance(letter, str) and len(letter) == 1


def _sorted_if_possible(letters: list[Any]) -> list[Any]:
    try:
        return sorted(letters)
    except (TypeError, ValueError, ArithmeticError) as error:
        if came_from_signal_handler(error):
            raise
        return letters


def mirror_of_each_letter(mirror: Mirror | None) -> dict[Hashable, Hashable]:
    """Checks the user's `mirror` argument, and returns a dict that maps each letter of a pair to the other letter."""
    mirrors: dict[Hashable, Hashable] = {}
    if mirror is None:
        return mirrors
    if is_data_frame(mirror) or is_series(mirror):
        raise TypeError(f"mirror must be a mapping or pairs of letters, not a {type(mirror).__name__}: make it a dict")
    for pair in mirror.items() if isinstance(mirror, Mapping) else mirror:
        try:
            one, other = pair
        except (TypeError, ValueError) as error:
            raise_clearer(error, ValueError(f"mirror must hold pairs of letters, but {pair!r} is not a pair"))
        if first_missing([one, other]) is not None:
            raise ValueError(f"the mirror pair {(one, other)!r} has a missing value")
        for letter, image in ((one, other), (other, one)):
            known = mirrors.setdefault(letter, image)
            if known is not image and known != image:
                raise ValueError(f"letter {letter!r} has two mirrors, {known!r} and {image!r}")
    return mirrors
