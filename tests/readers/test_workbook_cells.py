"""Long times and errors in each kind of workbook. The files are built by hand from the formats' layouts."""

import io
import struct

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from lifecalc.readers.rows import parse_rows
from tests.readers.test_workbook import packed

END_OF_CHAIN, FREE = 0xFFFFFFFE, 0xFFFFFFFF


def cells_of(data):
    return [list(row.cells) for row in parse_rows(data, "book").rows]


def times(days, mac=False):
    book = openpyxl.Workbook()
    if mac:
        book.epoch = CALENDAR_MAC_1904
    for row, value in enumerate(days, 1):
        book.active.cell(row, 1, value).number_format = "h:mm:ss"
    book.save(data := io.BytesIO())
    return [cell for [cell] in cells_of(data.getvalue())]


def ods(*cells):
    row = f"<table:table-row>{''.join(cells)}</table:table-row>"
    content = f'<office:spreadsheet><table:table table:name="A">{row}</table:table></office:spreadsheet>'
    members = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<m/>"}
    return packed(**members, **{"content.xml": content})


def ods_cell(attributes, text=None):
    paragraph = "" if text is None else f"<text:p>{text}</text:p>"
    return f"<table:table-cell {attributes}>{paragraph}</table:table-cell>"


def xls(padding=0):
    """A row of 7, #N/A and a formula that gave #DIV/0!. A stream under 4,096 bytes is in small sectors."""

    def record(kind, body=b""):
        return struct.pack("<2H", kind, len(body)) + body

    def book(start):
        sheet = record(0x85, struct.pack("<I4B", start, 0, 0, 1, 0) + b"A")
        return record(0x809, struct.pack("<2H12x", 0x600, 5)) + sheet + record(0x0A)

    stream = book(len(book(0))) + record(0x809, struct.pack("<2H12x", 0x600, 0x10))
    stream += record(0x203, struct.pack("<3Hd", 0, 0, 0, 7)) + record(
        0x205, struct.pack("<3H2B", 0, 1, 0, 42, 1)
    )
    stream += record(6, struct.pack("<3H3B3xH6xH2B", 0, 2, 0, 2, 0, 7, 0xFFFF, 2, 0x1C, 7))
    stream += record(0x0A) + bytes(padding)

    def chain(first, count):
        return [*range(first + 1, first + count), END_OF_CHAIN]

    def table(numbers):
        return struct.pack("<128I", *numbers, *[FREE] * (128 - len(numbers)))

    def entry(name, kind, child, start, size):
        label = (name + "\0").encode("utf-16-le")
        return struct.pack("<64sH2B3I36xIQ", label, len(label), kind, 1, FREE, FREE, child, start, size)

    body = stream.ljust(-(-len(stream) // 512) * 512, b"\0")
    is_small = len(stream) < 4096
    directory = entry("Root Entry", 5, 1, 3, len(body)) + entry(
        "Workbook", 2, FREE, 3 * (not is_small), len(stream)
    )
    header = struct.pack(
        "<8s16x5H10x8I",
        bytes.fromhex("d0cf11e0a1b11ae1"),
        62,
        3,
        0xFFFE,
        9,
        6,
        1,
        1,
        0,
        4096,
        2,
        1,
        END_OF_CHAIN,
        0,
    )
    return b"".join(
        [
            header + struct.pack("<109I", 0, *[FREE] * 108),
            table([0xFFFFFFFD, END_OF_CHAIN, END_OF_CHAIN, *chain(3, len(body) // 512)]),
            directory.ljust(512, b"\0"),
            table(chain(0, 8)),
            body,
        ]
    )


def xlsb():
    """The same row."""

    def record(kind, body=b""):
        head = [kind] if kind < 128 else [kind & 127 | 128, kind >> 7]
        return bytes([*head, len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    book = (
        record(131)
        + record(143)
        + record(156, bytes(8) + text("rId1") + text("A"))
        + record(144)
        + record(132)
    )
    sheet = record(129) + record(148, struct.pack("<4I", 0, 0, 0, 2)) + record(145) + record(0, bytes(17))
    sheet += record(5, struct.pack("<2Id", 0, 0, 7)) + record(3, struct.pack("<2IB", 1, 0, 42))
    sheet += record(11, struct.pack("<2IB10x", 2, 0, 7)) + record(146) + record(130)
    links = '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/></Relationships>'
    return packed(
        **{"xl/workbook.bin": book, "xl/_rels/workbook.bin.rels": links, "xl/worksheets/sheet1.bin": sheet}
    )


@pytest.mark.parametrize("mac", [False, True])
def test_a_time_past_24_hours_is_a_duration(mac):
    assert times([0.5, 1, 1.5, 100.25], mac) == ["12:00:00", "24:00:00", "36:00:00", "2406:00:00"]


def test_a_sum_of_steps_that_falls_just_short_of_a_day():
    assert times([0.75, 1 - 1e-13, 1.25]) == ["18:00:00", "24:00:00", "30:00:00"]


def test_day_60_is_not_taken_for_day_59():
    assert times([60.5]) != ["1428:00:00"]


def test_durations_in_an_open_document():
    values = ["PT36H00M00S", "P1DT12H", "PT02H30M00S"]
    cells = [ods_cell(f'office:value-type="time" office:time-value="{value}"', "x") for value in values]
    assert cells_of(ods(*cells)) == [["36:00:00", "36:00:00", "02:30:00"]]


@pytest.mark.parametrize("data", [xls(), xls(padding=5000), xlsb()], ids=["small xls", "xls", "xlsb"])
def test_errors_in_a_binary_workbook(data):
    assert cells_of(data) == [[7, "#N/A", "#DIV/0!"]]


def test_errors_in_an_open_document():
    empty = 'office:value-type="string" office:string-value=""'
    data = ods(
        ods_cell('office:value-type="float" office:value="7" table:number-columns-repeated="2"', "7"),
        ods_cell(f'table:formula="of:=NA()" {empty} calcext:value-type="error"', "#N/A"),
        ods_cell('table:formula="of:=1/0" office:value-type="float" office:value="0"', "#DIV/0!"),
        ods_cell('table:formula="of:=T(1)"', ""),
        ods_cell('table:formula="of:=1+1"'),
    )
    assert cells_of(data) == [[7, 7, "#N/A", "#DIV/0!", "", "=1+1"]]
