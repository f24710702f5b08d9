"""The methods of `Tree` that search for palindromes. The docstring of `Tree` explains their shared arguments."""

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
    """The base class of `Tree`. It has the search methods, and `Tree` adds the constructors, pickling and `repr`."""

    _native_tree: NativeTree

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return _native.tree_edge_count(self._native_tree.handle)

    @property
    def node_count(self) -> int:
        """The number of nodes. A node counts if it has a letter of its own or is an end of some edge."""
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
        """Maps each length that occurs, in ascending order, to the number of distinct palindromes of that length."""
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
        """The number of palindromic paths that the method `paths` gives for the same arguments."""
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
        """Maps each length that occurs, in ascending order, to the number of palindromic paths of that length."""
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
        """Whether some palindrome has exactly `length` letters. `length` must be at least 1."""
        length = size_argument("length", length)
        return self._native_tree.query(_native.find_length, Options(downward=downward, engine=engine), length, None)

    def find(self, length: int, *, downward: bool = False, engine: Engine = "auto") -> Palindrome | None:
        """A palindrome of exactly `length` letters, or None if there is none. `length` must be at least 1."""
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

        By default the whole search runs before this method returns, but the `Palindrome` objects and their words are
        made only as they are needed. With `sort=False`, the palindromes come in the order in which they are found, and
        the search advances only as you read from the iterator, by a batch of results at a time.

        With `counts=True`, the attribute `count` of each palindrome is the number of paths that spell its word.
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
        """An iterator over a `Triple` for each distinct palindrome, in the order in which they are found.

        A `Triple` has the length of a palindrome and the two ends of a path that spells its first half.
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

        Nodes are ordered not by value but by where they first appear: in `node_letters` if it was given, and otherwise
        in the edges. A path and its reverse count as one path. Its start is the end that comes first in that order, or
        with `downward=True` the ancestor.

        `maximal=True` keeps only the paths that cannot be extended by a letter at each end and stay a palindrome. A
        maximal path that exceeds `max_length` is left out, not trimmed. With `sort=False`, the paths come in the order
        in which they are found.
        """
        make_options = partial(Options, min_length, max_length, parity, downward, engine)
        if sort:
            collect = _native.collect_maximal_paths if maximal else _native.collect_paths
            return sorted_palindromes(self._native_tree, collect, make_options())
        function = _native.for_each_maximal_path_batched if maximal else _native.for_each_path_batched
        return streamed_palindromes(self._native_tree, function, make_options)

    def path_index(self) -> PathIndex:
        """Builds a `PathIndex`, which answers questions about a given path, such as whether it is a palindrome.

        For n nodes, building it takes O(n log n) time and memory.
        """
        return PathIndex(self._native_tree)

    def _counts_by_length(self, function: Callable[..., bool], options: Options) -> dict[int, int]:
        return read_counts_by_length(partial(self._native_tree.query, function, options), self.node_count + 1)
