"""Reads a NetworkX graph using only the graph's own methods, so that this package never imports NetworkX."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any


def node_letters(graph: Any, label: Hashable) -> dict[Any, Any]:
    letters = {}
    for node, attributes in graph.nodes(data=True):
        if label not in attributes:
            raise ValueError(f"node {node!r} {_describe_missing_label(label, attributes)}")
        letters[node] = attributes[label]
    return letters


def edges(graph: Any, label: Hashable, with_letters: bool, root: Hashable | None) -> Iterator[tuple[Any, ...]]:
    """Gives each edge as `(source, target, letter)`, or as `(source, target)` if `with_letters` is false.

    `label` is the name of the edge attribute that holds the letter. If `root` is given, the ends of each edge are
    swapped where needed, so that `source` is the end nearer to the root.
    """
    ranks = None if root is None else _breadth_first_ranks(graph, root)
    for source, target, attributes in graph.edges(data=True):
        if ranks is not None:
            if source not in ranks:
                advice = "for a forest, pass a DiGraph and leave out root"
                raise ValueError(f"edge {(source, target)!r} is not connected to the root {root!r}: {advice}")
            if ranks[source] > ranks[target]:
                source, target = target, source
        if not with_letters:
            yield source, target
        elif label in attributes:
            yield source, target, attributes[label]
        else:
            raise ValueError(f"edge {(source, target)!r} {_describe_missing_label(label, attributes)}")


def _describe_missing_label(label: Hashable, attributes: Mapping[Any, Any]) -> str:
    return f"has no attribute {label!r}" + (f", only {', '.join(map(repr, attributes))}" if attributes else "")


def _breadth_first_ranks(graph: Any, root: Hashable) -> dict[Any, int]:
    if graph.is_directed():
        raise ValueError("root is for undirected graphs: in a directed graph, each edge leads from parent to child")
    if root not in graph:
        raise ValueError(f"the root {root!r} is not a node of the graph")
    ranks, queue = {root: 0}, [root]
    for node in queue:
        for neighbour in graph.neighbors(node):
            if neighbour not in ranks:
                ranks[neighbour] = len(ranks)
                queue.append(neighbour)
    return ranks
