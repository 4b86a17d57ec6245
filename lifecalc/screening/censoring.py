"""The columns that tell failed units from those that survived, as statistics programs lay them out."""

import re
from collections.abc import Mapping

from lifecalc.findings import Finding, InputError, note, quoted, refusal
from lifecalc.readers.cells import Cell, Row
from lifecalc.readers.headers import Header, Heading, split_unit, title_key
from lifecalc.readers.rows import Sheet
from lifecalc.screening.failure_titles import NOTHING, STATUSES
from lifecalc.screening.records import Status

_YES, _NO = {"1", "yes", "y", "true", "t", "x", "✓"}, {"0", "no", "n", "false"}
_SURVIVED = re.compile(
    r"(is|was)?((right)?censored|suspended|suspension|runout|survived|survivor|pass(ed)?)(yn)?"
)
_FAILED = re.compile(r"(is|has|did)?(fail(ed|ure)?|event|(event|failure)?observed|broken?)(yn|flag)?")
_EITHER_WAY = re.compile(
    r"cens(or(ing)?)?(code|flag|indicator|value|type|status)?|(state|condition)?(fs|fors|sf|fc|pf)?|status"
)
_ABOUT_CENSORING = re.compile(r"censor|^cens|suspen|runout|surviv|unfailed|^(no|number)?(of|units)?passe[ds]")
_SURVIVOR_TEXT = re.compile(
    r"censored|suspen(ded|sion)|run.?out|surviv|unfailed|(no|not|without) fail|still (running|working)"
    r"|^(pass(ed)?|ok)$"
)
_LEGEND = re.compile(
    r"(?<![0-9])([01]) ?(?:=|:|if|for|-) ?([a-z][a-z-]*(?: fail[a-z]*)?)|([a-z-]+) ?= ?([01])\b"
)
_OPPOSITE: dict[Status, Status] = {"failed": "passed", "passed": "failed"}


def with_censoring(sheet: Sheet, header: Header, findings: list[Finding]) -> Header:
    """Give the table with its column of censoring, if it has one, put in the words of `status`.

    Raises `InputError` where a column could mean censoring and cannot be read for certain.
    """
    used = {heading.position for heading in header.columns.values()}
    width = min(max((len(row.cells) for row in header.body), default=0), 1000)
    unread = [Heading(i, header.row.text(i)[:200]) for i in range(width) if i not in used]
    status = header.columns.get("status")
    if status:
        states = _states(header, status)
        meanings = _meanings(status.title, states)
        if meanings and not states <= STATUSES.keys():
            header = _translated(sheet, header, status, meanings, findings)
        elif not meanings and states & (_YES | _NO):
            raise _ask(sheet, header, status)
    for heading in unread:
        meanings = _meanings(heading.title, _states(header, heading))
        if meanings and "status" not in header.columns and _titles_a_status(heading.title):
            header = _with_frequency(_translated(sheet, header, heading, meanings, findings))
    for heading in unread:
        if heading != header.columns.get("status"):
            _check_unread(sheet, header, heading)
    return header


def _state(row: Row, heading: Heading) -> str:
    """The cell in one spelling, which is empty where it says nothing."""
    text = row.text(heading.position).lower()[:200]
    if text in NOTHING:
        return ""
    if re.fullmatch(r"[-+]?[0-9]+([.,][0-9]*)?", text):
        return re.sub(r"[.,]0*$", "", text)
    return title_key(text) or text


def _states(header: Header, heading: Heading) -> set[str]:
    return {_state(row, heading) for row in header.body} - {""}


def _name(title: str) -> str:
    return title_key(split_unit(title)[0])


def _titles_a_status(title: str) -> bool:
    name = _name(title)
    return bool(name) and any(pattern.fullmatch(name) for pattern in (_SURVIVED, _FAILED, _EITHER_WAY))


def _meaning_of_yes(title: str) -> Status | None:
    """What 1 or yes means under `title`: as a legend in it says, or else as its word does."""
    said = set()
    for match in _LEGEND.finditer(title.lower()):
        digit, word = match[1] or match[4], title_key(match[2] or match[3])
        meaning = STATUSES.get(word)
        if word in ("yes", "no"):
            meaning = _meaning_of_yes(split_unit(title)[0]) if split_unit(title)[1] else None
            if meaning and word == "no":
                meaning = _OPPOSITE[meaning]
        if meaning not in _OPPOSITE:
            return None
        assert meaning
        said.add(meaning if digit == "1" else _OPPOSITE[meaning])
    if said:
        return said.pop() if len(said) == 1 else None
    if title_key(split_unit(title)[1]) not in ("", "yn", "yesno", "01", "10", "truefalse", "tf"):
        return None
    if _SURVIVED.fullmatch(_name(title)):
        return "passed"
    if _FAILED.fullmatch(_name(title)):
        return "failed"
    return None


def _meanings(title: str, states: set[str]) -> Mapping[str, Status] | None:
    """What each state of a column means, or None unless that is certain."""
    yes = _meaning_of_yes(title)
    no = _NO | {"f"} if "t" in states else _NO
    if yes and states and states <= _YES | no:
        return dict.fromkeys(_YES, yes) | dict.fromkeys(no, _OPPOSITE[yes])
    words = dict(STATUSES)
    if any(STATUSES.get(state) == "failed" for state in states):  # beside S alone, C may be "complete"
        words |= {"c": "passed", "right": "passed"}
    if states and states <= words.keys():
        return words
    return None


def _translated(
    sheet: Sheet, header: Header, heading: Heading, meanings: Mapping[str, Status], findings: list[Finding]
) -> Header:
    """Make `heading` the table's status, and say how it was read."""
    seen: dict[str, str] = {}
    body = []
    for row in header.body:
        state = _state(row, heading)
        if state not in meanings and _meaning_of_yes(heading.title) == "failed":
            message = f"{quoted(heading.title)} is empty here; say in every row whether the unit failed"
            raise refusal("bad-cell", message, sheet.where(row, heading.position))
        if state in meanings:
            seen.setdefault(state, f"{quoted(row.text(heading.position))} as {meanings[state]}")
        body.append(_with_cells(row, {heading.position: meanings.get(state, "")}))
    message = f"read {quoted(heading.title)} as the status: {', '.join(seen.values())}"
    findings.append(note("censoring-read", message, sheet.where(header.row, heading.position)))
    return _with_columns(header._replace(body=body), status=heading)


def _with_cells(row: Row, changes: Mapping[int, Cell]) -> Row:
    width = max(len(row.cells), max(changes) + 1)
    return row._replace(cells=[changes.get(i, row.cell(i)) for i in range(width)])


def _with_columns(header: Header, **headings: Heading) -> Header:
    taken = {heading.position for heading in headings.values()}
    unused = [heading for heading in header.unused if heading.position not in taken]
    return header._replace(columns=header.columns | headings, unused=unused)


def _with_frequency(header: Header) -> Header:
    """Take the count from Minitab's column of frequencies, which stands beside its censoring."""
    for heading in header.unused:
        if title_key(heading.title) in ("freq", "frequency") and "count" not in header.columns:
            return _with_columns(header, count=heading)
    return header


def with_start_and_end(sheet: Sheet, header: Header, findings: list[Finding]) -> Header:
    """Read Minitab's intervals: a unit with no end survived, and one with no start failed by its end."""
    titled = {title_key(heading.title).removesuffix("cycle"): heading for heading in header.unused}
    if {"cycle", "status", "last_good_cycle"} & header.columns.keys() or not {
        "start",
        "end",
    } <= titled.keys():
        return header
    start, end = titled["start"], titled["end"]
    status = Heading(max(len(row.cells) for row in [header.row, *header.body]), "status")
    body = []
    for row in header.body:
        changes: dict[int, Cell] = {status.position: "failed"}
        if _state(row, end) in ("", "*"):
            changes = {status.position: "passed", end.position: row.cell(start.position)}
        elif _state(row, start) in ("", "*"):
            changes[start.position] = 0.0
        body.append(_with_cells(row, changes))
    message = (
        f"read {quoted(start.title)} as the last good cycle and {quoted(end.title)} as the cycle of failure; "
        "a row with no end is of units that passed"
    )
    findings.append(note("censoring-read", message, sheet.where(header.row)))
    header = _with_columns(header._replace(body=body), cycle=end, last_good_cycle=start, status=status)
    return _with_frequency(header)


def _check_unread(sheet: Sheet, header: Header, heading: Heading) -> None:
    """Refuse a column that goes unread, if it could say that a unit which counts as failed survived."""
    states, name = _states(header, heading), _name(heading.title)
    if not states:
        return
    status = header.columns.get("status")
    meanings = _meanings(heading.title, states)
    about_censoring = _ABOUT_CENSORING.search(name)
    if status is None:
        if about_censoring or _could_be_states(header, heading, states):
            raise _ask(sheet, header, heading)
        return
    if not meanings or not (about_censoring or _meaning_of_yes(heading.title)):
        if about_censoring and not any(STATUSES.get(_state(row, status)) == "passed" for row in header.body):
            raise _ask(sheet, header, heading)
        return
    for row in header.body:
        said = {STATUSES.get(_state(row, status) or "failed"), meanings.get(_state(row, heading))}
        if said == {"failed", "passed"}:
            message = (
                f"{quoted(status.title)} and {quoted(heading.title)} disagree on whether this unit failed; "
                "correct one, or delete the column that means something else"
            )
            raise refusal("which-column", message, sheet.where(row, heading.position))


def _could_be_states(header: Header, heading: Heading, states: set[str]) -> bool:
    texts = {row.text(heading.position).lower()[:200] for row in header.body}
    if any(map(_SURVIVOR_TEXT.search, texts)):
        return True
    has_blanks = bool(texts & NOTHING)
    name = _name(heading.title)
    if re.search(r"fail|mode|cause|defect", name) and states & {"none", "0", "*"}:
        return True
    if _titles_a_status(heading.title) and (states <= _YES | _NO or all(len(state) <= 2 for state in states)):
        return True
    if len(states) + has_blanks < 2:
        return False
    flags = _YES | _NO | {"f", "-1", "+", "*"}
    return (states <= flags and states != {"x", "y"}) or (states <= STATUSES.keys() | {"c"} and "f" in states)


def _ask(sheet: Sheet, header: Header, heading: Heading) -> InputError:
    """Give the refusal of a column that could mean censoring, with the mends that suit its cells."""
    states = _states(header, heading)
    texts = list(dict.fromkeys(row.text(heading.position) for row in header.body))
    title = quoted(heading.title) if heading.title else str(heading.position + 1)
    message = (
        f"the column {title} ({', '.join(quoted(text, 20) for text in texts[:4])}) may tell failed units "
        "from those that survived. "
    )
    status = header.columns.get("status")
    if states <= _YES | _NO:
        yes = next((text for text in texts if title_key(text) in _YES), "1")
        message += (
            f"Title it 'failed' if {yes} means that the unit failed, or 'censored' if {yes} means it survived"
        )
    elif status is None and states <= STATUSES.keys():
        message += "Title it 'status' if it does"
    else:
        message += (
            "Give failed and surviving units their own rows, with failed or passed in a column 'status' "
            "and their number in 'count'"
        )
    if heading != status:
        message += ". If it means something else, delete it"
    return refusal("which-column", message, sheet.where(header.row, heading.position))
