"""With `sort=False`, results come as they are found, and the search stops when the iterator is dropped."""

import itertools
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import comb, needs_posix, run_child

from palintree import Tree, _native, _search_thread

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
    with pytest.raises(MemoryError, match="pass sort=False"):
        tree.palindromes()
    assert sum(1 for _ in tree.palindromes(sort=False)) == tree.count() > 100_000


@pytest.mark.parametrize("maximal", [False, True])
@pytest.mark.parametrize("filters", [{}, {"parity": "odd", "min_length": 30}, {"downward": True}])
def test_paths_stream_as_they_are_collected(maximal, filters, monkeypatch):
    tree = Tree.from_edges(comb(7))
    streamed = list(tree.paths(sort=False, maximal=maximal, **filters))
    assert streamed
    assert Counter(streamed) == Counter(tree.paths(maximal=maximal, **filters))
    # An iterator may start with a search thread and finish without one, so the order must be the same either way.
    monkeypatch.setattr(_search_thread, "start_thread", lambda _: False)
    assert list(tree.paths(sort=False, maximal=maximal, **filters)) == streamed


def test_paths_stream_where_their_set_does_not_fit():
    star = Tree.from_edges([(0, leaf, "a") for leaf in range(1, 401)], memory_limit=1 << 19)
    with pytest.raises(MemoryError, match="pass sort=False"):
        star.paths()
    assert sum(1 for _ in star.paths(sort=False)) == 400 * 401 // 2


@pytest.mark.parametrize("maximal", [False, True])
def test_the_first_of_billions_of_paths_come_without_the_rest(maximal):
    star = Tree.from_edges((0, leaf, "a") for leaf in range(1, 200_000))
    first = itertools.islice(star.paths(sort=False, maximal=maximal, min_length=2), 100)
    assert [found.word for found in first] == ["aa"] * 100


@pytest.mark.parametrize("sort", [False, True])
def test_paths_need_the_default_engine(sort):
    with pytest.raises(ValueError, match="engine"):
        TREE.paths(sort=sort, engine="paper")


@pytest.mark.parametrize("leave", [lambda found: None, lambda found: found.close()], ids=["dropped", "closed"])
def test_a_loop_that_is_left_stops_the_search(leave, monkeypatch):
    for_each, batches, ended = _native.for_each_path_batched, itertools.count(), threading.Event()

    def counting(tree, options, batch, callback, user):
        try:
            for_each(
                tree, options, batch, _native.BatchCallback(lambda *full: (next(batches), callback(*full))[1]), user
            )
        finally:
            ended.set()

    monkeypatch.setattr(_native, "for_each_path_batched", counting)
    found = TREE.paths(sort=False)
    assert len(list(itertools.islice(found, 5000))) == 5000
    leave(found)
    del found
    assert ended.wait(60)
    assert 1 <= next(batches) <= 2


def test_rows_that_are_sent_before_their_batch_is_full_come_once(monkeypatch):
    tree = Tree.from_edges(comb(60))
    expected, sizes, read = list(tree.palindromes(sort=False, max_length=300)), set(), _search_thread.SearchThread.read

    def measuring(search):
        reply = read(search)
        sizes.add(reply.rows.size)
        return reply

    monkeypatch.setattr(_search_thread, "_MAX_WAIT_SECONDS", -1)
    monkeypatch.setattr(_search_thread.SearchThread, "read", measuring)
    assert list(tree.palindromes(sort=False, max_length=300)) == expected
    assert len(sizes - {0, 4096, len(expected) % 4096}) > 0


def test_searches_that_were_left_give_their_memory_to_the_next():
    tree = Tree.from_edges(comb(20), memory_limit=1 << 20)
    with pytest.raises(MemoryError):
        _ = [tree.paths(sort=False) for _ in range(30)]
    assert len({next(tree.paths(sort=False)) for _ in range(30)}) == 1


@pytest.mark.parametrize("sort", [False, True])
def test_threads_share_an_iterator_and_close_ends_it(sort):
    found = TREE.palindromes(sort=sort)
    with ThreadPoolExecutor(3) as pool:
        parts = list(pool.map(list, [found] * 3))
    assert sum(map(len, parts)) == len({found.word for part in parts for found in part}) == TREE.count()
    found = TREE.palindromes(sort=sort)
    found.close()
    assert list(found) == []


def test_a_stream_that_is_entered_again_gives_each_path_once(monkeypatch):
    tree, read = Tree.from_edges(comb(7)), []
    expected, stream = list(tree.paths(sort=False)), tree.paths(sort=False)

    def read_on(_):
        """Reads from `stream`, as a signal handler could, just after `SearchThread.read` has received a reply."""
        monkeypatch.undo()
        read.extend(itertools.islice(stream, 5000))
        return True

    monkeypatch.setattr(_search_thread.Reply, "__bool__", read_on, raising=False)
    for found in stream:
        read.append(found)
    assert read == expected


@needs_posix
def test_ctrl_c_interrupts_a_stream_which_can_then_go_on():
    script = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        expected, calls = list(tree.paths(sort=False, max_length=9)), iter(range(10**9))
        for_each = _native.for_each_path_batched

        def interrupting(tree, options, batch, callback, user):
            def pass_on(*found):
                if next(calls) == 2:
                    os.kill(os.getpid(), signal.SIGINT)
                return callback(*found)

            for_each(tree, options, batch, _native.BatchCallback(pass_on), user)

        _native.for_each_path_batched = interrupting
        stream, read = tree.paths(sort=False, max_length=9), []
        try:
            read.extend(stream)
        except KeyboardInterrupt:
            print(0 < len(read) < len(expected))
        print([*read, *stream] == expected)
    """
    assert run_child(script) == ["True", "True"]
