"""Whether a spectrum's file says that its levels are something other than a PSD or an SRS of acceleration."""

import re
from typing import NamedTuple

from lifecalc.readers.log_spec import setting
from lifecalc.readers.spectrum_remarks import Remark
from lifecalc.readers.unit_mentions import Mention, fits, own_unit, units_in
from lifecalc.readers.unit_statements import is_labelled, is_statement
from lifecalc.units import ACCELERATION, SPECTRAL_DENSITY, Dimension

_QUANTITY = r"velocit|displacem|voltage|(?<!air )\bforce(?!.limit)|transmissib|coheren"
_SPECTRUM = r"\bpv(?:ss|srs)?\b|auto.?(?:power|spectr)(?!.*(?:psd|densit))|energy spectral|linear spectrum"
_IN_A_TITLE = re.compile(rf"veloc|displac|transmiss|\bphase|{_QUANTITY}|{_SPECTRUM}", re.IGNORECASE)
_IN_A_REMARK = re.compile(
    rf"(?:type|quantity|ordinate|y.axis|function)\W+(?:[a-z]+\W+)?(?:{_QUANTITY})"
    rf"|(?:{_QUANTITY})[a-z]* (?:srs|psd|spectr|response|shock)|pseudo.?veloc|(?!pv\b)(?:{_SPECTRUM})",
    re.IGNORECASE,
)
_AMPLITUDE = re.compile(r"rms|pk|peak|p-?p", re.IGNORECASE)


class OtherQuantity(NamedTuple):
    """The words that name another quantity, and its unit if they give one."""

    source: Remark
    unit: Mention | None = None

    @property
    def density_unit(self) -> Mention | None:
        """The unit of a PSD of these levels, if the file may have named only its sensor's unit."""
        if self.unit is None or self.unit.kind != "acceleration" or _AMPLITUDE.search(self.unit.text):
            return None
        if self.unit.scale == 1:
            return own_unit(SPECTRAL_DENSITY)
        return next(iter(units_in(f"({self.unit.text})²/Hz")), None)

    def message(self, dimension: Dimension) -> str:
        """Say why these are not levels of `dimension`, and the mend."""
        unit, export = self.unit, f"Export them in {own_unit(dimension).text}"
        if unit is None:
            return f"{self.source} says that the levels are not {dimension.name}. {export}"
        start = f"{self.source} does not give the unit of {dimension.name}; "
        if dimension is ACCELERATION and unit.kind in ("density", "root"):
            return f"{start}{unit.text} is that of a PSD. Use --as psd, or `psd` in a vibration"
        if dimension is ACCELERATION and unit.kind in ("power", "acceleration"):
            return f"{start}{unit.text} is not a level from zero to peak. Export those, in g"
        if unit.kind == "power":
            return f"{start}levels in {unit.text} are an autopower, which depends on the resolution. {export}"
        if unit.kind != "acceleration":
            return f"{start}levels in {unit.text} cannot be converted. {export}"
        start += f"{unit.text} is an amplitude, as of a sine sweep or an SRS, and no density. "
        if self.density_unit is None:
            return f"{start}Give a PSD, with its own unit in the column's title"
        return (
            f"{start}If the levels are a PSD, and that is only the sensor's unit, give theirs with "
            f"{setting('unit')}, as in '{self.density_unit.text}'"
        )


def other_in_heading(heading: Remark, units: list[Mention]) -> OtherQuantity | None:
    """Find another quantity in the heading of a column, none of whose `units` is that of the levels."""
    for unit in units:
        if unit.kind != "frequency" and not unit.follows_a_number:
            return OtherQuantity(heading, unit)
    if _IN_A_TITLE.search(heading.text.replace("_", " ")):
        return OtherQuantity(heading)
    return None


def other_in_remarks(
    heading: str, remarks: list[Remark], mentions: list[tuple[Mention, Remark]], dimension: Dimension
) -> OtherQuantity | None:
    """Find another quantity in the words around a column whose own unit is stated nowhere."""
    is_a_psd = re.search(r"(?i)[pa]sd|random|densit", " ".join([heading, *(each.text for each in remarks)]))
    named = [remark for remark in remarks if _IN_A_REMARK.search(remark.text)]
    found = [OtherQuantity(remark) for remark in named]
    for unit, remark in mentions:
        if unit.kind in ("frequency", "decibels", "angular") or fits(unit, dimension):
            continue
        is_the_base = unit.text.lower() in ("g", "grms") and (is_a_psd or "unit" not in unit.before.lower())
        is_of_levels = (
            is_labelled(unit)
            or unit.kind == "power"
            or re.search(r"(?i)pk|peak|hz", unit.text)
            or (unit.kind == "other" and re.search(_QUANTITY, remark.text, re.IGNORECASE))
        )
        if is_of_levels and is_statement(unit) and not is_the_base:
            other = OtherQuantity(remark, unit)
            if other.density_unit is None:
                return other
            found.append(other)
    return next(iter(found), None)
