"""What units share is worked out once. Each must still get what it gets when nothing is shared."""

import datetime
import json

import pytest

import lifecalc
from lifecalc.analyses.fleet import survey
from lifecalc.events import Entry, Event, IndexedEntries, found_in, once_for
from lifecalc.findings import NOWHERE
from lifecalc.mechanisms.aging import AgingModel
from lifecalc.mechanisms.motion import worked_out
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.thermal.damage import ThermalDamageModel
from lifecalc.output.views.remaining import unit_json
from tests.made_up import cycles, event, shake
from tests.made_up_vehicle import flown, install, save, write_unit, write_vehicle

PSD = [[20, 0.05], [80, 0.3], [700, 0.3], [2000, 0.05]]
NOTCHED = [[20, 0.01], [290, 0.02], [310, 0.001], [2500, 0.01]]
SRS = [[100, 200], [1000, 2000], [10000, 2000]]
GEVS = {"psd": "gevs_acceptance"}

# Each differs from the first in one thing that a rate depends on.
METHODS = [
    {},
    {"q": 25},
    {"decibels": "exact"},
    {"natural_frequency": 300},
    {"natural_frequency": [180, 450]},
    {"natural_frequency": {"low": 180, "high": 450}},
    {"thermal": {"model": "omalley"}},
    {"thermal": {"model": "norris-landzberg", "exponent": 2.5}},
    {"vibration": {"reference": GEVS, "exponent": 6}},
    {"vibration": {"reference": GEVS, "flight_level": "qualification"}},
    {"vibration": {"reference": {"psd": NOTCHED}}},
    {"shock": {"exponent": 6}},
    {"aging": {"activation_energy": 0.4}},
]
LOADS = [
    {"vibration": shake(1, level="-3 dB"), "shock": {"hits": 1, "srs": SRS, "level": "-9 dB"}},
    {"vibration": shake(1, level="-3 dB", axes=["x"]), "shock": {"hits": 1, "srs": SRS, "q": 20}},
    {"vibration": shake(1, psd=NOTCHED), "shock": {"hits": 1, "srs": [[100, 9], [333, 700], [10000, 90]]}},
    {"vibration": shake(1, grms=4), "soak": {"temperature": 40, "duration": "9 h"}},
]


def qualification(level="0 dB", q=10, psd=PSD):
    tests = {
        "thermal": [cycles(40, -34, 71, period="5 h"), cycles(9, -9, 60, period="2 h")],
        "vibration": shake(3, psd=psd, level=level),
        "shock": {"hits": 6, "srs": SRS, "q": q},
        "soak": {"temperature": 71, "duration": "500 h"},
    }
    return [event("qualification", **tests)]


def write_design(name, method, history, **keys):
    method = {
        "thermal": {"model": "norris-landzberg"},
        "vibration": {"reference": GEVS},
        "aging": {},
    } | method
    plan = {"each_flight": [event("flight", thermal=cycles(1, 0, 50, period="4 h"), **LOADS[0])]}
    save(f"{name}.yaml", unit={"name": name}, method=method, history=history, plan=plan, **keys)
    for number, loads in enumerate(LOADS):
        history = [event("flight", thermal=cycles(1, 0, 40 + number, period="4 h"), **loads)]
        save(f"{name}-{number}.yaml", unit={"name": name}, qualification=f"{name}.yaml", history=history)


def write_fleet():
    for number, method in enumerate(METHODS):
        write_design(f"method{number}", method, qualification())
    write_design("harder", {}, qualification(level="+2 dB"))
    write_design("other-q", {}, qualification(q=20))
    write_design("wider", {"natural_frequency": 300}, qualification(psd=[*PSD, [2500, 0.01]]))
    second = {"serial": "Q2", "history": qualification(psd=NOTCHED, level="+14 dB")}
    write_design("articles", {}, qualification(), articles=[second])
    # With no test of shock, its reference is each unit's own first one.
    only_a_soak = event("qualification", soak={"temperature": 71, "duration": "9 h"})
    write_design("untested", {}, [only_a_soak])

    harder = flown("short", "03-01", level="+1 dB")
    positions = {
        "A": {"zone": "aft"},
        "F": {"zone": "forward"},
        "T": {"zone": "aft", "axes": {"x": "z", "z": "x"}},
    }
    write_vehicle([flown("short", "02-01"), flown("short", "02-09"), harder], positions=positions)
    for position, date in zip(positions, ("01-01", "01-01", "02-05"), strict=True):
        write_unit(position, install(position, date))


def test_each_unit_of_a_mixed_fleet_gets_what_it_gets_alone(monkeypatch):
    write_fleet()
    fleet = survey(["."], unit_json, pool_from=10**6)
    assert fleet.broken_files == []
    assert len(fleet.members) == len(LOADS) * (len(METHODS) + 5) + 3
    for model in (AgingModel, MotionModel, ThermalDamageModel):
        monkeypatch.setattr(model, "set_up", None)
    for member in fleet.members:
        assert member.summary == unit_json(lifecalc.assess(lifecalc.load(member.file))), member.file


def test_a_shared_plan_is_charged_at_the_level_qualified_by_the_day():
    # By hand, with 6 dB as twice the amplitude and so 16 times the damage. In February 64 minutes at 0 dB
    # allow 64 / 4 flights of a minute at 0 dB. In April 4 more at +6 dB allow (64 + 64) / 4 / 16 at +6 dB.
    tests = [
        event("qualification", date="2026-01-10", vibration=shake(64, level="0 dB")),
        event("qualification", date="2026-03-10", vibration=shake(4, level="+6 dB")),
    ]
    method = {"natural_frequency": 300, "vibration": {"reference": GEVS, "flight_level": "qualification"}}
    plan = {"each_flight": [event("flight", vibration=shake(1, level="-6 dB"))]}
    save("qual.yaml", unit={"name": "Box"}, method=method, history=tests, plan=plan)
    save("unit.yaml", unit={"name": "Box"}, qualification="qual.yaml", history=[])
    pedigree = lifecalc.load("unit.yaml")
    for month, flights in ((2, 16), (4, 2)):
        assessment = lifecalc.assess(pedigree, as_of=datetime.date(2026, month, 1))
        assert assessment.mechanisms["vibration"].flights_left == pytest.approx(flights)


def test_a_fleet_gives_each_unit_the_json_of_remaining(run):
    write_design("box", {}, qualification())
    for unit in json.loads(run("fleet", ".", "--format", "json").out)["units"]:
        alone = json.loads(run("remaining", unit["file"], "--format", "json").out)
        assert {"format_version": 1, **unit} == {"file": unit["file"], **alone}


def test_rates_are_not_kept_without_bound(monkeypatch):
    monkeypatch.setattr(worked_out, "_MOST_VALUES", 1000)
    first = worked_out.shared_under("a set-up", channels=100, exposures=2)
    first.rates.update(dict.fromkeys(range(10)))
    assert worked_out.shared_under("a set-up", channels=100, exposures=2) is first
    first.rates[10] = None
    assert worked_out.shared_under("a set-up", channels=100, exposures=2).rates == {}
    assert worked_out.shared_under("a set-up", channels=100, exposures=11) is None


def test_what_is_kept_with_entries_is_bounded_and_goes_by_its_key():
    entries = IndexedEntries()
    assert [once_for(entries, key % 500, lambda key=key: key % 500) for key in range(1000)] == [
        *range(500)
    ] * 2
    assert len(entries.kept) < 100


def test_what_is_found_in_an_event_is_found_at_each_use_of_it():
    hot, mild = Event("hot", "flight", NOWHERE), Event("mild", "flight", NOWHERE)
    entries = [Entry(hot, 1), Entry(mild, 1), Entry(hot, 1)]
    found = found_in(entries, lambda some: (id(entry) for entry in some if entry.event is hot))
    assert found == [id(entries[0]), id(entries[2])]
