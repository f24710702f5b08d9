"""A brute-force search to test against. It compares the word of every path with that word's mirrored reverse."""

from collections import Counter, defaultdict


class PalindromicPaths(dict):
    """Maps the start and end of each palindromic path to its word, which is a tuple."""

    def __init__(self):
        # The start and end of each path that is left when a palindromic path loses its first and last edge.
        self.not_maximal = set()
        # The word of every path, palindromic or not.
        self.all_words = {}

    def add_if_palindromic(self, nodes, word, mirrors):
        self.all_words[nodes[0], nodes[-1]] = word
        if word and word == tuple(mirrors.get(letter, letter) for letter in reversed(word)):
            self[nodes[0], nodes[-1]] = word
            if len(word) > 2:
                self.not_maximal.add((nodes[1], nodes[-2]))


def palindromic_paths(edges, node_letters=None, mirror=None, downward=False):
    mirrors = {**(mirror or {}), **{other: one for one, other in (mirror or {}).items()}}
    steps = defaultdict(list)
    for source, target, *letter in edges:
        steps[source].append((target, node_letters[target] if node_letters else letter[0]))
        if not downward:
            steps[target].append((source, node_letters[source] if node_letters else mirrors.get(letter[0], letter[0])))
    paths = PalindromicPaths()
    for start in list(node_letters or steps):
        stack = [([start], (node_letters[start],) if node_letters else ())]
        while stack:
            nodes, word = stack.pop()
            paths.add_if_palindromic(nodes, word, mirrors)
            stack += [([*nodes, node], (*word, letter)) for node, letter in steps[nodes[-1]] if node not in nodes]
    return paths


def check(tree, all_paths, **filters):
    """Compares the words and the occurrences that every query of `tree` gives with the brute force's `all_paths`."""
    downward = filters.get("downward", False)
    remainders = {None: (0, 1), "even": (0,), "odd": (1,)}[filters.get("parity")]
    paths = {
        ends: word
        for ends, word in all_paths.items()
        if filters.get("min_length", 1) <= len(word) <= filters.get("max_length", len(word))
        and len(word) % 2 in remainders
    }
    words = set(paths.values())

    def checked_length(found):
        if found is None:
            return None
        assert all_paths[found.start, found.end] == tuple(found.word)
        assert found.length == len(found.word)
        return found.length

    listed = list(tree.palindromes(**filters))
    assert [checked_length(found) for found in listed] == sorted(map(len, words))
    assert {tuple(found.word) for found in listed} == words
    unsorted = list(tree.palindromes(sort=False, **filters))
    assert sorted(map(checked_length, unsorted)) == sorted(map(len, words))
    assert {tuple(found.word) for found in unsorted} == words
    assert tree.count(**filters) == len(words)
    assert list(tree.count_by_length(**filters).items()) == sorted(Counter(map(len, words)).items())
    assert tree.count_paths(**filters) == len({frozenset(ends) for ends in paths})
    word_of_path = {frozenset(ends): word for ends, word in paths.items()}
    by_length = Counter(map(len, word_of_path.values()))
    assert list(tree.count_paths_by_length(**filters).items()) == sorted(by_length.items())
    for sort in (False, True):
        counted = list(tree.palindromes(counts=True, sort=sort, **filters))
        assert all(map(checked_length, counted))
        assert len(counted) == len(words)
        assert {tuple(found.word): found.count for found in counted} == Counter(word_of_path.values())
    halves = Counter((length, all_paths.all_words[u, v]) for length, u, v in tree.triples(**filters))
    assert halves == Counter((len(word), word[: (len(word) + 1) // 2]) for word in words)
    for maximal in (False, True):
        expected = {frozenset(ends) for ends in paths if not (maximal and ends in all_paths.not_maximal)}
        listed = list(tree.paths(maximal=maximal, **filters))
        assert all(map(checked_length, listed))
        assert Counter(frozenset((found.start, found.end)) for found in listed) == Counter(expected)
        assert Counter(tree.paths(maximal=maximal, sort=False, **filters)) == Counter(listed)
        assert tree.count_paths(maximal=maximal, **filters) == len(expected)
    assert checked_length(tree.longest(**filters)) == max(map(len, words), default=None)
    lengths = set(map(len, all_paths.values()))
    for length in range(1, max(lengths, default=0) + 2):
        assert tree.has(length, downward=downward) is (length in lengths)
        assert checked_length(tree.find(length, downward=downward)) == (length if length in lengths else None)
