"""The error cells of a workbook, and its formulas with no value, which calamine gives as empty or as 0."""

import io
import re
import struct
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from lifecalc.readers.compound_file import read_stream

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_ERROR_TEXT = re.compile(r"#[^\W\d][\w/]*[!?]?|Err:\d+")
_UNNAMED = "#ERROR!"
_XLS_FORMULA, _XLS_END, _XLS_SHEET, _XLS_BOOLEAN_OR_ERROR = 0x06, 0x0A, 0x85, 0x205
_XLSB_ROW, _XLSB_ERROR, _XLSB_FORMULA_ERROR, _XLSB_SHEET = 0, 3, 11, 156


class ErrorCells(NamedTuple):
    """A cell that has no value, or a rectangle of them. Rows and columns count from 0."""

    row: int
    column: int
    text: str
    rows: int = 1
    columns: int = 1


def is_open_document(data: bytes) -> bool:
    """Say whether a workbook is an .ods."""
    return data.startswith(b"PK") and "content.xml" in ZipFile(io.BytesIO(data)).namelist()


def is_xlsx(data: bytes) -> bool:
    """Say whether a workbook is an .xlsx or an .xlsm."""
    if not data.startswith(b"PK"):
        return False
    return any(_plain_name(name) == "xl/workbook.xml" for name in ZipFile(io.BytesIO(data)).namelist())


def _plain_name(member: str) -> str:
    return member.replace("\\", "/").lower()


def error_cells(data: bytes, sheet: str, place: int) -> Iterator[ErrorCells]:
    """Yield those of the sheet named `sheet`, which is at `place` from 0. A damaged workbook raises."""
    if not data.startswith(b"PK"):
        yield from _in_xls(read_stream(data, ("Workbook", "Book", "WORKBOOK", "BOOK")), place)
        return
    archive = ZipFile(io.BytesIO(data))
    members = {_plain_name(name): name for name in archive.namelist()}

    def part(name: str) -> bytes:
        return archive.read(members[name])

    if "xl/workbook.xml" in members:
        entries = ElementTree.fromstring(part("xl/workbook.xml")).iterfind(".//{*}sheet")
        entry = next(entry for entry in entries if entry.get("name") == sheet)
        link = next(value for key, value in entry.items() if key.endswith("}id"))
        yield from _in_xlsx(part(_target(part("xl/_rels/workbook.xml.rels"), link)))
    elif "xl/workbook.bin" in members:
        link = _xlsb_links(part("xl/workbook.bin"))[sheet]
        yield from _in_xlsb(part(_target(part("xl/_rels/workbook.bin.rels"), link)))
    else:
        yield from _OpenDocumentScan(sheet).errors_in(part("content.xml"))


def _target(links: bytes, link: str) -> str:
    target = next(item.attrib["Target"] for item in ElementTree.fromstring(links) if item.get("Id") == link)
    return "xl/" + target.lower().removeprefix("/").removeprefix("xl/")


def _in_xlsx(text: bytes) -> Iterator[ErrorCells]:
    """A row or a cell that does not say where it is follows the one before."""
    if not re.search(rb"""t=["']e["']|[<:]f[ >]""", text):
        return
    line = 0
    for _, row in ElementTree.iterparse(io.BytesIO(text)):
        if not row.tag.endswith("}row"):
            continue
        line = int(row.get("r", line + 1))
        column = 0
        for cell in row:
            column += 1
            place = re.fullmatch(r"([A-Z]+)([0-9]+)", cell.get("r", ""))
            if place:
                line, column = int(place[2]), _column_number(place[1])
            value, formula, kind = cell.findtext("{*}v"), cell.findtext("{*}f"), cell.get("t")
            if kind == "e":
                yield ErrorCells(line - 1, column - 1, value or _UNNAMED)
            elif formula is not None and not value and kind != "str":
                yield ErrorCells(line - 1, column - 1, f"={formula}")
        row.clear()


def _column_number(letters: str) -> int:
    """Count as a spreadsheet's columns do, in which A is 1 and AA is 27."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def _in_xls(stream: bytes, place: int) -> Iterator[ErrorCells]:
    sheets = [body for kind, body in _xls_records(stream, 0) if kind == _XLS_SHEET]
    [start] = struct.unpack_from("<I", sheets[place])
    for kind, body in _xls_records(stream, start):
        if kind == _XLS_BOOLEAN_OR_ERROR and body[7]:
            code = body[6]
        elif kind == _XLS_FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
            code = body[8]
        else:
            continue
        row, column = struct.unpack_from("<2H", body)
        yield ErrorCells(row, column, _ERRORS.get(code, _UNNAMED))


def _xls_records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """Yield the kind and body of each record from `offset` to the end of that part of the workbook."""
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<2H", stream, offset)
        if kind == _XLS_END:
            return
        yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _xlsb_links(book: bytes) -> dict[str, str]:
    """Give the link to each sheet's part, by the sheet's name."""
    links = {}
    for kind, body in _xlsb_records(book):
        if kind == _XLSB_SHEET:
            link_end = 12 + 2 * struct.unpack_from("<I", body, 8)[0]
            links[body[link_end + 4 :].decode("utf-16-le")] = body[12:link_end].decode("utf-16-le")
    return links


def _in_xlsb(data: bytes) -> Iterator[ErrorCells]:
    row = 0
    for kind, body in _xlsb_records(data):
        if kind == _XLSB_ROW:
            [row] = struct.unpack_from("<I", body)
        elif kind in (_XLSB_ERROR, _XLSB_FORMULA_ERROR):
            yield ErrorCells(row, struct.unpack_from("<I", body)[0], _ERRORS.get(body[8], _UNNAMED))


def _xlsb_records(data: bytes) -> Iterator[tuple[int, bytes]]:
    offset = 0
    while offset < len(data):
        kind, offset = _xlsb_number(data, offset)
        size, offset = _xlsb_number(data, offset)
        yield kind, data[offset : offset + size]
        offset += size


def _xlsb_number(data: bytes, offset: int) -> tuple[int, int]:
    """Read a number that is written seven bits to a byte, and give the offset after it."""
    number = 0
    for shift in (0, 7, 14, 21):
        number |= (data[offset] & 0x7F) << shift
        offset += 1
        if data[offset - 1] < 0x80:
            break
    return number, offset


class _OpenDocumentScan:
    """Walks through the cells of one sheet of an .ods, in which equal rows and cells are written once."""

    def __init__(self, sheet: str) -> None:
        self._sheet = sheet
        self._on_sheet = False
        self._row = self._column = 0
        self._rows = 1  # that the present row stands for
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._has_text = False  # a formula that gives "" has an empty paragraph, and one with no value none
        self._found: list[ErrorCells] = []

    def errors_in(self, content: bytes) -> list[ErrorCells]:
        """Give the sheet's errors, from the XML of the whole workbook."""
        if re.search(rb"""table:formula|value-type=["']error""", content):
            parser = expat.ParserCreate()
            parser.StartElementHandler = self._start
            parser.EndElementHandler = self._end
            parser.CharacterDataHandler = self._text.append
            parser.Parse(content, True)
        return self._found

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._on_sheet = attributes.get("table:name") == self._sheet
            self._row = 0
        elif tag == "table:table-row":
            self._rows = int(attributes.get("table:number-rows-repeated", 1))
            self._column = 0
        elif tag.endswith("table-cell"):
            self._cell = attributes
        if tag.endswith("table-cell") or tag == "text:p":  # a comment on a cell comes before its own text
            self._text.clear()
            self._has_text = tag == "text:p"

    def _end(self, tag: str) -> None:
        if tag == "table:table-row":
            self._row += self._rows
        elif tag.endswith("table-cell"):
            columns = int(self._cell.get("table:number-columns-repeated", 1))
            error = self._error()
            if error and self._on_sheet:
                self._found.append(ErrorCells(self._row, self._column, error, self._rows, columns))
            self._column += columns

    def _error(self) -> str:
        """Give the text of the present cell's error, or "" if it has a value."""
        text = "".join(self._text).strip()
        kinds = [value for key, value in self._cell.items() if key.endswith(":value-type")]
        formula = self._cell.get("table:formula")
        if "error" in kinds or (formula and _ERROR_TEXT.fullmatch(text)):
            return text or _UNNAMED
        if formula and not kinds and not self._has_text:
            return "=" + formula.partition("=")[2]
        return ""
