"""A saved result opens as any shell saves it, and anything else is refused at its line."""

import json
from pathlib import Path

import pytest

from tests.ledger.box import write_box


@pytest.fixture
def saved(run):
    return run("remaining", write_box(), "--format", "json").out


def refused(run, text):
    Path("before.json").write_text(text)
    ran = run("diff", "before.json", "unit.yaml")
    assert (ran.status, ran.out) == (2, "")
    return ran.err


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_any_encoding_with_windows_line_ends(run, saved, encoding):
    Path("before.json").write_bytes(saved.replace("\n", "\r\n").encode(encoding))
    assert "nothing has changed" in run("diff", "before.json", "unit.yaml").text


def test_one_line_with_sorted_keys_from_standard_input(run, saved):
    compact = json.dumps(json.loads(saved), sort_keys=True).encode()
    assert "nothing has changed" in run("diff", "-", "unit.yaml", stdin=compact).text
    assert run("diff", "-", "-", stdin=compact).status == 2


def test_a_result_that_is_cut_off_anywhere(run, saved):
    for length in range(1, len(saved) - 2, 97):
        text = saved[:length]
        message = refused(run, text)
        assert message.startswith(f"before.json:{len(text.rstrip().splitlines())}:"), text
        assert "cut off" in message


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('"flights_flown": 0', '"flights_flown": "none"', "'flights_flown' has a value"),
        ('"flights_flown": 0', '"flights_flown": NaN', "'NaN' is not a number"),
        ('"flights_flown": 0', '"flights_flown": 1e999', "'1e999' is not a number"),
        ('"flights_flown": 0', '"flights_flown": ' + "9" * 5000, "is not a number"),
        ('"flights_flown": 0', '"flights_flown": 0, "flights_flown": 1', "given twice"),
        ('"flights_flown": 0', '"flights_flown" 0', "damaged here"),
        ('"flights_flown": 0', '"flights_flown": 1e999x", y', "'1e999' is not a number"),
        ('"date": "2025-06-01"', '"date": "01/06/2025"', "'date' has a value"),
        ('"record": {', '"recrd": {', "no key 'recrd'"),
        ('"kind": "acceptance"', '"kind": 3', "'kind' has a value"),
        ('"format_version": 1', '"format_version": 2', "update lifecalc"),
    ],
    ids=lambda value: value[:30],
)
def test_damage_is_told_at_its_line(run, saved, old, new, told):
    message = refused(run, saved.replace(old, new))
    assert message.startswith(f"before.json:{line_of(saved, old)}:") and told in message


def test_what_is_no_result(run, saved):
    assert "is empty" in refused(run, "")
    assert "--format json" in refused(run, run("remaining", "unit.yaml").out)
    assert "not a result of" in refused(run, Path("unit.yaml").read_text())
    assert "not a result of" in refused(run, run("validate", "unit.yaml", "--format", "json").out)
    assert "another command's" in refused(
        run, run("compare", "qual.yaml", "unit.yaml", "--format", "json").out
    )
    assert "too deeply" in refused(run, '{"a":' * 200_000)
    assert "'verdict' is missing" in refused(run, saved.replace('"verdict": "pass",', ""))
    assert refused(run, saved + saved).startswith(f"before.json:{len(saved.splitlines()) + 1}:1: more text")
