"""What is compared of a unit, whether it comes from a saved result or from an assessment."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lifecalc.analyses.record import ChannelDamage, Record, channel_damage, record_of
from lifecalc.events import Disposition
from lifecalc.findings import Finding
from lifecalc.ledger import accounts
from lifecalc.ledger.results import Answer, Assessment
from lifecalc.pedigree.identity import Unit
from lifecalc.physics.spectra import Floats


class Life(NamedTuple):
    """One mechanism's account, under the names that results give it."""

    remaining_fraction: float | None
    flights_left: float | None
    demonstrated: float
    allowed: float
    used: float


class Channels(NamedTuple):
    """What is allowed and used on each channel of each mechanism, and what each event does there."""

    allowed: Mapping[str, Floats]
    used: Mapping[str, Floats]
    damage: ChannelDamage


class UnitState(NamedTuple):
    """A unit at one time. It is small, and can be handed from one process to another.

    What a saved result does not hold is None: release 1.0 gave no `record` and no `holds`, and knew of no
    vehicle. Only a unit that has just been assessed has `channels`.
    """

    unit: Unit
    file: str | None
    answer: Answer
    flights_flown: int
    flights_left: int | None
    limited_by: str | None
    mechanisms: Mapping[str, Life]
    settings: Mapping[str, object]
    defaults: frozenset[str]
    vehicle: str | None
    position: str | None
    findings: tuple[Finding, ...]
    holds: tuple[Finding, ...] | None
    dispositions: tuple[tuple[str, str], ...]  # the code and the reference of each
    what_if: tuple[str, ...]
    as_of: str | None
    record: Record | None
    channels: Channels | None = None

    @property
    def remaining_fraction(self) -> float | None:
        """The least life left of any mechanism. None if one was never tested, or none was assessed."""
        lives = [life.remaining_fraction for life in self.mechanisms.values()]
        if None in lives:
            return None
        return min((life for life in lives if life is not None), default=None)

    @property
    def place(self) -> str | None:
        """Its position and its vehicle, in a few words."""
        return f"{self.position} on {self.vehicle}" if self.vehicle else None


def state_of(assessment: Assessment) -> UnitState:
    """What is compared of a unit that has been assessed. It can be the `summarize` of a fleet."""
    pedigree, ledgers = assessment.pedigree, assessment.ledgers
    settings = {key: setting.value for key, setting in accounts.settings(assessment).items()}
    stay = pedigree.installed.stay if pedigree.installed else None
    closed = (closure.disposition for closure in assessment.review.closures)
    return UnitState(
        unit=assessment.unit,
        file=pedigree.where.file,
        answer=assessment.answer,
        flights_flown=assessment.flights_flown,
        flights_left=assessment.flights_left,
        limited_by=assessment.limited_by,
        mechanisms={
            name: Life(*(getattr(mechanism, key) for key in Life._fields))
            for name, mechanism in assessment.mechanisms.items()
        },
        settings=settings,
        defaults=frozenset(settings.keys() - pedigree.design.method.stated.keys()),
        vehicle=stay.vehicle.title if stay else None,
        position=stay.position if stay else None,
        findings=assessment.findings,
        holds=assessment.holds,
        dispositions=codes_closed(closed),
        what_if=pedigree.what_if,
        as_of=assessment.as_of.isoformat() if assessment.as_of else None,
        record=record_of(assessment),
        channels=Channels(
            allowed={name: ledger.allowed for name, ledger in ledgers.items()},
            used={name: ledger.used for name, ledger in ledgers.items()},
            damage=channel_damage(assessment),
        ),
    )


class VehicleState(NamedTuple):
    """A vehicle's answer at one time. A fleet's result does not give its `dispositions`."""

    title: str
    answer: Answer
    flights_flown: int
    flights_left: int | None
    dispositions: tuple[tuple[str, str], ...] | None
    positions: tuple[str, ...]


def codes_closed(dispositions: Iterable[Disposition]) -> tuple[tuple[str, str], ...]:
    """The code and the reference of each different disposition."""
    return tuple(dict.fromkeys((each.code, each.approval.reference) for each in dispositions))
