"""The iterator that the query methods `palindromes`, `paths`, `triples`, `stems` and `words` return.

It fetches results from the C library in batches of up to `RESULTS_PER_BATCH`, and gives them out one at a time.
"""

import threading
from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterator, Sequence
from typing import Any, Generic, Protocol, TypeVar

from ._array_output import NumberColumns, export_columns

_Item = TypeVar("_Item")

RESULTS_PER_BATCH = 4096


class Batch(ABC, Generic[_Item]):
    """Consecutive results of a query, held as columns: one array of numbers for each field, such as `start`.

    Each subclass knows how to make one kind of result object, and each result's word, from those columns.
    """

    def __init__(self, columns: NumberColumns) -> None:
        self.columns = columns

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    @abstractmethod
    def items(self) -> list[_Item]:
        """The results as the objects that the iterator gives."""

    @abstractmethod
    def words(self) -> list[Any]:
        """The word of each result."""


class BatchReader(Protocol[_Item]):
    """Gets the results of one query from the library."""

    def read(self, first: int) -> Batch[_Item]:
        """A batch that starts with result number `first`, counting from 0. It is empty only if no results are left."""

    def close(self) -> None:
        """Stops any search that is in progress."""


class ResultIterator(Iterator[_Item]):
    """An iterator over the results of a query.

    If `next` raises an error, the iterator stays where it was, so calling `next` again skips no result.
    """

    # This is a class and not a generator. The garbage collector closes a generator that is part of an unreachable
    # reference cycle, although the `__del__` of another object in that cycle may still want to read from the generator.

    def __init__(self, reader: BatchReader[_Item], nodes: Sequence[Any] | None = None) -> None:
        """`nodes[n]` is the user's node with the number n. For a query on sequences, `nodes` is None."""
        self._reader: BatchReader[_Item] | None = reader
        self._nodes = nodes
        self._lock = threading.RLock()
        # The first batch is read now, so that a bad argument raises an exception when the query method is called, and
        # not later in the user's loop.
        batch = reader.read(0)
        self._typecodes = {name: column.typecode for name, column in batch.columns.items()}
        self._batch: Batch[_Item] | None = None
        # The items of `_batch` that have not been given out yet, in reverse order.
        self._unread: list[_Item] = []
        self._next_batch_start = 0
        self._accept(batch, 0)

    def __next__(self) -> _Item:
        with self._lock:
            while not self._unread:
                reader, first = self._reader, self._next_batch_start
                if reader is None:
                    raise StopIteration
                self._accept(reader.read(first), first)
            # Each item is removed as it is given out, so that it is freed, with its word, once the caller drops it.
            return self._unread.pop()

    def columns(self, words: bool = False) -> dict[str, Any]:
        """The remaining results as a `dict` with a column for each field of a result, for `pandas.DataFrame`.

        The column `word` is there only if `words` is true. The columns are arrays, or lists if NumPy is not
        installed. The call ends the iteration, unless it raises an exception, in which case the iterator stays where it
        was.
        """
        with self._lock:
            numbers, word_list = self._read_remaining(bool(words))
            columns = export_columns(numbers, self._nodes, word_list if words else None)
            self.close()
            return columns

    def close(self) -> None:
        """Ends the iteration, and stops the search if it is still running. Dropping the iterator does the same."""
        with self._lock:
            reader, self._reader, self._batch, self._unread = self._reader, None, None, []
            if reader is not None:
                reader.close()

    def _accept(self, batch: Batch[_Item], first: int) -> None:
        """Makes `batch`, which starts with result number `first`, the batch that items are taken from."""
        unread, end = batch.items()[::-1], first + len(batch)
        # While `batch` was being read, a signal handler or a finaliser may have advanced or closed this iterator. In
        # that case `batch` is out of date, and is ignored.
        if self._next_batch_start == first and self._reader is not None:
            self._batch, self._unread, self._next_batch_start = batch, unread, end
            if not unread:
                self.close()

    def _read_remaining(self, with_words: bool) -> tuple[NumberColumns, list[Any]]:
        """Reads the columns of all remaining results, and their words if `with_words`. The iterator does not move."""
        numbers: NumberColumns = {name: array(typecode) for name, typecode in self._typecodes.items()}
        words: list[Any] = []
        reader, batch, first, unread = self._reader, self._batch, self._next_batch_start, len(self._unread)
        if reader is None or batch is None:
            return numbers, words
        skip = len(batch) - unread
        while batch:
            for name, column in batch.columns.items():
                numbers[name] += column[skip:]
            if with_words:
                words += batch.words()[skip:]
            batch, skip = reader.read(first), 0
            first += len(batch)
        return numbers, words
