"""Workbooks (xlsx, xlsm, xlsb, xls, ods), opened in a process of their own.

A few kilobytes of workbook can ask for gigabytes, and calamine ends its process when memory runs out.
Apart, with limits on its time and memory, that is a refusal and not a crash.
"""

import io
import json
import os
import re
import sys
from pathlib import Path

from lifecalc.findings import InputError, Location, quoted, refusal, suggest
from lifecalc.readers.cells import Row

MAX_CELLS = 5_000_000  # in the rectangle from A1 to the last cell in use
MAX_UNPACKED = 256 << 20  # bytes, and also characters in all cells
_MAX_MEMORY = 1 << 30
_MAX_SECONDS = 30
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def is_workbook(head: bytes) -> bool:
    """Say whether a file whose first eight bytes or more are `head` is packed as workbooks are."""
    return head.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(
    data: bytes, name: str, sheet: str | None, max_rows: int, *, hide_errors: bool = False
) -> tuple[dict[str, list[Row]], list[str]]:
    """Give the rows of `sheet` (a name, or a number from 1), else of each visible sheet, by its name.

    With them come the names of the sheets that were passed over for being hidden. With `hide_errors`, an
    error in an xls, xlsb or ods is an empty cell or 0, as in pedigree format 1.
    """
    import subprocess

    if data.startswith(_ZIP) and _unpacked_size(data, name) > MAX_UNPACKED:
        raise _too_large(name)
    this_copy = str(Path(__file__).absolute().parents[2])  # of lifecalc, wherever another is installed
    search_path = os.pathsep.join(filter(None, [this_copy, os.environ.get("PYTHONPATH")]))
    request = {
        "sheet": sheet,
        "rows": max_rows,
        "cells": MAX_CELLS,
        "characters": MAX_UNPACKED,
        "memory": _MAX_MEMORY,
        "hide_errors": hide_errors,
    }
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "lifecalc.readers.workbook_process"],
            env=os.environ | {"PYTHONPATH": search_path},
            input=json.dumps(request).encode() + b"\n" + data,
            capture_output=True,
            timeout=_MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        message = f"the workbook took over {_MAX_SECONDS} s to read; save the table as CSV"
        raise refusal("too-large", message, Location(name)) from None
    if done.returncode:
        if re.search(rb"(?m)^(Import|ModuleNotFound)Error", done.stderr):  # no fault of the workbook
            raise ImportError(done.stderr.decode(errors="replace"))
        if re.search(rb"(?i)memory|limit exceeded", done.stderr):
            raise _too_large(name)
        raise _damaged(name)
    answer = json.loads(done.stdout)
    match answer.get("fault"):
        case "too-large":
            raise _too_large(name)
        case "too-long":
            message = f"the sheet {quoted(answer['name'])} is over the limit of {max_rows:,} rows; shorten it"
            raise refusal("too-large", message + ", or name another", Location(name))
        case "password":
            raise refusal("bad-workbook", "the workbook has a password; save a copy without", Location(name))
        case "no-such-sheet":
            message = f"the workbook has no sheet {quoted(sheet)}; {suggest(sheet or '', answer['names'])}"
            raise refusal("no-such-sheet", message, Location(name))
    found = {title: [Row(*row) for row in rows] for title, rows in answer["sheets"].items()}
    return found, answer["hidden"]


def _unpacked_size(data: bytes, name: str) -> int:
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise _damaged(name) from None


def _damaged(name: str) -> InputError:
    message = "this is a damaged workbook, or another kind of file; save the table again as .xlsx or CSV"
    return refusal("bad-workbook", message, Location(name))


def _too_large(name: str) -> InputError:
    message = (
        f"the workbook is over the limit of {MAX_CELLS:,} cells (from A1 to the last in use) or "
        f"{MAX_UNPACKED >> 20} MiB unpacked; clear any stray cell far from the table, or save it as CSV"
    )
    return refusal("too-large", message, Location(name))
