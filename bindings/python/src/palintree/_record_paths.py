"""Reads the start and end of each palindrome in one record, a batch at a time."""

import ctypes
from collections.abc import Callable
from typing import TypeVar

from . import _native
from ._arguments import pointers_and_length, zeros
from ._array_output import NumberColumns
from ._iterator import RESULTS_PER_BATCH, Batch
from ._options import Options
from ._record_settings import RecordSettings

_Item = TypeVar("_Item")


class RangeBatch(Batch[_Item]):
    """Consecutive results in one record. Each covers the bytes from its `start` up to its `end`."""

    def __init__(self, record: bytes, make_item: Callable[[tuple[int, ...]], _Item], columns: NumberColumns) -> None:
        super().__init__(columns)
        self._record, self._make_item = record, make_item

    def items(self) -> list[_Item]:
        return list(map(self._make_item, zip(*self.columns.values(), strict=True)))

    def words(self) -> list[bytes]:
        return [self._record[start:end] for start, end in zip(self.columns["start"], self.columns["end"], strict=True)]


class RecordPathReader:
    """Reads the paths of one record through `palintree_records_read_paths`, which needs no thread.

    That function remembers in its `palintree_records` where it stopped, and any other call would lose the place. So
    each reader has a `palintree_records` of its own, which is called its cursor here.
    """

    def __init__(
        self, settings: RecordSettings, record: bytes, maximal: bool, make_options: Callable[[], Options]
    ) -> None:
        self._settings, self._record, self._maximal, self._make_options = settings, record, maximal, make_options
        # The cursor, under the number of the result that it gives next. A read removes the cursor while using it, so
        # no two calls share a cursor, even across a signal handler or a `fork`. A read that finds no cursor makes a
        # new one, and the library then searches from the start and skips the earlier results.
        self._idle_cursor: dict[int, _native.Handle] = {}
        # The number of results, once the end has been seen.
        self._total: int | None = None

    def read(self, first: int) -> RangeBatch[tuple[int, int]]:
        if first == self._total:
            columns = {"start": zeros(0), "end": zeros(0)}
        else:
            options = self._make_options()
            columns = options.run_interruptibly(len(self._record), lambda: self._read_columns(first, options))
        return RangeBatch(self._record, tuple, columns)  # type: ignore[arg-type]  # Two columns make pairs.

    def close(self) -> None:
        self._idle_cursor.clear()

    def _read_columns(self, first: int, options: Options) -> NumberColumns:
        starts, ends, used = zeros(RESULTS_PER_BATCH), zeros(RESULTS_PER_BATCH), ctypes.c_size_t()
        query = (self._record, len(self._record), options, self._maximal, first)
        cursor = self._idle_cursor.pop(first, None) or self._settings.new_handle()
        try:
            _native.records_read_paths(cursor, *query, *pointers_and_length(starts, ends), ctypes.byref(used))
            if used.value == RESULTS_PER_BATCH:
                self._idle_cursor = {first + used.value: cursor}
            else:
                self._total = first + used.value
        finally:
            # The traceback of a failure can live for a long time, and must not keep the cursor's memory alive.
            del cursor
        return {"start": starts[: used.value], "end": ends[: used.value]}
