"""Columns such as Level and Duration, whose meaning depends on the rest of the row.

A cell is moved to the field that it stands for only where there is one way to read it. Any other stays
where it is, and so is left over and marks its row.
"""

import re

from lifecalc import units
from lifecalc.importing.kinds import names_shock, names_soak, names_vibration
from lifecalc.importing.row_cells import RowCells
from lifecalc.importing.titles import GRMS_BY_AXIS, LIMITS, SHOCK_LEVELS, THERMAL, VIBRATION_LEVELS

_SHORTEST_CYCLING_S = 15 * units.MINUTE  # a shorter duration cannot be that of a row's thermal cycles
_LONGEST_PULSE_S = 1.0
# People fill the columns that do not apply with zeros.
_GROUPS = (
    (*THERMAL, "count"),
    ("grms", *GRMS_BY_AXIS.values(), "vibration", "vibration_duration"),
    ("srs", "shock", "hits"),
    ("soak_temperature", "soak_duration"),
)


def settle(row: RowCells) -> None:
    """Give each general cell of the row to the one exposure that can be meant."""
    for group in _GROUPS:
        if all(row.is_zero(field) for field in group if row.has(field)):
            row.discard(*group)
    _settle_level(row)
    _settle_vibration(row)
    _settle_shock(row)
    _settle_decibels(row)
    _settle_count(row)
    _settle_temperature(row)
    _settle_duration(row)


def _is_in(row: RowCells, field: str, dimension: units.Dimension) -> bool:
    return units.find_unit(row.unit(field), dimension) is not None


def _says(row: RowCells, field: str, word: str) -> bool:
    """Return whether a cell, its title or the row's unit holds `word`."""
    return word in f"{row.shown(field)} {row.unit(field)}".casefold()


def _is_text(row: RowCells, field: str) -> bool:
    return not re.match(r"[-+−.,]*[0-9][-0-9.,e ]*([^0-9_]|$)", row.text(field).replace("810h", "h"))


def _mechanism(row: RowCells) -> str | None:
    """Give "vibration" or "shock" if the row's other cells and its name point to just one of them."""
    words = " ".join(row.text(field) for field in ("name", "kind", "phase"))
    has_vibration = row.has("grms", *GRMS_BY_AXIS.values(), "psd", "vibration", "vibration_duration")
    is_vibration = names_vibration(words) or has_vibration
    is_shock = names_shock(words) or row.has("srs", "shock", "hits")
    if is_vibration == is_shock:
        return None
    return "vibration" if is_vibration else "shock"


def _settle_level(row: RowCells) -> None:
    if not row.has("level"):
        return
    if _is_in(row, "level", units.LEVEL):
        row.move("level", "decibels")
    elif _is_in(row, "level", units.TEMPERATURE):
        row.move("level", "temperature")
    elif _says(row, "level", "rms"):
        row.move("level", "grms")
    elif _says(row, "level", "srs"):
        row.move("level", "srs")
    else:
        row.move("level", _mechanism(row) or "level")


def _settle_vibration(row: RowCells) -> None:
    if not row.has("vibration"):
        return
    if _is_text(row, "vibration"):
        row.move("vibration", "psd")
    elif _is_in(row, "vibration", units.LEVEL):
        row.move("vibration", "vibration_db")
    elif _says(row, "vibration", "rms"):
        row.move("vibration", "grms")
    else:
        row.doubt("vibration", "this may be Grms, a sine's peak or decibels; give it as grms or as level")


def _settle_shock(row: RowCells) -> None:
    if not row.has("shock"):
        return
    if _is_in(row, "shock", units.LEVEL):
        row.move("shock", "shock_db")
    elif _says(row, "shock", "srs"):
        row.move("shock", "srs")
    else:
        row.doubt("shock", "this may be a pulse's peak, which is not an SRS; give the shock's srs")


def _settle_decibels(row: RowCells) -> None:
    mechanism = _mechanism(row) if row.has("decibels") else None
    if mechanism:
        row.move("decibels", f"{mechanism}_db")


def _settle_count(row: RowCells) -> None:
    if not row.has(*SHOCK_LEVELS) or row.has("hits"):
        if row.has(*LIMITS):
            row.move("count", "cycles")
    elif not row.has(*LIMITS, *VIBRATION_LEVELS):
        row.move("count", "hits")
    if row.has("cycles") and not row.has(*SHOCK_LEVELS, *VIBRATION_LEVELS):
        row.keep_as_note("count")


def _settle_temperature(row: RowCells) -> None:
    """Find a soak's temperature, and tell its time from a cycle's dwell."""
    row.move("temperature", "soak_temperature")
    is_timed = row.has("duration", "soak_duration", "soak_time", "dwell")
    if is_timed and row.has("high") and not row.has("cycles", "range", "period", "soak_temperature"):
        is_steady = row.text("low") == row.text("high")
        if is_steady or (not row.has("low") and names_soak(row.text("name"))):
            row.discard("low")
            row.move("high", "soak_temperature")
    if not row.has("soak_temperature"):
        row.move("soak_time", "dwell")
    elif not row.has(*LIMITS):
        row.move("soak_time", "soak_duration")
        if not row.has("duration"):
            row.move("dwell", "soak_duration")
    elif row.has_column("dwell") or not row.has("ramp"):
        row.move("soak_time", "soak_duration")


def _settle_duration(row: RowCells) -> None:
    seconds = row.quantity("duration", units.DURATION)
    if seconds is None:
        return
    wanting = []
    if row.has(*VIBRATION_LEVELS) and not row.has("vibration_duration"):
        wanting.append("vibration_duration")
    if row.has("soak_temperature") and not row.has("soak_duration"):
        wanting.append("soak_duration")
    if row.has(*LIMITS) and not row.has("cycles"):
        wanting.append("thermal_duration")
    may_be_of_cycles = row.has("cycles") and seconds >= _SHORTEST_CYCLING_S
    if len(wanting) == 1 and not may_be_of_cycles:
        row.move("duration", wanting[0])
    elif wanting:
        row.doubt("duration", "more than one of the row's loads may have lasted this long; give each its own")
    elif row.has(*SHOCK_LEVELS) and 0 < seconds < _LONGEST_PULSE_S:
        row.doubt("duration", "this is as short as a pulse, whose peak is not an SRS; check the shock's srs")
    elif row.has("cycles", "vibration_duration", "soak_duration", *SHOCK_LEVELS):
        row.keep_as_note("duration")
