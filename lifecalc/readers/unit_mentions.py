"""The units that a line of free text or a column's title names, among those that a spectrum could have."""

import re
from typing import Literal, NamedTuple

from lifecalc.readers.cells import narrow
from lifecalc.readers.unit_words import PEAK_TO_PEAK
from lifecalc.units import ACCELERATION, FREQUENCY, SPECTRAL_DENSITY, Dimension, find_unit, plain_signs

Kind = Literal["density", "root", "power", "acceleration", "frequency", "decibels", "angular", "other"]
"""A root is that of a density, such as g/√Hz, and a power is in g². Angular is in rad/s, or the like."""

_SQUARED = r"(?: ?(?:\^|\*\*?)? ?[2²]| squared)"
_PER = r"(?: ?/ ?| per )"
_PER_HZ = rf"(?:{_PER}hz|[ ·*.]?hz\^?(?:-1|⁻¹))"
_BASE = rf"(?:[mc]?m|ft|in){_PER}(?:s(?:ec)?{_SQUARED}|s/s)|m[ ·]?s\^?(?:-2|⁻²)|m?g(?:n|['’]?s)?"
_ROOT_HZ = r"(?:(?:√|sqrt|rt|root)[ -]?(?:\(hz\)|hz)|hz\^?(?:\(?(?:0?\.5|1/2)\)?|½))"
_AMPLITUDE = rf"rms|{PEAK_TO_PEAK}|(?:0-)?(?:pk|peak)"
_POWER = (  # "G2" and "g 2" are more often a gauge's name
    rf"(?:\((?:{_BASE})(?: ?(?:rms|pk))?\)|(?:{_BASE})(?: ?(?:rms|pk))?)(?:(?:\^|\*\*)2|²| squared)"
    rf"|\((?:{_BASE})\)2|(?-i:g2)|(?<=[(\[])g2(?=[)\]])|m{_SQUARED}{_PER}s\^?[4⁴]"
)
_SPELLINGS: tuple[tuple[Kind, str], ...] = (
    ("density", rf"(?:\((?={_BASE})|(?!mg))(?P<a>{_BASE})(?: ?rms)?\)?{_SQUARED}\)?{_PER_HZ}"),
    ("density", rf"\(?m{_SQUARED}{_PER}s\^?(?:[4⁴]\)?{_PER_HZ}|[3³])"),
    ("density", rf"m{_SQUARED}[ ·*.]?s\^?(?:-3|⁻³)"),
    ("root", rf"\(?(?P<b>{_BASE})(?: ?rms)?\)?{_PER}{_ROOT_HZ}"),
    ("other", rf"[^\s,;:=(\[]{{1,20}}{_PER}(?:{_ROOT_HZ}|hz)"),
    ("power", rf"(?:{_POWER})(?!\)?[ ·*.-]?(?:/|per\b|hz))"),
    ("acceleration", rf"(?P<c>{_BASE})(?:[ -]?(?:{_AMPLITUDE}))?(?!\)?[/^²])"),
    ("other", rf"[a-zµμ]{{1,6}}{_PER}s(?:ec)?{_SQUARED}"),
    ("frequency", r"k?hz|(?:kilo)?hertz|cps"),
    ("decibels", rf"(?:db|decibels?)(?!{_PER})"),
    ("angular", rf"rad(?:ians)?{_PER}s(?:ec)?|rpm|cpm"),
    ("other", rf"(?:[mc]?m|ft|in){_PER}s(?:ec)?|ips|m?v|volts?|pa|psi|lbf|[kuµμ]g|mm|mils?(?!-)"),
)
_UNIT = re.compile(
    "(?<![^\\W\\d])(?:"
    + "|".join(f"(?P<kind{index}>{spelling})" for index, (_, spelling) in enumerate(_SPELLINGS))
    + r")(?![^\W_])",
    re.IGNORECASE,
)
_NO_PEAK = re.compile(rf"rms|{PEAK_TO_PEAK}$", re.IGNORECASE)


class Mention(NamedTuple):
    """A unit as it is written, with the text on each side of it."""

    text: str
    kind: Kind
    scale: float  # to Hz, g or g²/Hz; that of a root applies to its square
    before: str = ""
    after: str = ""

    @property
    def follows_a_number(self) -> bool:
        """Whether it is the unit of one value, as in "up to 10 kHz"."""
        return bool(re.search(r"[0-9] ?$", self.before))

    def same_as(self, other: "Mention") -> bool:
        """Say whether two spellings are of one unit."""
        return self.kind == other.kind and abs(self.scale - other.scale) <= 1e-9 * self.scale


_OWN_UNITS = {
    FREQUENCY.name: Mention("Hz", "frequency", 1.0),
    ACCELERATION.name: Mention("g", "acceleration", 1.0),
    SPECTRAL_DENSITY.name: Mention("g²/Hz", "density", 1.0),
}


def own_unit(dimension: Dimension) -> Mention:
    """Give the unit in which lifecalc works."""
    return _OWN_UNITS[dimension.name]


def fits(unit: Mention, dimension: Dimension) -> bool:
    """Say whether numbers in `unit` can be converted to `dimension`."""
    if dimension is SPECTRAL_DENSITY:
        return unit.kind in ("density", "root") and unit.scale > 0
    return unit.kind == own_unit(dimension).kind and unit.scale > 0 and not _NO_PEAK.search(unit.text)


def units_in(text: str) -> list[Mention]:
    """Find each unit in `text`. The g of a sensitivity in mV/g is not one.

    >>> [(unit.text, unit.kind) for unit in units_in("f/kHz, ASD [(m/s²)²/Hz], G peak, 10 mV/g")]
    [('kHz', 'frequency'), ('(m/s²)²/Hz', 'density'), ('G peak', 'acceleration'), ('mV', 'other')]
    """
    text = plain_signs(narrow(text)).replace("_", " ")
    text = re.sub(r"(?i)\b(f|fn|freq|frequency) ?/ ?(?=k?hz)", r"\1 ", text)
    found = []
    for match in _UNIT.finditer(text):
        before, after = text[: match.start()], text[match.end() :]
        if re.search(r"/ ?\(?$", before[-3:]):
            continue
        kind = next(kind for index, (kind, _) in enumerate(_SPELLINGS) if match[f"kind{index}"])
        written = match[0]
        if written.count("(") > written.count(")"):
            before, written = before + "(", written[1:]
        found.append(Mention(written, kind, _scale(match, kind), before, after))
    return found


def _scale(match: re.Match[str], kind: Kind) -> float:
    if kind == "frequency":
        unit = find_unit(match[0].lower().replace("kilohertz", "khz"), FREQUENCY)
    elif kind in ("density", "root", "acceleration"):
        base = (match["a"] or match["b"] or match["c"] or "m/s2").lower()
        base = base.replace(" squared", "2").replace("⁻", "-").replace("·", "").replace("s/s", "s2")
        unit = find_unit(re.sub(r"g.*", "g", base).replace("sec", "s"), ACCELERATION)
    else:
        return 1.0
    if unit is None:  # a look-alike letter, which the pattern matches and no table holds
        return 0.0
    if kind in ("density", "root"):
        return unit.scale**2
    return unit.scale
