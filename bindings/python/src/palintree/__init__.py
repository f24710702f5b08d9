"""The palindromes on the paths of a labelled tree.

>>> tree = Tree.from_edges([("x", "y", "a"), ("y", "z", "c"), ("z", "w", "a")])
>>> [found.word for found in tree.palindromes()]
['a', 'c', 'aca']
"""

from ._index import PathIndex
from ._native import VERSION as _VERSION
from ._palindrome import Palindrome
from ._record_words import RecordWord
from ._records import Records
from ._tree import Tree

__all__ = ["Palindrome", "PathIndex", "RecordWord", "Records", "Tree"]
__version__ = _VERSION

# Tracebacks and pickles then give the names that will last.
Palindrome.__module__ = PathIndex.__module__ = RecordWord.__module__ = Records.__module__ = Tree.__module__ = __name__
