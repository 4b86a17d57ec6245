"""One unit's history, with what the user says of it, as the text of a pedigree."""

import os
from collections.abc import Iterator
from dataclasses import dataclass

from lifecalc.importing.events import ImportedEvent
from lifecalc.importing.serials import ImportedUnit
from lifecalc.importing.yaml_text import flow, scalar
from lifecalc.physics.thermal import THERMAL_MODELS
from lifecalc.readers.rows import Sheet
from lifecalc.readers.yaml.reader import FORMAT


@dataclass
class ImportedPedigree:
    """A file to write. `path` is None for standard output."""

    unit: ImportedUnit
    name: str
    path: str | None
    is_qualification: bool = False
    qualification: str | None = None  # the link in a flight unit's file
    model: str | None = None
    lacks_model: bool = False


def pedigree_text(pedigree: ImportedPedigree, sheet: Sheet) -> str:
    """Write the pedigree as YAML, in which each event carries the number of its row."""
    origin = scalar(os.path.basename(sheet.file))
    if sheet.name:
        origin += f", sheet {scalar(sheet.name)}"
    unit = {"name": pedigree.name, "part_number": pedigree.unit.part_number, "serial": pedigree.unit.serial}
    lines = [f"# Imported from {origin}.", f"lifecalc: {FORMAT}", "unit:"]
    lines += [f"  {key}: {scalar(value)}" for key, value in unit.items() if value]
    if pedigree.model:
        lines += ["method:", "  thermal:", f"    model: {pedigree.model}"]
    elif pedigree.lacks_model:
        lines += [f"# Name a model: {', '.join(THERMAL_MODELS)}.", "# method: {thermal: {model: ...}}"]
    elif pedigree.qualification:
        lines.append(f"qualification: {scalar(pedigree.qualification)}")
    elif not pedigree.is_qualification:
        lines.append("# qualification: qual.yaml  # name the qualification unit's file here")
    lines.append("history:")
    for event in pedigree.unit.events:
        lines += _event_lines(event)
    return "\n".join(lines) + "\n"


def _event_lines(event: ImportedEvent) -> Iterator[str]:
    yield f"  - name: {scalar(event.name)}  # row {event.line}"
    yield f"    kind: {event.kind}" + ("  # inferred" if "kind" in event.inferred else "")
    for key, value in event.keys.items():
        yield f"    {key}: {scalar(value)}"
    for key, group in event.exposures.items():
        if len(group) == 1:
            yield f"    {key}: {flow(group[0])}"
        else:
            yield f"    {key}:"
            yield from (f"      - {flow(keys)}" for keys in group)
    if event.doubts:
        yield f"    unresolved: {scalar(event.unresolved)}"
