"""Describes the streaming calls of the C library, and owns the arrays that they fill.

A streaming call is a C function whose name ends in `_batched`. It writes its results to the arrays of a
`palintree_batch`, and runs a callback whenever the arrays are full, and at the end if they are partly full. Each array
is called a column, and holds one field of the results, such as their lengths. The items at one index of all the columns
make up one result, called a row.
"""

import ctypes
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from . import _native
from ._arguments import pointer, zeros
from ._array_output import NumberColumns

_PALINDROME_SIZE = ctypes.sizeof(_native.CPalindrome)


@dataclass(frozen=True)
class StreamingCall:
    """A streaming call, and the columns that it should fill."""

    # The C function, with the tree or record to search already supplied, as by `functools.partial`. The remaining
    # arguments are an `Options`, a `palintree_batch`, a callback, and a pointer that is passed on to the callback.
    function: Callable[..., bool]
    # Maps the name of each field of a result to the name of its column in `palintree_batch`. For example, "length"
    # maps to "lengths".
    fields: Mapping[str, str]
    # Whether to fill the column `palindromes` too. `palintree_read_letters` needs that column to spell the words.
    with_palindromes: bool = False
    # Whether the GIL is released while the C function runs. That depends on how `_native.py` declares the function.
    releases_gil: bool = False

    def new_columns(self, size: int) -> NumberColumns:
        return {field: zeros(size, "Q" if field == "count" else "I") for field in self.fields}

    def no_rows(self) -> "Rows":
        return Rows(0, self.new_columns(0), b"")


class Rows(NamedTuple):
    """Some results of a streaming call, copied out of the arrays that the library writes to."""

    size: int
    columns: NumberColumns
    # The bytes of a `palintree_palindrome` for each row, or empty if `StreamingCall.with_palindromes` is false.
    palindromes: bytes


class BatchBuffer:
    """A `palintree_batch`, together with the arrays that it points to."""

    def __init__(self, call: StreamingCall, capacity: int) -> None:
        self.struct = _native.CBatch(capacity=capacity)
        self._columns = call.new_columns(capacity)
        for field, column_name in call.fields.items():
            setattr(self.struct, column_name, pointer(self._columns[field]))
        self._palindromes = bytearray(capacity * _PALINDROME_SIZE if call.with_palindromes else 0)
        if call.with_palindromes:
            self.struct.palindromes = (_native.CPalindrome * capacity).from_buffer(self._palindromes)

    def copy_rows(self, start: int, end: int) -> Rows:
        """Copies the rows from `start` up to but not including `end`, except any that the library has not filled."""
        end = max(start, min(end, self.struct.count))
        columns = {field: column[start:end] for field, column in self._columns.items()}
        return Rows(end - start, columns, bytes(self._palindromes[start * _PALINDROME_SIZE : end * _PALINDROME_SIZE]))
