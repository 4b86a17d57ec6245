"""A text file, a workbook or standard input, as rows of cells that know their lines."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from lifecalc.files import decode, read_bytes, shown_name
from lifecalc.findings import Finding, InputError, Location, note, quoted, refusal, warning
from lifecalc.readers.cells import DecimalMark, Row, decimal_mark
from lifecalc.readers.dialect import BLANKS, detect_dialect, split_rows, table_decimal
from lifecalc.readers.signatures import HEAD_BYTES, refuse_binary_table
from lifecalc.readers.workbook import MAX_CELLS, is_workbook, read_workbook

MAX_BYTES = 32 << 20
MAX_LINES = 1 << 20  # as many as a spreadsheet has
_DECIMAL_SAMPLE = 5000  # rows


class Sheet(NamedTuple):
    """One table. `rows` is never empty, and holds no empty row."""

    file: str  # as messages call it
    rows: list[Row]
    decimal: DecimalMark  # of the numbers that are text
    separator: str | None = None  # None in a workbook
    name: str | None = None  # of the sheet, in a workbook
    findings: tuple[Finding, ...] = ()  # for the caller to pass on

    def where(self, row: Row, index: int | None = None) -> Location:
        """Give the place of a row, or of its cell `index`, which counts from 0."""
        return Location(self.file, row.line, None if index is None else index + 1)


def read_rows(
    path: str,
    sheet: str | None = None,
    wanted: Callable[[Sheet], bool] | None = None,
    max_rows: int = MAX_LINES,
) -> Sheet:
    """Read the table in `path`, which is "-" for standard input. Its content tells its kind, not its name.

    `sheet` is a workbook's sheet, by name or by number from 1. Without it, only one visible sheet may
    hold anything, or only one may be `wanted`. Reading stops with a refusal past `max_rows`.
    """
    return parse_rows(read_bytes(path, MAX_BYTES), shown_name(path), sheet, wanted, max_rows)


def parse_rows(
    data: bytes,
    name: str,
    sheet: str | None = None,
    wanted: Callable[[Sheet], bool] | None = None,
    max_rows: int = MAX_LINES,
) -> Sheet:
    """Do as `read_rows` does, for the bytes of a file that messages call `name`."""
    if is_workbook(data):
        return _choose_sheet(read_workbook(data, name, sheet, max_rows), name, wanted)
    refuse_binary_table(data[:HEAD_BYTES], name)
    refuse_sheet_of_text(sheet, name)
    return _text_sheet(decode(data, name), name, max_rows)


def may_be_for_errors(data: bytes, refused: InputError) -> bool:
    """Say whether a file is a workbook whose cells could be why it was `refused`."""
    return is_workbook(data) and refused.findings[0].code not in (
        "too-large",
        "bad-workbook",
        "no-such-sheet",
    )


def without_error_cells(
    data: bytes, name: str, sheet: str | None, wanted: Callable[[Sheet], bool], refused: InputError
) -> Sheet:
    """Give a workbook that was `refused` with its errors hidden, and a warning that holds the unit.

    If that can be read, its errors were the fault, and a pedigree that links it stays open.
    """
    found = _choose_sheet(read_workbook(data, name, sheet, MAX_LINES, hide_errors=True), name, wanted)
    fault = refused.findings[0]
    message = (
        "the workbook can be read only by taking its errors, such as #N/A, and its formulas with no value "
        f"as empty or as 0; correct those cells. As it stands, {fault.message}"
    )
    return found._replace(findings=(*found.findings, warning("misread-file", message, fault.where)))


def refuse_sheet_of_text(sheet: str | None, name: str) -> None:
    """Raise `InputError` if the user asked for a sheet of the text file `name`."""
    if sheet is not None:
        message = f"this is a text file, which has no sheet {quoted(sheet)}; leave the sheet out"
        raise refusal("no-such-sheet", message, Location(name))


def _text_sheet(text: str, name: str, max_rows: int) -> Sheet:
    if text.lstrip()[:14].lower().startswith(("%pdf", "<?xml", "<html", "<!doctype", "{\\rtf")):
        message = "this is neither a table in text nor a workbook; save it as CSV or .xlsx"
        raise refusal("not-a-table", message, Location(name))
    if "\0" in text:
        message = (
            "there is a NUL character here, so the file is damaged or is not text; save it as CSV or .xlsx"
        )
        raise refusal("not-a-table", message, Location(name, text.count("\n", 0, text.index("\0")) + 1))
    separator = detect_dialect(text).separator
    lines = text.count("\n")
    cells = lines + text.count(separator) if separator != BLANKS else len(text.split(maxsplit=MAX_CELLS))
    if lines > MAX_LINES or cells > MAX_CELLS:
        message = f"the table is over the limit of {MAX_LINES:,} lines or {MAX_CELLS:,} cells; split it"
        raise refusal("too-large", message, Location(name))
    rows = list(islice(split_rows(text, separator, name), max_rows + 1))
    if len(rows) > max_rows:
        message = f"the table is over the limit of {max_rows:,} rows; shorten it"
        raise refusal("too-large", message, Location(name, rows[-1].line))
    if not rows:
        raise refusal("empty-table", "the file is empty", Location(name))
    return Sheet(name, rows, table_decimal(rows[:_DECIMAL_SAMPLE], separator), separator)


def _choose_sheet(found: dict[str, list[Row]], name: str, wanted: Callable[[Sheet], bool] | None) -> Sheet:
    sheets = [
        Sheet(name, rows, decimal_mark(rows[:_DECIMAL_SAMPLE]), name=title)
        for title, rows in found.items()
        if rows
    ]
    if not sheets:
        raise refusal("empty-table", "the sheet is empty", Location(name))
    if len(sheets) == 1:
        return sheets[0]
    fitting = [sheet for sheet in sheets if wanted and wanted(sheet)]
    if len(fitting) != 1:
        titles = ", ".join(quoted(sheet.name) for sheet in (fitting or sheets)[:20])
        message = (
            f"the workbook has several sheets ({titles}); name one with --sheet, or `sheet` in a pedigree"
        )
        raise refusal("which-sheet", message, Location(name))
    others = ", ".join([quoted(sheet.name) for sheet in sheets if sheet is not fitting[0]][:20])
    message = f"read the sheet {quoted(fitting[0].name)}, the only one with such a table, and not {others}"
    return fitting[0]._replace(findings=(note("sheet-chosen", message, Location(name)),))
