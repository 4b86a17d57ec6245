"""An audit: each rule with what it requires, what was found, and where."""

import os
from collections import Counter
from collections.abc import Sequence
from typing import Literal

from lifecalc.analyses.audit.evidence import Status
from lifecalc.analyses.audit.folder import FolderAudit
from lifecalc.analyses.audit.judge import Audit
from lifecalc.findings import Location, counted, tidy
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table
from lifecalc.output.formats import findings_data

_MOST_LINES = 4  # of each file, for people
_COLUMNS = tuple(Column(key.capitalize(), key) for key in ("rule", "required", "found", "status"))
_SHEET_COLUMNS = (*_COLUMNS, Column("Evidence", "evidence"))
_UNMET = ("not met", "cannot tell")
_TONES: dict[Status, Literal["bad", "strong", "good"]] = {
    "not met": "bad",
    "cannot tell": "strong",
    "met": "good",
}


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
        _SHEET_COLUMNS,
        [[*r[:4], "; ".join(str(Location(p.file, p.line)) for p in r.places)] for r in audit.rulings],
    )
    return Document(data, blocks, sheet, audit.findings)


def folder_audit_document(found: FolderAudit) -> Document:
    """The answer for a folder, and a row for each unit with the rules that it does not surely meet."""
    documents = {path: audit_document(audit) for path, audit in found.audits.items()}
    data = {
        "standard": found.standard.name,
        "status": found.status,
        "units": [
            {"file": path, **each.data, "findings": findings_data(each.findings)}
            for path, each in documents.items()
        ],
        "broken_files": found.broken_files,
    }
    rows = [
        (
            path,
            audit.status,
            *(", ".join(r.rule for r in audit.rulings if r.status == each) for each in _UNMET),
        )
        for path, audit in found.audits.items()
    ]
    columns = [Column(title) for title in ("File", "Status", "Not met", "Cannot tell")]
    tally = _tally([audit.status for audit in found.audits.values()], "file")
    if found.broken_files:
        tally += f" Not audited: {', '.join(found.broken_files)}."
    blocks: list[Block] = [
        Paragraph(f"Against {found.standard.name}: {found.status}. {tally}", _TONES[found.status]),
        Table(columns, rows),
        Paragraph("Audit one file to see what each rule requires, and what was found."),
    ]
    sheet = Table(
        (Column("File", "file"), *_SHEET_COLUMNS),
        [[path, *row] for path, each in documents.items() for row in each.sheet.rows],
    )
    warnings = (
        finding for audit in found.audits.values() for finding in audit.findings if finding.severity != "note"
    )
    return Document(data, blocks, sheet, tidy([*found.findings, *warnings]))


def _tally(statuses: Sequence[Status], noun: str) -> str:
    counts = Counter(statuses)
    each = ", ".join(f"{counts[status]} {status}" for status in _TONES if counts[status])
    return f"Of {counted(len(statuses), noun)}: {each or 'none was judged'}."


def _headline(audit: Audit) -> Paragraph:
    tally = _tally([ruling.status for ruling in audit.rulings], "rule")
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
