"""Each limit refuses, without the work that it guards against."""

import os
from pathlib import Path

import pytest

from lifecalc.mechanisms import links
from lifecalc.readers.yaml import reader
from tests.made_up import event, shake, write

END = "duration: 1 min}\n"


def doubling(first, later, levels):
    return "\n".join([first, *(later.format(n=n + 1, before=n) for n in range(levels))])


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("x: " + "[" * 100_000, "40 levels"),
        (doubling("a0: &a0 [1]", "a{n}: &a{n} [*a{before}]", 50), "40 levels"),
        (doubling("a0: &a0 [1, 1]", "a{n}: &a{n} [*a{before}, *a{before}]", 30), "5,000,000 values"),
        (
            doubling("a0: &a0 {k: 1}", "a{n}: &a{n} {{<<: [*a{before}, *a{before}, *a{before}]}}", 18),
            "5,000,000 values",
        ),
        (
            doubling(
                "  - use: s19\nsequences:\n  s0: [{use: shared}]",
                "  s{n}: [{{use: s{before}}}, {{use: s{before}}}]",
                19,
            ),
            "nested",
        ),
        (
            doubling(
                "  - use: s18\nsequences:\n  s0: [{use: shared}]",
                "  s{n}: [&u{n} {{use: s{before}}}, *u{n}, *u{n}]",
                18,
            ),
            "1,000,000 events",
        ),
        (doubling("sequences:\n  s2000: []", "  s{before}: [{{use: s{n}}}]", 2000), "20 deep"),
        ("  - {use: a, repeat: 1e9}\nsequences: {a: [{use: shared, repeat: 1e9}]}", "repeats multiply"),
        ("  - {}\n" * 3000, "there may be more faults"),
        ("  - {name: E, kind: other, date: soon}\n" * 4000, "there may be more faults"),
    ],
    ids=range(10),
)
def test_past_a_limit(run, edited, more, words):
    ran = run("remaining", edited(END, END + more))
    assert (ran.status, words in ran.err) == (2, True), ran.err[:300]


def test_the_size_of_a_file(run, edited, monkeypatch):
    monkeypatch.setattr(reader, "MAX_BYTES", 1 << 20)
    assert "over the limit of 1 MiB" in run("remaining", edited(END, END + "#" * (1 << 20))).err


def test_the_number_of_linked_files(run, monkeypatch):
    monkeypatch.setattr(links, "MAX_LINKS", 2)
    for number in range(3):
        Path(f"{number}.csv").write_text("20,1\n2000,1\n")
    write({"vibration": [shake(1, psd=f"{number}.csv") for number in range(3)]})
    assert "linked files are over a limit" in run("remaining", "unit.yaml").err


def test_the_number_of_spectra_times_frequencies(run):
    history = [
        event("other", shock={"hits": 1, "srs": [[100, 1], [101 + n, 1], [9000, 1]]}) for n in range(1500)
    ]
    write({"shock": {"hits": 1, "srs": [[100, 9], [9000, 9]]}}, history)
    assert "over the limit of 2,000,000" in run("remaining", "unit.yaml").err


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
@pytest.mark.parametrize(
    ("old", "new"),
    [("qual.yaml", "pipe"), ("grms: 5", "psd: ./pipe"), ("grms: 5", "log: pipe, axes: x")],
)
def test_a_link_to_a_pipe_is_not_waited_on(run, edited, old, new):
    os.mkfifo("pipe")
    assert "not an ordinary file" in run("remaining", edited(old, new)).err
