import pytest
from pytest import approx

from tests.made_up import assessed, codes, event

JPL = {
    (110, 25): (13.3, 420.2, 5595.1),
    (85, 25): (7.1, 95.8, 676.5),
    (60, 25): (3.4, 17.5, 59.6),
    (110, 85): (1.9, 4.4, 8.3),
    (110, 60): (3.9, 24.0, 93.9),
}


def soak(temperature, hours=1, **rest):
    return {"soak": {"temperature": temperature, "duration": f"{hours} h", **rest}}


@pytest.mark.parametrize(("junction", "reference"), JPL)
def test_jpls_rate_ratios(junction, reference):
    for energy, printed in zip((0.3, 0.7, 1.0), JPL[junction, reference], strict=True):
        method = {"aging": {"activation_energy": energy, "reference": reference}}
        assert assessed(soak(junction), method=method).mechanisms["aging"].demonstrated == approx(
            printed, rel=0.01, abs=0.05
        )


@pytest.mark.parametrize("aging", [{}, None, {"reference": {"temperature": "77 F"}}])
def test_the_defaults_are_0_7_ev_no_rise_and_25_c(aging):
    found = assessed(soak(85, 2), method={"aging": aging}).mechanisms["aging"]
    assert (found.allowed, found.unit) == (approx(2 * 95.8, rel=0.01), "hours")


def test_an_exposures_junction_rise_overrides_the_methods():
    history = [event("storage", **soak(25, 7, junction_rise=0)), event("other", **soak(25))]
    found = assessed(soak(75), history, method={"aging": {"junction_rise": "63 F"}}).mechanisms["aging"]
    assert (found.demonstrated, found.used) == approx((420.2, 7 + 17.5), rel=0.01)


def test_without_an_aging_entry_soaks_serve_only_the_envelope():
    shock = {"shock": {"hits": 1, "srs": 1}}
    found = assessed(soak(75) | shock, [event("other", **soak(75, 9999))])
    assert (found.verdict, codes(found), found.not_assessed) == (
        "pass",
        ["aging-off"],
        ("thermal", "vibration", "aging"),
    )
    assert codes(assessed(soak(75) | shock, [event("other", **soak(76))]), "error") == ["outside-envelope"]
    assert codes(assessed(shock, [event("other", **soak(20))]), "error") == ["never-tested"]
