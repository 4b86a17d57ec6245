"""What a failure table says in ways that are not read: counts, failures after the test, and `14+`."""

import re

from lifecalc.findings import Finding, counted, error, quoted
from lifecalc.readers.cells import Row, is_number
from lifecalc.readers.headers import Header, Heading, title_key
from lifecalc.readers.rows import Sheet
from lifecalc.screening.failure_titles import NOTHING, STATUSES

_NUMBER_OF = r"(n|no|num|number|qty|count|total)?(of)?"
_FAILURES = re.compile(rf"{_NUMBER_OF}(units)?(failures?|fails|failed|events|defects)(count|qty)?")
_UNITS = re.compile(
    rf"{_NUMBER_OF}(units|items|parts|pieces|pcs|samples|cases|obs)"
    r"|n|num|number|counts|cnt|w|wts?|(case|freq)?weights?|freq(s|uency|uencies)?|occurrences|multiplicity"
)
_TEST = r"(the )?(test\w*|tvt|tvac|tct|tv|thermal|cycling|vac\w*|chamber|atp|acceptance|last cycle)"
_AFTER = re.compile(
    rf"\b(post|after|following|outside) ?{_TEST}\b|^(found )?(after|post|afterwards?|later)$"
    r"|\b(found|detected|discovered|seen|caught) (afterwards?|later)"
    r"|\b(final|post) (functional|inspection)|\bescape"
)
_DENIALS = {"no", "n", "false", "0", "none", "pass", "passed", "p", "ok"}
_AT_LEAST = re.compile(r"[0-9][0-9.,]* ?\+|(>=?|≥) ?[0-9][0-9.,]*")


def unread_marks(sheet: Sheet, header: Header) -> list[Finding]:
    """Give an error for each column that would change the answer if what it seems to say were read."""
    faults = [_survivors_in_cycles(sheet, header)]
    for heading in header.unused[:100]:
        faults += [_unread_count(sheet, header, heading), _found_after(sheet, header, heading)]
    return [fault for fault in faults if fault]


def _survivors_in_cycles(sheet: Sheet, header: Header) -> Finding | None:
    if "cycle" not in header.columns:
        return None
    position = header.columns["cycle"].position
    rows = [row for row in header.body if _AT_LEAST.fullmatch(row.text(position))]
    if not rows:
        return None
    message = (
        f"{quoted(rows[0].text(position))} may mark a unit that survived ({counted(len(rows), 'row')}, first "
        "here). If so, write the number alone, with passed in a column 'status'"
    )
    return error("bad-cell", message, sheet.where(rows[0], position))


def _unread_count(sheet: Sheet, header: Header, heading: Heading) -> Finding | None:
    key, count = title_key(heading.title), header.columns.get("count")
    if not (_FAILURES.fullmatch(key) or (count is None and _UNITS.fullmatch(key))):
        return None
    for row in header.body:
        text = row.text(heading.position)
        if not is_number(text) or re.fullmatch(r"[01]([.,]0*)?", text):
            continue
        if count is None:
            mend = "Title it 'count' if it does"
        elif text != row.text(count.position):
            mend = f"Give failed and passed units their own rows, with their number in {quoted(count.title)}"
        else:
            continue
        message = (
            f"the column {quoted(heading.title)} is not read, and may give a number of units, such as {text} "
            f"here. {mend}. If it means something else, delete it"
        )
        return error("which-column", message, sheet.where(row, heading.position))
    return None


def _found_after(sheet: Sheet, header: Header, heading: Heading) -> Finding | None:
    is_titled = _AFTER.search(_words(heading.title))
    for row in header.body:
        text = row.text(heading.position)
        is_ticked = is_titled and text.lower() not in NOTHING | _DENIALS and not _is_measure(text)
        if (is_ticked or _AFTER.search(_words(text))) and _counts_as_caught(header, row):
            message = (
                f"{quoted(heading.title)} has {quoted(text)}, so this failure may have been found after the "
                "test, and it would count as caught. Give each such row 'after' in a column 'status', and "
                "the others failed or passed. If it showed during the test, clear this cell"
            )
            return error("which-column", message, sheet.where(row, heading.position))
    return None


def _is_measure(text: str) -> bool:
    return text != "1" and any(map(str.isdigit, text))


def _counts_as_caught(header: Header, row: Row) -> bool:
    status = header.columns.get("status")
    return status is None or STATUSES.get(title_key(row.text(status.position)), "failed") == "failed"


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))
