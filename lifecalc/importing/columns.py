"""The columns of a table of events, as people title them."""

from lifecalc import units
from lifecalc.findings import Finding, InputError, error, note, quoted, refusal, warning
from lifecalc.readers.cells import is_number
from lifecalc.readers.headers import (
    MAX_TITLE_ROWS,
    Header,
    Heading,
    TableField,
    find_header,
    header_index,
    match_titles,
    title_key,
)
from lifecalc.readers.rows import Sheet


def _temperature_titles(*words: str) -> str:
    forms = ("{}", "{} t", "{} temp", "{} temperature", "t {}", "temp {}", "temperature {}")
    return ",".join(form.format(word) for word in words for form in forms)


FIELDS = {
    "name": TableField("test,event,test name,event name,test event,activity,phase,environment,step"),
    "description": TableField("test description,event description"),
    "cycles": TableField(
        "# of cycles,no of cycles,number of cycles,num cycles,no cycles,n cycles,cycle count,count,n,qty"
    ),
    "low": TableField(_temperature_titles("low", "min", "minimum", "cold", "lower"), units.TEMPERATURE),
    "high": TableField(_temperature_titles("high", "max", "maximum", "hot", "upper"), units.TEMPERATURE),
    "range": TableField("delta t,dt,delta temp,temp range,temperature range", units.TEMPERATURE_RANGE),
    "ramp": TableField("ramp rate,rate,rate of change,transition rate", units.RAMP),
    "dwell": TableField("dwell time,soak,soak time,hold,hold time", units.DURATION),
    "period": TableField("cycle period,cycle time,cycle length", units.DURATION),
    "kind": TableField("type,category,event type,test type,event kind"),
    "date": TableField("test date,event date,start date"),
    "repeat": TableField("repeats,repetitions"),
    "vacuum": TableField("in vacuum"),
    "passed": TableField("pass,result,pass/fail,outcome,status,test result"),
    "notes": TableField("note,comment,comments,remark,remarks"),
    "source": TableField("report,report no,report number,test report,document"),
    "serial": TableField("s/n,serial no,serial number"),
    "part_number": TableField("p/n,part no"),
}
LIMITS = ("low", "high", "range")  # any two give the third
_COMPUTED = ("coffin", "manson", "miner", "frequencyratio", "arrhenius", "equivalent", "norris", "damage")
_MAX_NAMED = 50


def holds_events(sheet: Sheet) -> bool:
    """Return whether a sheet has the header of a table of events, to pick it from a workbook."""
    return any(_is_header(match_titles(row, FIELDS)) for row in sheet.rows[: MAX_TITLE_ROWS + 1])


def read_header(sheet: Sheet, findings: list[Finding]) -> Header:
    """Find the table's header, and give a unit to each column of temperatures that lacks one.

    What is assumed or passed over is added to `findings`. Raises `InputError` if a needed column is missing,
    or if the sheet is not one table.
    """
    index = header_index(sheet, FIELDS) or 0
    above = sheet.rows[:index]  # kept from find_header, since O'Malley's titles hold a row of numbers
    _refuse_second_table(sheet)
    header = find_header(sheet._replace(rows=sheet.rows[index:]), FIELDS)
    columns = dict(header.columns)
    if "description" in columns:
        description = columns.pop("description")
        if "name" not in columns:
            columns["name"] = description
        elif "notes" not in columns:
            columns["notes"] = description
        else:
            header.unused.append(description)
    if "name" not in columns and "kind" in columns:
        columns["name"] = columns["kind"]
    header = header._replace(columns=columns)
    faults = _missing_columns(sheet, header) + _split_title(sheet, header)
    if faults:
        raise InputError(*faults)
    numeric = [columns[name].position for name in ("cycles", "low", "high") if name in columns]
    for row in above:
        if all(is_number(row.cell(position)) for position in numeric):
            message = "this row looks like an event but stands above the header; move it beneath"
            raise refusal("above-header", message, sheet.where(row))
    if above:
        message = "the rows above this header are taken as titles; no reference cycle is read from them"
        findings.append(note("title-rows", message, sheet.where(header.row)))
    findings += _unused_columns(sheet, header)
    return header._replace(columns=columns | _temperature_units(sheet, header, findings))


def _refuse_second_table(sheet: Sheet) -> None:
    """Refuse a second header: two units' tables run together would give one of them the other's life."""
    wordy = (row for row in sheet.rows if len(row.cells) > 2 and not any(map(is_number, row.cells)))
    headers = (row for row in wordy if _is_header(match_titles(row, FIELDS)))
    next(headers, None)  # the table's own
    second = next(headers, None)
    if second is not None:
        message = (
            "a second header stands here, and a pedigree is one unit; "
            "give each table a file or a sheet, or remove this row if the table only goes on"
        )
        raise refusal("second-table", message, sheet.where(second))


def _is_header(titles: dict[str, list[Heading]]) -> bool:
    return "cycles" in titles and len(titles.keys() & LIMITS) >= 2


def _missing_columns(sheet: Sheet, header: Header) -> list[Finding]:
    wanted = {"name": "Test", "cycles": "Cycles"}
    if len(header.columns.keys() & LIMITS) < 2:
        wanted |= {"low": "Low Temp (C)", "high": "High Temp (C)"}
    others = ", ".join(quoted(heading.title, 30) for heading in header.unused[:8])
    seen = f" (not understood: {others})" if others else ""
    return [
        error(
            "missing-column", f"no column gives '{name}'; title one '{title}'{seen}", sheet.where(header.row)
        )
        for name, title in wanted.items()
        if name not in header.columns
    ]


def _split_title(sheet: Sheet, header: Header) -> list[Finding]:
    """Return an error for the first title that is only a unit, if there is one.

    A title like "Low Temp, C" with no quotes round it moves every later title one column along.
    """
    if sheet.separator != ",":
        return []
    dimensions = (units.TEMPERATURE, units.RAMP, units.DURATION)
    for heading in header.unused[:_MAX_NAMED]:
        if any(units.find_unit(heading.title, dimension) for dimension in dimensions):
            title = quoted(heading.title)
            message = f"{title} is a unit and no title; put quotes round a title that holds a comma"
            return [error("split-title", message, sheet.where(header.row, heading.position))]
    return []


def _unused_columns(sheet: Sheet, header: Header) -> list[Finding]:
    findings = []
    filled = {index for row in header.body for index, cell in enumerate(row.cells) if cell != ""}
    untitled = [Heading(index, "") for index in sorted(filled) if header.row.cell(index) == ""]
    unused = header.unused + untitled
    for heading in unused[:_MAX_NAMED]:
        where = sheet.where(header.row, heading.position)
        column = f"the column {quoted(heading.title)}" if heading.title else "a column with no title"
        if any(word in title_key(heading.title) for word in _COMPUTED):
            findings.append(note("column-unused", f"did not use {column}: lifecalc works that out", where))
        else:
            message = f"did not use {column}; if it holds a load, add that to the pedigree by hand"
            findings.append(warning("column-unused", message, where))
    if len(unused) > _MAX_NAMED:
        message = f"did not use {len(unused) - _MAX_NAMED:,} more columns"
        findings.append(warning("column-unused", message, sheet.where(header.row)))
    return findings


def _temperature_units(sheet: Sheet, header: Header, findings: list[Finding]) -> dict[str, Heading]:
    """Return the temperature and ramp columns that name no unit, with that of the others, or else °C."""
    stated = {name: header.columns[name].unit for name in LIMITS if name in header.columns}
    limit_unit = stated.get("low") or stated.get("high")
    degree = limit_unit or stated.get("range") or "C"
    scale = "C" if units.parse_quantity(f"1 {degree}", units.TEMPERATURE_RANGE) == 1 else "F"
    assumed = dict.fromkeys(stated, limit_unit or scale)
    assumed["ramp"] = f"{scale}/min"
    completed = {}
    for name, unit in assumed.items():
        heading = header.columns.get(name)
        if heading and not heading.unit:
            completed[name] = heading._replace(unit=unit)
            message = f"{quoted(heading.title)} names no unit; took its bare numbers as {unit}"
            findings.append(note("unit-assumed", message, sheet.where(header.row, heading.position)))
    return completed
