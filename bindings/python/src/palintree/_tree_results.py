"""Reads the results of a tree's queries from the C library.

A query gives one palindrome, a sorted set of palindromes, or a stream. The results of a stream are read while the
search is still running. Sets and streams are read in batches. A batch is a table of numbers, with a row for each result
and a column for each field. It holds no words: a separate call of the library *spells* them, by writing their letters.
"""

import ctypes
from array import array
from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from itertools import accumulate, pairwise, repeat
from typing import TypeVar

from . import _native
from ._alphabet import Alphabet, Word
from ._arguments import pointer, pointers_and_length, zeros
from ._array_output import NumberColumns
from ._c_batch import Rows, StreamingCall
from ._iterator import RESULTS_PER_BATCH, Batch, ResultIterator
from ._native_tree import NativeTree
from ._options import Options
from ._palindrome import LazyWords, Palindrome, Triple
from ._stream import StreamReader

_Item = TypeVar("_Item")
# A function `(first, count, letters)` that fills `letters` with the concatenated words of `count` rows of a batch, from
# row `first` on. The function must keep alive the `palintree_set` or `palintree_tree` that it reads.
_LetterReader = Callable[[int, int, "array[int]"], None]

_PALINDROME_FIELDS = {"length": "lengths", "start": "starts", "end": "ends"}
_TRIPLE_FIELDS = {"length": "lengths", "u": "starts", "v": "ends"}
# The search behind a stream normally runs on its own thread. A tree with fewer edges than this is searched in less time
# than a thread takes to start, so its first batch, which usually holds all the results, is read without a thread.
_MIN_EDGES_FOR_THREAD = 1000
# When the user reads the word of one result, the words of the neighbouring rows of its batch are spelled too, up to
# about this many letters in all, so that few calls of the library are needed.
_LETTERS_SPELLED_TOGETHER = 1 << 16


def single_palindrome(tree: NativeTree, found: _native.CPalindrome) -> Palindrome:
    letters = zeros(found.length)
    _native.read_letters(found, 1, *pointers_and_length(letters))
    return Palindrome(found.length, tree.nodes[found.start], tree.nodes[found.end], tree.alphabet.decode(letters))


def sorted_palindromes(
    tree: NativeTree, collect: Callable[..., bool], options: Options, with_counts: bool = False
) -> ResultIterator[Palindrome]:
    """Iterates over the sorted results of `collect`, a function like `palintree_collect`."""
    return ResultIterator(_SetReader(tree, tree.query(_collect_and_sort, options, collect), with_counts), tree.nodes)


def streamed_palindromes(
    tree: NativeTree,
    function: Callable[..., bool],
    make_options: Callable[[], Options],
    with_counts: bool = False,
) -> ResultIterator[Palindrome]:
    """Calls `function`, a function like `palintree_for_each_batched`, and iterates over its results as they come."""

    def make_batch(rows: Rows) -> _PalindromeBatch:
        return _PalindromeBatch(rows.columns, tree, partial(_read_letters_of_rows, tree.handle, rows.palindromes))

    fields = _PALINDROME_FIELDS | ({"count": "counts"} if with_counts else {})
    call = StreamingCall(partial(function, tree.handle), fields, with_palindromes=True)
    return ResultIterator(_TreeStreamReader(tree, call, make_options, make_batch), tree.nodes)


def streamed_triples(tree: NativeTree, make_options: Callable[[], Options]) -> ResultIterator[Triple]:
    call = StreamingCall(partial(_native.for_each_triple_batched, tree.handle), _TRIPLE_FIELDS)
    return ResultIterator(_TreeStreamReader(tree, call, make_options, partial(_TripleBatch, tree)), tree.nodes)


class _TripleBatch(Batch[Triple]):
    """Consecutive triples of a stream."""

    def __init__(self, tree: NativeTree, rows: Rows) -> None:
        super().__init__(rows.columns)
        self._nodes = tree.nodes

    def items(self) -> list[Triple]:
        node_at, columns = self._nodes.__getitem__, self.columns
        return list(map(Triple, columns["length"], map(node_at, columns["u"]), map(node_at, columns["v"])))

    def words(self) -> list[Word]:
        raise ValueError("triples have no words: to get words, use palindromes(sort=False)")


class _PalindromeBatch(Batch[Palindrome]):
    """Consecutive palindromes of a set or of a stream."""

    def __init__(self, columns: NumberColumns, tree: NativeTree, read_letters: _LetterReader) -> None:
        super().__init__(columns)
        self._tree, self._read_letters = tree, read_letters

    def items(self) -> list[Palindrome]:
        node_at, columns = self._tree.nodes.__getitem__, self.columns
        items: list[Palindrome] = []
        for rows in self._spelling_groups():
            lengths = columns["length"][rows]
            starts, ends = map(node_at, columns["start"][rows]), map(node_at, columns["end"][rows])
            words = LazyWords(partial(_spell, self._tree.alphabet, self._read_letters, rows.start, lengths))
            counts = columns["count"][rows] if "count" in columns else repeat(None)
            items += map(Palindrome, lengths, starts, ends, repeat(words), accumulate(lengths, initial=0), counts)
        return items

    def words(self) -> list[Word]:
        words: list[Word] = []
        for rows in self._spelling_groups():
            lengths = self.columns["length"][rows]
            letters = _spell(self._tree.alphabet, self._read_letters, rows.start, lengths)
            words += [letters[start:end] for start, end in pairwise(accumulate(lengths, initial=0))]
        return words

    def _spelling_groups(self) -> list[slice]:
        """Divides the rows into ranges. The words of one range are spelled by one call of the library."""
        letters_before = list(accumulate(self.columns["length"], initial=0))
        groups, start = [], 0
        while start < len(self):
            end = bisect_left(letters_before, letters_before[start] + _LETTERS_SPELLED_TOGETHER, start, len(self))
            groups.append(slice(start, end))
            start = end
        return groups


def _spell(alphabet: Alphabet, read_letters: _LetterReader, first: int, lengths: "array[int]") -> Word:
    letters = zeros(sum(lengths))
    read_letters(first, len(lengths), letters)
    return alphabet.decode(letters)


def _read_letters_of_rows(_tree: _native.Handle, rows: bytes, first: int, count: int, letters: "array[int]") -> None:
    """`rows` holds `palintree_palindrome`s, which point into the tree. `_tree` only keeps that tree alive."""
    palindromes = (_native.CPalindrome * count).from_buffer_copy(rows, first * ctypes.sizeof(_native.CPalindrome))
    _native.read_letters(palindromes, count, *pointers_and_length(letters))


class _SetReader:
    """Reads the palindromes of a `palintree_set`."""

    def __init__(self, tree: NativeTree, palindrome_set: _native.Handle, with_counts: bool) -> None:
        self._tree, self._set, self._with_counts = tree, palindrome_set, with_counts

    def read(self, first: int) -> _PalindromeBatch:
        size = min(_native.set_size(self._set) - first, RESULTS_PER_BATCH)
        columns = {field: zeros(size) for field in _PALINDROME_FIELDS}
        _native.set_read(self._set, first, size, *map(pointer, columns.values()), None)
        if self._with_counts:
            columns["count"] = zeros(size, "Q")
            _native.set_read_counts(self._set, first, size, pointer(columns["count"]))
        return _PalindromeBatch(columns, self._tree, partial(_read_letters_of_set, self._set, first))

    def close(self) -> None:
        """There is no search to stop. The set is freed later, once no result needs it to spell its word."""


def _read_letters_of_set(
    palindrome_set: _native.Handle, batch_start: int, first: int, count: int, letters: "array[int]"
) -> None:
    _native.set_read_letters(palindrome_set, batch_start + first, count, *pointers_and_length(letters))


def _collect_and_sort(tree: _native.Handle, options: Options, collect: Callable[..., bool]) -> _native.Handle:
    palindrome_set = _native.Handle("set")
    try:
        collect(tree, options, palindrome_set.out)
        _native.set_sort(palindrome_set, options)
        return palindrome_set
    finally:
        # If the sort fails, the exception's traceback keeps this function's variables alive, perhaps for a long time.
        # Deleting the variable lets the set be freed.
        del palindrome_set


class _TreeStreamReader(StreamReader[_Item]):
    """Reads a stream of a tree's results. Its errors name the user's nodes in place of the library's node numbers.

    `StreamReader` may restart the search while the stream is read. `NativeTree.prepare_query` runs before each start.
    """

    def __init__(
        self,
        tree: NativeTree,
        call: StreamingCall,
        make_options: Callable[[], Options],
        make_batch: Callable[[Rows], Batch[_Item]],
    ) -> None:
        def make_checked_options() -> Options:
            options = make_options()
            tree.prepare_query(options)
            return options

        super().__init__(call, make_checked_options, make_batch, tree.edge_count < _MIN_EDGES_FOR_THREAD)
        self._tree = tree

    def read(self, first: int) -> Batch[_Item]:
        try:
            return super().read(first)
        except _native.NodeNumberError as error:
            raise self._tree.second_parent_error(error) from None
