"""The places of the palindromes in one record, a batch at a time."""

import ctypes
from collections.abc import Callable

from . import _native
from ._call import Options
from ._reading import Reading

_PLACES_PER_BATCH = 4096


class RecordPaths:
    """It has a `palintree_records` of its own as a cursor, since any other call would lose the place in it."""

    def __init__(self, reading: Reading, record: bytes, maximal: bool, make_options: Callable[[], Options]) -> None:
        self._reading, self._record, self._maximal, self._make_options = reading, record, maximal, make_options
        # A read takes the cursor out, so no two calls share one, even across a signal handler or a `fork`.
        # A read that finds none starts again and skips.
        self._idle: dict[int, _native.Handle] = {}
        self._total: int | None = None

    def read(self, first: int) -> list[tuple[int, int]]:
        if first == self._total:
            return []
        options = self._make_options()
        return options.run(len(self._record), lambda: self._read(first, options))

    def close(self) -> None:
        self._idle.clear()

    def _read(self, first: int, options: Options) -> list[tuple[int, int]]:
        starts, ends, used = _native.numbers(_PLACES_PER_BATCH), _native.numbers(_PLACES_PER_BATCH), ctypes.c_size_t()
        question = (self._record, len(self._record), options, self._maximal, first)
        cursor = self._idle.pop(first, None) or self._reading.open()
        try:
            _native.records_read_paths(cursor, *question, *_native.columns(starts, ends), ctypes.byref(used))
            if used.value == _PLACES_PER_BATCH:
                self._idle = {first + used.value: cursor}
            else:
                self._total = first + used.value
        finally:
            # The traceback of a failure can live long, and must not keep the cursor's memory.
            del cursor
        return list(zip(starts[: used.value], ends[: used.value], strict=True))
