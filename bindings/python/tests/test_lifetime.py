"""Queries work whenever Python code can run: in finalisers during garbage collection, at exit, and after a fork."""

import gc
import subprocess
import sys
import textwrap
import weakref

import pytest
from support import comb, needs_posix, run_child

from palintree import Records, Tree


def records_with_run(length):
    records = Records()
    records.add("a" * length)
    return records


EDGES = comb(15)
# For each object that holds memory of the library: a function that makes it from a tree, and one that uses it.
HOLDERS = {
    "tree": (lambda tree: tree, lambda tree: (tree.edge_count, tree.longest())),
    "sorted": (lambda tree: tree.palindromes(), lambda found: [next(found) for _ in range(1500)][-1].word),
    "stream": (lambda tree: tree.palindromes(sort=False), lambda found: [next(found) for _ in range(1500)][-1].word),
    "word in a set": (lambda tree: next(tree.palindromes(min_length=9)), lambda found: found.word),
    "streamed word": (lambda tree: next(tree.palindromes(min_length=9, sort=False)), lambda found: found.word),
    "paths": (lambda tree: tree.paths(sort=False), lambda found: [next(found) for _ in range(1500)][-1].word),
    "records": (lambda _: records_with_run(9), lambda records: (records.add("aba"), list(records.words()))),
    "words of records": (
        lambda _: records_with_run(4000).words(),
        lambda found: [next(found) for _ in range(1500)][-1],
    ),
    "paths of a record": (lambda _: Records().paths("a" * 200), lambda found: [next(found) for _ in range(5000)][-1]),
    "stems": (lambda _: Records().stems("a" * 30_000), lambda found: [next(found) for _ in range(5000)][-1]),
    "index": (lambda tree: tree.path_index(), lambda index: index.distance(3, 90)),
}


@pytest.mark.parametrize("owner_is_older", [False, True])
@pytest.mark.parametrize(("make", "use"), HOLDERS.values(), ids=HOLDERS)
def test_a_finaliser_in_a_cycle_can_use_and_revive_anything(make, use, owner_is_older):
    answers, revived = [], []

    class Owner:
        def __del__(self):
            # The new trees reuse any memory that was freed too early, so that a dangling pointer gives a wrong answer.
            revived.append((self, [Tree.from_string("xy" * 300) for _ in range(20)]))
            answers.append(use(self.held))

    if owner_is_older:
        owner, held = Owner(), make(Tree.from_edges(EDGES))
    else:
        held, owner = make(Tree.from_edges(EDGES)), Owner()
    owner.held, owner.cycle = held, owner
    del owner, held
    gc.collect()
    answers.append(use(revived[0][0].held))
    ordinary = make(Tree.from_edges(EDGES))
    assert answers == [use(ordinary), use(ordinary)]


def test_a_cycle_through_a_node_is_collected():
    class Node:
        pass

    node = Node()
    tree = Tree.from_edges([*EDGES, (0, node, node)])
    node.held = [make(tree) for make, _ in HOLDERS.values()]
    watcher = weakref.ref(node)
    del node, tree
    gc.collect()
    assert watcher() is None


REPORT = """
    large = Tree.from_string("a" * 30_000)
    stream = tree.palindromes(sort=False)
    expected = list(tree.palindromes(sort=False))[1:]
    next(stream)

    def report(write=os.write):
        fresh = sum(1 for _ in Tree.from_string("a" * 30_000).palindromes(sort=False))
        write(1, f"{large.count()} {fresh} {list(stream) == expected}\\n".encode())
"""
WAYS_TO_CALL_REPORT = {
    "atexit": "import atexit; atexit.register(report)",
    "finaliser at exit": "last = type('Last', (), {'__del__': lambda self: report()})()",
    "no thread can start": "threading.stack_size(sys.maxsize // 2 + 1); report()",
    "thread that outlives main": "threading.Timer(0.05, report).start()",
}


@pytest.mark.parametrize("when", WAYS_TO_CALL_REPORT.values(), ids=WAYS_TO_CALL_REPORT)
def test_queries_work_late_and_without_threads(when):
    assert run_child(f"{REPORT}\n    {when}") == ["30000 30000 True"]


@needs_posix
def test_queries_and_a_partly_read_stream_work_on_both_sides_of_a_fork():
    script = f"""{REPORT}
    if os.fork():
        assert os.wait()[1] == 0
    report()
    """
    assert run_child(script) == ["30000 30000 True"] * 2


@needs_posix
def test_a_handler_may_fork_during_a_query():
    script = """
        parent, count, children = os.getpid(), _native.count, []
        signal.signal(signal.SIGUSR1, lambda *_: children.append(os.fork()))

        def count_after_the_fork(*arguments):
            if os.getpid() == parent:
                os.kill(parent, signal.SIGUSR1)
                while not children:
                    time.sleep(0.001)
            return count(*arguments)

        _native.count = count_after_the_fork
        answer = Tree.from_string("a" * 30_000).count()
        if os.getpid() == parent:
            assert os.wait()[1] == 0
        print(answer)
    """
    assert run_child(script) == ["30000"] * 2


def test_the_process_exits_cleanly_while_searches_run_and_wait():
    script = """
        waiting, begun = tree.palindromes(sort=False), threading.Event()

        def read_for_ever():
            while True:
                for _ in tree.palindromes(sort=False):
                    begun.set()

        threading.Thread(target=read_for_ever, daemon=True).start()
        print(begun.wait())
        last = type("Last", (), {"__del__": lambda self, sleep=time.sleep: sleep(0.1)})()
    """
    assert run_child(script) == ["True"]


def test_an_exit_handler_may_import_the_package_and_leave_a_stream_unfinished():
    script = """
        import atexit, time

        @atexit.register
        def late():
            global stream, last
            from palintree import Tree
            stream = Tree.from_string("a" * 5000).palindromes(sort=False, min_length=5000)
            print(next(stream).length)
            stream = Tree.from_string("a" * 5000).palindromes(sort=False)
            last = type("Last", (), {"__del__": lambda self, sleep=time.sleep: sleep(0.1)})()
    """
    assert subprocess.check_output([sys.executable, "-c", textwrap.dedent(script)], text=True) == "5000\n"
