"""The public `Tree` class: the ways to make a tree, to pickle it and to show it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from . import _array_input, _edges, _networkx, _pickling, _picture, _strings
from ._alphabet import Mirror
from ._native_tree import NativeTree
from ._queries import TreeQueries


class Tree(TreeQueries):
    """An immutable tree or forest with letters on its edges or on its nodes. Threads may share a `Tree`.

    Make it with `from_edges`, `from_arrays`, `from_networkx`, `from_string` or `from_words`, which all take:

    - `mirror`: pairs of letters, such as `{"A": "T", "C": "G"}`. The two letters of a pair are each other's mirror, and
      any other letter is its own mirror. In a palindrome, each letter stands opposite its mirror.
    - `memory_limit`: the most bytes that the C library may hold for this tree and its queries. A call that
      needs more raises `MemoryError`.

    The query arguments `min_length`, `max_length` and `parity` ("even" or "odd") select palindromes by their length.
    With `downward=True`, a query looks only at paths from an ancestor to a descendant. `engine="paper"` runs the
    algorithms of the paper that palintree builds on. They are far slower, and serve to check the default engine.
    """

    def __init__(self) -> None:
        raise TypeError("make a Tree with from_edges, from_arrays, from_networkx, from_string or from_words")

    @classmethod
    def _wrap(cls, native_tree: NativeTree) -> "Tree":
        tree = cls.__new__(cls)
        tree._native_tree = native_tree
        return tree

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[Any]],
        *,
        node_letters: Mapping[Any, Any] | None = None,
        mirror: Mirror | None = None,
        merge_repeats: bool = False,
        memory_limit: int | None = None,
    ) -> "Tree":
        """Makes a tree from edges `(u, v, letter)`, or from pairs `(u, v)` if `node_letters` gives each node a letter.

        An edge reads as its letter when it is walked from `u` to `v`, and as the mirror of its letter from `v` to `u`.
        In queries with `downward=True`, `u` is the parent of `v`. A self-loop, a cycle or a repeated edge raises
        `ValueError`. With `merge_repeats`, an edge may be repeated, either as it is or as `(v, u, mirror of letter)`.
        It then counts once.
        """
        _edges.require_rows(edges)
        settings = _edges.EdgeSettings(node_letters, mirror, bool(merge_repeats), memory_limit)
        return cls._wrap(_edges.from_edges(edges, settings))

    @classmethod
    def from_arrays(
        cls,
        sources: Any,
        targets: Any,
        letters: Any = None,
        *,
        node_letters: Mapping[Any, Any] | None = None,
        mirror: Mirror | None = None,
        merge_repeats: bool = False,
        memory_limit: int | None = None,
    ) -> "Tree":
        """Like `from_edges` with the edges `(sources[i], targets[i], letters[i])`, but far faster.

        Each of `sources`, `targets` and `letters` is a column: a NumPy array, a pandas series, a list, or an object
        with the buffer protocol. If you give `node_letters`, leave out `letters`. If the columns differ in length, or
        if one has a missing value such as None or NaN, a `ValueError` gives the index of the row at fault.
        """
        settings = _edges.EdgeSettings(node_letters, mirror, bool(merge_repeats), memory_limit)
        return cls._wrap(_array_input.from_arrays(sources, targets, letters, settings))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        label: Hashable = "label",
        *,
        node_label: Hashable | None = None,
        root: Hashable | None = None,
        mirror: Mirror | None = None,
        merge_repeats: bool = False,
        memory_limit: int | None = None,
    ) -> "Tree":
        """Makes a tree from a NetworkX graph.

        `label` names the edge attribute that holds the letters. For letters on nodes, name a node attribute with
        `node_label` instead. A `mirror`, and queries with `downward=True`, need edges with a direction. For those, give
        a directed graph, or give an undirected graph and a `root`. With a `root`, every edge leads away from it.
        """
        if not hasattr(graph, "is_multigraph"):
            raise TypeError(f"graph must be a NetworkX graph, not {type(graph).__name__}")
        if node_label is not None and label != "label":
            raise ValueError("a tree has its letters on its edges (label) or on its nodes (node_label), not on both")
        is_directed = graph.is_directed() or root is not None
        if mirror and not is_directed:
            raise ValueError("a mirror needs edges with a direction: give from_networkx a root or a DiGraph")
        node_letters = None if node_label is None else _networkx.node_letters(graph, node_label)
        edges = _networkx.edges(graph, label, node_letters is None, root)
        settings = _edges.EdgeSettings(node_letters, mirror, bool(merge_repeats), memory_limit, errors_give_row=False)
        return cls._wrap(replace(_edges.from_edges(edges, settings), is_directed=bool(is_directed)))

    @classmethod
    def from_string(
        cls, text: Iterable[Hashable], *, mirror: Mirror | None = None, memory_limit: int | None = None
    ) -> "Tree":
        """Makes the path that spells `text`, which is a string or any other iterable of letters.

        Letter `i` is on the edge from node `i` to node `i + 1`.
        """
        return cls._wrap(_strings.from_string(text, mirror, memory_limit))

    @classmethod
    def from_words(
        cls, words: Iterable[Iterable[Hashable]], *, mirror: Mirror | None = None, memory_limit: int | None = None
    ) -> "Tree":
        """Makes the trie of `words`, which has one node for each distinct prefix of the words.

        The root is node 0. The other nodes are numbered in the order in which their prefixes first appear in `words`.
        """
        return cls._wrap(_strings.from_words(words, mirror, memory_limit))

    def __repr__(self) -> str:
        return f"<palintree.Tree: node_count={self.node_count}, edge_count={self.edge_count}>"

    def _repr_svg_(self) -> str:
        """The SVG drawing of the tree that a Jupyter notebook shows."""
        return _picture.draw(self._native_tree)

    def __copy__(self) -> "Tree":
        tree = self._wrap(self._native_tree)
        vars(tree).update(vars(self))
        return tree

    def __getstate__(self) -> dict[str, Any]:
        attributes = {name: value for name, value in vars(self).items() if name != "_native_tree"}
        return {**_pickling.save(self._native_tree), "attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._native_tree = _pickling.restore(state)
        vars(self).update(state["attributes"])
