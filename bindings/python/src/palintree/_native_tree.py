"""Builds a tree in the C library, and runs queries on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native
from ._alphabet import Alphabet
from ._arguments import size_argument
from ._encoded import EncodedEdges, EncodedInput
from ._options import Options
from ._search_thread import wait_for_abandoned_searches

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class NativeTree:
    """A tree of the C library (a `palintree_tree`).

    The C library knows nodes and letters only as numbers, so this class also has the tables that turn those numbers
    back into the user's nodes and letters.
    """

    handle: _native.Handle
    input: EncodedInput
    # The user's node for each node number.
    nodes: Sequence[Any]
    alphabet: Alphabet
    memory_limit: int | None
    # This is False if `from_networkx` was given an undirected graph and no `root`. The edges of such a tree point
    # whichever way NetworkX happened to give them.
    is_directed: bool = True

    @property
    def edge_count(self) -> int:
        return _native.tree_edge_count(self.handle)

    def query(self, function: Callable[..., _Result], options: Options, *arguments: object) -> _Result:
        """Calls `function(handle, options, *arguments)` so that Ctrl-C can interrupt it."""
        self.prepare_query(options)
        try:
            return options.run_interruptibly(self.edge_count, lambda: function(self.handle, options, *arguments))
        except _native.NodeNumberError as error:
            raise self.second_parent_error(error) from None

    def prepare_query(self, options: Options) -> None:
        """Checks the options, and makes sure that no abandoned search is using up the tree's `memory_limit`.

        The search behind an iterator runs on its own thread, and holds its memory for a short while after the user
        drops the iterator. If there is a memory limit, this method waits for such searches to end.
        """
        if options.downward and not self.is_directed:
            raise ValueError("downward paths need a rooted tree: give from_networkx a root or a DiGraph")
        if self.memory_limit is not None:
            wait_for_abandoned_searches()

    def second_parent_error(self, error: _native.NodeNumberError) -> ValueError:
        """Converts the C library's error about an edge, raised during a query, to an error that names the edge's nodes.

        Such an error means that the edge gives a node a second parent, or that it is the reverse of an earlier edge
        with which `merge_repeats` merged it. Only a query with `downward=True` refuses these two kinds of edge. Every
        other kind of bad edge is refused when the tree is built.
        """
        edge = (self.nodes[error.details.from_], self.nodes[error.details.to])
        problem = "gives a node a second parent"
        if isinstance(self.input, EncodedEdges) and self.input.merge_repeats:
            problem += " or reverses an earlier edge"
        return ValueError(f"downward paths need a rooted tree, but edge {edge!r} {problem}")


def build(
    encoded: EncodedInput, nodes: Sequence[Any] | None, alphabet: Alphabet, memory_limit: int | None
) -> NativeTree:
    """Builds the tree. If `nodes` is None, results identify each node by its number in the C library."""
    memory, builder, tree = _native.Handle("memory"), _native.Handle("builder"), _native.Handle("tree")
    if memory_limit is not None:
        memory_limit = size_argument("memory_limit", memory_limit)
        _native.memory_new(None, memory_limit, memory.out)
    _native.builder_new(memory, builder.out)
    if alphabet.has_mirror:
        _native.builder_declare_mirror(builder)
    for one, other in alphabet.mirror_pairs:
        _native.builder_set_mirror(builder, one, other)
    encoded.add_to(builder)
    edge_count, options = _native.builder_edge_count(builder), Options()
    options.run_interruptibly(edge_count, lambda: _native.builder_build(builder, options, tree.out))
    return NativeTree(tree, encoded, range(edge_count + 1) if nodes is None else nodes, alphabet, memory_limit)
