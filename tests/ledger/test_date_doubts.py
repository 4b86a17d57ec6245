"""A wrong year that breaks the order of a vehicle's history is found, however many lines in a row have it."""

import datetime
import random

from lifecalc.findings import Location
from lifecalc.ledger.date_doubts import _doubtful_dates

TODAY = datetime.date(2026, 12, 1)


def test_each_line_of_a_run_with_the_wrong_year_has_its_true_date_in_its_window():
    """The histories span under a year, so that every misdated line is out of order with the right ones."""
    rng = random.Random(1)
    noticeable = 0
    for _ in range(2000):
        newest = rng.randrange(1, 400)
        days_ago = rng.sample(range(newest, newest + 360), rng.randint(2, 9))
        true = sorted(TODAY - datetime.timedelta(days) for days in days_ago)
        first = rng.randrange(len(true))
        run, years = range(first, rng.randint(first + 1, len(true))), rng.choice([-1, 1])
        typed = [
            date.replace(year=date.year + years) if line in run else date for line, date in enumerate(true)
        ]
        is_backwards = typed == sorted(typed, reverse=True)
        if typed == sorted(typed) or is_backwards:
            continue
        noticeable += 1
        windows = _doubtful_dates(
            [(Location("b1.yaml", line), date) for line, date in enumerate(typed)], TODAY
        )
        for line in run:
            earliest, latest = windows[Location("b1.yaml", line)]
            assert earliest <= true[line] <= latest, (typed, line)
    assert noticeable > 500


def doubted(*typed):
    dated = [
        (Location("b1.yaml", line), datetime.date.fromisoformat(date)) for line, date in enumerate(typed)
    ]
    return {where.line: tuple(map(str, window)) for where, window in _doubtful_dates(dated, TODAY).items()}


def test_a_slip_of_a_month_among_regular_flights_puts_only_its_own_line_in_doubt():
    found = doubted("2026-01-01", "2026-02-01", "2026-03-01", "2026-01-15", "2026-05-01")
    assert found == {3: ("2026-03-01", "2026-05-01")}
