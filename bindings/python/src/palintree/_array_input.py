"""Builds a tree from columns of sources, targets and letters.

Row `i` is the edge `(sources[i], targets[i], letters[i])`, and the tree is the same as `from_edges` would make of those
edges. For speed, NumPy columns of numbers are passed to the C library without creating a Python object for each value.
`_read_column` says which columns stay NumPy arrays and which are converted to lists.
"""

import struct
import sys
from array import array
from collections.abc import Mapping, Sequence, Set
from typing import Any

from ._alphabet import Alphabet, Mirror
from ._array_output import PandasStrings
from ._edges import EdgeSettings, build_from_edges, from_edges
from ._encoded import EncodedEdges
from ._errors import raise_clearer, raised_directly
from ._missing import first_missing
from ._native_tree import NativeTree
from ._numbering import Column, as_list, number_values, renumber
from ._tables import has_pandas_strings, is_data_frame


def from_arrays(sources: Any, targets: Any, letters: Any, settings: EdgeSettings) -> NativeTree:
    if (letters is None) == (settings.node_letters is None):
        raise TypeError("from_arrays needs either letters (one for each edge) or node_letters, but not both")
    given = {"sources": sources, "targets": targets} | ({} if letters is None else {"letters": letters})
    columns = {name: _read_column(name, values) for name, values in given.items()}
    _require_equal_lengths(columns)
    _refuse_missing_values(columns)
    if letters is None:
        return from_edges(zip(as_list(columns["sources"]), as_list(columns["targets"]), strict=True), settings)
    try:
        nodes, [source_numbers, target_numbers] = number_values(columns["sources"], columns["targets"])
        distinct_letters, [letter_numbers] = number_values(columns["letters"])
    except TypeError:
        _refuse_unhashable_values(columns)
        raise
    if has_pandas_strings(sources) and has_pandas_strings(targets):
        nodes = PandasStrings(nodes, sources.dtype)
    alphabet, numbers_in_alphabet = _make_alphabet(distinct_letters, settings.mirror)
    renumber(letter_numbers, numbers_in_alphabet)
    encoded = EncodedEdges(source_numbers, target_numbers, letter_numbers, False, settings.merge_repeats)
    return build_from_edges(encoded, nodes, alphabet, settings)


def _read_column(name: str, values: Any) -> Column:
    """Reads one of the user's columns.

    NumPy reads the column if `values` has an `__array__` method, or if it is a buffer and NumPy is already imported.
    The result is then a NumPy array, provided that the items are Booleans, real numbers or fixed-width strings of at
    most 8 bytes each. In all other cases the result is a list. It is also a list for a NumPy array with masked items, a
    PyArrow column with nulls, and a buffer of Unicode characters.
    """
    not_a_column = TypeError(f"{name} must be one column of values, not {type(values).__name__}")
    if isinstance(values, Mapping | Set) or is_data_frame(values):
        raise not_a_column
    # A PyArrow column with nulls is read as a list, because a conversion to NumPy can lose the nulls.
    if hasattr(type(values), "to_pylist") and getattr(values, "null_count", None):
        return list(values.to_pylist())
    if hasattr(type(values), "__array__"):
        return _read_with_numpy(name, values)
    try:
        buffer = memoryview(values)
    except TypeError as error:
        if not raised_directly(error):
            raise
    else:
        return _read_buffer(name, values, buffer)
    try:
        iterator = iter(values)
    except TypeError as error:
        raise_clearer(error, not_a_column)
    return list(iterator)


def _read_buffer(name: str, values: Any, buffer: memoryview) -> Column:
    _require_one_dimension(name, buffer.shape or ())
    # The formats "u" and "w" are Unicode characters, as in `array("u")`. `struct` cannot unpack them, but `list` can.
    if buffer.format[-1] in "uw":
        return list(values)
    if sys.modules.get("numpy") is not None:
        return _read_with_numpy(name, buffer)
    return [value for (value,) in struct.iter_unpack(buffer.format, buffer.tobytes())]


def _read_with_numpy(name: str, values: Any) -> Column:
    import numpy

    column = numpy.asarray(values)
    _require_one_dimension(name, column.shape)
    # `asarray` drops the mask of a masked array, so the mask is read from `values`. Masked items become None, which is
    # later refused as a missing value. Only a subclass of `ndarray` can have a mask.
    if isinstance(values, numpy.ndarray) and type(values) is not numpy.ndarray and numpy.ma.is_masked(values):
        is_masked = numpy.ma.getmaskarray(values)
        return [None if masked else value for value, masked in zip(column.tolist(), is_masked, strict=True)]
    if column.dtype.kind in "biufSU" and 0 < column.itemsize <= 8:
        return column.astype(column.dtype.newbyteorder("="), copy=False)
    # Dates and durations (the kinds "M" and "m") are converted with `list`, because `tolist` would turn some of them
    # into plain integers.
    return list(column) if column.dtype.kind in "mM" else column.tolist()


def _require_one_dimension(name: str, shape: tuple[int, ...]) -> None:
    if len(shape) != 1:
        raise ValueError(f"{name} must have one dimension, but has the shape {shape}")


def _require_equal_lengths(columns: dict[str, Column]) -> None:
    lengths = {name: len(column) for name, column in columns.items()}
    if len(set(lengths.values())) > 1:
        shortest = min(lengths, key=lengths.__getitem__)
        listed = ", ".join([f"{name} has {length}" for name, length in lengths.items()])
        raise ValueError(f"the columns differ in length ({listed}): {shortest} has no row {lengths[shortest]}")


def _refuse_missing_values(columns: dict[str, Column]) -> None:
    rows = {name: row for name, column in columns.items() if (row := _first_missing_row(column)) is not None}
    if rows:
        name = min(rows, key=rows.__getitem__)
        raise ValueError(f"{name} has a missing value in row {rows[name]}")


def _first_missing_row(column: Column) -> int | None:
    if not isinstance(column, list):
        is_nan = column != column if column.dtype.kind == "f" else column[:0]
        return int(is_nan.argmax()) if is_nan.any() else None
    types = set(map(type, column))
    if types <= {int, str}:
        return None
    # `from_edges` allows None as a node or a letter, but a column may not hold it, because most data frame packages use
    # None for a missing value.
    row_of_none = list(map(type, column)).index(type(None)) if type(None) in types else None
    row = first_missing(column[:row_of_none])
    return row_of_none if row is None else row


def _refuse_unhashable_values(columns: dict[str, Column]) -> None:
    for name, column in columns.items():
        for row, value in enumerate(column if isinstance(column, list) else []):
            try:
                hash(value)
            except TypeError as error:
                raise_clearer(error, TypeError(f"{name} has {value!r} in row {row}, which is not hashable"))


def _make_alphabet(letters: Sequence[Any], mirror: Mirror | None) -> tuple[Alphabet, "array[int]"]:
    """Returns an `Alphabet` that numbers `letters`, which must be distinct, and the number of each letter in turn."""
    if isinstance(letters, array) and mirror is None:
        # The letters are numbered in sorted order. A tree can have as many distinct letters as edges, so the
        # sorting is left to NumPy, which is far faster than `Alphabet.of`.
        import numpy

        ordered, ranks = numpy.unique(numpy.asarray(letters), return_inverse=True)
        return Alphabet(array(letters.typecode, ordered.tobytes()), []), array("I", ranks.astype("uint32").tobytes())
    alphabet = Alphabet.of(letters, mirror)
    return alphabet, alphabet.encode(letters)
