"""Makes the iterators over one record's palindromic paths and stems. The search advances as the user iterates."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from . import _native
from ._arguments import size_argument
from ._c_batch import Rows, StreamingCall
from ._iterator import Batch, ResultIterator
from ._options import Options
from ._record_settings import RecordSettings
from ._stream import StreamReader

_Item = TypeVar("_Item")

# These map the name of each column of results to the field of the C struct `palintree_batch` that points to its array.
_PATH_FIELDS = {"start": "starts", "end": "ends"}
_STEM_FIELDS = _PATH_FIELDS | {"arm": "arms", "spacer": "spacers", "mismatches": "mismatches"}
# A record with fewer bytes than this is searched in less time than a thread takes to start.
_MIN_LENGTH_FOR_THREAD = 20_000
_UINT32_MAX = 2**32 - 1


class Stem(NamedTuple):
    """Two arms that pair, with a spacer between them. The stem is `record[start:end]`."""

    start: int
    end: int
    arm: int
    """The length of each arm."""
    spacer: int
    """The number of letters between the arms."""
    mismatches: int
    """The number of letters in one arm that do not pair with the opposite letter in the other arm."""


def stream_paths(
    settings: RecordSettings, record: bytes, make_options: Callable[[], Options], maximal: bool, outermost: bool
) -> ResultIterator[tuple[int, int]]:
    def search(options: Options, *batch: object) -> bool:
        query = (record, len(record), options)
        if outermost:
            return _native.records_for_each_outermost_path_batched(settings.new_handle(), *query, *batch)
        return _native.records_for_each_path_batched(settings.new_handle(), *query, maximal, *batch)

    return _stream(record, StreamingCall(search, _PATH_FIELDS, releases_gil=True), make_options, tuple)


def stream_stems(
    settings: RecordSettings, record: bytes, limits: dict[str, int], outermost: bool
) -> ResultIterator[Stem]:
    """`limits` maps field names of the C struct `palintree_stem_options`, such as `min_arm`, to the user's values."""
    stem_options = _native.CStemOptions()
    _native.stem_options_init(stem_options)
    for name, value in limits.items():
        setattr(stem_options, name, min(size_argument(name, value), _UINT32_MAX))
    stem_options.outermost = outermost

    def search(options: Options, *batch: object) -> bool:
        query = (record, len(record), stem_options, options)
        return _native.records_for_each_stem_batched(settings.new_handle(), *query, *batch)

    return _stream(record, StreamingCall(search, _STEM_FIELDS, releases_gil=True), settings.new_options, Stem._make)


def _stream(
    record: bytes, call: StreamingCall, make_options: Callable[[], Options], make_item: Callable[[Any], _Item]
) -> ResultIterator[_Item]:
    def make_batch(rows: Rows) -> _RangeBatch[_Item]:
        return _RangeBatch(rows, record, make_item)

    return ResultIterator(StreamReader(call, make_options, make_batch, len(record) < _MIN_LENGTH_FOR_THREAD))


class _RangeBatch(Batch[_Item]):
    """Some consecutive results of a search in one record, which the iterator fetches together.

    The word of each result is `record[start:end]`.
    """

    def __init__(self, rows: Rows, record: bytes, make_item: Callable[[tuple[int, ...]], _Item]) -> None:
        super().__init__(rows.columns)
        self._record, self._make_item = record, make_item

    def items(self) -> list[_Item]:
        return list(map(self._make_item, zip(*self.columns.values(), strict=True)))

    def words(self) -> list[bytes]:
        return [self._record[start:end] for start, end in zip(self.columns["start"], self.columns["end"], strict=True)]
