"""A table's history, with what the user says of the unit, as the text of a pedigree."""

import os
import re
import sys
from collections.abc import Iterator
from typing import NamedTuple

import yaml

from lifecalc.events import QUALIFYING_KINDS
from lifecalc.findings import Finding, Location, note, quoted, refusal, suggest, tidy, warning
from lifecalc.importing.columns import holds_events
from lifecalc.importing.events import ImportedEvent, Value
from lifecalc.importing.history import read_history
from lifecalc.physics.thermal import THERMAL_MODELS
from lifecalc.readers.cells import cell_text
from lifecalc.readers.rows import Sheet, read_rows
from lifecalc.readers.yaml.reader import FORMAT

# Words, or a number with its unit, that no YAML reader takes for anything but text.
_PLAIN = re.compile(r"(?:[A-Za-z]|[0-9]+[a-z]{2} |-?[0-9.]+ )(?:[\w ./()°+-]*[\w.)])?")
_NOT_TEXT = {"y", "n", "yes", "no", "on", "off", "true", "false", "null"}


class Details(NamedTuple):
    """What the user gives by flags, since a pedigree needs it and a table may not say it."""

    qualification: str | None = None  # the file that a flight unit names
    name: str | None = None
    part_number: str | None = None
    serial: str | None = None
    model: str | None = None  # for a qualification unit


class Imported(NamedTuple):
    """The YAML text of a pedigree, and what was assumed or left out in writing it."""

    text: str
    findings: tuple[Finding, ...]


def import_table(path: str, details: Details, sheet: str | None = None) -> Imported:
    """Read the table in `path`, or "-" for standard input, as a pedigree. Raises `InputError`."""
    if details.model is not None and details.model not in THERMAL_MODELS:
        message = f"{quoted(details.model)} is no thermal model; {suggest(details.model, THERMAL_MODELS)}"
        raise refusal("bad-model", message, Location("--model"))
    return pedigree_of(read_rows(path, sheet, holds_events), details)


def pedigree_of(sheet: Sheet, details: Details) -> Imported:
    """Write a table that has been read as a pedigree. Raises `InputError`.

    It is a qualification file if the table holds a qualification or protoflight test and `details` names no
    such file. Otherwise it is a flight unit's.
    """
    events, unit, findings = read_history(sheet)
    where, source = Location(sheet.file), os.path.basename(sheet.file)
    given = {key: getattr(details, key) or unit.get(key) for key in ("name", "part_number", "serial")}
    given["name"] = given["name"] or os.path.splitext(source)[0]
    if not details.name:
        message = f"named the unit {quoted(given['name'])}; --name gives another"
        findings.append(note("name-inferred", message, where))
    qualifies = any(event.keys["kind"] in QUALIFYING_KINDS for event in events)
    origin = _scalar(source)
    if sheet.name:
        origin += f", sheet {_scalar(sheet.name)}"
    lines = [f"# Imported from {origin}.", f"lifecalc: {FORMAT}", "unit:"]
    lines += [f"  {key}: {_scalar(value)}" for key, value in given.items() if value]
    if qualifies and not details.qualification:
        lines += _method_lines(details, findings, where)
    else:
        lines += _qualification_lines(details, findings, where)
    lines.append("history:")
    for event in events:
        lines += _event_lines(event)
    return Imported("\n".join(lines) + "\n", tidy(findings))


def _method_lines(details: Details, findings: list[Finding], where: Location) -> list[str]:
    message = "wrote a qualification file, since the table holds a qualification or protoflight test"
    findings.append(note("qualification-file", message, where))
    if details.model:
        return ["method:", "  thermal:", f"    model: {details.model}"]
    models = ", ".join(THERMAL_MODELS)
    message = f"the file needs a thermal model, which has no default; give --model, one of {models}"
    findings.append(warning("no-model", message, where))
    return [f"# Name a model: {models}.", "# method: {thermal: {model: ...}}"]


def _qualification_lines(details: Details, findings: list[Finding], where: Location) -> list[str]:
    if details.model:
        message = "did not use --model: this is a flight unit, which takes its qualification file's model"
        findings.append(warning("model-unused", message, where))
    if not details.qualification:
        message = "wrote a flight unit with no qualification file; give --qualification, or use compare"
        findings.append(note("no-qualification", message, where))
        return ["# qualification: qual.yaml  # name the qualification unit's file here"]
    if not os.path.isfile(details.qualification):
        message = f"{quoted(details.qualification)} is not here; it must be found from the pedigree's folder"
        findings.append(warning("missing-file", message, Location("--qualification")))
    return [f"qualification: {_scalar(details.qualification)}"]


def _event_lines(event: ImportedEvent) -> Iterator[str]:
    for key, value in event.keys.items():
        if key == "name":
            yield f"  - name: {_scalar(value)}  # row {event.line}"
        elif key in event.inferred:
            yield f"    {key}: {_scalar(value)}  # inferred"
        else:
            yield f"    {key}: {_scalar(value)}"
    thermal = ", ".join(f"{key}: {_scalar(value)}" for key, value in event.thermal.items())
    yield "    thermal: {" + thermal + "}"


def _scalar(value: Value) -> str:
    """Write a value as YAML, in quotes wherever a reader might take it for something else.

    >>> print(*map(_scalar, (8.0, True, "2 h", "Launch 1", "0042", "No", "Test #2: {hot}")))
    8 true 2 h Launch 1 "0042" "No" "Test #2: {hot}"
    """
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return cell_text(value)
    if _PLAIN.fullmatch(value) and value.lower() not in _NOT_TEXT and not value.endswith(" "):
        return value
    text = value.encode(errors="replace").decode()  # a file's name may hold bytes that are no text
    return yaml.dump(text, default_style='"', allow_unicode=text.isprintable(), width=sys.maxsize).strip()
