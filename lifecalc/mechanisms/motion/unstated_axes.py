"""Qualification tests that look like one axis each and name none, and so earn three times their credit."""

import re
from collections.abc import Iterable, Iterator

from lifecalc.events import TEST_KINDS, Occurrence
from lifecalc.findings import Finding, Location, quoted, warning
from lifecalc.mechanisms.motion.inputs import AXES

_NAMES_AN_AXIS = re.compile(r"(?<![a-z0-9])[xyz](?![a-z0-9])|[xyz]-?axis|axis [123]", re.I)
_NAMES_ALL_AXES = re.compile(r"\bx\W+y\W+(and\W+)?z\b|\d\s*x\b|\bx\s*\d", re.I)


def unstated_axes(credited: Iterable[Occurrence]) -> Iterator[Finding]:
    """A warning for each such test among one mechanism's credited exposures."""
    seen: dict[object, Location] = {}
    for entry, exposure in credited:
        if exposure.condition.stated_axes or entry.event.kind not in TEST_KINDS:
            continue
        likeness = (entry.event.kind, exposure.condition, exposure.amount)
        earlier = seen.get(likeness)
        seen[likeness] = exposure.where
        if _NAMES_AN_AXIS.search(entry.name) and not _NAMES_ALL_AXES.search(entry.name):
            reason = "is named for an axis"
        elif earlier:
            reason = f"is just like an earlier one (line {earlier.line})"
        elif entry.times == len(AXES):
            reason = "is run three times"
        else:
            continue
        message = (
            f"the {exposure.mechanism} of {quoted(entry.name)} {reason} and names no axes, so it earns "
            "credit on all three; add axes: [x], or [x, y, z] if that is meant"
        )
        yield warning("axes-unstated", message, exposure.where)
