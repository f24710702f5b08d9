"""A call of the library that gives its results to a callback, turned into one that is asked for them.

The call runs on a thread of its own, in turns with its reader: it goes on only while a batch is wanted.
"""

import atexit
import os
import threading
import time
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from queue import Empty, SimpleQueue

from . import _native
from ._threads import WAKE_SECONDS, start_thread

# A function like `palintree_for_each`.
ForEach = Callable[..., bool]

# Batches start at one result and double up to this, so that a loop left early has cost little.
_LARGEST_BATCH = 4096
# Where results are rare, a batch does not wait until it is full.
_BATCH_SECONDS = 0.05
_GO_ON = object()

# Python ends the threads that are left at exit by unwinding them, and that aborts the process if the library
# is on their stack. So searches are stopped before then, and none starts afterwards.
_running: set["Search"] = set()
_exiting = False


@dataclass(frozen=True)
class Batch:
    found: list[_native.Occurrence]
    is_last: bool


class Search:
    """It refers to none of the user's objects, so its thread cannot keep its reader alive."""

    def __init__(self, reader: object, skip: int) -> None:
        """The search leaves out its first `skip` results, and stops when `reader` is collected."""
        self._skip = skip
        # None during a read, so that a signal handler which reads too starts a search of its own.
        self.position: int | None = skip
        self._requests: SimpleQueue[object] = SimpleQueue()
        self._answers: SimpleQueue[Batch | BaseException | None] = SimpleQueue()
        # This callback is no Python code, in which a KeyboardInterrupt would be swallowed.
        self._reader = weakref.ref(reader, self._requests.put)
        self._process = os.getpid()
        # Reentrant, since the collector may run a finaliser that makes a query on the search's own thread.
        self._working = threading.RLock()
        self._stopped = False
        self._failure: BaseException | None = None
        self._found: list[_native.Occurrence] = []
        self._wanted, self._due = 0, 0.0

    def start(self, for_each: ForEach, tree: _native.Handle, options: _native.Handle) -> bool:
        return not _exiting and start_thread(lambda: self._work(for_each, tree, options))

    @property
    def is_abandoned(self) -> bool:
        return self._stopped or self._reader() is None or self._process != os.getpid()

    def read(self) -> Batch | None:
        """The next batch, or None if the search was stopped or was left behind by a `fork`."""
        first, self.position = self.position, None
        if first is None:
            return None
        self._requests.put(_GO_ON)
        while not self.is_abandoned:
            try:
                answer = self._answers.get(timeout=WAKE_SECONDS)
            except Empty:
                continue
            if isinstance(answer, BaseException):
                raise answer
            self.position = first + len(answer.found) if answer else first
            return answer
        return None

    def stop(self) -> None:
        """Returns once the library has given back the search's memory."""
        self._stopped = True
        if self._process == os.getpid():
            self._requests.put(None)
            with self._working:
                pass

    def _work(self, for_each: ForEach, tree: _native.Handle, options: _native.Handle) -> None:
        with self._working:
            _running.add(self)
            try:
                if not _exiting and self._await_request():
                    # A callback is also where other threads get the GIL, so the progress callback is Python's too.
                    on_progress = _native.ProgressCallback(self._on_progress)
                    _native.options_set_progress(options, on_progress, None)
                    for_each(tree, options, _native.Callback(self._on_found), None)
                    if self._failure is None and not self.is_abandoned:
                        self._answers.put(Batch(self._found, is_last=True))
            except BaseException as failure:
                self._failure = self._failure or failure
            finally:
                self._answers.put(None if self.is_abandoned else self._failure)
                self._failure = None
                _running.discard(self)

    def _await_request(self) -> bool:
        if self._requests.get() is not _GO_ON:
            self._stopped = True
        self._wanted, self._due = min(2 * self._wanted or 1, _LARGEST_BATCH), time.monotonic() + _BATCH_SECONDS
        return not self._stopped

    def _hand_over(self) -> bool:
        batch, self._found = Batch(self._found, is_last=False), []
        self._answers.put(batch)
        return self._await_request()

    # Both callbacks return whether to stop. They catch everything, because ctypes would print it and go on.

    def _on_found(self, _user: None, address: int) -> bool:
        try:
            if self._skip:
                self._skip -= 1
                return False
            self._found.append(_native.Occurrence.from_buffer_copy(_native.Occurrence.from_address(address)))
            return len(self._found) >= self._wanted and not self._hand_over()
        except BaseException as failure:
            self._failure = failure
            return True

    def _on_progress(self, _user: None, _done: int, _total: int) -> bool:
        try:
            if self._found and time.monotonic() > self._due and not self._stopped:
                self._hand_over()
            return self.is_abandoned
        except BaseException as failure:
            self._failure = failure
            return True


def wait_for_abandoned() -> None:
    """A dropped reader does not wait for its search to end, which until then counts against a memory limit."""
    for search in list(_running):
        if search.is_abandoned:
            search.stop()


class _StopAtExit:
    def __init__(self) -> None:
        self._process: int | None = os.getpid()

    def __call__(self) -> None:
        global _exiting
        _exiting, self._process = True, None
        for search in list(_running):
            search.stop()

    def __del__(self) -> None:
        # If an exit handler first imported this package, Python never calls ours, but it does drop it in time.
        # A child of `multiprocessing` drops its parent's handlers too, and is not exiting.
        if self._process is not None and self._process == os.getpid():
            self()


atexit.register(_StopAtExit())
