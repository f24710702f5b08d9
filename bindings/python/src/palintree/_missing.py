"""Finds missing values, such as NaN. They cannot be nodes or letters, because they do not equal themselves."""

import sys
from collections.abc import Sequence
from itertools import chain

_NEVER_MISSING = frozenset([bool, bytes, int, str, type(None)])


def first_missing(values: Sequence[object]) -> int | None:
    """The index of the first value that is NaN, NaT or pandas' NA, or is a tuple or frozenset that holds one."""
    if not _could_hold_missing(values):
        return None
    return next(iter([index for index, value in enumerate(values) if _is_missing(value)]), None)


def _could_hold_missing(values: Sequence[object]) -> bool:
    """Looks only at the types of the values, which is many times faster than comparing each value with itself."""
    types = set(map(type, values)) - _NEVER_MISSING
    if types == {tuple}:
        return _could_hold_missing(list(chain.from_iterable([value for value in values if type(value) is tuple])))
    return bool(types)


def _is_missing(value: object) -> bool:
    if isinstance(value, tuple | frozenset):
        return any(map(_is_missing, value))
    equal: object = value == value
    if equal is True:
        return False
    # NumPy's numbers answer with NumPy's own bool, and pandas' NA answers with NA. Other answers, such as an
    # expression of a symbolic library, do not say that the value is missing.
    numpy, pandas = sys.modules.get("numpy"), sys.modules.get("pandas")
    return equal is False or equal is getattr(numpy, "False_", False) or equal is getattr(pandas, "NA", False)
