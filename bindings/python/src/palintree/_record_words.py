"""The distinct words of some records: the only object of the library that changes while users can reach it."""

import ctypes
import os
import threading
from array import array
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple, TypeVar

from . import _native
from ._call import Options
from ._native import view

_Result = TypeVar("_Result")
# Differs whenever the words do: between two clearings they only grow in number.
_Version = tuple[int, int]

_WORDS_PER_BATCH = 1024
_LETTERS_PER_BATCH = 1 << 20


class RecordWord(NamedTuple):
    """A distinct palindrome of `Records`, with its first place."""

    word: bytes
    record: int
    """How many records were added before its own."""
    start: int
    end: int


class Words:
    """Lets one thread at a time into the library.

    The lock is held by the thread that makes the call, not by one that waits for it, so neither a second Ctrl-C nor
    a signal handler can get in beside it. Handlers and finalisers can still come between two calls.
    """

    def __init__(self, handle: _native.Handle) -> None:
        self._handle = handle
        self._lock = threading.RLock()
        # The process and thread of each caller that holds the lock or waits for it.
        self._callers: list[tuple[int, int]] = []
        self._clearings = 0
        # Bounds the work of a call on the words.
        self._letters_added = 0

    def count(self) -> int:
        return self._alone(lambda: _native.records_word_count(self._handle))

    def add(self, record: bytes, options: Options) -> None:
        self._letters_added += len(record)
        self._run(options, len(record), lambda: _native.records_add(self._handle, record, len(record), options))

    def clear(self) -> None:
        def clear() -> None:
            # Counted on both sides, for an iterator that a handler makes in between.
            self._clearings += 1
            try:
                _native.records_clear(self._handle)
            finally:
                self._clearings += 1
            self._letters_added = 0

        self._alone(clear)

    def count_by_length(self) -> dict[int, int]:
        # The length of the longest record would always do, but at eight times the memory of that record.
        capacity = 256
        while True:
            try:
                return self._count_lengths_below(capacity)
            except _native.ArrayTooSmallError:
                capacity *= 4

    def sort(self) -> _Version:
        options = Options()

        def sort() -> _Version:
            version = self._version()
            _native.records_sort(self._handle, options)
            return version

        return self._run(options, self._letters_added, sort)

    def read(self, version: _Version, first: int) -> list[RecordWord]:
        """A batch from index `first` of the words that `sort` left, which is empty at the end."""

        def read() -> list[RecordWord]:
            self._expect(version)
            batch = self._read(first, min(version[1] - first, _WORDS_PER_BATCH))
            self._expect(version)
            return batch

        return self._alone(read)

    def _count_lengths_below(self, capacity: int) -> dict[int, int]:
        options, counts, used = Options(), array("Q", [0]) * capacity, ctypes.c_size_t()
        arguments = (self._handle, options, *_native.columns(counts), ctypes.byref(used))
        self._run(options, self._letters_added, lambda: _native.records_count_by_length(*arguments))
        return {length: count for length, count in enumerate(counts[: used.value]) if count}

    def _read(self, first: int, count: int) -> list[RecordWord]:
        records, starts, ends = array("Q", [0]) * count, _native.numbers(count), _native.numbers(count)
        _native.records_read_words(self._handle, first, count, view(records), view(starts), view(ends))
        offsets = [0]
        for start, end in zip(starts, ends, strict=True):
            if offsets[-1] >= _LETTERS_PER_BATCH:
                break
            offsets.append(offsets[-1] + end - start)
        room = array("B", [0]) * offsets[-1]
        _native.records_read_letters(self._handle, first, len(offsets) - 1, *_native.columns(room))
        words = [room[start:end].tobytes() for start, end in pairwise(offsets)]
        return list(map(RecordWord, words, records, starts, ends))

    def _version(self) -> _Version:
        return self._clearings, _native.records_word_count(self._handle)

    def _expect(self, version: _Version) -> None:
        if self._version() != version:
            raise RuntimeError("the words of Records changed during iteration")

    def _run(self, options: Options, letters: int, call: Callable[[], _Result]) -> _Result:
        # A handler or finaliser on the thread that holds the lock would wait for ever for a worker to get it.
        if (os.getpid(), threading.get_ident()) in self._callers:
            return self._alone(call)
        return options.run(letters, lambda: self._alone(call))

    def _alone(self, call: Callable[[], _Result]) -> _Result:
        caller = os.getpid(), threading.get_ident()
        if any(process != caller[0] for process, _ in self._callers.copy()):
            raise RuntimeError("the words of Records were in use during a fork, and are lost to the child")
        try:
            self._callers.append(caller)
            with self._lock:
                return call()
        finally:
            self._callers.remove(caller)


class SortedWords:
    """The words in order, for as long as they stay the same."""

    def __init__(self, words: Words) -> None:
        self._words, self._version = words, words.sort()

    def read(self, first: int) -> list[RecordWord]:
        return self._words.read(self._version, first)

    def close(self) -> None:
        """It has no work under way."""
