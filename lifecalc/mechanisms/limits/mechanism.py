"""Reads `counts` and `method.limits`, and refuses the names that cannot be right."""

from collections.abc import Collection, Iterator, Sequence

from lifecalc.events import Entry, Exposure, of_kinds
from lifecalc.findings import Finding, Location, error, quoted
from lifecalc.mechanisms.limits.count import Count
from lifecalc.mechanisms.limits.counters import CALENDAR, LIMITS, Counter, LimitSettings, is_timed
from lifecalc.mechanisms.method import Method
from lifecalc.names import letters_of, resembles
from lifecalc.readers.yaml.reader import Reader
from lifecalc.readers.yaml.tree import Node

_FLIGHTS = ("flight", "flights", "mission", "missions", "launches")


class Limits(Count):
    """What the registry lists. It reads `counts` and `method.limits`, and gives a `Count` for each name."""

    def __init__(self, taken: Collection[str]) -> None:
        """No counter may have a name that is `taken`, since results list both by their names."""
        super().__init__(Counter(LIMITS, timed=False))
        self._taken = {*taken, LIMITS}

    def read_exposures(self, reader: Reader, node: Node, key: str) -> list[Exposure[Counter]]:
        """A count of zero is kept, since it says that there were none."""
        self._check_names(reader, node, {*self._taken, CALENDAR})
        counts = (Count(Counter(name, is_timed(value))) for name, value in node.items())
        return [each for each in (count.read_exposure(reader, node) for count in counts) if each]

    def read_settings(self, reader: Reader, node: Node, *, stated: bool) -> LimitSettings:
        self._check_names(reader, node, self._taken)
        for name, value in node.items():
            if name != CALENDAR and is_timed(value) and resembles(name, CALENDAR):
                message = (
                    f"did you mean {quoted(CALENDAR)} for {quoted(name)}? Only that limit runs from the day "
                    "on which the unit was made; give any other a name that is less like it"
                )
                reader.fault("bad-counter", message, node, name)
        return super().read_settings(reader, node, stated=stated)

    def _check_names(self, reader: Reader, node: Node, taken: Collection[str]) -> None:
        for name in node:
            if name in taken or "." in name or not name.strip():
                message = (
                    f"{quoted(name)} is lifecalc's own word, or has a full stop; give the counter another "
                    "name"
                )
                reader.fault("bad-counter", message, node, name)

    def owns(self, exposure: Exposure[object]) -> bool:
        return isinstance(exposure.condition, Counter)

    def members(self, method: Method, tested: Sequence[Entry], loads: Sequence[Entry]) -> list[Count]:
        limits = method.settings[LIMITS].limits
        counts_of_tests = self._counts_in(tested)
        of_tests = {exposure.mechanism: exposure.condition for exposure in counts_of_tests}
        counters = {name: limit.counter for name, limit in limits.items() if limit}
        for exposure in (*counts_of_tests, *self._counts_in(loads)):
            counters.setdefault(exposure.mechanism, exposure.condition)
        unlisted = [each for name, each in counters.items() if name not in limits and name not in of_tests]
        return [
            Count(each, limits.get(name), tested=name in of_tests, unlisted=unlisted)
            for name, each in counters.items()
        ]

    def faults(self, method: Method, tested: Sequence[Entry], loads: Sequence[Entry]) -> Iterator[Finding]:
        """A misspelt counter would be counted against no limit, and a time with no unit as seconds."""
        limits = method.settings[LIMITS].limits
        if not limits and not self._counts_in(tested) and not self._counts_in(loads):
            return
        first = {
            name: (each.counter, method.stated[f"{LIMITS}.{name}"]) for name, each in limits.items() if each
        }
        known = set(limits)
        for entries in (tested, loads):
            for entry in entries:
                counts = self._counts_in([entry])
                limited = first.keys() & known - {exposure.mechanism for exposure in counts}
                for exposure in counts:
                    counter, where = first.setdefault(
                        exposure.mechanism, (exposure.condition, exposure.where)
                    )
                    if counter != exposure.condition:
                        yield _other_kind(exposure, where)
                    elif counter.name not in known:
                        yield from _misspelt(exposure, limited)
            known |= first.keys()
        for name, limit in limits.items():
            if limit and not limit.counter.timed and letters_of(name) in _FLIGHTS:
                yield from _flights_uncounted(name, loads)

    def _counts_in(self, entries: Sequence[Entry]) -> list[Exposure[Counter]]:
        return [exposure for entry in entries for exposure in entry.event.exposures if self.owns(exposure)]


def _other_kind(exposure: Exposure[Counter], first_at: Location) -> Finding:
    here, there = ("a time", "a plain number") if exposure.condition.timed else ("a plain number", "a time")
    message = (
        f"{quoted(exposure.mechanism)} is {here} here, and {there} at {first_at}; "
        "a time names its unit everywhere, as in 6 h"
    )
    return error("bad-counter", message, exposure.where)


def _flights_uncounted(name: str, loads: Sequence[Entry]) -> Iterator[Finding]:
    """A limit on flights reads as if they counted themselves."""
    for entry in of_kinds(loads, ["flight"]):
        if not entry.event.has(name):
            message = (
                f"the method limits {quoted(name)}, and only `counts` is held against a limit; add "
                f"counts: {{{name}: 1}} to {quoted(entry.event.name)}"
            )
            yield error("bad-counter", message, entry.event.where)


def _misspelt(exposure: Exposure[Counter], limited: Collection[str]) -> Iterator[Finding]:
    name = exposure.mechanism
    for other in sorted(other for other in limited if resembles(name, other))[:1]:
        message = (
            f"{quoted(name)} has no limit, and its name is much like {quoted(other)}, which has one. Use "
            "one name for both or, if it is another counter, list it in method.limits, with its limit or "
            "with no value"
        )
        yield error("bad-counter", message, exposure.where)
