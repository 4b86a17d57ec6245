"""Two plans of one unit, compared flight by flight once those that have been flown since are left out."""

from collections import Counter, deque
from collections.abc import Iterator

from lifecalc.analyses.record import PlannedLoads, RecordedPlan

_NOISE = 1e-8  # of the damage


def is_same_plan(old: RecordedPlan, new: RecordedPlan, flown: int) -> bool:
    """Whether the plans are the same, but that `flown` flights may have been taken off the manifest."""
    if old.turnaround.loads != new.turnaround.loads or old.later.loads != new.later.loads:
        return False
    return any(
        all(
            (was.loads, was.date) == (now.loads, now.date)
            for was, now, _ in _side_by_side(old, new, taken_off)
        )
        for taken_off in (0, flown)
    )


def milder_mechanisms(old: RecordedPlan, new: RecordedPlan, flown: int) -> list[str]:
    """The mechanisms of which the turnaround, a later flight, or some number of next flights spend less."""
    lasting = [(old.turnaround, new.turnaround)]
    if old.later.loads:
        lasting.append((old.later, new.later))
    milder = [
        name
        for was, now in lasting
        for name, damage in was.damage.items()
        if was.loads != now.loads and now.damage.get(name, 0) < damage * (1 - _NOISE)
    ]
    before: Counter[str] = Counter()
    after: Counter[str] = Counter()
    for was, now, flights in _side_by_side(old, new, flown):
        if was.loads not in (None, now.loads):  # a flight that was never planned cannot have been made milder
            before.update({name: damage * flights for name, damage in was.damage.items()})
            after.update({name: damage * flights for name, damage in now.damage.items()})
            milder += (name for name in before if after[name] < before[name] * (1 - _NOISE))
    return list(dict.fromkeys(milder))


def _side_by_side(
    old: RecordedPlan, new: RecordedPlan, flown: int
) -> Iterator[tuple[PlannedLoads, PlannedLoads, int]]:
    """Each run of coming flights that are alike in both plans, with its length, to the manifests' ends."""
    old_left, new_left = deque(old.manifest), deque(new.manifest)
    _take_off(old_left, flown)
    while old_left or new_left:
        flights = min(left[0].times for left in (old_left, new_left) if left)
        yield old_left[0] if old_left else old.later, new_left[0] if new_left else new.later, flights
        _take_off(old_left, flights)
        _take_off(new_left, flights)


def _take_off(manifest: deque[PlannedLoads], flights: int) -> None:
    while manifest and flights >= manifest[0].times:
        flights -= manifest.popleft().times
    if manifest:
        manifest[0] = manifest[0]._replace(times=manifest[0].times - flights)
