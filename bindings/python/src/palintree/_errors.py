"""Telling the failures that this package expects from those of the user's code, which must reach the user.

A signal handler can raise inside any `try`, and so can the methods of nodes and letters.
"""

import traceback
from typing import NoReturn


def raised_here(error: BaseException) -> bool:
    """Whether an operation in the catching function itself failed, and not Python code below it."""
    return error.__traceback__ is not None and error.__traceback__.tb_next is None


def restate(error: Exception, clearer: Exception) -> NoReturn:
    """Raises `clearer` in place of a caught error, unless the user's code raised that."""
    if raised_here(error):
        raise clearer from None
    raise error


def came_from_signal_handler(error: BaseException) -> bool:
    """Knows a handler by its argument, which is the frame that it interrupted."""
    interrupted = None
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if interrupted is not None:
            values = list(frame.f_locals.values())
            values += [item for value in values if type(value) is tuple for item in value]
            if any(value is interrupted for value in values):
                return True
        interrupted = frame
    return False
