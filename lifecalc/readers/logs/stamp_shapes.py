"""The ways in which dates and times are written, and where each field stands in them."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

DATE_ORDERS = ("dmy", "mdy", "ymd")

ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST = 64  # bytes
MONTHS = (b"jan", b"feb", b"mar", b"apr", b"may", b"jun", b"jul", b"aug", b"sep", b"oct", b"nov", b"dec")
_NAME = b"(?:" + b"|".join(MONTHS) + rb")[a-z]{0,6}"
_BLANK = rb"[ \xc2\xa0\xe2\x80\xaf]*"  # with the bytes of the no-break spaces
_WEEKDAY = rb"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? +)?"
_TIME = (
    rb"(?P<hour>0{1,6})(?P<colon>[:.])(?P<minute>00?)"
    rb"(?:(?P=colon)(?P<second>00?))?(?:(?:[.,]|:(?=000(?!0)))(?P<part>0{1,9})0*)?"
    rb"(?:" + _BLANK + rb"(?P<noon>[ap])\.? ?m\.?)?"
)
_ZONE = rb" *(?:z|utc|[a-z]{2,3}t)? *(?:(?P<sign>[-+])(?P<east>00?):?(?P<east_minute>00)?)?"
_DATES = (
    rb"(?P<a>0000|00?)(?P<mark>[-/.]) ?(?P<b>00?)(?P=mark) ?(?P<c>0000|00?)",
    rb"(?P<a>0000|00?)(?:st|nd|rd|th)?[-/. ]{0,2}(?P<name>" + _NAME + rb")[-/., ]{0,2}(?P<c>0000|00?)",
    rb"(?P<name>" + _NAME + rb")[-/. ]{1,2}(?P<a>00?)(?:st|nd|rd|th)?[-/, ]{1,2}(?P<c>0000|00)",
)
_YEAR_DAY = rb"(?P<yearday>000)(?:[-/t_ ](?=00:00)|:(?=00:00:00))"
_POLARITY = rb"(?P<polarity>[-+]|\xe2\x88\x92) ?"  # with the bytes of the typographic minus
_FROM_LAUNCH = rb"(?P<launch>[tl]) ?" + _POLARITY
_PATTERNS = (
    *(_WEEKDAY + date + rb"(?:(?:[-t_,: ]{1,3}| at )" + _TIME + _ZONE + rb")?" for date in _DATES),
    *(_TIME + rb"[, ]+" + date for date in _DATES),
    _WEEKDAY + rb"(?P<name>" + _NAME + rb") +(?P<a>00?) " + _TIME + _ZONE + rb" (?P<c>0000)",
    rb"(?P<a>0000)(?P<b>00)(?P<c>00)[-t_ ](?P<hour>00):?(?P<minute>00):?(?P<second>00)" + _ZONE,
    rb"(?:(?P<days>0{1,5}) ?(?:d|days?),? *)?(?=0+:)" + _TIME,
    rb"(?P<days>0{1,3})\.(?=00:00:00)" + _TIME,
    rb"(?:(?P<year>0000|00)[-:/ ])?" + _YEAR_DAY + _TIME + _ZONE,
    rb"(?P<yearday>00?):(?=00:00:00[.,])" + _TIME,  # with no fraction, this may be hours and frames
    _FROM_LAUNCH + rb"(?:(?P<days>0{1,3})[:/ ](?=00:00:00))?(?=0+:)" + _TIME,
    _FROM_LAUNCH + rb"(?P<count>0{1,9})(?:[.,](?P<part>0{1,9})0*)?(?: ?s(?:ec)?)?",
    _POLARITY + rb"(?=0+:00[:.,])" + _TIME,  # +02:00 is a time zone
)


class StampShape(NamedTuple):
    """Where the year, the hour and the other fields stand in stamps that are written alike."""

    spans: dict[str, range]  # where each field's digits are; a, b and c are a date's, as written
    words: dict[str, bytes]  # the fields that are not digits

    @property
    def kind(self) -> Literal["date", "time", "stamp"]:
        """Whether it is a date, a time with no year, or a stamp, which has both."""
        if "a" not in self.spans and "year" not in self.spans:
            return "time"
        if "hour" in self.spans:
            return "stamp"
        return "date"

    @property
    def orders(self) -> tuple[str, ...]:
        """The orders that its date can be in."""
        if self.kind == "time":
            return ()
        if "year" in self.spans or len(self.spans["a"]) == 4:
            return ("ymd",)
        if "name" in self.words:
            return ("dmy",)
        if len(self.spans["c"]) == 4:
            return ("dmy", "mdy")
        return DATE_ORDERS

    @property
    def lacks_seconds(self) -> bool:
        """Whether it is a bare 12:30, which may be hours and minutes, or minutes and seconds."""
        return set(self.spans) == {"hour", "minute"} and "noon" not in self.words

    @property
    def is_of_a_range(self) -> bool:
        """Whether it counts the days of the year, or from a launch, as a launch range's clocks do."""
        return "yearday" in self.spans or "polarity" in self.words


def shape_of(text: str) -> StampShape | None:
    """Give the shape of a date or a time, or None if `text` is neither.

    >>> [shape and shape.kind for shape in map(shape_of, ["4 Jul 2024", "1:05 PM", "1.5", "7/4/24 13:05"])]
    ['date', 'time', None, 'stamp']
    """
    if len(text) > _LONGEST:
        return None
    return zeroed_shape(text.encode(errors="replace").translate(ZEROS))


@lru_cache(maxsize=1024)
def zeroed_shape(zeroed: bytes) -> StampShape | None:
    """Do as `shape_of` does, for a text whose digits have all been turned to 0."""
    if len(zeroed) > _LONGEST or b"0" not in zeroed:
        return None
    for pattern in _PATTERNS:
        match = re.fullmatch(pattern, zeroed.lower())
        if match:
            return _shape_from(match)
    return None


def _shape_from(match: re.Match[bytes]) -> StampShape | None:
    found = {name: text for name, text in match.groupdict().items() if text}
    spans = {name: range(*match.span(name)) for name, text in found.items() if text.startswith(b"0")}
    words = {name: text for name, text in found.items() if name not in spans}
    if match.string.endswith((b"z", b"utc")):
        words["sign"] = b"+"
    if "part" in spans and "hour" in spans and "second" not in spans:  # 12:30.5 is minutes and seconds
        if "a" in spans or "yearday" in spans:
            return None
        spans["second"] = spans.pop("minute")
        spans["minutes"] = spans.pop("hour")
    return StampShape(spans, words)
