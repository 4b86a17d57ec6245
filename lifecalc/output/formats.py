"""A `Document` as JSON, CSV or Markdown."""

import io
import math
from collections.abc import Iterable

from lifecalc.findings import Finding
from lifecalc.output.document import Bar, Cell, Document, Paragraph, Table
from lifecalc.output.json_text import encoded
from lifecalc.output.text import markdown_text, spreadsheet_text

FORMAT_VERSION = 1


def findings_data(findings: Iterable[Finding]) -> list[dict[str, object]]:
    """Findings as JSON gives them."""
    return [
        {"severity": f.severity, "code": f.code, "message": f.message, **f.where._asdict()} for f in findings
    ]


def as_json(document: Document) -> str:
    """The result's data with its findings, as strict JSON."""
    data = {"format_version": FORMAT_VERSION, **document.data, "findings": findings_data(document.findings)}
    return encoded(data) + "\n"


def as_csv(document: Document) -> str:
    """The result's one sheet, unrounded. The findings are not rows of it: the caller reports them."""
    import csv

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    kept = [i for i, column in enumerate(document.sheet.columns) if column.key]
    writer.writerow(spreadsheet_text(document.sheet.columns[i].key) for i in kept)
    writer.writerows([_csv_cell(row[i]) for i in kept] for row in document.sheet.rows)
    return text.getvalue()


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return spreadsheet_text(cell)
    if isinstance(cell, bool):
        return str(cell).lower()
    if cell is None or isinstance(cell, Bar) or not math.isfinite(cell):
        return ""
    return str(cell)


def as_markdown(document: Document) -> str:
    """The blocks and then the findings."""
    parts = [_paragraph(b) if isinstance(b, Paragraph) else _markdown_table(b) for b in document.blocks]
    if document.findings:
        listed = (_markdown_finding(label, finding) for label, finding in document.labeled_findings())
        parts += ["### Findings", "\n".join(listed)]
    return "\n\n".join(parts) + "\n"


def _paragraph(paragraph: Paragraph) -> str:
    text = markdown_text(paragraph.text)
    return text if paragraph.tone == "plain" else f"**{text}**"


def _markdown_finding(label: str, finding: Finding) -> str:
    place = f" ({finding.where})" if finding.where.file else ""
    return f"- **{label}**: {markdown_text(finding.message + place)}"


def _markdown_table(table: Table) -> str:
    rows = [
        [markdown_text(column.title) for column in table.columns],
        ["---:" if numeric else "---" for numeric in table.numeric()],
        *(
            [
                markdown_text(c) if isinstance(c, str) else column.show(c)
                for column, c in zip(table.columns, row, strict=True)
            ]
            for row in table.rows
        ),
    ]
    heading = f"### {markdown_text(table.title)}\n\n" if table.title else ""
    return heading + "\n".join(f"| {' | '.join(row)} |" for row in rows)
