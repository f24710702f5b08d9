"""Starts a thread, and tells the caller if no thread can be started."""

import _thread
import sys
from collections.abc import Callable

from ._errors import raised_directly

# A thread that waits for another thread wakes up at this interval, to let Python run signal handlers. It has to wake up
# because neither Ctrl-C on Windows nor `_thread.interrupt_main` interrupts a wait for a lock.
WAKE_SECONDS = 0.05


def start_thread(work: Callable[[], None]) -> bool:
    """Runs `work` on a new thread. Returns False if the system refuses a thread or the interpreter is exiting.

    `threading.Thread` is not used, because an exception from a signal handler can leave `Thread.start` half done, and
    because the interpreter waits for a `Thread` at exit.
    """
    # Before Python 3.12, starting a thread while the interpreter exits raises no error, but the thread never runs.
    if sys.is_finalizing():
        return False
    try:
        _thread.start_new_thread(work, ())
    except RuntimeError as error:
        if raised_directly(error) and "thread" in str(error):
            return False
        raise
    return True
