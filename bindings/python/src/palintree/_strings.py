"""Builds a tree from text: either a single path that spells a string, or the trie (prefix tree) of some words."""

from bisect import bisect_right
from collections.abc import Hashable, Iterable
from itertools import accumulate

from ._alphabet import Alphabet, Mirror
from ._arguments import zeros
from ._encoded import EncodedString, EncodedWords
from ._errors import raise_clearer
from ._missing import first_missing
from ._native_tree import NativeTree, build
from ._tables import is_data_frame


def from_string(text: Iterable[Hashable], mirror: Mirror | None, memory_limit: int | None) -> NativeTree:
    if is_data_frame(text):
        raise TypeError(f"from_string takes letters, not a {type(text).__name__}: give it one column")
    # The letters are read more than once, and only a plain `str` is sure to give the same letters each time, so any
    # other object is copied to a list. Without `iter`, `list` would reserve room for as many items as the object's
    # `__len__` claims, and that number may be wrong.
    letters = text if type(text) is str else list(iter(text))
    if isinstance(letters, list) and (index := first_missing(letters)) is not None:
        raise ValueError(f"letter {index} of the string is a missing value: {letters[index]!r}")
    alphabet = Alphabet.of(letters, mirror)
    return build(EncodedString(alphabet.encode(letters)), None, alphabet, memory_limit)


def from_words(words: Iterable[Iterable[Hashable]], mirror: Mirror | None, memory_limit: int | None) -> NativeTree:
    # A `str` is a single word, and so is a Biopython sequence, which is recognised by its `__bytes__` method. A single
    # word is refused, because the loop below would read each of its letters as a word.
    if isinstance(words, str) or hasattr(type(words), "__bytes__"):
        raise TypeError("from_words takes a list of words: for one sequence, use from_string")
    if is_data_frame(words):
        raise TypeError(f"from_words takes words, not a {type(words).__name__}: give it one column")
    letters: list[Hashable] = []
    lengths = zeros(0)
    for word in words:
        try:
            letters_of_word = iter(word)
        except TypeError as error:
            if first_missing([word]) is not None:
                raise_clearer(error, ValueError(f"word {len(lengths)} is a missing value: {word!r}"))
            raise_clearer(error, TypeError(f"word {len(lengths)} is {word!r}, which is not a sequence of letters"))
        start = len(letters)
        letters.extend(letters_of_word)
        lengths.append(len(letters) - start)
    if (index := first_missing(letters)) is not None:
        word_number = bisect_right(list(accumulate(lengths)), index)
        raise ValueError(f"word {word_number} has a missing value as a letter: {letters[index]!r}")
    alphabet = Alphabet.of(letters, mirror)
    return build(EncodedWords(alphabet.encode(letters), lengths), None, alphabet, memory_limit)
