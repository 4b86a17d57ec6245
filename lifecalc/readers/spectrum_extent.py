"""Whether a spectrum is the whole of one: all of the band that its file states, and all of an SRS."""

import re

from lifecalc.findings import Finding, Location, warning
from lifecalc.readers.cells import DecimalMark
from lifecalc.readers.spectrum_layout import SpectrumColumn
from lifecalc.readers.spectrum_remarks import NUMBER, Remark, as_number

_CLAUSE = r"(?:^|[;,]|hz\b)[ #%*]{0,4}(?:(?:test|analysis|srs|psd) )?"
_VALUE = rf"(?: ?[(\[]k?hz[)\]])?[ :=]{{1,4}}{NUMBER}(?: ?k?hz)?"
_START = re.compile(rf"{_CLAUSE}(?:start(?:ing)?|first|lower|lowest)[ _]?freq[a-z.]*{_VALUE}", re.IGNORECASE)
_END = re.compile(rf"{_CLAUSE}(?:end(?:ing)?|stop|final|last|upper|highest)[ _]?freq[a-z.]*{_VALUE}", re.I)
_RANGE = re.compile(
    rf"{_CLAUSE}(?:freq[a-z.]* )?(?:range|band){_VALUE} ?(?:-|–|to) ?{NUMBER} ?k?hz", re.IGNORECASE
)
_THOUSANDS = re.compile(r"\b([1-9][0-9]?),(?=[0-9]{3}\b)")
_LEAST_SLACK, _MOST_SLACK = 1.02, 2.0  # as ratios; the rows may stop one step short of a stated end

_PART = r"(?:primary|residual|pos(?:itive)?|neg(?:ative)?)(?![a-z])"
_PARTS = rf"{_PART}(?:(?:\W|and){{1,6}}{_PART}){{0,3}}"
SRS_PART = re.compile(
    rf"(?:^\W*type|(?:srs|spectrum|response|analysis)(?: type)?)\W{{1,4}}(?:(?:max|abs)[a-z]*\W{{1,3}})?"
    rf"{_PARTS}(?! (?!only|max|abs|q\b|srs)[a-z])|(?<![a-z]){_PARTS} (?:srs|shock response|spectrum)",
    re.IGNORECASE,
)
"""The words with which a remark says that an SRS is of only a part of the response."""


def check_band(remarks: list[Remark], frequencies: list[float], decimal: DecimalMark) -> list[Finding]:
    """Doubt a table whose `frequencies` stop short of a start or an end that the file states."""
    hz = sorted({each for each in frequencies if each > 0})
    if len(hz) < 2:
        return []
    below = min(max(hz[1] / hz[0], _LEAST_SLACK), _MOST_SLACK)
    above = min(max(hz[-1] / hz[-2], _LEAST_SLACK), _MOST_SLACK)
    reaches_start: dict[Remark, bool] = {}
    reaches_end: dict[Remark, bool] = {}
    for remark in remarks:
        text = remark.text if decimal == "," else _THOUSANDS.sub(r"\1", remark.text)
        start, end, band = _START.search(text), _END.search(text), _RANGE.search(text)
        if start and _hertz(start, 1) > 0:
            reaches_start[remark] = hz[0] <= _hertz(start, 1) * below
        if end:
            reaches_end[remark] = hz[-1] * above >= _hertz(end, 1)
        # A range may be a sensor's or an analyzer's, unless the table starts where it does.
        if band and hz[0] / below <= _hertz(band, 1) <= hz[0] * below:
            reaches_end[remark] = hz[-1] * above >= _hertz(band, 2)
    for reaches in (reaches_end, reaches_start):
        if reaches and not any(reaches.values()):
            remark = next(iter(reaches))
            message = (
                f"the rows run from {hz[0]:g} to {hz[-1]:g} Hz, but the file states {remark}, so it may be "
                "cut off; export the whole spectrum, or remove this line if the rows are complete"
            )
            return [warning("misread-file", message, remark.where)]
    return []


def _hertz(match: re.Match[str], group: int) -> float:
    """Give a stated frequency in the unit that follows it, or else in its label's, or else in Hz."""
    text = match.string.lower()
    after = re.search("k?hz", text[match.end(group) : match.end()])
    label = re.search(r"k?hz(?=[)\]])", text[match.start() : match.start(group)])
    unit = after or label
    if unit and unit[0] == "khz":
        return 1000 * as_number(match[group])
    return as_number(match[group])


def check_maximax(remarks: list[Remark], levels: list[SpectrumColumn], top: Location) -> list[Finding]:
    """Warn of an SRS that its titles or the remarks give as only primary, residual, positive or negative."""
    if len(levels) == 1 and levels[0].is_one_side:
        message = f"{levels[0]} may be only one side of the SRS; the other side may be higher"
        return [warning("srs-one-side", message, top)]
    titles = Remark(", ".join(level.heading for level in levels), top)
    said = {titles: titles.text}
    if "maximax" not in titles.text.lower():
        said |= {remark: " ".join(SRS_PART.findall(remark.text)) for remark in remarks}
    pairs = [("primary", "residual")]
    if len(levels) == 1:
        pairs.append(("positive", "negative"))
    for pair in pairs:
        sources = {
            part: remark
            for remark, text in said.items()
            for word in re.findall(rf"(?<![a-z]){_PART}", text.lower())
            for part in pair
            if part.startswith(word)
        }
        if len(sources) == 1:
            [(part, remark)] = sources.items()
            message = (
                f"{remark} gives only the {part} SRS, which was taken as the maximax and may be lower; "
                "export the maximax SRS"
            )
            return [warning("srs-one-side", message, remark.where)]
    return []
