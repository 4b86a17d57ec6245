"""Whether a log's dates put the day, the month or the year first, as the whole file shows."""

from dataclasses import dataclass

import numpy as np

from lifecalc.findings import Location, quoted, refusal, suggest
from lifecalc.readers.logs.choice import setting
from lifecalc.readers.logs.layout import Layout
from lifecalc.readers.logs.source import Source
from lifecalc.readers.logs.splitting import joined, split_cells
from lifecalc.readers.logs.stamps import DATE_ORDERS, read_stamps, stamp_text
from lifecalc.readers.logs.timebase import Timebase
from lifecalc.units import DAY


@dataclass
class _Trial:
    """The log's dates under one order."""

    first: float = np.nan
    last: float = np.nan
    changes: int = 0  # of the date
    leaps: int = 0  # changes by most of a year or more
    fault: tuple[int, str] | None = None  # the first line that only another order can read


def choose_date_order(source: Source, layout: Layout, base: Timebase, wanted: str | None) -> str | None:
    """The order; None if the log has a single date, which could be read in several."""
    if wanted is not None and wanted.lower() not in DATE_ORDERS:
        message = f"{quoted(wanted)} is no order for {setting('date_order')}; {suggest(wanted, DATE_ORDERS)}"
        raise refusal("bad-date-order", message, Location(layout.file))
    shape = base.shape()
    orders = shape.orders if shape else DATE_ORDERS
    if len(orders) == 1:
        return orders[0]
    trials = _try_orders(
        source, layout, base, tuple(dict.fromkeys((*orders, (wanted or "dmy").lower()))), wanted
    )
    sound = [order for order, trial in trials.items() if trial.fault is None]
    if not sound or (wanted and wanted.lower() not in sound):
        tried = [wanted.lower()] if wanted else orders
        line, text, order = max((*(trials[order].fault or (0, "")), order) for order in tried)
        mend = f"give {setting('date_order')} as {' or '.join(sound)}" if sound else "write all dates alike"
        message = f"{quoted(text)} is no date in the order {order}, which the log was read in; {mend}"
        raise refusal("bad-date-order", message, Location(layout.file, line, base.columns[0].position + 1))
    if wanted:
        return wanted.lower()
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
    raise refusal(
        "which-date-order", message, Location(layout.file, layout.first_line, base.columns[0].position + 1)
    )


def _try_orders(
    source: Source, layout: Layout, base: Timebase, orders: tuple[str, ...], wanted: str | None
) -> dict[str, _Trial]:
    """Reads on until no more than one order is left, or the one that is `wanted` fails."""
    trials = {order: _Trial() for order in orders}
    for block in source.blocks(layout.first_line):
        cells = split_cells(block, layout, list(base.columns))
        strings = joined(cells, base)
        readings = {order: read_stamps(strings, order, "stamp").seconds for order in orders}
        readable = np.logical_or.reduce([~np.isnan(seconds) for seconds in readings.values()])
        for order, trial in trials.items():
            seconds = readings[order]
            for row in np.flatnonzero(readable & np.isnan(seconds))[:1].tolist():
                trial.fault = trial.fault or (int(cells.lines[row]), strings[row].as_py())
            seconds = np.concatenate([[trial.last], seconds])
            seconds = seconds[~np.isnan(seconds)]
            if len(seconds):
                days = np.abs(np.diff(np.floor(seconds / DAY)))
                trial.changes += int(np.count_nonzero(days))
                trial.leaps += int(np.count_nonzero(days > 300))
                trial.first, trial.last = seconds[0] if np.isnan(trial.first) else trial.first, seconds[-1]
        if sum(trial.fault is None for trial in trials.values()) <= 1 or (
            wanted and trials[wanted.lower()].fault
        ):
            break
    return trials
