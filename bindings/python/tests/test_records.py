"""Compares the results of `Records` with a brute-force search, and tests its errors for bad input."""

import copy
import itertools
import pickle
import random
from array import array
from collections import Counter

import pytest

from palintree import Records, RecordWord

DNA = bytes.maketrans(b"acgtuU", b"ACGTTT")
# Each case has the keywords of `Records`, the bytes that random records use, and the mirror of each non-break letter.
CASES = {
    "plain": ({}, b"aab\0\xff", {byte: byte for byte in range(256)}),
    "mirror": ({"mirror": {"a": b"b"}}, b"ababc", dict(zip(b"abc", b"bac", strict=True))),
    "breaks": ({"mirror": [b"ab"], "breaks": " \0"}, b"ababcc \0", dict(zip(b"abc", b"bac", strict=True))),
    "dna": ({"dna": True, "breaks": "\n"}, b"ATATatuUCGcgN\n", dict(zip(b"ACGT", b"TGCA", strict=True))),
    "skip masked": ({"dna": True, "skip_masked": True}, b"ATATUCGat", dict(zip(b"ACGT", b"TGCA", strict=True))),
    "same": ({"pairs": "same"}, b"AAaGuTN", dict(zip(b"ACGT", b"ACGT", strict=True))),
    "unmasked dna": ({"dna": True, "breaks": "acgtu"}, b"ATATUCGat", dict(zip(b"ACGT", b"TGCA", strict=True))),
}


def palindromic_ranges(letters, mirrors):
    return [
        (start, end)
        for start, end in itertools.combinations(range(len(letters) + 1), 2)
        if all(mirrors.get(letters[at]) == letters[start + end - 1 - at] for at in range(start, end))
    ]


def passes_filters(length, min_length=1, max_length=999, parity=None):
    return min_length <= length <= max_length and parity != ("odd", "even")[length % 2]


@pytest.mark.parametrize(("settings", "alphabet", "mirrors"), CASES.values(), ids=CASES)
def test_random_records(settings, alphabet, mirrors):
    rng, records = random.Random(3), pickle.loads(pickle.dumps(Records(counts=True, **settings)))
    for _ in range(25):
        records.clear()
        first_places, occurrences = {}, Counter()
        for number in range(rng.randrange(4)):
            record = b"".join(bytes(rng.choices(alphabet, k=rng.randrange(4))) * rng.choice([1, 2, 35]) for _ in "123")
            breaks = "at" if "skip_masked" in settings else settings.get("breaks", "")
            letters = bytes(ord("N") if chr(byte) in breaks else byte for byte in record)
            letters = letters.translate(DNA) if "dna" in settings or "pairs" in settings else letters
            choices = {"min_length": rng.randrange(7), "max_length": rng.randrange(80)}
            choices["parity"] = rng.choice(["even", "odd"])
            filters = {name: value for name, value in choices.items() if rng.random() < 0.3}
            every = palindromic_ranges(letters, mirrors)
            not_maximal = {(start + 1, end - 1) for start, end in every}
            kept = [(start, end) for start, end in every if passes_filters(end - start, **filters)]
            for maximal, expected in [(False, kept), (True, [place for place in kept if place not in not_maximal])]:
                assert list(records.paths(record, maximal=maximal, **filters)) == expected
                assert records.count_paths(record, maximal=maximal, **filters) == len(expected)
            by_length = Counter(end - start for start, end in kept)
            assert list(records.count_paths_by_length(record, **filters).items()) == sorted(by_length.items())
            outermost = [
                one for one in expected if sum(other[0] <= one[0] and one[1] <= other[1] for other in expected) == 1
            ]
            assert list(records.paths(record, maximal=True, outermost=True, **filters)) == outermost
            assert records.longest(record, **filters) == max(kept, key=lambda at: at[1] - at[0], default=None)

            records.add(record, **filters)
            for start, end in kept:
                first_places.setdefault(letters[start:end], (number, start, end))
                occurrences[letters[start:end]] += 1
            assert records.word_counts() == occurrences
            words = sorted(first_places, key=lambda word: (len(word), word))
            assert list(records.words()) == [RecordWord(word, *first_places[word]) for word in words]
            assert list(records.count_by_length().items()) == sorted(Counter(map(len, words)).items())
        assert len(records) == len(first_places)


def test_results_pass_many_batches_and_32_bits():
    records = Records()
    assert list(records.paths("a" * 200)) == list(itertools.combinations(range(201), 2))
    assert records.count_paths("a" * 100_000) == 100_000 * 100_001 // 2
    assert next(records.paths("a" * 100_000, min_length=7)) == (0, 7)
    assert records.count_paths_by_length("a" * 30_000) == {length: 30_001 - length for length in range(1, 30_001)}
    records.add("a" * 3000)
    assert list(records.words()) == [(b"a" * length, 0, 0, length) for length in range(1, 3001)]
    assert records.count_by_length() == dict.fromkeys(range(1, 3001), 1)


class BytesWithWrongLength(bytes):
    def __len__(self):
        return 10**6


@pytest.mark.parametrize(
    "record",
    ["xaba", bytearray(b"xaba"), memoryview(b"x-a-b-a")[::2], array("B", b"xaba"), BytesWithWrongLength(b"xaba")],
)
def test_a_record_is_any_run_of_bytes(record):
    assert Records().longest(record) == (1, 4)


@pytest.mark.parametrize(
    ("call", "exception", "message"),
    [
        (lambda: Records().add("é"), ValueError, "record must be ASCII"),
        (lambda: Records().paths(5), TypeError, "bytes-like or a str, not int"),
        (lambda: Records().longest(array("I", [1])), TypeError, "items of one byte"),
        (lambda: Records().paths("a", min_length=-1), ValueError, "negative"),
        (lambda: Records().count_paths("a", parity="both"), ValueError, "parity"),
        (lambda: Records(mirror={"ab": "c"}), ValueError, "one byte"),
        (lambda: Records(mirror={256: 0}), ValueError, "one byte"),
        (lambda: Records(mirror=["ab", "ac"]), ValueError, "two mirrors"),
        (lambda: Records(mirror=["ab", b"ac"]), ValueError, "mirror"),
        (lambda: Records(dna=True, mirror=["AC"]), ValueError, "mirror cannot be used"),
        (lambda: Records(breaks=None), TypeError, "breaks must be"),
        (lambda: Records().word_counts(), ValueError, "counts=True"),
    ],
)
def test_bad_arguments(call, exception, message):
    with pytest.raises(exception, match=message):
        call()


@pytest.mark.parametrize("duplicate", [copy.copy, lambda records: pickle.loads(pickle.dumps(records, 0))])
def test_records_can_be_pickled_only_while_they_have_no_words(duplicate):
    records = Records(memory_limit=1 << 20)
    records.name = "mine"
    other = duplicate(records)
    other.add("aba")
    assert (other.name, len(records)) == ("mine", 0)
    with pytest.raises(MemoryError):
        other.add("c" * 100_000)
    with pytest.raises(TypeError, match="cannot be pickled or copied"):
        duplicate(other)
    other.clear()
    assert len(duplicate(other)) == 0


def test_words_can_be_pickled():
    word = RecordWord(b"aba", 2, 1, 4)
    assert pickle.loads(pickle.dumps(word)) == word


def test_a_record_that_passes_the_memory_limit_leaves_the_words_as_they_were():
    records = Records(memory_limit=1 << 20)
    records.add("aba")
    before = list(records.words())
    with pytest.raises(MemoryError):
        records.add("c" * 100_000)
    assert list(records.words()) == before


def test_iterators_share_the_memory_limit_and_give_it_back():
    records, record = Records(memory_limit=1 << 20), "a" * 20_000
    with pytest.raises(MemoryError):
        _ = [records.paths(record) for _ in range(100)]
    assert {next(records.paths(record)) for _ in range(100)} == {(0, 1)}
