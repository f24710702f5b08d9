"""The settings of a `Records` object, which say how the bytes of a record are read as letters."""

import warnings
from typing import Any, Literal

from . import _native
from ._alphabet import Mirror, mirror_of_each_letter
from ._arguments import size_argument
from ._options import Options, Parity
from ._record_input import Record, as_bytes, has_several_lines
from ._search_thread import wait_for_abandoned_searches

_SEVERAL_LINES_WARNING = (
    "this record has several lines, as the text of a FASTA or FASTQ file does. A header is read as bases, and a "
    "line end pairs with nothing, so palindromes that span lines are missed. Give one sequence at a time, without its "
    "header and line ends: for example, each record of Bio.SeqIO.parse(path, 'fasta'). If palindromes are meant to "
    "stop at line ends, pass breaks='\\n' to Records."
)
_PAIRINGS = {
    "complement": _native.PAIRING_COMPLEMENT,
    "wobble": _native.PAIRING_WOBBLE,
    "iupac": _native.PAIRING_IUPAC,
    "same": _native.PAIRING_SAME,
}

Pairs = Literal["complement", "wobble", "iupac", "same"]


class RecordSettings:
    """Holds the settings, and makes `palintree_records` objects of the C library that use them.

    All the objects that one `RecordSettings` makes share one memory limit.
    """

    def __init__(
        self, pairs: Pairs | None, skip_masked: bool, mirror: Mirror | None, breaks: Record, memory_limit: int | None
    ) -> None:
        """`pairs` names the rule for which DNA bases pair with each other. It is None if the records are not DNA."""
        if pairs is not None and pairs not in _PAIRINGS:
            raise ValueError(f"pairs must be 'complement', 'wobble', 'iupac' or 'same', not {pairs!r}")
        self._pairs, self._skip_masked = pairs, bool(skip_masked)
        self._mirror_pairs = [(_as_byte(one), _as_byte(other)) for one, other in mirror_of_each_letter(mirror).items()]
        if pairs is not None and self._mirror_pairs:
            raise ValueError("mirror cannot be used with dna=True or pairs, which already say how bases pair")
        if pairs is None and self._skip_masked:
            raise ValueError("skip_masked=True needs dna=True or pairs")
        self._breaks = set(as_bytes("breaks", breaks))
        self._memory_limit = None if memory_limit is None else size_argument("memory_limit", memory_limit)
        self._memory = _native.Handle("memory")
        if self._memory_limit is not None:
            _native.memory_new(None, self._memory_limit, self._memory.out)

    def as_keywords(self) -> dict[str, Any]:
        """The keyword arguments for constructing a copy of this object, as plain values that can be pickled."""
        return {
            "pairs": self._pairs,
            "skip_masked": self._skip_masked,
            "mirror": self._mirror_pairs,
            "breaks": bytes(sorted(self._breaks)),
            "memory_limit": self._memory_limit,
        }

    def new_handle(self) -> _native.Handle:
        """A new `palintree_records` with these settings, which holds no palindromes yet."""
        records = _native.Handle("records")
        _native.records_new(self._memory, records.out)
        if self._pairs is not None:
            _native.records_set_pairing(records, _PAIRINGS[self._pairs])
        if self._skip_masked:
            _native.records_set_skip_masked(records)
        for one, other in self._mirror_pairs:
            _native.records_set_mirror(records, one, other)
        for byte in self._breaks:
            _native.records_set_break(records, byte)
        return records

    def new_options(self, min_length: int = 1, max_length: int | None = None, parity: Parity | None = None) -> Options:
        """Makes the options for one call of the C library.

        An iterator over results runs its search on a separate thread. If the user drops the iterator early, the search
        is abandoned, but holds its memory for a short while longer. If there is a memory limit, this method first waits
        for such searches to end, so that their memory does not count against the limit.
        """
        if self._memory_limit is not None:
            wait_for_abandoned_searches()
        return Options(min_length, max_length, parity)

    def record_bytes(self, record: Record) -> bytes:
        """The bytes of a record. Warns if a DNA record has several lines, unless `breaks` contains CR or LF.

        Call this directly from a public method, so that the warning points at the user's call of that method.
        """
        data = as_bytes("record", record)
        if self._pairs is not None and self._breaks.isdisjoint(b"\r\n") and has_several_lines(data):
            warnings.warn(_SEVERAL_LINES_WARNING, stacklevel=3)
        return data


def _as_byte(letter: object) -> int:
    if isinstance(letter, int) and 0 <= letter <= 255:
        return letter
    if isinstance(letter, str | bytes) and len(encoded := as_bytes("a letter in mirror", letter)) == 1:
        return encoded[0]
    raise ValueError(f"a letter in mirror must be one byte, not {letter!r}")
