"""A limit that goes uncounted never runs out. This finds those whose counts may stand under another name."""

import re
from collections.abc import Iterator, Sequence

from lifecalc.events import Concern, exposures_of
from lifecalc.findings import listed, quoted, warning
from lifecalc.mechanisms.limits.counters import CALENDAR, LIMITS, Counter, StatedLimit
from lifecalc.mechanisms.mechanism import Amendment, Comparison, Doubt

_MONTHS_OR_YEARS = r"(?i)[0-9. ](mo|y)[a-z]*\.?$"


def never_counted(
    limit: StatedLimit, unlisted: Sequence[Counter], comparison: Comparison
) -> Iterator[Concern]:
    """A warning if no event counts the limit. It holds a unit that flies, or whose age may be meant."""
    name = limit.counter.name
    if exposures_of(comparison.loads, name):
        return
    message = (
        f"no event of the unit or its plan counts {quoted(name)}, so its limit of {limit.text} never runs out"
    )
    may_be_age = bool(re.search(_MONTHS_OR_YEARS, limit.text.strip()))
    if may_be_age:
        message += f". If it runs from the day on which the unit was made, name it {quoted(CALENDAR)}"
    if unlisted:
        message += f". The unit counts {listed([quoted(each.name) for each in unlisted])} with no limit"
    message += (
        f". Record each count under the limit's name, and {'0 h' if limit.counter.timed else 0} for none"
    )
    has_a_plan = len(comparison.loads) > len(comparison.history)
    flies = has_a_plan or any(entry.event.kind == "flight" for entry in comparison.history)
    where = comparison.method.stated[f"{LIMITS}.{name}"]
    yield Concern(warning("limit-never-counted", message, where), holds=flies or may_be_age)


def counted_by_another_name(
    limited: Counter, unlisted: Sequence[Counter], comparison: Comparison
) -> Iterator[Doubt]:
    """A doubt for each count with no limit, in an event that lacks a limited count of the same kind."""
    for counter in unlisted:
        for entry, exposure in exposures_of(comparison.loads, counter.name):
            if counter.timed == limited.timed and exposure.amount and not entry.event.has(limited.name):
                message = (
                    f"{quoted(entry.event.name)} counts {quoted(counter.name)}, which has no limit, and not "
                    f"{quoted(limited.name)}, which has. Give them one name, or if they differ, list "
                    f"{quoted(counter.name)} in method.limits with no value"
                )
                concern = Concern(warning("counter-unlisted", message, exposure.where), entry)
                renamed = exposure._replace(mechanism=limited.name, condition=limited)
                yield Doubt(concern, "Counted as one", (Amendment(entry, exposure, added=renamed),))
