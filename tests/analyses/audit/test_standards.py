"""Each rule is met on its limit, and not just beyond it. The limits are the standards' own."""

from dataclasses import replace

import pytest

from lifecalc.analyses.audit.rules import load_rules, standard_names
from tests.analyses.audit.programs import (
    ECSS,
    ECSS_PROTO,
    SMC,
    SMC_PROTO,
    VALVE,
    VALVE_PROTO,
    cycles,
    random,
    shock,
    sound,
    sweep,
)

PROGRAMS = [SMC, SMC_PROTO, VALVE, VALVE_PROTO, ECSS, ECSS_PROTO]
NOT_MET, UNTOLD = "not met", "cannot tell"


def in_vacuum(count, low, high, dwell="4 h", ramp=1):
    return cycles(count, low, high, ramp, dwell, vacuum=True)


def dynamic_cases(program, whose, decibels, seconds, hits):
    """A second short, a hit short, or 0.2 dB short; levels are judged to 0.1 dB."""
    for rule, key, exposure in (("vibration", "random", random), ("acoustics", "sound", sound)):
        yield program.but("tests", **{key: exposure(decibels, seconds - 1)}), f"{whose} {rule}", NOT_MET
        yield program.but("tests", **{key: exposure(decibels - 0.2, seconds)}), f"{whose} {rule}", NOT_MET
    yield program.but("tests", shock=shock(decibels - 0.2, hits)), f"{whose} shock", NOT_MET
    if hits > 1:
        yield program.but("tests", shock=shock(decibels, hits - 1)), f"{whose} shock", NOT_MET


def acceptance_cases(program):
    for rule, key, exposure in (("vibration", "random", random), ("acoustics", "sound", sound)):
        yield program.but("acceptance", **{key: exposure(0, 59)}), f"Acceptance {rule}", NOT_MET
        yield program.but("flight", **{key: exposure(0.2, 15)}), f"Acceptance {rule}", NOT_MET


def smc_dynamic_cases(program, whose, decibels, seconds, hits, longest_flight, factor):
    yield from dynamic_cases(program, whose, decibels, seconds, hits)
    yield from acceptance_cases(program)
    for rule, key, exposure in (("vibration", "random", random), ("acoustics", "sound", sound)):
        reuse = f"{whose} {rule} for reuse"
        yield program.but("flight", **{key: exposure(0, longest_flight)}), reuse, "met"
        yield program.but("flight", **{key: exposure(0, longest_flight + 0.1)}), reuse, NOT_MET
    yield program.but("tests", sine=sweep(factor * 0.97)), f"{whose} sine", NOT_MET
    yield program.but("tests", sine=None), f"{whose} sine", UNTOLD
    for level, status in ((-0.2, UNTOLD), (-6, UNTOLD), (-6.2, NOT_MET)):
        yield program.but("acceptance", random=random(level, 60)), "Acceptance minimum vibration", status
    yield program.but("acceptance", sound=sound(-0.2, 60)), "Acceptance minimum acoustics", NOT_MET


def electronic_cases(program, part, whose, count, low, high):
    def with_air(*args, **more):
        return program.but(part, air=cycles(*args, **more))

    yield with_air(count - 5, low, high), f"{whose} thermal cycles", NOT_MET
    yield program.but(part, vacuum=in_vacuum(3, low, high)), f"{whose} vacuum cycles", NOT_MET
    yield with_air(count - 4, low + 0.1, high + 0.1), f"{whose} temperature limits", NOT_MET
    yield with_air(count - 4, low - 0.1, high - 0.1), f"{whose} temperature limits", NOT_MET
    yield with_air(count + 20, low + 5, high), f"{whose} temperature limits", UNTOLD
    yield with_air(count - 4, low, high, ramp=0.99), f"{whose} ramps", NOT_MET
    yield with_air(count - 4, low, high, dwell="59 min"), f"{whose} dwells", NOT_MET
    for dwell, status in (("239 min", UNTOLD), ("60 min", UNTOLD), ("59 min", NOT_MET)):
        yield program.but(part, vacuum=in_vacuum(4, low, high, dwell)), f"{whose} vacuum dwells", status


def valve_cases(program, part, whose, count, low, high):
    fewer = in_vacuum(count - 0.5, low, high)
    yield program.but(part, vacuum=fewer), f"{whose} thermal cycles", NOT_MET
    yield program.but(part, vacuum=in_vacuum(count, low, high, ramp=0.99)), f"{whose} ramps", NOT_MET
    yield program.but(part, vacuum=in_vacuum(count, low, high, "59 min")), f"{whose} dwells", NOT_MET
    yield program.but(part, vacuum=in_vacuum(count, low, high, "239 min")), f"{whose} vacuum dwells", UNTOLD


def margin_cases(program, whose, accepted, flown):
    """Acceptance, or the flight, goes 0.1 °C further at one end."""
    for colder, hotter in ((0.1, 0), (0, 0.1)):
        wider = cycles(1, accepted[0] - colder, accepted[1] + hotter)
        yield program.but("acceptance", wider=wider), f"{whose} thermal margin", NOT_MET
        flight = f"thermal: {{cycles: 1, low: {flown[0] - colder}, high: {flown[1] + hotter}}}"
        name = (
            "Acceptance thermal margin" if program.standard == ECSS.standard else "Acceptance envelops flight"
        )
        yield program.but("flight", thermal=flight), name, NOT_MET


def ecss_cases(program, part, whose, count, low, high, peak, rate):
    yield program.but(part, air=cycles(count - 2, low, high)), f"{whose} thermal cycles", NOT_MET
    yield program.but(part, vacuum=cycles(1, low, high)), f"{whose} vacuum cycles", NOT_MET
    for sine in (
        sweep(0.97 * peak, rate),
        sweep(peak, rate + 0.1),
        sweep(peak, rate, 6),
        sweep(peak, rate, 5, 139),
    ):
        yield program.but(part, sine=sine), f"{whose} sine", NOT_MET


QUAL, PROTO, ACCEPT = "Qualification", "Protoqualification", "Acceptance"
CASES = [
    # 3 min at +6 dB cover a flight of 180 s / 4 - 60 s / 16 = 41.25 s, and 2 min at +3 dB one of 30 s - 15 s.
    *(case for each in (SMC, VALVE) for case in smc_dynamic_cases(each, QUAL, 6, 180, 3, 41.25, 2)),
    *(
        case
        for each in (SMC_PROTO, VALVE_PROTO)
        for case in smc_dynamic_cases(each, PROTO, 3, 120, 2, 15, 1.41)
    ),
    *electronic_cases(SMC, "tests", QUAL, 27, -34, 71),
    *electronic_cases(SMC_PROTO, "tests", PROTO, 20, -29, 66),
    *electronic_cases(SMC, "acceptance", ACCEPT, 14, -24, 61),
    (
        SMC.but("acceptance", soak="soak: {temperature: 61, duration: 6499 min}"),
        "Acceptance burn-in",
        NOT_MET,
    ),
    (SMC.but("acceptance", soak="soak: {temperature: 40, duration: 6500 min}"), "Acceptance burn-in", UNTOLD),
    (SMC_PROTO.but("tests", soak="soak: {temperature: 66, duration: 4359 min}"), f"{PROTO} burn-in", NOT_MET),
    *valve_cases(VALVE, "tests", QUAL, 6, -10, 50),
    *valve_cases(VALVE_PROTO, "tests", PROTO, 3, -5, 45),
    *valve_cases(VALVE, "acceptance", ACCEPT, 1, 0, 40),
    *margin_cases(SMC, QUAL, (-24, 61), (-24, 61)),
    *margin_cases(SMC_PROTO, PROTO, (-24, 61), (-24, 61)),
    *margin_cases(VALVE, QUAL, (0, 40), (0, 40)),
    *margin_cases(VALVE_PROTO, PROTO, (0, 40), (0, 40)),
    *margin_cases(ECSS, QUAL, (-29, 66), (-24, 61)),
    *margin_cases(ECSS_PROTO, "Protoflight", (-29, 66), (-24, 61)),
    *dynamic_cases(ECSS, QUAL, 3, 120, 1),
    *dynamic_cases(ECSS_PROTO, "Protoflight", 3, 60, 1),
    *acceptance_cases(ECSS),
    *ecss_cases(ECSS, "tests", QUAL, 8, -34, 71, 1.25, 2),
    *ecss_cases(ECSS_PROTO, "tests", "Protoflight", 4, -34, 71, 1.25, 4),
    *ecss_cases(ECSS, "acceptance", ACCEPT, 4, -29, 66, 1, 4),
    (replace(ECSS, flown=1), "Qualification shock", NOT_MET),
    (replace(ECSS, flown=1).but("tests", shock=shock(3, 2)), "Qualification shock", "met"),
]


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda program: f"{program.standard}, {program.kind}")
def test_a_program_on_every_limit_meets_every_rule(audit, program):
    result = program.audited(audit)
    rules = load_rules(program.standard).rules
    assert {name: result[name] for name in result.rules} == {
        rule.name: "met" for rule in rules if rule.only_for in (None, program.kind)
    }


@pytest.mark.parametrize(
    ("program", "rule", "status"), CASES, ids=[f"{each.standard}, {rule}" for each, rule, _ in CASES]
)
def test_a_rule_at_the_edge_of_its_limit(audit, program, rule, status):
    assert program.audited(audit)[rule] == status


def test_each_rule_has_a_case_that_does_not_meet_it():
    tried = {(program.standard, rule) for program, rule, status in CASES if status != "met"}
    standards = {program.standard for program in PROGRAMS}
    assert tried == {(name, rule.name) for name in standards for rule in load_rules(name).rules}


@pytest.mark.parametrize("standard", standard_names())
def test_each_rule_cites_its_clause(audit, standard):
    assert all(rule.clause for rule in load_rules(standard).rules)
    assert all(rule["clause"] for rule in SMC.audited(audit, standard).rules.values())


def test_a_unit_with_no_sound_or_sine_is_asked_for_none(audit):
    program = SMC.but("tests", sound=None, sine=None).but("acceptance", sound=None)
    result = program.but("flight", sound=None, sine=None).audited(audit)
    assert result.ran.json["status"] == "met"
    assert not [name for name in result.rules if "acoustics" in name or "sine" in name]


def test_a_dwell_that_cannot_fit_in_its_period_earns_nothing(audit):
    impossible = "thermal: {cycles: 23, low: -34, high: 71, period: 119 min, dwell: 1 h}"
    assert SMC.but("tests", air=impossible).audited(audit)["Qualification dwells"] == NOT_MET
    for period, status in (("96 h", "met"), ("4 h", NOT_MET)):
        tests = [
            f"kind: protoflight, thermal: {{cycles: 3, low: -20, high: 75, period: {period}, dwell: 48 h}}"
        ]
        assert audit("jpl", tests)["Hot dwell"] == status


def test_cannot_tell_says_what_to_add_and_fails_under_strict(audit, run):
    result = SMC.but("tests", air="thermal: {cycles: 23, low: -34, high: 71}").audited(audit)
    assert (result.ran.status, result.ran.json["status"]) == (0, UNTOLD)
    assert result.found("Qualification ramps").endswith("Add their ramp and dwell")
    assert run("audit", "unit.yaml", "--standard", "smc-s-016", "--strict").status == 1


def test_the_sample_flight_computer_meets_smc_s_016_strictly(run, pytestconfig):
    unit = pytestconfig.rootpath / "sample_pedigrees/program/units/fc-001.yaml"
    ran = run("audit", str(unit), "--standard", "smc-s-016", "--strict", "--format", "json")
    # 12 flights have 40 s of launch, and 9 of them 15 s of reentry: 10.25 min. 45 min cover 45 / 4 - 1 / 16.
    reuse = next(rule for rule in ran.json["rules"] if rule["rule"] == "Qualification vibration for reuse")
    assert (ran.status, reuse["flights_allowed"]) == (0, 8 + 1)
