"""Small made-up pedigrees, built from plain values, in the current folder."""

import json
from pathlib import Path

import pytest
import yaml

import lifecalc

ACCEPTANCE_CYCLE = {"low": -24, "high": 61, "ramp": 3, "dwell": "2 h"}
FLAT = [[20, 0.04], [2000, 0.04]]
COFFIN_MANSON = {"thermal": {"model": "coffin-manson"}}


def event(kind, **rest):
    return {"name": kind.capitalize(), "kind": kind, **rest}


def cycles(count, low=0, high=100, **rest):
    return {"cycles": count, "low": low, "high": high, **rest}


def soak(celsius, hours=1, **rest):
    return {"temperature": celsius, "duration": f"{hours} h", **rest}


def shake(minutes, **rest):
    return {"duration": f"{minutes} min", **rest}


def write(qualification, history=(), flight=None, between=None, method=None, **unit_keys):
    """Write qual.yaml and unit.yaml. `qualification` is a history, or one qualification event's exposures."""
    if isinstance(qualification, dict):
        qualification = [event("qualification", **qualification)]
    design = {"lifecalc": 1, "unit": {"name": "Q"}, "method": method or {}, "history": qualification}
    unit = {"lifecalc": 1, "unit": {"name": "U"}, "qualification": "qual.yaml", "history": list(history)}
    if flight is not None:
        unit["plan"] = {"each_flight": [event("flight", **flight)] if isinstance(flight, dict) else flight}
        unit["plan"] |= {"between_flights": between} if between else {}
    Path("qual.yaml").write_text(json.dumps(design, indent=1))
    Path("unit.yaml").write_text(json.dumps(unit | unit_keys, indent=1))
    return "unit.yaml"


def assessed(*arguments, **named):
    return lifecalc.assess(lifecalc.load(write(*arguments, **named)))


def codes(result, severity=None):
    return [finding.code for finding in result.findings if severity in (None, finding.severity)]


def message(result, code):
    return next(finding.message for finding in result.findings if finding.code == code)


def refusal(*arguments, **named):
    """The first error by which these files are refused, which must name its line."""
    with pytest.raises(lifecalc.InputError) as raised:
        assessed(*arguments, **named)
    first = next(finding for finding in raised.value.findings if finding.severity == "error")
    assert first.where.line
    return first.message


def run_the_plan(run, flights):
    """Add the tests that `plan --yaml` asks for to qual.yaml. Gives them, and the unit's answer then."""
    tests = yaml.safe_load(run("plan", "unit.yaml", "--flights", flights, "--yaml").out)
    design = json.loads(Path("qual.yaml").read_text())
    Path("qual.yaml").write_text(json.dumps(design | {"history": design["history"] + tests}))
    return tests, lifecalc.assess(lifecalc.load("unit.yaml"), min_flights=flights)


def add_article(**exposures):
    """Give qual.yaml a second article, Q2, with one test."""
    articles = [{"serial": "Q2", "history": [event("qualification", **exposures)]}]
    design = json.loads(Path("qual.yaml").read_text())
    Path("qual.yaml").write_text(json.dumps(design | {"articles": articles}))
