"""The tree: how it is made, stored and shown."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from . import _input, _networkx, _pickling, _picture
from ._alphabet import Mirror
from ._build import Built
from ._queries import Queries


class Tree(Queries):
    """An immutable tree or forest with letters on its edges or on its nodes. Threads may share one.

    Make it with `from_edges`, `from_networkx`, `from_string` or `from_words`, which all take:

    - `mirror`: pairs of letters, such as `{"A": "T", "C": "G"}`. An edge walked backwards reads as the
      mirror of its letter. A letter that is not named is its own mirror.
    - `memory_limit`: the most bytes that the library may hold for this tree and its queries. Past it,
      they raise `MemoryError`.

    Queries keep the palindromes that pass `min_length`, `max_length` and `parity` ("even" or "odd").
    With `downward=True` they look only at paths from an ancestor to a descendant. `engine="paper"`
    runs the algorithms of the paper, a far slower reference.
    """

    def __init__(self) -> None:
        raise TypeError("make a Tree with from_edges, from_networkx, from_string or from_words")

    @classmethod
    def _of(cls, built: Built) -> "Tree":
        tree = cls.__new__(cls)
        tree._built = built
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
        """Makes a tree of triples `(u, v, letter)`, or of pairs `(u, v)` and a letter for each node.

        An edge reads as its letter from `u` to `v`, and for downward paths `u` is the parent. A loop,
        a cycle or a repeated edge is a `ValueError`; with `merge_repeats`, repeats that agree count once.
        """
        return cls._of(_input.from_edges(edges, node_letters, mirror, merge_repeats, memory_limit))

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
        """Makes a tree of a NetworkX graph, from its edges' attribute `label` or its nodes' `node_label`.

        A mirror and downward paths need edges with a direction: those of a directed graph, or of an
        undirected one with a `root`, from which they then lead away.
        """
        if not hasattr(graph, "is_multigraph"):
            raise TypeError(f"graph must be a NetworkX graph, not {type(graph).__name__}")
        if node_label is not None and label != "label":
            raise ValueError("a tree has its letters on its edges (label) or on its nodes (node_label), not on both")
        is_directed = graph.is_directed() or root is not None
        if mirror and not is_directed:
            raise ValueError("a mirror needs edges with a direction: give a root, or use a DiGraph")
        node_letters = None if node_label is None else _networkx.node_letters(graph, node_label)
        edges = _networkx.edges(graph, label, node_letters is None, root)
        built = _input.from_edges(edges, node_letters, mirror, merge_repeats, memory_limit)
        return cls._of(replace(built, is_directed=bool(is_directed)))

    @classmethod
    def from_string(
        cls, text: Iterable[Hashable], *, mirror: Mirror | None = None, memory_limit: int | None = None
    ) -> "Tree":
        """Makes the path that spells a string, or any other letters. Node `i` comes after `i` of them."""
        return cls._of(_input.from_string(text, mirror, memory_limit))

    @classmethod
    def from_words(
        cls, words: Iterable[Iterable[Hashable]], *, mirror: Mirror | None = None, memory_limit: int | None = None
    ) -> "Tree":
        """Makes the trie of some words. Its root is node 0, and the others are numbered as they are made."""
        return cls._of(_input.from_words(words, mirror, memory_limit))

    def __repr__(self) -> str:
        return f"<palintree.Tree: node_count={self.node_count}, edge_count={self.edge_count}>"

    def _repr_svg_(self) -> str:
        """The picture that a notebook shows."""
        return _picture.draw(self._built)

    def __copy__(self) -> "Tree":
        tree = self._of(self._built)
        vars(tree).update(vars(self))
        return tree

    def __getstate__(self) -> dict[str, Any]:
        attributes = {name: value for name, value in vars(self).items() if name != "_built"}
        return {**_pickling.save(self._built), "attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._built = _pickling.restore(state)
        vars(self).update(state["attributes"])
