"""The script that `workbook.py` starts: a line of JSON and a workbook in, and its rows out as JSON."""

import io
import json
import math
import sys
from contextlib import suppress
from datetime import timedelta
from typing import Any


def _cell(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float) and math.isfinite(value):
        return float(value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(abs(value).total_seconds(), 60)
        clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".removesuffix(".000000")
        return "-" + clock if value < timedelta() else clock
    return str(value).strip()


def _answer(request: dict[str, Any], data: bytes) -> dict[str, object]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        return {"fault": "password"}
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if (asked := request["sheet"]) is None:
        chosen = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        chosen = [name for name in names if name.strip().casefold() == asked.strip().casefold()]
        chosen = chosen or [name for number, name in enumerate(names, 1) if str(number) == asked]
        if not chosen:
            return {"fault": "no-such-sheet", "names": names}
    found: dict[str, list[object]] = {}
    area = characters = 0
    for name in chosen:
        sheet = book.get_sheet_by_name(name)
        area += (sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0
        if area > request["cells"]:
            return {"fault": "too-large"}
        rows = found[name] = []
        for line, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
            cells = [_cell(value) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                rows.append((line, cells))
                characters += sum(len(cell) for cell in cells if isinstance(cell, str))
        if characters > request["characters"]:
            return {"fault": "too-large"}
    return {"sheets": found}


def main() -> None:
    request = json.loads(sys.stdin.buffer.readline())
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (request["memory"], request["memory"]))
    sys.stdout.write(json.dumps(_answer(request, sys.stdin.buffer.read())))


if __name__ == "__main__":
    main()
