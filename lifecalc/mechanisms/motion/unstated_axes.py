"""Qualification tests that look like one axis each and name none, and so earn three times their credit."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from lifecalc.events import TEST_KINDS, Concern, Exposure, Occurrence
from lifecalc.findings import quoted, warning
from lifecalc.mechanisms.mechanism import Amendment, Doubt
from lifecalc.mechanisms.motion.inputs import AXES

_AXIS_LETTER = re.compile(r"(?<![a-z0-9])([xyz])(?![a-z0-9])|([xyz])-?axis", re.IGNORECASE)
_AXIS_NUMBER = re.compile(r"axis ([123])", re.IGNORECASE)
_TIMES_SIGN = re.compile(r"\d\s*x\b(?!\W*axis)|\bx\s*[2-9]", re.IGNORECASE)  # as in "3 x 1 min" and "x3"


def unstated_axes(credited: Sequence[Occurrence]) -> Iterator[Doubt]:
    """A doubt for each such test among one mechanism's credited exposures."""
    alike: dict[object, list[Occurrence]] = defaultdict(list)
    for entry, exposure in credited:
        if exposure.condition.stated_axes or entry.event.kind not in TEST_KINDS:
            continue
        earlier = alike[entry.event.kind, exposure.condition, exposure.amount]
        named = _axes_in(entry.name)
        if 0 < len(named) < len(AXES):
            amendments = [Amendment(entry, exposure, partial(_only_on, named))]
            yield _doubt((entry, exposure), "is named for an axis", amendments)
        elif earlier:
            # The first of them is in doubt too, unless it already was for another reason.
            first_entry, first = earlier[0]
            amendments = [Amendment(entry, exposure, _a_third)]
            if len(earlier) == 1 and first_entry.times != len(AXES) and not _axes_in(first_entry.name):
                amendments.append(Amendment(first_entry, first, _a_third))
            reason = f"is just like an earlier one (line {earlier[-1][1].where.line})"
            yield _doubt((entry, exposure), reason, amendments)
        elif entry.times == len(AXES):
            yield _doubt((entry, exposure), "is run three times", [Amendment(entry, exposure, _a_third)])
        earlier.append((entry, exposure))


def _axes_in(name: str) -> tuple[str, ...]:
    """The axes that an event's name speaks of.

    >>> _axes_in("Run 1 X axis"), _axes_in("Axis 3"), _axes_in("X, Y and Z"), _axes_in("3 x 1 min")
    (('x',), ('z',), ('x', 'y', 'z'), ())
    """
    letters = {"".join(groups).lower() for groups in _AXIS_LETTER.findall(_TIMES_SIGN.sub(" ", name))}
    letters |= {AXES[int(number) - 1] for number in _AXIS_NUMBER.findall(name)}
    return tuple(axis for axis in AXES if axis in letters)


def _only_on(axes: tuple[str, ...], exposure: Exposure[Any]) -> Exposure[Any]:
    return exposure._replace(condition=exposure.condition._replace(stated_axes=axes))


def _a_third(exposure: Exposure[Any]) -> Exposure[Any]:
    return exposure._replace(amount=exposure.amount / len(AXES))


def _doubt(occurrence: Occurrence, reason: str, amendments: Sequence[Amendment]) -> Doubt:
    entry, exposure = occurrence
    message = (
        f"the {exposure.mechanism} of {quoted(entry.name)} {reason} and names no axes, so it earns credit on "
        "all three. Add axes: [x], or [x, y, z] if that is meant"
    )
    concern = Concern(warning("axes-unstated", message, exposure.where), entry)
    return Doubt(concern, "With each such test on one axis", tuple(amendments))
