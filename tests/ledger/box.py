"""A made-up box, and records of it. The numbers are round, so that each answer is a hand calculation.

Its qualification is 3 minutes at +6 dB, which are 48 at 0 dB, so 12 are allowed. Acceptance takes one, and
so does each flight: a new unit has 11 flights. Its 100 cycles of 100 °C allow 400 of the 50 °C of a flight.
"""

import lifecalc
from tests.made_up import cycles, event, shake, write

METHOD = {
    "natural_frequency": 300,
    "thermal": {"model": "coffin-manson", "reference": {"low": 0, "high": 50, "period": "4 h"}},
    "vibration": {"reference": {"psd": "gevs_acceptance"}},
}
QUALIFICATION = [
    event("qualification", name="Cycling", date="2025-01-10", thermal=cycles(100, -30, 70, period="4 h")),
    event("qualification", name="Shaking", date="2025-02-01", vibration=shake(3, level="+6 dB")),
]
LOADS = {"thermal": cycles(1, 0, 50, period="4 h"), "vibration": shake(1, level="0 dB")}
ACCEPTANCE = event(
    "acceptance",
    name="ATP",
    date="2025-06-01",
    thermal=cycles(8, -20, 60, period="4 h"),
    vibration=shake(1, level="0 dB"),
)


def flight(**changes):
    """A flight as planned, with some keys changed, or left out where they are None."""
    written = event("flight", name="Launch", **LOADS) | changes
    return {key: value for key, value in written.items() if value is not None}


def write_box(history=(ACCEPTANCE,), qualification=QUALIFICATION, planned=None, method=METHOD, **keys):
    return write(list(qualification), history, [planned or flight()], method=method, **keys)


def box(*arguments, strict=False, as_of=None, min_flights=None, **keys):
    pedigree = lifecalc.load(write_box(*arguments, **keys))
    return lifecalc.assess(pedigree, strict=strict, as_of=as_of, min_flights=min_flights)


def held_by(assessment):
    return [hold.code for hold in assessment.holds]


def severities(assessment, code):
    return [finding.severity for finding in assessment.findings if finding.code == code]
