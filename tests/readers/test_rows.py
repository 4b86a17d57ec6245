"""Text tables: encodings, dialects, line numbers and limits."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifecalc.findings import InputError
from lifecalc.readers.cells import number
from lifecalc.readers.rows import MAX_BYTES, MAX_LINES, parse_rows, read_rows


def read(text):
    return parse_rows(text.encode(), "t.csv")


@pytest.mark.parametrize(
    "text",
    [
        "n,range (°C)\n1,85.5\n2,70\n",
        "n;range (°C)\r\n1;85,5\r\n2;70",
        "n\trange (°C)\t\r1\t85,5\t\r2\t70\t\r",
        "n | range (°C)\n1 | 85.5\n2 | 70",
        "sep=;\nn;range (°C)\n1;85,5\n2;70",
        '"sep=:"\nn:range (°C)\n1:85.5\n2:70',
        'n, "range (°C)"\n"1", "85,5"\n2, 70',
        "  n   range (°C)\n  1   85.5\n  2   70",
        "n range (°C)\n1 85,5\n2 70",
        "Lot 7; March, 2025; run 12\n,,\n\nn,range (°C),\n1,85.5,\n,,\n2,70,\n\x1a",
        "Lots 1, 2, 3\nn;range (°C)\n1;85,5\n2;70",
        "```csv\nn,range (°C)\n1,85.5\n2,70\n```",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_one_table_in_many_dialects(text, encoding):
    sheet = parse_rows(text.encode(encoding), "t.csv")
    assert sheet.rows[-3].cells == ["n", "range (°C)"]
    assert [[number(cell, sheet.decimal) for cell in row.cells] for row in sheet.rows[-2:]] == [
        [1, 85.5],
        [2, 70],
    ]


def test_blanks_inside_cells_do_not_split_them():
    assert read("name,range\nUnit 1,85\nUnit 2,70").rows[1].cells == ["Unit 1", "85"]


def test_rows_know_their_lines():
    sheet = read('sep=,\n\na,b\n1,"two\nlines"\n\n2,c')
    assert [row.line for row in sheet.rows] == [3, 4, 7]
    assert str(sheet.where(sheet.rows[2], 1)) == "t.csv:7:2"


@pytest.mark.parametrize(
    ("text", "mark"),
    [("a,b\n1,1.370", "."), ("a;b\n1;1.370", None), ('a,b\n1,"1,370"', None), ("a;b\n1,5;1.370", ",")],
)
def test_the_decimal_mark_is_not_guessed_where_there_is_doubt(text, mark):
    assert read(text).decimal == mark


@given(
    st.lists(
        st.tuples(st.integers(1, 999), st.text('ab ,;|"', max_size=8), st.integers(1, 9999)), min_size=2
    ),
    st.sampled_from(["\t.", "\t,", ";,", ";.", ",.", ",,", "|."]),
)
def test_what_pythons_csv_writes_reads_back(rows, marks):
    cells = [[str(n), note.strip(), f"{tenths / 10}".replace(".", marks[1])] for n, note, tenths in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=marks[0]).writerows([["n", "note", "value"], *cells])
    sheet = read(text.getvalue())
    assert ([row.cells for row in sheet.rows[1:]], sheet.decimal) == (cells, marks[1])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n,,\n", "t.csv: the file is empty"),
        ('a,b,c\n1,2,"open\n3,4,x\n', "t.csv:2: a quotation mark"),
        ('a,b,c\n1,2,"open\n3,4,x\n5,6,shut"\n7,8,y', "t.csv:2: a quotation mark"),
        ("a,b\n1,2\n3,\0", "t.csv:3: there is a NUL"),
        ("<html><table>", "neither a table in text nor a workbook"),
        pytest.param("1,2\n" * (MAX_LINES + 1), "over the limit of 1,048,576 lines", id="lines"),
        pytest.param(("1," * 1000 + "\n") * 5001, "5,000,000 cells", id="cells"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_limit_on_size(tmp_path):
    with open(tmp_path / "big.csv", "wb") as stream:
        stream.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 32 MiB"):
        read_rows(str(tmp_path / "big.csv"))
