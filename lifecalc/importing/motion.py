"""A row's vibration and its shock."""

import math
import re

from lifecalc import units
from lifecalc.findings import quoted, suggest, warning
from lifecalc.importing.exposure_check import ExposureCheck
from lifecalc.importing.row_cells import Keys, RowCells, duration_text
from lifecalc.importing.titles import GRMS_BY_AXIS, SHOCK_LEVELS, VIBRATION_LEVELS
from lifecalc.mechanisms.shock.mechanism import names_a_file
from lifecalc.physics.standard_spectra import STANDARD_SPECTRA
from lifecalc.readers.cells import cell_text
from lifecalc.readers.headers import title_key

_STANDARD = {title_key(name): name for name in STANDARD_SPECTRA} | {"gevsqualification": "gevs_qual"}
_FILE = re.compile(r"\.[A-Za-z][A-Za-z0-9]{1,6}$")
_ALL_AXES = {"all", "all3", "allthree", "3", "three", "each", "tri", "triaxial"}
_AGREEMENT_DB = 0.5  # between a row's Grms and that of its PSD
_HIGHEST_BARE_GRMS = 50
_LOUDEST_DB = 120


def read_vibration(row: RowCells, check: ExposureCheck) -> list[Keys]:
    """Give the keys of each exposure of the row's `vibration`. There are several where its axes differ."""
    if not row.has(*VIBRATION_LEVELS, "vibration_duration"):
        return []
    known_doubts = len(row.doubts)
    if not (row.has(*VIBRATION_LEVELS) and row.has("vibration_duration")):
        row.doubts.append("the vibration needs its level and its duration on each axis")
    seconds = row.positive("vibration_duration", units.DURATION)
    decibels = _decibels(row, "vibration_db")
    grms = _grms(row, "grms")
    by_axis = _grms_by_axis(row)
    keys = _psd(row, check, grms, decibels or 0)
    if seconds is None or len(row.doubts) > known_doubts:
        return []
    if by_axis:
        row.use(*GRMS_BY_AXIS.values(), "vibration_duration")
        _level(row, "vibration_db", decibels, beside=next(filter(row.has, GRMS_BY_AXIS.values())))
        return [
            {"grms": level, "duration": duration_text(seconds), "axes": axes}
            for level, axes in by_axis.items()
        ]
    if grms and not keys:
        keys["grms"] = row.as_typed("grms", grms, units.ACCELERATION, _HIGHEST_BARE_GRMS)
    row.use("grms", "psd", "vibration_duration")
    keys |= _level(row, "vibration_db", decibels, beside="grms" if "grms" in keys else None)
    return [keys | {"duration": duration_text(seconds)} | _axes(row, "vibration_axes")]


def read_shock(row: RowCells, check: ExposureCheck) -> Keys | None:
    """Give the keys of the row's `shock`, or None if it has none that can be read."""
    if not row.has(*SHOCK_LEVELS):
        if row.has("hits") and not row.has("shock"):
            row.doubts.append("the shock needs its SRS or its level in dB")
        return None
    known_doubts = len(row.doubts)
    if row.has("shock"):
        row.doubt("shock", "the row gives its shock twice")
    decibels = _decibels(row, "shock_db")
    hits = _hits(row)
    keys: Keys = {}
    is_file = names_a_file(row.text("srs"))
    if is_file:
        fault = check.error_in("shock", {"srs": row.text("srs"), "hits": 1})
        fault = fault or check.error_in_link(row.text("srs"))
        if fault:
            row.doubt("srs", fault)
        keys["srs"] = check.link(row.text("srs"))
    else:
        level = row.positive("srs", units.ACCELERATION)
        if level:
            keys["srs"] = row.as_typed("srs", level, units.ACCELERATION)
    q = row.count("shock_q") if row.has("shock_q") else row.table.q
    if q is not None and not 1 <= q <= 200:
        row.doubt("shock_q", "Q must be from 1 to 200")
    if hits is None or len(row.doubts) > known_doubts:
        return None
    row.use("srs", "hits", "shock_q")
    keys |= _level(row, "shock_db", decibels, beside="srs" if keys and not is_file else None)
    if q and "srs" in keys:
        keys["q"] = q
    return keys | {"hits": hits} | _axes(row, "shock_axes")


def _grms(row: RowCells, field: str) -> float | None:
    grms = row.positive(field, units.ACCELERATION)
    if grms and "pk" in row.unit(field).casefold():
        row.doubt(field, "a peak is not Grms")
    return grms


def _grms_by_axis(row: RowCells) -> dict[str | float, list[str]]:
    """Give the axes that had each level, from columns such as Grms X. An empty one was not shaken."""
    fields = {axis: field for axis, field in GRMS_BY_AXIS.items() if row.has(field)}
    if not fields:
        return {}
    if row.has("grms", "psd"):
        row.doubts.append("the row gives its vibration both by axis and as a whole; give it in one way")
    shaken = {axis: field for axis, field in fields.items() if not row.is_zero(field)}
    if not shaken:
        row.doubts.append("the vibration has a duration, and a level of 0 on each axis")
    elif _axes(row, "vibration_axes").get("axes", [*shaken]) != [*shaken]:
        row.doubts.append(
            "the row's axes are not those that have a Grms; give a Grms for each that was shaken"
        )
    levels: dict[str | float, list[str]] = {}
    for axis, field in shaken.items():
        grms = _grms(row, field)
        if grms:
            levels.setdefault(row.as_typed(field, grms, units.ACCELERATION, _HIGHEST_BARE_GRMS), []).append(
                axis
            )
    return levels


def _hits(row: RowCells) -> float | None:
    if row.has("hits"):
        return row.count("hits")
    if row.has_column("hits"):
        row.doubts.append("the shock needs its number of hits on each axis")
        return None
    message = (
        "no column gives the hits of a shock, so each is one hit on each axis; correct any that had more"
    )
    row.findings.append(warning("empty-cell", message, row.sheet.where(row.table.header.row)))
    return 1


def _decibels(row: RowCells, field: str) -> float | None:
    decibels = row.quantity(field, units.LEVEL)
    if decibels is not None and abs(decibels) > _LOUDEST_DB:
        row.doubt(field, f"{quoted(row.text(field))} is too far from 0 dB to be a margin")
    return decibels


def _level(row: RowCells, field: str, decibels: float | None, beside: str | None) -> Keys:
    """Give the `level` key. The number in the field `beside` it may or may not include those decibels."""
    if decibels and beside:
        row.doubt(field, f"{row.shown(beside)} may or may not include this; if it does not, add it as level")
        return {}
    row.use(field)
    if decibels is None or beside:
        return {}
    return {"level": f"{cell_text(decibels)} dB"}


def _psd(row: RowCells, check: ExposureCheck, grms: float | None, decibels: float) -> Keys:
    """Give the `psd` key: a standard spectrum or a file, which must agree with any Grms in the row."""
    text = row.text("psd")
    if not text:
        return {}
    standard = _STANDARD.get(title_key(text))
    if not (standard or _FILE.search(text)):
        if grms:
            row.keep_as_note("psd")
        else:
            mend = suggest(text, STANDARD_SPECTRA)
            row.doubt("psd", f"{quoted(text)} is neither a standard spectrum nor a file; {mend}")
        return {}
    keys: Keys = {"psd": standard or text, "duration": "1 min"}
    fault = check.error_in("vibration", keys)
    if not fault and not standard:
        fault = check.error_in_link(text)
    if fault:
        row.doubt("psd", fault)
    elif grms:
        own = check.exposure("vibration", keys).condition.input.overall_grms()
        if not own or abs(20 * math.log10(grms / own) - decibels) > _AGREEMENT_DB:
            row.doubt("psd", f"this is {own:.3g} Grms at 0 dB, which does not agree with {row.shown('grms')}")
    return {"psd": standard or check.link(text)}


def _axes(row: RowCells, own_field: str) -> Keys:
    field = own_field if row.has(own_field) else "axes"
    if not row.has(field):
        return {}
    letters = re.sub(r"ax[ie]s|\band\b|\bonly\b|[\s,;/&+±-]", "", row.text(field).casefold())
    if letters in _ALL_AXES or row.text(field).casefold() == "x-z":
        letters = "xyz" if letters in _ALL_AXES else ""  # x-z may be two axes or three
    if not letters or set(letters) - set("xyz"):
        row.doubt(field, f"{quoted(row.text(field))} does not say which of x, y and z; give the axes")
        return {}
    row.use(field)
    return {"axes": sorted(set(letters))}
