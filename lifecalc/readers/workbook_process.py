"""The program that `workbook.py` starts: a line of JSON and a workbook in, and its rows out as JSON."""

import gc
import io
import json
import math
import sys
from contextlib import suppress
from typing import Any

from lifecalc.readers.workbook_errors import ErrorCells, error_cells, is_open_document, is_xlsx
from lifecalc.readers.workbook_times import as_duration, clock_text, mend_first_midnight


def _cell(value: object, open_document: bool) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float) and math.isfinite(value):
        return float(value)
    duration = as_duration(value, open_document)
    if duration is not None:
        return clock_text(duration)
    return str(value).strip()


def _write_in(grid: list[list[Any]], errors: ErrorCells) -> None:
    end = errors.column + errors.columns
    grid += [[] for _ in range(errors.row + errors.rows - len(grid))]
    for row in grid[errors.row : errors.row + errors.rows]:
        row += [""] * (end - len(row))
        row[errors.column : end] = [errors.text] * errors.columns


def _answer(request: dict[str, Any], data: bytes) -> dict[str, object]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        return {"fault": "password"}
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    asked = request["sheet"]
    if asked is None:
        chosen = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        chosen = [name for name in names if name.strip().casefold() == asked.strip().casefold()]
        chosen = chosen or [name for number, name in enumerate(names, 1) if str(number) == asked]
        if not chosen:
            return {"fault": "no-such-sheet", "names": names}
    found: dict[str, list[object]] = {}
    area = characters = 0
    open_document = is_open_document(data)
    shows_errors = not request["hide_errors"] or is_xlsx(data)
    for name in chosen:
        sheet = book.get_sheet_by_name(name)
        if sheet.end:
            area += (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if area > request["cells"]:
            return {"fault": "too-large"}
        rows = found[name] = []
        grid: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        mend_first_midnight(grid)
        for errors in error_cells(data, name, book.sheet_names.index(name)):
            if (errors.row + errors.rows) * (errors.column + errors.columns) > request["cells"]:
                return {"fault": "too-large"}
            if shows_errors:
                _write_in(grid, errors)
        for line, values in enumerate(grid, 1):
            cells = [_cell(value, open_document) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                if len(rows) == request["rows"]:
                    return {"fault": "too-long", "name": name}
                rows.append((line, cells))
                characters += sum(len(cell) for cell in cells if isinstance(cell, str))
        if characters > request["characters"]:
            return {"fault": "too-large"}
    return {"sheets": found}


def main() -> None:
    """Limit this process's memory, and answer the request on standard input."""
    gc.disable()  # there are no cycles to collect, and looking for them is slow
    request = json.loads(sys.stdin.buffer.readline())
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (request["memory"], request["memory"]))
    sys.stdout.write(json.dumps(_answer(request, sys.stdin.buffer.read())))


if __name__ == "__main__":
    main()
