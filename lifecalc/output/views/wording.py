"""How an assessment is put into words, wherever it is shown."""

import math
from collections.abc import Mapping

from lifecalc.findings import counted
from lifecalc.life.accounts import Setting
from lifecalc.life.gauge import Channel
from lifecalc.life.ledger import Ledger, near_lowest
from lifecalc.life.results import Assessment
from lifecalc.output.document import Paragraph
from lifecalc.pedigree.conditions import Curve, Cycle, Log, Motion, Soak
from lifecalc.pedigree.method import Band
from lifecalc.pedigree.model import Unit
from lifecalc.physics.miner import whole
from lifecalc.physics.spectra import Floats
from lifecalc.rounding import duration, number, percent, plain

_REASONS = {
    "never-tested": "it is loaded where qualification never tested it",
    "overspent": "its life is overspent",
    "outside-envelope": "it goes outside what qualification showed",
    "nothing-assessed": "nothing could be assessed",
}
_LABELS = {
    "model": "{}",
    "exponent": "exponent {}",
    "time_exponent": "time exponent {}",
    "activation_temperature": "E {} K",
    "activation_energy": "{} eV",
    "junction_rise": "rise {} °C",
    "flight_level": "flights at {} level",
    "life_factor": "life factor {}",
    "derating": "derating {}",
    "q": "Q {}",
    "decibels": "{} dB",
    "natural_frequency": "natural frequency {}",
}


def unit_title(unit: Unit) -> str:
    return f"{unit.name} (serial {unit.serial})" if unit.serial else unit.name


def flights(count: float) -> str:
    """A fractional count, never rounded up to a flight that does not fit.

    >>> flights(6.901), flights(6.998), flights(11.9999999999)
    ('6.90', '6.99', '12.00')
    """
    return f"{min(count, whole(count) + 0.99):,.2f}" if count < 1e7 else number(count)


def verdict(assessment: Assessment) -> Paragraph:
    """The answer in a sentence."""
    name, limit, left = unit_title(assessment.unit), assessment.limited_by, assessment.flights_left
    flown = f"It has flown {counted(assessment.flights_flown, 'time')}." if assessment.flights_flown else ""
    if faults := dict.fromkeys(f.code for f in assessment.findings if f.severity == "error"):
        answer = f"may not fly: {', and '.join(_REASONS[code] for code in faults)}"
        answer += f" ({', '.join(assessment.failing)})" if assessment.failing else ""
    elif left is None:
        life = assessment.mechanisms[str(limit)].remaining_fraction or 0
        why = "The plan spends none of it" if assessment.pedigree.plan else "There is no plan"
        answer = (
            f"has {percent(life)} of its life left, limited by {limit}. {why}, so flights are not counted"
        )
    else:
        exact = flights(assessment.mechanisms[str(limit)].flights_left or 0)
        answer = f"has life for {counted(left, 'more flight')} ({exact}), limited by {limit}"
        if assessment.verdict == "fail":
            answer += f", and needs {assessment.min_flights:,}"
    warnings = sum(f.severity == "warning" and f.code != "too-few-flights" for f in assessment.findings)
    cautions = f"See {counted(warnings, 'warning')} below." if warnings else ""
    text = " ".join(filter(None, (f"{assessment.verdict.upper()}: {name} {answer}.", flown, cautions)))
    return Paragraph(text, "good" if assessment.verdict == "pass" else "bad")


def what_if(assessment: Assessment) -> list[Paragraph]:
    changes = assessment.pedigree.what_if
    return (
        [Paragraph(f"What if, not the record: {'; '.join(changes)}.", "strong", tight=True)]
        if changes
        else []
    )


def governed_at(ledger: Ledger) -> str:
    """The channel with the least life left, and that with the fewest flights if it is another."""
    life = _place(ledger, ledger.remaining, ledger.worst)
    if ledger.planned and ledger.shortest != ledger.worst and math.isfinite(ledger.flights.min()):
        return f"{life}; flights: {_place(ledger, ledger.flights, ledger.shortest)}"
    return _place(ledger, ledger.flights, ledger.worst) if ledger.planned and not ledger.used.any() else life


def _place(ledger: Ledger, values: Floats, index: int) -> str:
    gauge = ledger.gauge
    axis, hz = gauge.channel(index)
    if axis is None:
        return ""
    step = index % (len(gauge.frequencies) or 1)
    axes = [
        str(a) for a, row in zip(gauge.axes, gauge.by_axis(near_lowest(values)), strict=True) if row[step]
    ]
    shown = "all axes" if len(axes) == len(gauge.axes) else ", ".join(axes)
    if len(gauge.frequencies) > 1 and ledger.same_at_all_frequencies(values, index):
        return f"{shown}, any Hz"
    return str(Channel(shown, hz))


def setting_text(key: str, setting: Setting) -> str:
    """With a star where it is a default."""
    return _LABELS[key.rpartition(".")[2]].format(
        setting_value(setting.value) + ("" if setting.where else "*")
    )


def setting_value(value: object) -> str:
    if isinstance(value, tuple) and not isinstance(value, Band):
        return f"{', '.join(map(plain, value))} Hz"
    return f"{value:.4g}" if isinstance(value, float | int) else str(value)


def setting_data(value: object) -> object:
    return {"low": value.low_hz, "high": value.high_hz} if isinstance(value, Band) else value


def settings_of(name: str, settings: Mapping[str, Setting], *, brief: bool) -> list[str]:
    """Those of one mechanism, or with "" the shared ones. `brief` leaves out the lesser defaults."""
    lesser = ("time_exponent", "activation_temperature", "junction_rise", "flight_level", "derating")
    return [
        setting_text(key, setting)
        for key, setting in settings.items()
        if key.rpartition(".")[0] == name
        and not (brief and not setting.where and key.endswith(lesser) and key != "shock.derating")
    ]


def reference_text(condition: Cycle | Motion | Soak, mechanism: str) -> str:
    if isinstance(condition, Soak):
        return f"{plain(condition.high_c)} °C at the junction"
    if isinstance(condition, Cycle):
        parts = [f"{condition.low_c:.4g} to {condition.high_c:.4g} °C"]
        parts += [f"{condition.ramp_k_per_min:.4g} °C/min"] if condition.ramp_k_per_min else []
        parts += [f"dwell {duration(condition.dwell_s)}"] if condition.dwell_s is not None else []
        return ", ".join(parts + ([f"period {duration(condition.period_s)}"] if condition.period_s else []))
    source, level = condition.source, f"{condition.level_db or 0:+.3g} dB"
    if source is None:
        return level
    if isinstance(source, Curve | Log):
        shown = source.name or f"the stated {'SRS' if mechanism == 'shock' else 'PSD'}"
    else:
        shown = f"{source:.4g} {'g' if mechanism == 'shock' else 'Grms'}"
    return f"{shown} at {level}" if condition.level_db else shown
