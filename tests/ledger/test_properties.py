"""What must hold for any pedigree."""

import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.made_up import assessed, codes, event

AXES = st.lists(st.sampled_from("xyz"), min_size=1, unique=True)


def spectrum(low, high):
    return st.tuples(*[st.floats(low, high)] * 3).map(lambda v: [[20, v[0]], [300, v[1]], [2000, v[2]]])


def exposures(most, axes):
    return {
        "thermal": st.fixed_dictionaries(
            {"cycles": st.integers(1, most), "low": st.integers(-30, 10), "high": st.integers(20, 70)}
            | {"ramp": st.floats(0.1, 9), "dwell": st.integers(1, 600).map("{} min".format)}
        ),
        "vibration": st.fixed_dictionaries(
            {
                "duration": st.integers(1, 10 * most).map("{} s".format),
                "psd": spectrum(0.01, 0.05),
                "axes": axes,
            }
        ),
        "shock": st.fixed_dictionaries(
            {"hits": st.integers(1, most), "srs": spectrum(100, 400), "axes": axes}
        ),
        "soak": st.fixed_dictionaries(
            {"temperature": st.integers(0, 70), "duration": st.integers(1, most).map("{} h".format)}
        ),
    }


def events(*kinds):
    return st.fixed_dictionaries(
        {"name": st.just("E"), "kind": st.sampled_from(kinds)}, optional=exposures(5, AXES)
    )


QUALIFICATION = {
    "thermal": {"cycles": 90, "low": -34, "high": 71, "ramp": 3, "dwell": "2 h"},
    "vibration": {"duration": "40 min", "psd": [[20, 0.06], [200, 0.09], [2000, 0.06]]},
    "shock": {"hits": 300, "srs": [[20, 400], [2000, 900]]},
    "soak": {"temperature": 71, "duration": "200 h"},
}
ANY_EVENT = events("acceptance", "storage", "flight", "refurbishment", "transport")
METHODS = st.fixed_dictionaries(
    {
        "thermal": st.fixed_dictionaries(
            {"model": st.sampled_from(["coffin-manson", "omalley", "norris-landzberg", "pan"])}
        ),
        "vibration": st.fixed_dictionaries({"flight_level": st.sampled_from(["predicted", "qualification"])}),
        "aging": st.just({}),
    },
    optional={"natural_frequency": st.sampled_from([250, [100, 700], {"low": 150, "high": 400}])},
)
UNITS = st.fixed_dictionaries(
    {
        "qualification": st.just(QUALIFICATION),
        "history": st.lists(ANY_EVENT, max_size=4),
        "flight": st.fixed_dictionaries(exposures(3, AXES)),
        "between": st.lists(events("refurbishment", "transport"), max_size=2),
        "method": METHODS,
    }
)
few = settings(max_examples=25)


def answer(unit):
    found = assessed(**unit)
    return [
        found.flights_left,
        *(x for m in found.mechanisms.values() for x in (m.remaining_fraction, m.flights_left)),
    ]


@few
@given(UNITS, ANY_EVENT, st.integers(0, 4))
def test_adding_an_event_never_raises_life_left(unit, extra, place):
    before = assessed(**unit).mechanisms
    after = assessed(
        **unit | {"history": [*unit["history"][:place], extra, *unit["history"][place:]]}
    ).mechanisms
    assert all(after[name].remaining_fraction <= before[name].remaining_fraction + 1e-12 for name in before)


@few
@given(UNITS, st.floats(0.1, 0.9))
def test_splitting_an_event_changes_nothing(unit, share):
    def part(exposure, fraction):
        if "duration" in exposure:
            number, word = exposure["duration"].split()
            return exposure | {"duration": f"{float(number) * fraction} {word}"}
        return exposure | {key: exposure[key] * fraction for key in ("cycles", "hits") if key in exposure}

    def split(step):
        return [
            {k: part(v, f) if isinstance(v, dict) else v for k, v in step.items()} for f in (share, 1 - share)
        ]

    parts = {
        "qualification": split(event("qualification", **QUALIFICATION)),
        "history": [p for e in unit["history"] for p in split(e)],
    }
    assert answer(unit | parts) == approx(answer(unit))


@few
@given(UNITS)
def test_changing_units_changes_nothing(unit):
    def converted(key, value):
        if isinstance(value, dict):
            return {k: converted(k, v) for k, v in value.items()}
        if key in ("psd", "srs"):
            scale, word = (9.80665**2, "(m/s2)2/Hz") if key == "psd" else (9.80665, "m/s²")
            return [[f"{hz / 1000} kHz", f"{level * scale} {word}"] for hz, level in value]
        if key == "history":
            return [converted("", step) for step in value]
        changes = {
            "low": lambda v: f"{v * 1.8 + 32} °F",
            "high": lambda v: f"{v + 273.15} K",
            "ramp": lambda v: f"{v * 108} F/h",
        }
        changes["dwell"] = lambda v: f"{int(v.split()[0]) * 60} seconds"
        return changes[key](value) if key in changes else value

    assert answer(unit | {key: converted(key, unit[key]) for key in ("history", "flight")}) == approx(
        answer(unit)
    )


@few
@given(UNITS, st.fixed_dictionaries(exposures(1, AXES)))
def test_changing_the_reference_changes_nothing(unit, other):
    cycle = {key: value for key, value in other["thermal"].items() if key != "cycles"}
    references = {
        "thermal": cycle,
        "vibration": {"psd": other["vibration"]["psd"]},
        "shock": {"srs": other["shock"]["srs"]},
    }
    references["aging"] = other["soak"]["temperature"]
    method = unit["method"] | {k: unit["method"].get(k, {}) | {"reference": v} for k, v in references.items()}
    assert answer(unit | {"method": method}) == approx(answer(unit))


@few
@given(UNITS, st.booleans())
def test_the_flights_left_fit_and_one_more_does_not(unit, flown):
    history = [step for step in unit["history"] if step["kind"] != "flight"] + [event("flight")] * flown
    left = assessed(**unit | {"history": history}).flights_left
    flight = event("flight", **unit["flight"])

    def overspent_by(flights):
        first = [flight] if flights and not flown else []
        rounds = [{"use": "round", "repeat": flights - len(first)}]
        later = unit | {
            "history": history + first + rounds,
            "sequences": {"round": [*unit["between"], flight]},
        }
        return "overspent" in codes(assessed(**later))

    assert (overspent_by(left), overspent_by(left + 1)) == (False, True)


@few
@given(UNITS, st.integers(1, 300), st.booleans())
def test_the_planned_tests_give_the_flights_and_one_fewer_does_not(run, unit, more, shelved):
    qualification = [event("qualification", **QUALIFICATION)] + [event("storage", **QUALIFICATION)] * shelved
    wanted = assessed(**unit | {"qualification": qualification}).flights_left + more
    tests = yaml.safe_load(run("plan", "unit.yaml", "--flights", wanted, "--yaml").out)

    def flights_with(tests):
        return assessed(**unit | {"qualification": qualification + tests}).flights_left

    assert flights_with(tests) >= wanted
    for index, test in enumerate(tests):
        key, exposure = list(test.items())[-1]
        counted = next(k for k in ("cycles", "hits", "duration") if k in exposure)
        number, *word = str(exposure[counted]).split()
        if int(number) > 1 or not shelved:  # the shelf time needs some test after it, however short
            fewer = test | {key: exposure | {counted: " ".join([str(int(number) - 1), *word])}}
            assert flights_with([*tests[:index], fewer, *tests[index + 1 :]]) < wanted
