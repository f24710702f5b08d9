"""The path index, which answers questions about a given path of a tree, such as whether it is a palindrome."""

import ctypes
from collections.abc import Callable, Hashable
from typing import Any

from . import _native
from ._arguments import size_argument
from ._native_tree import NativeTree
from ._options import Options


class PathIndex:
    """Answers questions about a tree's paths, each in constant time. `Tree.path_index` makes one.

    A method raises `KeyError` if it is given a node that the tree does not have. A `Tree` may be a forest, and asking
    about a path whose ends are in different trees of that forest raises `ValueError`.
    """

    def __init__(self, tree: NativeTree, /) -> None:
        if not isinstance(tree, NativeTree):
            raise TypeError("make a PathIndex with tree.path_index()")
        self._tree, self._handle = tree, _native.Handle("index")
        tree.query(lambda handle, options: _native.index_new(handle, options, self._handle.out), Options())
        nodes = tree.nodes
        self._numbers = None if isinstance(nodes, range) else {node: number for number, node in enumerate(nodes)}

    def distance(self, start: Hashable, end: Hashable) -> int:
        """The number of edges between two nodes."""
        return self._ask_size(_native.index_distance, start, end)

    def node_on_path(self, start: Hashable, end: Hashable, steps: int) -> Any:
        """The node `steps` edges along the path from `start` to `end`, or None if the path has fewer edges."""
        steps = size_argument("steps", steps)
        return self._ask_node(_native.index_node_on_path, self._number(start), self._number(end), steps)

    def centre(self, start: Hashable, end: Hashable) -> Any:
        """The node in the middle of a path. If the middle is an edge, this gives its end nearer to `start`."""
        return self._ask_node(_native.index_centre, self._number(start), self._number(end))

    def is_palindrome(self, start: Hashable, end: Hashable) -> bool:
        """Whether a path reads the same from both ends. This is true for the path from a node to itself."""
        return self._ask_bool(_native.index_is_palindrome, start, end)

    def same_word(self, start: Hashable, end: Hashable, other_start: Hashable, other_end: Hashable) -> bool:
        """Whether two paths spell the same word."""
        return self._ask_bool(_native.index_same_word, start, end, other_start, other_end)

    def root(self, node: Hashable) -> Any:
        """The root of the tree that contains `node`. If the `Tree` is a forest, each of its trees has its own root.

        An edge `(u, v)` of the input makes `u` the parent of `v`, and a root is a node with no parent. But edges may be
        given in any direction, so a node may be the `v` of two edges. If that happens at any node, the library
        ignores the directions of all edges and chooses the roots itself.
        """
        self._require_direction()
        return self._ask_node(_native.index_root, self._number(node))

    def is_ancestor(self, ancestor: Hashable, node: Hashable) -> bool:
        """Whether `ancestor` is on the path from `node` to its root. That path includes `node` and the root."""
        self._require_direction()
        return self._ask_bool(_native.index_is_ancestor, ancestor, node)

    def child(self, node: Hashable, letter: Hashable) -> Any:
        """The child of `node` that `letter` leads to, or None if there is no such child.

        That is the child whose edge from `node` reads as `letter`, or, if the letters are on the nodes, the child that
        has `letter`. If there are several, this gives the child that appears first in the input.
        """
        self._require_direction()
        parent, number = self._number(node), self._tree.alphabet.find(letter)
        return None if number is None else self._ask_node(_native.index_child, parent, number)

    def period(self, node: Hashable) -> int:
        """The shortest period of the word on the path from the root to `node`, or 0 if that word is empty."""
        self._require_direction()
        return self._ask_size(_native.index_period, node)

    def _require_direction(self) -> None:
        if not self._tree.is_directed:
            raise ValueError("this method needs a rooted tree: give from_networkx a root or a DiGraph")

    def _number(self, node: Hashable) -> int:
        if self._numbers is not None:
            return self._numbers[node]
        # The tree was made from a string or from words, so its nodes are the integers 0, 1, 2, ... A value that equals
        # such an integer, as 2.0 equals 2, must be accepted too, as a dict would accept it. Equal values have equal
        # hashes, and each of these integers is its own hash, so `hash` gives the integer.
        number = hash(node)
        if 0 <= number < _native.tree_node_count(self._tree.handle) and number == node:
            return number
        raise KeyError(node)

    def _ask_size(self, question: Callable[..., bool], *nodes: Hashable) -> int:
        result = ctypes.c_size_t()
        self._ask(question, *map(self._number, nodes), ctypes.byref(result))
        return result.value

    def _ask_bool(self, question: Callable[..., bool], *nodes: Hashable) -> bool:
        result = ctypes.c_int32()
        self._ask(question, *map(self._number, nodes), ctypes.byref(result))
        return bool(result.value)

    def _ask_node(self, question: Callable[..., bool], *numbers: int) -> Any:
        result = ctypes.c_uint32()
        return self._tree.nodes[result.value] if self._ask(question, *numbers, ctypes.byref(result)) else None

    def _ask(self, question: Callable[..., bool], *arguments: object) -> bool:
        try:
            return question(self._handle, *arguments)
        except _native.NodeNumberError as error:
            one, other = self._tree.nodes[error.details.from_], self._tree.nodes[error.details.to]
            raise ValueError(f"no path joins the nodes {one!r} and {other!r}") from None
