"""The part of palintree.h that this package uses."""

import ctypes
import operator
import sys
from array import array
from collections.abc import Callable
from ctypes import POINTER, c_char, c_int32, c_size_t, c_uint8, c_uint32, c_uint64, c_void_p
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from ._errors import restate

NOT_FOUND = 2
OUT_OF_MEMORY = -2
MEMORY_LIMIT = -3
INVALID_ARGUMENT = -5
ARRAY_TOO_SMALL = -6
BAD_EDGE = -7
MIRROR_CONFLICT = -8
DISCONNECTED = -10
TOO_LARGE = -11

FAULT_LOOP = 1
FAULT_CYCLE = 2
FAULT_REPEATED = 3

SIZE_MAX = c_size_t(-1).value


class Error(ctypes.Structure):
    _fields_ = (
        ("status", c_int32),
        ("fault", c_uint32),
        ("edge", c_uint32),
        ("earlier_edge", c_uint32),
        ("source", c_uint32),
        ("target", c_uint32),
        ("letter", c_uint32),
        ("reserved", c_uint32 * 9),
        ("message", c_char * 192),
    )


class Occurrence(ctypes.Structure):
    _fields_ = (
        ("length", c_uint32),
        ("start", c_uint32),
        ("end", c_uint32),
        ("internal", c_uint32 * 3),
        ("tree", c_void_p),
    )


Callback = ctypes.CFUNCTYPE(c_int32, c_void_p, c_void_p)
ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_void_p, c_uint64, c_uint64)


class NumberedError(ValueError):
    """A fault in the library's numbers, which the caller puts into the user's terms."""

    def __init__(self, details: Error) -> None:
        super().__init__(details.message.decode())
        self.details = details


class ArrayTooSmallError(RuntimeError):
    """The caller may try again with more room."""


_EXCEPTIONS = {
    OUT_OF_MEMORY: MemoryError,
    MEMORY_LIMIT: MemoryError,
    INVALID_ARGUMENT: ValueError,
    ARRAY_TOO_SMALL: ArrayTooSmallError,
    MIRROR_CONFLICT: ValueError,
    TOO_LARGE: OverflowError,
}

_path = str(Path(__file__).with_name("_library" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")))
# Calls through `_long` release the GIL. Those through `_brief` keep it, because winning it back from a
# busy thread would take far longer than the call.
_long, _brief = ctypes.CDLL(_path), ctypes.PyDLL(_path)


def _declare(library: ctypes.CDLL, name: str, result: Any, *parameters: Any) -> Any:
    function = library[f"palintree_{name}"]
    function.restype, function.argtypes = result, parameters
    return function


def _fallible(library: ctypes.CDLL, name: str, *parameters: Any) -> Callable[..., bool]:
    """Wraps a call that has a status: a failure raises, and the result is False for "not found"."""
    function = _declare(library, name, c_int32, *parameters, POINTER(Error))

    def call(*arguments: object) -> bool:
        error = Error()
        status: int = function(*arguments, error)
        if status in (BAD_EDGE, DISCONNECTED):
            raise NumberedError(error)
        if status < 0:
            # A traceback keeps its frames, and would keep the memory of the handles with them.
            del arguments
            message = error.message.decode().replace("palintree_for_each", "sort=False")
            raise _EXCEPTIONS.get(status, RuntimeError)(message)
        return status != NOT_FOUND

    return call


_pointer, _size = c_void_p, c_size_t

memory_new = _fallible(_brief, "memory_new", _pointer, _size, _pointer)

options_new = _fallible(_brief, "options_new", _pointer, _pointer)
options_set_engine = _fallible(_brief, "options_set_engine", _pointer, _pointer)
options_set_parity = _fallible(_brief, "options_set_parity", _pointer, c_uint32)
options_set_min_length = _fallible(_brief, "options_set_min_length", _pointer, _size)
options_set_max_length = _fallible(_brief, "options_set_max_length", _pointer, _size)
options_set_downward = _fallible(_brief, "options_set_downward", _pointer, c_int32)
options_set_progress = _fallible(_brief, "options_set_progress", _pointer, _pointer, _pointer)
cancel_on_flag = ctypes.cast(_long["palintree_cancel_on_flag"], c_void_p)
ENGINES: dict[str, int] = {name: _declare(_brief, f"engine_{name}", _pointer)() for name in ("auto", "paper")}

builder_new = _fallible(_brief, "builder_new", _pointer, _pointer)
builder_set_merge_repeats = _fallible(_brief, "builder_set_merge_repeats", _pointer, c_int32)
builder_set_mirror = _fallible(_brief, "builder_set_mirror", _pointer, c_uint32, c_uint32)
builder_add_edges = _fallible(_long, "builder_add_edges", _pointer, _pointer, _pointer, _pointer, _size)
builder_add_nodes = _fallible(_long, "builder_add_nodes", _pointer, _pointer, _size)
builder_add_links = _fallible(_long, "builder_add_links", _pointer, _pointer, _pointer, _size)
builder_add_path = _fallible(_long, "builder_add_path", _pointer, _pointer, _size, _pointer)
builder_add_words = _fallible(_long, "builder_add_words", _pointer, _pointer, _size, _pointer, _size, _pointer)
builder_build = _fallible(_long, "builder_build", _pointer, _pointer, _pointer)
builder_edge_count: Callable[["Handle"], int] = _declare(_brief, "builder_edge_count", _size, _pointer)

tree_edge_count: Callable[["Handle"], int] = _declare(_brief, "tree_edge_count", _size, _pointer)
tree_node_count: Callable[["Handle"], int] = _declare(_brief, "tree_node_count", _size, _pointer)

count = _fallible(_long, "count", _pointer, _pointer, _pointer)
count_paths = _fallible(_long, "count_paths", _pointer, _pointer, _pointer)
count_maximal_paths = _fallible(_long, "count_maximal_paths", _pointer, _pointer, _pointer)
count_by_length = _fallible(_long, "count_by_length", _pointer, _pointer, _pointer, _size, _pointer)
longest = _fallible(_long, "longest", _pointer, _pointer, _pointer)
find_length = _fallible(_long, "find_length", _pointer, _pointer, _size, _pointer)
palindrome_letters = _fallible(_brief, "palindrome_letters", _pointer, _pointer, _size)
# These are long, but would otherwise have to win back the GIL for every callback.
for_each = _fallible(_brief, "for_each", _pointer, _pointer, Callback, _pointer)
for_each_path = _fallible(_brief, "for_each_path", _pointer, _pointer, Callback, _pointer)
for_each_maximal_path = _fallible(_brief, "for_each_maximal_path", _pointer, _pointer, Callback, _pointer)

collect = _fallible(_long, "collect", _pointer, _pointer, _pointer)
collect_paths = _fallible(_long, "collect_paths", _pointer, _pointer, _pointer)
collect_maximal_paths = _fallible(_long, "collect_maximal_paths", _pointer, _pointer, _pointer)
set_sort = _fallible(_long, "set_sort", _pointer, _pointer)
set_size: Callable[["Handle"], int] = _declare(_brief, "set_size", _size, _pointer)
set_read = _fallible(_brief, "set_read", _pointer, _size, _size, _pointer, _pointer, _pointer, _pointer)
set_read_letters = _fallible(_brief, "set_read_letters", _pointer, _size, _size, _pointer, _size)

_node = c_uint32
index_new = _fallible(_long, "index_new", _pointer, _pointer, _pointer)
index_distance = _fallible(_brief, "index_distance", _pointer, _node, _node, _pointer)
index_node_on_path = _fallible(_brief, "index_node_on_path", _pointer, _node, _node, _size, _pointer)
index_centre = _fallible(_brief, "index_centre", _pointer, _node, _node, _pointer)
index_root = _fallible(_brief, "index_root", _pointer, _node, _pointer)
index_is_ancestor = _fallible(_brief, "index_is_ancestor", _pointer, _node, _node, _pointer)
index_child = _fallible(_brief, "index_child", _pointer, _node, c_uint32, _pointer)
index_period = _fallible(_brief, "index_period", _pointer, _node, _pointer)
index_same_word = _fallible(_brief, "index_same_word", _pointer, _node, _node, _node, _node, _pointer)
index_is_palindrome = _fallible(_brief, "index_is_palindrome", _pointer, _node, _node, _pointer)

records_new = _fallible(_brief, "records_new", _pointer, _pointer)
records_set_dna = _fallible(_brief, "records_set_dna", _pointer)
records_set_mirror = _fallible(_brief, "records_set_mirror", _pointer, c_uint8, c_uint8)
records_set_break = _fallible(_brief, "records_set_break", _pointer, c_uint8)
records_clear = _fallible(_brief, "records_clear", _pointer)
records_sort = _fallible(_long, "records_sort", _pointer, _pointer)
records_word_count: Callable[["Handle"], int] = _declare(_brief, "records_word_count", _size, _pointer)
records_count_by_length = _fallible(_long, "records_count_by_length", _pointer, _pointer, _pointer, _size, _pointer)
records_read_words = _fallible(_brief, "records_read_words", _pointer, _size, _size, _pointer, _pointer, _pointer)
records_read_letters = _fallible(_brief, "records_read_letters", _pointer, _size, _size, _pointer, _size)

# The object, the bytes of a record, their number, and options.
_on_record = (_pointer, _pointer, _size, _pointer)
records_add = _fallible(_long, "records_add", *_on_record)
records_count_paths = _fallible(_long, "records_count_paths", *_on_record, c_int32, _pointer)
records_longest = _fallible(_long, "records_longest", *_on_record, _pointer, _pointer)
records_read_paths = _fallible(
    _long, "records_read_paths", *_on_record, c_int32, c_uint64, _pointer, _pointer, _size, _pointer
)

_KINDS = ("memory", "options", "builder", "tree", "set", "index", "records")
_FREE = {kind: _declare(_brief, f"{kind}_free", None, _pointer) for kind in _KINDS}
_hide_from_collector = ctypes.PYFUNCTYPE(None, ctypes.py_object)(("PyObject_GC_UnTrack", ctypes.pythonapi))

_version: int = _declare(_brief, "version", c_uint32)()
VERSION = f"{_version // 1_000_000}.{_version // 1000 % 1000}.{_version % 1000}"


class Handle:
    """Owns an object of the library. It is made empty and filled through `out`, so no exception can leak one.

    The cycle collector finalises garbage in any order, while other finalisers can still use it or revive it.
    So a handle is hidden from the collector, and is freed only when its last reference goes. In return it
    must refer to nothing that could refer back to it.
    """

    __slots__ = ("_as_parameter_", "_free", "out")

    def __init__(self, kind: str) -> None:
        _hide_from_collector(self)
        self._as_parameter_ = c_void_p()
        self.out = ctypes.byref(self._as_parameter_)
        self._free = partial(_FREE[kind], self._as_parameter_)

    # No Python code runs in this finaliser: a KeyboardInterrupt raised there would be swallowed.
    __del__ = property(operator.attrgetter("_free"))

    def __reduce__(self) -> NoReturn:
        raise TypeError("this object of palintree cannot be pickled or deep-copied; trees and palindromes can")


def numbers(size: int = 0) -> "array[int]":
    """An array of `size` zeros of type uint32_t."""
    return array("I", [0]) * size


def view(values: "array[int]") -> "ctypes.Array[c_char]":
    """The array as an argument, which keeps it alive and in place."""
    return (c_char * (len(values) * values.itemsize)).from_buffer(values)


def columns(*arrays: "array[int]") -> tuple[object, ...]:
    """Arrays of one length as arguments, and then that length. No length comes from anywhere else."""
    views = [view(values) for values in arrays]
    lengths = {len(values) for values in arrays}
    if len(lengths) != 1:
        raise ValueError(f"arrays that belong together have the lengths {sorted(lengths)}")
    return (*views, *lengths)


def size_argument(name: str, value: int) -> int:
    """Checks a user's number, since ctypes would silently wrap it round."""
    try:
        number = operator.index(value)
    except TypeError as error:
        restate(error, TypeError(f"{name} must be an integer, not {value!r}"))
    if number < 0:
        raise ValueError(f"{name} must not be negative, but is {number}")
    return min(number, SIZE_MAX)
