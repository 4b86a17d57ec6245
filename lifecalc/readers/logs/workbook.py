"""A log in a workbook. Its sheet is turned into text with the same line numbers, and read as text is."""

import io
import re
from contextlib import suppress
from typing import BinaryIO

from lifecalc.findings import InputError, Location, quoted, refusal, warning
from lifecalc.readers.cells import Row, cell_text, is_number, number
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.channel import ChannelDescription, Unread
from lifecalc.readers.logs.streams import read_up_to
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.reader import TextChannel
from lifecalc.readers.rows import MAX_BYTES, Sheet, may_be_for_errors, parse_rows, without_error_cells
from lifecalc.readers.workbook import is_workbook
from lifecalc.units import Dimension, UnitError

_FLATTENED = str.maketrans('\t\n\r"', "   '")
_ERROR = re.compile(rb"#[A-Z][A-Z/0]+[!?]|#N/A|Err:\d")
_SUM_WITH_NO_VALUE = re.compile(r"=\W{0,2}\d")


class WorkbookChannel(TextChannel):
    """One column of one sheet."""

    @staticmethod
    def recognizes(head: bytes) -> bool:
        """Say whether the file is packed as workbooks are."""
        return is_workbook(head)

    def __init__(self, stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension) -> None:
        data = read_up_to(stream, MAX_BYTES + 1, file)
        if len(data) > MAX_BYTES:
            message = f"the workbook is over the limit of {MAX_BYTES >> 20} MiB; save it as CSV"
            raise refusal("too-large", message, Location(file))
        try:
            self._sheet = parse_rows(data, file, spec.sheet, _holds_a_log)
            super().__init__(stream, file, spec, dimension)
        except InputError as refused:
            if may_be_for_errors(data, refused):
                with suppress(InputError):
                    self._sheet = without_error_cells(data, file, spec.sheet, _holds_a_log, refused)
                    super().__init__(stream, file, spec, dimension)
                    return
            raise

    def describe(self) -> ChannelDescription:
        """Describe the column, and add which sheet it is on."""
        column = super().describe()
        part = column.part
        if self._sheet_name:
            part = " on ".join(filter(None, [part, f"sheet {quoted(self._sheet_name, 40)}"]))
        return column._replace(part=part, findings=self._sheet_findings + column.findings)

    def unread(self, samples_kept: int) -> Unread:
        """Do as for text, but only hold the unit where the many times that are lost may be errors."""
        try:
            return super().unread(samples_kept)
        except InputError as refused:
            fault = refused.findings[0]
            if not self._has_errors or fault.code != "unreadable-row":
                raise
            doubt = warning("misread-file", fault.message, fault.where)
            return Unread(self._unreadable.count + self._remarks.count, (doubt,))

    def _open_text(self, stream: BinaryIO, file: str, spec: LogSpec) -> LogText:
        sheet = self._sheet
        del self._sheet  # its rows take far more room than its text
        self._sheet_name = sheet.name
        self._sheet_findings = sheet.findings
        text = _as_text(sheet)
        self._has_errors = bool(_ERROR.search(text))
        return LogText(io.BytesIO(text), file, encoding="utf-8", separator="\t")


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
    if _SUM_WITH_NO_VALUE.match(str(cell)):  # which is a missing reading, and no marked one such as >85
        return f"#{cell}".translate(_FLATTENED)
    return cell_text(cell).translate(_FLATTENED)
