"""The user's letters as the library's numbers, and back."""

import codecs
import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._errors import came_from_signal_handler, restate

Word = str | tuple[Any, ...]
Mirror = Mapping[Any, Any] | Iterable[tuple[Hashable, Hashable]]

# A codec named by a string is imported on first use, which fails while the interpreter exits.
_decode_utf_32 = codecs.utf_32_le_decode if sys.byteorder == "little" else codecs.utf_32_be_decode
# Stands for mirrors of absent letters, so that whether a query is allowed never depends on which letters occur.
_UNUSED_PAIR = (2**32 - 2, 2**32 - 1)


class Alphabet:
    """Numbers the letters in their order, so that the library sorts words as Python would."""

    def __init__(self, letters: list[Any] | None, mirror_pairs: list[tuple[int, int]]) -> None:
        """`letters` are in the order of their numbers. None stands for characters, numbered by code point."""
        self.letters, self.mirror_pairs = letters, mirror_pairs
        self._numbers: dict[Hashable, int] | None = None

    @classmethod
    def of(cls, letters: Iterable[Hashable], mirror: Mirror | None) -> "Alphabet":
        images = involution(mirror)
        distinct: dict[Any, None] = dict.fromkeys(letters)
        # An edge walked backwards can read as a letter that no edge carries.
        distinct.update(dict.fromkeys([images[letter] for letter in distinct if letter in images]))
        if all(map(_is_character, distinct)):
            ordered, numbers = None, {letter: ord(letter) for letter in distinct}
        else:
            ordered = _sorted_if_possible(list(distinct))
            numbers = {letter: number for number, letter in enumerate(ordered)}
        swaps = [(one, other) for one, other in images.items() if one is not other and one != other]
        pairs = [(numbers[one], numbers[other]) if one in numbers else _UNUSED_PAIR for one, other in swaps]
        alphabet = cls(ordered, pairs)
        alphabet._numbers = numbers
        return alphabet

    def encode(self, letters: Iterable[Hashable]) -> "array[int]":
        """The numbers of the letters that `of` was given."""
        assert self._numbers is not None
        return array("I", map(self._numbers.__getitem__, letters))

    def find(self, letter: Hashable) -> int | None:
        """The number of any value, or None if it cannot be a letter of this tree."""
        if self.letters is None:
            return ord(letter) if isinstance(letter, str) and _is_character(letter) else None
        # Not while unpickling, when letters in a cycle may not be ready for hashing.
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


def involution(mirror: Mirror | None) -> dict[Hashable, Hashable]:
    images: dict[Hashable, Hashable] = {}
    if mirror is None:
        return images
    for pair in mirror.items() if isinstance(mirror, Mapping) else mirror:
        try:
            one, other = pair
        except (TypeError, ValueError) as error:
            restate(error, ValueError(f"mirror must be a mapping or pairs of letters, but holds {pair!r}"))
        for letter, image in ((one, other), (other, one)):
            known = images.setdefault(letter, image)
            if known is not image and known != image:
                raise ValueError(f"letter {letter!r} has two mirrors, {known!r} and {image!r}")
    return images
