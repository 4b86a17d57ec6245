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
_FROM_LAUNCH = re.compile(r"(?:[TL] ?(?:\+|±|\+/-)|MET)[ _,]*(?:[mu]?s|sec)?")
_COUNTER_OF_TICKS = re.compile(
    r"(?:(?:sys|system|cpu) ?)?(?:ticks?|clock|clk)(?: ?(?:ticks|counts?|counter))?"
)
_TICKS = re.compile(r"\b(?:ticks?|counts|clocks|cycles|samples|frames)\b")
_SETTING = re.compile(
    r"\b(set|setpoint|setp|setpt|sp|sv|soll\w*|target|demand|command\w*|alarm|limit|dew\w*|bulb|p ?temp)\b"
)
_COUNTER = re.compile(r"(index|idx|record|scan|row|sample|reading|no|nr|n|id|number|num|sweep| )*")
_SENSOR = {
    TEMPERATURE.name: re.compile(r"\b(temp(?!s\b|o\b)\w*|\w+temp|therm\w*|tc|rtd|pv|dut|air|t)\b"),
    ACCELERATION.name: re.compile(r"\b(\w*acc\w*|decel\w*|vib\w*|shock|a|a[xyz])\b"),
}


def words_of(title: str) -> str:
    """Split a title into its words, in lower case.

    >>> words_of("AirTC_Avg (°C)")
    'air tc avg c'
    """
    return " ".join(_WORDS.findall(title[:_LONGEST])).lower()


def names_time(title: str) -> bool:
    """Say whether a title is that of a time or a date."""
    return bool(_TIME.search(words_of(title)) or _FROM_LAUNCH.fullmatch(_BRACKETS.sub("", title[:_LONGEST])))


def names_ticks(title: str) -> bool:
    """Say whether a title is that of a recorder's counter, such as "Ticks", and says nothing more of time."""
    return bool(_COUNTER_OF_TICKS.fullmatch(words_of(title)))


def counts_ticks(title: str, notes: tuple[str, ...]) -> bool:
    """Say whether a clock's title, or what is under it, has it count something other than a unit of time."""
    return names_ticks(title) or bool(_TICKS.search(words_of(" ".join([title, *notes]))))


def with_degree_sign(text: str) -> str:
    """Restore a degree sign that went through the wrong encoding."""
    return _MANGLED_DEGREE.sub("°", text)


def names_sensor(title: str, dimension: Dimension) -> bool:
    """Say whether a title is that of a sensor of `dimension`."""
    return bool(_SENSOR[dimension.name].search(words_of(title)))


def names_temperature(title: str) -> bool:
    """Say whether a title is surely a temperature's, though "Temp (min)" has a unit of time."""
    first_word = words_of(title).partition(" ")[0]
    return first_word in ("temp", "temperature") or bool(unit_in(title, TEMPERATURE))


def names_setting(title: str) -> bool:
    """Say whether a title names what a controller asked for or worked out, and not what the unit saw."""
    return bool(_SETTING.search(words_of(title)))


def names_counter(title: str) -> bool:
    """Say whether a title is that of a count of rows or scans."""
    words = words_of(title)
    return title == "#" or (words not in ("", "reading") and bool(_COUNTER.fullmatch(words)))


def names_any_unit(title: str) -> bool:
    """Say whether a title holds a unit of temperature, acceleration or time."""
    return any(unit_in(title, dimension) for dimension in (TEMPERATURE, ACCELERATION, DURATION))


def has_brackets(title: str) -> bool:
    """Say whether a title has brackets or a percent sign, and so is likely to state some unit."""
    return bool(_BRACKETS.search(title[:_LONGEST])) or "%" in title


def unit_in(title: str, dimension: Dimension, *, alone: bool = False) -> str:
    """Give the unit of `dimension` in a title, else "". With `alone`, the text stands where a unit should.

    A bare letter is a unit only after a name such as "temp", since channels are lettered too.

    >>> [unit_in(t, TEMPERATURE) for t in ("Temp, °F (S/N: 12)", "101 <Top> (C)", "temp_c", "Channel F")]
    ['°F', 'C', 'c', '']
    """
    title = with_degree_sign(title[:_LONGEST])
    for inside in reversed(_BRACKETS.findall(title)):
        for part in (inside, *inside.split(","), inside.removeprefix("in ")):
            if find_unit(part, dimension):
                return str(part.strip())
    rest = _BRACKETS.sub("", title).strip()
    if find_unit(rest, dimension):
        is_lettered_channel = not alone and len(rest) <= 1 and rest not in ("g", "s")
        return "" if is_lettered_channel else rest
    name, unit = split_unit(rest, dimension)
    if not unit:  # a unit amid the words, as in "°C top" or "time - seconds since start"
        longer = (word for word in re.split(r"[\s_,]+", rest) if len(word) > 3 or word[:1] == "°")
        return next((word for word in longer if find_unit(word, dimension)), "")
    if name.lower().endswith("type"):  # of thermocouple
        return ""
    if dimension is DURATION:
        is_sure = alone or names_time(name) or len(unit) > 3 or name.lower() == "t"
    else:
        is_sure = len(unit) > 1 or unit == "g" or names_sensor(name, dimension)
    return unit if is_sure else ""
