"""A step or a rate that is stated above a log's data."""

import re
from contextlib import suppress

from lifecalc.findings import quoted
from lifecalc.readers.cells import DecimalMark, split_number
from lifecalc.readers.logs.text.clocks import Timebase
from lifecalc.readers.logs.text.layout import LogLayout
from lifecalc.units import DURATION, FREQUENCY, LARGEST, UnitError, find_unit

_STEP = re.compile(
    r"[#%\s]*(?:(delta[ _]?[xt]|dt|time[ _]step|(?:sampl(?:e|ing)[ _])?interval|sampl(?:e|ing)[ _]period)"
    r"|fs|sampl(?:e|ing)[ _]?(?:rate|frequency))\s*(?:[(\[](\w+)[)\]])?[\s:=]+([0-9.].*)",
    re.IGNORECASE,
)


def step_in_preamble(layout: LogLayout) -> Timebase | None:
    """Find a step or a rate above the data, such as LabVIEW's Delta_X."""
    decimal = next((column.decimal for column in layout.columns if column.kind == "number"), None)
    for row in reversed(layout.preamble):
        distinct_cells = dict.fromkeys(str(cell) for cell in row.cells if cell)  # each channel may repeat it
        text = " ".join(distinct_cells)
        step = _stated_step(text[:200], decimal)
        if step is not None and 1 / LARGEST < step < LARGEST:
            if layout.separator == ",":  # which has split a number such as 4,096
                text = re.sub(r"(?<=\d)\n(?=\d)", ",", "\n".join(distinct_cells)).replace("\n", " ")
            return Timebase("step", (), f"{quoted(text)} on line {row.line}", step)
    return None


def _stated_step(text: str, decimal: DecimalMark) -> float | None:
    """Give the seconds between samples, if `text` states a step or a rate with its unit."""
    match = _STEP.fullmatch(text)
    if match is None:
        return None
    label, unit_in_brackets, figures = match.groups("")
    try:
        value, unit_after = _split(figures, decimal)
    except UnitError:
        return None
    if value <= 0:
        return None
    unit = unit_in_brackets or unit_after
    if not unit and label.lower() in ("delta_x", "dt"):
        unit = "s"
    time_unit = find_unit(unit, DURATION)
    if time_unit:
        return value * time_unit.scale
    rate_unit = find_unit(unit, FREQUENCY)
    if rate_unit:
        return 1 / (value * rate_unit.scale)
    return None


def _split(figures: str, decimal: DecimalMark) -> tuple[float, str]:
    """Read a number with the data's decimal mark where it can be, since 10,000 is ten or ten thousand."""
    with suppress(UnitError):
        return split_number(figures, decimal)
    return split_number(figures, "." if "." in figures else ",")
