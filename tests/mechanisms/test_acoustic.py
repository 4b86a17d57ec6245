"""Acoustics, band by band. The expected values are hand calculations."""

import math
from pathlib import Path

import pytest
from pytest import approx

from lifecalc.physics.acoustics import STANDARD_LEVELS
from tests.ledger.box import held_by
from tests.made_up import add_article, assessed, codes, event, message, refusal, run_the_plan, shake, write

THIRDS = [
    31.5,
    40,
    50,
    63,
    80,
    100,
    125,
    160,
    200,
    250,
    315,
    400,
    500,
    630,
    800,
    1000,
    1250,
    1600,
    2000,
    2500,
]
THIRDS += [3150, 4000, 5000, 6300, 8000, 10000]
# SpaceX, Falcon User's Guide: the payload's environment on Falcon Heavy.
FALCON_HEAVY = [125, 126.5, 126.5, 125.5, 125, 124.5, 124, 123.5, 123, 122, 120.5, 118.5, 116.5, 114.5, 112]
FALCON_HEAVY += [109.5, 108, 107, 106, 105, 104, 103, 102, 101, 100, 99]


def sound(minutes=1, spl="smc_s_016_minimum", **rest):
    return {"acoustic": shake(minutes, spl=spl, **rest)}


def flat(level, bands=(100, 125, 160)):
    return [[hz, level] for hz in bands]


QUALIFICATION = sound(3, level="+6 dB")


def test_the_standards_minimum_comes_to_its_printed_overall_level():
    """SMC-S-016, figure 6.3.6-1, whose bands are rounded to 0.1 dB."""
    minimum = STANDARD_LEVELS["smc_s_016_minimum"]
    assert (len(minimum.levels_db), minimum.overall_db) == (26, approx(136.8, abs=0.1))


def test_one_band_governs_where_the_overall_level_would_say_ninety_flights(run):
    """At 40 Hz 12 minutes are allowed, acceptance takes one, and a flight 0.25 × 10^(4 × 4.5 / 20)."""
    flight = sound(0.25, list(zip(THIRDS, FALCON_HEAVY, strict=True)))
    result = assessed(QUALIFICATION, [event("acceptance", **sound())], flight)
    acoustic = result.mechanisms["acoustic"]
    assert acoustic.flights_left == approx(11 / (0.25 * 10**0.9)) == approx(5.54, abs=0.005)
    assert (acoustic.flights_limited_at, result.findings) == ((None, 40), ())
    assert "any band; flights: 40 Hz" in run("remaining", "unit.yaml").text


@pytest.mark.parametrize(("decibels", "times"), [("nominal", 16), ("exact", 10**1.2)])
def test_a_level_follows_the_method_and_the_bands_are_exact(decibels, times):
    history = [
        event("acceptance", **sound(1, flat(120), level="+6 dB")),
        event("firing", **sound(1, flat(126))),
    ]
    result = assessed(sound(900, flat(120)), history, method={"decibels": decibels})
    assert result.mechanisms["acoustic"].used == approx(times + 10**1.2)


def test_the_methods_own_settings():
    method = {
        "acoustic": {"exponent": 8, "life_factor": 2, "reference": {"spl": flat(120), "level": "+6 dB"}}
    }
    result = assessed(
        {"acoustic": shake(1, level="+6 dB")}, [event("firing", **sound(1, flat(120)))], method=method
    )
    acoustic = result.mechanisms["acoustic"]
    assert (acoustic.allowed, acoustic.used) == approx((128, 1 / 256))


def test_an_octave_is_three_third_octaves():
    result = assessed(sound(4, flat(120, THIRDS[2:8])), [event("firing", **sound(1, flat(120, [63, 125])))])
    assert result.mechanisms["acoustic"].used == approx(1 / 9)
    assert codes(result) == ["octave-bands"]


def test_the_envelope_is_by_band():
    louder = [[100, 100], [125, 121], [160, 100]]
    result = assessed(sound(400, flat(120)), [event("firing", **sound(1, louder))])
    assert "by 1 dB in the band at 125 Hz (121.0 against 120.0 dB)" in message(result, "outside-envelope")
    assert (
        assessed(sound(400, flat(120)), [event("firing", **sound(1, louder, waiver="W-1"))]).answer == "pass"
    )


def test_it_is_never_traded_against_vibration():
    result = assessed({"vibration": shake(30, grms=20)}, [event("firing", **sound())])
    assert "never tested acoustic" in message(result, "never-tested")
    flight = {"vibration": shake(1, grms=2)}
    assert held_by(assessed(QUALIFICATION | flight, [], {"vibration": shake(1, grms=1)})) == [
        "flight-lacks-mechanism"
    ]


@pytest.mark.parametrize(
    ("bands", "holds"),
    [
        ([[80, 120], *flat(110, THIRDS[5:10])], False),
        ([[80, 120.1], *flat(110, THIRDS[5:10])], True),
        (flat(110, THIRDS[5:9]), False),
        (flat(110, THIRDS[5:8]), True),
    ],
)
def test_bands_that_are_not_qualifications(bands, holds):
    result = assessed(sound(4, flat(120, THIRDS[5:10])), [], sound(1, bands))
    assert codes(result) == ["bands-differ"]
    assert bool(result.holds) is holds


@pytest.mark.parametrize(
    ("retest", "closes"), [(sound(), True), (sound(0.9), False), (sound(level="-1 dB"), False)]
)
def test_a_retest(retest, closes):
    history = [event("acceptance", passed=False, **sound()), event("acceptance", **retest)]
    assert (assessed(QUALIFICATION, history).answer == "pass") is closes


def test_each_band_has_its_own_article(run):
    write(sound(4, [[100, 126], [125, 120]]), [event("firing", **sound(0.1, flat(123, [100, 125])))])
    add_article(**sound(2, [[100, 120], [125, 126]]))
    found = run("remaining", "unit.yaml", "--format", "json").json
    acoustic = found["mechanisms"]["acoustic"]
    assert (found["answer"], acoustic["article"], acoustic["frequency_hz"]) == ("pass", "Q2", 125)
    assert acoustic["remaining_fraction"] == approx(1 - 0.1 * 10**-0.6 / 0.5)


@pytest.mark.parametrize("spl", ["smc_s_016_minimum", flat(120, [63, 125])])
def test_the_plan(run, spl):
    write(sound(3, spl, level="+6 dB"), [], sound(1, spl))
    (test,), result = run_the_plan(run, 20)
    assert (test["acoustic"]["duration"], result.flights_left) == ("2 min", 20)


@pytest.mark.parametrize(
    "text",
    [
        "Hz,dB\n800,120\n1000,120\n1250,120\n",
        "Made up\nBand (Hz);SPL (dB re 20 µPa)\n800;120,0\n1000;120,0\n1250;120,0\nOASPL;124,8\n",
        "Frequency (kHz)\tLevel\n0.8\t120\n1\t120\n1.25\t120\n",
        "Band,SPL\n630,20\n800,120\n1k,120\n1.25k,120\n",
    ],
)
def test_a_file(text):
    Path("sound.csv").write_text(text, encoding="utf-8")
    result = assessed(sound(4, flat(120, [800, 1000, 1250])), [event("firing", **sound(1, "sound.csv"))])
    assert result.mechanisms["acoustic"].remaining_fraction == approx(0, abs=1e-9)
    assert "srs" not in " ".join(codes(result)) and not result.holds


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        ("Hz,dB(A)\n100,120\n125,120\n", "unweighted"),
        ("Weighting: A\nHz,dB\n100,120\n125,120\n", "unweighted"),
        ("Hz,LAeq\n100,120\n125,120\n", "unweighted"),
        ("Hz,Level (dB/Hz)\n100,120\n125,120\n", "not a band's"),
        ("1/3 octave band (Hz),dB\n125,120\n250,120\n", "an octave apart"),
        ("Hz,dB\n100,120\n125,120\nOverall,130\n", "123.0 dB overall"),
        ("Hz,Low,High\n100,120,121\n125,120,121\n", "name one"),
        ("Hz,dB\n100,120\n125,\n160,120\n", "empty|not a"),
    ],
)
def test_a_file_that_would_be_misread(text, mend):
    Path("sound.csv").write_text(text)
    assert any(each in refusal(sound(1, "sound.csv")) for each in mend.split("|"))


@pytest.mark.parametrize(
    ("test", "mend"),
    [
        (sound(1, flat("120 dBA")), "unweighted"),
        (sound(1, flat(120), overall="124.8 dB(A)"), "unweighted"),
        (sound(1, flat(120), overall=120 + 20 * math.log10(3)), "octave and third-octave levels differ"),
        (sound(1, flat(120), overall=126), "come to 124.8 dB"),
        (sound(1, flat(120, [100, 125, 200])), "the band after 125 Hz is 160 Hz"),
        (sound(1, flat(120, [100, 110])), "not the center of a third-octave band"),
        (sound(1, flat(0.02)), "not a sound pressure level"),
        (sound(1, level="144 dB"), "own levels in 'spl'"),
        (sound(1, "141 dB"), "never by its overall level"),
        ({"acoustic": shake(1, overall=141)}, "spl"),
        ({"acoustic": shake(1, level="+6 dB")}, "method.acoustic.reference"),
    ],
)
def test_slips(test, mend):
    assert mend in refusal(test)


@pytest.mark.parametrize(("level", "after"), [("+6 dB", 130.8), ("-6 dB", 118.8)])
def test_an_overall_level_that_lacks_the_decibels_holds_only_where_they_flatter(level, after):
    def holds(test, load):
        result = assessed(test, [event("firing", **load)])
        assert codes(result) == held_by(result)
        return held_by(result) == ["likely-slip"]

    loud, quiet = sound(900, flat(140)), sound(1, flat(100))
    before = sound(1, flat(120), level=level, overall=124.8)
    assert (holds(before, quiet), holds(loud, before)) == (level == "+6 dB", level == "-6 dB")
    whole = sound(1, flat(120), level=level, overall=after)
    assert (holds(whole, quiet), holds(loud, whole)) == (False, False)


def test_a_standard_spectrum_may_have_its_own_overall_level():
    assert assessed(sound(level="+6 dB", overall=136.8)).findings == ()


@pytest.mark.parametrize(
    ("tested", "loaded", "holds"), [(170, 100, True), (120, 70, True), (99.5, 90, False), (120, 100, None)]
)
def test_a_lone_band(tested, loaded, holds):
    test, load = [[100, 120], [125, tested], [160, 120]], [[100, 100], [125, loaded], [160, 100]]
    result = assessed(sound(40, test), [event("firing", **sound(1, load))])
    assert (codes(result), bool(result.holds)) == ([] if holds is None else ["likely-slip"], bool(holds))


def test_the_outer_thirds_of_an_octave_are_not_bands_that_differ():
    octaves, thirds = [63, 125, 250], THIRDS[3:10]

    def warnings(test, load):
        return codes(assessed(sound(9, flat(130, test)), [], sound(1, flat(110, load))), "warning")

    assert warnings(thirds, octaves) == warnings(octaves, thirds) == []
    assert warnings(thirds, [31.5, *octaves]) == warnings(octaves, thirds[1:]) == ["bands-differ"]


def test_the_plan_writes_octaves_as_they_were_typed(run):
    write(sound(3, flat(131, [63, 125])), [], sound(1, flat(125, [63, 125])))
    (test,), _ = run_the_plan(run, 20)
    assert test["acoustic"]["spl"] == [[63, 131], [125, 131]]


@pytest.mark.parametrize(
    ("remark", "mend"),
    [
        ("SPL in dB re 1 Pa", "over 20 µPa"),
        ("Reference pressure: 1 µPa", "over 20 µPa"),
        ("dB ref. 1e-12 W", "over 20 µPa"),
        ("OASPL: 143 dB", "come to 123.0 dB"),
        ("Overall SPL (dB),143", "come to 123.0 dB"),
        ("Run 7: 143 dB overall", "come to 123.0 dB"),
        ("Test level: -6 dB", "level: -6 dB if"),
        ("dB re 2e-5 Pa", None),
        ("Ref: 0.0002 dyn/cm2", None),
        ("re 20 micropascals", None),
        ("Run 101: OASPL 123.2 dB (re 20 µPa)", None),
        ("OASPL abort limit 150 dB", None),
        ("Test level: 0 dB", None),
    ],
)
def test_what_a_file_says_of_its_levels(remark, mend):
    Path("sound.csv").write_text(f"{remark}\nHz,dB\n100,120\n125,120\n", encoding="utf-8")
    if mend:
        assert mend in refusal(sound(1, "sound.csv"))
    else:
        assert codes(assessed(sound(1, "sound.csv")), "warning") == []


@pytest.mark.parametrize("center", ["NaN", "", "#DIV/0!", "about 80"])
def test_a_level_whose_band_cannot_be_read_is_not_dropped_in_silence(center):
    Path("sound.csv").write_text(f"Hz,dB\n{center},120\n100,120\n125,120\n")
    assert codes(assessed(sound(1, "sound.csv")), "warning") == ["row-skipped"]


def test_the_level_of_a_use_adds_to_the_sounds_own():
    """-2 dB and +5 dB are +3 dB, at which a minute counts as 4."""
    method = {"acoustic": {"reference": {"spl": "smc_s_016_minimum"}}}
    sequences = {"firing": [event("firing", **sound(1, level="-2 dB"))]}
    result = assessed(
        QUALIFICATION, [{"use": "firing", "level": "+5 dB"}], method=method, sequences=sequences
    )
    assert result.mechanisms["acoustic"].used == approx(4)
