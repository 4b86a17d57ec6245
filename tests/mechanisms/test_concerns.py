import pytest

from tests.made_up import COFFIN_MANSON, FLAT, assessed, codes, cycles, event, message, shake

SRS = [[100, 200], [1000, 2000], [10000, 2000]]


@pytest.mark.parametrize(
    ("exposure", "words"),
    [
        (
            {"shock": {"hits": 1, "srs": [[100, 30], [500, 240], [3000, 4000]], "level": 6}},
            "12 dB above qualification at 3000 Hz",
        ),
        (
            {"vibration": shake(1, psd=[[20, 0.64], [40, 0.01], [2000, 0.01]])},
            "6 dB above qualification at 20 Hz",
        ),
    ],
)
def test_a_spectrum_above_qualification_away_from_the_natural_frequency(exposure, words):
    qualification = {"shock": {"hits": 999, "srs": SRS}, "vibration": shake(99, psd=FLAT, level=6)}
    found = assessed(qualification, [event("other", **exposure)], method={"natural_frequency": 300})
    assert (found.answer, codes(found)) == ("hold", ["above-elsewhere"])
    assert words in message(found, "above-elsewhere")


def test_a_psd_that_stops_short_of_the_natural_frequency():
    history = [event("other", vibration=shake(1, psd=[[20, 0.01], [80, 0.04]]))]
    assert codes(
        assessed({"vibration": shake(99, psd=FLAT)}, history, method={"natural_frequency": 300})
    ) == ["psd-misses-frequency"]


def test_hot_dwells_that_would_age_the_unit():
    qualification = {"thermal": cycles(99, period="1 h"), "soak": {"temperature": 100, "duration": "100 h"}}

    def dwelling(hours):
        history = [event("other", thermal=cycles(2, ramp=1, dwell=f"{hours} h"))]
        return assessed(qualification, history, method=COFFIN_MANSON | {"aging": {}})

    assert "would spend 50 % of it" in message(dwelling(25), "dwell-not-aged")
    assert "dwell-not-aged" not in codes(dwelling(4))
