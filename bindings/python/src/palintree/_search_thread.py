"""Runs a streaming call on a thread of its own, so that an iterator can read its results.

A streaming call (see `_c_batch.py`) is a C function that writes its results to arrays, one row for each result, and
runs a callback whenever the arrays are full. The rows that are handed over at one time are a batch.

An iterator cannot be driven by a callback: it has to ask for results when it needs them. So the search thread takes
turns with the reader, which is the `StreamReader` object that fetches results for the iterator. The callback passes a
batch to the reader, and then blocks the search until the reader requests another batch.
"""

import atexit
import os
import threading
import time
import weakref
from queue import Empty, SimpleQueue
from typing import NamedTuple

from . import _native
from ._c_batch import BatchBuffer, Rows, StreamingCall
from ._iterator import RESULTS_PER_BATCH
from ._options import Options
from ._threads import WAKE_SECONDS, start_thread

# If a batch is still not full this long after the reader requested it, the reader gets the results found so far. Only a
# call that holds the GIL does this, because only such a call runs `_on_progress`.
_MAX_WAIT_SECONDS = 0.05
# The reader's request for another batch. Any other value in the queue of requests stops the search.
_NEXT_BATCH = object()

# At exit, Python ends the remaining threads by unwinding their stacks, which aborts the process if one of those
# threads is inside a call to the C library. `_ExitHandler` therefore stops all searches first, and no search thread
# starts afterwards.
_running: set["SearchThread"] = set()
_exiting = False


class Reply(NamedTuple):
    """What a search thread gives its reader for one request."""

    rows: Rows
    is_last: bool


class SearchThread:
    """One run of a streaming call, on a thread of its own.

    A running thread keeps alive whatever it refers to. So that an iterator that the user has dropped can be garbage
    collected, this object refers to its reader only weakly, and to none of the user's objects.
    """

    def __init__(self, reader: object, call: StreamingCall, options: Options, first: int) -> None:
        """The search skips its first `first` results, and stops when `reader` is garbage collected."""
        self._call, self._options = call, options
        # The index, among all results, of the result that the next reply starts with. It is None while `read` runs.
        # `StreamReader` uses this search only if this is the index that it wants. So if a signal handler interrupts
        # `read` and reads from the same iterator, `StreamReader` starts a new search.
        self.position: int | None = first
        self._requests: SimpleQueue[object] = SimpleQueue()
        self._replies: SimpleQueue[Reply | BaseException | None] = SimpleQueue()
        # When the reader is collected, the weak reference's callback puts that reference in `_requests`, which stops
        # the search. The callback is the built-in `put` and not a Python function, because a KeyboardInterrupt could
        # be raised inside a Python function, and an exception in a weakref callback is lost.
        self._reader = weakref.ref(reader, self._requests.put)
        self._process = os.getpid()
        # The search thread holds this lock while it runs, so `stop` waits for the thread by taking the lock. The lock
        # is reentrant, because the search thread itself may call `stop`, from a finaliser that garbage collection runs.
        self._running_lock = threading.RLock()
        self._stopped = False
        self._failure: BaseException | None = None
        self._buffer = BatchBuffer(call, RESULTS_PER_BATCH)
        # The index in `_buffer` of the first row that the reader still needs. While results are being skipped, the
        # index can exceed the buffer's size. After each batch callback the library refills the buffer from row 0, so
        # `_on_batch` subtracts the number of rows that the buffer held.
        self._first_unsent = first
        self._deadline = 0.0

    def start(self) -> bool:
        """Returns False if no thread can be started."""
        return not _exiting and start_thread(self._run)

    @property
    def is_abandoned(self) -> bool:
        """Whether nobody will read any more results."""
        return self._stopped or self._reader() is None or self._process != os.getpid()

    def read(self) -> Reply | None:
        """The next results, or None if the search was stopped or this process is a fork, which lacks the thread."""
        first, self.position = self.position, None
        if first is None:
            return None
        self._requests.put(_NEXT_BATCH)
        while not self.is_abandoned:
            try:
                reply = self._replies.get(timeout=WAKE_SECONDS)
            except Empty:
                continue
            if isinstance(reply, BaseException):
                raise reply
            self.position = first + reply.rows.size if reply else first
            return reply
        return None

    def stop(self) -> None:
        """Stops the search, and returns once the library has freed the search's memory."""
        self._stopped = True
        self._options.cancel()
        if self._process == os.getpid():
            self._requests.put(None)
            with self._running_lock:
                pass

    def _run(self) -> None:
        with self._running_lock:
            _running.add(self)
            try:
                if not _exiting and self._wait_for_request():
                    # The library calls a progress callback regularly during a search. `Options` sets one written in C,
                    # which only checks a flag for cancellation. But a call that holds the GIL lets other threads run
                    # only while it is inside a Python callback, so such a call gets a Python progress callback instead.
                    on_progress = _native.ProgressCallback(self._on_progress)
                    if not self._call.releases_gil:
                        _native.options_set_progress(self._options, on_progress, None)
                    self._call.function(self._options, self._buffer.struct, _native.BatchCallback(self._on_batch), None)
                    if self._failure is None and not self.is_abandoned:
                        self._replies.put(Reply(self._call.no_rows(), is_last=True))
            except BaseException as failure:
                self._failure = self._failure or failure
            finally:
                self._replies.put(None if self.is_abandoned else self._failure)
                self._failure = None
                _running.discard(self)

    def _wait_for_request(self) -> bool:
        """Returns whether the reader wants another batch."""
        if self._requests.get() is not _NEXT_BATCH:
            self._stopped = True
        self._deadline = time.monotonic() + _MAX_WAIT_SECONDS
        return not self._stopped

    def _send_new_rows(self) -> None:
        """If the buffer has rows that the reader has not seen, sends them and waits for the next request."""
        rows = self._buffer.copy_rows(self._first_unsent, RESULTS_PER_BATCH)
        if rows.size and self._failure is None and not self._stopped:
            self._first_unsent += rows.size
            self._replies.put(Reply(rows, is_last=False))
            self._wait_for_request()

    # The two callbacks below return True to stop the search.
    # They catch every exception, because ctypes would only print the exception and let the search go on.

    def _on_batch(self, _user: None, _batch: object) -> bool:
        try:
            self._send_new_rows()
            self._first_unsent -= self._buffer.struct.count
            return self.is_abandoned
        except BaseException as failure:
            self._failure = failure
            return True

    def _on_progress(self, _user: None, _done: int, _total: int) -> bool:
        try:
            if self._buffer.struct.count > self._first_unsent and time.monotonic() > self._deadline:
                self._send_new_rows()
            return self.is_abandoned
        except BaseException as failure:
            self._failure = failure
            return True


def wait_for_abandoned_searches() -> None:
    """Waits for the searches of dropped iterators to end, since their memory counts against a limit until then."""
    for search in list(_running):
        if search.is_abandoned:
            search.stop()


class _ExitHandler:
    """Stops every search when the interpreter exits."""

    def __init__(self) -> None:
        # The process that registered this handler, or None once the handler has run.
        self._process: int | None = os.getpid()

    def __call__(self) -> None:
        global _exiting
        _exiting, self._process = True, None
        for search in list(_running):
            search.stop()

    def __del__(self) -> None:
        # If this package is first imported from inside another `atexit` handler, this handler is registered too late
        # to be called. Python still deletes this handler before it ends the threads, so the searches are stopped here.
        # The process id is checked because a child process of `multiprocessing` begins by deleting the handlers that it
        # inherited. That must not set `_exiting`, or the child could start no search threads.
        if self._process is not None and self._process == os.getpid():
            self()


atexit.register(_ExitHandler())
