"""Works the answer out again with doubts against the unit. A doubt holds it only if it would then fail."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from lifecalc.events import Concern, Entry, Event, Exposure
from lifecalc.findings import InputError, first_clause
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.opening import finite_numbers, open_ledgers
from lifecalc.ledger.standing import Standing, standing_of
from lifecalc.mechanisms.mechanism import Amendment, Doubt
from lifecalc.pedigree.model import Pedigree
from lifecalc.rounding import flights, percent


class LedgerDoubt(NamedTuple):
    """A doubt, and what it changes besides its amendments to the record.

    `rewrite` gives the pedigree at its worst, and `surcharge` one of its ledgers with more damage in it.
    Both must work from the pedigree that they are given, since other doubts may have changed it.
    """

    doubt: Doubt
    surcharge: Callable[[Pedigree, Ledger], Ledger] | None = None
    rewrite: Callable[[Pedigree], Pedigree] | None = None


class _Price(NamedTuple):
    fails: bool
    outcome: str  # ends a sentence that starts with the doubt
    is_worse: bool = True  # than the answer, by as much as that shows


class Pricing:
    """Prices doubts about one unit, which has this `standing` and needs `min_flights`."""

    def __init__(
        self, pedigree: Pedigree, ledgers: Mapping[str, Ledger], standing: Standing, min_flights: int | None
    ) -> None:
        self._pedigree = pedigree
        self._ledgers = ledgers
        self._standing = standing
        self._min_flights = min_flights

    def priced(
        self, doubts: Sequence[LedgerDoubt], is_settled: Callable[[Concern], bool]
    ) -> Iterator[Concern]:
        """Each doubt's warning with its price, marked as a hold where it could change the verdict.

        Doubts of one code are priced together. So are all that are still open, since several that the unit
        could bear one at a time may fail it together. `is_settled` says whether a disposition closes one.
        """
        groups: dict[tuple[str, bool], list[LedgerDoubt]] = defaultdict(list)
        for each in doubts:
            concern = each.doubt.concern
            groups[concern.finding.code, is_settled(concern)].append(each)
        prices = {key: self._price(group) for key, group in groups.items()}

        passes = not self._standing.fails(self._min_flights)
        open_keys = [(code, settled) for code, settled in groups if not settled]
        together = None
        if passes and len(open_keys) > 1 and not any(prices[key].fails for key in open_keys):
            together = self._price([each for key in open_keys for each in groups[key]])

        for key, group in groups.items():
            price = prices[key]
            for doubt, *_ in group:
                finding = doubt.concern.finding
                message = f"{finding.message}. {doubt.against}, {price.outcome}"
                holds = doubt.concern.holds or (passes and price.fails)
                if together and together.fails and key in open_keys:
                    message += f". With the other doubts against it too, {together.outcome}"
                    holds = True
                elif doubt.common and not holds and not price.is_worse:
                    message = f"{first_clause(finding.message)}; that does not change the answer"
                    finding = finding._replace(severity="note")
                if holds:
                    finding = finding._replace(severity="warning")
                yield doubt.concern._replace(finding=finding._replace(message=message), holds=holds)

    def _price(self, doubts: Sequence[LedgerDoubt]) -> _Price:
        pedigree, ledgers = self._pedigree, self._ledgers
        amendments = [amendment for each in doubts for amendment in each.doubt.amendments]
        try:
            if amendments:
                pedigree = _amended(pedigree, amendments)
            for each in doubts:
                pedigree = each.rewrite(pedigree) if each.rewrite else pedigree
                if each.doubt.method:
                    design = replace(pedigree.design, method=each.doubt.method(pedigree.design.method))
                    pedigree = replace(pedigree, design=design)
            if pedigree is not self._pedigree:
                ledgers = open_ledgers(pedigree)
            for _, surcharge, _ in doubts:
                if surcharge:
                    with finite_numbers("damage", pedigree.where):
                        ledgers = {name: surcharge(pedigree, ledger) for name, ledger in ledgers.items()}
            standing = standing_of(pedigree, ledgers)
        except InputError:
            return _Price(fails=True, outcome="the unit's life could not be worked out")
        outcome = _outcome(standing)
        is_worse = outcome != _outcome(self._standing) and not _is_better(standing, self._standing)
        return _Price(standing.fails(self._min_flights), outcome, is_worse)


def _is_better(standing: Standing, other: Standing) -> bool:
    """Whether a unit with no error is further from its limit in one standing than in the other."""
    if standing.errors or standing.limited_by is None or other.errors or other.limited_by is None:
        return False
    return standing.mechanisms[standing.limited_by].urgency > other.mechanisms[other.limited_by].urgency


def _outcome(standing: Standing) -> str:
    """The answer in a few words: the life used where that is overspent or flights are not counted."""
    name = standing.limited_by
    result = standing.mechanisms.get(name or "")
    if result is None or result.remaining_fraction is None:
        return "the unit would be loaded where qualification never tested it"
    if result.remaining_fraction >= 0 and standing.errors:
        return f"the unit's {name} would be outside what qualification showed"
    if result.remaining_fraction < 0 or result.flights_left is None:
        return f"{percent(1 - result.remaining_fraction)} of the unit's {name} life would be used"
    return f"the unit would have life for {flights(result.flights_left)} flights, limited by {name}"


def _amended(pedigree: Pedigree, amendments: Sequence[Amendment]) -> Pedigree:
    """The pedigree with these amendments made, and articles whose whole history is their credit."""
    by_exposure: dict[tuple[int, int], list[Amendment]] = defaultdict(list)
    for amendment in amendments:
        by_exposure[id(amendment.entry), id(amendment.exposure)].append(amendment)
    amended_entries = {entry_id for entry_id, _ in by_exposure}

    def amend(entry: Entry) -> Entry:
        if id(entry) not in amended_entries:
            return entry
        exposures = []
        for original in entry.event.exposures:
            exposure: Exposure[Any] | None = original
            added = []
            for amendment in by_exposure.get((id(entry), id(original)), ()):
                exposure = exposure and amendment.change(exposure)
                added.append(amendment.added)
            exposures += [each for each in (exposure, *added) if each is not None]
        return entry._replace(event=entry.event._replace(exposures=tuple(exposures)))

    last_test = Entry(Event("", "qualification", pedigree.where), 1)  # so that all before it keeps its credit
    return replace(
        pedigree,
        articles=tuple(
            replace(article, history=(*map(amend, article.credited), last_test), day=None)
            for article in pedigree.articles
        ),
        history=tuple(map(amend, pedigree.history)),
        plan=pedigree.plan.with_each_entry(amend) if pedigree.plan else None,
    )
