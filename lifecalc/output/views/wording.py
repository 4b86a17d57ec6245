"""How an assessment is put into words, wherever it is shown."""

import math
from collections.abc import Container, Iterable
from typing import Literal

from lifecalc.events import Disposition
from lifecalc.findings import Finding, counted
from lifecalc.ledger import accounts
from lifecalc.ledger.ledger import Ledger
from lifecalc.ledger.results import Answer, Assessment
from lifecalc.mechanisms.damage import Channel
from lifecalc.mechanisms.method import Band
from lifecalc.output.document import Paragraph
from lifecalc.output.formats import findings_data
from lifecalc.pedigree.identity import Unit
from lifecalc.pedigree.model import Article
from lifecalc.physics.ranking import near_lowest
from lifecalc.physics.spectra import Floats
from lifecalc.rounding import flights, percent, plain

SHARED = ""  # in place of a mechanism's name, for the settings directly under `method`

LET_PASS = ("failed-test", "failed-no-credit", "waived")  # a review sees these even as notes
TONES: dict[Answer, Literal["good", "held", "bad"]] = {"pass": "good", "hold": "held", "fail": "bad"}
_REASONS = {
    "never-tested": "it is loaded where qualification never tested it",
    "overspent": "its life is overspent",
    "outside-envelope": "it goes outside what qualification showed",
    "nothing-assessed": "nothing could be assessed",
}


def unit_title(unit: Unit) -> str:
    """Its name, with its serial if it has one."""
    return f"{unit.name} (serial {unit.serial})" if unit.serial else unit.name


def verdict(assessment: Assessment) -> Paragraph:
    """The answer in a sentence or three."""
    sentences = []
    if assessment.flights_flown:
        sentences.append(f"It has flown {counted(assessment.flights_flown, 'time')}.")
    place = where_installed(assessment)
    if place:
        sentences.append(f"It is at {place}.")
    return answer_in_words(assessment, _life(assessment), *sentences)


def answer_in_words(assessment: Assessment, life: str, *sentences: str) -> Paragraph:
    """PASS, HOLD or FAIL, and that the unit has this `life`. A held unit's reason comes first."""
    answer, name = assessment.answer, unit_title(assessment.unit)
    if answer == "hold":
        opening = f"HOLD: {assessment.review.holds[0].reason} As its record stands, {name} {life}."
    else:
        opening = f"{answer.upper()}: {name} {life}."
    return Paragraph(" ".join([opening, *sentences, *see_below(assessment)]), TONES[answer])


def see_below(assessment: Assessment) -> list[str]:
    """The sentences that count the holds and the warnings, and give the day where that matters."""
    counts = []
    if assessment.holds:
        counts.append(counted(len(assessment.holds), "hold"))
    if assessment.open_warnings:
        counts.append(counted(len(assessment.open_warnings), "warning"))
    sentences = [f"See {' and '.join(counts)} below."] if counts else []
    if assessment.as_of:
        sentences.append(f"This is as of {assessment.as_of}.")
    return sentences


def answer_data(assessment: Assessment) -> dict[str, object]:
    """The keys of the answer, in the JSON of every command that assesses a unit."""
    closed = dict.fromkeys(closure.disposition for closure in assessment.review.closures)
    data: dict[str, object] = {
        "verdict": assessment.verdict,
        "answer": assessment.answer,
        "holds": findings_data(assessment.holds),
        "dispositions": dispositions_data(closed),
    }
    if assessment.as_of:
        data["as_of"] = assessment.as_of.isoformat()
    return data


def dispositions_data(dispositions: Iterable[Disposition]) -> list[dict[str, object]]:
    """Dispositions as JSON gives them."""
    return [
        {"code": code, "reference": approval.reference, "file": where.file, "line": where.line}
        for code, approval, where in dispositions
    ]


def where_installed(assessment: Assessment) -> str | None:
    """The unit's place on the day of reckoning, in a few words, or None if it is on no vehicle."""
    installed = assessment.pedigree.installed
    return f"{installed.stay.position} on {installed.stay.vehicle.title}" if installed else None


def _life(assessment: Assessment) -> str:
    """What ends a sentence that starts with the unit's name."""
    errors = dict.fromkeys(finding.code for finding in assessment.findings if finding.severity == "error")
    if errors:
        mechanisms = f" ({', '.join(assessment.failing)})" if assessment.failing else ""
        return f"may not fly: {', and '.join(_REASONS[code] for code in errors)}{mechanisms}"
    limit = str(assessment.limited_by)
    result = assessment.mechanisms[limit]
    if assessment.flights_left is None:
        life = percent(result.remaining_fraction or 0)
        why = "The plan spends none of it" if assessment.pedigree.plan else "There is no plan"
        return f"has {life} of its life left, limited by {limit}. {why}, so flights are not counted"
    exact = flights(result.flights_left or 0)
    answer = f"has life for {counted(assessment.flights_left, 'more flight')} ({exact}), limited by {limit}"
    if assessment.fails_outright:
        answer += f", and needs {assessment.min_flights:,}"
    return answer


def what_if(assessment: Assessment) -> list[Paragraph]:
    """A line that says how this answer differs from the files', if it does."""
    changes = assessment.pedigree.what_if
    if not changes:
        return []
    return [Paragraph(f"What if, not the record: {'; '.join(changes)}.", "strong", tight=True)]


def governing_article(assessment: Assessment, name: str) -> Article:
    """The article that governs one mechanism, on its channel with the least life left."""
    ledger = assessment.ledgers[name]
    return assessment.pedigree.articles[int(ledger.governing[ledger.worst])]


def governed_at(ledger: Ledger) -> str:
    """The channel with the least life left, and that with the fewest flights if it is another."""
    life = _place(ledger, ledger.remaining, ledger.worst)
    if not ledger.planned:
        return life
    if math.isfinite(ledger.flights.min()):
        flights = _place(ledger, ledger.flights, ledger.shortest)
        if not ledger.used.any() or flights == life:
            return flights
        return f"{life}; flights: {flights}"
    return life


def _place(ledger: Ledger, values: Floats, index: int) -> str:
    """The channel `index`, with every other axis on which `values` are as low at that frequency."""
    model = ledger.model
    axis, hz = model.channel(index)
    if axis is None:
        return "any band" if hz and ledger.same_at_all_frequencies(values, index) else str(Channel(None, hz))
    step = index % (len(model.frequencies) or 1)
    as_low = model.by_axis(near_lowest(values))[:, step]
    axes = [str(axis) for axis in model.axes_with(as_low)]
    shown = "all axes" if len(axes) == len(model.axes) else ", ".join(axes)
    if len(model.frequencies) > 1 and ledger.same_at_all_frequencies(values, index):
        return f"{shown}, any Hz"
    return str(Channel(shown, hz))


def settings_of(
    assessment: Assessment, mechanism: str, *, brief: bool, only: Container[str] | None = None
) -> list[str]:
    """One mechanism's settings, or `only` some, with a star on each default. `brief` drops minor defaults."""
    stated = assessment.pedigree.design.method.stated
    texts = []
    for key, setting in accounts.settings(assessment).items():
        is_default = key not in stated
        if key.rpartition(".")[0] != mechanism or (brief and is_default and setting.minor):
            continue
        if only is not None and key not in only:
            continue
        star = "*" if is_default else ""
        texts.append(setting.label.format(setting_value(setting.value) + star))
    return texts


def setting_value(value: object) -> str:
    """A setting's value for people."""
    if isinstance(value, tuple) and not isinstance(value, Band):
        return f"{', '.join(map(plain, value))} Hz"
    return f"{value:.4g}" if isinstance(value, float | int) else str(value)


def setting_data(value: object) -> object:
    """A setting's value for JSON."""
    return {"low": value.low_hz, "high": value.high_hz} if isinstance(value, Band) else value


def only_lack_plans(findings: Iterable[Finding]) -> bool:
    """Whether there are errors, and each is only that flights were asked of a unit which has no plan."""
    return {finding.code for finding in findings if finding.severity == "error"} == {"no-plan"}
