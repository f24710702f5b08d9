"""`Records` is mutable. No iterator, thread, signal handler or forked child may see it in the middle of a change."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import needs_posix, run_child

from palintree import Records, _native

RUN = b"a" * 200
PLACES = list(itertools.combinations(range(len(RUN) + 1), 2))


def test_iterators_over_records_of_one_length_interleave_with_other_calls():
    records, other = Records(), b"ab" * 100
    expected = list(zip(PLACES, records.paths(other), strict=False))
    read = []
    for pair in zip(records.paths(RUN), records.paths(other), strict=False):
        read.append(pair)
        if len(read) % 1000 == 0:
            records.clear()
            records.add(other)
            assert records.longest(RUN) == (0, 200)
    assert read == expected


def test_a_bytearray_may_change_during_iteration():
    record = bytearray(RUN)
    found = Records().paths(record)
    record[:] = b"xyz"
    assert list(found) == PLACES


@pytest.mark.parametrize(
    "change", [lambda records: records.add("b"), lambda records: (records.clear(), records.add("b" * 2000))]
)
def test_words_that_change_end_their_iterators(change):
    records = Records()
    records.add("a" * 2000)
    one, other, late = records.words(), records.words(), records.words()
    records.add("aaa")
    assert [first == second for first, second in zip(one, other, strict=True)] == [True] * 2000
    change(records)
    with pytest.raises(RuntimeError, match="changed during iteration"):
        list(late)


def test_counts_that_change_end_their_iterators():
    records = Records(counts=True)
    records.add("a" * 2000)
    words = records.words()
    records.add("aaa")
    with pytest.raises(RuntimeError, match="changed during iteration"):
        words.columns()


def before_the_next_call(monkeypatch, name, interrupt):
    """Runs `interrupt` just before the next call of the C function `name`, as a signal handler or a finaliser could."""
    call = getattr(_native, name)

    def interrupted(*arguments):
        monkeypatch.setattr(_native, name, call)
        interrupt()
        return call(*arguments)

    monkeypatch.setattr(_native, name, interrupted)


def test_an_iterator_that_is_entered_again_gives_each_place_once(monkeypatch):
    found, read = Records().paths(RUN), []
    before_the_next_call(monkeypatch, "options_new", lambda: read.extend(itertools.islice(found, 5000)))
    for place in found:
        read.append(place)
    assert read == PLACES


def test_a_long_add_may_come_in_the_middle_of_a_read(monkeypatch):
    records = Records()
    records.add("aba")
    before_the_next_call(monkeypatch, "records_read_letters", lambda: records.add("c" * 30_000))
    with pytest.raises(RuntimeError, match="changed during iteration"):
        records.words()
    assert len(records) == 30_003


def test_threads_share_records():
    records = Records()

    def work(letter):
        record = bytes([letter]) * 30_000
        records.add(record)
        return records.count_by_length()[30_000] <= len(records) // 30_000, records.longest(record)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(12))) == [(True, (0, 30_000))] * 12
    assert records.count_by_length() == dict.fromkeys(range(1, 30_001), 12)


@needs_posix
@pytest.mark.parametrize(
    ("name", "call"),
    [("add", "add"), ("count_paths", "count_paths"), ("longest", "longest")],
)
def test_ctrl_c_cancels_the_call_in_the_library(name, call):
    script = f"""
        from palintree import Records
        signal.signal(signal.SIGINT, signal.default_int_handler)
        records, query = Records(), _native.records_{name}
        records.add("aba")

        def once_cancelled(handle, record, length, options, *rest):
            os.kill(os.getpid(), signal.SIGINT)
            while not options._cancelled.value:
                time.sleep(0.001)
            try:
                query(handle, record, length, options, *rest)
            except RuntimeError as error:
                print(error)
                raise

        _native.records_{name} = once_cancelled
        try:
            records.{call}("c" * 100_000)
        except KeyboardInterrupt:
            print(len(records))
    """
    assert run_child(script, comb_side=1) == ["cancelled", "3"]


@needs_posix
@pytest.mark.parametrize(("name", "call"), [("for_each_path_batched", "paths"), ("for_each_stem_batched", "stems")])
def test_ctrl_c_cancels_a_stream_in_the_library(name, call):
    script = f"""
        from palintree import Records
        signal.signal(signal.SIGINT, signal.default_int_handler)
        search = _native.records_{name}

        def once_cancelled(*arguments):
            os.kill(os.getpid(), signal.SIGINT)
            [options] = [argument for argument in arguments if hasattr(argument, "cancel")]
            while not options._cancelled.value:
                time.sleep(0.001)
            try:
                search(*arguments)
            except RuntimeError as error:
                print(error)
                raise

        _native.records_{name} = once_cancelled
        try:
            Records(dna=True).{call}("c" * 100_000)
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert run_child(script, comb_side=1) == ["cancelled", "interrupted"]


@needs_posix
def test_a_fork_loses_only_words_that_were_in_use():
    script = """
        from palintree import Records
        busy, idle, add = Records(), Records(), _native.records_add
        inside, forked = threading.Event(), threading.Event()
        idle.add("aba")
        found = busy.paths("a" * 200)
        _native.records_add = lambda *arguments: (inside.set(), forked.wait(), add(*arguments))
        adder = threading.Thread(target=busy.add, args=["abba"])
        adder.start()
        inside.wait()
        if os.fork():
            assert os.wait()[1] == 0
            forked.set()
            adder.join()
        print(len(idle), len(list(found)))
        try:
            print(len(busy))
        except RuntimeError as error:
            print("fork" in str(error))
    """
    assert run_child(script, comb_side=1) == ["3 20100", "True", "3 20100", "4"]
