"""A log in a workbook. Its sheet is turned into text with the same line numbers, and read as text is."""

import io
from typing import BinaryIO

from lifecalc.findings import Location, quoted, refusal
from lifecalc.readers.cells import Row, cell_text, is_number, number
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.channel import ChannelDescription
from lifecalc.readers.logs.streams import read_up_to
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.reader import TextChannel
from lifecalc.readers.rows import MAX_BYTES, Sheet, parse_rows
from lifecalc.readers.workbook import is_workbook
from lifecalc.units import UnitError

_FLATTENED = str.maketrans('\t\n\r"', "   '")


class WorkbookChannel(TextChannel):
    """One column of one sheet."""

    @staticmethod
    def recognizes(head: bytes) -> bool:
        """Say whether the file is packed as workbooks are."""
        return is_workbook(head)

    def describe(self) -> ChannelDescription:
        """Describe the column, and add which sheet it is on."""
        column = super().describe()
        part = column.part
        if self._sheet_name:
            part = " on ".join(filter(None, [part, f"sheet {quoted(self._sheet_name, 40)}"]))
        return column._replace(part=part, findings=self._sheet_findings + column.findings)

    def _open_text(self, stream: BinaryIO, file: str, spec: LogSpec) -> LogText:
        data = read_up_to(stream, MAX_BYTES + 1, file)
        if len(data) > MAX_BYTES:
            message = f"the workbook is over the limit of {MAX_BYTES >> 20} MiB; save it as CSV"
            raise refusal("too-large", message, Location(file))
        sheet = parse_rows(data, file, spec.sheet, _holds_a_log)
        self._sheet_name = sheet.name
        self._sheet_findings = sheet.findings
        return LogText(io.BytesIO(_as_text(sheet)), file, encoding="utf-8", separator="\t")


def _holds_a_log(sheet: Sheet) -> bool:
    """Say whether most of a sheet's last rows hold numbers, as those of a sheet of settings do not."""
    rows = sheet.rows[-50:]
    with_numbers = sum(any(map(is_number, row.cells)) for row in rows)
    return 3 * with_numbers >= 2 * len(rows)


def _as_text(sheet: Sheet) -> bytes:
    lines = [""] * sheet.rows[-1].line
    for row in sheet.rows:
        lines[row.line - 1] = "\t".join(_cell_as_text(sheet, row, i) for i in range(len(row.cells)))
    return "\n".join(lines).encode(errors="replace")


def _cell_as_text(sheet: Sheet, row: Row, index: int) -> str:
    cell = row.cells[index]
    if isinstance(cell, str) and "," in cell and is_number(cell):
        try:
            cell = number(cell, sheet.decimal)
        except UnitError as failure:
            raise refusal("bad-number", str(failure), sheet.where(row, index)) from None
    return cell_text(cell).translate(_FLATTENED)
