import io
import zipfile
from datetime import datetime, timedelta

import openpyxl
import pytest

from lifecalc.findings import InputError
from lifecalc.readers.rows import parse_rows, read_rows
from lifecalc.readers.workbook import MAX_UNPACKED


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for place, value in cells.items():
            sheet[place] = value
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_a_hidden_sheet_with_a_wanted_table_stops_the_reading(tmp_path):
    path = tmp_path / "b.xlsx"
    path.write_bytes(workbook(["Old", "Lists"], Data={"A1": 1}, Lists={"A1": "a"}, Old={"A1": 1}))
    with pytest.raises(InputError, match="hidden sheet 'Old'"):
        read_rows(str(path), wanted=lambda sheet: sheet.rows[0].cells == [1])
    assert read_rows(str(path), "Data", wanted=lambda _: True).name == "Data"


def packed(**members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def open_document(rows):
    cell = '<table:table-cell office:value-type="float" office:value="7" table:number-columns-repeated="2"/>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    table = f'<table:table table:name="A">{row}</table:table>'
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f"<office:spreadsheet>{table}</office:spreadsheet>",
    }
    return packed(**members)


def test_cells_keep_their_places_and_meanings():
    cells = {
        "B3": " a ",
        "C3": 1.234,
        "D3": datetime(2025, 3, 1, 8, 30),
        "E3": timedelta(hours=26),
        "A5": True,
    }
    assert parse_rows(workbook(A=cells), "named.csv").rows == [
        (3, ["", "a", 1.234, "2025-03-01 08:30:00", "26:00:00"]),
        (5, ["TRUE"]),
    ]


def test_an_error_or_a_formula_with_no_value_is_not_an_empty_cell():
    data = workbook(A={"A1": 1, "B1": "#DIV/0!", "C2": "=A1+1"})
    assert parse_rows(data, "b.xlsx").rows == [(1, [1, "#DIV/0!"]), (2, ["", "", "=A1+1"])]


def test_an_open_document_spreadsheet():
    assert parse_rows(open_document(2), "b.ods").rows == [(1, [7, 7]), (2, [7, 7])]


def test_a_sheet_is_chosen_only_where_there_is_one_choice():
    assert parse_rows(workbook(["Old"], Empty={}, Data={"A1": 1}, Old={"A1": 2}), "b.xlsx").name == "Data"
    data = workbook(First={"A1": 1}, Second={"A1": 2})
    assert [parse_rows(data, "b.xlsx", sheet).name for sheet in ("second", "2")] == ["Second"] * 2
    with pytest.raises(InputError, match=r"several sheets \('First', 'Second'\)"):
        parse_rows(data, "b.xlsx", wanted=lambda _: True)
    with pytest.raises(InputError, match="did you mean 'Second'"):
        parse_rows(data, "b.xlsx", "Secnd")
    with pytest.raises(InputError, match="text file, which has no sheet"):
        parse_rows(b"a,b", "b.csv", "First")


@pytest.mark.parametrize("far", ["XFD1048576", "BZ1000000", "F1000000"])
def test_a_sheet_of_huge_dimensions_is_refused(far):
    with pytest.raises(InputError, match="over the limit"):
        parse_rows(workbook(A={"A1": 1, far: 1}), "b.xlsx")


def test_the_callers_limit_on_rows():
    assert len(parse_rows(open_document(3), "b.ods", max_rows=3).rows) == 3
    with pytest.raises(InputError, match="the sheet 'A' is over the limit of 3 rows"):
        parse_rows(open_document(4), "b.ods", max_rows=3)


def test_a_zip_bomb_is_refused():
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for part in range(1 + (MAX_UNPACKED >> 22)):
            archive.writestr(f"part{part}", bytes(1 << 22))
    with pytest.raises(InputError, match="256 MiB unpacked"):
        parse_rows(data.getvalue(), "b.xlsx")


@pytest.mark.parametrize(
    "data",
    [workbook(A={"A1": 1})[:900], packed(letter="text"), b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)],
    ids=["cut", "zip", "xls"],
)
def test_a_damaged_workbook_is_refused(data):
    with pytest.raises(InputError, match="damaged workbook"):
        parse_rows(data, "b.xlsx")
