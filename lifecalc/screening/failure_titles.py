"""The columns and words of a failure table, as people spell them."""

import difflib

from lifecalc.findings import Finding, InputError, error, note, quoted, suggest, warning
from lifecalc.names import likely_word
from lifecalc.readers.headers import Header, TableField, title_key
from lifecalc.readers.rows import Sheet
from lifecalc.screening.records import Status
from lifecalc.units import DURATION, TEMPERATURE, TEMPERATURE_RANGE, find_unit

FIELDS = {
    "cycle": TableField(
        "cycles, cycle no, cycle nr, cycle num, cycle number, failure cycle, failure cycle no, fail cycle,"
        "failure cycle number, failed cycle, cycle failed, cycle of failure, cycle at failure,"
        "failed in cycle, failed at cycle, failed on cycle, cycles to failure, state end time,"
        "time to F or S, cycles to F or S"
    ),
    "delta_t": TableField(
        "dT, delta temp, delta temperature, temp delta, temperature delta, range, T range, temp range,"
        "temperature range, test range, test temperature range, thermal range, temperature swing",
        TEMPERATURE_RANGE,
    ),
    "t_min": TableField(
        "min, min T, min temp, temp min, min temperature, minimum temperature, temperature min, low, T low,"
        "low temp, low temperature, cold, T cold, cold temp, cold temperature",
        TEMPERATURE,
    ),
    "t_max": TableField(
        "max, max T, max temp, temp max, max temperature, maximum temperature, temperature max, high, T high,"
        "high temp, high temperature, hot, T hot, hot temp, hot temperature",
        TEMPERATURE,
    ),
    "test_cycles": TableField(
        "test length, total cycles, cycles in test, cycles run, cycles tested, planned cycles, cycles planned"
    ),
    "status": TableField("result, outcome, test result, pass/fail"),
    "count": TableField(
        "quantity, qty, unit count, number of units, no of units, number in state, number in group"
    ),
    "last_good_cycle": TableField(
        "last good, last good check, last passed cycle, last ok cycle, last inspected"
    ),
    "lot": TableField("batch, lot no, lot number, lot id, batch no, batch number, production lot"),
    "test": TableField("test type, type of test"),
}

_STATUS_WORDS: dict[Status, str] = {
    "failed": "failed fail failure f exact",
    "passed": "passed pass p ok survived censored suspended nofailure s suspension suspend survivor runout "
    "rightcensored unfailed notfailed",
    "after": "after aftertest foundafter foundaftertest posttest",
    "indistinct": "indistinct",
}
STATUSES = {word: status for status, words in _STATUS_WORDS.items() for word in words.split()}
NOTHING = {"", "-", "–", "—", "n/a", "na"}
_VACUUM_TESTS = ("tvt", "tv", "tvac", "thermalvacuum", "thermalvacuumtest")
_AMBIENT_TESTS = ("tct", "tc", "thermalcycle", "thermalcycling", "thermalcycletest")
VACUUM = dict.fromkeys(_VACUUM_TESTS, True) | dict.fromkeys(_AMBIENT_TESTS, False)

_NEAR = 0.65  # by difflib's ratio
_PLAIN_NUMBERS = ("", "n", "no", "number", "count", "cycle", "cycles", "units", "pcs", "cyc")
_TIMES = ("time", "times", "t", "life", "ttf", "timetofailure", "duration")


def check_titles(sheet: Sheet, header: Header) -> list[Finding]:
    """Check a failure table's titles, and return findings on the columns that go unread.

    Raises `InputError` if a needed column is missing or is in the wrong unit.
    """
    columns, where = header.columns, sheet.where(header.row)
    titles = ", ".join(quoted(cell, 30) for cell in header.row.cells[:15])
    missing = [] if "cycle" in columns else ["'cycle'"]
    if "delta_t" not in columns and not ("t_min" in columns and "t_max" in columns):
        missing.append("'delta_t', or 't_min' with 't_max'")
    mends = dict.fromkeys(missing, "add or rename one")
    for heading in header.unused:
        if "cycle" not in columns and title_key(heading.title) in _TIMES:
            mends["'cycle'"] = f"if {quoted(heading.title)} counts cycles, title it 'cycle'"
    faults = [
        error("missing-column", f"no column is {name}; the titles are {titles}; {mend}", where)
        for name, mend in mends.items()
    ]
    for name in ("cycle", "test_cycles", "last_good_cycle"):
        if name in columns and find_unit(columns[name].unit, DURATION):
            message = f"{quoted(columns[name].title)} holds times; give it in cycles"
            faults.append(error("bad-unit", message, sheet.where(header.row, columns[name].position)))
    limits = [columns[name] for name in ("t_min", "t_max") if name in columns]
    units = [heading.unit for heading in limits if heading.unit]
    if (
        len(limits) == 2
        and len(units) == 1
        and find_unit(units[0], TEMPERATURE) != find_unit("C", TEMPERATURE)
    ):
        message = f"only one of t_min and t_max names its unit, {quoted(units[0])}; name it in both titles"
        faults.append(error("bad-unit", message, where))
    if faults:
        raise InputError(*faults)
    return _unread(sheet, header)


def _unread(sheet: Sheet, header: Header) -> list[Finding]:
    findings = []
    for name in ("cycle", "test_cycles", "last_good_cycle", "count"):
        heading = header.columns.get(name)
        if heading and title_key(heading.unit) not in _PLAIN_NUMBERS:
            message = f"read {quoted(heading.title)} as {name}, taking no account of {quoted(heading.unit)}"
            findings.append(warning("unit-not-read", message, sheet.where(header.row, heading.position)))
        elif heading and not heading.unit and "time" in heading.title.lower():
            message = f"read {quoted(heading.title)} as a number of cycles; if it is one, title it 'cycle'"
            findings.append(warning("unit-not-read", message, sheet.where(header.row, heading.position)))
    absent = [name for name in FIELDS if name not in header.columns and name != "test"]
    for heading in header.unused[:100]:
        # The warning is given more freely than a guess, as a column that is not read can change the answer.
        if likely_word(heading.title, absent) or difflib.get_close_matches(
            heading.title.lower()[:100], absent, cutoff=_NEAR
        ):
            message = f"the column {quoted(heading.title)} is not read; {_mend(heading.title, absent)}"
            findings.append(warning("column-not-read", message, sheet.where(header.row, heading.position)))
    if header.unused:
        titles = ", ".join(quoted(heading.title, 30) for heading in header.unused[:15])
        more = ", ..." if len(header.unused) > 15 else ""
        findings.append(note("columns-ignored", f"columns not used: {titles}{more}", sheet.where(header.row)))
    return findings


def _mend(title: str, absent: list[str]) -> str:
    if likely_word(title, absent):
        return suggest(title, absent)
    return f"if it should be, give it one of the titles {', '.join(absent)}"
