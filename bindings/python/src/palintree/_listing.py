"""Iterators over results. They are no generators, which the collector may close while a finaliser still reads them."""

import threading
from collections.abc import Callable, Iterator
from typing import Protocol

from . import _native
from ._build import Built
from ._call import Options
from ._palindrome import Palindrome, read_occurrences, read_set
from ._search import ForEach, Search

# A smaller tree has so few results that a thread would cost more than holding them all.
_STREAMED_EDGES = 1000


class Source(Protocol):
    def read(self, first: int) -> list[Palindrome]:
        """Some results from the `first` on, and none only at the end."""

    def close(self) -> None:
        """Ends any work that is under way."""


class Listing(Iterator[Palindrome]):
    """An iterator over palindromes. After an exception it can go on from where it was."""

    def __init__(self, source: Source) -> None:
        self._source: Source | None = source
        self._lock = threading.RLock()
        self._batch: list[Palindrome] = []
        self._read = 0
        # So that the query itself raises what is wrong with it.
        self._refill()

    def __next__(self) -> Palindrome:
        with self._lock:
            if self._batch or self._refill():
                # Letting go of each in turn frees the words that the caller has finished with.
                return self._batch.pop()
        raise StopIteration

    def close(self) -> None:
        """Ends the iteration and its search, as dropping the iterator does."""
        with self._lock:
            source, self._source, self._batch = self._source, None, []
            if source is not None:
                source.close()

    def _refill(self) -> bool:
        batch = [] if self._source is None else self._source.read(self._read)[::-1]
        self._batch, self._read = batch, self._read + len(batch)
        if not batch:
            self.close()
        return bool(batch)


class Collected:
    """The results in a set of the library."""

    def __init__(self, tree: Built, found: _native.Handle) -> None:
        self._tree, self._found = tree, found

    def read(self, first: int) -> list[Palindrome]:
        return read_set(self._tree, self._found, first)

    def close(self) -> None:
        """The set is freed with the last word that needs it."""


class Streamed:
    """The results of a search, as it finds them.

    Their order is the same on every run. So a search that is lost, to an exception, a `fork` or the collector,
    is replaced by one that skips what was read; and where no thread can start, by the set that `collect` makes.
    """

    def __init__(
        self,
        tree: Built,
        make_options: Callable[[], Options],
        for_each: ForEach,
        collect: Callable[[_native.Handle, Options], _native.Handle],
    ) -> None:
        self._tree, self._make_options, self._for_each, self._collect = tree, make_options, for_each, collect
        self._search: Search | None = None
        self._collected: Collected | None = None
        self._total: int | None = None

    def read(self, first: int) -> list[Palindrome]:
        try:
            return self._read(first)
        except _native.NumberedError as error:
            self.close()
            raise self._tree.second_parent(error) from None
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        search, self._search = self._search, None
        if search is not None:
            search.stop()

    def _read(self, first: int) -> list[Palindrome]:
        while self._collected is None:
            if first == self._total:
                return []
            if self._search is None or self._search.position != first:
                self._start(first)
            elif batch := self._search.read():
                if batch.is_last:
                    self._total = self._search.position
                return read_occurrences(self._tree, batch.found)
            else:
                self.close()
        return self._collected.read(first)

    def _start(self, first: int) -> None:
        self.close()
        options = self._make_options()
        self._tree.prepare(options)
        if self._tree.edge_count >= _STREAMED_EDGES:
            self._search = Search(self, first)
            if self._search.start(self._for_each, self._tree.handle, options):
                return
            self._search = None
        self._collected = Collected(self._tree, self._tree.ask(self._collect, options))


def collect_as_found(tree: _native.Handle, options: Options) -> _native.Handle:
    found = _native.Handle("set")
    _native.collect(tree, options, found.out)
    return found


def collect_sorted(tree: _native.Handle, options: Options) -> _native.Handle:
    found = collect_as_found(tree, options)
    try:
        _native.set_sort(found, options)
        return found
    finally:
        # The traceback of a failed sort can live long, and must not keep the set.
        del found
