"""Finds missing values, such as NaN. They cannot be nodes or letters, because they do not equal themselves."""

import sys
from collections.abc import Sequence
from itertools import chain, compress, count

_NEVER_MISSING = frozenset([bool, bytes, int, str, type(None)])
# A value is missing if `value == value` gives False, `numpy.False_`, `numpy.ma.masked` or `pandas.NA`. Any other
# result does not mean that the value is missing. In a library for symbolic algebra, for example, `==` may return an
# object that stands for the equation.
_NOT_EQUAL_ANSWERS = {"numpy": "False_", "numpy.ma": "masked", "pandas": "NA"}


def first_missing(values: Sequence[object]) -> int | None:
    """The index of the first value that is missing, or is a tuple or frozenset that holds a missing value at any depth.

    The missing values include NaN, NaT ("not a time"), `pandas.NA` and `numpy.ma.masked`.
    """
    if not _could_hold_missing(values):
        return None
    return next(compress(count(), map(_holds_missing, values)), None)


def _could_hold_missing(values: Sequence[object]) -> bool:
    """Returns False if the types of the values rule out a missing value.

    Checking the types is many times faster than comparing each value with itself.
    """
    while (types := set(map(type, values)) - _NEVER_MISSING) == {tuple}:
        values = list(chain.from_iterable([value for value in values if type(value) is tuple]))
    return bool(types)


def _holds_missing(value: object) -> bool:
    # Tuples can be nested more deeply than Python's recursion limit, so this uses a list as its stack.
    stack = [value]
    while stack:
        item = stack.pop()
        if isinstance(item, tuple | frozenset):
            stack += item
        elif _is_missing(item):
            return True
    return False


def _is_missing(value: object) -> bool:
    equal: object = value == value
    if equal is True or equal is getattr(sys.modules.get("numpy"), "True_", True):
        return False
    answers = [getattr(sys.modules.get(module), name, False) for module, name in _NOT_EQUAL_ANSWERS.items()]
    return id(equal) in map(id, [False, *answers])
