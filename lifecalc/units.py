"""Quantities as people type them, to numbers in lifecalc's own units.

Those are °C, seconds, °C/min, g, g²/Hz, Hz, dB, eV, Pa, m, oct/min and Hz/s.
"""

import math
import re
from typing import NamedTuple

from lifecalc.findings import quoted

ZERO_CELSIUS_K = 273.15
STANDARD_GRAVITY = 9.80665  # m/s²
MINUTE, HOUR, DAY = 60.0, 3600.0, 86400.0
YEAR = 365.25 * DAY
LARGEST = 1e15  # no real quantity is larger, and powers of larger ones overflow


class UnitError(ValueError):
    """Text that is not a quantity of the dimension wanted. The message gives the mend."""


class UnitOfMeasure(NamedTuple):
    """A reading times `scale`, plus `offset`, is in lifecalc's own unit."""

    scale: float
    offset: float = 0.0


class Dimension(NamedTuple):
    name: str
    example: str
    units: dict[str, UnitOfMeasure]
    bare: bool = True  # whether a number with no unit is understood


def _spellings(*rows: tuple[str, float]) -> dict[str, UnitOfMeasure]:
    return {name: UnitOfMeasure(scale) for names, scale in rows for name in names.split()}


_DEGREES = _spellings(("c celsius centigrade k kelvin", 1), ("f fahrenheit", 5 / 9))
_OFFSETS = {"c": 0.0, "k": -ZERO_CELSIUS_K, "f": -32 * 5 / 9}
_TIMES = _spellings(
    ("ns nanosecond nanoseconds", 1e-9),
    ("us usec microsecond microseconds", 1e-6),
    ("ms msec millisecond milliseconds", 1e-3),
    ("s sec secs second seconds", 1),
    ("min mins minute minutes", MINUTE),
    ("h hr hrs hour hours", HOUR),
    ("d day days", DAY),
    ("w wk wks week weeks", 7 * DAY),
    ("mo mos month months", YEAR / 12),
    ("y yr yrs year years", YEAR),
)
_G = STANDARD_GRAVITY

TEMPERATURE = Dimension(
    "a temperature",
    "61 C, 142 F or 334 K",
    {n: UnitOfMeasure(u.scale, _OFFSETS[n[0]]) for n, u in _DEGREES.items()},
)
TEMPERATURE_RANGE = Dimension("a temperature difference", "85 C or 153 F", _DEGREES)
KELVIN = Dimension("a number of kelvin", "1414 K", _spellings(("k kelvin", 1)))
DURATION = Dimension("a duration", "30 s, 3 min, 2 h or 90 d", _TIMES, bare=False)
RAMP = Dimension(
    "a rate of temperature change",
    "3 C/min or 30 C/h",
    {
        f"{d}/{t}": UnitOfMeasure(du.scale * MINUTE / tu.scale)
        for d, du in _DEGREES.items()
        for t, tu in _TIMES.items()
    },
)
ACCELERATION = Dimension(
    "an acceleration",
    "6.1 g or 60 m/s2",
    _spellings(
        ("g gs g's gn grms gpk", 1),
        ("mg", 1e-3),
        ("m/s2 m/s/s m/sec2 ms-2 m/s2rms", 1 / _G),
        ("mm/s2 mm/s/s mm/sec2", 1e-3 / _G),
        ("cm/s2 cm/s/s cm/sec2", 1e-2 / _G),
        ("ft/s2 ft/s/s ft/sec2 ft/sec/sec", 0.3048 / _G),
        ("in/s2 in/s/s in/sec2 in/sec/sec", 0.0254 / _G),
    ),
)
SPECTRAL_DENSITY = Dimension(
    "a spectral density",
    "0.04 g2/Hz",
    _spellings(("g2/hz gn2/hz grms2/hz (g)2/hz (g2)/hz", 1), ("(m/s2)2/hz m2/s4/hz m2/s3", 1 / _G**2)),
)
FREQUENCY = Dimension("a frequency", "300 Hz or 2 kHz", _spellings(("hz hertz cps", 1), ("khz", 1e3)))
LEVEL = Dimension("a level in decibels", "+6 dB", _spellings(("db", 1)))
SOUND_LEVEL = Dimension("a sound pressure level", "135.5 dB", _spellings(("db dbz db(z) dbspl", 1)))
ENERGY = Dimension("an activation energy", "0.7 eV", _spellings(("ev", 1)))
_PSI = 0.45359237 * _G / 0.0254**2
PRESSURE = Dimension(
    "a pressure",
    "3000 psi, 200 bar or 20 MPa",
    _spellings(
        ("pa", 1),
        ("kpa kpag", 1e3),
        ("mpa mpag", 1e6),
        ("mbar", 100),
        ("bar bars barg bar(g)", 1e5),
        ("atm", 101325),
        ("psi psig psid psi(g)", _PSI),
        ("ksi", 1000 * _PSI),
    ),
    bare=False,
)
DISPLACEMENT = Dimension(
    "a displacement",
    "0.5 in pp or 6.35 mm pk",
    _spellings(
        ("m", 1),
        ("cm", 1e-2),
        ("mm", 1e-3),
        ("um", 1e-6),
        ('in in. inch inches "', 0.0254),
        ("mil mils", 2.54e-5),
    ),
    bare=False,
)
_SWEEP_EXAMPLE = "2 oct/min or 4 Hz/s"
SWEEP_RATE = Dimension(
    "a sweep rate",
    _SWEEP_EXAMPLE,
    {
        f"{o}/{t}": UnitOfMeasure(MINUTE / tu.scale)
        for o in ("oct", "octave", "octaves")
        for t, tu in _TIMES.items()
    },
    bare=False,
)
LINEAR_SWEEP_RATE = Dimension(
    "a sweep rate",
    _SWEEP_EXAMPLE,
    {f"hz/{t}": UnitOfMeasure(1 / tu.scale) for t, tu in _TIMES.items()},
    bare=False,
)

_DIMENSIONS = (TEMPERATURE, DURATION, RAMP, ACCELERATION, SPECTRAL_DENSITY, FREQUENCY, LEVEL, ENERGY)

_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒﹣－", "-") | {"＋": "+"})
_SYMBOLS = str.maketrans(
    {"²": "2", "³": "3", "⁴": "4", "µ": "u", "μ": "u", "℃": "c", "℉": "f", "’": "'"}
    | dict.fromkeys("°º˚^*_", "")
)
_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_BARE_NUMBER = re.compile(_NUMBER)
_QUANTITY = re.compile(rf"({_NUMBER})\s*(.*)", re.DOTALL)
_DEGREE_WORD = re.compile(r"^deg(?:rees?|\.)?")
_TWO_ENDS = r"(?i)\s*[-+]?[\d.]{1,20}\s*(?:°?[CFK]\s*)?(?:[,;:/]|to|\.\.)\s*[-+]?\d"
_DECIMAL_COMMA = r"\s*\d+,\d"


def plain_signs(text: str) -> str:
    """`text` with typographic minus and plus signs as keyboard ones."""
    return text if text.isascii() else text.translate(_SIGNS)


def parse_number(text: str) -> float | None:
    """The decimal number that is the whole of `text`, else None.

    >>> parse_number("08"), parse_number("−1e-3"), parse_number("1:30"), parse_number("nan")
    (8.0, -0.001, None, None)
    """
    text = plain_signs(text)
    if not _BARE_NUMBER.fullmatch(text):
        return None
    number = float(text)
    return number if math.isfinite(number) else None


def find_unit(text: str, dimension: Dimension) -> UnitOfMeasure | None:
    """The unit of `dimension` that `text` spells, in any letter case, else None.

    >>> find_unit("deg F", TEMPERATURE_RANGE).scale == 5 / 9
    True
    """
    spelling = "".join(plain_signs(text).translate(_SYMBOLS).lower().replace(" per ", "/").split())
    return dimension.units.get(_DEGREE_WORD.sub("", spelling))


def unit_text(quantity: str) -> str:
    """What follows the number in a quantity.

    >>> unit_text("3000 psi"), unit_text("12")
    ('psi', '')
    """
    match = _QUANTITY.fullmatch(plain_signs(quantity.strip()))
    return " ".join(match[2].split()) if match else ""


def parse_quantity(value: str | float, dimension: Dimension) -> float:
    """`value`, a number or text such as "-75 F", in lifecalc's own unit. Raises `UnitError`.

    >>> parse_quantity("212 °F", TEMPERATURE), parse_quantity("30 C/h", RAMP), parse_quantity("2 h", DURATION)
    (100.0, 0.5, 7200.0)
    """
    number, spelling = _split(value, dimension) if isinstance(value, str) else (value, "")
    if spelling:
        unit = find_unit(spelling, dimension)
        if unit is None:
            raise UnitError(_wrong_unit(str(value), spelling, dimension))
        number = number * unit.scale + unit.offset
        if unit.offset:
            number = round(number, 10)  # so that 141.8 F is 61 C, and not a hair above it
    elif not dimension.bare:
        raise UnitError(f"{dimension.name} must name its unit, as in {dimension.example}")
    if not abs(number) <= LARGEST:
        raise UnitError(f"{quoted(value)} is too large to be {dimension.name}")
    if dimension is TEMPERATURE and number <= -ZERO_CELSIUS_K:
        raise UnitError(f"{quoted(value)} is not above absolute zero; a bare number is in °C")
    return float(number)


def duration(seconds: float) -> str:
    """
    >>> duration(30), duration(180), duration(7200), duration(90 * 86400)
    ('30 s', '3 min', '2 h', '90 d')
    """
    for unit, size, least in (("d", DAY, 3), ("h", HOUR, 1), ("min", MINUTE, 1)):
        if seconds >= least * size:
            return f"{seconds / size:.4g} {unit}"
    return f"{seconds:.4g} s"


def _split(text: str, dimension: Dimension) -> tuple[float, str]:
    match = _QUANTITY.fullmatch(plain_signs(text.strip()))
    if match is None:
        raise UnitError(f"{quoted(text)} is not {dimension.name}; write it like {dimension.example}")
    return float(match[1]), match[2]


def _wrong_unit(text: str, spelling: str, dimension: Dimension) -> str:
    if dimension is TEMPERATURE_RANGE and re.match(_TWO_ENDS, plain_signs(text)):
        message = f"{quoted(text)} is not one number; give the span, high minus low: 120 for -40 to 80 °C"
        if re.match(_DECIMAL_COMMA, text):
            message += ". Write any decimals with a point"
        return message
    if spelling.startswith(","):
        return f"{quoted(text)} has a comma; write decimals with a point, and thousands with no separator"
    other = next((d for d in _DIMENSIONS if find_unit(spelling, d)), None)
    problem = f"is {other.name}, not {dimension.name}" if other else f"is not understood as {dimension.name}"
    return f"{quoted(text)} {problem}; write it like {dimension.example}"
