"""Makes the `dict` that `ResultIterator.columns()` returns, which has a column for each field of the results.

The columns are arrays if NumPy is installed, and lists if it is not.
"""

import sys
from array import array
from collections.abc import Sequence
from typing import Any

# Maps the public name of each numeric field, such as "start", to an array that holds that field of every result.
NumberColumns = dict[str, "array[int]"]

# In the results of a tree, these fields hold node numbers. "u" and "v" are the fields of a triple: the ends of a path
# that spells the first half of a palindrome.
_NODE_FIELDS = ("start", "end", "u", "v")


class PandasStrings(list[str]):
    """Nodes that came from pandas columns of a string type. `columns()` gives the nodes back in that type.

    If `columns()` gave plain Python strings, a user who passed the columns to `pandas.DataFrame` would wait for pandas
    to convert every row to its string type, which takes longer than the query.
    """

    def __init__(self, nodes: Sequence[str], dtype: Any) -> None:
        super().__init__(nodes)
        self.dtype = dtype

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles this object as a plain list, so that unpickling needs neither pandas nor this private class."""
        return list, (list(self),)


def export_columns(numbers: NumberColumns, nodes: Sequence[Any] | None, words: list[Any] | None) -> dict[str, Any]:
    """Converts `numbers` to the columns for the user, and adds the column "word" unless `words` is None.

    Each node number n is replaced by `nodes[n]`, the node as the user gave it. If `nodes` is None, the numbers stay.
    """
    try:
        import numpy
    except ImportError:
        return _as_lists(numbers, nodes) | ({} if words is None else {"word": words})
    node_table = None if nodes is None or isinstance(nodes, range) else _node_table(nodes)
    columns: dict[str, Any] = {}
    for name, column in numbers.items():
        # The integers are signed, so that subtracting one column from another can give negative numbers.
        integers = numpy.asarray(column).astype("int64")
        columns[name] = node_table[integers] if node_table is not None and name in _NODE_FIELDS else integers
    return columns | ({} if words is None else {"word": _object_array(words)})


def _as_lists(numbers: NumberColumns, nodes: Sequence[Any] | None) -> dict[str, Any]:
    return {
        name: list(map(nodes.__getitem__, column)) if nodes is not None and name in _NODE_FIELDS else column.tolist()
        for name, column in numbers.items()
    }


def _node_table(nodes: Sequence[Any]) -> Any:
    """An array of the user's nodes, indexed by node number. Its dtype is numeric, pandas' string type, or `object`."""
    import numpy

    if isinstance(nodes, PandasStrings):
        return sys.modules["pandas"].array(_object_array(nodes), nodes.dtype)
    if isinstance(nodes, array):
        return numpy.asarray(nodes)
    if set(map(type, nodes)) <= {int} and -(2**63) <= min(nodes, default=0) <= max(nodes, default=0) < 2**63:
        return numpy.array(nodes, "int64")
    return _object_array(nodes)


def _object_array(objects: Sequence[Any]) -> Any:
    import numpy

    # `numpy.array` would turn a list of tuples into a two-dimensional array.
    return numpy.fromiter(objects, object, len(objects))
