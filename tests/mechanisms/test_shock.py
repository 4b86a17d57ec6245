import pytest
from pytest import approx

import lifecalc
from tests.made_up import assessed, codes, event, message

QUALIFIED = [[100, 200], [1000, 2000], [10000, 2000]]


def hit(srs, hits=1, **rest):
    return {"hits": hits, "srs": srs, **rest}


def against(srs, method=None, **rest):
    return assessed({"shock": hit(QUALIFIED, 80)}, [event("other", shock=hit(srs, **rest))], method=method)


@pytest.mark.parametrize("hits", range(3, 11))
def test_irvines_table_1(hits):
    found = assessed({"shock": {"hits": hits, "level": "+6 dB"}}, flight={"shock": {"hits": 1, "level": 0}})
    assert (found.mechanisms["shock"].equivalent_flights, found.flights_left) == (approx(4 * hits), 2 * hits)


@pytest.mark.parametrize(
    ("hits", "equivalent", "recommended"),
    [(3, 8.9, 4.5), (4, 11.9, 5.9), (5, 14.9, 7.4), (6, 17.8, 8.9), (7, 20.8, 10.4), (8, 23.8, 11.9)],
)
def test_irvines_table_2(hits, equivalent, recommended):
    flight = {"shock": [hit(300), hit("230 g")]}
    shock = assessed(
        {"shock": hit(QUALIFIED, hits)}, flight=flight, method={"natural_frequency": 300}
    ).mechanisms["shock"]
    assert (shock.equivalent_flights, shock.flights_left) == approx((equivalent, recommended), abs=0.05)


def test_irvines_samples(run, samples):
    def shock(name, *flags):
        return run("remaining", samples / name, *flags, "--format", "json").json["mechanisms"]["shock"]

    assert shock("irvine_method_1.yaml")["equivalent_flights"] == approx(12)
    exact = shock("irvine_method_1.yaml", "--set", "method.decibels=exact")
    assert exact["equivalent_flights"] == approx(3 * 10**1.2 / 4)  # 11.89, by his equation 10.4
    assert shock("irvine_method_2.yaml")["equivalent_flights"] / 3 == approx(2.97, abs=0.005)


def test_the_sweep_holds_every_breakpoint():
    spike = against([[100, 20], [2990, 20], [3000, 1000], [3010, 20], [10000, 20]])
    shock = spike.mechanisms["shock"]
    assert (shock.frequency_hz, shock.used, shock.allowed, codes(spike)) == (
        3000,
        approx(1 / 16),
        approx(10),
        [],
    )


@pytest.mark.parametrize(
    ("srs", "expected"),
    [
        ([[1000, 1000], [10000, 1000]], ["srs-covers-less"]),
        ([[100, 10], [1000, 1000], [5000, 1000]], ["srs-covers-less"]),
        ([[10, 1], [1000, 1000], [10000, 1000]], ["srs-covers-more"]),
        ([[100, 1], [1000, 1000], [20000, 1000]], ["srs-covers-more"]),
    ],
)
def test_an_srs_is_charged_where_it_is_defined(srs, expected):
    found = against(srs)
    assert (found.mechanisms["shock"].used, codes(found)) == (approx(1 / 16), expected)


def test_the_narrowest_gap_between_qualification_spectra_is_untested():
    qualification = {"shock": [hit([[100, 500], [1001, 500]], 8), hit([[1002, 500], [9000, 500]], 8)]}
    found = assessed(qualification, [event("other", shock=hit([[100, 50], [9000, 50]]))])
    assert "on x at 1001 Hz" in message(found, "never-tested")


@pytest.mark.parametrize("frequency", [50, 20000, [300, 20000], {"low": 50, "high": 300}])
def test_a_natural_frequency_outside_an_srs_is_refused(frequency):
    with pytest.raises(lifecalc.InputError, match=r"of (50|20000) Hz is outside this SRS, 100 to 10000 Hz"):
        against(QUALIFIED, {"natural_frequency": frequency})


@pytest.mark.parametrize("frequency", [100, 10000])
def test_a_natural_frequency_at_the_end_of_an_srs_is_inside_it(frequency):
    assert against(QUALIFIED, {"natural_frequency": frequency}).mechanisms["shock"].used == approx(1)


@pytest.mark.parametrize("method", [None, {"natural_frequency": [200, 300]}])
def test_one_number_beside_a_spectrum_needs_one_frequency(method):
    with pytest.raises(lifecalc.InputError, match=r"unit.yaml:\d+:\d+: one number"):
        against(300, method)


def test_spectra_at_different_q_are_said_not_to_compare():
    assert "not comparable" in message(against(QUALIFIED, q=50), "q-differs")
    assert codes(against(QUALIFIED, q=10)) == []
    assert codes(against(QUALIFIED, {"q": 50}, q=50)) == []
    history = [event("other", shock=hit(100))]
    assert codes(assessed({"shock": hit(600, q=50)}, history)) == ["q-differs"]
    by_reference = {"shock": {"reference": {"srs": 300, "q": 50}}}
    assert codes(assessed({"shock": {"hits": 1, "level": 6}}, history, method=by_reference)) == ["q-differs"]


def test_a_narrow_reference_only_sets_the_unit_of_account():
    narrow = {"shock": {"exponent": 6, "reference": {"srs": [[200, 100], [400, 100]]}}}
    assert against([[100, 1], [1000, 1000], [10000, 1000]], narrow).mechanisms[
        "shock"
    ].remaining_fraction == approx(1 - 1 / 640)


def test_a_gap_is_found_from_either_side():
    for below, above in (([100, 1001], [1002, 9000]), ([100, 1001], [1001.0005, 9000])):
        qualification = {"shock": [hit([[hz, 500] for hz in band], 8) for band in (below, above)]}
        frequencies = assessed(qualification).ledgers["shock"].model.frequencies
        assert max(hz for hz in frequencies if hz < above[0]) == approx(above[0], rel=2e-6)


def test_equivalent_flights_are_the_fewest_on_any_axis_and_none_where_one_is_untested():
    flight = {"shock": hit(100)}
    uneven = assessed({"shock": [hit(100, 8, axes="x"), hit(100, 80, axes=["y", "z"])]}, flight=flight)
    assert uneven.mechanisms["shock"].equivalent_flights == approx(2)
    assert (
        assessed({"shock": hit(100, 8, axes="x")}, flight=flight).mechanisms["shock"].equivalent_flights == 0
    )
    assert assessed({"shock": hit(100, 8)}).mechanisms["shock"].equivalent_flights is None
