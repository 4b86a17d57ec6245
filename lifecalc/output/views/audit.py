"""An audit: each rule with what it requires, what was found, and where."""

import os
from collections import Counter
from collections.abc import Sequence

from lifecalc.analyses.audit.judge import Audit
from lifecalc.findings import Location, counted
from lifecalc.output.document import Cell, Column, Document, Paragraph, Table

_MOST_LINES = 4  # of each file, for people
_COLUMNS = tuple(Column(key.capitalize(), key) for key in ("rule", "required", "found", "status"))


def audit_document(audit: Audit) -> Document:
    """The answer, and a row for each rule."""
    rules = [
        {**dict(zip((c.key for c in _COLUMNS), r, strict=False)), "evidence": [_place(p) for p in r.places]}
        for r in audit.rulings
    ]
    data = {
        "unit": audit.unit._asdict(),
        "standard": audit.standard.name,
        "status": audit.status,
        "rules": rules,
    }
    rows: list[list[Cell]] = [
        [r.rule, r.required, r.found + _lines(r.places), r.status] for r in audit.rulings
    ]
    source = f" Source: {audit.standard.source}." if audit.standard.source else ""
    blocks = (
        _headline(audit),
        Table(_COLUMNS, rows),
        Paragraph(f"These are numeric rules only, and not the whole of a standard.{source}"),
    )
    sheet = Table(
        (*_COLUMNS, Column("Evidence", "evidence")),
        [[*r[:4], "; ".join(str(Location(p.file, p.line)) for p in r.places)] for r in audit.rulings],
    )
    return Document(data, blocks, sheet, audit.findings)


def _headline(audit: Audit) -> Paragraph:
    counts = Counter(ruling.status for ruling in audit.rulings)
    tally = ", ".join(f"{counts[s]} {s}" for s in ("not met", "cannot tell", "met") if counts[s])
    tally = f"Of {counted(len(audit.rulings), 'rule')}: {tally}."
    unit = audit.unit.name + (f" (serial {audit.unit.serial})" if audit.unit.serial else "")
    if audit.status == "cannot tell":
        return Paragraph(
            f"The files do not show whether {unit} meets {audit.standard.name}. {tally}", "strong"
        )
    if audit.status == "not met":
        return Paragraph(f"{unit} does not meet {audit.standard.name}. {tally}", "bad")
    return Paragraph(f"{unit} meets the numeric rules of {audit.standard.name}. {tally}", "good")


def _place(place: Location) -> dict[str, object]:
    return {"file": place.file, "line": place.line}


def _lines(places: Sequence[Location]) -> str:
    """Each file by its name alone, which fits in a column, unless two have the same."""
    paths = {place.file or "" for place in places}
    distinct = len(set(map(os.path.basename, paths))) == len(paths)
    by_file: dict[str, list[int]] = {}
    for path, line, _ in places:
        by_file.setdefault(os.path.basename(path or "") if distinct else path or "", []).append(line or 0)
    parts = []
    for file, lines in by_file.items():
        more = ", ..." if len(lines) > _MOST_LINES else ""
        parts.append(f"{file}:{', '.join(map(str, sorted(lines)[:_MOST_LINES]))}{more}")
    return f" ({'; '.join(parts)})" if parts else ""
