"""From a pedigree to the answer: PASS, HOLD or FAIL."""

import datetime
from collections.abc import Iterator, Mapping
from itertools import dropwhile

from lifecalc.events import Concern
from lifecalc.findings import counted, note, refusal, tidy, warning
from lifecalc.ledger.calendar_life import past_calendar
from lifecalc.ledger.coverage import gaps_in_flights, no_article_saw_all
from lifecalc.ledger.cross_checks import cross_check_findings
from lifecalc.ledger.date_doubts import date_doubts
from lifecalc.ledger.dispositions import Dispositions
from lifecalc.ledger.doubts import doubts_of
from lifecalc.ledger.errors import article_set_aside
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.manifest_doubts import OVERDUE, manifest_doubts
from lifecalc.ledger.opening import finite_numbers, open_ledgers
from lifecalc.ledger.pricing import Pricing
from lifecalc.ledger.record_checks import record_concerns
from lifecalc.ledger.results import Assessment
from lifecalc.ledger.review import review
from lifecalc.ledger.standing import Standing, standing_of
from lifecalc.pedigree.model import Pedigree


def assess(
    pedigree: Pedigree,
    *,
    min_flights: int | None = None,
    strict: bool = False,
    as_of: datetime.date | None = None,
) -> Assessment:
    """Life and flights left, and whether the unit may fly. Raises `InputError` where its parts do not fit.

    The unit fails with fewer than `min_flights`, which needs a plan, and is 1 by default where there is one.
    `strict` makes every open warning a hold. `as_of` is the day of reckoning, which is today by default.
    """
    if not isinstance(pedigree, Pedigree):
        raise TypeError("assess takes a pedigree, as in assess(load('unit.yaml'))")
    if not isinstance(as_of, datetime.date | None):
        raise TypeError("as_of takes a date, as in datetime.date(2026, 3, 2)")
    day = day_of_reckoning(as_of)
    pedigree = pedigree.on(day)
    if min_flights is not None and pedigree.plan is None:
        message = "a number of flights needs a plan; add plan.each_flight here or to the qualification file"
        raise refusal("no-plan", message, pedigree.where)
    if min_flights is None and pedigree.plan:
        min_flights = 1
    ledgers = open_ledgers(pedigree)
    standing = standing_of(pedigree, ledgers)
    fails = standing.fails(min_flights)
    by_other_ways = [each for ledger in ledgers.values() for each in cross_check_findings(pedigree, ledger)]

    dispositions = Dispositions(pedigree, day)
    with finite_numbers("damage", pedigree.where):
        concerns = [
            *_about_flights(pedigree, ledgers, standing, min_flights),
            *past_calendar(pedigree.plan, ledgers, min_flights),
            *record_concerns(pedigree, day, ledgers),
            *gaps_in_flights(pedigree, ledgers),
            *_about_ledgers(pedigree, ledgers),
            *map(Concern, by_other_ways),
        ]
        doubts = [*doubts_of(pedigree, ledgers), *date_doubts(pedigree, day), *manifest_doubts(pedigree, day)]
    concerns += Pricing(pedigree, ledgers, standing, min_flights).priced(doubts, dispositions.settles)
    reviewed = review(concerns, dispositions, strict=strict)

    what_if = (note("what-if", f"what if: {change}") for change in pedigree.what_if)
    day_is_told = as_of is not None or dispositions.any_to_come or _has_dates_to_come(pedigree, day)
    day_is_told = day_is_told or any(ledger.model.unwritten for ledger in ledgers.values())
    day_is_told = day_is_told or any(concern.finding.code == OVERDUE for concern in concerns)
    return Assessment(
        unit=pedigree.unit,
        verdict="fail" if fails or reviewed.holds else "pass",
        flights_flown=pedigree.flights_flown,
        flights_left=standing.flights_left,
        limited_by=standing.limited_by,
        mechanisms=standing.mechanisms,
        not_assessed=tuple(
            mechanism.name
            for mechanism in pedigree.mechanisms
            if mechanism.listed_if_absent and mechanism.name not in ledgers
        ),
        findings=tidy([*standing.errors, *what_if, *reviewed.findings, *standing.notes]),
        holds=tuple(hold.finding for hold in reviewed.holds),
        as_of=day if day_is_told else None,
        fails_outright=fails,
        review=reviewed,
        failing=standing.failing,
        min_flights=min_flights,
        pedigree=pedigree,
        ledgers=ledgers,
        exceedances=standing.exceedances,
    )


def day_of_reckoning(as_of: datetime.date | None) -> datetime.date:
    """The day that was asked for, or else today."""
    if isinstance(as_of, datetime.datetime):
        return as_of.date()
    return as_of or datetime.date.today()


def _has_dates_to_come(pedigree: Pedigree, day: datetime.date) -> bool:
    """Whether a qualification event, an approval, a move or a possible retest is dated after `day`."""
    if any(article.day for article in pedigree.articles):
        return True
    moves = (each.stay.removed or each.stay.installed for each in pedigree.installations)
    if any(
        date and date > day for date in (*moves, *(each.approval.date for each in pedigree.design.similar))
    ):
        return True
    exposures = (exposure for entry in pedigree.loads.different for exposure in entry.event.exposures)
    dates = [exposure.waiver.date for exposure in exposures if exposure.waiver]
    dates += (entry.latest_date for entry in dropwhile(lambda entry: entry.passed, pedigree.loads))
    return any(date and date > day for date in dates)


def _about_flights(
    pedigree: Pedigree, ledgers: Mapping[str, Ledger], standing: Standing, min_flights: int | None
) -> Iterator[Concern]:
    plan, left = pedigree.plan, standing.flights_left
    if plan is None or min_flights is None or standing.errors:
        return
    if left is None:
        message = "the plan spends none of the life assessed, so it sets no limit; add a flight's exposures"
        yield Concern(warning("plan-spends-nothing", message, plan.where))
    elif left < min_flights:
        message = f"life is left for {counted(left, 'flight')}, fewer than the {min_flights:,} required"
        ledger = ledgers[str(standing.limited_by)]
        message += article_set_aside(pedigree, ledger, ledger.shortest)
        yield Concern(warning("too-few-flights", message, plan.where))


def _about_ledgers(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Concern]:
    yield from map(Concern, no_article_saw_all(pedigree, ledgers))
    for name, ledger in ledgers.items():
        yield from ledger.envelope_model.concerns(ledger.allowed)
        yield from ledger.concerns
        is_swept = ledger.model.has_natural_frequencies and not pedigree.design.method.natural_frequency
        hz = ledger.governing_low_end() if is_swept else None
        if hz:
            message = (
                f"{name} is worst at {hz:.5g} Hz, the low end of the sweep, and the unit's natural "
                "frequency is unstated; give method.natural_frequency, as few boxes resonate so low"
            )
            yield Concern(warning("natural-frequency-unstated", message, pedigree.design.where))
