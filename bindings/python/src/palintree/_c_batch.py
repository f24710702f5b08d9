"""The arrays that the library's streaming calls fill with results."""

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
    """A C function whose name ends in `_batched`, and the columns that are wanted from it."""

    # This is called with options, a `palintree_batch`, a callback and the callback's `user` pointer.
    function: Callable[..., bool]
    # For each field of a result, the name of the `palintree_batch` column that holds the field.
    fields: Mapping[str, str]
    # Whether to fill the column `palindromes` too, from which words can be spelled later.
    with_palindromes: bool = False
    # Whether `function` was declared to release the GIL.
    releases_gil: bool = False

    def new_columns(self, size: int) -> NumberColumns:
        return {field: zeros(size, "Q" if field == "count" else "I") for field in self.fields}

    def no_rows(self) -> "Rows":
        return Rows(0, self.new_columns(0), b"")


class Rows(NamedTuple):
    """Some results of a streaming call, copied out of the arrays that the library writes to."""

    size: int
    columns: NumberColumns
    # The bytes of a `palintree_palindrome` for each row, or no bytes if the call has no such column.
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
        """The filled rows from `start` up to `end`. There are fewer, or none, if fewer rows are filled."""
        end = max(start, min(end, self.struct.count))
        columns = {field: column[start:end] for field, column in self._columns.items()}
        return Rows(end - start, columns, bytes(self._palindromes[start * _PALINDROME_SIZE : end * _PALINDROME_SIZE]))
