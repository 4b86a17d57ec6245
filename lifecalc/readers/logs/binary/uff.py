"""A record against time in a universal file, dataset 58 or 58b."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import BinaryIO

from lifecalc.findings import InputError, quoted, warning
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.series import Clock, Series, stated_step
from lifecalc.readers.logs.channel import ChannelDescription, SampleBlock
from lifecalc.readers.logs.text.reader import TextChannel
from lifecalc.readers.uff import RECORD, contents_of, is_uff, mend_for, unit_conflict
from lifecalc.readers.uff_functions import UffFunction, functions_in
from lifecalc.units import ACCELERATION, DURATION, TEMPERATURE, Dimension, find_unit

_REAL_TYPES = (2, 4)


class UffChannel(BinaryChannel):
    """One function of the file."""

    kind = "UFF"

    @classmethod
    def recognizes(cls, head: bytes) -> bool:
        """Say whether the file starts with a dataset."""
        return is_uff(head)

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List every function, so that each has the same number here as when it is read as a spectrum."""
        for function in functions_in(stream):
            yield _series_of(function, stream)


class UffAsColumns(TextChannel):
    """A universal file read as a table, which is wrong, but lets a pedigree that is written so be opened."""

    refused: InputError

    def describe(self) -> ChannelDescription:
        """Describe the column, and say that it is misread."""
        column = super().describe()
        message = (
            f"this UFF file was misread as a table, since {self.refused.findings[0].message}; "
            "its channels are whole functions, which state their own units and rates"
        )
        return column._replace(findings=(warning("misread-file", message, column.heading), *column.findings))

    def blocks(self) -> Iterator[SampleBlock]:
        """Yield the column, and refuse the file as a universal one if it is not a table either."""
        try:
            yield from super().blocks()
        except InputError:
            raise self.refused from None


def uff_channel(
    stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension
) -> UffChannel | UffAsColumns:
    """Read a function, or else the file's lines as a table if the spec has all the settings of one."""
    try:
        return UffChannel(stream, file, spec, dimension)
    except InputError as refused:
        if str(spec.column).isdigit() and spec.unit is not None:
            stream.seek(0)
            with suppress(InputError):
                table = UffAsColumns(stream, file, spec, dimension)
                table.refused = refused
                if table.describe().time_axis or dimension is TEMPERATURE:
                    return table
        raise


def _series_of(function: UffFunction, stream: BinaryIO) -> Series:
    fields = function.fields
    label, time_label = function.label("ordinate"), function.label("abscissa")
    series = Series(function.name, fields["num_pts"], partial(function.pieces, stream, "data"), unit=label)
    contents = contents_of(function)
    if contents != RECORD:
        return series._replace(quantity=contents, fault=f"is {contents}, not a log; {mend_for(contents)}")
    if fields["ord_data_type"] not in _REAL_TYPES:
        return series._replace(fault="holds complex numbers; export a record of real ones")
    time_unit = find_unit(time_label or "s", DURATION)
    if time_unit is None:
        return series._replace(fault=f"is timed in {quoted(time_label)}; export it against seconds")
    clocks = []
    step_s = fields["abscissa_inc"] * time_unit.scale
    if fields["abscissa_spacing"] == 0:
        times = Series("", series.length, partial(function.pieces, stream, "x"))
        clocks.append(Clock("the file's times", time_unit.scale, times))
    elif step_s > 0:
        clocks.append(stated_step(f"the file's step of {step_s:g} s", step_s))
    conflicts = [unit_conflict(label, function.system_unit, each) for each in (ACCELERATION, TEMPERATURE)]
    return series._replace(
        unit=label or function.system_unit,
        unit_doubt="".join(conflicts),
        quantity=function.quantity,
        clocks=tuple(clocks),
    )
