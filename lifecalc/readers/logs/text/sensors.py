"""Whether a column of readings mixes several sensors, and which column tells them apart."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, quoted, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.stamps import Strings, as_numpy
from lifecalc.readers.logs.text import subjects, titles
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout, label_key

MOST_SENSORS = 1000
_LISTED = 40
_FEWEST_TURNS = 4  # from one sensor to another, that show a pattern
_ZIGZAG = 3  # times further than each sensor's own readings move, in all


class Labels(NamedTuple):
    """The text of one column in some rows."""

    texts: list[str]  # each different one
    codes: Indices  # for each row, its place among those


def labels_of(strings: Strings) -> Labels:
    """Number the different texts in a column."""
    encoded = strings.dictionary_encode()
    return Labels(encoded.dictionary.to_pylist(), as_numpy(encoded.indices, np.int32))


def listed_labels(labels: Sequence[str]) -> str:
    """List the names of sensors, for a message."""
    text = ", ".join(quoted(label, 40) for label in labels[:_LISTED])
    return f"{text}, ..." if len(labels) > _LISTED else text


class SensorWatch:
    """Follows a column that may name each row's sensor through the whole log."""

    def __init__(self, column: LogColumn, mixes_in_head: bool) -> None:
        self.column = column
        self._mixes_in_head = mixes_in_head
        self._numbers: dict[str, int] = {}  # of each label, by its key
        self._names: list[str] = []
        self._last: tuple[int, float] | None = None  # the label and the time of the latest row
        self._rows = self._turns = self._restarts = 0

    def add(self, labels: Labels, stamps: Floats | None) -> None:
        """Take in the next rows, whose `stamps` rise unless the clock starts again."""
        if len(self._names) > MOST_SENSORS:
            return
        numbers = np.full(len(labels.texts), -1)
        for code in np.flatnonzero(np.bincount(labels.codes)):
            numbers[code] = self._number_of(labels.texts[code])
        in_rows = numbers[labels.codes]
        times = np.zeros(len(in_rows)) if stamps is None else stamps
        in_rows, times = in_rows[in_rows >= 0], times[in_rows >= 0]
        if len(in_rows) == 0:
            return
        last_number, last_time = self._last or (in_rows[0], times[0])
        turns = np.diff(in_rows, prepend=last_number) != 0
        self._rows += len(in_rows)
        self._turns += int(turns.sum())
        self._restarts += int((np.diff(times, prepend=last_time)[turns] < 0).sum())
        self._last = (in_rows[-1], times[-1])

    def findings(self, layout: LogLayout) -> list[Finding]:
        """Warn if the column names several sensors."""
        if not 2 <= len(self._names) <= min(MOST_SENSORS, self._rows / 2):
            return []
        alternates = self._turns >= max(_FEWEST_TURNS, self._rows / 4)
        starts_again = 2 * self._restarts >= self._turns
        if self._mixes_in_head or alternates or starts_again or _surely_names_sensors(self.column):
            return [_several(layout, self.column, self._names)]
        return []

    def _number_of(self, label: str) -> int:
        if not label:
            return -1
        if label_key(label) not in self._numbers:
            self._numbers[label_key(label)] = len(self._names)
            self._names.append(label)
        return self._numbers[label_key(label)]


def sensor_watches(
    layout: LogLayout, others: list[LogColumn], readings: LogColumn, seconds: Floats | None
) -> list[SensorWatch]:
    """Watch those of `others` that are titled as lists of sensors, or act as one in the log's first rows."""
    watches = []
    values = np.array(readings.numbers_by_row())
    for column in filter(_may_hold_labels, others):
        is_titled = subjects.names_list_of_sensors(column.title, numbered=column.kind == "number")
        mixes = _mixes(column, is_titled, values, seconds)
        if is_titled or mixes:
            watches.append(SensorWatch(column, mixes))
    return watches


def sensors_in_head(layout: LogLayout) -> list[Finding]:
    """Warn of several sensors that the first rows and a title show, whichever column holds the readings."""
    for column in filter(_may_hold_labels, layout.columns):
        names = list(dict.fromkeys(filter(None, column.cells)))
        if len(names) > 1 and _surely_names_sensors(column):
            return [_several(layout, column, names)]
    return []


def unnamed_sensors(layout: LogLayout, readings: LogColumn, seconds: Floats | None) -> list[Finding]:
    """Warn of rows that share each time, and take turns as several sensors would, with no names."""
    if seconds is None:
        return []
    firsts = np.flatnonzero(np.diff(seconds, prepend=np.nan) != 0)
    sizes = Counter(np.diff(firsts).tolist())
    if len(firsts) <= 2 * _FEWEST_TURNS or sizes[1] > len(firsts) / 4:
        return []
    rows = np.arange(len(seconds))
    turn = rows - firsts[np.searchsorted(firsts, rows, side="right") - 1]
    if not _zigzags(np.array(readings.numbers_by_row()), turn):
        return []
    message = (
        f"{sizes.most_common(1)[0][0]} rows share each time, and take turns in column {readings} as several "
        f"sensors would; add a column that names each row's sensor, and choose one with {setting('where')}"
    )
    return [warning("misread-file", message, layout.where(readings))]


def _surely_names_sensors(column: LogColumn) -> bool:
    return subjects.names_sensors_surely(column.title, numbered=column.kind == "number")


def _may_hold_labels(column: LogColumn) -> bool:
    """Say whether a column has a few names or whole numbers, which are not those of states."""
    labels = set(column.cells) - {""}
    if column.kind not in ("text", "number") or 2 * len(labels) > max(len(column.cells), 2):
        return False
    if column.kind == "number" and not all(label.removesuffix(".0").isdigit() for label in labels):
        return False
    if _surely_names_sensors(column):
        return True
    if titles.names_setting(column.title) or subjects.names_state(column.title):
        return False
    return not labels or not all(map(subjects.is_state, labels))


def _mixes(column: LogColumn, is_titled: bool, values: Floats, seconds: Floats | None) -> bool:
    """Say whether the label changes where the time does not go on, or where the readings leap to and fro."""
    rows = [row for row, cell in enumerate(column.cells) if cell]
    codes = np.unique([column.cells[row] for row in rows], return_inverse=True)[1]
    turns = np.diff(codes) != 0
    if not turns.any():
        return False
    is_name = is_titled or column.kind == "text"
    if seconds is not None:
        steps = np.diff(seconds[rows])
        if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0):
            steps = -steps
        if is_name and (steps[turns] < 0).all():
            return True
        # Coarse stamps repeat too, but then they also repeat under one label.
        shares_times = 3 * np.count_nonzero(steps[turns] == 0) >= max(turns.sum(), 3 * _FEWEST_TURNS)
        if shares_times and not (steps[~turns] == 0).any():
            return is_name or _zigzags(values[rows], codes)
    return is_name and turns.sum() >= 2 * _FEWEST_TURNS and _zigzags(values[rows], codes)


def _zigzags(values: Floats, codes: Indices) -> bool:
    """Say whether the readings move far less once the rows with each code are taken by themselves."""
    known = np.abs(values) < 1e9
    values, codes = values[known], codes[known]
    apart = sum(np.abs(np.diff(values[codes == code])).sum() for code in np.unique(codes))
    return bool(np.abs(np.diff(values)).sum() > _ZIGZAG * apart)


def _several(layout: LogLayout, column: LogColumn, names: list[str]) -> Finding:
    is_plain = column.title.isidentifier() and [c.title for c in layout.columns].count(column.title) == 1
    key = column.title if is_plain else column.position + 1
    message = (
        f"column {column} names several sensors ({listed_labels(names)}), whose readings are mixed in one "
        f"column; choose the unit's with --where {key}=NAME (`where: {{{key}: NAME}}` in a pedigree)"
    )
    return warning("misread-file", message, layout.where(column))
