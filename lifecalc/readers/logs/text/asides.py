"""The lines among or below a log's data that are no data, which may still state a unit or a scale."""

from contextlib import suppress

import numpy as np

from lifecalc.findings import Finding, InputError, warning
from lifecalc.readers.cells import Row
from lifecalc.readers.dialect import split_rows
from lifecalc.readers.log_spec import LogSpec, how_to_give_unit
from lifecalc.readers.logs.text.blocks import TextBlock
from lifecalc.readers.logs.text.clocks import Timebase, of_numbers
from lifecalc.readers.logs.text.fields import ParsedRows
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.readers.logs.text.unit_choice import choose_unit
from lifecalc.units import DURATION, Dimension

_MOST = 200  # lines


class Asides:
    """Keeps the first and the last of those lines, and judges the units again once they are known."""

    def __init__(self, layout: LogLayout) -> None:
        self._layout = layout
        self._rows: list[Row] = []

    def add(self, block: TextBlock, parsed: ParsedRows) -> None:
        """Take in the lines of a block that were not read as data."""
        numbers = np.union1d(parsed.unreadable, parsed.remarks)[-_MOST:]
        if len(numbers) == 0:
            return
        lines = block.text.split(b"\n")
        heading = [row.cells for row in self._layout.preamble]
        for number in numbers.tolist():
            with suppress(InputError):
                for row in split_rows(lines[number - block.line].decode(), self._layout.separator, ""):
                    if row.cells not in heading:
                        self._rows.append(Row(number, row.cells))
        del self._rows[_MOST:-_MOST]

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
