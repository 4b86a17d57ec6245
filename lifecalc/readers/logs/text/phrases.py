"""A phrase from a log's head, such as "Y unit: m/s²", taken apart into its words, numbers and units."""

import math
import re
from contextlib import suppress
from typing import NamedTuple

from lifecalc.readers.cells import DecimalMark, narrow, split_number
from lifecalc.readers.logs.text.titles import with_degree_sign
from lifecalc.readers.unit_words import DEGREE_MARK
from lifecalc.units import ACCELERATION, DAY, DURATION, TEMPERATURE, Dimension, UnitError, find_unit

_LONGEST = 300  # characters
_NUMBER = r"[-+]?(?:10\^-?\d{1,2}|1/\d+|(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d{1,2})?)"
_TOKEN = re.compile(rf"""{_NUMBER}|[^\s:=,;_()\[\]"#%*×]+""")
_SIGNAL = r"(?:[mµμu]?V|(?:milli)?volts?|pC|mA|counts?|LSB|bits?)"
_SIGNAL_UNIT = re.compile(rf"{_SIGNAL}|VDC|ADC|raw|m[KC]|rankine|°R|[kuµμ]g|gal", re.IGNORECASE)
_PER = r" ?(?:/|per) ?"
_ANY_UNIT = r"[°\w^²]+(?:/[\w^²]+)*"
_SENSITIVITY = re.compile(
    rf"(?:(?<![\w.])(?P<number>{_NUMBER}) ?)?(?<![^\W\d_])"
    rf"(?:(?P<signal>{_SIGNAL}){_PER}\(?(?P<unit>{_ANY_UNIT})|(?P<of>{_ANY_UNIT}){_PER}(?P<per>{_SIGNAL})\b)",
    re.IGNORECASE,
)
_POWER_OF_TEN = r"(10\^-?\d{1,2}|1[eE][-+]?\d{1,2}|10+|0[.,]0*1)(?![\d.,]\d|\d)"
_MULTIPLIER = re.compile(
    rf"(?:(?<![^\W_])x|(?<=[(\[])X|[×*]|(?<!\d)/) ?{_POWER_OF_TEN}|(?<![\w.]){_POWER_OF_TEN}[x×](?!\w)"
)
_FRACTIONS = {"tenths": 0.1, "hundredths": 0.01, "thousandths": 0.001, "thousands": 1000.0}
_FRACTIONS |= {"deci": 0.1, "centi": 0.01, "milli": 0.001, "millidegrees": 0.001, "kilo": 1000.0}
_CHANNEL = re.compile(r"(?<![^\W_])(?:ch|chan|channel|ai|tc|sensor|probe)[ _#]?0*(\d+)", re.IGNORECASE)
_DEGREES = re.compile(rf"{DEGREE_MARK}_?(?=[CFK])", re.IGNORECASE)


class NamedUnit(NamedTuple):
    """A unit in a phrase."""

    name: str
    number: float | None  # that stands just before it
    is_lone_letter: bool  # and not in brackets, so that it may be a name, as in "Channel F"


class Sensitivity(NamedTuple):
    """What a sensor puts out, as in "10 mV/g"."""

    signal: str  # mV
    unit: str  # g
    per_signal: float | None  # 0.1, since 1 mV is 0.1 g; None if no number is given


class Phrase(NamedTuple):
    """The parts of a phrase, as far as they bear on one dimension."""

    words: frozenset[str]  # in lower case, with any channel's name written like "ch2"
    numbers: list[float]
    units: list[NamedUnit]
    signals: list[str]  # units that lifecalc cannot convert, such as a sensor's mV
    multiplier: float | None  # as in "x1000"
    sensitivity: Sensitivity | None


def parse_phrase(text: str, dimension: Dimension, decimal: DecimalMark) -> Phrase:
    """Take `text` apart.

    >>> phrase = parse_phrase("Channel 2 units: 0.1 deg F", TEMPERATURE, ".")
    >>> sorted(phrase.words), phrase.units
    (['ch2', 'units'], [NamedUnit(name='°F', number=0.1, is_lone_letter=False)])
    """
    text = _DEGREES.sub(" °", with_degree_sign(narrow(text[:_LONGEST])))
    text = _CHANNEL.sub(r" ch\1 ", text)
    multiplier = None
    marked = _MULTIPLIER.search(text)
    if marked:
        multiplier = _value(marked[1] or marked[2], decimal)
        text = text.replace(marked[0], " ")
    sensed = next((match for match in _SENSITIVITY.finditer(text) if _senses(match, dimension)), None)
    if sensed:
        text = text.replace(sensed[0], " ")
    words, numbers, units, signals = set(), [], [], []
    number = None
    for token in _TOKEN.findall(text):
        if re.fullmatch(_NUMBER, token):
            number = _value(token, decimal)
            numbers.append(number)
            continue
        token = token.strip(".-/")
        if _is_unit(token, dimension):
            in_brackets = f"({token})" in text or f"[{token}]" in text
            is_letter = len(token) == 1 and token.isupper() and not in_brackets
            units.append(NamedUnit(token, number, is_letter))
        elif _SIGNAL_UNIT.fullmatch(token):
            signals.append(token)
        elif token.lower() in _FRACTIONS:
            multiplier = _FRACTIONS[token.lower()]
        elif token and not is_any_unit(token):
            words.add(token.lower())
        number = None
    sensitivity = _sensitivity(sensed, numbers, decimal) if sensed else None
    return Phrase(frozenset(words), numbers, units, signals, multiplier, sensitivity)


def is_any_unit(text: str) -> bool:
    """Say whether `text` is a unit of temperature, acceleration, time or a sensor's raw output."""
    text = text.strip("()[]")
    known = any(_is_unit(text, dimension) for dimension in (TEMPERATURE, ACCELERATION, DURATION))
    return known or bool(_SIGNAL_UNIT.fullmatch(text))


def _is_unit(token: str, dimension: Dimension) -> bool:
    unit = find_unit(token, dimension)
    if unit and dimension is DURATION:  # a Y is an axis, and no year
        return unit.scale <= DAY and token not in ("D", "H")
    return unit is not None


def _senses(match: re.Match[str], dimension: Dimension) -> bool:
    return dimension is not DURATION and find_unit(match["unit"] or match["of"], dimension) is not None


def _sensitivity(match: re.Match[str], others: list[float], decimal: DecimalMark) -> Sensitivity:
    """Its number stands before it or, as in "Sensitivity (mV/g): 10", is the only other one."""
    number = None
    if match["number"]:
        number = _value(match["number"], decimal)
    elif len(others) == 1 and "sensitiv" in match.string.lower():
        number = others[0]
    if number is not None and not 0 < abs(number) < math.inf:
        number = None
    if match["of"]:
        return Sensitivity(match["per"], match["of"], number)
    return Sensitivity(match["signal"], match["unit"], number and 1 / number)


def _value(figures: str, decimal: DecimalMark) -> float:
    """Read a number such as 0.1, 1/10 or 10^3, or give infinity."""
    if "^" in figures:
        return 10.0 ** int(figures.partition("^")[2])
    if "/" in figures:
        divisor = float(figures.partition("/")[2])
        return 1 / divisor if divisor else math.inf
    for mark in (decimal, ".", ","):
        with suppress(UnitError):
            return split_number(figures, mark)[0]
    return math.inf
