"""Words in a row that say that its unit is unfit, or that it had more than the row's figures."""

import re
from collections.abc import Iterator

from lifecalc import units
from lifecalc.importing.row_cells import Keys, RowCells

_DENIED = r"(?<!no )(?<!not )(?<!without )(?<!no visible )(?<!no visual )"
_UNFIT = re.compile(
    rf"{_DENIED}\b(scrap(ped)?|quarantined?|condemned|impounded|retired|red.?tag\w*|unflightworthy|damaged"
    r"|cracked|broken?|leak(ed|ing)|(do not|don.t|not to|never) (re)?(fly|use)|no.fly"
    r"|not (for flight|flight.?worthy)|out.of.(spec\w*|tol\w*))\b"
)
_OVERTEST = re.compile(
    rf"{_DENIED}\b(over.?(test|sho[ot]|temp|heat|stress|load|driv|r[au]n)\w*|exceed(ed|ances?)|runaway"
    r"|ran (hot|cold|high|long|over)|too (hot|cold|high|long))\b"
)
_FIGURE = r"[0-9]{1,6}(?:\.[0-9]{1,6})?"
_TOLERANCE = re.compile(rf"(±|\+/?-|within|tol\w*|\+{_FIGURE}( ?db)? ?/) ?[-+]?{_FIGURE}")
_DECIBELS = re.compile(
    rf"((?<!\w)[-+]{_FIGURE}|\+{_FIGURE}|{_FIGURE}(?= ?db (?:over|above|high|hot))) ?db\b(?! ?(?:/|per ))"
)
_REACHED = re.compile(
    r"\b(?:reached|hit|peaked|saw|went|ran|rose|spiked|fell|dropped|actual\w*|measured)\b[^0-9;]{0,20}?"
    rf"([-+]?{_FIGURE}) ?(?:°|deg ?)?(c|f|grms)\b(?! ?/)"
)
_TOLERANCE_K = 3.0  # of a chamber's control
_TOLERANCE_OF_GRMS = 1.1


def doubt_contradictions(row: RowCells, kind: str, exposures: dict[str, list[Keys]]) -> None:
    """Doubt a row for each name, comment or unused cell that its result or its loads do not bear out."""
    for title, text in row.free_texts():
        words, shown = text.casefold().replace("−", "-"), f"{title} '{text}'"
        if _UNFIT.search(words):
            row.doubts.append(f"{shown} may mean that the unit is unfit to fly; keep this key while it is")
        if _OVERTEST.search(words) or _passes_the_loads(words, exposures):
            row.doubts.append(f"{shown} speaks of more than the row's loads; give what the unit really had")
        elif any(_is_left_out(decibels, kind, exposures) for decibels in _decibels_in(words)):
            row.doubts.append(
                f"{shown} gives decibels that the row's level may not include; "
                "if it does not, add them as 'level'"
            )


def _decibels_in(words: str) -> list[float]:
    return [float(figure) for figure in _DECIBELS.findall(_TOLERANCE.sub("", words))]


def _is_left_out(decibels: float, kind: str, exposures: dict[str, list[Keys]]) -> bool:
    """Return whether the unit would look healthier for leaving out these decibels, and they may be."""
    motions = exposures.get("vibration", []) + exposures.get("shock", [])
    levels = [units.parse_quantity(str(keys.get("level", 0)), units.LEVEL) for keys in motions]
    if not motions or decibels in (0, *levels):
        return False
    if kind == "qualification":  # which earns credit, and is often named for its margin
        return decibels < 0
    return decibels > 0 or kind == "protoflight"


def _passes_the_loads(words: str, exposures: dict[str, list[Keys]]) -> bool:
    """Return whether words such as "reached 95 C" give a figure beyond those of the row."""
    temperatures = list(_values(exposures, ("low", "high", "temperature"), units.TEMPERATURE))
    levels = list(_values(exposures, ("grms",), units.ACCELERATION))
    for figure, unit in _REACHED.findall(words):
        if unit == "grms":
            if levels and float(figure) > _TOLERANCE_OF_GRMS * max(levels):
                return True
        elif temperatures:
            try:
                reached = units.parse_quantity(f"{figure} {unit.upper()}", units.TEMPERATURE)
            except units.UnitError:
                continue
            if not min(temperatures) - _TOLERANCE_K <= reached <= max(temperatures) + _TOLERANCE_K:
                return True
    return False


def _values(
    exposures: dict[str, list[Keys]], names: tuple[str, ...], dimension: units.Dimension
) -> Iterator[float]:
    for group in exposures.values():
        for keys in group:
            yield from (units.parse_quantity(str(keys[name]), dimension) for name in names if name in keys)
