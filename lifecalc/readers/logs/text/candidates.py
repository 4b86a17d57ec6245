"""Which other columns of a log could be the reading, and which of them look more like the unit's."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from lifecalc.physics.spectra import Floats
from lifecalc.readers.cells import split_number
from lifecalc.readers.logs.text import subjects, titles
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.column_unit import stated_unit
from lifecalc.readers.logs.text.layout import TIME_KINDS, LogColumn, LogLayout
from lifecalc.readers.logs.text.subjects import Subject
from lifecalc.readers.logs.text.survey import surveyed
from lifecalc.readers.logs.text.unit_choice import settled_unit
from lifecalc.units import ACCELERATION, TEMPERATURE, Dimension, UnitError, UnitOfMeasure


class _Sizes(NamedTuple):
    """What readings of one dimension are like. A column with no unit is taken to be in °C or g."""

    lowest: float  # of a true reading, in any usual unit
    highest: float
    outliers: float  # the share of the readings at each end that is left out of a swing
    still: float  # the widest swing of a sensor that hardly moves
    lively: float  # the narrowest swing that counts against such a sensor


_SIZES = {
    TEMPERATURE.name: _Sizes(lowest=-269, highest=900, outliers=0.005, still=5, lively=10),
    ACCELERATION.name: _Sizes(lowest=-1e6, highest=1e6, outliers=0, still=0.1, lively=1),
}
_TIMES_WIDER = 5  # than the swing of a sensor that hardly moves
_HIGHEST_STATE = 9


class Candidate(NamedTuple):
    """A column that was not read, and could be the reading."""

    column: LogColumn
    unit: UnitOfMeasure | None  # None if the file leaves it unsaid or in doubt
    subject: Subject
    swing: float
    why_likelier: str  # "" unless it looks more like the unit's than the column that was read


def find_candidates(
    text: LogText,
    layout: LogLayout,
    chosen: LogColumn,
    unit: UnitOfMeasure,
    others: list[LogColumn],
    dimension: Dimension,
) -> list[Candidate]:
    """Give those of `others` that could be the reading in place of `chosen`, which is read in `unit`."""
    others = [column for column in others if _heading_fits(layout, column, dimension)]
    if not others:
        return []
    sizes = _SIZES[dimension.name]
    whole_chosen, *whole_others = surveyed(text, layout, [chosen, *others])
    own_swing = _swing(_true_readings(whole_chosen, sizes, unit.scale), sizes)
    own_subject = subjects.subject_of(chosen.title, dimension)
    if subjects.names_other_quantity(chosen.title, dimension) and not stated_unit(layout, chosen, dimension):
        own_subject = Subject.INSTRUMENT
    candidates = []
    for column, whole in zip(others, whole_others, strict=True):
        readings = _true_readings(whole, sizes)
        if not _numbers_fit(column, whole, readings, dimension):
            continue
        its_unit = settled_unit(layout, column, dimension)
        swing = _swing(readings, sizes) * (its_unit or UnitOfMeasure(1)).scale
        found = Candidate(column, its_unit, subjects.subject_of(column.title, dimension), swing, "")
        candidates.append(
            found._replace(why_likelier=_why_likelier(found, own_subject, own_swing, dimension))
        )
    return candidates


def _heading_fits(layout: LogLayout, column: LogColumn, dimension: Dimension) -> bool:
    """Say whether the header leaves it possible that a column is the reading."""
    title = column.title
    is_channel = subjects.names_channel(title, dimension)
    if column.kind in TIME_KINDS or (column.kind == "text" and not is_channel):
        return False
    if titles.names_setting(title) or titles.names_counter(title) or subjects.names_cold_junction(title):
        return False
    if stated_unit(layout, column, dimension):
        return True
    if subjects.names_other_quantity(title, dimension):
        return False
    return not subjects.names_other_unit(title, (*column.notes, *_units_in_rows(layout, column)), dimension)


def _units_in_rows(layout: LogLayout, column: LogColumn) -> list[str]:
    """Give the text after a column's first number, and that of a column of units to its right."""
    found = []
    with suppress(UnitError):
        found.append(split_number(column.cells[0], column.decimal)[1])
    for beside in layout.right_of(column)[:1]:
        if beside.kind == "text" and titles.words_of(beside.title) in ("", "unit", "units"):
            found.append(beside.cells[0])
    return found


def _numbers_fit(head: LogColumn, whole: LogColumn, readings: Floats, dimension: Dimension) -> bool:
    """Say whether a column's numbers could be a sensor's, and are not states, counts or an open channel."""
    is_channel = subjects.names_channel(head.title, dimension)
    if not is_channel and 2 * len(readings) < len(whole.numbers()):
        return False
    if len(readings) < 2 or np.isin(readings, range(_HIGHEST_STATE + 1)).all():
        return False
    steps = np.diff(np.clip(head.numbers(), -1e30, 1e30))
    runs_evenly = len(steps) > 1 and steps[0] != 0 and np.allclose(steps, steps[0])
    never_turns = runs_evenly and np.all(np.diff(readings) * steps[0] >= 0)
    return is_channel or not never_turns


def _true_readings(column: LogColumn, sizes: _Sizes, scale: float = 1) -> Floats:
    """Give a column's numbers times `scale`, less those that no sensor could have read."""
    numbers: Floats = np.clip(np.array(column.numbers(), dtype=float), -1e30, 1e30) * scale
    return numbers[(numbers >= sizes.lowest) & (numbers <= sizes.highest)]


def _swing(readings: Floats, sizes: _Sizes) -> float:
    if not len(readings):
        return 0.0
    rising = np.sort(readings)
    left_out = int(sizes.outliers * len(rising))
    return float(rising[-1 - left_out] - rising[left_out])


def _why_likelier(other: Candidate, own_subject: Subject, own_swing: float, dimension: Dimension) -> str:
    """Say why `other` looks more like the unit's than the column that was read, or give "" if it does not."""
    sizes = _SIZES[dimension.name]
    may_be_a_label = other.swing == 0 and not subjects.names_channel(other.column.title, dimension)
    if own_subject is Subject.INSTRUMENT and other.subject > own_subject:
        return "the title of the column that was read is not that of a sensor on the unit"
    if own_subject is Subject.SURROUNDINGS and other.subject > own_subject and not may_be_a_label:
        return "the column that was read is titled as the unit's surroundings"
    if other.subject > own_subject and other.subject is Subject.UNIT:
        return "its title says so"
    outswings = own_swing <= sizes.still and other.swing >= max(sizes.lively, _TIMES_WIDER * own_swing)
    if outswings and other.subject >= own_subject:  # a unit in a crate is rightly stiller than the air
        return "it swings while the column that was read hardly moves"
    return ""
