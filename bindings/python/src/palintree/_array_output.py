"""Turns the library's arrays into the columns that users get: NumPy arrays if NumPy is installed, and else lists."""

from array import array
from collections.abc import Sequence
from typing import Any

# An array for each numeric field of some results, under the name by which users know the field.
NumberColumns = dict[str, "array[int]"]

# In the results of a tree, these fields hold node numbers.
_NODE_FIELDS = ("start", "end", "u", "v")


def export_columns(numbers: NumberColumns, nodes: Sequence[Any] | None, words: list[Any] | None) -> dict[str, Any]:
    """`nodes` has the user's node for each node number, or is None if the numbers need no translation."""
    try:
        import numpy
    except ImportError:
        return _as_lists(numbers, nodes) | ({} if words is None else {"word": words})
    node_table = None if nodes is None or isinstance(nodes, range) else _node_table(nodes)
    columns: dict[str, Any] = {}
    for name, column in numbers.items():
        # The integers are signed, so that the user's subtractions do not wrap round.
        integers = numpy.asarray(column).astype("int64")
        columns[name] = node_table[integers] if node_table is not None and name in _NODE_FIELDS else integers
    return columns | ({} if words is None else {"word": _object_array(words)})


def _as_lists(numbers: NumberColumns, nodes: Sequence[Any] | None) -> dict[str, Any]:
    return {
        name: list(map(nodes.__getitem__, column)) if nodes is not None and name in _NODE_FIELDS else column.tolist()
        for name, column in numbers.items()
    }


def _node_table(nodes: Sequence[Any]) -> Any:
    """The nodes as a NumPy array: of numbers where that changes no node, and otherwise of objects."""
    import numpy

    if isinstance(nodes, array):
        return numpy.asarray(nodes)
    if set(map(type, nodes)) <= {int} and -(2**63) <= min(nodes, default=0) <= max(nodes, default=0) < 2**63:
        return numpy.array(nodes, "int64")
    return _object_array(nodes)


def _object_array(objects: Sequence[Any]) -> Any:
    import numpy

    # `numpy.array` would take tuples for the rows of a second dimension.
    return numpy.fromiter(objects, object, len(objects))
