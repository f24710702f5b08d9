"""Separates the exceptions that this package expects from those of the user's code, which must pass unchanged.

The user's code can run inside any `try`: in a signal handler, or in a method of a node or a letter.
"""

import traceback
from typing import NoReturn


def raised_directly(error: BaseException) -> bool:
    """Whether the error came from the function that caught it, and not from Python code that this function called."""
    return error.__traceback__ is not None and error.__traceback__.tb_next is None


def raise_clearer(error: Exception, clearer: Exception) -> NoReturn:
    """Raises `clearer` in place of the caught `error`. An error from the user's code is raised again unchanged."""
    if raised_directly(error):
        raise clearer from None
    raise error


def came_from_signal_handler(error: BaseException) -> bool:
    """Whether the traceback passes through a signal handler.

    Python gives a handler the interrupted frame as an argument. So a frame belongs to a handler if the frame before
    it is among its local variables, or in its `*args`.
    """
    previous_frame = None
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if previous_frame is not None:
            values = list(frame.f_locals.values())
            values += [item for value in values if type(value) is tuple for item in value]
            if any(value is previous_frame for value in values):
                return True
        previous_frame = frame
    return False
