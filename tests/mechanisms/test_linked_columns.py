"""A text log is split once for all the columns that a pedigree names, and that changes no result.

The expected result is always that of a run which reads each column alone.
"""

import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from pyarrow import csv

from lifecalc.mechanisms import links
from lifecalc.readers.logs.text import blocks, splitting
from lifecalc.records import holding, source
from tests.made_up import event, shake, write

QUALIFIED = {"vibration": shake(60, psd=[[20, 0.1], [800, 0.1]])}
ROWS = 4000


@pytest.fixture(autouse=True)
def all_files_are_long(monkeypatch):
    monkeypatch.setattr(source, "LEAST_CACHED_BYTES", 0)
    monkeypatch.setattr(blocks, "BLOCK", 30_000)


@pytest.fixture
def parses(monkeypatch):
    """Each piece of text that was split, by pyarrow or by the slow reader, and how often."""
    pieces = []
    read_csv, split_rows = csv.read_csv, splitting.split_rows

    def quickly(stream, *options):
        pieces.append(stream.read_at(stream.size(), 0))
        return read_csv(stream, *options)

    def slowly(text, separator, file):
        if text and file:
            pieces.append(text)
        return split_rows(text, separator, file)

    monkeypatch.setattr(csv, "read_csv", quickly)
    monkeypatch.setattr(splitting, "split_rows", slowly)
    return pieces


@pytest.fixture
def afresh(run, parses):
    def run_afresh():
        holding.let_go()
        parses.clear()
        return run("remaining", "unit.yaml", "--format", "json")

    return run_afresh


@pytest.fixture
def alone(afresh, monkeypatch):
    def run_alone():
        with monkeypatch.context() as patch:
            patch.setenv("LIFECALC_CACHE", "off")
            patch.setattr(links, "_columns_named", lambda root: {})
            return afresh()

    return run_alone


def log(name="flight.csv", seed=1, odd_rows=None):
    g = np.random.default_rng(seed).normal(0, (1, 2, 3), (ROWS, 3))
    lines = [f"{row / 2000},{x:.3f},{y:.3f},{z:.3f}" for row, (x, y, z) in enumerate(g)]
    for row, line in (odd_rows or {}).items():
        lines[row] = line.format(t=row / 2000)
    Path(name).write_text("\n".join(["Time (s),X (g),Y (g),Z (g)", *lines, ""]))
    return name


def pedigree(*names, columns=(2, "Y", "Z (g)"), **method):
    exposures = [
        {"log": name, "column": column, "axes": axis}
        for column, axis in zip(columns, "xyz", strict=True)
        for name in names
    ]
    history = [event("flight", vibration=exposures)]
    write(QUALIFIED, history, method={"natural_frequency": [100, 300]} | method)


@pytest.mark.parametrize(
    ("odd_rows", "refused"),
    [
        ({}, False),
        ({2000: "Paused", ROWS - 1: "End of record"}, False),
        ({2000: "{t},1,,1", 2500: ",,2,", 3000: "{t},1,2,3,4"}, False),
        (dict.fromkeys(range(1000, ROWS), "{t},1,2"), False),
        ({3000: "{t},1,>50,1"}, True),
        ({3000: "{t},1 m/s2,2,OVER"}, True),
    ],
    ids=["plain", "remarks", "empty cells", "a column ends", "one refused", "two refused"],
)
def test_three_columns_are_split_once(afresh, alone, parses, odd_rows, refused):
    pedigree(log(odd_rows=odd_rows))
    expected = alone()
    assert (expected.status == 2) == refused
    assert max(Counter(parses).values()) >= 3
    assert afresh() == expected
    assert set(Counter(parses).values()) == {1}


def test_a_wrong_column_does_not_bear_on_the_others(afresh, alone):
    pedigree(log(), columns=(2, "W", 4))
    ran = afresh()
    assert ran == alone()
    assert ran.err.count("there is no column") == 1


def test_two_logs_may_be_named_turn_about(afresh, alone, parses):
    pedigree(log("a.csv", 1), log("b.csv", 2))
    assert alone() == afresh()
    assert set(Counter(parses).values()) == {1}


def test_a_cached_run_splits_nothing_and_a_new_question_splits_once(afresh, parses):
    pedigree(log())
    first = afresh()
    assert (afresh(), parses) == (first, [])
    pedigree("flight.csv", q=20)
    assert afresh() != first
    assert set(Counter(parses).values()) == {1}


def test_the_newest_cells_are_kept_when_there_is_no_room_for_all(afresh, alone, parses, monkeypatch):
    exposures = [
        {"log": log(f"{seed}.csv", seed), "column": column, "axes": "x"}
        for seed in range(4)
        for column in (2, 3)
    ]
    write(QUALIFIED, [event("flight", vibration=exposures)], method={"natural_frequency": [100]})
    monkeypatch.setattr(holding, "SHELF_BYTES", 60 * ROWS)  # one log's cells take about 40 bytes a row
    assert alone() == afresh()
    assert set(Counter(parses).values()) == {1}


@pytest.mark.parametrize(
    "lack", [(holding, "SHELF_BYTES", 0), (holding, "SHELF_BYTES", 70_000), (tempfile, "tempdir", "nowhere")]
)
def test_cells_that_are_lost_are_split_again(afresh, alone, parses, monkeypatch, lack):
    pedigree(log())
    monkeypatch.setenv("LIFECALC_CACHE", "off")
    monkeypatch.setattr(*lack)
    assert alone() == afresh()
    assert max(Counter(parses).values()) > 1
