"""Whether a row's event passed, and the waiver and nonconformance reports that it names."""

import re

from lifecalc.approvals import is_reference
from lifecalc.events import TEST_KINDS
from lifecalc.findings import quoted
from lifecalc.importing.exposure_check import ExposureCheck
from lifecalc.importing.kinds import names_failure, only_follows_failure
from lifecalc.importing.row_cells import Keys, RowCells
from lifecalc.readers.headers import title_key

YES = {"yes", "y", "true", "1"}
NO = {"no", "n", "false", "0", "none"}
_PASSES = YES | {"pass", "passed", "p", "ok", "okay", "nominal", "go", "success", "successful", "✓", "✔"}
_FAILURES = (NO - {"none"}) | {"fail", "failed", "failure", "f", "no go", "nogo", "ng", "nok", "not ok", "✗"}
_FAILURES |= {"anomaly", "abort", "aborted", "off nominal", "reject", "rejected", "unsuccessful"}
_FINISHED = {"complete", "completed", "done", "closed", "flown"}  # which says nothing of the result
_REPORT = re.compile(r"\b(ncr?|dr|pr|far)(\b|[0-9])", re.IGNORECASE)
_UNLESS = "so it is written as failed; if it passed, remove 'passed: false'"


def word_in(row: RowCells, field: str) -> str:
    """Give a cell in lower case, with blanks for its hyphens and no full stop."""
    return re.sub(r"[-_/ ]+", " ", row.text(field).casefold()).rstrip(".")


def is_harmless(text: str) -> bool:
    """Return whether a cell of some further column of results gives no cause for doubt."""
    return text.casefold() in _PASSES | _FINISHED | {"none"}


def has_passed(row: RowCells, kind: str, *, table_has_results: bool) -> bool:
    """Return whether the event may be written as passed. Whatever is not plain is also a doubt."""
    if word_in(row, "ncr") in NO:
        row.discard("ncr")
    if row.has("passed") and word_in(row, "status") in _FINISHED:
        row.discard("status")
    results = [_result(row, field) for field in ("passed", "status") if row.has(field)]
    if row.has("failed"):
        results.append(_is_free_of_failure(row))
    row.use("passed", "status", "failed")
    if not results:
        results.append(_without_result(row, expected=table_has_results and kind in TEST_KINDS))
    elif all(results):
        results.append(_is_borne_out(row))
    row.keep_as_note("ncr")
    return all(results)


def attach_waiver(row: RowCells, exposures: dict[str, list[Keys]], check: ExposureCheck) -> None:
    """Put the row's waiver on its exposure, if it is an approved one's reference and there is just one."""
    text = row.text("waiver")
    if not text or word_in(row, "waiver") in NO:
        row.discard("waiver")
    elif _REPORT.search(text) or not exposures:
        row.keep_as_note("waiver")
    elif not is_reference(text) or check.error_in("shock", {"level": 0, "waiver": text}):
        row.doubt(
            "waiver", f"{quoted(text)} is not the reference of an approved waiver, so nothing is waived"
        )
    elif len(exposures) > 1:
        row.doubt("waiver", "the row has several exposures; put the waiver on each one that it covers")
    else:
        for keys in next(iter(exposures.values())):
            keys["waiver"] = text
        row.use("waiver")


def _result(row: RowCells, field: str) -> bool:
    word = word_in(row, field)
    is_ticked = word == "x" and title_key(row.heading(field).title) in ("pass", "passed")
    if word in _PASSES or is_ticked:
        return True
    if word not in _FAILURES:
        row.doubt(field, f"'{row.text(field)}' is not plainly a pass, {_UNLESS}")
    elif word not in NO | {"fail", "failed", "f"}:
        row.keep_as_note(field)
    return False


def _is_free_of_failure(row: RowCells) -> bool:
    """Read a column such as Anomaly, in which yes is bad."""
    word = word_in(row, "failed")
    if word in NO:
        return True
    if word not in YES | {"x", "fail", "failed"}:
        row.doubt("failed", f"'{row.text('failed')}' may be a failure, {_UNLESS}")
    return False


def _is_borne_out(row: RowCells) -> bool:
    """Return whether the row's own words let its pass stand."""
    for title, text in row.typed("name", "kind", "phase", "notes"):
        if names_failure(text) and not only_follows_failure(text):
            row.doubts.append(f"{title} '{text}' speaks of a failure though the result is a pass, {_UNLESS}")
            return False
    return True


def _without_result(row: RowCells, *, expected: bool) -> bool:
    for field in ("name", "notes", "kind"):
        if names_failure(row.text(field)):
            row.doubts.append(f"{row.shown(field)} speaks of a failure and no result is given, {_UNLESS}")
            return False
    if row.has("ncr"):
        row.doubts.append(f"the row has {row.shown('ncr')} and no result, {_UNLESS}")
        return False
    if expected:
        row.doubts.append(f"other rows have a result and this test has none, {_UNLESS}")
    return not expected
