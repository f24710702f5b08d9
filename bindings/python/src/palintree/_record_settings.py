"""The settings of a `Records` object, which say how the bytes of a record are read as letters."""

import warnings

from . import _native
from ._alphabet import Mirror, mirror_of_each_letter
from ._arguments import size_argument
from ._record_input import Record, as_bytes, has_several_lines

_SEVERAL_LINES_WARNING = (
    "this record has several lines, as the text of a FASTA or FASTQ file does. A header is read as bases, and each "
    "line end is a break, so palindromes that cross lines are lost. Give one sequence at a time, without its header "
    "and line ends: for example, each record of Bio.SeqIO.parse(path, 'fasta'). If the line ends are meant to be "
    "breaks, pass breaks='\\n' to Records."
)


class RecordSettings:
    """Makes any number of `palintree_records` that have the same settings and share one memory limit."""

    def __init__(self, dna: bool, mirror: Mirror | None, breaks: Record, memory_limit: int | None) -> None:
        self._dna = bool(dna)
        self._mirror_pairs = [(_as_byte(one), _as_byte(other)) for one, other in mirror_of_each_letter(mirror).items()]
        if self._dna and self._mirror_pairs:
            raise ValueError("dna=True has a mirror of its own, and takes no other")
        self._breaks = set(as_bytes("breaks", breaks))
        self._memory = _native.Handle("memory")
        if memory_limit is not None:
            _native.memory_new(None, size_argument("memory_limit", memory_limit), self._memory.out)

    def new_handle(self) -> _native.Handle:
        """A new `palintree_records` with these settings and no words."""
        records = _native.Handle("records")
        _native.records_new(self._memory, records.out)
        if self._dna:
            _native.records_set_dna(records)
        for one, other in self._mirror_pairs:
            _native.records_set_mirror(records, one, other)
        for byte in self._breaks:
            _native.records_set_break(records, byte)
        return records

    def record_bytes(self, record: Record) -> bytes:
        """The bytes of a record. Call this directly from a public method, so that a warning names the user's line."""
        data = as_bytes("record", record)
        if self._dna and self._breaks.isdisjoint(b"\r\n") and has_several_lines(data):
            warnings.warn(_SEVERAL_LINES_WARNING, stacklevel=3)
        return data


def _as_byte(letter: object) -> int:
    if isinstance(letter, int) and 0 <= letter <= 255:
        return letter
    if isinstance(letter, str | bytes) and len(encoded := as_bytes("a letter of mirror", letter)) == 1:
        return encoded[0]
    raise ValueError(f"a letter of mirror must be one byte, not {letter!r}")
