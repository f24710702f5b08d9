"""Distinguishes the exceptions that this package expects from those that the user's code raises.

The package catches some exceptions, such as the `TypeError` of `hash([])`, in order to raise clearer ones. But the
user's code can run inside any `try` of this package: in a signal handler, or in a method such as `__hash__` of an
object that the user passed as a node or a letter. An exception from the user's code must reach the user unchanged.
"""

import traceback
from typing import NoReturn


def raised_directly(error: BaseException) -> bool:
    """Whether `error` arose in the function that caught it, or in a built-in that the function called.

    The result is false if `error` arose in a deeper Python function, which may be the user's code.
    """
    return error.__traceback__ is not None and error.__traceback__.tb_next is None


def raise_clearer(error: Exception, clearer: Exception) -> NoReturn:
    """Raises `clearer` in place of the caught `error` if `raised_directly(error)`, and otherwise re-raises `error`."""
    if raised_directly(error):
        raise clearer from None
    raise error


def came_from_signal_handler(error: BaseException) -> bool:
    """Whether the traceback of `error` passes through a signal handler.

    Python calls a signal handler with the interrupted frame as an argument, and in a traceback the interrupted frame
    comes just before the handler's frame. So this function looks for a frame that holds the previous frame of the
    traceback in a local variable or in `*args`.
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
