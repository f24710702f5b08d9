"""Iterators over results. They are no generators, which the collector may close while a finaliser still reads them."""

import threading
from collections.abc import Callable, Iterator
from typing import Protocol, TypeVar

from . import _native
from ._build import Built
from ._call import Options
from ._palindrome import Palindrome, read_occurrences, read_set
from ._search import ForEach, Search

_Item = TypeVar("_Item")
# A function like `palintree_collect`.
Collect = Callable[..., bool]


class Source(Protocol[_Item]):
    def read(self, first: int) -> list[_Item]:
        """Some results from the `first` on, and none only at the end."""

    def close(self) -> None:
        """Ends any work that is under way."""


class Listing(Iterator[_Item]):
    """An iterator over the results of a query. After an exception it can go on from where it was."""

    def __init__(self, source: Source[_Item]) -> None:
        self._source: Source[_Item] | None = source
        self._lock = threading.RLock()
        self._batch: list[_Item] = []
        self._read = 0
        # So that the query itself raises what is wrong with it.
        self._refill(source)

    def __next__(self) -> _Item:
        with self._lock:
            while not self._batch:
                if self._source is None:
                    raise StopIteration
                self._refill(self._source)
            # Letting go of each in turn frees the words that the caller has finished with.
            return self._batch.pop()

    def close(self) -> None:
        """Ends the iteration and its search, as dropping the iterator does."""
        with self._lock:
            source, self._source, self._batch = self._source, None, []
            if source is not None:
                source.close()

    def _refill(self, source: Source[_Item]) -> None:
        first = self._read
        batch = source.read(first)[::-1]
        end = first + len(batch)
        # Meanwhile a signal handler or a finaliser may have read on, or closed the iterator.
        if self._read == first and self._source is not None:
            self._batch, self._read = batch, end
            if not batch:
                self.close()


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
        self, tree: Built, make_options: Callable[[], Options], for_each: ForEach, collect: Collect, least_edges: int
    ) -> None:
        """A tree of under `least_edges` edges has so few results that a thread would cost more than holding them."""
        self._tree, self._make_options, self._for_each, self._collect = tree, make_options, for_each, collect
        self._least_edges = least_edges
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
            search = self._search
            if search is None or search.position != first:
                self._start(first)
            elif batch := search.read():
                if batch.is_last:
                    self._total = search.position
                return read_occurrences(self._tree, batch.found)
            else:
                self.close()
        return self._collected.read(first)

    def _start(self, first: int) -> None:
        self.close()
        options = self._make_options()
        self._tree.prepare(options)
        if self._tree.edge_count >= self._least_edges:
            self._search = Search(self, first)
            if self._search.start(self._for_each, self._tree.handle, options):
                return
            self._search = None
        self._collected = Collected(self._tree, self._tree.ask(collect_as_found, options, self._collect))


def collect_as_found(tree: _native.Handle, options: Options, collect: Collect) -> _native.Handle:
    found = _native.Handle("set")
    collect(tree, options, found.out)
    return found


def collect_sorted(tree: _native.Handle, options: Options, collect: Collect) -> _native.Handle:
    found = collect_as_found(tree, options, collect)
    try:
        _native.set_sort(found, options)
        return found
    finally:
        # The traceback of a failed sort can live long, and must not keep the set.
        del found
