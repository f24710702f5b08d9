"""Reads the results of a search as the C library finds them.

The search is a streaming call (see `_c_batch.py`): a C function that delivers its results in batches of many rows.
"""

from collections.abc import Callable
from typing import Generic, TypeVar

from . import _native
from ._c_batch import BatchBuffer, Rows, StreamingCall
from ._iterator import RESULTS_PER_BATCH, Batch
from ._options import Options
from ._search_thread import SearchThread

_Item = TypeVar("_Item")

# A search can pause between batches only if it runs on a thread of its own. A search "without a thread" runs on the
# caller's thread, and must be run again from the start to get more results. To make such reruns rare, it stops only
# after `_READ_AHEAD_FACTOR * n` results or one batch, whichever is more, where n results have been read so far.
_READ_AHEAD_FACTOR = 8


class StreamReader(Generic[_Item]):
    """Reads the results of a streaming call through a `SearchThread`, or without a thread if no thread can start.

    For a small input, the first batch is always read without a thread, because that batch usually holds all results.

    The library finds results in the same order on every run. So if an exception, a `fork` or the garbage collector
    ends a search early, a new search can take over by skipping the results that have already been read.
    """

    def __init__(
        self,
        call: StreamingCall,
        make_options: Callable[[], Options],
        make_batch: Callable[[Rows], Batch[_Item]],
        input_is_small: bool,
    ) -> None:
        self._call, self._make_options, self._make_batch = call, make_options, make_batch
        self._input_is_small, self._can_start_thread = input_is_small, True
        self._search: SearchThread | None = None
        # The results, from the very first one on, that were collected by the latest search without a thread.
        self._first_results: BatchBuffer | None = None
        # The number of all results, or None until some search has reached the end of the results.
        self._total: int | None = None

    def read(self, first: int) -> Batch[_Item]:
        try:
            return self._make_batch(self._read_rows(first))
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        search, self._search = self._search, None
        if search is not None:
            search.stop()

    def _read_rows(self, first: int) -> Rows:
        if first == self._total:
            return self._call.no_rows()
        while self._can_start_thread and (first > 0 or not self._input_is_small):
            search = self._search
            if search is None or search.position != first:
                self.close()
                self._search = search = SearchThread(self, self._call, self._make_options(), first)
                self._can_start_thread = search.start()
            elif reply := search.read():
                if reply.is_last:
                    self._total = first
                return reply.rows
            else:
                self.close()
        return self._read_without_thread(first)

    def _read_without_thread(self, first: int) -> Rows:
        """Returns a batch of results from index `first` on, and searches again from the start if they are not buffered.

        The search gets one large buffer and a null callback, which makes the library stop when the buffer is full.
        Stopping it from a Python callback would not be safe: this code may run on the main thread, and ctypes would
        lose a KeyboardInterrupt that is raised inside the callback.
        """
        buffer = self._first_results
        if buffer is None or first >= buffer.struct.count:
            buffer = BatchBuffer(self._call, max(RESULTS_PER_BATCH, _READ_AHEAD_FACTOR * first))
            self._call.function(self._make_options(), buffer.struct, _native.BatchCallback(), None)
            self._first_results = buffer
            if buffer.struct.count < buffer.struct.capacity:
                self._total = buffer.struct.count
        return buffer.copy_rows(first, first + RESULTS_PER_BATCH)
