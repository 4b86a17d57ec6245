"""What each function of a universal file (UFF 58) is, and a PSD or an SRS from one as a table."""

import io
import re
from collections.abc import Iterable

import numpy as np

from lifecalc.findings import Location, quoted, refusal
from lifecalc.readers.cells import Cell, Row
from lifecalc.readers.faults import DamageError, refusing_damage, too_large
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.binary.choice import named_series
from lifecalc.readers.logs.binary.series import Samples, Series, listed
from lifecalc.readers.rows import MAX_LINES, Sheet
from lifecalc.readers.spectrum_extent import SRS_PART
from lifecalc.readers.uff_functions import UffFunction, functions_in, is_uff
from lifecalc.readers.unit_statements import TEST_LEVEL
from lifecalc.units import ACCELERATION, DURATION, FREQUENCY, SPECTRAL_DENSITY, Dimension, find_unit

__all__ = ["RECORD", "contents_of", "is_uff", "mend_for", "uff_spectrum", "unit_conflict"]

RECORD, PSD, SRS = "a record against time", "a PSD", "an SRS"
_TIME_AXIS, _FREQUENCY_AXIS = 17, 18
_GENERAL_TYPES = (0, 2, 12)  # unknown, auto spectrum and spectrum
_TYPES = {
    1: RECORD,
    2: "an auto spectrum that is not marked as a density",
    3: "a cross spectrum",
    4: "a frequency response function",
    5: "a transmissibility",
    6: "a coherence",
    9: PSD,
    10: "an energy spectral density",
    12: "a spectrum that is not marked as a PSD or an SRS",
    24: SRS,
}
_MENDS = {
    RECORD: "read it with --as vibration, shock or thermal (`log` in a pedigree)",
    PSD: "read it with --as psd (`psd` in a pedigree)",
    SRS: "read it with --as srs (`srs` in a pedigree)",
}
_NUMBER = r"([0-9]*\.?[0-9]+)"
_Q = re.compile(rf"(?i)\bQ(?:[ -]?factor)?\s*[=:]?\s*{_NUMBER}")
_PERCENT_DAMPING = re.compile(rf"(?i){_NUMBER} ?% *damp|(?:damp|zeta|c/cc)[a-z. ]*[=:]?\s*{_NUMBER} ?%")
_BARE_DAMPING = re.compile(rf"(?i)(?:damp|zeta|c/cc)[a-z. ]*[=:]?\s*{_NUMBER}")
_SIDE = re.compile(r"(?i)\b(pos|neg)(itive|ative)?\b")


def contents_of(function: UffFunction) -> str:
    """Say what kind of function this is, by its type code or, where that is vague, by its axes."""
    code, axis = function.fields["func_type"], function.fields["abscissa_spec_data_type"]
    against_time = axis == _TIME_AXIS or find_unit(function.label("abscissa"), DURATION)
    against_frequency = axis == _FREQUENCY_AXIS or find_unit(function.label("abscissa"), FREQUENCY)
    if code == 0 and against_time:
        return RECORD
    if code in _GENERAL_TYPES and not against_time:
        if find_unit(_level_unit(function), SPECTRAL_DENSITY):
            return PSD
        if re.search(r"(?i)\bsrs\b|shock response", _description(function)):
            return SRS
    if (code == 1 and against_frequency) or (code in (9, 24) and against_time):
        return "a function whose type and axis disagree"
    return _TYPES.get(code, f"a function of type {code}")


def mend_for(contents: str) -> str:
    """Say how a kind of function is read, or what to export in its place."""
    return _MENDS.get(contents, "export a record against time, a PSD or an SRS")


def unit_conflict(label: str, system_unit: str, dimension: Dimension) -> str:
    """Say how a function's own unit contradicts the file's system of units, or give "" if it does not."""
    units = {find_unit(label, dimension), find_unit(system_unit, dimension)}
    if None in units or len(units) == 1:
        return ""
    return (
        f"is labelled {quoted(label)}, but the file's dataset of units makes it {quoted(system_unit)}; "
        f"give {setting('unit')} as the one that is right"
    )


def uff_spectrum(
    data: bytes, file: str, dimension: Dimension, column: str | int | None, unit: str | None = None
) -> Sheet:
    """Give the PSD or the SRS that `column` names as a table of frequencies and levels. Raises `InputError`.

    The user's `unit` is not applied here. It only settles a file that states two.
    """
    with refusing_damage("UFF", file):
        stream = io.BytesIO(data)
        functions = list(functions_in(stream))
        series = _chosen(functions, dimension, column, Location(file))
        function = functions[series.number - 1]
        title = _level_title(function, series, dimension, unit, Location(file))
        if function.fields["num_pts"] > MAX_LINES:
            raise too_large("UFF", file, f"has over {MAX_LINES:,} points in function {series}")
        levels = _whole(function, function.pieces(stream, "data"))
        hz = function.fields["abscissa_min"] + function.fields["abscissa_inc"] * np.arange(len(levels))
        if function.fields["abscissa_spacing"] == 0:
            hz = _whole(function, function.pieces(stream, "x"))
    if np.any(levels.imag != 0):
        message = f"function {series} has complex levels, as a cross spectrum does; export a PSD or an SRS"
        raise refusal("no-spectrum", message, Location(file))
    table: list[list[Cell]] = [[f"Frequency ({function.label('abscissa') or 'Hz'})", title]]
    table += np.column_stack([hz, levels.real]).tolist()
    for line in _description(function).split(" ; "):
        if TEST_LEVEL.search(line) or SRS_PART.search(line):
            table.insert(0, [line])
    if dimension is ACCELERATION:
        table[:0] = [[line] for line in _damping(function)]
    return Sheet(file, [Row(line, cells) for line, cells in enumerate(table, 1)], ".")


def _chosen(
    functions: list[UffFunction], dimension: Dimension, column: str | int | None, where: Location
) -> Series:
    wanted = SRS if dimension is ACCELERATION else PSD
    every = [
        Series(each.name, 0, tuple, unit=_level_unit(each), quantity=contents_of(each), number=number)
        for number, each in enumerate(functions, 1)
    ]
    if not every:
        raise refusal("no-spectrum", "this UFF file holds no function; export one as dataset 58", where)
    fitting = [series for series in every if series.quantity == wanted]
    if column is not None:
        chosen = named_series(every, column, "column", where)
    elif len(fitting) > 1:
        message = f"several functions are {wanted}; give {setting('column')} one of {listed(fitting)}"
        raise refusal("which-column", message, where)
    else:
        chosen = (fitting or every)[0]
    if chosen.quantity != wanted:
        message = f"function {chosen} is {chosen.quantity}, not {wanted}; {mend_for(chosen.quantity)}"
        raise refusal("no-spectrum", message, where)
    return chosen


def _level_unit(function: UffFunction) -> str:
    above, below = function.label("ordinate"), function.label("orddenom")
    if above and below and not above.lower().endswith(f"/{below.lower()}"):
        return f"{above}/{below}"
    return above


def _level_title(
    function: UffFunction, series: Series, dimension: Dimension, unit: str | None, where: Location
) -> str:
    label, system_unit = series.unit, function.system_unit
    if function.quantity not in ("", ACCELERATION.name) and not find_unit(label, dimension):
        message = f"function {series} is the spectrum of {function.quantity}; export that of an acceleration"
        raise refusal("bad-unit", message, where)
    title = "SRS"
    side = _SIDE.search(_description(function))
    if dimension is SPECTRAL_DENSITY:
        title = "PSD"
        system_unit = system_unit and f"({system_unit})²/Hz"
    elif side:
        title = f"SRS {side[0].lower()}"
    conflict = unit_conflict(label, system_unit, dimension)
    if conflict and unit is None:
        raise refusal("which-unit", f"function {series} {conflict}", where)
    if label or system_unit:
        return f"{title} ({label or system_unit})"
    return title


def _whole(function: UffFunction, pieces: Iterable[Samples]) -> Samples:
    points = np.concatenate([np.empty(0), *pieces])
    if len(points) != function.fields["num_pts"] or not np.isfinite(points).all():
        raise DamageError("a function lacks some of the points that its header states")
    return points


def _description(function: UffFunction) -> str:
    fields = function.fields
    lines = [fields[f"id{number}"] for number in range(1, 6)]
    if fields["z_axis_value"]:
        lines.append(f"{fields['z_axis_axis_lab']} = {fields['z_axis_value']:g} {function.label('z_axis')}")
    return " ; ".join(lines)


def _damping(function: UffFunction) -> list[str]:
    """Give a line for each way in which the function's description states its damping."""
    text = _description(function)
    lines = [f"Q = {q}" for q in _Q.findall(text)]
    percent = [f"Damping: {before or after} %" for before, after in _PERCENT_DAMPING.findall(text)]
    return lines + (percent or [f"Damping: {ratio}" for ratio in _BARE_DAMPING.findall(text)])
