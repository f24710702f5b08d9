"""Turns the sequences that the user passes in, which are called records, into the bytes that the C library reads."""

from typing import SupportsBytes

from ._errors import raise_clearer

# Biopython's `Seq`, `MutableSeq` and `SeqRecord` are `SupportsBytes`.
Record = str | bytes | bytearray | memoryview | SupportsBytes


def as_bytes(name: str, value: Record) -> bytes:
    """Returns `value` as `bytes`, which is a copy unless `value` is `bytes` already.

    `name` is what error messages call the value. The result must be immutable, because other Python code can run while
    the C library is reading it.
    """
    if type(value) is bytes:
        return value
    if isinstance(value, str):
        if not str.isascii(value):
            raise ValueError(f"{name} must be ASCII if it is a str: encode it as bytes, or use Tree.from_string")
        return str.encode(value)
    # A subclass of `bytes` is read through `memoryview` below, and not through `__bytes__`, because the subclass could
    # override that method to return something other than its contents.
    if not isinstance(value, bytes | bytearray | memoryview) and hasattr(type(value), "__bytes__"):
        return as_bytes(name, bytes(value))
    try:
        view = memoryview(value)  # type: ignore[arg-type]  # The TypeError for other values is handled below.
    except TypeError as error:
        raise_clearer(error, TypeError(f"{name} must be bytes-like or a str, not {type(value).__name__}"))
    with view:
        if view.itemsize != 1:
            raise TypeError(f"{name} must have items of one byte each, not {view.itemsize} bytes")
        return view.tobytes()


def has_several_lines(record: bytes) -> bool:
    """Whether `record` has a line break with text both before and after it, as a whole FASTA or FASTQ file has."""
    if b"\n" not in record and b"\r" not in record:
        return False
    text = record.strip()
    return b"\n" in text or b"\r" in text
