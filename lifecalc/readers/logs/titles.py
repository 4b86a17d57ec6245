"""What the title of a log's column says: its unit, and whether it is a time, a sensor or a setpoint."""

import re

from lifecalc.readers.headers import split_unit
from lifecalc.units import ACCELERATION, DURATION, TEMPERATURE, Dimension, find_unit

_LONGEST = 300  # characters
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_MANGLED_DEGREE = re.compile(r"(?:Â°|ï¿½|[\ufffd?¡ø])(?=[CF]\b)")
_WORDS = re.compile(r"[A-Z]+(?![a-z])|[^\W\d_][a-zà-ÿ]*")

_TIME = re.compile(
    r"\b(time\w*|date\w*|runtime|uptime|elapsed|epoch|unix|millis|zeit|temps|tiempo|x value)\b"
)
_SETTING = re.compile(
    r"\b(set|setpoint|setp|setpt|sp|sv|soll\w*|target|demand|command\w*|alarm|limit|dew\w*|bulb|p ?temp)\b"
)
_COUNTER = re.compile(r"(index|idx|record|scan|row|sample|reading|no|nr|n|id|number|num|sweep| )*")
_SENSOR = {
    TEMPERATURE.name: re.compile(r"\b(temp(?!s\b|o\b)\w*|\w+temp|therm\w*|tc|rtd|pv|dut|air|t)\b"),
    ACCELERATION.name: re.compile(r"\b(\w*acc\w*|decel\w*|vib\w*|shock|a|a[xyz])\b"),
}


def _words(title: str) -> str:
    """
    >>> _words("AirTC_Avg (°C)")
    'air tc avg c'
    """
    return " ".join(_WORDS.findall(title[:_LONGEST])).lower()


def names_time(title: str) -> bool:
    return bool(_TIME.search(_words(title)))


def names_sensor(title: str, dimension: Dimension) -> bool:
    return bool(_SENSOR[dimension.name].search(_words(title)))


def names_temperature(title: str) -> bool:
    """Whether it is surely that, though "Temp (min)" has a unit of time and "T" may be either."""
    return bool(unit_in(title, TEMPERATURE)) or bool({"temp", "temperature"} & set(_words(title).split()[:1]))


def names_setting(title: str) -> bool:
    """Whether it is what a controller asked for, or a logger worked out, and not what the unit saw."""
    return bool(_SETTING.search(_words(title)))


def names_counter(title: str) -> bool:
    words = _words(title)
    return title == "#" or (words not in ("", "reading") and bool(_COUNTER.fullmatch(words)))


def names_any_unit(title: str) -> bool:
    return any(unit_in(title, dimension) for dimension in (TEMPERATURE, ACCELERATION, DURATION))


def has_brackets(title: str) -> bool:
    return bool(_BRACKETS.search(title[:_LONGEST])) or "%" in title


def unit_in(title: str, dimension: Dimension, *, alone: bool = False) -> str:
    """The unit of `dimension` in a title, else "". With `alone`, the text stands where a unit should.

    A bare letter is a unit only after a name such as "temp", since channels are lettered too.

    >>> [unit_in(t, TEMPERATURE) for t in ("Temp, °F (S/N: 12)", "101 <Top> (C)", "temp_c", "Channel F")]
    ['°F', 'C', 'c', '']
    """
    title = _MANGLED_DEGREE.sub("°", title[:_LONGEST])
    for inside in reversed(_BRACKETS.findall(title)):
        for part in (inside, *inside.split(","), inside.removeprefix("in ")):
            if find_unit(part, dimension):
                return str(part.strip())
    rest = _BRACKETS.sub("", title).strip()
    if find_unit(rest, dimension):
        return rest if alone or len(rest) > 1 or rest in ("g", "s") else ""
    name, unit = split_unit(rest, dimension)
    if not unit:  # a unit amid the words, as in "°C top" or "time - seconds since start"
        longer = (word for word in re.split(r"[\s_,]+", rest) if len(word) > 3 or word[:1] == "°")
        return next((word for word in longer if find_unit(word, dimension)), "")
    if name.lower().endswith("type"):  # of thermocouple
        return ""
    if dimension is DURATION:
        return unit if alone or names_time(name) or len(unit) > 3 or name.lower() == "t" else ""
    return unit if len(unit) > 1 or unit == "g" or names_sensor(name, dimension) else ""
