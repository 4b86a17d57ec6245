"""The lines among or below a log's data that are not data, which may be a header or state a unit."""

from contextlib import suppress

import numpy as np

from lifecalc.findings import Finding, InputError, warning
from lifecalc.physics.rainflow import Indices
from lifecalc.readers.cells import Row
from lifecalc.readers.dialect import split_rows
from lifecalc.readers.log_spec import LogSpec, how_to_give_unit
from lifecalc.readers.logs.text.blocks import TextBlock
from lifecalc.readers.logs.text.cell_kinds import cell_kind
from lifecalc.readers.logs.text.clocks import Timebase, of_numbers
from lifecalc.readers.logs.text.fields import ParsedRows
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.other_headers import FirstHeader, holds_readings
from lifecalc.readers.logs.text.unit_choice import choose_unit
from lifecalc.units import DURATION, Dimension

_MOST = 200  # lines


class Asides:
    """Keeps the first and the last of those lines, and judges the units again once they are known."""

    def __init__(self, layout: LogLayout) -> None:
        self._layout = layout
        self._rows: list[Row] = []
        self._top = FirstHeader(layout.file, layout.preamble, layout.header_line, len(layout.columns))
        self._other_header: int | None = None  # its line
        self._last_data = 0  # the last line that was read as data

    def other_headers(self) -> list[Finding]:
        """Warn of data above the header, and of the first differing header that has data below it."""
        findings = self._top.data_above(tuple(column.kind for column in self._layout.columns))
        first_kind = self._layout.columns[0].kind  # which the label of a footer's row is not
        slipped = [row for row in self._rows if holds_readings(row) and cell_kind(row.text(0)) == first_kind]
        last_data = max([self._last_data, *(row.line for row in slipped)])
        if self._other_header and self._other_header < last_data:
            findings.append(self._top.contradiction(self._other_header))
        return findings

    def add(self, block: TextBlock, parsed: ParsedRows) -> None:
        """Take in the lines of a block that were not read as data."""
        self._last_data = max([self._last_data, *parsed.lines[-1:]])
        if self._other_header is None:
            rows = self._split(block, _possible_headers(parsed))
            self._other_header = next((row.line for row in rows if self._top.is_contradicted_by(row)), None)
        heading = [row.cells for row in self._layout.preamble]
        rows = self._split(block, np.union1d(parsed.unreadable, parsed.remarks)[-_MOST:])
        self._rows += [row for row in rows if row.cells not in heading]
        del self._rows[_MOST:-_MOST]

    def _split(self, block: TextBlock, numbers: Indices) -> list[Row]:
        """Split the lines with these numbers into cells, and each text only once."""
        if len(numbers) == 0:
            return []
        firsts: dict[bytes, int] = {}
        for number, line in zip(numbers.tolist(), block.lines_at(numbers).split(b"\n"), strict=False):
            firsts.setdefault(line, number)
        rows = []
        for line, number in firsts.items():
            with suppress(InputError):
                rows += [
                    Row(number, row.cells) for row in split_rows(line.decode(), self._layout.separator, "")
                ]
        return rows

    def findings(
        self, spec: LogSpec, column: LogColumn, dimension: Dimension, timebase: Timebase | None
    ) -> list[Finding]:
        """Tell of what these lines say against the units that the log was read in."""
        if not self._rows:
            return []
        whole = self._layout._replace(preamble=self._layout.preamble + self._rows)
        findings = choose_unit(whole, column, spec.unit, dimension)[2]
        if timebase and timebase.kind == "number":
            again = of_numbers(whole, timebase.columns[0], spec.time_unit)
            findings += again.findings
            if again.scale != timebase.scale:
                message = (
                    f"a line below the header gives the times as {again.told}, and they were not read so; "
                    f"{how_to_give_unit(DURATION)}"
                )
                findings.append(warning("misread-file", message, whole.where(timebase.columns[0])))
        return findings


def _possible_headers(parsed: ParsedRows) -> Indices:
    """Give the lines that may be a header. Where rows have no times, one reads as a word among numbers."""
    unreadable = parsed.unreadable
    lines = np.union1d(parsed.remarks, unreadable[np.diff(unreadable, prepend=-1) > 1][:_MOST])
    if parsed.seconds is None and parsed.words is not None:
        firsts = dict(zip(parsed.words.texts[::-1], parsed.words.places[::-1], strict=True))
        lines = np.union1d(lines, np.array(list(firsts.values()), dtype=np.intp))
    return lines
