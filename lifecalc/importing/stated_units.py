"""The units of a table's columns, where they are stated in its title rows, in a footnote or nowhere."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lifecalc import units
from lifecalc.findings import Finding, InputError, note, quoted, refusal
from lifecalc.importing.columns import is_unit
from lifecalc.importing.titles import DAMPING, FIELDS, LIMITS
from lifecalc.readers.cells import Row, is_number, narrow
from lifecalc.readers.headers import Header, Heading
from lifecalc.readers.rows import Sheet
from lifecalc.readers.unit_words import DEGREE_MARK, DEGREE_NAME

_TIME = r"(?:seconds?|secs?|s|minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|months?|years?)"
_DEGREE = rf"{DEGREE_MARK}[CFK]|{DEGREE_NAME}"
_UNIT = re.compile(
    rf"(?<![^\W\d])(?:(?P<ramp>(?:{_DEGREE}|[CFK]) ?(?:/| per ) ?{_TIME})|(?P<degree>{_DEGREE})"
    rf"|(?P<acceleration>(?:[cm]?m|ft|in)/s(?:ec)?(?:\^?2|²|/s))|(?P<short>[CFKg]|{_TIME}))(?![\w/]|-\w)",
    re.IGNORECASE,
)
# A letter or a word of time is a unit only after words like these. "Rev F" and "flown in 3 days" state none.
_BEFORE_SHORT = re.compile(
    r"\b(temp\w*|thermal|limits|scale|units|values|"
    r"low|high|t ?m(in|ax)|durations?|times?|dwells?|periods?|soaks?|levels?|srs)"
    r"\b([^.;]{0,30}\bin|( are| is)?[\s:=,(\[]*)\s*$|\b(all|are) in $",
    re.IGNORECASE,
)
_BEFORE_DOUBTFUL_F = re.compile(r"(\bin |[(\[])$")
_TOTAL_OF_AXES = re.compile(r"\b(total|sum\w*)\b[^.;]{0,30}\baxes", re.IGNORECASE)
_AFTER_NUMBER = re.compile(r"[0-9] ?$")
_SUBJECTS = {
    r"\blow|\bcold|t ?min": ("low",),
    r"\bhigh|\bhot|t ?max": ("high",),
    r"δt|∆t|delta|range": ("range",),
    r"dwell": ("dwell", "soak_time"),
    r"period": ("period",),
    r"vib|random|grms": ("vibration_duration", "grms", "vibration"),
    r"shock|srs": ("srs", "shock"),
    r"soak|bake|burn": ("soak_duration", "soak_time", "soak_temperature"),
}
_NOTE_NUMBER = re.compile(r"^\W*(note )?[0-9]\b", re.IGNORECASE)
_ABOUT_UNITS = re.compile(
    r"temp\w*|(unit|value|note|duration|time|dwell|period|soak|level|ramp|rate|range|shock|acceleration)s?"
    r"|vib\w*|grms|srs|db|low|high|t?m(in|ax)|δt|nb|all|are|is|in|and|the|at|of|for|per|axis|above|given|shown"
    r"|unless|otherwise|noted|stated",
    re.IGNORECASE,
)
_LONGEST = 2000  # characters of a remark that are searched


class StatedUnit(NamedTuple):
    """A unit in a remark. `fields` are those that the remark names, and none where it speaks of all."""

    text: str
    row: Row
    fields: tuple[str, ...]
    of_one_value: bool  # as in "up to 160 °F", which only casts doubt on the columns


class TableUnits(NamedTuple):
    """The header with each stated unit, and what else the table says of units."""

    header: Header
    assumed: dict[int, str]  # by position, for the columns that have no stated unit
    of_rows: frozenset[str]  # those in a column of units
    q: float | None  # of the shock spectra


def units_in(text: str, row: Row) -> Iterator[StatedUnit]:
    """Yield each unit that `text`, from `row`, speaks of.

    >>> [unit.text for unit in units_in("Rev F. Temperatures in deg F, dwell in hours", Row(1, []))]
    ['deg F', 'hours']
    """
    text, start = narrow(text[:_LONGEST]), 0
    for match in _UNIT.finditer(text):
        before = text[start : match.start()]
        of_one_value = bool(_AFTER_NUMBER.search(before))
        if match["short"] and not _BEFORE_SHORT.search(before):
            if match[0] != "F" or not (of_one_value or _BEFORE_DOUBTFUL_F.search(before)):
                continue
            of_one_value = True
        clause = re.split(r"[.;] ", before)[-1].casefold()
        fields = [name for words, names in _SUBJECTS.items() if re.search(words, clause) for name in names]
        spelling = re.sub(r"(?i)^degs", "deg", match[0])
        yield StatedUnit(
            spelling, row, tuple(fields), of_one_value or bool(re.search(r"\bref(erence)?\b", clause))
        )
        start = match.end()


def row_text(row: Row) -> str:
    """Give all that a row says, as one line."""
    return " ".join(" ".join(map(row.text, range(len(row.cells)))).split())


def only_states_units(row: Row) -> bool:
    """Return whether a remark states units or damping, and says nothing else that could matter."""
    text = narrow(row_text(row))
    if len(text) > _LONGEST or not (DAMPING.search(text) or any(units_in(text, row))):
        return False
    rest = _UNIT.sub(" ", DAMPING.sub(" ", _NOTE_NUMBER.sub("", text)))
    return all(_ABOUT_UNITS.fullmatch(word) for word in re.findall(r"[^\W_]+", rest))


def read_units(sheet: Sheet, header: Header, remarks: list[Row], findings: list[Finding]) -> TableUnits:
    """Give each column the unit that the `remarks` state for it, and say so in `findings`.

    Raises `InputError` where the file can be read as giving a column either of two units.
    """
    stated = [unit for row in remarks for unit in units_in(row_text(row), row)]
    _refuse_total_of_axes(sheet, remarks)
    columns = dict(header.columns)
    for name, heading in header.columns.items():
        unit = _stated_for(sheet, name, heading, stated + _alone_above(name, heading, remarks))
        if unit:
            columns[name] = heading._replace(unit=unit.text)
            message = f"took the bare numbers of {quoted(heading.title)} as {unit.text}, as this row says"
            findings.append(note("unit-stated", message, sheet.where(unit.row)))
    header = header._replace(columns=columns)
    doubts = stated + list(_in_notes(header, remarks))
    assumed = {}
    for name, unit_text in _usual_units(header).items():
        heading = columns[name]
        if heading.unit or not any(is_number(row.cell(heading.position)) for row in header.body):
            continue
        for other in doubts:
            if _measure(other.text, name) not in (None, _measure(unit_text, name)):
                raise _two_units(sheet, heading, other, f"would be read as {unit_text}")
        assumed[heading.position] = unit_text
        if unit_text != "g" and "unit" not in columns:
            message = f"{quoted(heading.title)} names no unit; took its bare numbers as {unit_text}"
            findings.append(note("unit-assumed", message, sheet.where(header.row, heading.position)))
    of_rows = frozenset(row.text(columns["unit"].position) for row in header.body if "unit" in columns)
    of_rows = frozenset(filter(is_unit, of_rows))
    return TableUnits(header, assumed, of_rows, _stated_q(sheet, header, remarks))


def _refuse_total_of_axes(sheet: Sheet, remarks: list[Row]) -> None:
    for row in remarks:
        if _TOTAL_OF_AXES.search(row_text(row)):
            message = (
                "durations and hits must be those on each axis; divide any totals, and remove this remark"
            )
            raise refusal("bad-unit", message, sheet.where(row))


def _measure(text: str, field: str) -> units.UnitOfMeasure | None:
    dimension = FIELDS[field].dimension
    return units.find_unit(text, dimension) if dimension else None


def _alone_above(name: str, heading: Heading, remarks: list[Row]) -> list[StatedUnit]:
    """Find the units that stand alone in a cell of the column, as in a row of units above the header."""
    texts = ((row, row.text(heading.position).strip("()[]")) for row in remarks)
    return [StatedUnit(text, row, (name,), False) for row, text in texts if _measure(text, name)]


def _stated_for(sheet: Sheet, name: str, heading: Heading, stated: list[StatedUnit]) -> StatedUnit | None:
    """Give the unit that the remarks add to a column. One that names the column wins over one for all."""
    fitting = [unit for unit in stated if _measure(unit.text, name) and not unit.of_one_value]
    own = [unit for unit in fitting if name in unit.fields]
    found = own or [unit for unit in fitting if not unit.fields]
    if not found:
        return None
    measures = [_measure(unit.text, name) for unit in found]
    if heading.unit:
        is_contradicted = own or FIELDS[name].dimension is units.TEMPERATURE
        if is_contradicted and _measure(heading.unit, name) not in measures:
            raise _two_units(sheet, heading, found[0], f"is in {heading.unit}")
        return None
    for unit, measure in zip(found, measures, strict=True):
        if measure != measures[0]:
            raise _two_units(sheet, heading, unit, f"is in {found[0].text} by line {found[0].row.line}")
    return found[0]


def _in_notes(header: Header, remarks: list[Row]) -> Iterator[StatedUnit]:
    """Yield the units that are stated in notes and unused cells, which may be meant for the whole table."""
    headings = [
        *header.unused,
        *(header.columns[name] for name in ("notes", "name") if name in header.columns),
    ]
    remark_lines = {row.line for row in remarks}
    for row in header.body:
        for heading in headings:
            if row.line not in remark_lines:
                found = units_in(row.text(heading.position), row)
                yield from (unit for unit in found if not unit.of_one_value)
    for heading in header.unused:
        if not any(row.cell(heading.position) != "" for row in header.body):  # a remark beside the titles
            yield from units_in(heading.title, header.row)


def _usual_units(header: Header) -> dict[str, str]:
    """Give the unit that each column would have if it named none: that of its fellows, or °C and g."""
    stated = {name: heading.unit for name, heading in header.columns.items()}
    temperatures = ("low", "high", "soak_temperature", "temperature")
    limit_unit = next((stated[name] for name in temperatures if stated.get(name)), None)
    degree = limit_unit or stated.get("range") or "C"
    scale = "C" if units.parse_quantity(f"1 {degree}", units.TEMPERATURE_RANGE) == 1 else "F"
    usual = dict.fromkeys((*LIMITS, *temperatures), limit_unit or scale)
    usual |= {"ramp": f"{scale}/min", "grms": "g", "srs": "g"}
    return {name: unit for name, unit in usual.items() if name in stated}


def _two_units(sheet: Sheet, heading: Heading, other: StatedUnit, reading: str) -> InputError:
    message = (
        f"this row speaks of {other.text}, but {quoted(heading.title)} {reading}; "
        "put the true unit in brackets in that column's title, and correct this row if it is wrong"
    )
    return refusal("bad-unit", message, sheet.where(other.row))


def _stated_q(sheet: Sheet, header: Header, remarks: list[Row]) -> float | None:
    """Give the Q that the titles or the remarks state for the table's shock spectra."""
    if not header.columns.keys() & {"srs", "shock", "level"}:
        return None
    found: set[float] = set()
    for row in (header.row, *remarks):
        for match in DAMPING.finditer(row_text(row)[:_LONGEST]):
            percent = float(match["percent"] or match["percent_after"] or 0)
            found.add(50 / percent if percent else float(match["q"] or 0))
            if len(found) > 1 or not 1 <= max(found) <= 200:
                message = (
                    "the table must state one Q for its shock spectra, from 1 to 200, or have a column Q"
                )
                raise refusal("bad-unit", message, sheet.where(row))
    return found.pop() if found else None
