"""A saved result, from its bytes to its comparison with one small unit in every format."""

from functools import cache

import lifecalc
from lifecalc.analyses.diff.comparison import Present, compare
from lifecalc.analyses.diff.saved import parse_saved
from lifecalc.analyses.diff.state import state_of
from lifecalc.findings import InputError
from lifecalc.output.formats import as_csv, as_json, as_markdown
from lifecalc.output.json_text import encoded
from lifecalc.output.views.diff import diff_document, unit_sentences
from lifecalc.output.views.remaining import remaining_document, unit_json
from tests.fuzz.loading import loaded

PEDIGREE = """
lifecalc: 1
unit: {name: Box, serial: U1}
qualification:
  unit: {name: Box}
  method: {natural_frequency: 300}
  history: [{name: Test, kind: qualification, vibration: {grms: 20, duration: 3 min}}]
history: [{name: Flight, kind: flight, repeat: %d, vibration: {grms: 5, duration: 1 min}}]
plan: {each_flight: [{name: Flight, kind: flight, vibration: {grms: 5, duration: 1 min}}]}
"""


@cache
def assessed(flights):
    return lifecalc.assess(loaded((PEDIGREE % flights).encode()))


def seeds():
    unit = unit_json(assessed(1))
    common = {"format_version": 1, "verdict": "pass", "findings": [], "broken_files": []}
    fleet = common | {"units": [unit], "qualification_files": []}
    vehicle = common | {
        "vehicle": {"name": "B", "serial": None},
        "answer": "pass",
        "holds": [],
        "changes": [],
    }
    vehicle |= {"flights_flown": 1, "flights_left": 2, "limited_by": None}
    vehicle["positions"] = [{"position": "A", "file": "unit.yaml", "unit": unit}]
    alone = as_json(remaining_document(assessed(3)))
    return [alone.encode(), alone.encode("utf-16"), encoded(fleet).encode(), encoded(vehicle).encode()]


SEEDS = seeds()


def check(data):
    try:
        saved = parse_saved(data, "before.json")
    except InputError as failure:
        assert all(finding.where.line for finding in failure.findings)
        return
    comparison = compare(saved, Present("folder", [state_of(assessed(2))]))
    for form in (as_json, as_csv, as_markdown):
        form(diff_document(comparison))
    assert all(unit_sentences(change) for change in comparison.units)
