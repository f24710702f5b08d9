import itertools
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import comb, needs_posix, run_child

from palintree import Tree, _native

TREE = Tree.from_edges(comb(20))


@pytest.mark.parametrize(
    "filters", [{}, {"parity": "odd", "min_length": 30}, {"downward": True}, {"min_length": 10**6}]
)
def test_a_stream_gives_what_the_sorted_list_does(filters):
    streamed = [found.word for found in TREE.palindromes(sort=False, **filters)]
    assert sorted(streamed, key=lambda word: (len(word), word)) == [found.word for found in TREE.palindromes(**filters)]


def test_the_paper_engine_streams():
    tree = Tree.from_string("abaab" * 220)
    streamed = [found.word for found in tree.palindromes(sort=False, engine="paper")]
    assert sorted(streamed) == sorted(found.word for found in tree.palindromes())


def test_a_stream_fits_where_the_set_does_not():
    tree = Tree.from_edges(comb(50), memory_limit=4 << 20)
    with pytest.raises(MemoryError, match="sort=False streams it"):
        tree.palindromes()
    assert sum(1 for _ in tree.palindromes(sort=False)) == tree.count() > 100_000


@pytest.mark.parametrize("leave", [lambda found: None, lambda found: found.close()], ids=["dropped", "closed"])
def test_a_loop_that_is_left_stops_the_search(leave, monkeypatch):
    for_each, seen, ended = _native.for_each, itertools.count(), threading.Event()

    def counting(tree, options, callback, user):
        try:
            for_each(tree, options, _native.Callback(lambda *found: (next(seen), callback(*found))[1]), user)
        finally:
            ended.set()

    monkeypatch.setattr(_native, "for_each", counting)
    found = TREE.palindromes(sort=False)
    assert len(list(itertools.islice(found, 100))) == 100
    leave(found)
    del found
    assert ended.wait(60)
    assert 100 <= next(seen) <= 200


def test_searches_that_were_left_give_their_memory_to_the_next():
    tree = Tree.from_edges(comb(20), memory_limit=1 << 20)
    with pytest.raises(MemoryError):
        _ = [tree.palindromes(sort=False) for _ in range(100)]
    assert len({next(tree.palindromes(sort=False)) for _ in range(100)}) == 1


@pytest.mark.parametrize("sort", [False, True])
def test_threads_share_an_iterator_and_close_ends_it(sort):
    found = TREE.palindromes(sort=sort)
    with ThreadPoolExecutor(3) as pool:
        parts = list(pool.map(list, [found] * 3))
    assert sum(map(len, parts)) == len({found.word for part in parts for found in part}) == TREE.count()
    found = TREE.palindromes(sort=sort)
    found.close()
    assert list(found) == []


@needs_posix
def test_ctrl_c_interrupts_a_stream_which_can_then_go_on():
    script = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        expected, for_each, calls = list(tree.palindromes(sort=False)), _native.for_each, iter(range(10**9))

        def interrupting(tree, options, callback, user):
            def pass_on(*found):
                if next(calls) == 1000:
                    os.kill(os.getpid(), signal.SIGINT)
                return callback(*found)

            for_each(tree, options, _native.Callback(pass_on), user)

        _native.for_each = interrupting
        stream, read = tree.palindromes(sort=False), []
        try:
            read.extend(stream)
        except KeyboardInterrupt:
            print(0 < len(read) < len(expected))
        print([*read, *stream] == expected)
    """
    assert run_child(script) == ["True", "True"]
