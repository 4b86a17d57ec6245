"""One column of a text log, as a channel."""

from collections import Counter, deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import BinaryIO

from lifecalc.cached import cached_property
from lifecalc.findings import Finding, InputError, quoted, refusal, warning
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec, setting
from lifecalc.readers.logs.channel import (
    BY_LINE,
    ChannelDescription,
    SampleBlock,
    SensorChannel,
    TimeAxis,
    Unread,
    present_companions,
)
from lifecalc.readers.logs.stamps import shape_of
from lifecalc.readers.logs.tally import Tally
from lifecalc.readers.logs.text.asides import Asides
from lifecalc.readers.logs.text.blocks import LogText, TextBlock
from lifecalc.readers.logs.text.choice import choose_column, choose_unit, named_column, unit_column
from lifecalc.readers.logs.text.clocks import ordinary_time_columns
from lifecalc.readers.logs.text.date_order import choose_date_order
from lifecalc.readers.logs.text.fields import ParsedRows, off_scale_marks, parse_block
from lifecalc.readers.logs.text.guess import guess_warnings
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout, find_layout
from lifecalc.readers.logs.text.running_time import RunningTime, time_axis_of
from lifecalc.readers.logs.text.sensors import MOST_SENSORS, sensor_watches, sensors_in_head, unnamed_sensors
from lifecalc.readers.logs.text.sharing import Sharing
from lifecalc.readers.logs.text.stated_count import missing_rows
from lifecalc.readers.logs.text.taken_rows import rows_told, stray_labels, with_rows_taken
from lifecalc.readers.logs.text.timebase import choose_timebase, possible_timebases, refuse_ticks_alone
from lifecalc.readers.rows import refuse_sheet_of_text
from lifecalc.units import ACCELERATION, Dimension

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
        if spec.where:
            layout = with_rows_taken(self._text, layout, spec.where)
        self._layout = layout._replace(sharing=_sharing(layout, dimension))
        try:
            self._findings = self._choose(spec, dimension)
        except InputError:
            # The mend for a doubt about a column or a unit would be wrong for a mix of sensors.
            for several in sensors_in_head(layout):
                raise refusal("which-sensor", several.message, several.where) from None
            raise
        self._unreadable = Tally(file, BY_LINE)
        self._remarks = Tally(file, BY_LINE)
        self._off_scale = Tally(file, BY_LINE)
        self._first_mark = ""
        self._lines = 0  # from the first of the data on
        self._asides = Asides(layout)
        self._other_sensors: Counter[str] = Counter()

    def _choose(self, spec: LogSpec, dimension: Dimension) -> tuple[Finding, ...]:
        """Choose the column, its unit and its clock, and tell of any doubt about them."""
        layout = self._layout
        timebases = possible_timebases(layout)
        no_readings = [column for timebase in timebases for column in timebase.columns]
        no_readings += [layout.columns[choice.position] for choice in layout.only]
        try:
            self._column, about_column = choose_column(layout, spec.column, dimension, no_readings)
        except InputError as refused:
            if spec.column is not None or spec.where:
                raise
            self._column, about_column = _doubtful_column(layout, dimension, refused)
        try:
            self._unit_name, self._unit, about_unit = choose_unit(layout, self._column, spec.unit, dimension)
        except InputError:
            for found in about_column:
                if found.code == "misread-file":  # giving a unit would only read the wrong numbers
                    raise refusal("which-column", found.message, found.where) from None
            raise
        self._timebase, about_time = choose_timebase(layout, spec, self._column, timebases)
        if self._timebase is None and dimension is ACCELERATION:
            refuse_ticks_alone(timebases)
        others = [c for c in layout.columns if c is not self._column and c not in no_readings]
        seconds = self._timebase.seconds() if self._timebase and self._timebase.columns else None
        self._watches = sensor_watches(layout, others, self._column, seconds)
        self._unnamed_sensors = unnamed_sensors(layout, self._column, seconds)
        if spec.column is None:
            about_column += guess_warnings(
                self._text, layout, self._column, self._unit, others, dimension, spec.unit
            )
        return (*about_column, *about_unit, *about_time)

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
            part=rows_told(self._layout),
            first_place=self._layout.first_line,
            findings=self._findings,
        )

    def blocks(self) -> Iterator[SampleBlock]:
        """Yield a sample for each row of data whose time can be read."""
        clock = None
        if self._timebase and self._time_axis:
            clock = RunningTime(self._timebase, self._time_axis)
        for block, rows in self._parsed_blocks():
            self._note_what_is_unread(block, rows)
            if clock is None:
                samples = SampleBlock(rows.values, None, rows.lines, block.done, words=rows.words)
            else:
                stamps = clock.stamps(rows)
                samples = SampleBlock(
                    rows.values, stamps, rows.lines, block.done, clock.utc_offset_s, rows.words
                )
            self._watch_sensors(rows, samples.stamps)
            yield samples
        if clock and clock.passed_leap_day:
            self._refuse_window_by_day()

    def unread(self, samples_kept: int) -> Unread:
        """Tell of the rows that gave no sample, and refuse a log in which many hold a number."""
        unreadable, remarks = self._unreadable, self._remarks
        headers = self._asides.other_headers()
        if unreadable.count > max(_UNREADABLE_ROWS_ALLOWED, samples_kept / 10):
            if headers:
                raise refusal("unreadable-row", headers[0].message, headers[0].where)
            message = (
                f"{unreadable.counted()} have a time that cannot be read, or cells out of "
                f"place ({unreadable}); {self._how_to_mend_rows()}"
            )
            raise refusal("unreadable-row", message, unreadable.first())
        findings = headers or missing_rows(self._layout, self._lines - remarks.count)
        findings += unreadable.warnings(
            "unreadable-row",
            f"dropped {unreadable.counted()} whose time cannot be read or whose cells are out of place "
            f"({unreadable})",
        )
        findings += remarks.warnings(
            "not-data", f"dropped {remarks.counted()} with neither a time nor a reading ({remarks})"
        )
        findings += self._off_scale.warnings(
            "misread-file",
            f"{quoted(self._first_mark)} marks a reading beyond the sensor's range ({self._off_scale}); "
            "write the worst that the unit may have seen, or empty the cell if the sensor gave no reading",
        )
        named = [found for watch in self._watches for found in watch.findings(self._layout)]
        findings += named or self._unnamed_sensors
        findings += stray_labels(self._layout, self._other_sensors, samples_kept)
        late = self._asides.findings(self._spec, self._column, self._dimension, self._timebase)
        findings += [found for found in late if found not in self._findings]
        return Unread(unreadable.count + remarks.count, tuple(findings))

    def _how_to_mend_rows(self) -> str:
        if self._layout.only:
            return "write all rows alike, each with the name of its sensor"
        return f"write all rows alike or, if they are evenly spaced in time, give {setting('sample_rate')}"

    def _note_what_is_unread(self, block: TextBlock, rows: ParsedRows) -> None:
        self._lines += block.lines
        self._unreadable.add(rows.unreadable)
        self._remarks.add(rows.remarks)
        self._asides.add(block, rows)
        if len(self._other_sensors) <= MOST_SENSORS:
            for label, count in rows.other_labels:
                self._other_sensors[label] += count
        if rows.words is not None:
            marks = off_scale_marks(rows.words)
            self._off_scale.add(marks.places)
            self._first_mark = self._first_mark or next(iter(marks.texts), "")

    def _watch_sensors(self, rows: ParsedRows, stamps: Floats | None) -> None:
        for watch, labels in zip(self._watches, rows.labels, strict=True):
            if stamps is not None and self._time_axis and self._time_axis.newest_first:
                watch.add(labels, -stamps)
            else:
                watch.add(labels, stamps)

    def _refuse_window_by_day(self) -> None:
        """A window is set from the first row, which cannot show that its year has 366 days."""
        for key, moment in (("start", self._spec.start), ("end", self._spec.end)):
            shape = shape_of((moment or "").strip())
            if shape and "yearday" in shape.spans:
                message = f"the log passes the end of a leap year; write {setting(key)} like 36 h"
                raise refusal("bad-window", message, self._layout.where())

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

    def _parsed_blocks(self) -> Iterator[tuple[TextBlock, ParsedRows]]:
        """Yield each block's rows while the next are being split, so that pyarrow and NumPy work together."""
        order = "dmy"  # any order will do for a log that has no dates, or only one
        if self._time_axis and self._time_axis.date_order:
            order = self._time_axis.date_order
        watched = [watch.column for watch in self._watches]
        settings = (self._layout, self._column, self._dimension, self._timebase, order, watched)
        waiting: deque[tuple[TextBlock, Future[ParsedRows]]] = deque()
        with ThreadPoolExecutor(_WORKERS) as pool:
            for block in self._text.blocks(self._layout.first_line):
                waiting.append((block, pool.submit(parse_block, block, *settings)))
                if len(waiting) > _WORKERS:
                    earliest, parsing = waiting.popleft()
                    yield earliest, parsing.result()
            for block, parsing in waiting:
                yield block, parsing.result()


def _doubtful_column(
    layout: LogLayout, dimension: Dimension, refused: InputError
) -> tuple[LogColumn, list[Finding]]:
    """Choose as if no clock of a range or a recorder were known, and warn of what was `refused`.

    Pedigree format 1 knows no such clocks, and a pedigree that opens by its rules must stay open.
    """
    try:
        column, _ = choose_column(layout, None, dimension, ordinary_time_columns(layout))
    except InputError:
        raise refused from None
    return column, [warning("misread-file", fault.message, fault.where) for fault in refused.findings]


def _sharing(layout: LogLayout, dimension: Dimension) -> Sharing | None:
    """Find the columns for which the text is split at once, and any beside them that hold their units."""
    companions = present_companions()
    if companions is None:
        return None
    positions = set()
    for name in companions.names:
        with suppress(InputError):  # a wrong name is refused when its own column is read
            column = named_column(layout, name, "column")
            units = unit_column(layout, column, dimension) or column
            positions |= {column.position, units.position}
    return Sharing(companions, frozenset(positions))
