"""Pickles a tree by storing the edges, string or words that it was built from. Unpickling builds the tree again.

docs/python.md describes the format.
"""

import pickle
import sys
from array import array
from dataclasses import replace
from typing import Any

from ._alphabet import Alphabet
from ._encoded import EncodedEdges, EncodedInput, EncodedString, EncodedWords
from ._native_tree import NativeTree, build

# The version of the pickle format. Increase it whenever the format changes in a way that an older release would
# misread, and then make `restore` accept the earlier versions too.
VERSION = 1


def save(tree: NativeTree) -> dict[str, Any]:
    state = {
        "version": VERSION,
        "letters": _to_bytes(tree.input.letters),
        "alphabet": tree.alphabet.letters,
        "mirror": tree.alphabet.mirror_pairs,
        "has_mirror": tree.alphabet.has_mirror,
        "directed": tree.is_directed,
        "memory_limit": tree.memory_limit,
    }
    match tree.input:
        case EncodedString():
            return {**state, "shape": "path"}
        case EncodedWords(lengths=lengths):
            return {**state, "shape": "trie", "lengths": _to_bytes(lengths)}
        case EncodedEdges() as edges:
            return {
                **state,
                "shape": "edges",
                "nodes": tree.nodes,
                "sources": _to_bytes(edges.sources),
                "targets": _to_bytes(edges.targets),
                "on_nodes": edges.letters_on_nodes,
                "merge_repeats": edges.merge_repeats,
            }


def restore(state: dict[str, Any]) -> NativeTree:
    if state["version"] != VERSION:
        raise pickle.UnpicklingError(
            f"this tree was pickled in format {state['version']!r}, and this palintree reads only format {VERSION}: "
            "upgrade palintree"
        )
    encoded = _read_input(state)
    alphabet = Alphabet(state["alphabet"], state["mirror"], state.get("has_mirror", False))
    letter_count = sys.maxunicode + 1 if alphabet.letters is None else len(alphabet.letters)
    _require(max(encoded.letters, default=-1) < letter_count, "a letter is not in its alphabet")
    tree = build(encoded, state.get("nodes"), alphabet, state["memory_limit"])
    return replace(tree, is_directed=state["directed"])


def _read_input(state: dict[str, Any]) -> EncodedInput:
    letters = _from_bytes(state["letters"])
    if state["shape"] == "path":
        return EncodedString(letters)
    if state["shape"] == "trie":
        lengths = _from_bytes(state["lengths"])
        _require(sum(lengths) == len(letters), "the lengths of its words do not add up to its number of letters")
        return EncodedWords(letters, lengths)
    _require(state["shape"] == "edges", "its shape is unknown")
    sources, targets, nodes = _from_bytes(state["sources"]), _from_bytes(state["targets"]), len(state["nodes"])
    _require(len(sources) == len(targets), "it has different numbers of sources and targets")
    _require(len(letters) == (nodes if state["on_nodes"] else len(sources)), "it has too few or too many letters")
    _require(max(sources + targets, default=-1) < nodes, "an edge has an unknown node")
    return EncodedEdges(sources, targets, letters, state["on_nodes"], state["merge_repeats"])


def _require(condition: bool, problem: str) -> None:
    if not condition:
        raise pickle.UnpicklingError(f"the pickle of this tree is damaged: {problem}")


def _to_bytes(numbers: "array[int]") -> bytes:
    if sys.byteorder == "big":
        numbers = numbers[:]
        numbers.byteswap()
    return numbers.tobytes()


def _from_bytes(data: bytes) -> "array[int]":
    numbers = array("I")
    _require(len(data) % numbers.itemsize == 0, "an array of numbers is truncated")
    numbers.frombytes(data)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
