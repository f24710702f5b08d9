"""The ctypes declarations for the part of palintree.h that this package uses.

Each function and constant has the same name as in the header, but without the prefix `palintree_` or `PALINTREE_`.
tests/test_header.py compares every declaration with the header.
"""

import ctypes
import operator
import sys
from collections.abc import Callable
from ctypes import POINTER, c_char, c_char_p, c_int32, c_size_t, c_uint8, c_uint32, c_uint64, c_void_p
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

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
FAULT_SET_TOO_LARGE = 7

PARITY_EVEN = 1
PARITY_ODD = 2

PAIRING_COMPLEMENT = 1
PAIRING_WOBBLE = 2
PAIRING_IUPAC = 3
PAIRING_SAME = 4

# Short names for pointer types. `_object` points to an opaque object of the library, and `_object_out` is a parameter
# that receives such a pointer. Each of the other types points to one number or to an array of numbers.
_object = c_void_p
_object_out = POINTER(c_void_p)
_int32s, _sizes = POINTER(c_int32), POINTER(c_size_t)
_uint8s, _uint32s, _uint64s = POINTER(c_uint8), POINTER(c_uint32), POINTER(c_uint64)


class CError(ctypes.Structure):
    """`palintree_error`: why a call failed."""

    _fields_ = (
        ("status", c_int32),
        ("fault", c_uint32),
        ("edge", c_uint32),
        ("earlier_edge", c_uint32),
        ("from_", c_uint32),
        ("to", c_uint32),
        ("letter", c_uint32),
        ("reserved", c_uint32 * 9),
        ("message", c_char * 192),
    )


class CPalindrome(ctypes.Structure):
    """`palintree_palindrome`: a palindrome and one place where it occurs.

    The field `tree` is a raw pointer, so holding this structure does not keep the tree from being freed.
    """

    _fields_ = (
        ("length", c_uint32),
        ("start", c_uint32),
        ("end", c_uint32),
        ("internal", c_uint32 * 3),
        ("tree", _object),
    )


class CBatch(ctypes.Structure):
    """`palintree_batch`: the arrays through which a streaming call delivers its results, many at a time.

    A streaming call is a function whose name ends in `_batched`. It writes result `i` of a batch to item `i` of the
    arrays, and then calls a `BatchCallback`.
    """

    _fields_ = (
        ("capacity", c_size_t),
        ("count", c_size_t),
        ("lengths", _uint32s),
        ("starts", _uint32s),
        ("ends", _uint32s),
        ("counts", _uint64s),
        ("arms", _uint32s),
        ("spacers", _uint32s),
        ("mismatches", _uint32s),
        ("palindromes", POINTER(CPalindrome)),
        ("reserved", c_void_p * 4),
    )


class CStemOptions(ctypes.Structure):
    """`palintree_stem_options`: which stems to find."""

    _fields_ = (
        ("min_arm", c_uint32),
        ("max_arm", c_uint32),
        ("min_spacer", c_uint32),
        ("max_spacer", c_uint32),
        ("mismatches", c_uint32),
        ("outermost", c_uint32),
        ("min_start", c_uint32),
        ("max_start", c_uint32),
        ("reserved", c_uint32 * 8),
    )


BatchCallback = ctypes.CFUNCTYPE(c_int32, c_void_p, POINTER(CBatch))
ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_void_p, c_uint64, c_uint64)


class NodeNumberError(ValueError):
    """A failure whose details identify nodes by the C library's numbers, which mean nothing to the user.

    Other modules of this package catch it, and raise an error that shows the user's own names for the nodes.
    """

    def __init__(self, details: CError) -> None:
        super().__init__(details.message.decode())
        self.details = details


class ArrayTooSmallError(RuntimeError):
    """An output array had too little room. The caller can try again with a larger array."""


_EXCEPTIONS = {
    OUT_OF_MEMORY: MemoryError,
    MEMORY_LIMIT: MemoryError,
    INVALID_ARGUMENT: ValueError,
    ARRAY_TOO_SMALL: ArrayTooSmallError,
    MIRROR_CONFLICT: ValueError,
    TOO_LARGE: OverflowError,
}

_path = str(Path(__file__).with_name("_library" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")))
# Most long calls release the GIL. Short calls keep it, because getting the GIL back from a busy thread would take far
# longer than the call itself.
_without_gil, _with_gil = ctypes.CDLL(_path), ctypes.PyDLL(_path)


def _declare(library: ctypes.CDLL, name: str, result: Any, *parameters: Any) -> Any:
    function = library[f"palintree_{name}"]
    function.restype, function.argtypes = result, parameters
    return function


def _fallible(library: ctypes.CDLL, name: str, *parameters: Any) -> Callable[..., bool]:
    """Declares a C function that returns a status, and wraps it.

    The wrapper itself supplies the C function's last argument, a `palintree_error`, so `parameters` leaves it out.
    The wrapper raises an exception for a failure, returns False for `NOT_FOUND`, and otherwise returns True.
    """
    function = _declare(library, name, c_int32, *parameters, POINTER(CError))

    def call(*arguments: object) -> bool:
        error = CError()
        status: int = function(*arguments, error)
        if status in (BAD_EDGE, DISCONNECTED):
            raise NodeNumberError(error)
        if status < 0:
            # The exception's traceback keeps this frame's variables alive. Without this `del`, the `Handle`s among the
            # arguments would not free their C objects, which would go on counting against the user's `memory_limit`.
            del arguments
            raise _EXCEPTIONS.get(status, RuntimeError)(_describe(error))
        return status != NOT_FOUND

    return call


def _describe(error: CError) -> str:
    if error.fault == FAULT_SET_TOO_LARGE:
        cause = _status_message(error.status).decode()
        return f"{cause}: there are too many results to hold and sort, so pass sort=False to stream them"
    return str(error.message.decode())


_status_message = _declare(_with_gil, "status_message", c_char_p, c_int32)
version: Callable[[], int] = _declare(_with_gil, "version", c_uint32)

memory_new = _fallible(_with_gil, "memory_new", _object, c_size_t, _object_out)

options_new = _fallible(_with_gil, "options_new", _object, _object_out)
options_set_engine = _fallible(_with_gil, "options_set_engine", _object, _object)
options_set_parity = _fallible(_with_gil, "options_set_parity", _object, c_uint32)
options_set_min_length = _fallible(_with_gil, "options_set_min_length", _object, c_size_t)
options_set_max_length = _fallible(_with_gil, "options_set_max_length", _object, c_size_t)
options_set_downward = _fallible(_with_gil, "options_set_downward", _object, c_int32)
options_set_progress = _fallible(_with_gil, "options_set_progress", _object, ProgressCallback, c_void_p)
cancel_on_flag = ctypes.cast(
    _declare(_with_gil, "cancel_on_flag", c_int32, c_void_p, c_uint64, c_uint64), ProgressCallback
)
engine_paper: Callable[[], int] = _declare(_with_gil, "engine_paper", _object)

number_keys = _fallible(_without_gil, "number_keys", _uint64s, c_size_t, _object, _uint32s, _uint64s, _sizes)

builder_new = _fallible(_with_gil, "builder_new", _object, _object_out)
builder_set_merge_repeats = _fallible(_with_gil, "builder_set_merge_repeats", _object, c_int32)
builder_set_mirror = _fallible(_with_gil, "builder_set_mirror", _object, c_uint32, c_uint32)
builder_declare_mirror = _fallible(_with_gil, "builder_declare_mirror", _object)
builder_add_edges = _fallible(_without_gil, "builder_add_edges", _object, _uint32s, _uint32s, _uint32s, c_size_t)
builder_add_nodes = _fallible(_without_gil, "builder_add_nodes", _object, _uint32s, c_size_t)
builder_add_links = _fallible(_without_gil, "builder_add_links", _object, _uint32s, _uint32s, c_size_t)
builder_add_path = _fallible(_without_gil, "builder_add_path", _object, _uint32s, c_size_t, _uint32s)
builder_add_words = _fallible(
    _without_gil, "builder_add_words", _object, _uint32s, c_size_t, _uint32s, c_size_t, _uint32s
)
builder_build = _fallible(_without_gil, "builder_build", _object, _object, _object_out)
builder_edge_count: Callable[["Handle"], int] = _declare(_with_gil, "builder_edge_count", c_size_t, _object)

tree_edge_count: Callable[["Handle"], int] = _declare(_with_gil, "tree_edge_count", c_size_t, _object)
tree_node_count: Callable[["Handle"], int] = _declare(_with_gil, "tree_node_count", c_size_t, _object)

# The first two parameters of every query are a `palintree_tree` and a `palintree_options`.
_query = (_object, _object)
count = _fallible(_without_gil, "count", *_query, _uint64s)
count_paths = _fallible(_without_gil, "count_paths", *_query, _uint64s)
count_maximal_paths = _fallible(_without_gil, "count_maximal_paths", *_query, _uint64s)
count_by_length = _fallible(_without_gil, "count_by_length", *_query, _uint64s, c_size_t, _sizes)
count_paths_by_length = _fallible(_without_gil, "count_paths_by_length", *_query, _uint64s, c_size_t, _sizes)
longest = _fallible(_without_gil, "longest", *_query, POINTER(CPalindrome))
find_length = _fallible(_without_gil, "find_length", *_query, c_size_t, POINTER(CPalindrome))
read_letters = _fallible(_with_gil, "read_letters", POINTER(CPalindrome), c_size_t, _uint32s, c_size_t)

# The streaming calls on trees, whose names end in `_batched`, are long, but keep the GIL. Unlike the other long calls,
# they are given a progress callback that is written in Python, which hands over a partly filled batch when results are
# slow to come. That callback runs often, and would have to wait for the GIL each time if the call released it.
_batches = (POINTER(CBatch), BatchCallback, c_void_p)
for_each_batched = _fallible(_with_gil, "for_each_batched", *_query, *_batches)
for_each_with_count_batched = _fallible(_with_gil, "for_each_with_count_batched", *_query, *_batches)
for_each_triple_batched = _fallible(_with_gil, "for_each_triple_batched", *_query, *_batches)
for_each_path_batched = _fallible(_with_gil, "for_each_path_batched", *_query, *_batches)
for_each_maximal_path_batched = _fallible(_with_gil, "for_each_maximal_path_batched", *_query, *_batches)

collect = _fallible(_without_gil, "collect", *_query, _object_out)
collect_with_counts = _fallible(_without_gil, "collect_with_counts", *_query, _object_out)
collect_paths = _fallible(_without_gil, "collect_paths", *_query, _object_out)
collect_maximal_paths = _fallible(_without_gil, "collect_maximal_paths", *_query, _object_out)
set_sort = _fallible(_without_gil, "set_sort", _object, _object)
set_size: Callable[["Handle"], int] = _declare(_with_gil, "set_size", c_size_t, _object)
# The first parameters of a call that reads a range of stored results: the `palintree_set` or `palintree_records` that
# holds the results, the index of the first result to read, and the number of results to read.
_slice = (_object, c_size_t, c_size_t)
set_read = _fallible(_with_gil, "set_read", *_slice, _uint32s, _uint32s, _uint32s, _uint32s)
set_read_counts = _fallible(_with_gil, "set_read_counts", *_slice, _uint64s)
set_read_letters = _fallible(_with_gil, "set_read_letters", *_slice, _uint32s, c_size_t)

_node = c_uint32
index_new = _fallible(_without_gil, "index_new", *_query, _object_out)
index_distance = _fallible(_with_gil, "index_distance", _object, _node, _node, _sizes)
index_node_on_path = _fallible(_with_gil, "index_node_on_path", _object, _node, _node, c_size_t, _uint32s)
index_centre = _fallible(_with_gil, "index_centre", _object, _node, _node, _uint32s)
index_root = _fallible(_with_gil, "index_root", _object, _node, _uint32s)
index_is_ancestor = _fallible(_with_gil, "index_is_ancestor", _object, _node, _node, _int32s)
index_child = _fallible(_with_gil, "index_child", _object, _node, c_uint32, _uint32s)
index_period = _fallible(_with_gil, "index_period", _object, _node, _sizes)
index_same_word = _fallible(_with_gil, "index_same_word", _object, _node, _node, _node, _node, _int32s)
index_is_palindrome = _fallible(_with_gil, "index_is_palindrome", _object, _node, _node, _int32s)

records_new = _fallible(_with_gil, "records_new", _object, _object_out)
records_set_pairing = _fallible(_with_gil, "records_set_pairing", _object, c_uint32)
records_set_skip_masked = _fallible(_with_gil, "records_set_skip_masked", _object)
records_set_counting = _fallible(_with_gil, "records_set_counting", _object, c_int32)
records_set_mirror = _fallible(_with_gil, "records_set_mirror", _object, c_uint8, c_uint8)
records_set_break = _fallible(_with_gil, "records_set_break", _object, c_uint8)
records_clear = _fallible(_with_gil, "records_clear", _object)
records_sort = _fallible(_without_gil, "records_sort", _object, _object)
records_word_count: Callable[["Handle"], int] = _declare(_with_gil, "records_word_count", c_size_t, _object)
records_count_by_length = _fallible(
    _without_gil, "records_count_by_length", _object, _object, _uint64s, c_size_t, _sizes
)
records_read_words = _fallible(_with_gil, "records_read_words", *_slice, _uint64s, _uint32s, _uint32s)
records_read_counts = _fallible(_with_gil, "records_read_counts", *_slice, _uint64s)
records_read_letters = _fallible(_with_gil, "records_read_letters", *_slice, _uint8s, c_size_t)

# The first parameters of a call on one record: a `palintree_records`, the record's bytes, and the record's length.
# In most calls, a `palintree_options` comes next.
_record = (_object, c_char_p, c_size_t)
_record_query = (*_record, _object)
records_add = _fallible(_without_gil, "records_add", *_record_query)
records_count_paths = _fallible(_without_gil, "records_count_paths", *_record_query, c_int32, _uint64s)
records_longest = _fallible(_without_gil, "records_longest", *_record_query, _uint32s, _uint32s)
records_count_paths_by_length = _fallible(
    _without_gil, "records_count_paths_by_length", *_record_query, _uint64s, c_size_t, _sizes
)
records_for_each_path_batched = _fallible(
    _without_gil, "records_for_each_path_batched", *_record_query, c_int32, *_batches
)
records_for_each_outermost_path_batched = _fallible(
    _without_gil, "records_for_each_outermost_path_batched", *_record_query, *_batches
)
stem_options_init = _declare(_with_gil, "stem_options_init", None, POINTER(CStemOptions))
records_for_each_stem_batched = _fallible(
    _without_gil, "records_for_each_stem_batched", *_record, POINTER(CStemOptions), _object, *_batches
)

_free_functions = {
    kind: _declare(_with_gil, f"{kind}_free", None, _object)
    for kind in ("memory", "options", "builder", "tree", "set", "index", "records")
}
_hide_from_garbage_collector = ctypes.PYFUNCTYPE(None, ctypes.py_object)(("PyObject_GC_UnTrack", ctypes.pythonapi))


class Handle:
    """Owns an object of the C library, and frees the object when the last reference to the handle is dropped.

    A handle starts as a null pointer. The C function that makes the object is given the handle's attribute `out`, and
    writes the pointer straight into the handle. So the object always has an owner, and no exception can leak it.

    Python's cycle collector calls the `__del__` methods of unreachable objects in any order. It could thus free a tree
    that the `__del__` of a user's object is about to query. A handle is therefore hidden from the collector, and is
    freed only when its reference count drops to zero. So a handle must never be part of a reference cycle, or it would
    never be freed.
    """

    __slots__ = ("_as_parameter_", "_free", "out")

    def __init__(self, kind: str) -> None:
        _hide_from_garbage_collector(self)
        self._as_parameter_ = c_void_p()
        self.out = ctypes.byref(self._as_parameter_)
        self._free = partial(_free_functions[kind], self._as_parameter_)

    # Python looks up `__del__`, gets `_free` from this property, and calls it. Unlike an ordinary `__del__` method,
    # these steps run no Python code. That matters because Ctrl-C raises a KeyboardInterrupt in whichever Python code is
    # running, and Python discards any exception that is raised inside a `__del__` method.
    __del__ = property(operator.attrgetter("_free"))

    def __reduce__(self) -> NoReturn:
        raise TypeError("this palintree object cannot be pickled or deep-copied, unlike a Tree or a Palindrome")
