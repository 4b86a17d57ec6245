"""The least further testing of the qualification articles that gives a flight unit so many more flights."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifecalc.events import TEST_KINDS, Entry, Event, Exposure, Occurrence
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.opening import open_ledger
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner
from lifecalc.physics.spectra import Floats

MOST_ACCELERATION = 2  # past twice the level, a test may fail the unit in ways that service would not
_RATIOS = (1.1, 1.25, 1.5, 2, 3, 4)

Candidates = dict[Any, Exposure[Any]]
"""Conditions that could be run again, each with the qualification exposure that it is taken from."""


class ExtraTest(NamedTuple):
    """`amount` whole cycles, minutes, hits or hours of `condition`, which is that of the exposure `like`.

    `article` is the index of the article to run it on.
    """

    condition: Any
    amount: int
    like: Exposure[Any]
    article: int


class Trade(NamedTuple):
    """The same life from `amount` at `ratio` times the level."""

    ratio: float
    condition: Any
    amount: int


def extra_tests(pedigree: Pedigree, ledger: Ledger, flights: int) -> list[ExtraTest]:
    """More tests of each article that governs where life falls short."""
    articles = sorted(set(ledger.governing[_short(ledger, flights)].tolist()))
    return [test for article in articles for test in _tests_of(article, pedigree, ledger, flights)]


def _short(ledger: Ledger, flights: int) -> NDArray[np.bool_]:
    return (ledger.flights + miner.SLACK < flights) & (ledger.allowed > 0)


def _tests_of(article: int, pedigree: Pedigree, ledger: Ledger, flights: int) -> list[ExtraTest]:
    """More of the article's harshest exposure, which may be another on each axis."""
    # A further test also earns credit for whatever followed the last one, so count with it in place.
    ledger = _with_tests(article, pedigree, ledger, [])
    credited = [(each.entry, each.exposure) for each in ledger.credits_by_article[article] if each.amount]
    of_tests = _candidates(ledger, [each for each in credited if each[0].event.kind in TEST_KINDS])
    of_other_events = _candidates(ledger, [each for each in credited if each[0].event.kind not in TEST_KINDS])
    # Shelf time or a ride is not a test to repeat, so it serves only where no test reaches.
    tests = _cover(article, ledger, flights, of_tests, of_other_events)
    if tests:
        return tests
    # The credit that was waiting for a test suffices, so the least test will do.
    candidates = of_tests or of_other_events
    harshest = max(candidates, key=lambda condition: _life_gained(ledger, condition).max())
    return [ExtraTest(harshest, 1, candidates[harshest], article)]


def _candidates(ledger: Ledger, credited: Sequence[Occurrence]) -> Candidates:
    model = ledger.model
    return {model.as_test(exposure): exposure for _, exposure in reversed(model.worth_repeating(credited))}


def trades(pedigree: Pedigree, ledger: Ledger, flights: int, tests: Sequence[ExtraTest]) -> Iterator[Trade]:
    """Shorter tests at higher levels: up to twice, and beyond only while longer than the original test."""
    mechanism, method = ledger.mechanism, pedigree.design.method
    longest = max(tests, key=lambda test: test.amount)
    article = longest.article
    if any(test.article != article for test in tests):
        return
    original = longest.like.amount / mechanism.unit_size
    amount = longest.amount
    yield Trade(1, longest.condition, amount)
    for ratio in _RATIOS:
        short_enough = 1 if ratio <= MOST_ACCELERATION else max(original, 1)
        if amount <= short_enough:
            return
        harder = {mechanism.harder(test.condition, ratio, method): test.like for test in tests}
        if None in harder:
            return
        # Counted with the test in place, as flights may be charged at the highest level passed.
        needed = _cover(article, _with_tests(article, pedigree, ledger, harder), flights, harder)
        shorter = max((test.amount for test in needed), default=1)
        if shorter < amount:
            amount = shorter
            yield Trade(ratio, mechanism.harder(longest.condition, ratio, method), amount)


def _with_tests(index: int, pedigree: Pedigree, ledger: Ledger, conditions: Iterable[Any]) -> Ledger:
    """The ledger once one article has passed a test of no length at each of `conditions`."""
    article, mechanism = pedigree.articles[index], ledger.mechanism
    exposures = tuple(Exposure(mechanism.name, condition, 0, article.where) for condition in conditions)
    test = Entry(Event("", "qualification", article.where, exposures, date=article.day), 1)
    articles = list(pedigree.articles)
    articles[index] = replace(article, history=(*article.history, test))
    tested = replace(pedigree, articles=tuple(articles))
    return open_ledger(mechanism, tested, pedigree.design.method) or ledger


def _life_gained(ledger: Ledger, condition: Any) -> Floats:
    """What one more cycle, minute, hit or hour adds to the allowed damage on each channel."""
    rate = ledger.model.rate(condition)
    return ledger.allowance(rate.factor * rate.spectrum.damage)


def _cover(article: int, ledger: Ledger, flights: int, *choices: Candidates) -> list[ExtraTest]:
    """Tests that make up what an article's channels lack, each from the first of `choices` that helps."""
    model = ledger.model
    short = _short(ledger, flights) & (ledger.governing == article)
    lacking = model.by_axis(np.where(short, ledger.used_after(flights) - ledger.allowed, 0))
    axes_of_test: dict[ExtraTest, list[str | None]] = {}
    for row, axis in enumerate(model.axes):
        for candidates in choices:
            gains = {
                condition: model.by_axis(_life_gained(ledger, condition))[row] for condition in candidates
            }
            for condition, amount in _cover_one_axis(lacking[row], gains):
                test = ExtraTest(condition, amount, candidates[condition], article)
                axes_of_test.setdefault(test, []).append(axis)
    return [
        test._replace(condition=model.on_axes(test.condition, axes)) for test, axes in axes_of_test.items()
    ]


def _cover_one_axis(lack: Floats, gains: dict[Any, Floats]) -> Iterator[tuple[Any, int]]:
    """Conditions with their whole amounts. `lack` is set to zero wherever they make it up.

    One condition nearly always reaches every frequency, but spectra of separate bands do not.
    """

    def amount_needed(condition: Any) -> float:
        gain = gains[condition]
        return float((lack[gain > 0] / gain[gain > 0]).max())

    def frequencies_reached(condition: Any) -> int:
        return int(np.count_nonzero(gains[condition][lack > 0]))

    while True:
        useful = [condition for condition in gains if frequencies_reached(condition)]
        if not useful:
            return
        best = min(useful, key=lambda condition: (-frequencies_reached(condition), amount_needed(condition)))
        yield best, max(math.ceil(amount_needed(best) * (1 - 1e-12)), 1)
        lack[gains[best] > 0] = 0
