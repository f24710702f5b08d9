"""Long calls that Ctrl-C can interrupt.

Python handles a signal only while its main thread runs Python code. So a long call goes to another
thread, and the main one waits. The library polls a flag by itself: a callback into Python would
have to queue for the GIL each time.
"""

import ctypes
import os
import threading
from collections.abc import Callable
from typing import Literal, TypeVar

from . import _native
from ._threads import WAKE_SECONDS, start_thread

Parity = Literal["even", "odd"]
Engine = Literal["auto", "paper"]
_Result = TypeVar("_Result")

_PARITIES = {None: 0, "even": 1, "odd": 2}
# Work on fewer edges ends before anyone could interrupt it, and a thread would add much to its cost.
_BRIEF_EDGES = 20_000


class Options(_native.Handle):
    """The filters of one call, and the flag that cancels it."""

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
        if parity not in _PARITIES:
            raise ValueError(f"parity must be 'even', 'odd' or None, not {parity!r}")
        if engine not in _native.ENGINES:
            raise ValueError(f"engine must be 'auto' or 'paper', not {engine!r}")
        self.downward = bool(downward)
        self._cancelled = ctypes.c_uint32()
        _native.options_new(None, self.out)
        _native.options_set_progress(self, _native.cancel_on_flag, ctypes.byref(self._cancelled))
        _native.options_set_min_length(self, _native.size_argument("min_length", min_length))
        if max_length is not None:
            _native.options_set_max_length(self, _native.size_argument("max_length", max_length))
        if parity is not None:
            _native.options_set_parity(self, _PARITIES[parity])
        if self.downward:
            _native.options_set_downward(self, 1)
        if engine != "auto":
            _native.options_set_engine(self, _native.ENGINES[engine])

    def run(self, edges: int, call: Callable[[], _Result]) -> _Result:
        """Makes a call that uses these options, on a tree of `edges` edges or a record of that many letters.

        `call` must hold on to all that it gives the library, because a second Ctrl-C leaves it running.
        """
        if edges < _BRIEF_EDGES or threading.get_ident() != threading.main_thread().ident:
            return call()
        results: list[_Result] = []
        failures: list[BaseException] = []
        # The worker lets go of the call, and of the memory that it holds, before it reports.
        pending = [call]
        process, started, finished = os.getpid(), False, threading.Lock()
        finished.acquire()

        def work() -> None:
            try:
                results.append(pending.pop()())
            except BaseException as failure:
                failures.append(failure)
            finally:
                finished.release()

        def wait() -> None:
            # If a signal handler forks, the child has no worker to wait for.
            while started and not (results or failures) and os.getpid() == process:
                finished.acquire(timeout=WAKE_SECONDS)

        try:
            started = start_thread(work)
            wait()
            if failures:
                raise failures[0]
            return results[0] if results else call()
        finally:
            self._cancelled.value = 1
            wait()
            # A failure refers back to these lists, and that cycle would keep the call's memory.
            failures.clear()
            results.clear()
