"""A unit's record in short, as a saved result keeps it so that `diff` can tell what has changed since."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lifecalc.analyses.digests import LoadDigests, digest_of
from lifecalc.events import Entry, Use, once_for
from lifecalc.ledger.results import Assessment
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


class Record(NamedTuple):
    """The events, and digests of all else that life rests on but for the settings.

    `damage` gives what the loads of each digest do to each mechanism, as the mean of its channels. So it
    falls when a load is made milder on any channel, whether or not that one governs.
    """

    events: tuple[RecordedEvent, ...]
    damage: Mapping[str, Mapping[str, float]]
    qualification: str
    references: str
    plan: str | None
    made: str | None
    waivers: tuple[str, ...]
    min_flights: int | None

    def as_data(self) -> dict[str, object]:
        """The record as JSON has it."""
        return self._asdict() | {"events": [_event_data(event) for event in self.events]}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Record":
        """The record that `as_data` gave."""
        events = tuple(RecordedEvent(**event) for event in data["events"])
        return cls(**{**data, "events": events, "waivers": tuple(data["waivers"])})


ChannelDamage = Mapping[str, Mapping[str, Floats]]
"""The damage on each channel, by the digest of the loads and then by mechanism."""


def record_of(assessment: Assessment) -> tuple[Record, ChannelDamage]:
    """The unit's record, and the damage of its loads on each channel, which is too long to save."""
    pedigree, digests = assessment.pedigree, LoadDigests()
    steps: dict[int, list[Entry]] = defaultdict(list)
    for entry in pedigree.history:
        steps[id(entry.step)].append(entry)
    events, damage = [], {}
    for entries in steps.values():
        event = _recorded(entries, digests)
        events.append(event)
        if event.loads not in damage:
            damage[event.loads] = _damage_of(assessment, entries, event.times)

    design = pedigree.design
    settings = design.method.settings
    references = {name: getattr(each, "reference", None) for name, each in settings.items()}
    waivers = (each.exposure.waiver.reference for each in assessment.exceedances if each.exposure.waiver)
    record = Record(
        events=tuple(events),
        damage={loads: _means(by_mechanism) for loads, by_mechanism in damage.items()},
        qualification=digest_of([_article_digest(article) for article in pedigree.articles]),
        references=digest_of([(name, references[name]) for name in sorted(references) if references[name]]),
        plan=_plan_digest(pedigree.plan, digests) if pedigree.plan else None,
        made=pedigree.age.made.isoformat() if pedigree.age.made else None,
        waivers=tuple(dict.fromkeys(waivers)),
        min_flights=assessment.min_flights,
    )
    return record, damage


def _recorded(entries: Sequence[Entry], digests: LoadDigests) -> RecordedEvent:
    step = entries[0].step
    kinds = [entry.event.kind for entry in entries]
    date = step.date or entries[0].date
    times = math.gcd(step.repeat, *(entry.times for entry in entries))
    return RecordedEvent(
        name=(step.name or step.sequence) if isinstance(step, Use) else step.name,
        date=date.isoformat() if date else None,
        kind="flight" if "flight" in kinds else kinds[0],
        loads=digests.of(entries, times),
        times=times,
        passed=all(entry.passed for entry in entries),
    )


def _damage_of(assessment: Assessment, entries: Sequence[Entry], times: int) -> dict[str, Floats]:
    damage = {}
    for name, ledger in assessment.ledgers.items():
        charges = ledger.charges(entries)
        if charges:
            damage[name] = ledger.total(charges) / times
    return damage


def _means(damage: Mapping[str, Floats]) -> dict[str, float]:
    return {name: float((channels / channels.size).sum()) for name, channels in damage.items()}


def _article_digest(article: Article) -> str:
    def work_out() -> str:
        return digest_of([LoadDigests().of(article.so_far), [entry.passed for entry in article.so_far]])

    if not article.credited:
        return work_out()
    return once_for(article.credited, "digest", work_out)


def _plan_digest(plan: Plan, digests: LoadDigests) -> str:
    manifest = [(digests.of(item.entries), item.flights) for item in plan.manifest]
    dates = [str(entry.date) for entry in plan.entries if entry.date]
    return digest_of([manifest, digests.of(plan.each_flight), digests.of(plan.between_flights), dates])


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
