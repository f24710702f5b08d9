"""Queries release the GIL, can be cancelled by Ctrl-C, and can share a tree between threads."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from support import needs_posix, run_child

from palintree import Tree


@needs_posix
@pytest.mark.parametrize("send", ["os.kill(os.getpid(), signal.SIGINT)", "__import__('_thread').interrupt_main()"])
def test_ctrl_c_cancels_the_call_in_the_library(send):
    # The message "cancelled" shows that the library stopped early. The signal is sent by another thread, which shows
    # that other threads can run during the query.
    script = f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        collect, started = _native.collect, threading.Event()

        def collect_until_cancelled(tree, options, _):
            started.set()
            try:
                for _ in range(100):
                    found = _native.Handle("set")
                    collect(tree, options, found.out)
            except RuntimeError as error:
                print(error)
                raise

        def interrupt():
            started.wait()
            {send}

        expected = tree.count()
        _native.collect = collect_until_cancelled
        sender = threading.Thread(target=interrupt)
        sender.start()
        try:
            tree.palindromes()
        except KeyboardInterrupt:
            print("interrupted")
        sender.join()
        print(tree.count() == expected)
    """
    assert run_child(script, comb_side=200) == ["cancelled", "interrupted", "True"]


def test_a_query_neither_holds_the_gil_nor_needs_it():
    # `sys.setswitchinterval` is set so high that the main thread runs only if the query itself releases the GIL.
    script = """
        import ctypes
        from palintree._options import Options

        sys.setswitchinterval(1000)
        count, options = ctypes.c_uint64(), Options()
        worker = threading.Thread(target=_native.count, args=(tree._native_tree.handle, options, ctypes.byref(count)))
        worker.start()
        print(worker.is_alive())
        # Now the query has to finish while the main thread never releases the GIL.
        give_up = time.monotonic() + 100
        while count.value == 0 and time.monotonic() < give_up:
            pass
        print(count.value > 0)
    """
    assert run_child(script, comb_side=200) == ["True", "True"]


def test_threads_share_a_tree_and_its_results():
    tree = Tree.from_edges((node // 3, node + 1, "ab"[node.bit_count() % 2]) for node in range(30_000))
    shared = list(tree.palindromes())

    def ask(length):
        listed = list(tree.palindromes(min_length=length))
        return [found.word for found in shared], listed, tree.count(max_length=length), tree.find(length)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(1, 9))) == [ask(length) for length in range(1, 9)]
