import pytest
from pytest import approx

from lifecalc.analyses.forecast import forecast
from tests.made_up import COFFIN_MANSON, FLAT, assessed, codes, cycles, event, message, shake

QUALIFICATION = {
    "thermal": [cycles(1000, -34, 20, period="1 h"), cycles(1000, 0, 71, period="1 h")],
    "vibration": [shake(5000, grms=5), shake(1, grms=10), shake(1, grms=6)],
    "shock": {"hits": 1000, "srs": 600},
}
INSIDE = {
    "thermal": cycles(1, -34, "159.8 F", period="1 h"),
    "vibration": shake(1, grms=10),
    "shock": {"hits": 1, "srs": 600},
}
OUTSIDE = [
    ("thermal", {"high": 71.01}, "reaches 71.01 °C, above the qualified 71 °C"),
    ("thermal", {"low": -34.01}, "reaches -34.01 °C, below the qualified -34 °C"),
    ("vibration", {"grms": 20, "axes": "y"}, "by 6 dB on y (20 against 10 Grms)"),
    ("shock", {"srs": 600.1}, "(600.1 against 600 g)"),
]


def test_the_edge_of_the_envelope_is_inside_it():
    found = assessed(QUALIFICATION, [event("flight", **INSIDE)], INSIDE, method=COFFIN_MANSON)
    assert (found.verdict, codes(found, "error")) == ("pass", [])


@pytest.mark.parametrize(("name", "change", "words"), OUTSIDE)
@pytest.mark.parametrize("place", ["history", "flight", "between"])
def test_an_exceedance_fails_the_unit_whatever_life_remains(place, name, change, words):
    events = [event("other", **{name: INSIDE[name] | change})]
    found = assessed(QUALIFICATION, **{"flight": INSIDE, place: events}, method=COFFIN_MANSON)
    assert (found.verdict, found.flights_left, found.limited_by) == ("fail", 0, name)
    assert found.mechanisms[name].remaining_fraction > 0
    assert words in message(found, "outside-envelope")


@pytest.mark.parametrize(("name", "change", "words"), OUTSIDE)
def test_a_waiver_makes_it_a_note_and_the_damage_still_counts(name, change, words):
    history = [event("other", **{name: INSIDE[name] | change | {"waiver": "W-7"}})]
    found = assessed(QUALIFICATION, history, method=COFFIN_MANSON)
    assert (found.verdict, codes(found, "error"), found.mechanisms[name].used > 0) == ("pass", [], True)
    assert words in message(found, "waived")


def test_a_failed_or_unfollowed_event_does_not_widen_the_envelope():
    hot = {"thermal": cycles(1, high=150), "vibration": shake(1, grms=50)}
    qualification = [
        event("qualification", passed=False, **hot),
        event("qualification", **QUALIFICATION),
        event("other", **hot),
    ]
    history = [event("other", thermal=cycles(1, high=90), vibration=shake(0.01, grms=11))]
    assert codes(assessed(qualification, history, method=COFFIN_MANSON), "error") == ["outside-envelope"] * 2


def test_a_qualification_soak_widens_it():
    qualification = QUALIFICATION | {"soak": {"temperature": 90, "duration": "1 h"}}
    found = assessed(qualification, [event("other", thermal=cycles(1, high=90))], method=COFFIN_MANSON)
    assert (found.answer, found.holds[0].code) == ("hold", "beyond-qualified-cycles")


def test_a_spectrum_is_judged_by_its_response_and_not_its_grms():
    peak = event(
        "other", vibration=shake(0.01, psd=[[20, 1e-4], [450, 1e-4], [500, 0.4], [550, 1e-4], [2000, 1e-4]])
    )
    assert "at 500 Hz" in message(assessed({"vibration": shake(99, psd=FLAT)}, [peak]), "outside-envelope")
    away = assessed({"vibration": shake(99, psd=FLAT)}, [peak], method={"natural_frequency": 100})
    assert (away.answer, codes(away)) == ("hold", ["above-elsewhere"])


@pytest.mark.parametrize("place", ["history", "flight", "between"])
@pytest.mark.parametrize(
    ("name", "exposure", "words"),
    [
        ("thermal", cycles(1), "never tested thermal, which"),
        ("shock", {"hits": 1, "srs": 1}, "never tested shock, which"),
        ("vibration", shake(1, grms=1), "never tested vibration on y, z, which"),
    ],
)
def test_no_waiver_stands_in_for_a_test_never_run(place, name, exposure, words):
    on_x = {"vibration": shake(1, grms=1, axes="x")}
    events = [event("other", **{name: exposure | {"waiver": "W-7"}})]
    found = assessed(
        {"vibration": shake(99, grms=9, axes="x")}, **{"flight": on_x, place: events}, method=COFFIN_MANSON
    )
    mechanism = found.mechanisms[name]
    assert (found.verdict, found.flights_left, found.limited_by) == ("fail", 0, name)
    assert (mechanism.allowed, mechanism.remaining_fraction, mechanism.flights_left) == (0, None, 0)
    assert codes(found, "error") == ["never-tested"]
    assert words in message(found, "never-tested")


def test_an_axis_that_neither_unit_saw_sets_no_limit():
    found = assessed(
        {"vibration": shake(8, grms=1, axes="z")}, flight={"vibration": shake(1, grms=1, axes="z")}
    )
    vibration = found.mechanisms["vibration"]
    assert (vibration.axis, vibration.allowed, vibration.flights_left, codes(found)) == (
        "z",
        approx(2),
        approx(2),
        [],
    )


@pytest.mark.parametrize(
    ("events", "words"),
    [
        (
            [event("storage", **INSIDE), event("flight", shock=INSIDE["shock"])],
            "no thermal and no vibration,",
        ),
        ([event("flight", **INSIDE | {"vibration": shake(1, grms=1, axes="x")})], "no vibration on y, z,"),
        (
            [event("flight", **INSIDE), event("flight"), event("storage", **INSIDE)],
            "no thermal and no vibration and no shock",
        ),
    ],
)
@pytest.mark.parametrize("place", ["history", "flight"])
def test_a_flight_that_lacks_a_tested_mechanism_is_warned_of(place, events, words):
    found = assessed(QUALIFICATION, **{place: events}, method=COFFIN_MANSON)
    assert codes(found).count("flight-lacks-mechanism") == 1
    assert words in message(found, "flight-lacks-mechanism")


def test_a_flights_reentry_and_the_soak_before_it_count_as_its_own():
    soak = {"soak": {"temperature": 20, "duration": "1 h"}}
    history = [event("storage", **soak), event("flight"), event("orbit"), event("reentry", **INSIDE)]
    arguments = {
        "qualification": QUALIFICATION | {"soak": {"temperature": 70, "duration": "99 h"}},
        "method": COFFIN_MANSON | {"aging": {}},
    }
    assert "flight-lacks-mechanism" not in codes(assessed(history=history, **arguments))
    assert "no soak" in message(
        assessed(history=history + history[1:], **arguments), "flight-lacks-mechanism"
    )


def test_a_level_that_rounding_alone_puts_above_qualification_is_inside():
    history = [event("other", vibration=shake(1, grms="98.06650001 m/s2"))]
    assert assessed({"vibration": shake(99, grms=10)}, history).verdict == "pass"


def test_an_idle_axis_does_not_cloud_the_forecast():
    found = assessed(
        {"vibration": shake(8, grms=1, axes="z")}, flight={"vibration": shake(1, grms=1, axes="z")}
    )
    assert [row.remaining["vibration"] for row in forecast(found)] == approx([1, 0.5, 0, -0.5])
