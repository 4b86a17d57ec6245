"""A log, read block by block, so that memory does not follow its length."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.findings import Finding, Location, Progress, counted, note, quoted, refusal, tidy
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.choice import choose_column, choose_unit, setting
from lifecalc.readers.logs.clock import Clock
from lifecalc.readers.logs.date_order import choose_date_order
from lifecalc.readers.logs.faults import Watch, no_reading
from lifecalc.readers.logs.fields import Rows, read_rows
from lifecalc.readers.logs.layout import find_layout
from lifecalc.readers.logs.reading import Reading
from lifecalc.readers.logs.source import Source, open_source
from lifecalc.readers.logs.stuck import Runs
from lifecalc.readers.logs.tally import Tally
from lifecalc.readers.logs.timebase import choose_timebase, possible_timebases
from lifecalc.readers.logs.window import Window
from lifecalc.units import TEMPERATURE, Dimension, UnitError, parse_quantity

_WORKERS = 2
_WORDS_SHOWN = 8
_GIVE_TIMES = f"give {setting('time_column')} or {setting('sample_rate')}"


class Chunk(NamedTuple):
    """Some of a log's readings, in the file's order. In a log with no times, they count the readings."""

    values: Floats  # °C or g
    seconds: Floats  # from the first reading; never falling
    stamps: Floats  # the log's own times, in seconds
    lines: Indices
    gaps: Indices  # which readings come after a gap


class Log:
    """Settles how `source` is to be read. Take all of `chunks`, and then call `finish`."""

    def __init__(self, source: Source, spec: LogSpec, dimension: Dimension) -> None:
        self.where = Location(source.name)
        self._source, self._spec, self._dimension = source, spec, dimension
        self._layout = layout = find_layout(source.head(), source.name, source.sheet and "\t")
        possible = possible_timebases(layout)
        times = [column for base in possible for column in base.columns]
        self._column, chosen = choose_column(layout, spec.column, dimension, times)
        self._unit_name, self._unit, converted = choose_unit(layout, self._column, spec.unit, dimension)
        self.timebase, timed = choose_timebase(layout, spec, self._column, possible)
        self._findings = [*source.findings, *chosen, *converted, *timed]
        self._valid = self._valid_range()
        base = self.timebase
        self._order = None
        if base and base.kind == "stamp":
            self._order = choose_date_order(source, layout, base, spec.date_order)
        if spec.start is not None or spec.end is not None:
            self.require_times("a start or an end")
        self._window = base and Window(spec, base, self._order, source.name)
        self.newest_first = bool(self._window and self._window.newest_first)
        self._clock, self._watch, self._runs = Clock(), Watch(dimension), Runs()
        self._missing, self._invalid, self._unreadable, self._remarks = Tally(), Tally(), Tally(), Tally()
        self._samples = self._outside = 0
        self._words: list[str] = []  # the first few that stood in place of a reading

    def require_times(self, purpose: str) -> None:
        if self.timebase is None:
            message = f"{purpose} needs times, and none were found; {_GIVE_TIMES}"
            raise refusal("no-times", message, self._layout.where())

    def chunks(self, progress: Progress | None = None) -> Iterator[Chunk]:
        for rows, done in self._rows():
            self._unreadable.add(rows.unreadable)
            self._remarks.add(rows.remarks)
            if len(rows.lines) and (chunk := self._chunk(rows)):
                yield chunk
            if progress and done < 1:
                progress(done)

    def _rows(self) -> Iterator[tuple[Rows, float]]:
        """Each block's rows, while the next blocks are being split; pyarrow and NumPy work side by side."""
        plan = (self._layout, self._column, self._dimension, self.timebase, self._order or "dmy")
        waiting: deque[tuple[Future[Rows], float]] = deque()
        with ThreadPoolExecutor(_WORKERS) as pool:
            for block in self._source.blocks(self._layout.first_line):
                waiting.append((pool.submit(read_rows, block, *plan), block.done))
                if len(waiting) > _WORKERS:
                    rows, done = waiting.popleft()
                    yield rows.result(), done
            for rows, done in waiting:
                yield rows.result(), done

    def _chunk(self, rows: Rows) -> Chunk | None:
        lines, written = rows.lines, rows.values
        stamps = self._window.stamps(rows) if self._window else np.zeros(len(lines))
        if self._window and not (inside := self._window.inside(stamps)).all():
            self._outside += len(lines) - int(inside.sum())
            lines, written, stamps = lines[inside], written[inside], stamps[inside]
        values = written
        if self._unit != (1, 0):
            values = np.clip(written, -1e40, 1e40) * self._unit.scale + self._unit.offset
            if self._unit.offset:
                values = values.round(10)  # so that 141.8 °F is 61 °C, and not a hair above it
        missing = no_reading(written, values, self._dimension)
        invalid: NDArray[np.bool_] = ~missing & ((values < self._valid[0]) | (values > self._valid[1]))
        if not (kept := ~(missing | invalid)).all():
            self._missing.add(lines[missing])
            words = rows.words.texts[np.isin(rows.words.lines, lines[missing])]
            self._words = list(dict.fromkeys([*self._words, *words]))[: _WORDS_SHOWN + 1]
            self._invalid.add(lines[invalid])
            lines, values, stamps = lines[kept], values[kept], stamps[kept]
        if len(lines) == 0:
            return None
        self._watch.add(values, lines)
        before, self._samples = self._samples, self._samples + len(lines)
        if self._window is None:
            count = np.arange(before, self._samples, dtype=float)
            return Chunk(values, count, count, lines, lines[:0])
        seconds, gaps = self._clock.advance(-stamps if self.newest_first else stamps, lines)
        if self._dimension is TEMPERATURE:
            self._runs.add(values, seconds, lines)
        return Chunk(values, seconds, stamps, lines, gaps)

    def finish(self) -> tuple[Reading, tuple[Finding, ...]]:
        name, base = self._source.name, self.timebase
        dropped = self._dropped()
        self._refuse_too_little(dropped)
        findings = self._findings + dropped + self._clock.findings(name)
        findings += self._watch.findings(name, "°C" if self._dimension is TEMPERATURE else "g")
        findings += self._runs.findings(name, self._watch.minimum, self._watch.maximum)
        if self.newest_first:
            findings.append(
                note("newest-first", "the log runs from its newest reading to its oldest", self.where)
            )
        reading = Reading(
            file=name,
            sheet=self._source.sheet,
            column=self._column.position + 1,
            title=self._column.title,
            time_columns=tuple(column.position + 1 for column in base.columns) if base else (),
            unit=self._unit_name,
            time=base.told if base else None,
            date_order=self._order,
            dated=bool(base and base.dated and (self._order or base.kind == "number")),
            first_line=self._layout.first_line,
            rows_skipped=sum(
                t.count for t in (self._missing, self._invalid, self._unreadable, self._remarks)
            ),
            rows_outside=self._outside,
            samples=self._samples,
            duration_s=self._clock.elapsed if base else None,
            step_s=self._clock.step_s if base else None,
            minimum=self._watch.minimum,
            maximum=self._watch.maximum,
        )
        return reading, tidy(findings)

    def _dropped(self) -> list[Finding]:
        found = []
        for tally, code, why in (
            (self._missing, "no-reading", "with no reading, such as a blank, NaN, -270, -999 or 9.9e37"),
            (self._invalid, "outside-valid", "outside the valid range"),
            (self._unreadable, "unreadable-row", "whose time cannot be read or whose cells are out of place"),
            (self._remarks, "not-data", "with neither a time nor a reading"),
        ):
            message = f"dropped {counted(tally.count, 'row')} {why} ({tally})"
            if tally is self._missing and self._words:
                shown = ", ".join(quoted(word, 40) for word in self._words[:_WORDS_SHOWN])
                more = " and more" if len(self._words) > _WORDS_SHOWN else ""
                message += f"; the text dropped was {shown}{more}"
            found += tally.warnings(code, message, self._source.name)
        return found

    def _refuse_too_little(self, dropped: list[Finding]) -> None:
        if self._unreadable.count > max(20, self._samples / 10):
            message = (
                f"{counted(self._unreadable.count, 'row')} have a time that cannot be read, or cells out of "
                f"place ({self._unreadable}); write all rows alike, or give {setting('sample_rate')}"
            )
            raise refusal(
                "unreadable-row", message, next(f.where for f in dropped if f.code == "unreadable-row")
            )
        if self._samples < 2:
            causes = [finding.message for finding in dropped]
            if self._outside:
                causes.append(
                    f"{setting('start')} and {setting('end')} leave out {counted(self._outside, 'row')}"
                )
            message = f"column {self._column} has {counted(self._samples, 'reading')}, and a log needs two"
            raise refusal("empty-log", "; ".join([message, *causes]), self._layout.where(self._column))
        if self.timebase and self._clock.elapsed < 1e-12:
            message = f"no time passes in {self.timebase.told}; {_GIVE_TIMES}"
            raise refusal("no-times", message, self._layout.where())

    def _valid_range(self) -> tuple[float, float]:
        if self._spec.valid is None:
            return -np.inf, np.inf
        try:
            low, high = (parse_quantity(limit, self._dimension) for limit in self._spec.valid)
        except UnitError as failure:
            raise refusal("bad-quantity", f"in {setting('valid')}, {failure}", self.where) from None
        if low >= high:
            raise refusal("bad-quantity", f"{setting('valid')} takes the lowest reading first", self.where)
        return low, high


@contextmanager
def open_log(spec: LogSpec, dimension: Dimension) -> Iterator[Log]:
    """The log of temperature or acceleration that `spec` names. Raises `InputError`."""
    with open_source(spec.path, spec.sheet) as source:
        yield Log(source, spec, dimension)
