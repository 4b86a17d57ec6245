"""Two lists of one unit's events: which are new, and which were removed or rewritten."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from lifecalc.analyses.record import RecordedEvent
from lifecalc.events import TEST_KINDS
from lifecalc.findings import listed, quoted


class HistoryChange(NamedTuple):
    """`altered` pairs an event as it was with the same event as it is."""

    new: list[RecordedEvent]
    removed: list[RecordedEvent]
    altered: list[tuple[RecordedEvent, RecordedEvent]]


def history_change(before: Sequence[RecordedEvent], after: Sequence[RecordedEvent]) -> HistoryChange:
    """Pair the events by all that they hold, and then those that are left by less.

    One that has both another name and another date is not paired, so that a new flight can never stand
    in for an old one that was removed.
    """
    old, new = list(before), list(after)
    once_before, once_after = _named_once(before), _named_once(after)

    def by_name_alone(event: RecordedEvent) -> Hashable | None:
        return event.name if event.name in once_before and event.name in once_after else None

    ways: list[Callable[[RecordedEvent], Hashable | None]] = [
        lambda event: (event.name, event.date, event.kind, event.loads, event.passed),
        lambda event: (event.name, event.date),
        lambda event: event.date and (event.date, event.kind, event.loads),
        by_name_alone,
    ]
    altered = []
    for key in ways:
        pairs, old, new = _paired(old, new, key)
        altered += [(was, now) for was, now in pairs if was != now]
    return HistoryChange(new, old, altered)


def is_reordered(before: Sequence[RecordedEvent], after: Sequence[RecordedEvent]) -> bool:
    """Whether the old events are no longer all there in their order. Repeats are not counted."""
    remaining = (event._replace(times=1) for event in after)
    return not all(event in remaining for event, _ in groupby(each._replace(times=1) for each in before))


def _named_once(events: Sequence[RecordedEvent]) -> set[str]:
    counts = Counter(event.name for event in events)
    return {name for name, count in counts.items() if count == 1}


def _paired(
    old: list[RecordedEvent], new: list[RecordedEvent], key: Callable[[RecordedEvent], Hashable | None]
) -> tuple[list[tuple[RecordedEvent, RecordedEvent]], list[RecordedEvent], list[RecordedEvent]]:
    """The pairs of one key, repeat by repeat, and what is left of the old and of the new."""
    waiting: dict[Hashable, deque[int]] = defaultdict(deque)
    for index, event in enumerate(new):
        if key(event) is not None:
            waiting[key(event)].append(index)
    times_left = [event.times for event in new]
    pairs, unpaired = [], []
    for event in old:
        times, candidates = event.times, waiting[key(event)]
        while times and candidates:
            index = candidates[0]
            shared = min(times, times_left[index])
            pairs.append((event._replace(times=shared), new[index]._replace(times=shared)))
            times -= shared
            times_left[index] -= shared
            if not times_left[index]:
                candidates.popleft()
        if times:
            unpaired.append(event._replace(times=times))
    rest = [event._replace(times=times) for event, times in zip(new, times_left, strict=True) if times]
    return pairs, unpaired, rest


def title(event: RecordedEvent) -> str:
    """Its name, with its date and its repeats.

    >>> title(RecordedEvent("F1", "2026-02-01", "flight", "", times=2))
    "'F1' (2026-02-01, 2 times)"
    """
    details = [event.date] if event.date else []
    if event.times > 1:
        details.append(f"{event.times:,} times")
    if not event.passed:
        details.append("failed")
    return f"{quoted(event.name)} ({', '.join(details)})" if details else quoted(event.name)


def titles(events: Sequence[RecordedEvent]) -> str:
    """The events as a sentence lists them. Those that differ in nothing are told together."""
    times: Counter[RecordedEvent] = Counter()
    for event in events:
        times[event._replace(times=1, loads="")] += event.times
    return listed([title(event._replace(times=count)) for event, count in times.items()])


def new_events(events: Sequence[RecordedEvent]) -> Iterator[str]:
    """A sentence each for the new flights, the new tests and the other new events."""
    groups: dict[str, list[RecordedEvent]] = {"flight": [], "test": [], "event": []}
    for event in events:
        if event.kind == "flight":
            groups["flight"].append(event)
        elif event.kind in TEST_KINDS:
            groups["test"].append(event)
        else:
            groups["event"].append(event)
    for noun, group in groups.items():
        if group:
            plural = "s" if sum(event.times for event in group) > 1 else ""
            yield f"New {noun}{plural}: {titles(group)}."
