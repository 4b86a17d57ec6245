"""Runs every command in docs/published-values.md, and holds its result against the table."""

import re
import shlex
from pathlib import Path

import pytest

PAGE = (Path(__file__).parent.parent / "docs" / "published-values.md").read_text(encoding="utf-8")
ROWS = [
    [cell.strip(" `") for cell in line.split("|")[1:-1]] for line in PAGE.splitlines() if "`lifecalc " in line
]


def as_printed(text):
    """Equal to a number to half of its last digit."""
    if text == "null":
        return None
    digits, _, power = text.removesuffix(" %").replace(",", "").partition("e")
    scale = 10.0 ** (int(power or 0) - 2 * text.endswith("%"))
    return pytest.approx(float(digits) * scale, abs=0.5 * scale / 10 ** len(digits.partition(".")[2]))


def picked(result, path):
    """The values at a jq path of keys, [], [n] and [a:b]."""
    values = [result]
    for key, index in re.findall(r"\.(\w+)|\[([\d:]*)\]", path):
        if key:
            values = [value[key] for value in values]
        elif ":" in index:
            values = [value[slice(*map(int, index.split(":")))] for value in values]
        elif index:
            values = [value[int(index)] for value in values]
        else:
            values = [item for v in values for item in (v.values() if isinstance(v, dict) else v)]
    return values


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row[4]} {row[5]}")
def test_the_command_gives_the_value(run, samples, monkeypatch, row):
    _, source, published, ours, command, paths = row
    monkeypatch.chdir(samples)
    result = run(*shlex.split(command)[1:], "--format", "json").json
    found = [value for path in paths.split(", ") for value in picked(result, path)]
    assert found == [as_printed(text) for text in ours.split("; ")]

    assert (source == "recomputed") == (not published)
    if note := re.search(r" (\([a-z]\))$", published):
        explanation = next(line for line in PAGE.splitlines() if line.startswith(f"- {note[1]}"))
        if "Within 1 %" in explanation:
            assert found == [pytest.approx(float(published.split()[0]), rel=0.01)]
    elif published:
        assert published == ours


def test_the_table_was_read():
    assert {row[4].split()[1] for row in ROWS} >= {
        "remaining",
        "compare",
        "plan",
        "calc",
        "tvt-cycles",
        "reduce",
    }
