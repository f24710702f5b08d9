"""The options of one call to the C library, and the way to make that call so that Ctrl-C can cancel it.

Python handles a signal only while its main thread runs Python code. A long call therefore runs on a worker thread
while the main thread waits. If the wait is interrupted, the main thread sets a flag that the library polls, and the
library abandons the call. The alternative is to let Python handle signals inside a progress callback written in Python.
That would be slower, because each call of the callback would have to wait for the GIL.
"""

import ctypes
import os
import threading
from collections.abc import Callable
from typing import Literal, TypeVar

from . import _native
from ._arguments import size_argument
from ._threads import WAKE_SECONDS, start_thread

Parity = Literal["even", "odd"]
Engine = Literal["auto", "paper"]
_Result = TypeVar("_Result")

_PARITIES = {"even": _native.PARITY_EVEN, "odd": _native.PARITY_ODD}
# With fewer edges or letters than this, a call gets no worker thread. Such a call ends before anyone could interrupt
# it, and a thread would add much to its cost.
_MIN_SIZE_FOR_WORKER = 20_000


class Options(_native.Handle):
    """A `palintree_options` for one call: the palindromes wanted, the algorithm, and a flag that cancels the call."""

    __slots__ = ("_cancelled", "downward")

    def __init__(
        self,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> None:
        super().__init__("options")
        if parity is not None and parity not in _PARITIES:
            raise ValueError(f"parity must be 'even', 'odd' or None, not {parity!r}")
        if engine not in {"auto", "paper"}:
            raise ValueError(f"engine must be 'auto' or 'paper', not {engine!r}")
        self.downward = bool(downward)
        self._cancelled = ctypes.c_uint32()
        _native.options_new(None, self.out)
        _native.options_set_progress(self, _native.cancel_on_flag, ctypes.byref(self._cancelled))
        _native.options_set_min_length(self, size_argument("min_length", min_length))
        if max_length is not None:
            _native.options_set_max_length(self, size_argument("max_length", max_length))
        if parity is not None:
            _native.options_set_parity(self, _PARITIES[parity])
        if self.downward:
            _native.options_set_downward(self, 1)
        if engine == "paper":
            _native.options_set_engine(self, _native.engine_paper())

    def cancel(self) -> None:
        """Makes the call that uses these options fail soon. Any thread may call this method."""
        self._cancelled.value = 1

    def run_interruptibly(self, input_size: int, call: Callable[[], _Result]) -> _Result:
        """Runs `call`, a function that calls the library with these options, so that Ctrl-C can cancel it.

        `input_size` is the number of edges of the tree, or of letters of the sequence, that `call` works on.

        `call` must hold a reference to everything that it gives the library, because `call` can still be running on
        the worker thread after this method has raised an exception. That happens on a second Ctrl-C: after the first,
        this method waits for the cancelled call to end, and the second interrupts that wait.
        """
        if input_size < _MIN_SIZE_FOR_WORKER or threading.get_ident() != threading.main_thread().ident:
            return call()
        results: list[_Result] = []
        failures: list[BaseException] = []
        # The worker pops `call` from this list. So by the time the worker stores its result, it no longer refers to
        # `call`, and cannot delay the freeing of the objects that `call` uses.
        calls = [call]
        process, started, finished = os.getpid(), False, threading.Lock()
        finished.acquire()

        def work() -> None:
            try:
                results.append(calls.pop()())
            except BaseException as failure:
                failures.append(failure)
            finally:
                finished.release()

        def wait() -> None:
            # If a signal handler forks, the child process has no worker to wait for.
            while started and not (results or failures) and os.getpid() == process:
                finished.acquire(timeout=WAKE_SECONDS)

        try:
            started = start_thread(work)
            wait()
            if failures:
                raise failures[0]
            # `results` is empty if no thread could start, or if a signal handler forked during the wait and this
            # process is the child. In both cases the call is made on this thread.
            return results[0] if results else call()
        finally:
            self.cancel()
            wait()
            # An exception in `failures` refers back to `failures` and `results` through its traceback. Unless the two
            # lists are cleared, that reference cycle keeps alive the objects that `call` uses.
            failures.clear()
            results.clear()
