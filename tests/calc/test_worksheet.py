"""Solving for what is left out, and the working that is shown."""

import csv
import math
import re
import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifecalc.calc import CALCULATIONS
from lifecalc.findings import InputError

REFERENCE = "--reference-low -24 --reference-high 61 --reference-ramp 3 --reference-dwell 2h"
CYCLE = "--cycles 3 --low -40 --high 90 --ramp 7 --dwell 20min"

# Each set of quantities fits its formula exactly, by hand.
FITTING = [
    ("qual-cycles --exponent 2", {"acceptance-cycles": 8, "acceptance-range": 50, "range": 100, "cycles": 8}),
    ("thermal-cycles", {"cycles": 3, "range": 100, "reference-range": 50, "equivalent": 12}),
    ("time-compression", {"use-grms": 2, "use-duration": "32h", "test-grms": 4, "test-duration": "2h"}),
    ("acceptance-tests", {"level": 6, "duration": "3min", "tests": 8}),
    ("acceptance-tests --level 6 --duration 3min --tests 4", {"flights": 2}),
    ("acceptance-tests --acceptance-grms 5", {"grms": 10, "duration": "3min", "tests": 8}),
    ("shock-flights --hits 3 --flights 6", {"level": 6}),
    ("shock-flights --flight-srs 100 --flight-srs 100 --hits 3 --flights 3", {"srs": 200}),
    ("shock-flights --level 6 --flights 6", {"hits": 3}),
    ("assurance --shape 2", {"units": 2, "lifetimes": 0.5, "confidence": 1 - math.exp(-0.5)}),
    ("screening", {"grms": 1, "duration": "100min", "pe": 1 - math.exp(-0.46)}),
    ("screening", {"range": 31.4, "ramp": math.e**2 - math.e, "cycles": 10, "pe": 1 - math.exp(-1.088)}),
    (
        "arrhenius --reference 300K --activation-energy 0.8617333",
        {"temperature": 126.85, "duration": "1h", "equivalent": f"{math.exp(25 / 3)}h"},
    ),
    ("psd 100:0.01,200:0.01 --grms 2", {"level": 6}),
]
LEFT_OUT = [
    (" ".join([line, *(f"--{k} {v}" for k, v in quantities.items() if k != key)]), key, value)
    for line, quantities in FITTING
    for key, value in quantities.items()
]


@pytest.mark.parametrize(("line", "key", "value"), LEFT_OUT)
def test_solves_for_what_is_left_out(calc, line, key, value):
    result = calc(line).json
    assert result["solved_for"] == key.replace("-", "_")
    assert result["result"] == pytest.approx(float(str(value).rstrip("minh")), rel=1e-9)
    assert result["solved_for"] not in result["inputs"]


@pytest.mark.parametrize(
    "line",
    [
        *(line for line, _, _ in LEFT_OUT),
        *(f"thermal-cycles --model {m} {CYCLE} {REFERENCE}" for m in ("omalley", "norris-landzberg", "pan")),
        "thermal-cycles --cycles 2 --range 95 --reference-range 155 --demonstrated 200",
        "arrhenius --temperature -10 --junction-rise 20 --reference -5",
        "acceptance-tests --level 5 --duration 4min --decibels exact --flight-level predicted --spent 30s",
        "acceptance-tests --grms 12 --acceptance-grms 7 --flight-grms 5 --duration 3min --flights 9",
        "acceptance-tests --grms 9 --acceptance-grms 7 --flight-grms 11 --duration 9min "
        "--flight-level qualification",
        "shock-flights --srs 600 --flight-srs 300 --flight-srs 230 --hits 5",
        "psd gevs_qual --level -3dB",
    ],
)
def test_each_formula_as_shown_gives_the_value_beside_it(calc, line):
    formulas = calc(line).json["formulas"]
    assert formulas
    for formula in formulas:
        *_, numbers, value = formula["numbers"].split(" = ")
        if "∫" in numbers:
            continue
        python = numbers.translate(str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt"}))
        worked = eval(python, {"exp": math.exp, "ln": math.log, "e": math.e, "sqrt": math.sqrt})
        assert worked == pytest.approx(float(value.split()[0]), rel=2e-4), formula


@pytest.mark.parametrize(
    ("line", "whole", "words"),
    [
        ("qual-cycles --acceptance-cycles 8 --acceptance-range 85 --range 105", 24, "24 (23.81, rounded up)"),
        ("qual-cycles --cycles 24 --acceptance-range 85 --range 105", 8, "8 (8.07, rounded down)"),
        ("acceptance-tests --level 6 --duration 3min --decibels exact", 7, "7 (7.92, rounded down)"),
        ("acceptance-tests --level 3 --duration 2min", 1, "Acceptance tests: 1."),
        ("acceptance-tests --level 6 --duration 179.99s", 7, "7 (7.99933, rounded down)"),
        ("shock-flights --level 6 --flights 6", 3, "Hits per axis: 3."),
        ("shock-flights --level 6 --flights 7", 4, "4 (3.50, rounded up)"),
        ("assurance --confidence 90%", 3, "3 (2.30, rounded up)"),
        ("screening --range 85 --ramp 5", 15, "15 (14.30, rounded up)"),
        ("assurance --units 2", None, "Confidence: 86.5 %."),
    ],
)
def test_counts_round_to_the_safe_side(run, calc, line, whole, words):
    assert calc(line).json["whole"] == whole
    assert words in run("calc", *line.split()).out.splitlines()[0]


def test_says_which_constants_are_defaults(run, calc):
    line = "qual-cycles --acceptance-cycles 8 --acceptance-range 153F --range 105 --life-factor 4"
    result = calc(line).json
    assert result["defaults"] == ["exponent"]
    inputs = {"acceptance_cycles": 8, "acceptance_range": 85, "range": 105, "life_factor": 4, "exponent": 1.4}
    assert result["inputs"] == pytest.approx(inputs)
    text = run("calc", *line.split()).text
    assert "N_Q = F × N_A × (ΔT_A / ΔT_Q)^m N_Q = 4 × 8 × (85 / 105)^1.4 = 23.805" in text
    assert "fatigue exponent 1.4 default" in text
    assert "life factor 4 given" in text


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (
            "acceptance-tests --duration 1min --tests 2",
            "no-solution",
        ),  # the flight takes it all, at any level
        ("acceptance-tests --level 6 --duration 3min --tests 13", "no-solution"),
        ("acceptance-tests --level 6 --duration 3min --flights 4", "overspent"),
        ("thermal-cycles --cycles 1 --range 200 --reference-range 100 --demonstrated 3.9", "overspent"),
        ("acceptance-tests --level -1 --duration 3h", "outside-envelope"),
        ("acceptance-tests --grms 8 --acceptance-grms 6 --flight-grms 9 --duration 3h", "outside-envelope"),
        ("shock-flights --srs 600 --flight-srs 100 --flight-srs 700 --hits 100", "outside-envelope"),
        ("shock-flights --level -1", "outside-envelope"),
        ("time-compression --use-grms 4 --use-duration 1h --test-duration 9h", "outside-envelope"),
    ],
)
def test_a_target_that_cannot_be_met_fails(run, calc, line, code):
    ran = calc(line)
    assert (ran.status, ran.codes) == (1, [code])
    assert (ran.json["result"] is None) == (code == "no-solution")
    assert re.match("Does not hold|.* there is no answer", run("calc", *line.split()).out)


@pytest.mark.parametrize(
    ("line", "codes"),
    [
        ("time-compression --use-grms 2 --use-duration 9h --test-grms 4", []),
        ("time-compression --use-grms 2 --use-duration 9h --test-grms 4.1", ["high-level"]),
        ("acceptance-tests --level 6 --duration 3min --flights 3", []),
        (
            "thermal-cycles --model coffin-manson --cycles 1 --range 9 --reference-range 5 --ramp 3",
            ["unused-input"],
        ),
        ("psd gevs_qual --q 20", ["unused-input"]),
        ("psd gevs_qual --natural-frequency 3kHz", ["outside-band"]),
    ],
)
def test_warnings(calc, line, codes):
    ran = calc(line)
    assert (ran.status, ran.codes) == (0, codes)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("qual-cycles --range 105 --cycles 24", "--acceptance-cycles and --acceptance-range are missing"),
        ("assurance --units 1 --lifetimes 1 --confidence 0.9", "none is left out"),
        ("assurance --confidence 90", "--confidence: '90' is out of range; give a share"),
        ("assurance --units 1,000", "--units: '1,000' is not a number"),
        ("assurance --units nan", "is not a number"),
        ("assurance --units ''", "is not a number"),
        ("assurance --units -2 --shape 0", "--shape: '0' is out of range"),
        ("assurance --units 1 --units 2", "--units: this is given more than once"),
        ("arrhenius", "give --temperature"),
        ("arrhenius --temperature 75 --duration 144", "--duration: a duration must name its unit"),
        ("arrhenius --temperature 2h", "is a duration, not a temperature"),
        ("arrhenius --temperature 75 --reference -272", "too large to work with"),
        ("thermal-cycles --cycles 1 --low 61 --high -24", "--high: -24 °C is not above --low"),
        ("thermal-cycles --cycles 1 --range 85 --low -24 --high 61", "give --range or --low, not both"),
        ("thermal-cycles --cycles 1 --range 85 --reference-range 50 --dwell 2h", "name one with --model"),
        ("thermal-cycles --model omaley", "did you mean 'omalley'?"),
        (
            f"thermal-cycles --model omalley --cycles 1 --low 0 --high 9 {REFERENCE}",
            "--ramp with --dwell, or --period",
        ),
        (
            f"thermal-cycles --model omalley {CYCLE} --period 1h {REFERENCE}",
            "give --period or --ramp, not both",
        ),
        (f"thermal-cycles --model pan --cycles 1 --low 0 --high 9 --dwell 0s {REFERENCE}", "a dwell above 0"),
        ("acceptance-tests --level 6 --grms 12 --duration 3min", "give --level or --grms, not both"),
        ("acceptance-tests --level 6 --flight-grms 5 --duration 3min", "give --acceptance-grms"),
        ("qual-cycles --range -40,80", "give the span"),
        ("qual-cycles --acceptance-range '-24 C to 61 C'", "give the span"),
        ("qual-cycles --range 85,5", "with a point"),
        ("shock-flights --srs 600", "give --flight-srs"),
        ("shock-flights --srs 600 --flight-srs 300,230", "has a comma"),
        ("screening --grms 6 --cycles 8", "give --grms or --cycles, not both"),
        ("psd gevs_qal", "did you mean 'gevs_qual'?"),
        ("psd 810h_truck", "nor a standard spectrum"),
        ("psd nothing.csv", "nothing.csv: no such file"),
        ("psd 20:0.01", "two or more pairs"),
        ("psd 20:0,01,80:0,04", "out of range"),
        ("psd 20:0.01,80:0.04,500", "two or more pairs"),
        ("psd 80:0.01,20:0.04", "frequencies must rise"),
        ("psd 20:0.01,80:4g", "is an acceleration"),
    ],
)
def test_bad_input_is_refused_with_its_mend(calc, line, message):
    ran = calc(line)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_a_psd_is_the_same_however_it_is_given(calc, tmp_path):
    table = "Frequency (Hz);X (g^2/Hz);Y (g^2/Hz)\n100;0,02;0,08\n300;0,02;0,08\n"
    (tmp_path / "flat.csv").write_text(table)
    for psd in ("'[[100, 0.08], [0.3 kHz, 0.08 g2/Hz]]'", "'100:0.08 300:0.08'", "flat.csv --column 3"):
        assert calc(f"psd {psd}").json["result"] == pytest.approx(4)  # √(200 × 0.08)
    assert calc("psd - --column 2", stdin=table.encode()).json["result"] == pytest.approx(2)
    assert calc("psd flat.csv").status == 2


def test_csv_and_markdown(run):
    rows = list(csv.DictReader(run("calc", "assurance", "--units", 1, "--format", "csv").out.splitlines()))
    assert {"quantity": "shape", "value": "1", "unit": "", "origin": "default"} in rows
    assert float(rows[-1]["value"]) == pytest.approx(1 - 1 / math.e, rel=1e-14)
    table = run("calc", "shock-flights", "--level", 6, "--format", "csv").out.splitlines()
    assert table[:2] == ["hits,equivalent_flights,flights", "3,12.0,6.0"]
    assert run("calc", "assurance", "--units", 1, "--format", "markdown").out.startswith(
        "**Confidence: 63.2 %.**"
    )


@pytest.mark.parametrize("calculation", CALCULATIONS, ids=lambda c: c.name)
def test_the_examples_in_the_help_run(run, calculation):
    page = run("calc", calculation.name, "--help").out
    assert max(map(len, page.splitlines())) <= 80
    examples = re.findall(r"^ +lifecalc (calc .*)", page.replace("\\\n", ""), re.MULTILINE)
    assert examples
    for example in examples:
        ran = run(*shlex.split(example), "--format", "json")
        assert (ran.status, ran.json["calculation"]) == (0, calculation.name)
        assert "unused-input" not in ran.codes


@pytest.mark.parametrize(("line", "_key", "_value"), LEFT_OUT[::2])
@given(data=st.data())
def test_values_at_their_limits_give_a_finite_answer_or_a_message(line, _key, _value, data):
    name, *words = line.replace("psd ", "psd --psd ").split()
    calculation = next(c for c in CALCULATIONS if c.name == name)
    typed = {flag[2:].replace("-", "_"): text for flag, text in zip(words[::2], words[1::2], strict=True)}
    for term in calculation.terms:
        if term.measure and (term.key in typed or term.default) and data.draw(st.booleans()):
            limit = data.draw(st.sampled_from([term.measure.least, term.measure.most]))
            typed[term.key] = f"{limit} {term.unit}"
    try:
        sheet = calculation(typed)
    except InputError:
        return
    assert sheet.failed if sheet.result is None else math.isfinite(sheet.result)


def test_the_shell_completes_a_model(run, monkeypatch):
    monkeypatch.setenv("_LIFECALC_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", "lifecalc calc thermal-cycles --model co")
    monkeypatch.setenv("COMP_CWORD", "4")
    assert run().out.split() == ["coffin-manson"]


@pytest.mark.parametrize(("given", "status"), [("--range 60", 1), ("--cycles 100", 1), ("--range 153F", 0)])
def test_a_qualification_narrower_than_acceptance_qualifies_nothing(calc, given, status):
    ran = calc(f"qual-cycles --acceptance-cycles 8 --acceptance-range 85 {given}")
    assert (ran.status, "qualifies nothing of the acceptance range" in ran.out) == (status, bool(status))
