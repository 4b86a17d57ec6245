from pytest import approx

from tests.made_up import event, shake, write


def outcomes(ran, setting):
    found = next(a for a in ran.json["assumptions"] if a["setting"] == setting)
    return {str(trial["value"]): trial[ran.json["measure"]] for trial in found["trials"]}


def test_omalleys_unit_under_each_model(run, samples):
    ran = run("sensitivity", samples / "unit.yaml", "--format", "json")
    found = outcomes(ran, "thermal.model")
    assert (found["coffin-manson"], found["omalley"], found["norris-landzberg"]) == approx(
        (3.933, 6.901, 4.135), abs=5e-4
    )
    assert set(outcomes(ran, "thermal.exponent")) == {"1.4", "2.0", "2.65"}


def test_the_ranking_and_the_worst_combination(run):
    """By hand: 12 minutes at +6 dB over a life factor of 4, and flights of a minute at 0 dB."""
    write(
        {"vibration": shake(12, level=6)},
        flight={"vibration": shake(1, level=0)},
        method={"vibration": {"exponent": 6}},
    )
    ran = run("sensitivity", "unit.yaml", "--format", "json")
    assert outcomes(ran, "vibration.exponent") == approx({"4": 48, "6": 192, "8": 768})
    assert outcomes(ran, "vibration.flight_level") == approx({"predicted": 192, "qualification": 3})
    assert [(a["setting"], a["swing"]) for a in ran.json["assumptions"]] == [
        ("vibration.exponent", approx(720)),
        ("vibration.flight_level", approx(189)),
    ]
    worst = ran.json["worst_combination"]
    assert (worst["flights_left"], worst["settings"]["vibration.flight_level"]) == (
        approx(3),
        "qualification",
    )
    assert "█" in run("sensitivity", "unit.yaml").out


def test_each_trial_is_what_remaining_gives_under_that_setting(run, samples):
    path = samples / "avionics" / "sn-0041.yaml"
    found = run("sensitivity", path, "--format", "json").json
    assert len(found["assumptions"]) == 8
    worst = found["worst_combination"]
    trials = [({a["setting"]: a["trials"][0]["value"]}, a["trials"][0]) for a in found["assumptions"]]
    for settings, outcome in [*trials, (worst["settings"], worst)]:
        settings = {"thermal.exponent": 1.9} | settings
        flags = [f"--set=method.{k}={'null' if v == 'swept' else v}" for k, v in settings.items()]
        mechanisms = run("remaining", path, *flags, "--format", "json").json["mechanisms"].values()
        assert outcome["flights_left"] == approx(min(m["flights_left"] for m in mechanisms))
        assert worst["flights_left"] <= outcome["flights_left"]


def test_a_frequency_at_which_the_unit_is_outside_the_envelope_gives_no_flights(run):
    flight = {"shock": {"hits": 1, "srs": [[100, 10], [300, 10], [5000, 101]]}}
    write(
        {"shock": {"hits": 999, "srs": [[100, 100], [5000, 100]]}},
        flight=flight,
        method={"natural_frequency": 300},
    )
    worst = run("sensitivity", "unit.yaml", "--format", "json").json["worst_combination"]
    assert worst == {
        "settings": {"natural_frequency": "swept"},
        "flights_left": 0,
        "limited_by": "shock",
        "outside_envelope": True,
    }


def test_a_single_number_srs_is_not_read_at_another_frequency(run):
    write(
        {"shock": {"hits": 8, "srs": [[100, 200], [1000, 2000]]}},
        [event("other", shock={"hits": 1, "srs": 300})],
        method={"natural_frequency": 300},
    )
    ran = run("sensitivity", "unit.yaml", "--format", "json")
    assert ([a["setting"] for a in ran.json["assumptions"]], ran.codes) == (
        ["shock.exponent"],
        ["shock-not-swept"],
    )
    assert outcomes(ran, "shock.exponent") == approx({"4": 1 - 1 / 16, "8": 1 - 1 / 256})


def test_a_unit_that_is_overspent_and_outside_is_ranked_by_life_and_marked(run):
    write(
        {"vibration": shake(4, level=0)},
        [event("other", vibration=shake(1, level=6))],
        {"vibration": shake(1, level=0)},
    )
    ran = run("sensitivity", "unit.yaml", "--format", "json")
    assert outcomes(ran, "vibration.exponent") == approx({"4": -15, "8": -255})
    assert (ran.status, ran.json["base"]["outside_envelope"]) == (1, True)
