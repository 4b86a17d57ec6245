"""Calls the Python API, and writes down each attribute that docs/commands.md promises.

This runs inside a worker. lifecalc is imported late, once the worker has chosen which one it is.
"""

import inspect
from collections.abc import Iterable
from typing import Any

MECHANISM_ATTRIBUTES = (
    "unit",
    "demonstrated",
    "allowed",
    "used",
    "remaining_fraction",
    "axis",
    "frequency_hz",
    "flights_left",
    "equivalent_flights",
)


def answer(paths: list[str], keywords: dict[str, Any]) -> dict[str, Any]:
    """Load and assess the pedigree that is named, or describe the API itself if none is."""
    import lifecalc

    if not paths:
        return public_names()
    load_keywords = dict(keywords)
    min_flights = load_keywords.pop("min_flights", None)
    fractions: list[float] = []
    try:
        pedigree = lifecalc.load(paths[0], progress=fractions.append, **load_keywords)
        assessment = lifecalc.assess(pedigree, min_flights=min_flights)
    except lifecalc.InputError as refusal:
        return {"raised": "InputError", "findings": findings_data(refusal.findings)}
    assert isinstance(pedigree, lifecalc.Pedigree)
    assert isinstance(assessment, lifecalc.Assessment)
    assert all(0 <= fraction <= 1 for fraction in fractions)

    data = attributes(assessment, ("verdict", "flights_flown", "flights_left", "limited_by", "not_assessed"))
    data["unit"] = attributes(assessment.unit, ("name", "part_number", "serial"))
    data["mechanisms"] = {}
    for name, mechanism in assessment.mechanisms.items():
        assert isinstance(mechanism, lifecalc.Mechanism)
        account = attributes(mechanism, MECHANISM_ATTRIBUTES)
        account["flights_limited_at"] = attributes(mechanism.flights_limited_at, ("axis", "frequency_hz"))
        data["mechanisms"][name] = account
    data["findings"] = findings_data(assessment.findings)
    data["holds"] = findings_data(getattr(assessment, "holds", ()))
    if fractions:
        data["told_progress"] = True
    return data


def attributes(thing: object, names: Iterable[str]) -> dict[str, Any]:
    """Return the named attributes. One that is missing is left out, and so shows as a lost key."""
    return {name: getattr(thing, name) for name in names if hasattr(thing, name)}


def findings_data(findings: Iterable[Any]) -> list[dict[str, Any]]:
    """Return the findings as the commands' JSON gives them."""
    import lifecalc

    data = []
    for finding in findings:
        assert isinstance(finding, lifecalc.Finding)
        place = attributes(finding.where, ("file", "line", "column"))
        data.append({"severity": finding.severity, "code": finding.code, "message": finding.message, **place})
    return data


def public_names() -> dict[str, Any]:
    """Describe each name in `lifecalc.__all__`, and each argument of its functions."""
    import lifecalc

    names: dict[str, Any] = {}
    for name in lifecalc.__all__:
        value = getattr(lifecalc, name)
        names[name] = {"callable": callable(value)}
        if inspect.isfunction(value):
            for parameter in inspect.signature(value).parameters.values():
                names[name][parameter.name] = {
                    "required": parameter.default is parameter.empty,
                    "by_keyword": parameter.kind is not parameter.POSITIONAL_ONLY,
                }
    return names
