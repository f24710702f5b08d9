"""Finds the palindromes on the paths of a labelled tree.

>>> tree = Tree.from_edges([("x", "y", "a"), ("y", "z", "c"), ("z", "w", "a")])
>>> [found.word for found in tree.palindromes()]
['a', 'c', 'aca']
"""

from ._index import PathIndex
from ._native import version as _version
from ._palindrome import Palindrome, Triple
from ._record_results import Stem
from ._record_words import RecordWord
from ._records import Records
from ._tree import Tree

__all__ = ["Palindrome", "PathIndex", "RecordWord", "Records", "Stem", "Tree", "Triple"]
__version__ = f"{_version() // 1_000_000}.{_version() // 1000 % 1000}.{_version() % 1000}"

# A pickle records the module of each class. Make that module `palintree` instead of a private module such as `_tree`,
# so that old pickles still load if a private module is renamed.
for _name in __all__:
    globals()[_name].__module__ = __name__
