"""An audit: each rule with what it requires, what was found, and where."""

import os
from collections import Counter
from collections.abc import Sequence
from typing import Literal

from lifecalc.analyses.audit.evidence import Status, worst_of
from lifecalc.analyses.audit.folder import FolderAudit
from lifecalc.analyses.audit.judge import Audit, Ruling
from lifecalc.analyses.audit.rules import Rule, RuleSet
from lifecalc.findings import Location, counted, tidy
from lifecalc.output.document import Block, Cell, Column, Document, Paragraph, Table, as_one_block
from lifecalc.output.formats import findings_data

_MOST_LINES = 4  # of each file, for people
_COLUMNS = tuple(Column(key.capitalize(), key) for key in ("rule", "required", "found", "status"))
_SHEET_COLUMNS = (
    *_COLUMNS,
    *(Column("", key) for key in ("evidence", "clause", "tailored_by", "flights_allowed")),
)
_UNMET = ("not met", "cannot tell")
_TONES: dict[Status, Literal["bad", "strong", "good"]] = {
    "not met": "bad",
    "cannot tell": "strong",
    "met": "good",
}


def audit_document(audit: Audit) -> Document:
    """The answer, and a row for each rule."""
    data = {
        "unit": audit.unit._asdict(),
        "standard": audit.standard.name,
        "status": audit.status,
        "rules": [_ruling_data(ruling) for ruling in audit.rulings],
        "dropped": [_rule_data(rule) for rule in audit.standard.dropped],
    }
    blocks: list[Block] = [
        audit_headline(audit),
        *allowed_flights(audit),
        rules_table(audit),
        *about_the_rules(audit.standard),
    ]
    sheet_rows: list[list[Cell]] = []
    for rule, required, found, status, places, flights_allowed in audit.rulings:
        evidence = "; ".join(map(str, places))
        sheet_rows.append(
            [rule.name, required, found, status, evidence, rule.clause, _approval(rule), flights_allowed]
        )
    for rule in audit.standard.dropped:
        sheet_rows.append([rule.name, None, None, "dropped", None, rule.clause, _approval(rule), None])
    return Document(data, blocks, Table(_SHEET_COLUMNS, sheet_rows), audit.findings)


def rules_table(audit: Audit) -> Table:
    """A row for each rule."""
    rows = [
        [_title(each.rule), each.required, each.found + _lines(each.places), each.status]
        for each in audit.rulings
    ]
    return Table(_COLUMNS, rows)


def unmet_rules(audit: Audit) -> list[Paragraph]:
    """The names of the rules that are not met, and of those that cannot be told."""
    lines = [(status, _rule_names(audit, status)) for status in _UNMET]
    return [Paragraph(f"{status.capitalize()}: {names}.", tight=True) for status, names in lines if names]


def _rule_names(audit: Audit, status: str) -> str:
    return ", ".join(ruling.rule.name for ruling in audit.rulings if ruling.status == status)


def allowed_flights(audit: Audit) -> list[Paragraph]:
    """How many more flights the rules on reuse allow, if any of them can say."""
    counts = [(each.flights_allowed, each.rule) for each in audit.rulings if each.flights_allowed is not None]
    if not counts:
        return []
    fewest, rule = min(counts, key=lambda count: count[0])
    return [
        Paragraph(
            f"Its rule for reuse allows {counted(fewest, 'more flight')}, limited by: {_title(rule)}.",
            tight=True,
        )
    ]


def about_the_rules(standard: RuleSet) -> list[Paragraph]:
    """What was tailored, what the rules cover, and where they come from."""
    lines = [f"Dropped by {_approval(rule)}: {_cited(rule)}." for rule in standard.dropped]
    lines += (f"Changed by {_approval(rule)}: {_cited(rule)}." for rule in standard.rules if rule.tailored_by)
    source = f"Source: {standard.source}." if standard.source else None
    numeric = "These are numeric rules only, and not the whole of a standard."
    return as_one_block([*lines, " ".join(filter(None, [numeric, standard.scope, source]))])


def _approval(rule: Rule) -> str | None:
    return rule.tailored_by.reference if rule.tailored_by else None


def _cited(rule: Rule) -> str:
    return f"{rule.name} ({rule.clause})" if rule.clause else rule.name


def _title(rule: Rule) -> str:
    return f"{_cited(rule)}, as changed by {_approval(rule)}" if rule.tailored_by else _cited(rule)


def _rule_data(rule: Rule) -> dict[str, object]:
    return {"rule": rule.name, "clause": rule.clause, "tailored_by": _approval(rule)}


def _ruling_data(ruling: Ruling) -> dict[str, object]:
    data = _rule_data(ruling.rule) | {
        "required": ruling.required,
        "found": ruling.found,
        "status": ruling.status,
    }
    if ruling.flights_allowed is not None:
        data["flights_allowed"] = ruling.flights_allowed
    return data | {"evidence": [_place(place) for place in ruling.places]}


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
        (path, audit.status, *(_rule_names(audit, each) for each in _UNMET))
        for path, audit in found.audits.items()
    ]
    columns = [Column(title) for title in ("File", "Status", "Not met", "Cannot tell")]
    answer = audits_headline(found.standard, [audit.status for audit in found.audits.values()], "file")
    if found.broken_files:
        answer = answer._replace(text=f"{answer.text} Not audited: {', '.join(found.broken_files)}.")
    blocks: list[Block] = [
        answer,
        Table(columns, rows),
        Paragraph("Audit one file to see what each rule requires, and what was found."),
        *about_the_rules(found.standard),
    ]
    sheet = Table(
        (Column("File", "file"), *_SHEET_COLUMNS),
        [[path, *row] for path, each in documents.items() for row in each.sheet.rows],
    )
    warnings = (
        finding for audit in found.audits.values() for finding in audit.findings if finding.severity != "note"
    )
    return Document(data, blocks, sheet, tidy([*found.findings, *warnings]))


def audits_headline(standard: RuleSet, statuses: Sequence[Status], noun: str) -> Paragraph:
    """The worst of several audits, and how many have each status."""
    worst = worst_of(statuses) if statuses else "cannot tell"
    return Paragraph(f"Against {standard.name}: {worst}. {_tally(statuses, noun)}", _TONES[worst])


def _tally(statuses: Sequence[Status], noun: str) -> str:
    counts = Counter(statuses)
    each = ", ".join(f"{counts[status]} {status}" for status in _TONES if counts[status])
    return f"Of {counted(len(statuses), noun)}: {each or 'none was judged'}."


def audit_headline(audit: Audit) -> Paragraph:
    """Whether the unit meets the rule set, in two sentences."""
    tally = _tally([ruling.status for ruling in audit.rulings], "rule")
    unit = audit.unit.name + (f" (serial {audit.unit.serial})" if audit.unit.serial else "")
    if audit.status == "cannot tell":
        opening = f"The files do not show whether {unit} meets {audit.standard.name}."
        return Paragraph(" ".join([opening, *audit.doubts[:1], tally]), "strong")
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
