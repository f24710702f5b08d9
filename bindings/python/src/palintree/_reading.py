"""How records are read: the user's values as bytes, and the settings for those."""

from . import _native
from ._alphabet import Mirror, involution
from ._errors import restate

Record = str | bytes | bytearray | memoryview


def as_bytes(name: str, value: Record) -> bytes:
    """Copies whatever could change, since the library reads it without the GIL, and over many calls."""
    if type(value) is bytes:
        return value
    if isinstance(value, str):
        if not str.isascii(value):
            raise ValueError(f"{name} must be ASCII, so that offsets count letters: encode it, or use Tree.from_string")
        return str.encode(value)
    try:
        view = memoryview(value)
    except TypeError as error:
        restate(error, TypeError(f"{name} must be bytes-like or a str, not {type(value).__name__}"))
    with view:
        if view.itemsize != 1:
            raise TypeError(f"{name} must have items of one byte, not of {view.itemsize}")
        return view.tobytes()


def _as_byte(letter: object) -> int:
    if isinstance(letter, int) and 0 <= letter <= 255:
        return letter
    if isinstance(letter, str | bytes) and len(encoded := as_bytes("a letter of mirror", letter)) == 1:
        return encoded[0]
    raise ValueError(f"a letter of mirror must be one byte, not {letter!r}")


class Reading:
    """Settings and a memory limit, for any number of `palintree_records`."""

    def __init__(self, dna: bool, mirror: Mirror | None, breaks: Record, memory_limit: int | None) -> None:
        self._dna = bool(dna)
        self._mirror_pairs = [(_as_byte(one), _as_byte(other)) for one, other in involution(mirror).items()]
        if self._dna and self._mirror_pairs:
            raise ValueError("dna=True has a mirror of its own, and takes no other")
        self._breaks = set(as_bytes("breaks", breaks))
        self._memory = _native.Handle("memory")
        if memory_limit is not None:
            _native.memory_new(None, _native.size_argument("memory_limit", memory_limit), self._memory.out)

    def open(self) -> _native.Handle:
        records = _native.Handle("records")
        _native.records_new(self._memory, records.out)
        if self._dna:
            _native.records_set_dna(records)
        for one, other in self._mirror_pairs:
            _native.records_set_mirror(records, one, other)
        for byte in self._breaks:
            _native.records_set_break(records, byte)
        return records
