"""The public `Records` class, for strings that are searched one at a time, such as the sequences of a genome."""

import ctypes
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

from . import _native
from ._alphabet import Mirror
from ._arguments import read_counts_by_length
from ._iterator import ResultIterator
from ._options import Options, Parity
from ._record_input import Record
from ._record_results import Stem, stream_paths, stream_stems
from ._record_settings import Pairs, RecordSettings
from ._record_words import USUAL_NUMBER_OF_LENGTHS, RecordWord, WordReader, WordSet


class Records:
    """Finds the palindromes in strings of bytes, a record at a time. Threads may share a `Records`.

    `add` collects the distinct palindromes of the records that it is given, and these are called the kept words. The
    other methods that take a record search only that record, and neither read nor change the kept words. A result with
    a `start` and an `end` lies at `record[start:end]`. A record is bytes-like, an ASCII `str` or a Biopython `Seq`.

    - `dna`: A pairs with T and C with G, case is ignored, U is read as T, and every other byte is a break. A break is
      a byte that is part of no palindrome.
    - `pairs`: which bases pair. "complement" pairs A with T and C with G, and "wobble" also pairs G with T. "iupac"
      pairs any two bases or ambiguity codes that could stand for complementary bases, though N pairs with nothing.
      "same" pairs each base only with itself. `pairs` implies `dna`. With "wobble" or "iupac", a record can be passed
      only to `stems`.
    - `skip_masked`: with `dna`, a lower-case base is a break.
    - `mirror`: pairs of bytes that match each other at opposite ends of a palindrome, such as `{"(": ")"}`. A byte that
      is in no pair matches itself. `mirror` cannot be combined with `dna`.
    - `breaks`: bytes to treat as breaks. They are not removed from the record, so `start` and `end` count them.
    - `counts`: whether `add` also counts how often each word occurs, for `word_counts`.
    - `memory_limit`: the most bytes that the C library may hold at once for the kept words and all queries together.
    """

    def __init__(
        self,
        *,
        dna: bool = False,
        pairs: Pairs | None = None,
        skip_masked: bool = False,
        mirror: Mirror | None = None,
        breaks: Record = b"",
        counts: bool = False,
        memory_limit: int | None = None,
    ) -> None:
        if dna and pairs is None:
            pairs = "complement"
        self._settings = RecordSettings(pairs, skip_masked, mirror, breaks, memory_limit)
        self._words = WordSet(self._settings.new_handle(), bool(counts))

    def add(
        self, record: Record, *, min_length: int = 1, max_length: int | None = None, parity: Parity | None = None
    ) -> None:
        """Adds to the kept words each palindrome of `record` whose length fits `min_length`, `max_length` and `parity`.

        A call that fails adds no words.
        """
        self._words.add(self._settings.record_bytes(record), self._settings.new_options(min_length, max_length, parity))

    def __len__(self) -> int:
        """The number of distinct words kept."""
        return self._words.count()

    def count_by_length(self) -> dict[int, int]:
        """Maps each length to the number of kept words of that length, shortest first, leaving out counts of 0."""
        return self._words.count_by_length(self._settings.new_options)

    def words(self) -> ResultIterator[RecordWord]:
        """An iterator over the words kept, shortest first, and in lexicographic order within each length.

        The iterator raises `RuntimeError` if `add` or `clear` changes the words or their counts during the iteration.
        """
        return ResultIterator(WordReader(self._words, self._settings.new_options()))

    def word_counts(self) -> Counter[bytes]:
        """How often each word occurs in the records that were added. This needs `Records(counts=True)`.

        If a call of `add` had limits that exclude a word's length, the word is not counted in that call's record.
        """
        if not self._words.has_counts:
            raise ValueError("word_counts needs Records(counts=True), because words are counted as they are added")
        reader = WordReader(self._words, self._settings.new_options())
        counts: dict[bytes, int] = {}
        while batch := reader.read(len(counts)):
            counts.update(zip(batch.words(), batch.columns["count"], strict=True))
        return Counter(counts)

    def clear(self) -> None:
        """Forgets the kept words. The next record that is added gets the number 0 in `RecordWord.record`."""
        self._words.clear()

    def stems(
        self,
        record: Record,
        min_arm: int = 10,
        max_arm: int | None = None,
        min_spacer: int = 0,
        max_spacer: int = 100,
        mismatches: int = 0,
        *,
        outermost: bool = False,
    ) -> ResultIterator[Stem]:
        """An iterator over the stems (inverted repeats), ordered by start and then by end.

        The search advances as you iterate.

        A stem is two arms that pair, except at up to `mismatches` places, with a spacer between them. A stem is left
        out if its arms are part of the arms of another stem with the same centre, even one that is itself left out. A
        stem whose arm or spacer is too short or too long is left out too, and is never trimmed to fit.
        `outermost=True` also leaves out each stem whose range from `start` to `end` lies within that of another result.
        """
        limits = {"min_arm": min_arm, "min_spacer": min_spacer, "max_spacer": max_spacer, "mismatches": mismatches}
        if max_arm is not None:
            limits["max_arm"] = max_arm
        return stream_stems(self._settings, self._settings.record_bytes(record), limits, bool(outermost))

    def paths(
        self,
        record: Record,
        *,
        maximal: bool = False,
        outermost: bool = False,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
    ) -> ResultIterator[tuple[int, int]]:
        """An iterator over the `(start, end)` of each occurrence of a palindrome, ordered by start and then by end.

        The search advances as you iterate.

        `maximal=True` keeps only the occurrences that cannot be extended by a letter at each end and stay a palindrome.
        One that exceeds `max_length` is left out, not trimmed. `outermost=True`, which needs `maximal=True`, also
        leaves out each occurrence that lies within another result.
        """
        if outermost and not maximal:
            raise ValueError("outermost=True needs maximal=True")
        make_options = partial(self._settings.new_options, min_length, max_length, parity)
        data = self._settings.record_bytes(record)
        return stream_paths(self._settings, data, make_options, bool(maximal), bool(outermost))

    def count_paths(
        self,
        record: Record,
        *,
        maximal: bool = False,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
    ) -> int:
        """The number of results that `paths` would give. Counting takes time linear in the record's length."""
        count, data = ctypes.c_uint64(), self._settings.record_bytes(record)
        options = self._settings.new_options(min_length, max_length, parity)
        self._query(_native.records_count_paths, data, options, bool(maximal), ctypes.byref(count))
        return count.value

    def count_paths_by_length(
        self, record: Record, *, min_length: int = 1, max_length: int | None = None, parity: Parity | None = None
    ) -> dict[int, int]:
        """Counts the results of `paths` by length. Returns a dict from length to count, shortest length first."""
        data = self._settings.record_bytes(record)

        def count(*outputs: object) -> None:
            options = self._settings.new_options(min_length, max_length, parity)
            self._query(_native.records_count_paths_by_length, data, options, *outputs)

        return read_counts_by_length(count, USUAL_NUMBER_OF_LENGTHS)

    def longest(
        self, record: Record, *, min_length: int = 1, max_length: int | None = None, parity: Parity | None = None
    ) -> tuple[int, int] | None:
        """The `(start, end)` of the longest palindrome (the leftmost if there is a tie), or None if there is none."""
        start, end, data = ctypes.c_uint32(), ctypes.c_uint32(), self._settings.record_bytes(record)
        options = self._settings.new_options(min_length, max_length, parity)
        exists = self._query(_native.records_longest, data, options, ctypes.byref(start), ctypes.byref(end))
        return (start.value, end.value) if exists else None

    def __getstate__(self) -> dict[str, Any]:
        """Pickles the settings and the user's own attributes. Fails after `add`, as kept words cannot be restored."""
        if self._words.has_records:
            raise TypeError("Records cannot be pickled or copied after add(): save list(records.words()) instead")
        attributes = {name: value for name, value in vars(self).items() if name not in ("_settings", "_words")}
        return {
            "keywords": {**self._settings.as_keywords(), "counts": self._words.has_counts},
            "attributes": attributes,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        Records.__init__(self, **state["keywords"])
        vars(self).update(state["attributes"])

    def _query(self, function: Callable[..., bool], record: bytes, options: Options, *arguments: object) -> bool:
        """Calls the C function `function` to search `record`.

        Each call gets a new `palintree_records`, the C object that holds the settings. No other thread can use that
        object, so no lock is needed.
        """
        return options.run_interruptibly(
            len(record), lambda: function(self._settings.new_handle(), record, len(record), options, *arguments)
        )
