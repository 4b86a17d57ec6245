"""Rows that stand for several events, which would otherwise be counted once."""

import re
from collections.abc import Iterator

from lifecalc.importing.columns import is_computed
from lifecalc.importing.row_cells import Keys, RowCells

_EVENTS = r"(?:flights|launches|missions|runs|tests|firings|times|repeats|repetitions|reps)"
_SPELLED = ("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_NUMBERS = {word: number for number, word in enumerate(_SPELLED, 2)} | {"twice": 2, "thrice": 3}
_NUMBER = rf"(?<![\w.+/-])([0-9]{{1,9}}|{'|'.join(_SPELLED)})"
# A number with one of these after it is a measure, as in "X 60 s", or a margin, as in "4x life".
_NO_MEASURE = (
    r"(?![.,:/-]?[0-9]| ?%| ?°| ?(?:s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|g|grms|db|hz|mm|cm|in"
    r"|ax[ie]s|life\w*|margin|mag\w*|zoom|micro\w*|m[ae][oe]p|mpe|limit)\b)"
)
_TIMES_SIGN = re.compile(rf"(?:(?<!\w)x|×) ?([0-9]{{1,9}}){_NO_MEASURE}\b")
_MULTIPLES = (
    re.compile(rf"{_NUMBER}(?:x| ?×| x(?= [0-9]|\)|$))(?![\w-]){_NO_MEASURE}"),
    re.compile(rf"^{_NUMBER} x (?!ax)"),
    re.compile(rf"{_NUMBER} ?(?:[a-z]+ )?{_EVENTS}\b{_NO_MEASURE}"),
    re.compile(r"\b(twice|thrice)\b"),
)
# What stands before a number that is not of this row's events, as in "good for 10 flights".
_OF_OTHERS = re.compile(
    r"\b((good|qualified|rated|cleared|certified|approved) (for|to)|after|before|every|[0-9] of|up to"
    r"|covers|represents|simulates|equivalent to|flight|mission|launch|s/?n) $"
)
_SERIES = re.compile(
    r"\b(?:(?:flight|flt|mission|run|test|firing)s?|launch(?:es)?|f) ?#?"
    r"([0-9]{1,3}(?:(?: ?(?:[-–,&+/]|\.\.|to|thru|through|and) ?){1,2}(?:f|flight |#)?[0-9]{1,3}){1,50})"
    rf"{_NO_MEASURE}\b"
)
_PLURAL = re.compile(r"^((all|previous|prior|earlier|several) )?(flights|launches|missions)\b")
_COUNT_TITLE = re.compile(
    rf"\b({_EVENTS}|flown|uses|occurrences|multiplier|qty|quantity)\b|^count$"
    r"|\b(flight|launch|mission|run|test|event|repeat) ?count\b"
)
_ALLOWANCE_TITLE = re.compile(r"\b(left|max\w*|allow\w*|limit|plan\w*|qualified|rated|certified)\b")
_RUNNING_TITLE = re.compile(r"flown|to date|so far|total")


def doubt_repeats(row: RowCells, kind: str, exposures: dict[str, list[Keys]], repeat: float | None) -> None:
    """Doubt a row that speaks of a number of events which neither its `repeat` nor its load accounts for."""
    if not exposures and kind != "flight":
        return
    cells = [
        shown
        for shown, number in _numbers_of_events(row)
        if number not in (1, repeat) and (kind == "flight" or not _is_amount(shown, number, exposures))
    ]
    if not cells and not repeat and _PLURAL.search(row.text("name").casefold()):
        cells = [row.shown("name")]
    if cells:
        times = f"{repeat:,.0f} times" if repeat and repeat > 1 else "once"
        row.doubts.append(
            f"{cells[0]} may mean several events, and the row is counted {times}; "
            "if so, give their number as 'repeat', with the loads of one"
        )


def _is_amount(shown: str, number: float, exposures: dict[str, list[Keys]]) -> bool:
    """Return whether a number is that of the hits or cycles of the row's one load, as in "Shock x3"."""
    if len(exposures) != 1 or not re.search(r"(?i)cycl|shock|\bhit", shown):
        return False
    keys = next(iter(exposures.values()))[0]
    return number in (keys.get("cycles"), keys.get("hits"))


def _numbers_of_events(row: RowCells) -> Iterator[tuple[str, float]]:
    """Yield each cell that may give a number of events, as a message shows it, with that number."""
    is_on_x = row.text("axes").casefold() == "x" or row.text("vibration_axes").casefold() == "x"
    for title, text in row.free_texts():
        for number in _multiples(text.casefold(), is_on_x=is_on_x):
            yield f"{title} '{text}'", number
    name = row.text("name").casefold()
    for series in _SERIES.findall(name):
        yield row.shown("name"), _length(series)
    for title, text in row.unused_cells() + row.noted + row.typed("count"):
        figure = re.match(r"[0-9]{1,9}(?=$|[ x]|[.,]0+$)", text)
        if figure and _counts_events(title):
            is_running = _RUNNING_TITLE.search(title.casefold()) and figure[0] in re.findall("[0-9]+", name)
            if int(figure[0]) and not is_running:
                yield f"{title} '{text}'", int(figure[0])


def _counts_events(title: str) -> bool:
    words = title.casefold().replace("_", " ")
    return bool(_COUNT_TITLE.search(words)) and not (is_computed(title) or _ALLOWANCE_TITLE.search(words))


def _multiples(text: str, *, is_on_x: bool) -> Iterator[int]:
    """Yield the numbers of times that a text in lower case gives.

    >>> [list(_multiples(text, is_on_x=False)) for text in ("atp x2", "run twice", "x 60 s", "x1, y2")]
    [[2], [2], [], []]
    """
    patterns = list(_MULTIPLES)
    if not (is_on_x or re.search(r"\b[yz] ?[0-9]", text)):
        patterns.append(_TIMES_SIGN)
    for pattern in patterns:
        for match in pattern.finditer(text):
            if pattern is _TIMES_SIGN or not _OF_OTHERS.search(text[: match.start()][-20:]):
                yield _NUMBERS.get(match[1]) or int(match[1])


def _length(series: str) -> int:
    """Count the events of a series. Numbers that do not rise are one event's name.

    >>> _length("1-5"), _length("1, 2 & 4 to 6"), _length("12-3")
    (5, 5, 1)
    """
    count = last = 0
    for gap, figure in re.findall(r"([^0-9]*)([0-9]+)", series):
        if count and int(figure) <= last:
            return 1
        count += int(figure) - last if re.search(r"[-–.]|to|thr", gap) else 1
        last = int(figure)
    return count
