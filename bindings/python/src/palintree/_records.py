"""The public `Records` class, for strings that are searched one at a time, such as the sequences of a genome."""

import ctypes
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from . import _native
from ._alphabet import Mirror
from ._iterator import ResultIterator
from ._options import Options, Parity
from ._record_input import Record
from ._record_paths import RecordPathReader
from ._record_settings import RecordSettings
from ._record_words import RecordWord, WordReader, WordSet


class Records:
    """Finds the palindromes in strings of bytes, a record at a time and with no tree. Threads may share one.

    `add` keeps the distinct words of a record. The other calls that take a record say where its palindromes lie,
    as offsets from 0 and half open, and neither read nor change the words. A record is bytes-like, an ASCII `str` or a
    Biopython `Seq`.

    - `dna`: A mirrors T, C mirrors G, case is ignored, U is T, and every other byte is a break.
    - `mirror`: otherwise, pairs of bytes such as `{"(": ")"}`. A byte that is not named is its own mirror.
    - `breaks`: bytes that are part of no palindrome. They still count in offsets.
    - `memory_limit`: the most bytes that the library may hold for the words and all queries together.
    """

    def __init__(
        self, *, dna: bool = False, mirror: Mirror | None = None, breaks: Record = b"", memory_limit: int | None = None
    ) -> None:
        self._settings = RecordSettings(dna, mirror, breaks, memory_limit)
        self._words = WordSet(self._settings.new_handle())

    def add(
        self, record: Record, *, min_length: int = 1, max_length: int | None = None, parity: Parity | None = None
    ) -> None:
        """Keeps each palindrome of `record` that passes the filters. If it fails, it keeps none."""
        self._words.add(self._settings.record_bytes(record), Options(min_length, max_length, parity))

    def __len__(self) -> int:
        """The number of distinct words kept."""
        return self._words.count()

    def count_by_length(self) -> dict[int, int]:
        """The number of words kept of each length that occurs, shortest first."""
        return self._words.count_by_length()

    def words(self) -> ResultIterator[RecordWord]:
        """An iterator over the words kept, shortest first and then by bytes. They must not change while it is read."""
        return ResultIterator(WordReader(self._words))

    def clear(self) -> None:
        """Forgets the words, and numbers records from 0 again."""
        self._words.clear()

    def paths(
        self,
        record: Record,
        *,
        maximal: bool = False,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
    ) -> ResultIterator[tuple[int, int]]:
        """An iterator over the `(start, end)` of each palindrome, in that order. It searches as you read.

        `maximal=True` keeps the palindromes that cannot grow by a letter at each end, and the filters apply afterwards.
        """
        make_options = partial(Options, min_length, max_length, parity)
        data = self._settings.record_bytes(record)
        return ResultIterator(RecordPathReader(self._settings, data, bool(maximal), make_options))

    def count_paths(
        self,
        record: Record,
        *,
        maximal: bool = False,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
    ) -> int:
        """The number of results that `paths` gives, in linear time."""
        count, options = ctypes.c_uint64(), Options(min_length, max_length, parity)
        data = self._settings.record_bytes(record)
        self._query(_native.records_count_paths, data, options, bool(maximal), ctypes.byref(count))
        return count.value

    def longest(
        self, record: Record, *, min_length: int = 1, max_length: int | None = None, parity: Parity | None = None
    ) -> tuple[int, int] | None:
        """The `(start, end)` of the first of the longest palindromes, or None if there is none."""
        start, end, options = ctypes.c_uint32(), ctypes.c_uint32(), Options(min_length, max_length, parity)
        data = self._settings.record_bytes(record)
        exists = self._query(_native.records_longest, data, options, ctypes.byref(start), ctypes.byref(end))
        return (start.value, end.value) if exists else None

    def __reduce__(self) -> NoReturn:
        raise TypeError("Records cannot be pickled or copied; its words can")

    def _query(self, function: Callable[..., bool], record: bytes, options: Options, *arguments: object) -> bool:
        """Calls `function` on a new `palintree_records`, which no other thread can use and so needs no lock."""
        return options.run_interruptibly(
            len(record), lambda: function(self._settings.new_handle(), record, len(record), options, *arguments)
        )
