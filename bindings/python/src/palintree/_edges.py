"""Builds a tree from the user's edges, and names the edge at fault if the edges do not form a forest."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from . import _native
from ._alphabet import Alphabet, Mirror
from ._arguments import zeros
from ._encoded import EncodedEdges
from ._errors import raise_clearer
from ._missing import first_missing
from ._native_tree import NativeTree, build
from ._tables import is_data_frame, is_mapping_of_columns, is_series


@dataclass(frozen=True)
class EdgeSettings:
    """The keyword arguments that `Tree.from_edges`, `Tree.from_arrays` and `Tree.from_networkx` share."""

    node_letters: Mapping[Any, Any] | None
    mirror: Mirror | None
    merge_repeats: bool
    memory_limit: int | None
    # Whether an error gives the row, which is the index of the edge in the input. It is False for a NetworkX graph,
    # whose edges are in no order that the user knows.
    errors_give_row: bool = True

    def edge_error(self, row: int, edge: object, problem: str) -> str:
        return f"edge {edge!r} {problem}" + (f" (row {row})" if self.errors_give_row else "")


def require_rows(edges: object) -> None:
    """Raises `TypeError` if `edges` is a NetworkX graph or a table. A loop over one gives nodes or columns."""
    kind = type(edges).__name__
    if hasattr(type(edges), "is_multigraph"):
        raise TypeError(f"from_edges takes edges, not a {kind}: use Tree.from_networkx(graph)")
    if is_data_frame(edges) or is_mapping_of_columns(edges):
        raise TypeError(
            f"from_edges takes one item for each edge, not a {kind} of columns: "
            "give the columns to Tree.from_arrays(sources, targets, letters)"
        )


def from_edges(edges: Iterable[Sequence[Any]], settings: EdgeSettings) -> NativeTree:
    reader = _EdgeReader(settings)
    if settings.node_letters is None:
        reader.read_triples(edges)
    else:
        reader.read_node_letters(settings.node_letters)
        reader.read_pairs(edges)
    alphabet = Alphabet.of(reader.letters, settings.mirror)
    on_nodes, letters = settings.node_letters is not None, alphabet.encode(reader.letters)
    encoded = EncodedEdges(reader.sources, reader.targets, letters, on_nodes, settings.merge_repeats)
    return build_from_edges(encoded, list(reader.node_numbers), alphabet, settings)


def build_from_edges(
    encoded: EncodedEdges, nodes: Sequence[Any], alphabet: Alphabet, settings: EdgeSettings
) -> NativeTree:
    """Builds the tree, or raises a `ValueError` that shows the first bad edge as the user gave it."""

    def edge_at(row: int) -> tuple[Any, ...]:
        letter = () if encoded.letters_on_nodes else alphabet.decode(encoded.letters[row : row + 1])
        return (nodes[encoded.sources[row]], nodes[encoded.targets[row]], *letter)

    try:
        return build(encoded, nodes, alphabet, settings.memory_limit)
    except _native.NodeNumberError as error:
        details = error.details
    if details.fault == _native.FAULT_LOOP:
        problem = "is a loop"
    elif details.fault == _native.FAULT_CYCLE:
        problem = "closes a cycle"
    elif details.fault == _native.FAULT_REPEATED:
        problem = f"joins the same nodes as edge {edge_at(details.earlier_edge)!r}"
        if encoded.merge_repeats:
            problem += ", but their letters differ when both are read in the same direction"
        else:
            problem += ": pass merge_repeats=True to merge copies of an edge"
    else:
        problem = f"cannot be added: {details.message.decode()}"
    raise ValueError(settings.edge_error(details.edge, edge_at(details.edge), problem))


class _EdgeReader:
    """Reads edges one by one, and numbers their nodes in the order in which the nodes first appear."""

    def __init__(self, settings: EdgeSettings) -> None:
        self._describe = settings.edge_error
        self.node_numbers: dict[Hashable, int] = {}
        self.sources, self.targets = zeros(0), zeros(0)
        # The letter of each edge. If the user gave `node_letters`, it is the letter of each node instead.
        self.letters: list[Hashable] = []

    def read_triples(self, edges: Iterable[Sequence[Any]]) -> None:
        numbers = self.node_numbers
        for row, edge in enumerate(edges):
            # Unpacking a mapping would give its keys, and a set would give its items in an unpredictable order.
            if type(edge) is not tuple and isinstance(edge, Mapping | Set):
                raise ValueError(self._describe(row, edge, "is not a triple (node, node, letter)"))
            try:
                source, target, letter = edge
            except (TypeError, ValueError) as error:
                raise_clearer(error, ValueError(self._describe(row, edge, "is not a triple (node, node, letter)")))
            try:
                self.sources.append(numbers.setdefault(source, len(numbers)))
                self.targets.append(numbers.setdefault(target, len(numbers)))
                hash(letter)
            except TypeError as error:
                problem = "has a node or letter that is not hashable"
                raise_clearer(error, TypeError(self._describe(row, edge, problem)))
            self.letters.append(letter)
        self._refuse_missing_values()

    def read_node_letters(self, node_letters: Mapping[Any, Any]) -> None:
        if not (isinstance(node_letters, Mapping) or is_series(node_letters)):
            raise TypeError("node_letters must be a mapping from each node to its letter")
        for node, letter in node_letters.items():
            try:
                hash(letter)
            except TypeError as error:
                raise_clearer(error, TypeError(f"node {node!r} has the letter {letter!r}, which is not hashable"))
            if self.node_numbers.setdefault(node, len(self.node_numbers)) != len(self.letters):
                raise ValueError(f"node_letters gives the node {node!r} twice")
            self.letters.append(letter)
        nodes = list(self.node_numbers)
        if (number := first_missing(nodes)) is not None:
            raise ValueError(
                f"the node {nodes[number]!r}, with the letter {self.letters[number]!r}, is a missing value"
            )
        if (number := first_missing(self.letters)) is not None:
            raise ValueError(f"node {nodes[number]!r} has a missing value as its letter: {self.letters[number]!r}")

    def read_pairs(self, edges: Iterable[Sequence[Any]]) -> None:
        not_a_pair = "is not a pair of nodes, which each edge must be if node_letters is given"
        for row, edge in enumerate(edges):
            if type(edge) is not tuple and isinstance(edge, Mapping):
                raise ValueError(self._describe(row, edge, not_a_pair))
            try:
                source, target = edge
            except (TypeError, ValueError) as error:
                raise_clearer(error, ValueError(self._describe(row, edge, not_a_pair)))
            try:
                self.sources.append(self.node_numbers[source])
                self.targets.append(self.node_numbers[target])
            except KeyError as error:
                unknown = target if len(self.sources) > row else source
                problem = f"has the node {unknown!r}, which has no letter"
                raise_clearer(error, ValueError(self._describe(row, edge, problem)))
            except TypeError as error:
                raise_clearer(error, TypeError(self._describe(row, edge, "has a node that is not hashable")))

    def _refuse_missing_values(self) -> None:
        """Raises a `ValueError` for the first edge whose node or letter is a missing value, such as NaN."""
        nodes = list(self.node_numbers)
        rows = []
        if (number := first_missing(nodes)) is not None:
            rows += [ends.index(number) for ends in (self.sources, self.targets) if number in ends]
        if (row := first_missing(self.letters)) is not None:
            rows.append(row)
        if rows:
            row = min(rows)
            edge = (nodes[self.sources[row]], nodes[self.targets[row]], self.letters[row])
            raise ValueError(self._describe(row, edge, "has a missing value"))
