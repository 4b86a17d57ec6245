"""One column of a text log, as a channel."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property
from typing import BinaryIO

from lifecalc.findings import refusal
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.channel import (
    BY_LINE,
    ChannelDescription,
    SampleBlock,
    SensorChannel,
    TimeAxis,
    Unread,
)
from lifecalc.readers.logs.tally import Tally
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.choice import choose_column, choose_unit
from lifecalc.readers.logs.text.date_order import choose_date_order
from lifecalc.readers.logs.text.fields import ParsedRows, parse_block
from lifecalc.readers.logs.text.guess import guess_warnings
from lifecalc.readers.logs.text.layout import find_layout
from lifecalc.readers.logs.text.running_time import RunningTime, time_axis_of
from lifecalc.readers.logs.text.timebase import choose_timebase, possible_timebases
from lifecalc.readers.rows import refuse_sheet_of_text
from lifecalc.units import Dimension

_WORKERS = 2
_UNREADABLE_ROWS_ALLOWED = 20  # or a tenth of the readings, if that is more


class TextChannel(SensorChannel):
    """A column of delimited text. The layout, the unit and the times are worked out from the file's head."""

    @staticmethod
    def recognizes(head: bytes) -> bool:
        """Take any file, since text has no signature."""
        return True

    def __init__(self, stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension) -> None:
        super().__init__(stream, file, spec, dimension)
        self._spec = spec
        self._dimension = dimension
        self._text = self._open_text(stream, file, spec)
        layout = find_layout(self._text.head(), file, self._text.separator)
        timebases = possible_timebases(layout)
        time_columns = [column for timebase in timebases for column in timebase.columns]
        self._layout = layout
        self._column, about_column = choose_column(layout, spec.column, dimension, time_columns)
        self._unit_name, self._unit, about_unit = choose_unit(layout, self._column, spec.unit, dimension)
        self._timebase, about_time = choose_timebase(layout, spec, self._column, timebases)
        if spec.column is None:
            others = [c for c in layout.columns if c is not self._column and c not in time_columns]
            about_column += guess_warnings(
                self._text, layout, self._column, self._unit, others, dimension, spec.unit
            )
        self._findings = (*about_column, *about_unit, *about_time)
        self._unreadable = Tally(file, BY_LINE)
        self._remarks = Tally(file, BY_LINE)

    def describe(self) -> ChannelDescription:
        """Say which column is read, in what unit, and how it is timed."""
        return ChannelDescription(
            file=self.file,
            name=f"column {self._column}",
            number=self._column.position + 1,
            unit_name=self._unit_name,
            unit=self._unit,
            time_axis=self._time_axis,
            numbering=BY_LINE,
            heading=self._layout.where(self._column),
            first_place=self._layout.first_line,
            findings=self._findings,
        )

    def blocks(self) -> Iterator[SampleBlock]:
        """Yield a sample for each row of data whose time can be read."""
        clock = None
        if self._timebase and self._time_axis:
            clock = RunningTime(self._timebase, self._time_axis)
        for rows, done in self._parsed_blocks():
            self._unreadable.add(rows.unreadable)
            self._remarks.add(rows.remarks)
            if clock is None:
                yield SampleBlock(rows.values, None, rows.lines, done, words=rows.words)
            else:
                stamps = clock.stamps(rows)
                yield SampleBlock(rows.values, stamps, rows.lines, done, clock.utc_offset_s, rows.words)

    def unread(self, samples_kept: int) -> Unread:
        """Tell of the rows that gave no sample, and refuse a log in which many hold a number."""
        unreadable, remarks = self._unreadable, self._remarks
        if unreadable.count > max(_UNREADABLE_ROWS_ALLOWED, samples_kept / 10):
            message = (
                f"{unreadable.counted()} have a time that cannot be read, or cells out of "
                f"place ({unreadable}); write all rows alike, or give {setting('sample_rate')}"
            )
            raise refusal("unreadable-row", message, unreadable.first())
        findings = unreadable.warnings(
            "unreadable-row",
            f"dropped {unreadable.counted()} whose time cannot be read or whose cells are out of place "
            f"({unreadable})",
        )
        findings += remarks.warnings(
            "not-data", f"dropped {remarks.counted()} with neither a time nor a reading ({remarks})"
        )
        return Unread(unreadable.count + remarks.count, tuple(findings))

    def _open_text(self, stream: BinaryIO, file: str, spec: LogSpec) -> LogText:
        """Give the text in the file. A format that can be turned into text overrides this."""
        refuse_sheet_of_text(spec.sheet, file)
        return LogText(stream, file)

    @cached_property
    def _time_axis(self) -> TimeAxis | None:
        """This is put off until it is needed, since the order of the dates may take a pass over the file."""
        if self._timebase is None:
            return None
        order = None
        if self._timebase.kind == "stamp":
            order = choose_date_order(self._text, self._layout, self._timebase, self._spec.date_order)
        return time_axis_of(self._timebase, order)

    def _parsed_blocks(self) -> Iterator[tuple[ParsedRows, float]]:
        """Yield each block's rows while the next are being split, so that pyarrow and NumPy work together."""
        order = "dmy"  # any order will do for a log that has no dates, or only one
        if self._time_axis and self._time_axis.date_order:
            order = self._time_axis.date_order
        waiting: deque[tuple[Future[ParsedRows], float]] = deque()
        with ThreadPoolExecutor(_WORKERS) as pool:
            for block in self._text.blocks(self._layout.first_line):
                parsing = pool.submit(
                    parse_block, block, self._layout, self._column, self._dimension, self._timebase, order
                )
                waiting.append((parsing, block.done))
                if len(waiting) > _WORKERS:
                    parsing, done = waiting.popleft()
                    yield parsing.result(), done
            for parsing, done in waiting:
                yield parsing.result(), done
