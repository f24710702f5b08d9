"""A tree of the library, with what its numbers stand for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native
from ._alphabet import Alphabet
from ._call import Options
from ._search import wait_for_abandoned
from ._shapes import Shape

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Built:
    handle: _native.Handle
    shape: Shape
    nodes: Sequence[Any]
    alphabet: Alphabet
    memory_limit: int | None
    # False for an undirected graph, whose edges point as NetworkX happened to give them.
    is_directed: bool = True

    @property
    def edge_count(self) -> int:
        return _native.tree_edge_count(self.handle)

    def ask(self, query: Callable[..., _Result], options: Options, *arguments: object) -> _Result:
        """Calls `query(tree, options, *arguments)` so that Ctrl-C can interrupt it."""
        self.prepare(options)
        try:
            return options.run(self.edge_count, lambda: query(self.handle, options, *arguments))
        except _native.NumberedError as error:
            raise self.second_parent(error) from None

    def prepare(self, options: Options) -> None:
        """Comes before every query."""
        if options.downward and not self.is_directed:
            raise ValueError("downward paths need a rooted tree: give from_networkx a root, or a DiGraph")
        if self.memory_limit is not None:
            wait_for_abandoned()

    def second_parent(self, error: _native.NumberedError) -> ValueError:
        """The only fault that a query can find."""
        edge = (self.nodes[error.details.source], self.nodes[error.details.target])
        return ValueError(f"downward paths need a rooted tree, but edge {edge!r} gives a node a second parent")


def build(shape: Shape, nodes: Sequence[Any] | None, alphabet: Alphabet, memory_limit: int | None) -> Built:
    """Without `nodes`, their numbers stand for themselves."""
    memory, builder, tree = _native.Handle("memory"), _native.Handle("builder"), _native.Handle("tree")
    if memory_limit is not None:
        memory_limit = _native.size_argument("memory_limit", memory_limit)
        _native.memory_new(None, memory_limit, memory.out)
    _native.builder_new(memory, builder.out)
    for one, other in alphabet.mirror_pairs:
        _native.builder_set_mirror(builder, one, other)
    shape.add_to(builder)
    edges, options = _native.builder_edge_count(builder), Options()
    options.run(edges, lambda: _native.builder_build(builder, options, tree.out))
    return Built(tree, shape, range(edges + 1) if nodes is None else nodes, alphabet, memory_limit)
