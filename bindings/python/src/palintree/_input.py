"""From the user's nodes and letters to numbers, and on to a tree."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _native, _shapes
from ._alphabet import Alphabet, Mirror
from ._build import Built, build
from ._errors import restate


class _EdgeList:
    """Edges as arrays of node numbers, with the letters of the edges or else of the nodes."""

    def __init__(self, edges: Iterable[Sequence[Any]], node_letters: Mapping[Any, Any] | None) -> None:
        self.sources, self.targets = _native.numbers(), _native.numbers()
        self.letters: list[Hashable] = []
        self.on_nodes = node_letters is not None
        if node_letters is None:
            self.nodes = list(self._read_triples(edges))
        else:
            self.nodes = list(self._read_pairs(edges, node_letters))

    def _read_triples(self, edges: Iterable[Sequence[Any]]) -> dict[Hashable, int]:
        numbers: dict[Hashable, int] = {}
        for edge in edges:
            try:
                source, target, letter = edge
            except (TypeError, ValueError) as error:
                restate(error, ValueError(f"edge {edge!r} is not a triple (node, node, letter)"))
            try:
                self.sources.append(numbers.setdefault(source, len(numbers)))
                self.targets.append(numbers.setdefault(target, len(numbers)))
                hash(letter)
            except TypeError as error:
                restate(error, TypeError(f"edge {edge!r} has a node or letter that is not hashable"))
            self.letters.append(letter)
        return numbers

    def _read_pairs(self, edges: Iterable[Sequence[Any]], node_letters: Mapping[Any, Any]) -> dict[Hashable, int]:
        if not isinstance(node_letters, Mapping):
            raise TypeError("node_letters must be a mapping from each node to its letter")
        numbers: dict[Hashable, int] = {}
        for node, letter in node_letters.items():
            try:
                hash(letter)
            except TypeError as error:
                restate(error, TypeError(f"node {node!r} has the letter {letter!r}, which is not hashable"))
            if numbers.setdefault(node, len(numbers)) != len(self.letters):
                raise ValueError(f"node_letters gives the node {node!r} twice")
            self.letters.append(letter)
        for edge in edges:
            try:
                source, target = edge
            except (TypeError, ValueError) as error:
                restate(error, ValueError(f"edge {edge!r} is not a pair of nodes, as node_letters requires"))
            try:
                self.sources.append(numbers[source])
                self.targets.append(numbers[target])
            except KeyError as error:
                missing = target if len(self.sources) > len(self.targets) else source
                restate(error, ValueError(f"edge {edge!r} has the node {missing!r}, which has no letter"))
            except TypeError as error:
                restate(error, TypeError(f"edge {edge!r} has a node that is not hashable"))
        return numbers

    def _edge(self, index: int) -> tuple[Any, ...]:
        ends = (self.nodes[self.sources[index]], self.nodes[self.targets[index]])
        return ends if self.on_nodes else (*ends, self.letters[index])

    def explain(self, error: _native.Error, merge_repeats: bool) -> str:
        edge = self._edge(error.edge)
        if error.fault == _native.FAULT_LOOP:
            return f"edge {edge!r} is a loop"
        if error.fault == _native.FAULT_CYCLE:
            return f"edge {edge!r} closes a cycle"
        if error.fault == _native.FAULT_REPEATED:
            remedy = "but reads differently" if merge_repeats else "and merge_repeats=True merges them if they agree"
            return f"edge {edge!r} joins the same nodes as edge {self._edge(error.earlier_edge)!r}, {remedy}"
        return f"edge {edge!r} cannot be added: {error.message.decode()}"


def from_edges(
    edges: Iterable[Sequence[Any]],
    node_letters: Mapping[Any, Any] | None,
    mirror: Mirror | None,
    merge_repeats: bool,
    memory_limit: int | None,
) -> Built:
    given = _EdgeList(edges, node_letters)
    alphabet = Alphabet.of(given.letters, mirror)
    letters = alphabet.encode(given.letters)
    shape = _shapes.Edges(given.sources, given.targets, letters, given.on_nodes, bool(merge_repeats))
    try:
        return build(shape, given.nodes, alphabet, memory_limit)
    except _native.NumberedError as error:
        raise ValueError(given.explain(error.details, merge_repeats)) from None


def from_string(text: Iterable[Hashable], mirror: Mirror | None, memory_limit: int | None) -> Built:
    # The letters are read twice, and only a plain string is sure to give the same ones. Without `iter`,
    # `list` would believe the object's `len`.
    letters = text if type(text) is str else list(iter(text))
    alphabet = Alphabet.of(letters, mirror)
    return build(_shapes.Path(alphabet.encode(letters)), None, alphabet, memory_limit)


def from_words(words: Iterable[Iterable[Hashable]], mirror: Mirror | None, memory_limit: int | None) -> Built:
    if isinstance(words, str):
        raise TypeError("from_words takes many words: for a single one, use from_string")
    letters: list[Hashable] = []
    lengths = _native.numbers()
    for word in words:
        start = len(letters)
        letters.extend(iter(word))
        lengths.append(len(letters) - start)
    alphabet = Alphabet.of(letters, mirror)
    return build(_shapes.Trie(alphabet.encode(letters), lengths), None, alphabet, memory_limit)
