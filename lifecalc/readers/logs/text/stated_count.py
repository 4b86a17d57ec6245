"""The number of samples that is stated above a log's data, which shows a file that was cut short."""

import re

from lifecalc.findings import Finding, Location, counted, warning
from lifecalc.readers.cells import row_text
from lifecalc.readers.logs.text.layout import LogLayout

_ITEMS = r"(?:samples|(?:data ?)?points|readings|scans|rows|records)"
_COUNT = re.compile(
    rf"[#%\s]*(?:(?:total )?(?:(?:number|num|no|nr)\.? ?(?:of )?|n ?)?{_ITEMS}(?: per channel)?"
    r"|(?:sample|point|scan|row) ?count|record ?length|npts)"
    r"[\s:=]+(\d{1,3}(?:[ ,.']\d{3}){1,3}|\d{1,12})(?: (?:samples|points))?",
    re.IGNORECASE,
)
_ENOUGH = 0.95  # of the stated number


def missing_rows(layout: LogLayout, rows: int) -> list[Finding]:
    """Warn if a log has far fewer `rows` than it states, unless it states the sum of all its channels."""
    numeric = sum(column.kind == "number" for column in layout.columns)
    for row in layout.preamble:
        distinct = row._replace(cells=list(dict.fromkeys(row.cells)))  # each channel may repeat it
        match = _COUNT.fullmatch(row_text(distinct)[:200].replace("_", " "))
        if match is None:
            continue
        stated = int(re.sub(r"\D", "", match[1]))
        if rows < _ENOUGH * stated - 1 and stated not in (rows * numeric, rows * (numeric - 1)):
            message = (
                f"this line states {stated:,} samples, and the file has {counted(rows, 'row')} of data; "
                "copy or export it again whole or, if it was shortened on purpose, correct this line"
            )
            return [warning("misread-file", message, Location(layout.file, row.line))]
    return []
