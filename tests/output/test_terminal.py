"""Tables in a terminal. The layouts are worked by hand."""

from lifecalc.output.document import Column, Document, Table
from lifecalc.output.terminal import as_terminal_text


def lines(monkeypatch, width, *rows):
    monkeypatch.setenv("COLUMNS", str(width))
    table = Table([Column("Event"), Column("Times flown")], list(rows))
    return as_terminal_text(Document({}, [table], table)).splitlines()


def test_text_wraps_in_its_column_and_numbers_stay_on_the_right(monkeypatch):
    assert lines(monkeypatch, 18, ["Road transport to the pad", 12]) == [
        "             Times",
        "Event        flown",
        "Road            12",
        "transport",
        "to the pad",
    ]


def test_a_wide_character_takes_two_places(monkeypatch):
    assert lines(monkeypatch, 15, ["振动 试验", 1])[2:] == ["振动          1", "试验"]


def test_a_word_wider_than_its_column_loses_nothing(monkeypatch):
    assert lines(monkeypatch, 37, ["x" * 35 + " y", 1])[2:] == ["x" * 30 + "      1", "xxxxx y"]
