"""What a tree can be asked."""

import ctypes
from array import array
from functools import partial

from . import _native
from ._build import Built
from ._call import Engine, Options, Parity
from ._index import PathIndex
from ._listing import Collected, Listing, Streamed, collect_sorted
from ._palindrome import Palindrome, read_one

# The least trees that stream. Paths can be as many as pairs of nodes, and distinct palindromes far fewer.
_EDGES_TO_STREAM_PALINDROMES = 1000
_EDGES_TO_STREAM_PATHS = 100


class Queries:
    """The half of `Tree` that asks the library."""

    _built: Built

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return _native.tree_edge_count(self._built.handle)

    @property
    def node_count(self) -> int:
        """The number of nodes that have a letter or an edge."""
        return _native.tree_node_count(self._built.handle)

    def count(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> int:
        """The number of distinct palindromes."""
        count = ctypes.c_uint64()
        self._built.ask(_native.count, Options(min_length, max_length, parity, downward, engine), ctypes.byref(count))
        return count.value

    def count_by_length(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> dict[int, int]:
        """The number of distinct palindromes of each length that occurs, shortest first."""
        options = Options(min_length, max_length, parity, downward, engine)
        counts, used = array("Q", [0]) * (self.node_count + 1), ctypes.c_size_t()
        self._built.ask(_native.count_by_length, options, *_native.columns(counts), ctypes.byref(used))
        return {length: count for length, count in enumerate(counts[: used.value]) if count}

    def count_paths(
        self,
        *,
        maximal: bool = False,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> int:
        """The number of paths that `paths` gives. Only with `maximal=True` can it take a step for each path."""
        count, query = ctypes.c_uint64(), _native.count_maximal_paths if maximal else _native.count_paths
        self._built.ask(query, Options(min_length, max_length, parity, downward, engine), ctypes.byref(count))
        return count.value

    def longest(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> Palindrome | None:
        """A longest palindrome, or None if there is none. It does not list the others."""
        found, options = _native.Occurrence(), Options(min_length, max_length, parity, downward, engine)
        return read_one(self._built, found) if self._built.ask(_native.longest, options, ctypes.byref(found)) else None

    def has(self, length: int, *, downward: bool = False, engine: Engine = "auto") -> bool:
        """Whether some palindrome has exactly `length` letters, which must be at least 1."""
        length = _native.size_argument("length", length)
        return self._built.ask(_native.find_length, Options(downward=downward, engine=engine), length, None)

    def find(self, length: int, *, downward: bool = False, engine: Engine = "auto") -> Palindrome | None:
        """Like `has`, but gives such a palindrome, or None."""
        found, length = _native.Occurrence(), _native.size_argument("length", length)
        exists = self._built.ask(
            _native.find_length, Options(downward=downward, engine=engine), length, ctypes.byref(found)
        )
        return read_one(self._built, found) if exists else None

    def palindromes(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
        sort: bool = True,
    ) -> Listing[Palindrome]:
        """An iterator over the distinct palindromes, shortest first and then by word.

        This call finds them all, and the iterator makes Python objects and words only as they are needed.
        With `sort=False` they come as they are found, and the search goes only as far as you read.
        """
        make_options = partial(Options, min_length, max_length, parity, downward, engine)
        for_each, collect = _native.for_each, _native.collect
        if sort:
            return Listing(Collected(self._built, self._built.ask(collect_sorted, make_options(), collect)))
        return Listing(Streamed(self._built, make_options, for_each, collect, _EDGES_TO_STREAM_PALINDROMES))

    def paths(
        self,
        *,
        maximal: bool = False,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
        sort: bool = True,
    ) -> Listing[Palindrome]:
        """An iterator over the palindromic paths, by start and then by end. A path and its reverse are one.

        Nodes are in the order in which the tree was given them. `maximal=True` keeps the paths that cannot grow by
        a letter at each end, and the filters apply afterwards. `sort=False` streams, as it does for `palindromes`.
        """
        make_options = partial(Options, min_length, max_length, parity, downward, engine)
        if maximal:
            for_each, collect = _native.for_each_maximal_path, _native.collect_maximal_paths
        else:
            for_each, collect = _native.for_each_path, _native.collect_paths
        if sort:
            return Listing(Collected(self._built, self._built.ask(collect_sorted, make_options(), collect)))
        return Listing(Streamed(self._built, make_options, for_each, collect, _EDGES_TO_STREAM_PATHS))

    def path_index(self) -> PathIndex:
        """Indexes the tree in O(n log n) time and memory, for questions about its paths."""
        return PathIndex(self._built)
