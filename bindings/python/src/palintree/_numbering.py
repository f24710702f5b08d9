"""Replaces the user's nodes or letters by numbers, because the C library works only with numbers.

The values come in columns, such as one column with the first node of every edge and another with the second node. The
columns are read row by row, and the distinct values are numbered from 0 in order of first appearance. For example, the
columns ["x", "y"] and ["z", "x"] are read as x, z, y, x, and become [0, 2] and [1, 0].
"""

import ctypes
import sys
from array import array
from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from . import _native
from ._arguments import zeros
from ._options import Options

if TYPE_CHECKING:
    from numpy.typing import NDArray

# A column that is a NumPy array must have one dimension and native byte order. Its dtype must be a boolean, number or
# string type with an `itemsize` of at most 8, which allows `bytes` of 8 bytes but `str` of only 2 characters.
Column: TypeAlias = "list[Any] | NDArray[Any]"

# `_number_with_dict` is faster for few distinct values, and `_number_by_hash` for many. The choice between them is made
# by counting the distinct values among this many items at the start of the first column.
_SAMPLE_SIZE = 4096


class Numbering(NamedTuple):
    """The result of `number_values`."""

    # `values[n]` is the value that was given the number n. If all the columns are non-empty NumPy arrays with a common
    # numeric type, this is an `array`, which avoids making a Python object for each value.
    values: Sequence[Any]
    # The columns, with each value replaced by its number.
    columns: "list[array[int]]"


def number_values(*columns: Column) -> Numbering:
    """Numbers the values, comparing them as a `dict` compares its keys. All the columns must have the same length."""
    arrays = [column for column in columns if not isinstance(column, list)]
    if len(arrays) == len(columns) and len(arrays[0]) > 0 and (dtype := _common_dtype(arrays)) is not None:
        return _number_arrays(arrays, dtype)
    lists = [as_list(column) for column in columns]
    sample = lists[0][:_SAMPLE_SIZE]
    if sys.modules.get("numpy") is not None and len(set(sample)) > _SAMPLE_SIZE // 8:
        return _number_by_hash(lists) or _number_with_dict(lists)
    return _number_with_dict(lists)


def as_list(column: Column) -> list[Any]:
    return column if isinstance(column, list) else list(column.tolist())


def renumber(numbers: "array[int]", new_numbers: "array[int]") -> None:
    """Replaces each number `n` in `numbers` by `new_numbers[n]`."""
    numpy = sys.modules.get("numpy")
    if numpy is None:
        numbers[:] = array("I", map(new_numbers.__getitem__, numbers))
    else:
        view = numpy.asarray(numbers)
        view[:] = numpy.asarray(new_numbers)[view]


def _number_with_dict(columns: list[list[Any]]) -> Numbering:
    width = len(columns)
    row_by_row = columns[0] * width
    for index, column in enumerate(columns):
        row_by_row[index::width] = column
    number_of: defaultdict[Any, int] = defaultdict(count().__next__)
    numbers = array("I", map(number_of.__getitem__, row_by_row))
    return Numbering(list(number_of), [numbers[index::width] for index in range(width)])


def _common_dtype(columns: "list[NDArray[Any]]") -> str | None:
    """An 8-byte NumPy type that all the columns can be converted to, or None if there is none.

    The conversion must change neither a value nor the Python type that `tolist` gives for it. For example, integers
    must not become floats.
    """
    kinds = {column.dtype.kind for column in columns}
    if kinds <= {"i", "u"}:
        if max([int(column.max()) for column in columns if column.dtype == "uint64"], default=0) < 2**63:
            return "int64"
        return "uint64" if min([int(column.min()) for column in columns]) >= 0 else None
    return {"f": "float64", "S": "S8", "U": "U2"}.get(kinds.pop()) if len(kinds) == 1 else None


def _number_arrays(columns: "list[NDArray[Any]]", dtype: str) -> Numbering:
    """Numbers the values with `_number_keys`, using the 8 bytes of each value as a 64-bit key."""
    rows = _side_by_side(columns, dtype)
    if dtype == "float64":
        # This turns -0.0 into 0.0. The two are equal but differ in their bytes, and would get different numbers.
        rows += 0.0
    numbers, distinct = _number_keys(rows)
    typecode = {"int64": "q", "uint64": "Q", "float64": "d"}.get(dtype)
    values = distinct.tolist() if typecode is None else _copy_to_array(distinct, typecode)
    return Numbering(values, [_copy_to_array(column, "I") for column in numbers.T])


def _number_by_hash(columns: list[list[Any]]) -> Numbering | None:
    """Numbers the values with `_number_keys`, using the hash of each value as a 64-bit key.

    This is several times faster than a large `dict`. Returns None if two different values have the same hash.
    """
    import numpy

    hashes = [numpy.fromiter(map(hash, column), "int64", len(column)) for column in columns]
    numbers, _ = _number_keys(_side_by_side(hashes, "int64"))
    objects = _side_by_side([numpy.fromiter(column, object, len(column)) for column in columns], "O").ravel()
    # Numbers are given in order of first appearance, so a value is new wherever the highest number so far rises.
    highest = numpy.maximum.accumulate(numbers.ravel())
    distinct = objects[numpy.append(True, highest[1:] != highest[:-1])]
    for column, column_numbers in zip(columns, numbers.T, strict=True):
        if distinct[column_numbers].tolist() != column:
            return None
    return Numbering(distinct.tolist(), [_copy_to_array(column, "I") for column in numbers.T])


def _side_by_side(columns: "list[NDArray[Any]]", dtype: str) -> "NDArray[Any]":
    """A new two-dimensional array of these columns, which lies in memory row by row."""
    import numpy

    rows = numpy.empty((len(columns[0]), len(columns)), dtype)
    for index, column in enumerate(columns):
        rows[:, index] = column
    return rows


def _number_keys(keys: "NDArray[Any]") -> "tuple[NDArray[Any], NDArray[Any]]":
    """Gives each 8-byte key a number, in order of first appearance, with the C function `palintree_number_keys`.

    Returns the number of each key, and the distinct keys in the order of their numbers.
    """
    import numpy

    numbers, distinct = numpy.empty(keys.shape, "uint32"), numpy.empty(keys.size, keys.dtype)
    c_keys, c_distinct = [(ctypes.c_uint64 * keys.size).from_buffer(items.data) for items in (keys, distinct)]
    c_numbers = (ctypes.c_uint32 * keys.size).from_buffer(numbers.data)
    options, distinct_count = Options(), ctypes.c_size_t()
    arguments = (c_keys, len(c_keys), options, c_numbers, c_distinct, ctypes.byref(distinct_count))
    options.run_interruptibly(len(c_keys), lambda: _native.number_keys(*arguments))
    return numbers, distinct[: distinct_count.value]


def _copy_to_array(values: "NDArray[Any]", typecode: str) -> "array[Any]":
    import numpy

    copy = zeros(len(values), typecode)
    numpy.asarray(copy)[:] = values
    return copy
