import pytest

from lifecalc.findings import InputError
from lifecalc.readers.headers import TableField, find_header
from lifecalc.readers.rows import parse_rows
from lifecalc.units import DURATION, TEMPERATURE

FIELDS = {
    "cycles": TableField("n"),
    "low": TableField("min temp", TEMPERATURE),
    "dwell": TableField("", DURATION),
}


def header(text):
    return find_header(parse_rows(text.encode(), "t.csv"), FIELDS)


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("LOW", ""),
        ("Min. Temp. (°F)", "°F"),
        ("low [K]", "K"),
        ("low°F", "°F"),
        ("lowF", "F"),
        ("Low in deg F", "deg F"),
        ("low（℃）", "℃"),
    ],
)
def test_titles_and_their_units(title, unit):
    assert header(f"n,{title}\n1,2").columns["low"] == (1, title, unit)


def test_titles_units_rules_and_repeats_are_no_part_of_the_body():
    found = header(
        "Cycles,24\n\nnote,Cycles,low,dwell\n,-,(°F),h\n---,---\na,1,2,3\nnote,Cycles,low,dwell\nb,4,5,6"
    )
    assert (found.row.line, [row.line for row in found.body]) == (3, [6, 8])
    assert {name: heading.unit for name, heading in found.columns.items()} == {
        "cycles": "",
        "low": "°F",
        "dwell": "h",
    }
    assert found.unused == [(0, "note", "")]


def test_a_fields_own_name_comes_before_another_spelling():
    found = header("n,cycles\n1,2")
    assert (found.columns["cycles"].position, found.unused) == (1, [(0, "n", "")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n3,4", "t.csv:1: no row names the columns"),
        ("n,low (C),Low (F)\n1,2,3", "t.csv:1:3: 'low (C)' and 'Low (F)' both read as low"),
        ("n,low (R)\n1,2", "t.csv:1:2: 'R' is not a unit of a temperature"),
        ("n,low\n1,2\n3,85,5", "t.csv:3: this row has 3 cells under 2 titles"),
        ("n low dwell\n1 2 3\n4   6", "t.csv:3: this row has 2 cells under 3 titles"),
        ("1,2\nn,low\n3,4", "t.csv:1: this row of numbers stands above the header on line 2"),
    ],
)
def test_what_could_be_misread_is_refused(text, message):
    with pytest.raises(InputError) as refused:
        header(text)
    assert message in str(refused.value)
