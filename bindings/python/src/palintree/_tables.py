"""Recognises DataFrames and other tables, without importing the packages that they come from.

A `for` loop over a table gives its columns or their names, not its rows. So a table that was mistaken for a list of
edges or words could give a wrong tree with no error. For example, the column name "src" would be unpacked as the edge
("s", "r", "c").
"""

import sys
from collections.abc import Mapping
from functools import partial

# A pandas DataFrame, a Polars DataFrame and a PyArrow Table each have at least one of these attributes.
_DATA_FRAME_ATTRIBUTES = ("iloc", "__dataframe__", "__arrow_c_stream__")


def is_data_frame(value: object) -> bool:
    kind = type(value)
    return hasattr(kind, "columns") and any(map(partial(hasattr, kind), _DATA_FRAME_ATTRIBUTES))


def is_series(value: object) -> bool:
    """Whether the value is a pandas Series. It has `items`, like a mapping, but a loop over it gives its values."""
    return hasattr(type(value), "iloc") and not is_data_frame(value)


def has_pandas_strings(column: object) -> bool:
    """Whether the column has the dtype that pandas calls "str" or "string"."""
    return isinstance(getattr(column, "dtype", None), getattr(sys.modules.get("pandas"), "StringDtype", ()))


def is_mapping_of_columns(value: object) -> bool:
    """Whether the value maps the names of columns to their contents, as a dict of lists does.

    Some mappings have edges as their keys instead. The keys are taken to be edges, and the result is False, if the
    first key is a tuple or a frozenset, as in `G.edges` of NetworkX, or if the first value is None, as in
    `dict.fromkeys(edges)`.
    """
    if not isinstance(value, Mapping):
        return False
    for key in value:
        return not isinstance(key, tuple | frozenset) and value[key] is not None
    return False
