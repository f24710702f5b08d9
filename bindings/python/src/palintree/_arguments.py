"""Turns Python arrays and integers into arguments of the C functions."""

import ctypes
import operator
from array import array
from collections.abc import Callable
from typing import Any

from ._errors import raise_clearer
from ._native import ArrayTooSmallError

SIZE_MAX = ctypes.c_size_t(-1).value

_C_TYPES: dict[str, Any] = {"B": ctypes.c_uint8, "I": ctypes.c_uint32, "Q": ctypes.c_uint64}


def zeros(size: int, typecode: str = "I") -> "array[int]":
    """An array for the library to fill. The typecodes "B", "I" and "Q" give items of 8, 32 and 64 bits."""
    return array(typecode, [0]) * size


def pointer(values: "array[int]") -> "ctypes.Array[Any]":
    """A ctypes view of `values`, to pass as a C pointer. While the view exists, `values` is not freed or moved."""
    c_array: ctypes.Array[Any] = (_C_TYPES[values.typecode] * len(values)).from_buffer(values)
    return c_array


def pointers_and_length(*arrays: "array[int]") -> tuple[object, ...]:
    """Returns a tuple of a pointer to each array, followed by the arrays' length, which must be the same for all.

    The length is taken from the arrays themselves, so the library cannot be told to go past the end of an array.
    """
    pointers = [pointer(values) for values in arrays]
    lengths = {len(values) for values in arrays}
    if len(lengths) != 1:
        raise ValueError(f"arrays that belong together have the lengths {sorted(lengths)}")
    return (*pointers, *lengths)


def size_argument(name: str, value: int) -> int:
    """Checks that the user's argument `name` is a non-negative integer, and returns it for use as a C `size_t`.

    A value above `SIZE_MAX` becomes `SIZE_MAX`, because ctypes would otherwise silently drop its high bits.
    """
    try:
        number = operator.index(value)
    except TypeError as error:
        raise_clearer(error, TypeError(f"{name} must be an integer, not {value!r}"))
    if number < 0:
        raise ValueError(f"{name} must not be negative, but is {number}")
    return min(number, SIZE_MAX)


def read_counts_by_length(call: Callable[..., object], capacity: int) -> dict[int, int]:
    """Runs a C function such as `palintree_count_by_length`, and returns a dict from each length to its count.

    `call` is given the C function's output arguments: an array of counts, its capacity, and a pointer that receives the
    number of counts written. On the first try, the array has `capacity` items. If that is too few, the call is repeated
    with a larger array. Lengths with a count of 0 are left out of the dict.
    """
    while True:
        counts, used = zeros(capacity, "Q"), ctypes.c_size_t()
        try:
            call(*pointers_and_length(counts), ctypes.byref(used))
        except ArrayTooSmallError:
            capacity *= 16
        else:
            return {length: count for length, count in enumerate(counts[: used.value]) if count}
