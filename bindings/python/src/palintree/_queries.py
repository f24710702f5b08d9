"""The queries of a tree."""

import ctypes
from collections.abc import Callable
from functools import partial

from . import _native
from ._arguments import read_counts_by_length, size_argument
from ._index import PathIndex
from ._iterator import ResultIterator
from ._native_tree import NativeTree
from ._options import Engine, Options, Parity
from ._palindrome import Palindrome, Triple
from ._tree_results import single_palindrome, sorted_palindromes, streamed_palindromes, streamed_triples


class TreeQueries:
    """The base class of `Tree`. It has the queries, and `Tree` adds the ways to make, pickle and show a tree."""

    _native_tree: NativeTree

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return _native.tree_edge_count(self._native_tree.handle)

    @property
    def node_count(self) -> int:
        """The number of nodes that have a letter or an edge."""
        return _native.tree_node_count(self._native_tree.handle)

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
        self._native_tree.query(
            _native.count, Options(min_length, max_length, parity, downward, engine), ctypes.byref(count)
        )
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
        return self._counts_by_length(_native.count_by_length, options)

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
        """The number of paths that `paths` gives."""
        count, query = ctypes.c_uint64(), _native.count_maximal_paths if maximal else _native.count_paths
        self._native_tree.query(query, Options(min_length, max_length, parity, downward, engine), ctypes.byref(count))
        return count.value

    def count_paths_by_length(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> dict[int, int]:
        """The number of palindromic paths of each length that occurs, shortest first."""
        options = Options(min_length, max_length, parity, downward, engine)
        return self._counts_by_length(_native.count_paths_by_length, options)

    def longest(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> Palindrome | None:
        """A longest palindrome, or None if there is none. This is faster than listing the palindromes."""
        found, options = _native.CPalindrome(), Options(min_length, max_length, parity, downward, engine)
        exists = self._native_tree.query(_native.longest, options, ctypes.byref(found))
        return single_palindrome(self._native_tree, found) if exists else None

    def has(self, length: int, *, downward: bool = False, engine: Engine = "auto") -> bool:
        """Whether some palindrome has exactly `length` letters, which must be at least 1."""
        length = size_argument("length", length)
        return self._native_tree.query(_native.find_length, Options(downward=downward, engine=engine), length, None)

    def find(self, length: int, *, downward: bool = False, engine: Engine = "auto") -> Palindrome | None:
        """Like `has`, but gives such a palindrome, or None."""
        found, length = _native.CPalindrome(), size_argument("length", length)
        exists = self._native_tree.query(
            _native.find_length, Options(downward=downward, engine=engine), length, ctypes.byref(found)
        )
        return single_palindrome(self._native_tree, found) if exists else None

    def palindromes(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
        sort: bool = True,
        counts: bool = False,
    ) -> ResultIterator[Palindrome]:
        """An iterator over the distinct palindromes, shortest first, and sorted by word within each length.

        This call finds all the palindromes, and the iterator makes Python objects and words only as they are needed.
        With `sort=False` the palindromes come as they are found, and the search goes only as far as you read.
        With `counts=True`, the `count` of each is the number of paths that spell its word.
        """
        make_options = partial(Options, min_length, max_length, parity, downward, engine)
        if sort:
            collect = _native.collect_with_counts if counts else _native.collect
            return sorted_palindromes(self._native_tree, collect, make_options(), bool(counts))
        function = _native.for_each_with_count_batched if counts else _native.for_each_batched
        return streamed_palindromes(self._native_tree, function, make_options, bool(counts))

    def triples(
        self,
        *,
        min_length: int = 1,
        max_length: int | None = None,
        parity: Parity | None = None,
        downward: bool = False,
        engine: Engine = "auto",
    ) -> ResultIterator[Triple]:
        """An iterator over a `Triple` for each distinct palindrome, as they are found.

        This is the fastest way to list the distinct palindromes.
        """
        return streamed_triples(self._native_tree, partial(Options, min_length, max_length, parity, downward, engine))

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
    ) -> ResultIterator[Palindrome]:
        """An iterator over the palindromic paths, sorted by start node and then by end node.

        Nodes are compared by where they first appear in the input, not by value. A path and its reverse count once.
        `maximal=True` keeps the paths that cannot grow by a letter at each end, and a maximal path that exceeds
        `max_length` is left out, not trimmed. With `sort=False`, the paths come as they are found.
        """
        make_options = partial(Options, min_length, max_length, parity, downward, engine)
        if sort:
            collect = _native.collect_maximal_paths if maximal else _native.collect_paths
            return sorted_palindromes(self._native_tree, collect, make_options())
        function = _native.for_each_maximal_path_batched if maximal else _native.for_each_path_batched
        return streamed_palindromes(self._native_tree, function, make_options)

    def path_index(self) -> PathIndex:
        """Indexes the tree in O(n log n) time and memory, for questions about its paths."""
        return PathIndex(self._native_tree)

    def _counts_by_length(self, function: Callable[..., bool], options: Options) -> dict[int, int]:
        return read_counts_by_length(partial(self._native_tree.query, function, options), self.node_count + 1)
