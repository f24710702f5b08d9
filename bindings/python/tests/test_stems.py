"""Compares `Records.stems`, with each value of `pairs`, against a brute-force search for stems."""

import itertools
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from palintree import Records, Stem, _search_thread

BASES_OF_CODE = dict(
    zip(
        "ACGTRYSWKMBDHV",
        ["A", "C", "G", "T", "AG", "CT", "CG", "AT", "GT", "AC", "CGT", "AGT", "ACT", "ACG"],
        strict=True,
    )
)
COMPLEMENTS = {"AT", "TA", "CG", "GC"}


def letters_pair(one, other, pairs, skip_masked):
    if pairs is None:
        return one == other
    if skip_masked and (one.islower() or other.islower()):
        return False
    one, other = (letter.upper().replace("U", "T") for letter in (one, other))
    if pairs == "iupac":
        bases = itertools.product(BASES_OF_CODE.get(one, ""), BASES_OF_CODE.get(other, ""))
        return any(left + right in COMPLEMENTS for left, right in bases)
    allowed = {"complement": COMPLEMENTS, "wobble": COMPLEMENTS | {"GT", "TG"}, "same": {"AA", "CC", "GG", "TT"}}
    return one + other in allowed[pairs]


def every_stem(record, max_mismatches, **settings):
    """All stems of `record`, whatever the lengths of their arms and spacers."""
    stems = []
    for start, end in itertools.combinations(range(len(record) + 1), 2):
        matches = [
            letters_pair(record[start + at], record[end - 1 - at], **settings) for at in range((end - start) // 2)
        ]
        for arm in range(1, len(matches) + 1):
            mismatches = matches[:arm].count(False)
            if matches[0] and matches[arm - 1] and mismatches <= max_mismatches:
                stems.append(Stem(start, end, arm, end - start - 2 * arm, mismatches))

    def has_all_pairs_of(one, other):
        return (
            one.start + one.end == other.start + other.end and one.start <= other.start and one.spacer <= other.spacer
        )

    return [stem for stem in stems if not any(other != stem and has_all_pairs_of(other, stem) for other in stems)]


@pytest.mark.parametrize(
    ("pairs", "skip_masked"),
    [(None, False), *itertools.product(["complement", "wobble", "iupac", "same"], [False, True])],
)
def test_random_records(pairs, skip_masked):
    rng = random.Random(6)
    records = pickle.loads(pickle.dumps(Records(pairs=pairs, skip_masked=skip_masked)))
    for _ in range(25):
        record = "".join(
            "".join(rng.choices("AATTCGGUatNRW", k=rng.randrange(5))) * rng.randint(1, 2) for _ in range(6)
        )
        min_arm, min_spacer, mismatches = rng.randint(1, 3), rng.choice([0, 0, 2]), rng.randrange(3)
        max_arm, max_spacer = rng.choice([None, 4]), rng.choice([2, 9, 100])
        expected = [
            stem
            for stem in every_stem(record, mismatches, pairs=pairs, skip_masked=skip_masked)
            if min_arm <= stem.arm <= (max_arm or stem.arm) and min_spacer <= stem.spacer <= max_spacer
        ]
        limits = (min_arm, max_arm, min_spacer, max_spacer, mismatches)
        assert list(records.stems(record, *limits)) == expected
        spans = {stem[:2] for stem in expected}
        inner = {one for one, other in itertools.permutations(spans, 2) if other[0] <= one[0] and one[1] <= other[1]}
        outermost = [stem for stem in expected if stem[:2] not in inner]
        assert list(records.stems(record, *limits, outermost=True)) == outermost


def test_the_defaults_are_an_arm_of_10_and_a_spacer_of_up_to_100():
    records = Records(dna=True)
    assert list(records.stems("A" * 10 + "N" * 100 + "T" * 10)) == [(0, 120, 10, 100, 0)]
    assert list(records.stems("A" * 10 + "N" * 101 + "T" * 10)) == list(records.stems("A" * 9 + "T" * 9)) == []


def test_a_stem_is_a_named_tuple_that_can_be_pickled():
    [stem] = Records(dna=True).stems("GGATCAttacTGGTCC", min_arm=6, max_arm=2**70, mismatches=1)
    assert repr(pickle.loads(pickle.dumps(stem))) == "Stem(start=0, end=16, arm=6, spacer=4, mismatches=1)"


def test_a_long_record_streams_in_order_on_any_thread_or_on_none(monkeypatch):
    records, period = Records(dna=True), 11
    record = "AACNGTTNNNN" * 10_000
    expected = [(start, start + 7, 3, 1, 0) for start in range(0, len(record), period)]

    def search(_=None):
        return list(records.stems(record, min_arm=3, max_spacer=1))

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(search, range(2))) == [expected] * 2
    monkeypatch.setattr(_search_thread, "start_thread", lambda _: False)
    assert search() == expected


@pytest.mark.parametrize(
    ("call", "exception", "message"),
    [
        (lambda: Records().stems("a", min_arm=0), ValueError, "min_arm"),
        (lambda: Records().stems("a" * 30_000, max_arm=9), ValueError, "min_arm.*max_arm"),
        (lambda: Records().stems("a", min_spacer=101), ValueError, "min_spacer.*max_spacer"),
        (lambda: Records().stems("a", max_spacer=2**32 + 5), ValueError, "max_spacer"),
        (lambda: Records().stems("a", mismatches=2**32), ValueError, "mismatches"),
        (lambda: Records().stems("a", mismatches=-1), ValueError, "mismatches must not be negative"),
        (lambda: Records().stems("a", max_spacer=None), TypeError, "max_spacer must be an integer"),
        (lambda: Records().paths("a", outermost=True), ValueError, "needs maximal=True"),
        (lambda: Records(pairs="rna"), ValueError, "pairs must be"),
        (lambda: Records(pairs="same", mirror=["AC"]), ValueError, "mirror cannot be used"),
        (lambda: Records(skip_masked=True), ValueError, "needs dna=True"),
        (lambda: Records(pairs="wobble").longest("GT"), ValueError, "stems"),
        (lambda: Records(pairs="iupac").add("RY"), ValueError, "stems"),
    ],
)
def test_bad_arguments(call, exception, message):
    with pytest.raises(exception, match=message):
        call()
