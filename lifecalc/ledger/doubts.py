"""The doubts that can be priced, whatever the mechanism. Each says how the record would be at its worst."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from lifecalc.events import (
    TEST_KINDS,
    Concern,
    Entry,
    Exposure,
    found_in,
)
from lifecalc.findings import InputError, quoted, warning
from lifecalc.ledger.failures import FailedStep, failure_name, failures_in
from lifecalc.ledger.ledger import Charge, Ledger
from lifecalc.ledger.opening import open_ledgers
from lifecalc.ledger.plan_doubts import plan_doubts
from lifecalc.ledger.pricing import LedgerDoubt
from lifecalc.mechanisms.mechanism import Amendment, Doubt
from lifecalc.pedigree.model import Ceiling, Pedigree
from lifecalc.pedigree.plan import Entries
from lifecalc.rounding import percent

_NOTABLE_CREDIT = 0.1  # of the whole


def doubts_of(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    """Those of the plan, of the credit, of the logs and of each mechanism."""
    yield from plan_doubts(pedigree, ledgers)
    for ledger in ledgers.values():
        for index in ledger.governors:
            yield from map(LedgerDoubt, _credit_without_test(ledger, index))
    for ledger in ledgers.values():
        for credits in ledger.credits_by_article:
            yield from map(LedgerDoubt, _logs_credited_twice(ledger, credits))
    yield from _credit_beyond_failures(pedigree, ledgers)
    yield from map(LedgerDoubt, found_in(pedigree.loads, _unmeasured_time))
    for ledger in ledgers.values():
        of_articles = (
            ledger.mechanism.doubts(pedigree.comparison(article=each), ledger.model)
            for each in pedigree.articles
        )
        by_finding = {
            (each.concern.finding, id(each.concern.entry)): each for doubts in of_articles for each in doubts
        }
        yield from map(LedgerDoubt, by_finding.values())


def _logs_credited_twice(ledger: Ledger, credits: Sequence[Charge]) -> Iterator[Doubt]:
    """One log shows one test. A `repeat`, or a sequence that is used again, says that there were more."""
    first_links: dict[tuple[Hashable, str | None], Charge] = {}
    for charge in credits:
        exposure = charge.exposure
        if exposure.log is None:
            continue
        axes: Sequence[str | None] = ledger.model.axes_of(exposure.condition) or [None]
        firsts = [first_links.setdefault((exposure.log, axis), charge) for axis in axes]
        earlier = next((each for each in firsts if each.exposure.where != exposure.where), None)
        if earlier:
            message = (
                f"{quoted(charge.entry.event.name)} links the log that has already earned credit at "
                f"{earlier.exposure.where}. Link each test's own log"
            )
            concern = Concern(warning("log-credited-twice", message, exposure.where), charge.entry)
            removal = Amendment(charge.entry, exposure, lambda _: None)
            yield Doubt(concern, "With each log counted once", (removal,))


def _credit_without_test(ledger: Ledger, article: int) -> Iterator[Doubt]:
    untested = [
        each for each in ledger.credits_by_article[article] if each.entry.event.kind not in TEST_KINDS
    ]
    if not untested or ledger.model.stated_limit is not None:
        return
    whole = ledger.shown_by_article[article]
    shares = np.divide(ledger.total(untested), whole, out=np.zeros_like(whole), where=whole > 0)
    if shares.max() <= _NOTABLE_CREDIT:
        return
    channel = int(shares.argmax())
    largest = max(untested, key=lambda charge: charge.damage_at(channel))
    message = (
        f"{percent(float(shares[channel]))} of the {ledger.mechanism.name} credit comes from events that are "
        f"not tests, most of all {quoted(largest.entry.event.name)}"
    )
    concern = Concern(warning("credit-without-test", message, largest.entry.event.where))
    removals = tuple(Amendment(charge.entry, charge.exposure, lambda _: None) for charge in untested)
    yield Doubt(concern, "Without that credit", removals)


def _credit_beyond_failures(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[LedgerDoubt]:
    """One article's failure is evidence against the credit of another that lasted longer."""
    if len(pedigree.articles) == 1:
        return
    for index, article in enumerate(pedigree.articles):
        for failure in failures_in(article.so_far):
            rewrite = partial(_with_ceiling, _ceiling(index, article.so_far, failure))
            lowered = _with_less_credit(rewrite(pedigree), ledgers)
            if lowered:
                message = (
                    f"{article.title} failed in {failure_name(failure, article.so_far)} at less "
                    f"{' and '.join(lowered)} damage than another article is credited with"
                )
                finding = warning("credit-beyond-failure", message, failure.step.where)
                concern = Concern(finding, article.so_far[failure.indexes[0]])
                yield LedgerDoubt(Doubt(concern, "With no credit beyond that damage"), rewrite=rewrite)


def _ceiling(article: int, history: Entries, failure: FailedStep) -> Ceiling:
    """A failure with no exposure, such as a functional test's, may be the work of all that went before."""
    through = tuple(entry.for_credit() for entry in history[: failure.indexes[-1] + 1])
    failed = tuple(through[index] for index in failure.indexes if through[index].event.exposures)
    return Ceiling(article, through, failed or through)


def _with_ceiling(ceiling: Ceiling, pedigree: Pedigree) -> Pedigree:
    return replace(pedigree, ceilings=(*pedigree.ceilings, ceiling))


def _with_less_credit(other: Pedigree, ledgers: Mapping[str, Ledger]) -> list[str]:
    """The mechanisms whose credit a ceiling lowers, which is all of them if that cannot be worked out."""
    try:
        capped = open_ledgers(other)
    except InputError:
        return list(ledgers)
    return [name for name in ledgers if name in capped and capped[name].is_capped]


def _unmeasured_time(loads: Sequence[Entry]) -> Iterator[Doubt]:
    """A log's bad stretch is priced at the rate of damage of the rest."""
    for entry in loads:
        for exposure in entry.event.exposures:
            if 0 < exposure.unmeasured_share < 1 and exposure.amount:
                yield _unmeasured(entry, exposure)


def _unmeasured(entry: Entry, exposure: Exposure[Any]) -> Doubt:
    share = exposure.unmeasured_share
    amendments = (Amendment(entry, exposure, partial(_times, 1 / (1 - share))),)
    against = "With that time like the rest"
    for finding in exposure.findings:
        if finding.code == "log-incomplete":
            return Doubt(Concern(finding, entry), against, amendments)
    message = f"{percent(share)} of the time in the log of {quoted(entry.event.name)} went unmeasured"
    concern = Concern(warning("unmeasured-time", message, exposure.where), entry)
    return Doubt(concern, against, amendments, common=True)


def _times(factor: float, exposure: Exposure[Any]) -> Exposure[Any]:
    return exposure._replace(amount=factor * exposure.amount)
