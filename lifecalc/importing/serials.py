"""Which unit each row of the table belongs to."""

import copy
import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from lifecalc.events import QUALIFYING_KINDS
from lifecalc.findings import Finding, Location, quoted, refusal, warning
from lifecalc.importing.events import ImportedEvent

MAX_EVENTS = 300_000  # in all pedigrees together
EVERY_UNIT = "all"  # as the serial of a remark, which is never that of the row above
_LIST = re.compile(r"\s*(?:[,;&+\n]|\band\b)\s*", re.IGNORECASE)
_RANGE = re.compile(r"(.*[0-9])\s*(?:\.{2,3}|…| to | thru | through )\s*(.*[0-9])", re.IGNORECASE)
_NO_SERIAL = re.compile(r"[-–—?]+|n/?a|tb[dc]|unknown|all( units)?|various|both", re.IGNORECASE)
_DITTO = {"", '"', "''", "〃", "ditto", "same"}
_NUMBER_WITH_LETTERS = re.compile(r"((?<![A-Za-z])[OoIl]+)?[0-9][0-9OoIl]*")
_AS_DIGITS = str.maketrans("OoIl", "0011")
_LONGEST = 2000  # characters of a cell that are searched for serials


class OwnedRow(NamedTuple):
    """A row's cells of serial and part number, as typed. A row with no event only heads those beneath."""

    serial: str
    part_number: str
    event: ImportedEvent | None


@dataclass
class ImportedUnit:
    """One physical unit. `kinds` are those of the events that are surely its own."""

    serial: str
    part_number: str
    events: list[ImportedEvent] = field(default_factory=list)
    kinds: set[str] = field(default_factory=set)

    def doubt(self, name: str, message: str) -> None:
        """Hold the unit for what is amiss with no one row, by an event that says so."""
        line = self.events[0].line if self.events else 1
        self.events.append(ImportedEvent(line, name, "other", doubts=[message]))


def units_of(rows: list[OwnedRow], file: str, findings: list[Finding]) -> list[ImportedUnit]:
    """Share the rows out among the units. One in doubt goes, marked, to each unit that it may be of."""
    rows = _filled_down(rows, file, findings)
    cells = dict.fromkeys(row.serial for row in rows if row.serial and not _NO_SERIAL.fullmatch(row.serial))
    known = {_key(cell): cell for cell in cells if not _LIST.search(cell)}
    named = {cell: _serials_in(cell, known) for cell in cells}
    parts: dict[str, dict[str, None]] = defaultdict(dict)
    for row in rows:
        for serial in named[row.serial][0] if row.serial in named else ():
            parts[serial].update({row.part_number: None} if row.part_number else {})
    if not parts:
        parts[""] = dict.fromkeys(row.part_number for row in rows if row.part_number)
    every_part = {row.part_number for row in rows} - {""}
    only_part = [*every_part] if len(every_part) == 1 else [""]
    by_serial = {
        serial: [ImportedUnit(serial, part) for part in own or only_part] for serial, own in parts.items()
    }
    units = [unit for group in by_serial.values() for unit in group]
    count = 0
    for row in rows:
        if row.event is None:
            continue
        serials, is_sure = named.get(row.serial, ([], len(units) == 1))
        owners = [unit for serial in serials for unit in by_serial[serial]] or units
        owners = [unit for unit in owners if row.part_number in ("", unit.part_number)] or owners
        is_sure = is_sure and len(owners) == max(len(serials), 1)
        is_sure = is_sure and row.part_number in ("", owners[0].part_number)
        for unit in owners:
            _give(unit, row.event, None if is_sure else row, shared=len(owners) > 1)
        count += len(owners)
        if count > MAX_EVENTS:
            message = f"the pedigrees would hold over {MAX_EVENTS:,} events; give each row its own serial"
            raise refusal("too-large", message, Location(file, row.event.line))
    return units


def doubt_namesakes(units: list[ImportedUnit]) -> None:
    """Hold units that may be one, such as SN 042 and 42, since each would have only part of its history."""
    groups = defaultdict(list)
    for unit in units:
        stem = re.sub(r"(?<=[0-9])([-/. ]+(rev\.? ?)?\w{1,3}|[a-z])$", "", unit.part_number.casefold())
        for serial in dict.fromkeys([_key(unit.serial), _key(_letters_as_digits(unit.serial))]):
            groups[serial, _key(stem)].append(unit)
    doubted: set[int] = set()
    for group in groups.values():
        if len(group) < 2:
            continue
        names = " and ".join(quoted(f"{unit.part_number} {unit.serial}".strip()) for unit in group[:5])
        for unit in group:
            if id(unit) not in doubted:
                unit.doubt("Same unit?", f"{names} may be one unit; if so, spell them alike and import again")
                doubted.add(id(unit))


def _letters_as_digits(serial: str) -> str:
    """Read O as 0, and I or l as 1, where they touch a number and end no word.

    >>> [_letters_as_digits(serial) for serial in ("SN1O1", "VD-OOl2", "No1", "1L")]
    ['SN101', 'VD-0012', 'No1', '1L']
    """
    return _NUMBER_WITH_LETTERS.sub(lambda number: number[0].translate(_AS_DIGITS), serial)


def _give(unit: ImportedUnit, event: ImportedEvent, doubted: OwnedRow | None, *, shared: bool) -> None:
    if shared:
        event = copy.deepcopy(event)
    unit.events.append(event)
    if doubted is None:
        unit.kinds.add(event.kind)
        return
    typed = f"{doubted.part_number} {doubted.serial}".strip()
    whose = f"'{typed}' is not plainly one unit"
    if not doubted.serial:
        whose = "the row's serial is blank"
    elif typed == EVERY_UNIT:
        whose = "the row does not name a single serial"
    event.doubts.append(f"{whose}; remove this event from the units that did not have it")
    if event.kind in QUALIFYING_KINDS:  # or every unit would pass for a qualification unit
        event.doubts.append(f"its kind is {event.kind} in the unit that had it")
        event.kind = "other"


def _filled_down(rows: list[OwnedRow], file: str, findings: list[Finding]) -> list[OwnedRow]:
    """Give blank cells the serial above them, in a table that names each serial only where its rows begin."""
    stated = [(row.serial, row.part_number) for row in rows if row.serial.casefold() not in _DITTO]
    repeats = any(above == below for above, below in pairwise(stated))
    is_sparse = len(set(stated)) == len(stated) or 2 * len(stated) <= len(rows)
    filled, lines, above = [], [], OwnedRow("", "", None)
    for row in rows:
        if row.serial.casefold() not in _DITTO:
            above = row
        elif (
            above.serial
            and row.part_number in ("", above.part_number)
            and (row.serial or (is_sparse and not repeats))
        ):
            row = OwnedRow(above.serial, above.part_number, row.event)
            lines += [row.event.line] if row.event else []
        else:
            row = row._replace(serial="")
        filled.append(row)
    if lines and len(set(stated)) > 1:
        message = (
            f"took each row with no serial to be of the serial above it, here and in {len(lines) - 1:,} more"
        )
        findings.append(warning("empty-cell", message, Location(file, lines[0])))
    return filled


def _key(serial: str) -> tuple[str, ...]:
    """Strip a serial of what people vary in typing it.

    >>> _key("S/N 042") == _key("42"), _key("1-23") == _key("12-3")
    (True, False)
    """
    bare = re.sub(r"^(s/?n|serial)(?![a-z])", "", serial.casefold())
    return tuple(run.lstrip("0") or "0" for run in re.findall(r"[0-9]+|[^\W\d_]+", bare))


def _serials_in(cell: str, known: dict[tuple[str, ...], str]) -> tuple[list[str], bool]:
    """Give the serials that a cell names, as the table spells them elsewhere, and whether that is sure."""
    if len(cell) > _LONGEST:
        return [cell], False
    pieces = [piece for piece in _LIST.split(cell) if piece] or [cell]
    serials, is_sure = [], True
    for piece in pieces:
        spanned = _spanned(piece, known)
        is_sure = is_sure and not spanned
        serials += spanned or [piece if piece == cell else known.get(_key(piece), piece)]
    # In "FC-101, 102" the second may be short for FC-102.
    if len({_key(serial)[:-1] for serial in serials}) > 1 and not all(
        _key(each) in known for each in serials
    ):
        endings = {_key(serial)[-1:] for serial in serials}
        serials += [serial for key, serial in known.items() if key[-1:] in endings]
        is_sure = False
    return list(dict.fromkeys(serials)), is_sure


def _spanned(text: str, known: dict[tuple[str, ...], str]) -> list[str]:
    """Give the serials that "101 to 104", "101-104" or "101/102" may stand for, or none for one serial."""
    worded = _RANGE.fullmatch(text)
    ends = list(worded.groups()) if worded else re.split(r"(?<=[0-9])\s*[-–/ ]\s*", text)
    keys = [_key(end) for end in ends]
    if len(ends) < 2 or not all(key and key[-1].isascii() and key[-1].isdigit() for key in keys):
        return []
    prefix = keys[0][:-1]
    keys = [key if len(key) > 1 else (*prefix, *key) for key in keys]
    first, last = int(keys[0][-1]), int(keys[-1][-1])
    between = [
        key
        for key in known
        if key and key[:-1] == prefix and key[-1].isdecimal() and first <= int(key[-1]) <= last
    ]
    if "/" in text:
        between = []
    if not (worded or between or any(key in known for key in keys)):
        return []
    return [known.get(key, end) for key, end in zip(keys, ends, strict=True)] + [
        known[key] for key in between
    ]
