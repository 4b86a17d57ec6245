"""The quantities of a calculation: their names, units and limits, and how each is read."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from lifecalc import units
from lifecalc.findings import Location, quoted, refusal, suggest
from lifecalc.units import Dimension, UnitError, parse_number, parse_quantity


class Measure(NamedTuple):
    """A kind of number, with the unit that it is shown in and the values that it may have."""

    unit: str
    least: float
    most: float
    dimension: Dimension | None = None
    size: float = 1.0  # of `unit`, in lifecalc's own unit: 3600 for hours


COUNT = Measure("", 1e-9, 1e12)
COUNT_OR_NONE = COUNT._replace(least=0)
POWER = Measure("", 0.1, 30)
SHARE = Measure("", 1e-6, 1 - 1e-9)
CELSIUS = Measure("°C", -273, 2000, units.TEMPERATURE)
SPAN = Measure("°C", 0.001, 2000, units.TEMPERATURE_RANGE)
RAMP = Measure("°C/min", 1e-6, 1e4, units.RAMP)
HOURS = Measure("h", 1e-9, 1e11, units.DURATION, units.HOUR)
MINUTES = Measure("min", 1e-9, 1e11, units.DURATION, units.MINUTE)
G = Measure("g", 1e-6, 1e6, units.ACCELERATION)
DB = Measure("dB", -60, 60, units.LEVEL)
HERTZ = Measure("Hz", 0.001, 1e6, units.FREQUENCY)


@dataclass(frozen=True, eq=False)
class Term:
    """One quantity of a calculation, which is typed as a flag or worked out on the way.

    A term with no `measure` is text. If it has `choices`, it must be one of those words.
    """

    key: str
    symbol: str
    meaning: str
    measure: Measure | None = COUNT
    default: float | str | None = None
    whole: Literal["up", "down"] | None = None  # which way is safe, if it is counted in whole numbers
    choices: tuple[str, ...] = ()
    several: bool = False  # whether its flag may be repeated

    @property
    def flag(self) -> str:
        """The command-line flag that gives this term."""
        return "--" + self.key.replace("_", "-")

    @property
    def slot(self) -> str:
        """The term as it stands in a formula's text, which is its key in braces."""
        return "{" + self.key + "}"

    @property
    def unit(self) -> str:
        """The unit of the term's value, which is empty for a plain number or text."""
        return self.measure.unit if self.measure else ""

    def read(self, text: str) -> float | str:
        """Return the value that was typed as `text`, which may carry a unit. Raises `InputError`."""
        if self.measure:
            return read_number(text, self.measure, Location(self.flag))
        if not self.choices:
            return text
        if text.lower() not in self.choices:
            message = f"{quoted(text)} is not known; {suggest(text, self.choices)}"
            raise refusal("bad-choice", message, Location(self.flag))
        return text.lower()


def read_number(text: str, measure: Measure, where: Location) -> float:
    """Return `text` as a number in the unit of `measure`.

    Raises `InputError`, placed at `where`, if it is not such a number or is out of range.
    """
    dimension = measure.dimension
    try:
        if dimension:
            value = parse_quantity(text, dimension) / measure.size
        else:
            value = _unitless_number(text, measure)
    except UnitError as failure:
        raise refusal("bad-quantity", str(failure), where) from None
    if not measure.least <= value <= measure.most:
        mend = f"give a value from {measure.least:g} to {measure.most:g} {measure.unit}".rstrip()
        if measure is SHARE:
            mend = "give a share above 0 and below 1, as in 0.9 or 90%"
        raise refusal("out-of-range", f"{quoted(text)} is out of range; {mend}", where)
    return value


def _unitless_number(text: str, measure: Measure) -> float:
    digits, divisor = text.strip(), 1
    if measure is SHARE and digits.endswith("%"):
        digits, divisor = digits[:-1].rstrip(), 100
    value = parse_number(digits)
    if value is None:
        raise UnitError(f"{quoted(text)} is not a number; write it like 12 or 0.9, with no unit or comma")
    return value / divisor


def kelvin_text(temperature: Term) -> str:
    """Return a formula's text for a temperature in kelvin, given its term in °C."""
    return f"({temperature.slot} + {units.ZERO_CELSIUS_K})"


def life_factor(default: float) -> Term:
    """Make the term for a life factor, whose default differs between calculations."""
    return Term("life_factor", "F", "life factor", Measure("", 0.01, 1000), default)


def fatigue_exponent(symbol: str, default: float | None) -> Term:
    """Make the term for a fatigue exponent, whose symbol and default differ between calculations."""
    return Term("exponent", symbol, "fatigue exponent", POWER, default)
