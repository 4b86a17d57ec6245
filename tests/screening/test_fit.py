"""The fit and its bounds, against worked figures, a published fit, SciPy and plain search."""

import math

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

from lifecalc.screening.bounds import ConfidenceRegion
from lifecalc.screening.fit import fit_model
from lifecalc.screening.likelihood import Likelihood
from lifecalc.screening.measures import Reliability
from lifecalc.screening.records import Failure, Survivor, UsableRecords

# W. Q. Meeker, "Limited failure population life tests: application to integrated circuit reliability",
# Technometrics 29 (1987): the hours at which 28 of 4,156 circuits failed, in a test of 1,370 hours.
MEEKER_HOURS = [0.1, 0.1, 0.15, 0.6, 0.8, 0.8, 1.2, 2.5, 3, 4, 4, 6, 10, 10, 12.5, 20, 20, 43, 43, 48, 48, 54]
MEEKER_HOURS += [74, 84, 94, 168, 263, 593]


def at(result, cycles):
    return next(point for point in result["curve"] if point["cycles"] == cycles)


@pytest.mark.parametrize(
    ("length", "shape", "scale", "pe", "bound", "estimate", "cycles"),
    [("", 0.9302, 1.7608, 0.983, 0.941, 6, 9), (8, 0.7831, 2.0291, 0.946, 0.375, 9, None)],
)
def test_the_worked_example(tvt, failed, worked, length, shape, scale, pe, bound, estimate, cycles):
    ran = tvt(failed(worked, length=length))
    result = ran.json
    assert (result["fit"]["shape"], result["fit"]["scale"]) == approx((shape, scale), abs=5e-5)
    assert (at(result, 8)["pe"], at(result, 8)["pe_lower"]) == approx((pe, bound), abs=5e-4)
    assert result["precipitation"] == {"target": 0.95, "cycles_estimate": estimate, "cycles": cycles}
    assert (result["provisional"], ran.status) == ((True, 0) if cycles else (False, 1))


def test_the_worked_example_with_its_passed_units(tvt, failed, worked):
    listed = tvt(failed(worked) + "8,85,passed,376,").json
    by_flags = tvt(failed(worked), "--test-cycles", 8, "--units", 400).json
    for result in (listed, by_flags):
        assert result["fit"]["defective_fraction"] == approx(0.06339, abs=5e-6)
        assert result["reliability"]["cycles_estimate"] == 5
        assert not result["provisional"]


def test_meekers_published_fit(tvt):
    rows = "".join(f"{hours},{hours},85,failed,1\n" for hours in MEEKER_HOURS) + "1370,,85,passed,4128"
    result = tvt(rows, "--reliability", 0.999, header="cycle,last_good_cycle,delta_t,status,count").json
    assert result["fit"]["defective_fraction"] == approx(0.006744, abs=5e-7)
    assert result["fit"]["shape"] == approx(0.4960, abs=5e-5)
    assert result["fit"]["scale"] == approx(28.37, abs=5e-3)
    assert result["reliability"]["cycles_estimate"] == 105
    evidence = UsableRecords(tuple(Failure(h, h, 85) for h in MEEKER_HOURS), (Survivor(1370, 85, 4128),))
    reliability = Reliability(ConfidenceRegion(fit_model(Likelihood(evidence, 85, 2)), 0.9))
    assert reliability.cycles_estimate(0.999) == approx(104.4, abs=0.05)


def test_mixed_ranges_and_checks_give_scipys_interval_censored_fit(tvt):
    rows = [(1, 0, 105), (1, 0, 85), (2, 1, 85), (4, 1, 70), (3, 2, 105), (9, 4, 70), (2, 0, 60), (6, 5, 85)]
    intervals = [[good * (span / 95) ** 2.5, cycle * (span / 95) ** 2.5] for cycle, good, span in rows]
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(interval=intervals), floc=0)
    table = "\n".join(",".join(map(str, row)) for row in rows)
    fit = tvt(table, "--range", 95, "--exponent", 2.5, header="cycle,last_good_cycle,delta_t").json["fit"]
    assert (fit["shape"], fit["scale"]) == approx((shape, scale), rel=1e-3)


@pytest.mark.parametrize("survivors", [(), (Survivor(8, 85, 90), Survivor(4, 100, 30))])
def test_the_gradient_is_the_likelihoods_slope(survivors):
    failures = (
        Failure(1, 0, 85, 5, 8),
        Failure(3, 2, 100, 2, 4),
        Failure(2.5, 2.5, 70, 1),
        Failure(7, 3, 85, 1, 8),
    )
    likelihood, point = (
        Likelihood(UsableRecords(failures, survivors), 85, None),
        np.array([-0.3, 0.2, -2, 1.7]),
    )
    assert likelihood(point)[1] == approx(optimize.approx_fprime(point, lambda p: likelihood(p)[0]), abs=1e-4)


def test_the_reliability_bound_is_where_its_profile_has_fallen_by_half_z_squared(tvt, failed, worked):
    point = at(tvt(failed(worked) + "14,85,passed,376,", "--confidence", 0.95).json, 5)

    def peak(reliability):
        def cost(logs):
            law = stats.weibull_min(math.exp(logs[0]), scale=math.exp(logs[1]))
            p, cycles = (1 - reliability) / law.sf(5), np.array(list(worked))
            failing = np.log(p * (law.cdf(cycles) - law.cdf(cycles - 1))) @ list(worked.values())
            return -failing - 376 * math.log1p(-p * law.cdf(14)) if p < 1 else 1e9

        return -optimize.minimize(cost, [0, 0.7], method="Nelder-Mead").fun

    fall = peak(point["reliability"]) - peak(point["reliability_lower"])
    assert fall == approx(stats.chi2.ppf(0.9, 1) / 2, abs=1e-3)
    assert point["reliability_lower"] < point["reliability"]


def test_a_bound_finds_the_far_arm_of_a_bent_region(tvt, failed):
    counts = {1: 9, 2: 8, 3: 6, 4: 1, 5: 1, 6: 1, 7: 1, 8: 3}
    shape, first = np.meshgrid(np.linspace(0.2, 1.6, 400), np.geomspace(1e-3, 1, 400))
    law = [-np.expm1(-first * cycle**shape) for cycle in range(9)]
    grid = sum(count * np.log((law[cycle] - law[cycle - 1]) / law[8]) for cycle, count in counts.items())
    inside = grid >= grid.max() - stats.norm.ppf(0.9) ** 2 / 2
    result = tvt(failed(counts, length=8)).json
    for cycles in (1, 2, 8):
        assert at(result, cycles)["pe_lower"] == approx(law[cycles][inside].min(), abs=0.004)


def test_a_fitted_exponent_recovers_the_truth_and_widens_the_bound(tvt, failed):
    rows = ""
    for span in (65, 85, 105):  # the expected counts among 300 defects, for b = 3, β = 1 and η = 2
        law = stats.expon(scale=2 * (85 / span) ** 3)
        rows += failed({n: round(300 * (law.cdf(n) - law.cdf(n - 1))) for n in range(1, 7)}, span, 6)
    fitted = tvt(rows, "--exponent", "fit", "--range", 60).json
    low, high = fitted["fit"]["exponent_interval"]
    assert fitted["fit"]["exponent"] == approx(3, abs=0.05)
    assert 2 < low < 3 < high < 4

    def peak(exponent):
        cells = [line.split(",") for line in rows.split()]
        evidence = UsableRecords(
            tuple(Failure(int(c[0]), int(c[0]) - 1, int(c[1]), int(c[3]), 6) for c in cells)
        )
        return fit_model(Likelihood(evidence, 60, exponent)).peak

    assert [peak(None) - peak(end) for end in (low, high)] == approx(
        [stats.chi2.ppf(0.9, 1) / 2] * 2, abs=1e-3
    )
    given = tvt(rows, "--exponent", fitted["fit"]["exponent"], "--range", 60).json
    assert at(fitted, 5)["pe_lower"] < at(given, 5)["pe_lower"] - 0.005


@settings(max_examples=8, phases=[Phase.generate])  # each example is a fit, so shrinking takes minutes
@given(
    st.dictionaries(st.integers(1, 8), st.integers(1, 30), min_size=1),
    st.sampled_from(["", 8, 20]),
    st.booleans(),
)
def test_the_answer_is_the_first_cycle_whose_bound_meets_the_target(tvt, failed, counts, length, passed):
    result = tvt(failed(counts, length=length) + "8,85,passed,500," * passed, "--pe", 0.8).json
    bounds = [point["pe_lower"] for point in result["curve"] if point["pe_lower"] is not None]
    assert bounds == sorted(bounds)
    assert all(p["pe_lower"] <= p["pe"] for p in result["curve"] if p["pe"] is not None)
    cycles = result["precipitation"]["cycles"]
    if cycles:
        assert cycles == min(p["cycles"] for p in result["curve"] if p["pe_lower"] >= 0.8)
        assert cycles >= result["precipitation"]["cycles_estimate"]


def test_under_20_failures_the_fall_allowed_grows_as_20_over_their_number(tvt, failed):
    # Twice the failures fall twice as far at any point, so 10 at 20/10 of z²/2 match 20 at 2z.
    ten, twenty = (
        {cycle: times * count for cycle, count in {1: 5, 2: 3, 3: 1, 6: 1}.items()} for times in (1, 2)
    )
    doubled = stats.norm.cdf(2 * stats.norm.ppf(0.9))
    wide = at(tvt(failed(twenty), "--confidence", doubled).json, 4)["pe_lower"]
    assert at(tvt(failed(ten)).json, 4)["pe_lower"] == approx(wide, abs=1e-5)
