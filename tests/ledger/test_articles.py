"""Several articles, similarity and the manifest. By Coffin-Manson a cycle of 100 °C is 4 of 50 °C."""

import json
from pathlib import Path

import pytest
from pytest import approx

import lifecalc
from tests.ledger.box import held_by, severities
from tests.made_up import codes, cycles, event, message, shake, soak, write

METHOD = {
    "natural_frequency": 300,
    "thermal": {"model": "coffin-manson", "reference": {"low": 0, "high": 50}},
    "vibration": {"reference": {"psd": "gevs_acceptance"}, "life_factor": 1},
}


def qualified(**exposures):
    return [event("qualification", **exposures)]


def write_design(articles, history=(), flight=None, method=METHOD, keys=None, **unit_keys):
    write(articles[0], history, flight, method=method, **unit_keys)
    design = json.loads(Path("qual.yaml").read_text())
    design["unit"] |= {"serial": "Q1", "part_number": "BOX"}
    design["articles"] = [
        {"serial": f"Q{n}", "history": each} for n, each in enumerate(articles[1:], start=2)
    ]
    Path("qual.yaml").write_text(json.dumps(design | (keys or {}), indent=1))
    return "unit.yaml"


def assessed(*arguments, **keys):
    return lifecalc.assess(lifecalc.load(write_design(*arguments, **keys)))


def used(**exposures):
    return [event("other", **exposures)]


def test_the_best_article_counts_and_damage_is_never_added():
    articles = [qualified(thermal=cycles(count, 0, 100)) for count in (10, 30, 20)]
    assert assessed(articles).mechanisms["thermal"].demonstrated == approx(120)


def test_each_article_earns_only_up_to_its_own_last_passed_test():
    stored_last = [*qualified(thermal=cycles(1, 0, 100)), event("storage", thermal=cycles(100, 0, 100))]
    found = assessed([stored_last, qualified(thermal=cycles(10, 0, 100))])
    assert found.mechanisms["thermal"].demonstrated == approx(40)


@pytest.mark.parametrize(
    ("high", "demonstrated", "errors"),
    [(100, 400, []), (150, 9, ["overspent"]), (160, 9, ["overspent", "outside-envelope"])],
)
def test_one_articles_hot_cycle_licenses_nothing_of_anothers_life(high, demonstrated, errors):
    articles = [qualified(thermal=cycles(100, 0, 100)), qualified(thermal=cycles(1, 0, "150 C"))]
    found = assessed(articles, used(thermal=cycles(2, 0, high)))
    assert (found.mechanisms["thermal"].demonstrated, codes(found, "error")) == (approx(demonstrated), errors)


def test_a_waived_exposure_does_not_choose_the_article():
    articles = [qualified(thermal=cycles(100, 0, 100)), qualified(thermal=cycles(1, 0, 120))]
    found = assessed(articles, used(thermal=cycles(2, 0, 110, waiver="W-1")))
    assert (found.answer, found.mechanisms["thermal"].demonstrated) == ("pass", approx(400))


def test_a_soak_is_held_to_the_article_whose_aging_it_spends():
    soaked = qualified(soak={"temperature": 80, "duration": "1000 h"})
    articles = [qualified(thermal=cycles(100, 0, 100)), soaked]
    for celsius, errors in ((25, []), (80, []), (90, ["outside-envelope"])):
        soak = used(soak={"temperature": celsius, "duration": "1 h"})
        assert codes(assessed(articles, soak, method=METHOD | {"aging": {}}), "error") == errors


@pytest.mark.parametrize(("celsius", "hours"), [(50, 10_000), (70, 10)])
def test_the_article_with_the_most_aging_governs_only_as_far_as_it_was_soaked(celsius, hours):
    articles = [qualified(soak=[soak(30, 1), soak(60, 9_999)]), qualified(soak=[soak(30, 1), soak(80, 9)])]
    history = used(soak=[soak(30, 1), soak(celsius, 1)])
    # With no activation energy to speak of, an hour is an hour at any temperature.
    found = assessed(articles, history, method={"aging": {"activation_energy": 1e-9}})
    assert (found.answer, found.mechanisms["aging"].demonstrated) == ("pass", approx(hours))


@pytest.mark.parametrize(("keys", "minutes"), [({}, 16), ({"waiver": "W-1"}, 400)])
def test_a_loud_sound_is_charged_to_the_article_that_heard_it_unless_it_is_waived(keys, minutes):
    """A minute at +6 dB is 16 at the reference."""
    method = {"acoustic": {"reference": {"spl": "smc_s_016_minimum"}}}
    articles = [qualified(acoustic=shake(400, level="0 dB")), qualified(acoustic=shake(1, level="+6 dB"))]
    found = assessed(articles, used(acoustic=shake(0.5, level="+3 dB", **keys)), method=method)
    assert (found.answer, found.mechanisms["acoustic"].demonstrated) == ("pass", approx(minutes))


def test_each_axis_keeps_the_envelope_of_the_article_that_governs_it():
    articles = [qualified(vibration=shake(3, level="+6 dB", axes=axis)) for axis in "xz"]
    for level, errors in (("+3 dB", []), ("+7 dB", ["outside-envelope"])):
        found = assessed(articles, used(vibration=shake(1, level=level, axes=["x", "z"])))
        assert codes(found, "error") == errors


def test_the_article_is_chosen_on_each_channel(run):
    long_and_mild = qualified(vibration=shake(100, level="0 dB"))
    short_and_hard = qualified(vibration=shake(1, level="+6 dB"))
    history = used(vibration=[shake(30, level="0 dB", axes="x"), shake(2, level="+3 dB", axes="z")])
    found = assessed([long_and_mild, short_and_hard], history)
    # On x, 30 of the first article's 100 are used. On z only the second holds the unit: 8 of its 16.
    vibration = found.mechanisms["vibration"]
    assert (found.answer, vibration.axis, vibration.remaining_fraction) == ("pass", "z", approx(0.5))
    compared = run("compare", "qual.yaml", "unit.yaml", "--format", "json").json
    assert compared["mechanisms"]["vibration"]["article"] == "Q2"
    assert [row["article"] for row in compared["rows"] if row["side"] == "qualification"] == ["Q1", "Q2"]
    assert "Qualification unit Q2, which governs" in run("compare", "qual.yaml", "unit.yaml").text


def test_plan_says_which_article_to_test_and_that_test_suffices(run):
    articles = [qualified(thermal=cycles(count, 0, 100)) for count in (10, 30)]
    flight = {"thermal": cycles(1, 0, 100)}
    write_design(articles, flight=flight)
    (test,) = run("plan", "unit.yaml", "--flights", 35, "--format", "json").json["mechanisms"]["thermal"][
        "tests"
    ]
    assert (test["article"], test["amount"]) == ("Q2", 5)
    assert "the history of Q2" in run("plan", "unit.yaml", "--flights", 35, "--yaml").out
    articles[1] += qualified(thermal=cycles(5, 0, 100))
    assert assessed(articles, flight=flight).flights_left == 35


def test_it_is_said_where_no_one_article_saw_every_mechanism():
    cycled, shaken = qualified(thermal=cycles(10)), qualified(vibration=shake(3, level="0 dB"))
    assert "Q1 saw thermal; Q2 saw vibration" in message(assessed([cycled, shaken]), "no-article-saw-all")
    assert "no-article-saw-all" not in codes(assessed([cycled + shaken, shaken]))


@pytest.mark.parametrize(("cycles_used", "answer"), [(14, "pass"), (16, "hold")])
def test_credit_beyond_another_articles_failure_is_priced_even_after_its_disposition(cycles_used, answer):
    failed = event(
        "qualification", thermal=cycles(5), passed=False, dispositions={"failed-no-credit": "NCR-1"}
    )
    found = assessed(
        [qualified(thermal=cycles(30)), [*qualified(thermal=cycles(10)), failed]],
        used(thermal=cycles(cycles_used)),
    )
    assert (found.answer, severities(found, "credit-beyond-failure")) == (answer, ["warning"])
    assert found.mechanisms["thermal"].demonstrated == approx(120)


def test_a_failure_after_more_damage_than_is_credited_is_no_doubt():
    failed = event("qualification", thermal=cycles(50), passed=False)
    found = assessed([qualified(thermal=cycles(30)), [failed]])
    assert codes(found, "warning") == ["failed-no-credit"]


def test_any_articles_serial_holds_a_flight_unit():
    articles = [qualified(thermal=cycles(10))] * 2
    assert held_by(assessed(articles, unit={"name": "U", "serial": "Q-2"})) == ["same-serial"]


def test_audit_never_adds_the_cycles_of_two_articles(run):
    for counts, status in (((12, 12), "not met"), ((12, 24), "met")):
        write_design([qualified(thermal=cycles(count, -34, 71)) for count in counts])
        assert (
            run("audit", "unit.yaml", "--standard", "mil-std-1540b", "--format", "json").json["rules"][0][
                "status"
            ]
            == status
        )


@pytest.mark.parametrize(
    ("part", "reference", "holds"),
    [
        ("BOX-C", "QBS-14", []),
        ("BOX-D", "QBS-14", ["part-number-differs"]),
        ("BOX-C", "in review", ["part-number-differs"]),
        ("BOX-C", {"id": "QBS-14", "date": "2999-01-01"}, ["part-number-differs"]),
    ],
)
def test_similarity_is_a_recorded_approval(part, reference, holds):
    similar = {"similar": [{"part_number": "BOX-C", "reference": reference}]}
    found = assessed([qualified(thermal=cycles(10))], keys=similar, unit={"name": "U", "part_number": part})
    assert (held_by(found), "similar" in codes(found, "note")) == (holds, not holds)


def flight_of(count, **rest):
    return event("flight", thermal=cycles(count, 0, 50), **rest)


@pytest.mark.parametrize(
    ("plan", "flights"),
    [
        ({"manifest": [flight_of(10), flight_of(40)]}, 1 + 30 / 40),
        ({"manifest": [flight_of(40), flight_of(10)]}, 1),
        ({"manifest": [flight_of(8), flight_of(2, repeat=2)]}, 3 + 28 / 8),
        ({"manifest": [flight_of(8)], "each_flight": [flight_of(1)]}, 33),
        (
            {"manifest": [flight_of(41), flight_of(1)]},
            40 / 41,
        ),  # a later, cheaper flight does not jump the queue
        ({"manifest": [flight_of(9, repeat=10**9)], "between_flights": used(thermal=cycles(1, 0, 50))}, 4.1),
    ],
)
def test_a_manifest_is_paid_for_in_order(plan, flights):
    found = assessed([qualified(thermal=cycles(10))], plan=plan)
    assert found.mechanisms["thermal"].flights_left == approx(flights)


def test_every_flight_of_a_manifest_is_held_to_the_envelope_and_must_be_whole():
    hot = event("flight", thermal=cycles(1, 0, 110))
    plan = {"manifest": [flight_of(1), event("flight"), hot], "each_flight": [flight_of(1)]}
    found = assessed([qualified(thermal=cycles(10))], plan=plan)
    assert (codes(found, "error"), held_by(found)) == (["outside-envelope"], ["flight-lacks-mechanism"])


def test_a_failure_on_one_axis_casts_doubt_on_that_axis_alone():
    """Q2 failed after 10 minutes on z, so the unit's 20 there are twice what that would allow."""
    failed = [
        *qualified(vibration=shake(5, level="0 dB")),
        *qualified(vibration=shake(5, level="0 dB", axes="z")),
    ]
    failed[1] |= {"passed": False, "dispositions": {"failed-no-credit": "MRB-1"}}
    articles = [qualified(vibration=shake(100, level="0 dB")), failed]
    for axis, holds in (("x", []), ("z", ["credit-beyond-failure"])):
        assert held_by(assessed(articles, used(vibration=shake(20, level="0 dB", axes=axis)))) == holds
