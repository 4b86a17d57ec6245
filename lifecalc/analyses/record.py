"""A unit's record in short, as a saved result keeps it so that `diff` can tell what has changed since."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from lifecalc.analyses.digests import LoadDigests, digest_of
from lifecalc.events import Entry, Use, once_for
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.results import Assessment
from lifecalc.mechanisms.method import Method
from lifecalc.pedigree.model import Article
from lifecalc.pedigree.plan import Plan
from lifecalc.physics.spectra import Floats


class RecordedEvent(NamedTuple):
    """One line of a history: an event, or a whole `use`. `loads` is the digest of one of its `times`."""

    name: str
    date: str | None
    kind: str
    loads: str
    times: int = 1
    passed: bool = True


class PlannedLoads(NamedTuple):
    """A coming flight or the turnaround: its digest, and its mean damage to each mechanism."""

    loads: str | None  # None where the manifest's costliest flight stands in
    damage: Mapping[str, float]
    times: int = 1
    date: str | None = None


class RecordedPlan(NamedTuple):
    """The flights of the manifest, each `later` one, and the turnaround between two."""

    manifest: tuple[PlannedLoads, ...]
    later: PlannedLoads
    turnaround: PlannedLoads

    def as_data(self) -> dict[str, object]:
        """The plan as JSON has it."""
        return {
            "manifest": [each._asdict() for each in self.manifest],
            "later": self.later._asdict(),
            "turnaround": self.turnaround._asdict(),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "RecordedPlan":
        """The plan that `as_data` gave."""
        manifest = tuple(PlannedLoads(**each) for each in data["manifest"])
        return cls(manifest, PlannedLoads(**data["later"]), PlannedLoads(**data["turnaround"]))


class Record(NamedTuple):
    """The unit's events, those of its qualification, and all else that life rests on but for the settings.

    `damage` gives what the loads of each digest do to each mechanism, as the mean of its channels. So it
    falls when a load is made milder on any channel, whether or not that one governs.
    """

    events: tuple[RecordedEvent, ...]
    damage: Mapping[str, Mapping[str, float]]
    qualification: tuple[RecordedEvent, ...]
    references: str
    plan: RecordedPlan | None
    made: str | None
    waivers: tuple[str, ...]
    min_flights: int | None

    def as_data(self) -> dict[str, object]:
        """The record as JSON has it."""
        return self._asdict() | {
            "events": [_event_data(event) for event in self.events],
            "qualification": [_event_data(event) for event in self.qualification],
            "plan": self.plan.as_data() if self.plan else None,
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Record":
        """The record that `as_data` gave."""
        read = {
            "events": tuple(RecordedEvent(**event) for event in data["events"]),
            "qualification": tuple(RecordedEvent(**event) for event in data["qualification"]),
            "plan": RecordedPlan.from_data(data["plan"]) if data["plan"] else None,
            "waivers": tuple(data["waivers"]),
        }
        return cls(**{**data, **read})


ChannelDamage = Mapping[str, Mapping[str, Floats]]
"""The damage on each channel, by the digest of the loads and then by mechanism."""

_Examples = dict[str, tuple[list[Entry], int]]  # for each digest, the entries of one event and its repeats


def record_of(assessment: Assessment) -> Record:
    """The record of a unit that has been assessed."""
    pedigree, digests = assessment.pedigree, LoadDigests()
    events, examples = _events(pedigree.history, digests)
    design = pedigree.design
    waivers = (each.exposure.waiver.reference for each in assessment.exceedances if each.exposure.waiver)
    return Record(
        events=tuple(events),
        damage=_mean_damage(assessment, examples),
        qualification=_qualification(pedigree.articles),
        references=once_for(design.tested, "references", partial(_references, design.method)),
        plan=_recorded_plan(pedigree.plan, assessment.ledgers, digests) if pedigree.plan else None,
        made=pedigree.age.made.isoformat() if pedigree.age.made else None,
        waivers=tuple(dict.fromkeys(waivers)),
        min_flights=assessment.min_flights,
    )


def _references(method: Method) -> str:
    references = {name: getattr(each, "reference", None) for name, each in method.settings.items()}
    return digest_of([(name, references[name]) for name in sorted(references) if references[name]])


def channel_damage(assessment: Assessment) -> ChannelDamage:
    """The damage of the record's loads on each channel, which is too long to save."""
    _, examples = _events(assessment.pedigree.history, LoadDigests())
    damage: dict[str, dict[str, Floats]] = {loads: {} for loads in examples}
    for loads, (entries, times) in examples.items():
        for name, ledger in assessment.ledgers.items():
            charges = ledger.charges(entries)
            if charges:
                damage[loads][name] = ledger.total(charges) / times
    return damage


def _events(history: Sequence[Entry], digests: LoadDigests) -> tuple[list[RecordedEvent], _Examples]:
    steps: dict[int, list[Entry]] = defaultdict(list)
    for entry in history:
        steps[id(entry.step)].append(entry)
    events = []
    examples: _Examples = {}
    for entries in steps.values():
        event = _recorded(entries, digests)
        events.append(event)
        examples.setdefault(event.loads, (entries, event.times))
    return events, examples


def _recorded(entries: Sequence[Entry], digests: LoadDigests) -> RecordedEvent:
    step = entries[0].step
    kind, times, passed = entries[0].event.kind, step.repeat, True
    for entry in entries:
        if entry.event.kind == "flight":
            kind = "flight"
        times = math.gcd(times, entry.times)
        passed = passed and entry.passed
    name = (step.name or step.sequence) if isinstance(step, Use) else step.name
    date = step.date or entries[0].date
    return RecordedEvent(name, str(date) if date else None, kind, digests.of(entries, times), times, passed)


def _mean_damage(assessment: Assessment, examples: _Examples) -> dict[str, dict[str, float]]:
    """It is taken from the charges that the ledgers have made already."""
    place_of = {}
    for loads, (entries, times) in examples.items():
        for entry in entries:
            place_of[id(entry)] = loads, times
    damage: dict[str, dict[str, float]] = {loads: {} for loads in examples}
    for name, ledger in assessment.ledgers.items():
        for charge in ledger.tally:
            mean = charge.amount * charge.rate.factor * charge.rate.spectrum.mean
            for entry in charge.entries:
                if id(entry) in place_of:
                    loads, times = place_of[id(entry)]
                    damage[loads][name] = damage[loads].get(name, 0.0) + mean / times
    return damage


def _qualification(articles: Sequence[Article]) -> tuple[RecordedEvent, ...]:
    """The events of every article. Those of a further article have its serial before their names."""
    first, *others = articles
    events = list(_events_of(first))
    for article in others:
        events += (each._replace(name=f"{article.title}: {each.name}") for each in _events_of(article))
    return tuple(events)


def _events_of(article: Article) -> list[RecordedEvent]:
    def work_out() -> list[RecordedEvent]:
        return _events(article.so_far, LoadDigests())[0]

    if not article.credited:
        return work_out()
    return once_for(article.credited, "recorded", work_out)


def _recorded_plan(plan: Plan, ledgers: Mapping[str, Ledger], digests: LoadDigests) -> RecordedPlan:
    manifest = []
    for index, item in enumerate(plan.manifest):
        damage = {name: _mean(ledger.manifest[index][0]) for name, ledger in ledgers.items()}
        date = next((str(entry.date) for entry in item.entries if entry.date), None)
        manifest.append(PlannedLoads(digests.of(item.entries), damage, item.flights, date))
    later = PlannedLoads(
        _planned_digest(plan.each_flight, digests) if plan.each_flight else None,
        {name: _mean(ledger.flight) for name, ledger in ledgers.items()},
    )
    turnaround = PlannedLoads(
        _planned_digest(plan.between_flights, digests),
        {name: _mean(ledger.turnaround) for name, ledger in ledgers.items()},
    )
    return RecordedPlan(tuple(manifest), later, turnaround)


def _planned_digest(entries: Sequence[Entry], digests: LoadDigests) -> str:
    """The units of a design share its plan."""
    return once_for(entries, "digest", partial(digests.of, entries))


def _mean(damage: Floats) -> float:
    return float(damage.sum()) / damage.size


def _event_data(event: RecordedEvent) -> dict[str, object]:
    """Most events happened once and passed, which goes without saying."""
    data: dict[str, object] = {
        "name": event.name,
        "date": event.date,
        "kind": event.kind,
        "loads": event.loads,
    }
    if event.times != 1:
        data["times"] = event.times
    if not event.passed:
        data["passed"] = False
    return data
