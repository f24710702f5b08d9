"""Starting a thread, or learning that none can start."""

import _thread
import sys
from collections.abc import Callable

from ._errors import raised_here

# Some interruptions do not end a wait: those on Windows, and `_thread.interrupt_main`.
WAKE_SECONDS = 0.05


def start_thread(work: Callable[[], None]) -> bool:
    """False at a limit of the system, and while the interpreter exits.

    `threading.Thread` will not do: a signal can leave its `start` half done, and the interpreter waits for it at exit.
    """
    # Before Python 3.12 a thread would seem to start now, and never run.
    if sys.is_finalizing():
        return False
    try:
        _thread.start_new_thread(work, ())
    except RuntimeError as error:
        if raised_here(error) and "thread" in str(error):
            return False
        raise
    return True
