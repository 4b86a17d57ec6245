"""One row of the table as one event."""

import re
from dataclasses import dataclass, field

from lifecalc import units
from lifecalc.events import FLYING_KINDS, TEST_KINDS
from lifecalc.findings import quoted, suggest, warning
from lifecalc.importing import kinds
from lifecalc.importing.columns import is_computed, is_unit, may_hold_loads
from lifecalc.importing.contradictions import doubt_contradictions
from lifecalc.importing.dates import TableDate
from lifecalc.importing.exposure_check import ExposureCheck
from lifecalc.importing.general_columns import settle
from lifecalc.importing.motion import read_shock, read_vibration
from lifecalc.importing.repeats import doubt_repeats
from lifecalc.importing.results import NO, YES, attach_waiver, has_passed, is_harmless, word_in
from lifecalc.importing.row_cells import Keys, RowCells, cell_words
from lifecalc.importing.temperatures import read_soak, read_thermal
from lifecalc.importing.titles import GRMS_BY_AXIS, LOADS

_QUIET_KINDS = ("storage", "transport", "handling")
# Harder than a road or a crane: MIL-STD-810's truck is about 1 Grms, and its handling shocks are 20 to 75 g.
_FLIGHT_LEVELS = (("vibration", "grms", 3.0), ("shock", "srs", 300.0))
_WITHOUT_A_LOAD = ("axes", "vibration_axes", "shock_axes", "shock_q", "vacuum", "unit")


@dataclass
class ImportedEvent:
    """One row of the table, as the keys of a pedigree's event and of its exposures."""

    line: int
    name: str
    kind: str
    keys: Keys = field(default_factory=dict)  # all but the name, the kind and the exposures
    exposures: dict[str, list[Keys]] = field(default_factory=dict)
    inferred: list[str] = field(default_factory=list)  # which of kind and vacuum came from the name
    doubts: list[str] = field(default_factory=list)  # what is not settled, each as a clause
    date: TableDate | None = None
    has_fault: bool = False  # whether a cell could not be read, or an exposure lacks a part
    follows_failure: bool = False  # as a "retest after failure" does

    @property
    def passed(self) -> bool:
        """Whether it is written as passed."""
        return "passed" not in self.keys

    @property
    def unresolved(self) -> str:
        """The text of its `unresolved` key, which is empty if all is settled."""
        return ". ".join(doubt[0].upper() + doubt[1:] for doubt in dict.fromkeys(self.doubts))


class EventReader:
    """Reads the rows of one table. `dates` is from `read_dates`."""

    def __init__(self, dates: dict[str, TableDate], check: ExposureCheck, *, has_results: bool) -> None:
        self._dates, self._check, self._has_results = dates, check, has_results

    def event(self, row: RowCells) -> ImportedEvent:
        """Give the row as an event. Whatever in it could not be read is among the event's doubts."""
        event = ImportedEvent(row.row.line, row.text("name") or f"Row {row.row.line}", _kind(row))
        if not row.has("name"):
            row.doubts.append("the row has no name")
        if row.text("kind").lower() != event.kind:
            event.inferred.append("kind")
        self._read_date(row, event)
        repeat = row.count("repeat") if row.has("repeat") else None
        if repeat:
            event.keys["repeat"] = repeat
            row.use("repeat")
        if not has_passed(row, event.kind, table_has_results=self._has_results):
            event.keys["passed"] = False
        known_doubts = len(row.doubts)
        self._read_exposures(row, event)
        event.has_fault = row.has_bad_cell or len(row.doubts) > known_doubts or not row.has("name")
        _doubt_lack_of_load(row, event)
        _doubt_kind(row, event)
        _doubt_unshaken_axes(row, event)
        doubt_repeats(row, event.kind, event.exposures, repeat)
        doubt_contradictions(row, event.kind, event.exposures)
        event.follows_failure = any(kinds.only_follows_failure(text) for _, text in row.free_texts())
        if row.has("source"):
            event.keys["source"] = row.text("source")
        notes = " ".join([*row.notes, row.text("notes")]).strip()
        if notes:
            event.keys["notes"] = notes
        row.use("name", "kind", "phase", "date", "source", "notes", "serial", "part_number")
        _account_for_the_rest(row)
        event.doubts = row.doubts
        return event

    def _read_date(self, row: RowCells, event: ImportedEvent) -> None:
        text = row.text("date")
        if not text:
            return
        event.date = self._dates[text]
        if event.date.day:
            event.keys["date"] = event.date.day
            return
        row.notes.append(f"Dated {text}.")
        message = f"{quoted(text)} is not one clear date, so it is kept in the notes; write year-month-day"
        row.findings.append(
            warning("date-unread", message, row.sheet.where(row.row, row.heading("date").position))
        )

    def _read_exposures(self, row: RowCells, event: ImportedEvent) -> None:
        settle(row)
        found = {
            "thermal": _as_list(read_thermal(row)),
            "vibration": read_vibration(row, self._check),
            "shock": _as_list(read_shock(row, self._check)),
            "soak": _as_list(read_soak(row)),
        }
        event.exposures = {key: group for key, group in found.items() if group}
        if "thermal" in event.exposures:
            _read_vacuum(row, event)
        attach_waiver(row, event.exposures, self._check)


def _as_list(keys: Keys | None) -> list[Keys]:
    return [keys] if keys else []


def _doubt_unshaken_axes(row: RowCells, event: ImportedEvent) -> None:
    """A test may shake one axis, but a flight shakes all three."""
    missing = [axis for axis, name in GRMS_BY_AXIS.items() if not row.has(name)]
    if event.kind in FLYING_KINDS and 0 < len(missing) < len(GRMS_BY_AXIS):
        row.doubts.append(f"the row gives no Grms on {' or '.join(missing)}; add the vibration there")


def _doubt_lack_of_load(row: RowCells, event: ImportedEvent) -> None:
    if event.exposures or row.has(*LOADS) or kinds.names_no_load(event.name):
        return
    if event.kind not in (*_QUIET_KINDS, "refurbishment") or kinds.names_vibration(event.name):
        row.doubts.append("the row gives no load; add its loads, or remove it if it is not an event")


def _kind(row: RowCells) -> str:
    stated = row.text("kind")
    if stated and not kinds.kind_of(stated) and row.heading("kind").title.lower() == "kind":
        row.doubt("kind", f"{quoted(stated)} is not a kind of event; {suggest(stated, kinds.KINDS)}")
    kind = kinds.kind_of(stated) or kinds.kind_of(row.text("name")) or kinds.kind_of(row.text("phase"))
    level = row.text("level")
    if level.replace("-", "").replace(" ", "").isalpha() and kinds.kind_of(level):  # as in "Level: Qual"
        if kind is None and kinds.kind_of(level) in TEST_KINDS:
            kind = kinds.kind_of(level)
        row.keep_as_note("level")
    return kind or "other"


def _read_vacuum(row: RowCells, event: ImportedEvent) -> None:
    word = word_in(row, "vacuum")
    if word in YES | {"x"}:
        event.exposures["thermal"][0]["vacuum"] = True
    elif word and word not in NO:
        row.doubt("vacuum", f"{quoted(row.text('vacuum'))} is neither yes nor no")
    elif not word and kinds.names_vacuum(event.name):
        event.exposures["thermal"][0]["vacuum"] = True
        event.inferred.append("vacuum")


def _doubt_kind(row: RowCells, event: ImportedEvent) -> None:
    """Write what may be a flight as one, since a flight that is taken for anything else is not counted."""
    is_shaken = bool(event.exposures.keys() & {"vibration", "shock"})
    if event.kind == "flight" or kinds.kind_of(row.text("kind")):
        return
    if kinds.names_no_load(event.name) and not is_shaken:
        return
    is_unknown = event.kind == "other" and not kinds.names_ground_test(event.name)
    is_one_cycle = any(keys.get("cycles") == 1 for keys in event.exposures.get("thermal", []))
    if kinds.may_name_flight(event.name):
        reason = "the name may be a flight's"
    elif is_unknown and (is_shaken or (is_one_cycle and re.search("[0-9]", row.text("name")))):
        reason = "the name gives no kind and the loads may be a flight's"
    elif event.kind in _QUIET_KINDS and _is_as_hard_as_flight(event):
        reason = f"the name reads as {event.kind} but the loads are a flight's"
    else:
        return
    row.doubts.append(f"{reason}, so it is written as a flight; correct its kind if it was not one")
    event.kind = "flight"


def _is_as_hard_as_flight(event: ImportedEvent) -> bool:
    return any(
        _reaches(keys, level, least)
        for key, level, least in _FLIGHT_LEVELS
        for keys in event.exposures.get(key, [])
    )


def _reaches(keys: Keys, level: str, least: float) -> bool:
    if "truck" in str(keys.get("psd")):
        return False
    try:
        return units.parse_quantity(str(keys.get(level)), units.ACCELERATION) >= least
    except units.UnitError:  # a spectrum, or decibels from the flight's own level
        return units.parse_quantity(str(keys.get("level", 0)), units.LEVEL) > -12


def _account_for_the_rest(row: RowCells) -> None:
    """Doubt the row for any cell that may be a load or a failure and did not reach the event."""
    left_over = row.left_over()
    matters = any(name not in _WITHOUT_A_LOAD and not row.is_zero(name) for name in left_over)
    shown = [row.shown(name) for name in left_over if name not in ("vacuum", "unit")]
    for heading in row.table.header.unused:
        text = cell_words(row.row, heading.position)
        if text and not is_computed(heading.title):
            shown.append(f"{heading.title or f'column {heading.position + 1}'} '{text}'")
            matters = matters or _may_be_load(heading.title, text) or _may_be_failure(heading.title, text)
    if shown and (matters or row.doubts):
        unit = f" in {row.text('unit')}" if row.has("unit") else ""
        row.doubts.append(f"these cells were not imported: {', '.join(shown)}{unit}")


def _may_be_load(title: str, text: str) -> bool:
    if not re.search("[1-9]", text):
        return False
    with_unit = re.fullmatch(r"[-+−]?[0-9.,]+ (.+)|[-+−]?[0-9.,]+(\D{2,})", text)
    if with_unit and is_unit(with_unit[1] or with_unit[2]):
        return True
    return may_hold_loads(title) and (bool(title) or not text[0].isalpha())


def _may_be_failure(title: str, text: str) -> bool:
    if kinds.names_failure(title):
        return text.casefold() not in NO
    is_result = re.search(r"(?i)result|status|verdict|outcome|pass|p/f|\bncr", title)
    return kinds.names_failure(text) or bool(is_result and not is_harmless(text))
