"""Any unit on any vehicle gets the numbers of the same history written out by hand.

The hand-written history is built here from the same draws, with none of lifecalc's code.
"""

import datetime

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import lifecalc
from tests.ledger.box import QUALIFICATION
from tests.made_up import cycles, event, shake
from tests.made_up_vehicle import write_unit, write_vehicle

ZONES = ("aft", "nose")
SRS = [[100, 100], [2000, 1000]]
DESIGN = {"history": [*QUALIFICATION, event("qualification", shock={"hits": 30, "srs": SRS, "level": 12})]}

axes = st.lists(st.sampled_from("xyz"), min_size=1, unique=True)
decibels = st.integers(-9, 0)
loads = st.fixed_dictionaries(
    {},
    optional={
        "thermal": st.builds(cycles, st.integers(1, 3), st.integers(-20, 0), st.integers(20, 60)),
        "vibration": st.builds(
            shake, st.floats(0.1, 1), psd=st.just("gevs_acceptance"), level=decibels, axes=axes
        ),
        "shock": st.fixed_dictionaries(
            {"hits": st.just(1), "srs": st.just(SRS), "level": decibels, "axes": axes}
        ),
    },
)
parts = st.tuples(loads, st.fixed_dictionaries(dict.fromkeys(ZONES, loads)))
missions = st.fixed_dictionaries({"one": parts, "two": parts, "refit": parts})
places = st.tuples(st.sampled_from(ZONES), st.permutations("xyz"))
days = st.integers(0, 40)
uses = st.lists(st.tuples(days, st.sampled_from(["one", "two", "refit"]), st.integers(-2, 2)), max_size=6)
vehicles = st.fixed_dictionaries({"place": places, "history": uses.map(sorted)})


def date(day):
    return str(datetime.date(2026, 1, 1) + datetime.timedelta(days=day))


def kind_of(name):
    return "refurbishment" if name == "refit" else "flight"


def by_hand(name, mission, place, level=0):
    """The event as a unit in that place sees it."""
    (common, by_zone), (zone, along) = mission, place
    written = event(kind_of(name))
    for key, exposure in (*common.items(), *by_zone[zone].items()):
        if key != "thermal":
            own = [
                axis for axis, of_vehicle in zip("xyz", along, strict=True) if of_vehicle in exposure["axes"]
            ]
            exposure = exposure | {"axes": own, "level": exposure["level"] + level}
        written.setdefault(key, []).append(exposure)
    return written


@given(missions, vehicles, vehicles, st.lists(days, min_size=3, max_size=3).map(sorted), days, loads)
def test_any_unit_on_any_vehicle_gets_the_numbers_of_its_history_by_hand(
    missions, first, second, moves, own_day, own_loads
):
    sequences = {
        name: [event(kind_of(name), **common, zones=by_zone)] for name, (common, by_zone) in missions.items()
    }
    # The unit ends with a flight on the second vehicle, so that both histories owe the same turnaround.
    second["history"].append((50, "one", 0))
    manifest = [{"use": "two"}, {"use": "one", "repeat": 2}]
    for path, vehicle in (("b1.yaml", first), ("b2.yaml", second)):
        zone, along = vehicle["place"]
        write_vehicle(
            [{"use": name, "date": date(day), "level": level} for day, name, level in vehicle["history"]],
            {"manifest": manifest, "between_flights": [{"use": "refit"}]},
            path,
            sequences,
            DESIGN,
            positions={"P": {"zone": zone, "axes": dict(zip("xyz", along, strict=True))}},
        )
    on, off, on_again = moves
    own = event("handling", date=date(on_again + own_day // 5), **own_loads)
    installed = write_unit(
        "U1",
        {"install": "../b1.yaml", "position": "P", "date": date(on)},
        {"remove": "../b1.yaml", "date": date(off)},
        {"install": "../b2.yaml", "position": "P", "date": date(on_again)},
        own,
    )

    history = [own]
    for vehicle, start, end in ((first, on, off), (second, on_again, 50)):
        for day, name, level in vehicle["history"]:
            if start <= day <= end:
                history.append(by_hand(name, missions[name], vehicle["place"], level))
    one, two, refit = (by_hand(name, missions[name], second["place"]) for name in ("one", "two", "refit"))
    plan = {"manifest": [two, one, one], "between_flights": [refit]}
    written_out = write_unit("U2", *history, plan=plan)

    found, expected = (lifecalc.assess(lifecalc.load(path)) for path in (installed, written_out))
    assert (found.flights_flown, found.flights_left) == (expected.flights_flown, expected.flights_left)
    assert (found.answer, found.mechanisms.keys()) == (expected.answer, expected.mechanisms.keys())
    for name, mechanism in expected.mechanisms.items():
        for key in ("allowed", "used", "remaining_fraction", "flights_left", "axis"):
            value = getattr(mechanism, key)
            same = approx(value, rel=1e-12) if isinstance(value, float) else value
            assert getattr(found.mechanisms[name], key) == same
