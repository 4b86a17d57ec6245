"""The script that `workbook.py` starts: a line of JSON and a workbook in, and its rows out as JSON."""

import gc
import io
import json
import math
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from typing import Any


def _cell(value: object) -> str | float:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float) and math.isfinite(value):
        return float(value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(abs(value).total_seconds(), 60)
        clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".removesuffix(".000000")
        return "-" + clock if value < timedelta() else clock
    return str(value)


def _sheet_xml(data: bytes, sheet: str) -> bytes:
    """Give the XML of one sheet of an xlsx workbook, or nothing for a workbook of another kind."""
    import zipfile
    from xml.etree import ElementTree

    if not data.startswith(b"PK"):
        return b""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        if "xl/workbook.xml" not in members:
            return b""
        book = ElementTree.fromstring(archive.read(members["xl/workbook.xml"]))
        links = ElementTree.fromstring(archive.read(members["xl/_rels/workbook.xml.rels"]))
        entry = next(entry for entry in book.iterfind(".//{*}sheet") if entry.get("name") == sheet)
        link = next(value for key, value in entry.items() if key.endswith("}id"))
        target = next(item.attrib["Target"] for item in links if item.get("Id") == link)
        return archive.read(members["xl/" + target.lower().removeprefix("/").removeprefix("xl/")])


def _valueless(data: bytes, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Yield the row, column and text of xlsx errors and valueless formulas, which calamine leaves empty."""
    from xml.etree import ElementTree

    text = _sheet_xml(data, sheet)
    if not re.search(rb"""t=["']e["']|[<:]f[ >]""", text):
        return
    for _, element in ElementTree.iterparse(io.BytesIO(text)):
        if element.tag.endswith("}row"):
            element.clear()
        if not element.tag.endswith("}c"):
            continue
        place = re.fullmatch(r"([A-Z]+)([0-9]+)", element.get("r", ""))
        value, formula, kind = element.findtext("{*}v"), element.findtext("{*}f"), element.get("t")
        is_valueless_formula = formula is not None and not value and kind != "str"
        if place and (kind == "e" or is_valueless_formula):
            yield int(place[2]) - 1, _column_number(place[1]) - 1, value or f"={formula}"


def _column_number(letters: str) -> int:
    """Count as a spreadsheet's columns do, in which A is 1 and AA is 27."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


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
    for name in chosen:
        sheet = book.get_sheet_by_name(name)
        if sheet.end:
            area += (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if area > request["cells"]:
            return {"fault": "too-large"}
        rows = found[name] = []
        grid = sheet.to_python(skip_empty_area=False)
        for row, column, text in _valueless(data, name):
            if (row + 1) * (column + 1) > request["cells"]:
                return {"fault": "too-large"}
            grid += [[] for _ in range(row + 1 - len(grid))]
            grid[row] += [""] * (column + 1 - len(grid[row]))
            grid[row][column] = text
        for line, values in enumerate(grid, 1):
            cells = [_cell(value) for value in values]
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
