"""Runs every command in docs/published-values.md and in `FURTHER`, and holds its result against its row."""

import re
import shlex
from pathlib import Path

import pytest

PAGE = (Path(__file__).parent.parent / "docs" / "published-values.md").read_text(encoding="utf-8")

# Rows in the form of the page's table: further values from the same sources, and those that no source prints.
# A letter in brackets is one of the page's notes.
FURTHER = """
| Its rows | O'Malley, table 3 | 8.00; 1.00; 40.81; 5.10 | 8.00; 1.00; 40.81; 5.10 | `lifecalc compare qual.yaml flight.yaml` | `.rows[0:4][].equivalent` |
| Qualification unit, Norris-Landzberg, m = 2 | recomputed |  | 56.28 | `lifecalc remaining unit.yaml --set method.thermal.model=norris-landzberg --set method.thermal.exponent=2` | `.mechanisms.thermal.demonstrated` |
| Retested unit, Norris-Landzberg, m = 2 | recomputed |  | 18.93; 66 % | `lifecalc remaining flight.yaml --set method.thermal.model=norris-landzberg --set method.thermal.exponent=2` | `.mechanisms.thermal.used, .mechanisms.thermal.remaining_fraction` |
| The same, Coffin-Manson | recomputed |  | 84.86 | `lifecalc remaining omalley_seven_launches.yaml --set method.thermal.model=coffin-manson` | `.mechanisms.thermal.used` |
| The same, Norris-Landzberg, m = 2 | recomputed |  | 91.30 | `lifecalc remaining omalley_seven_launches.yaml --set method.thermal.model=norris-landzberg --set method.thermal.exponent=2` | `.mechanisms.thermal.used` |
| More qualification cycles for 7 flights | recomputed |  | 1 | `lifecalc plan unit.yaml --flights 7` | `.mechanisms.thermal.extra_qualification` |
| More qualification cycles for 10 flights | recomputed |  | 14 | `lifecalc plan unit.yaml --flights 10` | `.mechanisms.thermal.extra_qualification` |
| More qualification cycles for 20 flights | recomputed |  | 56 | `lifecalc plan unit.yaml --flights 20` | `.mechanisms.thermal.extra_qualification` |
| The same, as a pedigree | JPL | 0.14 % | 0.14 % | `lifecalc remaining jpl_protoflight.yaml` | `.spent_most[0].used_fraction` |
| Damage index of 750 cycles of 250 °F | Zook | 7.41e8 | 7.41e8 | `lifecalc calc thermal-cycles --cycles 750 --range 250F --exponent 2.5` | `.values.damage_index_fahrenheit` |
| The same, with exact decibels | recomputed |  | 7.92 | `lifecalc calc acceptance-tests --level +6dB --duration 3min --decibels exact` | `.result` |
| Acceptance tests after +3 dB for 2 min | Irvine, appendix A | 1 | 1 | `lifecalc calc acceptance-tests --level +3dB --duration 2min` | `.whole` |
| Acceptance minutes for a minute at +3 dB | Irvine, appendix A | 1.0 | 1.0 | `lifecalc calc acceptance-tests --level +3dB --duration 1min --flights 0` | `.result` |
| Acceptance minutes for a minute at +4 dB | Irvine, appendix A | 1.6 | 1.6 | `lifecalc calc acceptance-tests --level +4dB --duration 1min --flights 0` | `.result` |
| Acceptance minutes for a minute at +5 dB | Irvine, appendix A | 2.5 | 2.5 | `lifecalc calc acceptance-tests --level +5dB --duration 1min --flights 0` | `.result` |
| Acceptance minutes for a minute at +6 dB | Irvine, appendix A | 4.0 | 4.0 | `lifecalc calc acceptance-tests --level +6dB --duration 1min --flights 0` | `.result` |
| SSP 41172: minutes allowed, for a flight, spare | recomputed |  | 12.00; 0.2257; 7.743 | `lifecalc calc acceptance-tests --grms 12.2 --duration 3min --acceptance-grms 6.1 --spent 2min --flights 10 --flight-grms 5 --flight-duration 30s` | `.values.allowed, .values.each_flight, .values.spare` |
| Those spare minutes, from a pedigree | recomputed |  | 7.743 | `lifecalc plan published/ssp_41172.yaml --flights 10` | `.mechanisms.vibration.spare` |
| Grms of the spectrum | GEVS | 10.0 | 10.0 | `lifecalc calc psd gevs_acceptance` | `.result` |
| Grms of the spectrum | NASA-STD-7001 | 6.8 | 6.8 | `lifecalc calc psd nasa7001_workmanship` | `.result` |
| Grms of the spectrum | NAVMAT P-9492 | 6.06 | 6.06 | `lifecalc calc psd navmat_p9492` | `.result` |
| Grms of the spectrum | MIL-STD-810H | 1.08 | 1.08 | `lifecalc calc psd 810h_truck_vertical` | `.result` |
| Grms of the spectrum | MIL-STD-810H | 0.21 | 0.21 | `lifecalc calc psd 810h_truck_transverse` | `.result` |
| Grms of the spectrum | MIL-STD-810H | 0.76 | 0.76 | `lifecalc calc psd 810h_truck_longitudinal` | `.result` |
| Grms of the spectrum | MIL-STD-810H | 1.17 | 1.17 | `lifecalc calc psd 810h_truck_envelope` | `.result` |
| Grms of the spectrum | MIL-STD-810H | 7.7 | 7.7 | `lifecalc calc psd 810h_min_integrity` | `.result` |
| Response at 100, 200, 300 Hz | recomputed |  | 6.342; 11.031; 13.597 | `lifecalc calc psd mil1540_minimum --natural-frequency 100 --natural-frequency 200 --natural-frequency 300` | `.rows[].response` |
| Flights after a notched test, by Grms | recomputed |  | 40.5 | `lifecalc remaining published/notched_by_grms.yaml` | `.mechanisms.vibration.flights_left` |
| The same, resonant at 100 Hz | recomputed |  | 43.95 | `lifecalc remaining published/notched.yaml --set method.natural_frequency=100` | `.mechanisms.vibration.flights_left` |
| The same, resonant at 300 Hz | recomputed |  | 9.38 | `lifecalc remaining published/notched.yaml` | `.mechanisms.vibration.flights_left` |
| 3 hits, as a pedigree | Irvine, table 1 | 12; 6 | 12; 6 | `lifecalc remaining irvine_method_1.yaml` | `.mechanisms.shock.equivalent_flights, .flights_left` |
| 3 hits, with exact decibels | recomputed |  | 11.89 | `lifecalc calc shock-flights --level +6dB --hits 3 --decibels exact` | `.values.equivalent_flights` |
| Method II: flights for a hit | Irvine, equation 3 | 2.97 | 2.97 | `lifecalc calc shock-flights --srs 600 --flight-srs 300 --flight-srs 230` | `.result` |
| 3 hits, as a pedigree | Irvine, table 2 | 8.9; 4.5 | 8.9; 4.5 | `lifecalc remaining irvine_method_2.yaml` | `.mechanisms.shock.equivalent_flights, .mechanisms.shock.flights_left` |
| Rate at 110 over 25 °C, 0.3 eV | JPL | 13.3 | 13.3 | `lifecalc calc arrhenius --temperature 110 --reference 25 --activation-energy 0.3` | `.result` |
| Rate at 110 over 25 °C, 1.0 eV | JPL | 5595.1 (f) | 5622.9 | `lifecalc calc arrhenius --temperature 110 --reference 25 --activation-energy 1.0` | `.result` |
| Rate at 85 over 25 °C, 0.3 eV | JPL | 7.1 | 7.1 | `lifecalc calc arrhenius --temperature 85 --reference 25 --activation-energy 0.3` | `.result` |
| Rate at 85 over 25 °C, 0.7 eV | JPL | 95.8 (f) | 96.0 | `lifecalc calc arrhenius --temperature 85 --reference 25 --activation-energy 0.7` | `.result` |
| Rate at 85 over 25 °C, 1.0 eV | JPL | 676.5 (f) | 678.9 | `lifecalc calc arrhenius --temperature 85 --reference 25 --activation-energy 1.0` | `.result` |
| Rate at 60 over 25 °C, 0.3 eV | JPL | 3.4 | 3.4 | `lifecalc calc arrhenius --temperature 60 --reference 25 --activation-energy 0.3` | `.result` |
| Rate at 60 over 25 °C, 0.7 eV | JPL | 17.5 | 17.5 | `lifecalc calc arrhenius --temperature 60 --reference 25 --activation-energy 0.7` | `.result` |
| Rate at 60 over 25 °C, 1.0 eV | JPL | 59.6 (f) | 59.7 | `lifecalc calc arrhenius --temperature 60 --reference 25 --activation-energy 1.0` | `.result` |
| Rate at 110 over 85 °C, 0.3 eV | JPL | 1.9 | 1.9 | `lifecalc calc arrhenius --temperature 110 --reference 85 --activation-energy 0.3` | `.result` |
| Rate at 110 over 85 °C, 1.0 eV | JPL | 8.3 | 8.3 | `lifecalc calc arrhenius --temperature 110 --reference 85 --activation-energy 1.0` | `.result` |
| Rate at 110 over 60 °C, 0.3 eV | JPL | 3.9 | 3.9 | `lifecalc calc arrhenius --temperature 110 --reference 60 --activation-energy 0.3` | `.result` |
| Rate at 110 over 60 °C, 0.7 eV | JPL | 24.0 (f) | 24.1 | `lifecalc calc arrhenius --temperature 110 --reference 60 --activation-energy 0.7` | `.result` |
| Rate at 110 over 60 °C, 1.0 eV | JPL | 93.9 (f) | 94.2 | `lifecalc calc arrhenius --temperature 110 --reference 60 --activation-energy 1.0` | `.result` |
| Assurance, n = 2, L = 1 | Zook | 86.5 % | 86.5 % | `lifecalc calc assurance --units 2 --lifetimes 1` | `.result` |
| Assurance, n = 1, L = 1 | Zook | 63.2 % | 63.2 % | `lifecalc calc assurance --units 1 --lifetimes 1` | `.result` |
| Assurance, n = 1, L = 3 | Zook | 95.0 % | 95.0 % | `lifecalc calc assurance --units 1 --lifetimes 3` | `.result` |
| 24 failures: β, η, PE(8), its bound, cycles by the estimate and the bound | recomputed |  | 0.9302; 1.7608; 0.983; 0.941; 6; 9 | `lifecalc tvt-cycles published/24_failures.csv` | `.fit.shape, .fit.scale, .curve[7].pe, .curve[7].pe_lower, .precipitation.cycles_estimate, .precipitation.cycles` |
| The same, in tests of 8 cycles | recomputed |  | 0.7831; 2.0291; 0.946; 0.375; 9; null | `lifecalc tvt-cycles published/24_failures.csv --test-cycles 8` | `.fit.shape, .fit.scale, .curve[7].pe, .curve[7].pe_lower, .precipitation.cycles_estimate, .precipitation.cycles` |
| With 376 passed units: p, cycles for R = 0.99 | recomputed |  | 0.06339; 5 | `lifecalc tvt-cycles published/24_failures.csv --test-cycles 8 --units 400` | `.fit.defective_fraction, .reliability.cycles_estimate` |
| Cycles of 85 °C at 5 °C/min for PE = 0.95 | recomputed |  | 14.3 | `lifecalc calc screening --range 85 --ramp 5 --pe 0.95` | `.result` |
| PE of 6 Grms for 10 min | recomputed |  | 0.627 | `lifecalc calc screening --grms 6 --duration 10min` | `.result` |
| SRS of a 50 g, 11 ms half-sine at 30, 80, 140 Hz | recomputed |  | 55.44; 82.41; 70.18 | `lifecalc reduce published/half_sine.csv --as shock --frequencies 30,80,140` | `.srs.g[]` |
"""  # noqa: E501

ROWS = [
    [cell.strip(" `") for cell in line.split("|")[1:-1]]
    for line in (PAGE + FURTHER).splitlines()
    if "`lifecalc " in line
]


def as_printed(text):
    """Equal to a number to half of its last digit."""
    if text == "null":
        return None
    digits, _, power = text.removesuffix(" %").replace(",", "").partition("e")
    scale = 10.0 ** (int(power or 0) - 2 * text.endswith("%"))
    return pytest.approx(float(digits) * scale, abs=0.5 * scale / 10 ** len(digits.partition(".")[2]))


def picked(result, path):
    """The values at a jq path of keys, [], [n] and [a:b]."""
    values = [result]
    for key, index in re.findall(r"\.(\w+)|\[([\d:]*)\]", path):
        if key:
            values = [value[key] for value in values]
        elif ":" in index:
            values = [value[slice(*map(int, index.split(":")))] for value in values]
        elif index:
            values = [value[int(index)] for value in values]
        else:
            values = [item for v in values for item in (v.values() if isinstance(v, dict) else v)]
    return values


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row[4]} {row[5]}")
def test_the_command_gives_the_value(run, samples, monkeypatch, row):
    _, source, published, ours, command, paths = row
    monkeypatch.chdir(samples)
    result = run(*shlex.split(command)[1:], "--format", "json").json
    found = [value for path in paths.split(", ") for value in picked(result, path)]
    assert found == [as_printed(text) for text in ours.split("; ")]

    assert (source == "recomputed") == (not published)
    if note := re.search(r" (\([a-z]\))$", published):
        explanation = next(line for line in PAGE.splitlines() if line.startswith(f"- {note[1]}"))
        if "Within 1 %" in explanation:
            assert found == [pytest.approx(float(published.split()[0]), rel=0.01)]
    elif published:
        assert published == ours


def test_the_table_was_read():
    assert {row[4].split()[1] for row in ROWS} >= {
        "remaining",
        "compare",
        "plan",
        "calc",
        "tvt-cycles",
        "reduce",
    }
