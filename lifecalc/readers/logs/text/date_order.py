"""Whether a log's dates put the day, the month or the year first, as the whole file shows."""

from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Location, quoted, refusal, suggest
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import setting
from lifecalc.readers.logs.stamps import DATE_ORDERS, read_stamps, stamp_text
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.layout import LogLayout
from lifecalc.readers.logs.text.splitting import split_cells, stamp_strings
from lifecalc.readers.logs.text.timebase import Timebase
from lifecalc.units import DAY


@dataclass
class _OrderTrial:
    """The log's dates under one order."""

    first: float = np.nan
    last: float = np.nan
    changes: int = 0  # of the date
    leaps: int = 0  # changes by most of a year or more
    fault: tuple[int, str] | None = None  # the first line that only another order can read, and its date

    def follow(self, seconds: Floats) -> None:
        """Take in the next rows' times, which are NaN where this order cannot read them."""
        seconds = np.concatenate([[self.last], seconds])
        seconds = seconds[~np.isnan(seconds)]
        if len(seconds) == 0:
            return
        days = np.abs(np.diff(np.floor(seconds / DAY)))
        self.changes += int(np.count_nonzero(days))
        self.leaps += int(np.count_nonzero(days > 300))
        if np.isnan(self.first):
            self.first = seconds[0]
        self.last = seconds[-1]


def choose_date_order(text: LogText, layout: LogLayout, base: Timebase, wanted: str | None) -> str | None:
    """Give the order of the log's dates, or None if it has a single date that could be read in several.

    Raises `InputError` if the dates contradict the `wanted` order or each other, or fit more than one.
    """
    if wanted is not None:
        if wanted.lower() not in DATE_ORDERS:
            mend = suggest(wanted, DATE_ORDERS)
            message = f"{quoted(wanted)} is not an order for {setting('date_order')}; {mend}"
            raise refusal("bad-date-order", message, Location(layout.file))
        wanted = wanted.lower()
    shape = base.shape()
    orders = shape.orders if shape else DATE_ORDERS
    if len(orders) == 1:
        return orders[0]
    trials = {order: _OrderTrial() for order in (*orders, wanted or "dmy")}
    _run_trials(trials, text, layout, base, wanted)
    sound = [order for order, trial in trials.items() if trial.fault is None]
    column = base.columns[0].position + 1
    if not sound or (wanted and wanted not in sound):
        tried = (wanted,) if wanted else orders
        line, problem = _furthest_fault(trials, tried)
        mend = f"give {setting('date_order')} as {' or '.join(sound)}" if sound else "write all dates alike"
        raise refusal("bad-date-order", f"{problem}; {mend}", Location(layout.file, line, column))
    if wanted:
        return wanted
    # No logger skips a year at most midnights, and none writes the month first between dots.
    sound = [order for order in sound if 2 * trials[order].leaps <= trials[order].changes] or sound
    if shape and shape.words.get("mark") == b"." and "dmy" in sound and "mdy" in sound:
        sound.remove("mdy")
    if len(sound) == 1:
        return sound[0]
    if not trials[sound[0]].changes:
        return None
    spans = "; ".join(
        f"{order} runs from {stamp_text(trials[order].first)[:10]} to {stamp_text(trials[order].last)[:10]}"
        for order in sound
    )
    message = (
        f"the dates can be read in more than one order ({spans}); give {setting('date_order')} one of them"
    )
    raise refusal("which-date-order", message, Location(layout.file, layout.first_line, column))


def _run_trials(
    trials: dict[str, _OrderTrial], text: LogText, layout: LogLayout, base: Timebase, wanted: str | None
) -> None:
    """Read on until no more than one order is left, or the one that is `wanted` fails."""
    for block in text.blocks(layout.first_line):
        cells = split_cells(block, layout, list(base.columns))
        strings = stamp_strings(cells, base)
        seconds = {order: read_stamps(strings, order, "stamp").seconds for order in trials}
        readable = np.logical_or.reduce([~np.isnan(times) for times in seconds.values()])
        for order, trial in trials.items():
            faults = np.flatnonzero(readable & np.isnan(seconds[order]))
            if trial.fault is None and len(faults):
                row = int(faults[0])
                trial.fault = (int(cells.lines[row]), strings[row].as_py())
            trial.follow(seconds[order])
        orders_left = sum(trial.fault is None for trial in trials.values())
        if orders_left <= 1 or (wanted and trials[wanted].fault):
            return


def _furthest_fault(trials: dict[str, _OrderTrial], tried: tuple[str, ...]) -> tuple[int, str]:
    """Give the line at which the order that lasted longest fails, and say what is wrong there."""
    faults = []
    for order in tried:
        line, date = trials[order].fault or (0, "")
        faults.append((line, date, order))
    line, date, order = max(faults)
    return line, f"{quoted(date)} is not a date in the order {order}, which the log was read in"
