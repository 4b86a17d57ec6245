"""The search for a workbook's errors. It may raise, which refuses the workbook, but may not hang or swell."""

from contextlib import suppress

from lifecalc.readers.workbook_errors import error_cells
from lifecalc.readers.workbook_times import as_duration, clock_text
from tests.readers.test_workbook import packed
from tests.readers.test_workbook_cells import xls

LINKS = '<r><l Id="1" Target="s"/></r>'
XLSX = {
    "xl/workbook.xml": '<w xmlns:r="r"><sheet name="A" r:id="1"/></w>',
    "xl/_rels/workbook.xml.rels": LINKS,
}
XLSB = {
    "xl/workbook.bin": b"\x9c\x01\x14" + bytes(8) + b"\x01\0\0\x001\0\x01\0\0\0A\0",
    "xl/_rels/workbook.bin.rels": LINKS,
}
SEEDS = [
    b"\x00" + xls(),
    b"\x00" + xls(padding=4000),
    b'\x01<s xmlns="x"><row r="2"><c t="e"><v>#N/A</v></c><c r="C2"><f>1</f></c></row></s>',
    b"\x02\x00\x04\x01\0\0\0\x03\x09" + bytes(8) + b"\x2a",
    b'\x03<table:table table:name="A"><table:table-row><table:table-cell table:formula="=1">'
    b"<text:p>#N/A</text:p></table:table-cell></table:table-row></table:table>",
    b"\x03-P1DT36H00M00.5S",
]


def check(data: bytes) -> None:
    if not data:
        return
    body = data[1:]
    duration = as_duration(body.decode(errors="replace"), open_document=True)
    assert duration is None or ":" in clock_text(duration)
    members = [None, XLSX | {"xl/s": body}, XLSB | {"xl/s": body}, {"content.xml": body}][data[0] & 3]
    found = []
    with suppress(Exception):
        found = list(error_cells(packed(**members) if members else body, "A", 0))
    assert all(cells.text for cells in found)
