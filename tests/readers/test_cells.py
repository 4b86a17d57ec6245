import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifecalc.readers.cells import Row, decimal_mark, number
from lifecalc.units import UnitError


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("1,234.5", ".", 1234.5),
        ("1.234,5", ",", 1234.5),
        ("1\u202f234,5", None, 1234.5),
        ("1'234", None, 1234),
        ("1.234", ",", 1234),
        ("1.234", ".", 1.234),
        ("0,125", None, 0.125),
        ("1.234.567", None, 1234567),
        ("−1,5E-2", None, -0.015),
        ("1.234e3", None, 1234),
        ("+.5", ".", 0.5),
        ("08", None, 8),
        ("８５．５", ".", 85.5),
    ],
)
def test_numbers_as_people_spell_them(text, mark, value):
    assert number(text, mark) == value


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "1e16", "1_000", "1 2", "1,2,3", "12.03.2025", "5%", "²", "1,5"]
)
def test_what_is_no_number_under_a_decimal_point(text):
    with pytest.raises(UnitError):
        number(text, ".")


def test_an_ambiguous_number_is_refused_with_both_readings():
    with pytest.raises(UnitError, match=r"may be 4\.128 or 4128"):
        number("4,128", None)


def test_a_long_column_of_three_decimals_shows_its_mark_unless_some_are_whole():
    column = [Row(line, [f"21,09{line}"]) for line in range(9)]
    assert decimal_mark(column) == ","
    assert decimal_mark([*column, Row(9, ["950"])]) is None


@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_pythons_grouped_numbers_read_back(cents, marks):
    assert number(f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks)), marks[1]) == cents / 100
