"""A saved result against the units of today, where each may be of one unit, a folder or a vehicle."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

from lifecalc.analyses.diff.matching import file_name, match
from lifecalc.analyses.diff.saved import SavedResult
from lifecalc.analyses.diff.state import UnitState
from lifecalc.analyses.diff.unit import UnitChange, unit_change
from lifecalc.analyses.diff.vehicles import VehicleChange, vehicle_changes
from lifecalc.analyses.positions import VehicleStanding
from lifecalc.findings import Finding, Location, counted, listed, note, tidy, warning

_MOST_NAMED = 5  # units in a message


class Present(NamedTuple):
    """The units as they are today, and what was named to find them.

    For a vehicle, `units` are all those in its `units`, on it or not, and `vehicles` holds it alone.
    `findings` are about the files.
    """

    kind: Literal["unit", "folder", "vehicle"]
    units: Sequence[UnitState]
    vehicles: Sequence[VehicleStanding[Any]] = ()
    broken_files: Sequence[str] = ()
    findings: Sequence[Finding] = ()

    def covers(self, state: UnitState) -> bool:
        """Whether a unit is, or was, on the vehicle that was named. With none named, any unit is covered."""
        return self.kind != "vehicle" or state.vehicle == self.vehicles[0].outline.title


class Comparison(NamedTuple):
    """`units` has those that gained life first, then those gone, changed, new and the same."""

    saved_file: str
    units: list[UnitChange]
    vehicles: list[VehicleChange]
    broken_files: Sequence[str]
    findings: tuple[Finding, ...]

    @property
    def sound(self) -> bool:
        """Whether every file could be read, and none contradicts another."""
        return not any(finding.severity == "error" for finding in self.findings)

    @property
    def rewritten(self) -> bool:
        """Whether a unit or a position is gone, or a unit has gained."""
        of_units = any(each.gained or each.change == "gone" for each in self.units)
        return of_units or any(each.gained for each in self.vehicles)


def compare(saved: SavedResult, present: Present) -> Comparison:
    """What has changed. A unit that only one side could have held is not new or gone, and is left out."""
    pairs, only_before, only_after = match(saved.units, present.units)
    changes, not_sought, not_saved = [], [], []
    for was, now in pairs:
        if saved.command != "fleet" or present.covers(was) or present.covers(now):
            changes.append(unit_change(was, now))
        else:
            not_sought.append(was)
    for state in only_before:
        if _should_be_there(state, saved, present):
            changes.append(_gone(state, present))
        else:
            not_sought.append(state)
    for state in only_after:
        if _should_have_been_saved(state, saved, present):
            changes.append(_new(state, saved))
        elif present.covers(state):
            not_saved.append(state)
    findings = [*present.findings, *_left_out(saved, present, not_sought, not_saved)]
    findings += _limits_of(saved, [was for was, _ in pairs])
    vehicles = list(vehicle_changes(saved.vehicles, present.vehicles))
    return Comparison(saved.file, sorted(changes, key=_rank), vehicles, present.broken_files, tidy(findings))


def _should_be_there(state: UnitState, saved: SavedResult, present: Present) -> bool:
    if present.kind == "folder" or saved.command == "remaining":
        return True
    if present.kind == "unit":
        return file_name(state.file) == file_name(present.units[0].file)
    return saved.command == "vehicle" or present.covers(state)


def _should_have_been_saved(state: UnitState, saved: SavedResult, present: Present) -> bool:
    if present.kind == "unit":
        return True
    if saved.command == "remaining":
        return False
    if present.kind == "vehicle":
        return present.covers(state)
    return saved.command == "fleet" or state.vehicle == saved.vehicles[0].title


def _gone(state: UnitState, present: Present) -> UnitChange:
    name = file_name(state.file)
    broken = [path for path in present.broken_files if file_name(path) == name]
    others = [each for each in present.units if name and file_name(each.file) == name]
    if broken:
        reason = f"Its file, {broken[0]}, can no longer be assessed, so nothing is known of it."
    elif others:
        reason = f"{others[0].file} now describes another unit: {', '.join(filter(None, others[0].unit))}."
    elif present.broken_files:
        reason = "It was not found, and may be in a file that cannot be assessed."
    else:
        reason = "No file here has its part number and serial."
        if state.file:
            reason += f" It was in {state.file}."
    return UnitChange("gone", state, None, news=(reason,))


def _new(state: UnitState, saved: SavedResult) -> UnitChange:
    news = ["It is not in the saved result, so its record could not be compared."]
    if file_name(state.file) in map(file_name, saved.broken_files):
        news = ["Its file could not be assessed when the result was saved."]
    if state.place:
        news.append(f"It is installed at {state.place}.")
    return UnitChange("new", None, state, news=tuple(news))


def _rank(change: UnitChange) -> tuple[bool, int, str, str]:
    unit = change.unit
    order = ("gone", "changed", "new", "same").index(change.change)
    return not change.gained, order, unit.part_number or unit.name, unit.serial or ""


def _left_out(
    saved: SavedResult, present: Present, not_sought: Sequence[UnitState], not_saved: Sequence[UnitState]
) -> Iterator[Finding]:
    if not_sought:
        message = (
            f"only this {present.kind} was compared, which leaves out {_named(not_sought)} of the saved "
            "result; name their folder to compare them all"
        )
        yield note("not-compared", message, Location(saved.file))
    if not_saved:
        what = "unit" if saved.command == "remaining" else "vehicle"
        message = f"the saved result is of one {what}, which leaves out {_named(not_saved)} found here"
        yield note("not-compared", message, Location(saved.file))
    if saved.command == "vehicle" and present.kind == "vehicle":
        was, now = saved.vehicles[0].title, present.vehicles[0].outline.title
        if was != now:
            message = (
                f"this result is of the vehicle {was}, and not of {now}; check that it is the right file"
            )
            yield warning("other-vehicle", message, Location(saved.file))


def _named(states: Sequence[UnitState]) -> str:
    names = sorted(state.unit.serial or state.unit.name for state in states)
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
    return f"{counted(len(states), 'unit')} ({listed(names)})"


def _limits_of(saved: SavedResult, compared: Sequence[UnitState]) -> Iterator[Finding]:
    if any(state.record is None for state in compared):
        message = (
            "this result is from an earlier lifecalc, and lists no events, qualification or plan. Only the "
            "numbers and the settings were compared, so a new flight could hide an old event that was "
            "rewritten. Save a new result for the next review"
        )
        yield warning("no-saved-record", message, Location(saved.file))
