"""The distinct palindromes, called words, that a `Records` object keeps from the records that are added to it.

The words are held by a `palintree_records`, an object of the C library. That object changes whenever a record is added,
and several threads may share it. So `WordSet` takes a lock for every call on it.
"""

import os
import threading
from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from itertools import accumulate, pairwise
from operator import sub
from typing import NamedTuple, TypeVar

from . import _native
from ._arguments import pointer, pointers_and_length, read_counts_by_length, zeros
from ._array_output import NumberColumns
from ._iterator import RESULTS_PER_BATCH, Batch
from ._options import Options

_Result = TypeVar("_Result")

# Counts of palindromes by length are read into an array that is indexed by length. At first the array has this size,
# and it is enlarged if some palindrome's length is past its last index. An array with an entry for every length up to
# the record's would always suffice, but at eight bytes an entry it would take eight times the record's memory.
USUAL_NUMBER_OF_LENGTHS = 1024
# Words are fetched from the C library in batches of up to `RESULTS_PER_BATCH`. A batch ends early once its words have
# this many letters in all. That limits the batch's memory, as each `RecordWord` holds its whole word.
_LETTERS_PER_BATCH = 1 << 20


class RecordWord(NamedTuple):
    """A distinct palindrome of `Records`, with the first place where it occurs."""

    word: bytes
    record: int
    """The number of the first record that has the word. Records are numbered from 0 as they are added."""
    start: int
    end: int


class _Version(NamedTuple):
    """Identifies one state of a `WordSet`, so that an iterator can tell when the words or their counts have changed."""

    # A counter that goes up at each change which might leave `word_count` the same: a call of `clear`, or a call of
    # `add` on a set that counts occurrences.
    other_changes: int
    word_count: int


class _Caller(NamedTuple):
    """A thread that holds the lock of a `WordSet`, or waits for that lock."""

    process: int
    thread: int


class WordSet:
    """A `palintree_records` that keeps words, behind a lock that lets one thread at a time call the library.

    A long call runs on a worker thread while the main thread waits: see `Options.run_interruptibly`. It is the worker
    that takes the lock, so the lock stays held for the whole call even if an exception ends the main thread's wait. The
    lock is reentrant, because a signal handler or a finaliser (a `__del__` method) can interrupt a thread that holds
    the lock, and may then use the same `WordSet`.
    """

    def __init__(self, handle: _native.Handle, has_counts: bool) -> None:
        self._handle, self.has_counts = handle, has_counts
        _native.records_set_counting(handle, has_counts)
        # Whether `add` has been called since the set was made or cleared.
        self.has_records = False
        self._lock = threading.RLock()
        self._callers: list[_Caller] = []
        self._other_changes = 0
        # The total length of the records, and so an upper bound on the number of words. It decides whether sorting or
        # counting the words may take long enough to need a worker thread.
        self._letters_added = 0

    def count(self) -> int:
        return self._locked(lambda: _native.records_word_count(self._handle))

    def add(self, record: bytes, options: Options) -> None:
        def add() -> None:
            self.has_records = True
            self._letters_added += len(record)
            self._other_changes += self.has_counts
            _native.records_add(self._handle, record, len(record), options)

        self._run_locked(options, len(record), add)

    def clear(self) -> None:
        def clear() -> None:
            # The version changes both before and after `records_clear`. A signal handler could make an iterator between
            # the first change and that call, and the second change makes such an iterator out of date too.
            self._other_changes += 1
            try:
                _native.records_clear(self._handle)
            finally:
                self._other_changes += 1
            self.has_records, self._letters_added = False, 0

        self._locked(clear)

    def count_by_length(self, make_options: Callable[[], Options]) -> dict[int, int]:
        def count(*outputs: object) -> None:
            options = make_options()
            arguments = (self._handle, options, *outputs)
            self._run_locked(options, self._letters_added, lambda: _native.records_count_by_length(*arguments))

        return read_counts_by_length(count, USUAL_NUMBER_OF_LENGTHS)

    def sort(self, options: Options) -> _Version:
        """Sorts the words, shortest first, and returns the version. They stay sorted until the version changes."""

        def sort() -> _Version:
            version = self._version()
            _native.records_sort(self._handle, options)
            return version

        return self._run_locked(options, self._letters_added, sort)

    def read(self, version: _Version, read: Callable[[_native.Handle], _Result]) -> _Result:
        """Calls `read` with the `palintree_records`. Raises `RuntimeError` if the words changed since `version`."""

        def read_unchanged() -> _Result:
            self._require_version(version)
            result = read(self._handle)
            self._require_version(version)
            return result

        return self._locked(read_unchanged)

    def _version(self) -> _Version:
        return _Version(self._other_changes, _native.records_word_count(self._handle))

    def _require_version(self, version: _Version) -> None:
        if self._version() != version:
            raise RuntimeError("the words of Records changed during iteration")

    def _run_locked(self, options: Options, input_size: int, call: Callable[[], _Result]) -> _Result:
        """Like `_locked`, for a long call that Ctrl-C should be able to cancel."""
        # If this thread already holds the lock, a signal handler or a finaliser has interrupted it. A worker thread
        # could then never get the lock, so the call is made on this thread.
        if _Caller(os.getpid(), threading.get_ident()) in self._callers:
            return self._locked(call)
        return options.run_interruptibly(input_size, lambda: self._locked(call))

    def _locked(self, call: Callable[[], _Result]) -> _Result:
        caller = _Caller(os.getpid(), threading.get_ident())
        if {other.process for other in self._callers.copy()} - {caller.process}:
            raise RuntimeError("this process cannot use the words of Records, which were in use when it was forked")
        try:
            self._callers.append(caller)
            with self._lock:
                return call()
        finally:
            self._callers.remove(caller)


class _WordBatch(Batch[RecordWord]):
    """Some words of a `WordSet` that are consecutive in sorted order. Their letters are fetched only when needed."""

    def __init__(self, columns: NumberColumns, read_words: Callable[[], list[bytes]]) -> None:
        super().__init__(columns)
        self._read_words = read_words

    def items(self) -> list[RecordWord]:
        return list(map(RecordWord, self.words(), self.columns["record"], self.columns["start"], self.columns["end"]))

    def words(self) -> list[bytes]:
        return self._read_words()


class WordReader:
    """Reads the words of a `WordSet` in sorted order.

    A read raises `RuntimeError` if the words or their counts have changed since the reader was made.
    """

    def __init__(self, words: WordSet, options: Options) -> None:
        self._words, self._version = words, words.sort(options)

    def read(self, first: int) -> _WordBatch:
        size = min(self._version.word_count - first, RESULTS_PER_BATCH)
        columns = self._words.read(self._version, partial(_read_columns, first, size, self._words.has_counts))
        letters_before = list(accumulate(map(sub, columns["end"], columns["start"]), initial=0))
        size = bisect_left(letters_before, _LETTERS_PER_BATCH, hi=size)
        read_words = partial(self._words.read, self._version, partial(_read_words, first, letters_before[: size + 1]))
        return _WordBatch({name: column[:size] for name, column in columns.items()}, read_words)

    def close(self) -> None:
        """Does nothing. Iterators call `close` to stop a reader's search, but this reader runs no search."""


def _read_columns(first: int, size: int, has_counts: bool, records: _native.Handle) -> NumberColumns:
    columns = {"record": zeros(size, "Q"), "start": zeros(size), "end": zeros(size)}
    _native.records_read_words(records, first, size, *map(pointer, columns.values()))
    if has_counts:
        columns["count"] = zeros(size, "Q")
        _native.records_read_counts(records, first, size, pointer(columns["count"]))
    return columns


def _read_words(first: int, boundaries: list[int], records: _native.Handle) -> list[bytes]:
    """Reads words from index `first` on. `boundaries` is 0 followed by the running totals of the words' lengths."""
    letters = zeros(boundaries[-1], "B")
    _native.records_read_letters(records, first, len(boundaries) - 1, *pointers_and_length(letters))
    text = letters.tobytes()
    return [text[start:end] for start, end in pairwise(boundaries)]
