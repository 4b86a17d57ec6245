"""The warning for a column of readings that was picked from several, and what to write to settle it."""

from lifecalc.findings import Finding, Location, warning
from lifecalc.readers.log_spec import how_to_give_unit, setting
from lifecalc.readers.logs.scaling import parse_scaled_unit
from lifecalc.readers.logs.text.blocks import LogText
from lifecalc.readers.logs.text.candidates import Candidate, find_candidates
from lifecalc.readers.logs.text.choice import listed
from lifecalc.readers.logs.text.layout import LogColumn, LogLayout
from lifecalc.units import Dimension, UnitOfMeasure


def guess_warnings(
    text: LogText,
    layout: LogLayout,
    chosen: LogColumn,
    unit: UnitOfMeasure,
    others: list[LogColumn],
    dimension: Dimension,
    unit_given: str | None,
) -> list[Finding]:
    """Give one warning if any of `others` could be the reading in place of `chosen`, which nobody named."""
    candidates = find_candidates(text, layout, chosen, unit, others, dimension)
    if not candidates:
        return []
    likelier = [candidate for candidate in candidates if candidate.why_likelier]
    if likelier:
        best = max(likelier, key=lambda candidate: (candidate.subject, candidate.swing))
        code = "other-column-likelier"
        doubt = f"column {best.column} looks more like the unit's, since {best.why_likelier}"
        rest = [candidate for candidate in candidates if candidate is not best]
        if rest:
            doubt += f", and {_columns(rest)} could also be the reading"
        choice = f"as {best.column.position + 1} to read that column"
        if rest:
            choice = f"as the number of the unit's column, such as {best.column.position + 1}"
    else:
        code = "column-guessed"
        doubt = f"{_columns(candidates)} could also be the reading"
        choice = f"as {candidates[0].column.position + 1} to read that column"
        if len(candidates) > 1:
            choice = "as the number of the unit's column"
    message = (
        f"column {chosen} was taken for the reading, but {doubt}; give {setting('column')} {choice}, "
        f"or as {chosen.position + 1} to keep the one that was taken"
        f"{_about_units(candidates, dimension, unit_given)}"
    )
    return [warning(code, message, layout.where(chosen))]


def _columns(candidates: list[Candidate]) -> str:
    noun = "column" if len(candidates) == 1 else "columns"
    return f"{noun} {listed([candidate.column for candidate in candidates])}"


def _about_units(candidates: list[Candidate], dimension: Dimension, unit_given: str | None) -> str:
    """Say for which candidates the unit must be given, and for which the given unit would be wrong."""
    advice = ""
    unitless = [candidate for candidate in candidates if candidate.unit is None]
    if unitless:
        advice += (
            f"; the file does not settle the unit of {_columns(unitless)}, "
            f"so for that also {how_to_give_unit(dimension)}"
        )
    if unit_given is not None:
        given = parse_scaled_unit(unit_given, dimension, Location())
        unlike = [candidate for candidate in candidates if candidate.unit not in (None, given)]
        if unlike:
            advice += (
                f"; the file gives the unit of {_columns(unlike)}, so for that leave out {setting('unit')}"
            )
    return advice
