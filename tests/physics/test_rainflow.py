"""Expected values are ASTM E1049's example, and the counts of the independent `rainflow` package."""

from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from lifecalc.physics.rainflow import RainflowDamage, close_cycles, closed_ranges
from tests.physics.counting import count_cycles

# Few levels make ties and plateaus common.
RECORDS = st.lists(st.integers(-4, 4), min_size=3, max_size=80) | st.lists(
    st.integers(-10_000, 10_000), min_size=3, max_size=80
)


def tally(ends, others, weights):
    counts = Counter()
    for end, other, weight in zip(ends, others, weights, strict=True):
        if end != other:
            counts[min(end, other), max(end, other)] += weight
    return counts


def ours(record):
    values = np.array(record, dtype=float)
    first, second, weight = count_cycles(values)
    return tally(values[first], values[second], weight)


def theirs(record):
    cycles = list(rainflow.extract_cycles(record))
    return tally([record[c[3]] for c in cycles], [record[c[4]] for c in cycles], [c[2] for c in cycles])


def test_the_standards_example():
    by_range = Counter()
    for (low, high), count in ours([-2, 1, -3, 5, -1, 3, -4, 4, -2]).items():
        by_range[high - low] += count
    assert by_range == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}


@pytest.mark.parametrize(
    ("record", "counts"),
    [([], {}), ([5], {}), ([5, 5, 5], {}), ([0, 9], {(0, 9): 0.5}), ([0, 9, 0], {(0, 9): 1})],
)
def test_the_shortest_records(record, counts):
    assert ours(record) == counts


@settings(max_examples=300)
@given(RECORDS)
def test_agrees_with_the_rainflow_package(record):
    assert ours(record) == theirs(record)


@settings(max_examples=200)
@given(RECORDS, st.lists(st.integers(0, 80), max_size=6))
def test_a_record_may_be_split_anywhere(record, cuts):
    counts, residue = Counter(), np.empty(0)
    for piece in np.split(np.array(record, dtype=float), sorted(cuts)):
        values = np.concatenate([residue, piece])
        first, second, still_open = close_cycles(values)
        counts += tally(values[first], values[second], np.ones(len(first)))
        residue = values[still_open]
    assert counts + ours(residue) == theirs(record)


@settings(max_examples=300)
@given(RECORDS)
def test_the_ranges_alone_are_those_of_the_closed_cycles(record):
    values = np.array(record, dtype=float)
    first, second, still_open = close_cycles(values)
    ranges, residue = closed_ranges(values)
    assert sorted(ranges) == sorted(np.abs(values[first] - values[second]))
    assert residue.tolist() == values[still_open].tolist()


@pytest.mark.parametrize("exponent", [1, 4.0, 6.4, 8])
def test_damage_summed_piece_by_piece_is_that_of_the_whole(exponent):
    record = np.random.default_rng(2).integers(-50, 50, 3000).astype(float)
    cycles = RainflowDamage(exponent)
    for piece in np.split(record, 6):
        cycles.add(piece)
        cycles.count()
    expected = sum(count * (size / 2) ** exponent for size, count in rainflow.count_cycles([0, *record]))
    assert cycles.damage() == pytest.approx(expected, rel=1e-12)


def test_deeply_nested_cycles_are_finished_on_the_stack():
    swing = np.abs(np.arange(-3000, 3000)) // 3 + np.random.default_rng(1).integers(0, 2, 6000)
    record = (swing * (-1) ** np.arange(6000)).tolist()
    assert ours(record) == theirs(record)


def test_the_record_is_left_unchanged():
    values = np.array([1.0, -2, 3, -1, 2, -4])
    count_cycles(values)
    assert values.tolist() == [1, -2, 3, -1, 2, -4]
