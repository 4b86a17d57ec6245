"""What the title of a log's column says is measured, and on what."""

import re
from enum import IntEnum

from lifecalc.readers.logs.text import titles
from lifecalc.units import ACCELERATION, DURATION, TEMPERATURE, Dimension


def _any_of(words: str) -> re.Pattern[str]:
    """Match any of some patterns, which are split by blanks, as a whole word. An underscore is a blank."""
    return re.compile(rf"\b(?:{'|'.join(words.split()).replace('_', ' ')})\b")


_QUANTITY = {
    TEMPERATURE.name: _any_of(r"temp(?!s\b|o\b)\w* \w+temp therm\w* tc rtd prt ntc"),
    ACCELERATION.name: _any_of(r"acc accel\w* decel\w* vib\w* shock"),
}
_OTHER_QUANTITY = _any_of(
    r"""time\w* date\w* elapsed runtime uptime epoch unix millis year month day hours? minutes? seconds? doy
    index idx counts? counter cycles? step segment seq\w* record scan row frame packet
    serial id name version firmware
    humid\w* \w*feuchte rh hum moisture volt\w* v vdc vac vbat\w* vcc vdd vin vout bat batt\w* supply
    current curr amps power watts? energy resistance ohms? heater output duty drive pwm
    press pressure baro\w* vacuum flow speed velocity rpm freq\w* force load torque strain displacement
    altitude alt height depth lat latitude lon long longitude heading gyro\w* mag magnet\w* roll pitch yaw
    light lux intensity irradiance solar wind rain\w* co ppm voc rssi snr signal_strength
    state status mode flags? errors? fault code relay switch door trigger digital enabled?
    events? marks? marker comments? notes? coupler button host stopped started end_of_file"""
)
_OTHER_UNIT = _any_of(
    r"""[mkuµ]?_?v volts? v_?[da]c [muµ]_?a amps? [mk]?_?w [km]?_?ohms? ω rh pct percent
    [hkm]?_?pa m?bar psi[agd]? m?_?torr atm hg lux lx lum ppm ppb rpm k?_?hz d_?bm? rad dps
    mm cm km ft mph kph kg lbs? lbf k_?n nm lpm gpm sccm counts? bool\w*"""
)
_UNIT_LETTERS = ("A", "N", "m", "in", "deg", "°", "m/s")  # after a sensor's name these may be labels
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_CHANNEL = _any_of(r"ch chan channel kanal ai ain input probe sensor ext external value reading t x y z")
_PROBE = _any_of("probe sensor")
_COLD_JUNCTION = _any_of(r"cjc? cjc\w+ cjtemp rjc? (?:cold|ref|reference)_?junc\w*")
_INSIDE = _any_of(r"int intern\w* inttemp onboard on_board built_in")
_INSTRUMENT = _any_of(r"logger datalogger daq instrument terminal ptemp panel_temp\w* spare unused")
_REFERENCE = _any_of(r"ref reference reftemp")
_SURROUNDINGS = _any_of(
    r"amb ambient\w* ambtemp air airtemp room lab outside outdoor chamber oven shroud umgebung\w* luft\w*"
)
_BASE = _any_of(r"control ctrl input base table shaker fixture ref reference")
_UNIT_UNDER_TEST = _any_of(r"unit dut uut eut article specimen part product payload item prüfling")
_SENSOR_LIST = _any_of("sensors? channels? ch chan kanal probe tc thermocouple accelerometer axis")
_NAME_WORDS = _any_of(r"id name no nr num number index label tag sn serial code")
_OTHER_LIST = _any_of(
    r"""id name label tag serial sn s_n address node device logger location position point zone source signal
    parameter variable measurement measurand metric quantity"""
)
_STATE = _any_of(
    r"""state status step segment seg mode phase stage cycles? loop events? alarms? profile program recipe
    flags? quality errors? fault comments? notes? remarks? units? type range frame packet record row scan"""
)
_STATE_NAME = _any_of(
    r"""ramp\w* dwell\w* soak\w* hold\w* hot cold heat\w* cool\w* high low up down on off idle wait\w* run\w*
    stop\w* paus\w* start\w* ok true false yes no pass fail am pm transfer\w* step"""
)


class Subject(IntEnum):
    """What a sensor is on. A higher one speaks better for the unit."""

    INSTRUMENT = 0  # the logger's own temperature, or what is not a sensor at all
    SURROUNDINGS = 1
    UNSAID = 2
    UNIT = 3


def subject_of(title: str, dimension: Dimension) -> Subject:
    """Say what a title puts its sensor on. For an acceleration, what shakes the unit counts as the unit.

    >>> [subject_of(title, TEMPERATURE).name for title in ("CJC Temp", "Chamber", "Ch1", "DUT internal")]
    ['INSTRUMENT', 'SURROUNDINGS', 'UNSAID', 'UNIT']
    """
    words = titles.words_of(title)
    if titles.names_setting(title) or _COLD_JUNCTION.search(words):
        return Subject.INSTRUMENT
    if dimension is TEMPERATURE and _SURROUNDINGS.search(words):
        return Subject.SURROUNDINGS
    if _UNIT_UNDER_TEST.search(words) or (dimension is ACCELERATION and _BASE.search(words)):
        return Subject.UNIT
    name = titles.words_of(_BRACKETS.sub("", title))  # brackets may hold the logger's serial number
    if _INSTRUMENT.search(name) or _INSIDE.search(words) or _REFERENCE.search(words):
        return Subject.INSTRUMENT
    return Subject.UNSAID


def names_cold_junction(title: str) -> bool:
    """Say whether a title is that of a thermocouple's cold junction."""
    return bool(_COLD_JUNCTION.search(titles.words_of(title)))


def names_channel(title: str, dimension: Dimension) -> bool:
    """Say whether a title is that of a sensor, of a logger's channel or of the unit."""
    words = titles.words_of(title)
    is_numbered = bool(title) and not words
    is_worded = _CHANNEL.search(words) or _UNIT_UNDER_TEST.search(words)
    return is_numbered or bool(is_worded) or titles.names_sensor(title, dimension)


def names_list_of_sensors(title: str, *, numbered: bool) -> bool:
    """Say whether a title could head the names of sensors or, if `numbered`, their numbers.

    >>> [names_list_of_sensors(title, numbered=True) for title in ("Node", "Sensor", "Sensor 2", "Position")]
    [True, True, False, False]
    """
    words = titles.words_of(title)
    if numbered:
        is_plain = words in ("sensor", "node", "device") or words.endswith(" id") or words == "id"
        return names_sensors_surely(title, numbered=True) or (is_plain and not re.search(r"\d", title))
    return bool(_SENSOR_LIST.search(words) or _OTHER_LIST.search(words))


def names_sensors_surely(title: str, *, numbered: bool) -> bool:
    """Say whether a title can head nothing else. Numbers under "Sensor" or "Ch 2" may be readings."""
    words = titles.words_of(title.replace("#", " no"))
    other_words = _NAME_WORDS.sub("", _SENSOR_LIST.sub("", words)).strip()
    if other_words or not _SENSOR_LIST.search(words) or re.search(r"\d", title):
        return False
    return not numbered or words in ("channel", "ch", "chan", "kanal") or bool(_NAME_WORDS.search(words))


def names_state(title: str) -> bool:
    """Say whether a title is that of a test's step or an instrument's state."""
    words = titles.words_of(title)
    return bool(_STATE.search(words)) and not (_UNIT_UNDER_TEST.match(words) and _NAME_WORDS.search(words))


def is_state(label: str) -> bool:
    """Say whether a cell names a state, such as "Ramp up" or "hot dwell", and no place, such as "hot end"."""
    words = titles.words_of(label)
    return bool(words) and not _STATE_NAME.sub("", words).replace(" to ", "").strip()


def names_other_quantity(title: str, dimension: Dimension) -> bool:
    """Say whether a title is that of something other than `dimension`. The last word that tells decides.

    >>> [names_other_quantity(title, TEMPERATURE) for title in ("Battery temp", "TC status", "Bracket")]
    [False, True, False]
    """
    words = titles.words_of(_BRACKETS.sub("", title))
    own = _QUANTITY[dimension.name]
    after_own = own.split(words)[-1]
    if _OTHER_QUANTITY.search(after_own):
        return True
    return not own.search(words) and any(other.search(words) for other in _QUANTITY.values())


def names_other_unit(title: str, notes: tuple[str, ...], dimension: Dimension) -> bool:
    """Say whether a title, or one of the `notes` that stand where its unit would, has another kind of unit.

    >>> [names_other_unit(title, (), TEMPERATURE) for title in ("Ch2 (mV)", "Ch2 (g)", "Ch2 (top)")]
    [True, True, False]
    """
    words = titles.words_of(title)
    is_sensor = bool(_QUANTITY[dimension.name].search(words))
    others = [other for other in (TEMPERATURE, ACCELERATION, DURATION) if other is not dimension]
    if "%" in title or (not is_sensor and any(titles.unit_in(title, other) for other in others)):
        return True
    last_word = re.split(r"[\s_,]+", title)[-1]
    if _OTHER_UNIT.fullmatch(last_word.lower()):
        return True
    for text in (*_BRACKETS.findall(title), *notes):
        if text == "%" or _OTHER_UNIT.match(titles.words_of(text)):
            return True
        if text in _UNIT_LETTERS and not is_sensor and not _PROBE.search(words):
            return True
        if not is_sensor and any(titles.unit_in(text, other, alone=True) for other in others):
            return True
    return False
