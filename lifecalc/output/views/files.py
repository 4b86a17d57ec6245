"""`validate`, `init`, `schema` and `report`: results that are about files."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from lifecalc.findings import counted, listed, tidy
from lifecalc.output.document import Column, Document, Paragraph, Table

if TYPE_CHECKING:
    from lifecalc.analyses.validation import Checked


def validate_document(checked: Sequence["Checked"]) -> Document:
    """A row for each file, with its number of errors and warnings."""
    keys = ("file", "valid", "errors", "warnings")
    rows = [(c.file, not c.number_of("error"), c.number_of("error"), c.number_of("warning")) for c in checked]
    table, wrong = (
        Table([Column(key.capitalize(), key) for key in keys], rows),
        sum(not row[1] for row in rows),
    )
    if wrong:
        answer = Paragraph(f"Faults in {wrong} of {counted(len(rows), 'file')}.", "bad")
    else:
        answer = Paragraph(f"No faults in {counted(len(rows), 'file')}.", "good")
    data = {"valid": not wrong, "files": [dict(zip(keys, row, strict=True)) for row in rows]}
    return Document(data, [answer, table], table, tidy(f for c in checked for f in c.findings))


def init_document(paths: Sequence[str], command: str) -> Document:
    """The files that were written, and the `command` to run next on the last of them."""
    blocks = [
        Paragraph(f"Wrote {listed(paths)}, which hold made-up numbers to replace with yours."),
        Paragraph(f"Next: lifecalc {command} {paths[-1]}", "strong", tight=True),
    ]
    return Document({"files": paths}, blocks, Table([Column("File", "file")], [[path] for path in paths]))


def report_document(answer: Document, path: str, page: bytes) -> Document:
    """The `answer` that the page gives, and where the page was written."""
    data = {"file": path, "sha256": hashlib.sha256(page).hexdigest(), **answer.data}
    keys = ("file", "sha256", "verdict", "answer")
    sheet = Table([Column(key, key) for key in keys], [[str(data[key]) for key in keys]])
    blocks = [*answer.blocks, Paragraph(f"Wrote {path}, with the SHA-256 {data['sha256']}")]
    return answer._replace(data=data, blocks=blocks, sheet=sheet)


def schema_document(schema: dict[str, Any]) -> Document:
    """A schema's keys, with the meaning of each."""
    columns = [Column("In", "in"), Column("Key", "key"), Column("Meaning", "description")]
    parts = {"top level": schema, **schema.get("$defs", {})}
    table = Table(
        columns, [row for name, part in parts.items() for row in _fields(name, part)], schema["title"]
    )
    return Document({}, [table], table)


def _fields(name: str, part: dict[str, Any]) -> Iterator[tuple[str, str, str]]:
    inner = part["items"] if isinstance(part.get("items"), dict) else part
    for key, field in inner.get("properties", {}).items():
        yield name, key, field.get("description", "")
        yield from _fields(key if name == "top level" else f"{name}.{key}", field)
